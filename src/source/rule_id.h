// Every rule, once: its constant, the stem of its `Rule` in src/check/rules/, and the name that users type.
#pragma once

#include "base/str.h"

#include <stdint.h>

#define RULES(X)                                                             \
    X(SYNTAX, syntax, "syntax")                                              \
    X(TOO_NEW, too_new, "too-new")                                           \
    X(NESTED_TERNARY, nested_ternary, "nested-ternary")                      \
    X(NULLSAFE_CONTEXT, nullsafe_context, "nullsafe-context")                \
    X(NULLABLE_TYPE, nullable_type, "nullable-type")                         \
    X(NULL_VARIANCE, null_variance, "null-variance")                         \
    X(MISSING_ARGUMENT, missing_argument, "missing-argument")                \
    X(NULL_DEREFERENCE, null_dereference, "null-dereference")                \
    X(NULL_ARGUMENT, null_argument, "null-argument")                         \
    X(NULL_RETURN, null_return, "null-return")                               \
    X(NULL_ASSIGNMENT, null_assignment, "null-assignment")                   \
    X(NULL_OFFSET, null_offset, "null-offset")                               \
    X(IMPLICIT_NULLABLE, implicit_nullable, "implicit-nullable")             \
    X(NEEDLESS_NULLSAFE, needless_nullsafe, "needless-nullsafe")             \
    X(PREFER_NULLSAFE, prefer_nullsafe, "prefer-nullsafe")                   \
    X(PREFER_NULLSAFE_WRITE, prefer_nullsafe_write, "prefer-nullsafe-write") \
    X(PREFER_NULLABLE_CAST, prefer_nullable_cast, "prefer-nullable-cast")    \
    X(UNUSED_IGNORE, unused_ignore, "unused-ignore")

typedef enum {
#define RULE_CONSTANT(constant, stem, name) RULE_##constant,
    RULES(RULE_CONSTANT)
#undef RULE_CONSTANT
        RULE_COUNT
} RuleId;

// One bit for each rule.
typedef uint32_t RuleSet;

static inline RuleSet rule_bit(RuleId rule)
{
    return (RuleSet)1 << rule;
}

extern const char *const rule_names[RULE_COUNT];

bool rule_from_name(Str name, RuleId *rule);

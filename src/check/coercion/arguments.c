// Null for a built-in's scalar parameter.
#include "check/coercion/internal.h"

// The parameters that, up to some version, do one thing for null and another for its fallback.
// tests/fix/test_coercions.py finds them, by calling each built-in both ways.
static const struct {
    const char *name; // a function, or Class::method
    uint32_t position;
    PhpVersion until;
} irregular_parameters[] = {
    // It throws a TypeError.
    {"hash_equals", 0, PHP_NEWEST},
    {"hash_equals", 1, PHP_NEWEST},
    // It takes null for the default, a line end.
    {"fputcsv", 5, PHP_NEWEST},
    // PHP 7 takes a needle or a pattern that is not a string for the number of a character.
    {"strchr", 1, PHP_7_4},
    {"stripos", 1, PHP_7_4},
    {"stristr", 1, PHP_7_4},
    {"strpos", 1, PHP_7_4},
    {"strrchr", 1, PHP_7_4},
    {"strripos", 1, PHP_7_4},
    {"strrpos", 1, PHP_7_4},
    {"strstr", 1, PHP_7_4},
    {"mb_ereg_replace", 0, PHP_7_4},
    {"mb_ereg_replace_callback", 0, PHP_7_4},
    {"mb_eregi_replace", 0, PHP_7_4},
    // PHP 7 refuses null.
    {"chgrp", 1, PHP_7_4},
    {"chown", 1, PHP_7_4},
    {"lchgrp", 1, PHP_7_4},
    {"lchown", 1, PHP_7_4},
    {"ReflectionReference::fromArrayElement", 1, PHP_7_4},
    {"ReflectionClassConstant::__construct", 0, PHP_7_4},
    {"ReflectionProperty::__construct", 0, PHP_7_4},
};

static bool is_irregular(Arena *arena, const Function *builtin, uint32_t position, PhpVersion version)
{
    Str name = builtin->name;
    if (builtin->owner) name = str_format(arena, "%.*s::%.*s", STR_ARG(builtin->owner->name), STR_ARG(name));
    for (size_t i = 0; i < COUNT_OF(irregular_parameters); i++) {
        if (irregular_parameters[i].position == position && version <= irregular_parameters[i].until &&
            str_is_folded(name, irregular_parameters[i].name))
            return true;
    }
    return false;
}

const char *coerced_null(Arena *arena, const Function *builtin, uint32_t position, PhpVersion version)
{
    BuiltinParameter parameter = builtin_parameter_in(arena, builtin, position, version);
    unsigned kinds = parameter.kinds;
    if (parameter.flags & (FLAG_BY_REFERENCE | FLAG_SPREAD) || kinds & (TYPE_NULL | TYPE_MIXED)) return NULL;
    // Functions such as method_exists take an object or the name of a class, and convert nothing.
    if (!builtin->owner && kinds == (TYPE_OBJECT | TYPE_STRING) && !parameter.names_class) return NULL;
    // PHP tries the members of a union in this order.
    if (kinds & (TYPE_INT | TYPE_FLOAT)) return "0";
    if (kinds & TYPE_STRING) return "''";
    return (kinds & TYPE_BOOL) == TYPE_BOOL ? "false" : NULL;
}

// The one fallback that serves on all the versions that the code may run on, or NULL.
static const char *common_fallback(const Check *check, const Function *builtin, uint32_t position)
{
    const Dialect *dialect = &check->tree->dialect;
    const char *common = NULL;
    for (const Choice *choice = php_version_choices; choice->name; choice++) {
        PhpVersion version = (PhpVersion)choice->value;
        if (version < dialect->target || !dialect_reaches(dialect, version)) continue;
        const char *fallback = coerced_null(check->arena, builtin, position, version);
        if (!fallback || (common && strcmp(common, fallback) != 0)) return NULL;
        if (is_irregular(check->arena, builtin, position, version)) return NULL;
        common = fallback;
    }
    return common;
}

// implode($a) and strtr($a, $b) throw for anything but an array, whatever their signatures allow.
static bool must_be_array(const Node *argument, const Function *callee, uint32_t position)
{
    if (callee->owner || (argument->parent->kind == NODE_ARGUMENT && argument->parent->next)) return false;
    return position == 0 ? str_is(callee->name, "implode") || str_is(callee->name, "join")
                         : position == 1 && str_is(callee->name, "strtr");
}

// A subclass may override a built-in's method with one that takes null and means something by it.
static bool cannot_be_overridden(Coercions *coercions, const Node *call, const Function *callee)
{
    if (!callee->owner || call->kind == NODE_NEW) return true;
    // Only from PHP 8.0 does a method's signature say how it takes its arguments.
    bool is_tried = callee->flags & FLAG_STATIC || str_is(callee->name, "__construct");
    if (!is_tried && coercions->check->tree->dialect.target < PHP_8_0) return false;
    const Node *receiver = node_inside_parens(call->link.receiver);
    RelativeClass relative = node_relative_class(coercions->check->tree, receiver);
    if (receiver->kind == NODE_NAME && relative != RELATIVE_STATIC) return true;
    if (receiver->kind == NODE_NEW && bound_callee(coercions, receiver)) return true;
    const Class *instance_of = native_value(coercions, receiver).instance_of;
    return callee->flags & FLAG_FINAL || (instance_of && instance_of->flags & FLAG_FINAL);
}

// The call that takes an argument, or that a pipe leads to. NULL if the pipe ends in anything but f(...).
static const Node *call_taking(const Node *argument)
{
    const Node *parent = argument->parent;
    if (parent->kind == NODE_ARGUMENT) return parent->parent->parent;
    if (parent->kind != NODE_BINARY || parent->op != TOKEN_PIPE) return NULL;
    const Node *callable = node_inside_parens(parent->binary.right);
    return call_makes_closure(callable) && !call_is_partial(callable) ? callable : NULL;
}

void fix_null_argument(Check *check, Diagnostic *finding, const Node *argument, const Function *builtin,
                       uint32_t position)
{
    const Node *call = call_taking(argument);
    if (check->tree->strict_types || !call) return;
    Coercions *coercions = coercions_of(check);
    const Function *callee = bound_callee(coercions, call);
    if (!callee || !(callee->info_flags & FUNCTION_BUILTIN) || !str_equal(callee->name, builtin->name)) return;
    if (!cannot_be_overridden(coercions, call, callee) || must_be_array(argument, callee, position)) return;
    const char *fallback = common_fallback(check, callee, position);
    // PHP compiles some calls to operators, which read a variable only after the later arguments.
    const Node *window = argument->parent->kind == NODE_ARGUMENT ? argument->parent->parent : argument;
    if (fallback) add_fallback(coercions, finding, argument, window, fallback);
}

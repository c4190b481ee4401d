// What the walk finds. Each flow rule words its own findings, in its file under rules/.
#pragma once

#include "check/rule.h"
#include "check/summary/summary.h"

// `use` is a link, CLONE, FOREACH, THROW or YIELD_FROM, an ARGUMENT or ARRAY_ITEM that unpacks, or a `+` or `+=`.
void report_null_dereference(Check *check, const Node *use, const Node *operand, const Value *value);
void report_null_argument(Check *check, const Node *argument, const Value *value, const Function *function,
                          const Parameter *parameter, Declared declared);
// "called", "used with `->name()`".
const char *describe_use(const Check *check, const Node *use, const Node *operand);
// The parameter takes anything, but the callee's body does not.
void report_null_used(Check *check, const Node *argument, const Value *value, const Function *function,
                      const Parameter *parameter, const Use *use);
// `element` stands in an array that is passed whole.
void report_null_element(Check *check, const Node *element, const Value *value, const Function *function,
                         const Parameter *parameter, Type demanded);
// Makes a finding that was worded about an array speak of its elements.
void word_as_element(Check *check, Diagnostic *finding, const Node *array);
// Whether PHP objects to null for this parameter, which refuses it by its declared type.
bool null_argument_matters(const Check *check, const Function *function, const Parameter *parameter, Declared declared);
// Whether that finding stands for the later uses of the same null too.
bool null_argument_settles_null(const Check *check, const Function *function, const Parameter *parameter,
                                Declared declared);
void report_null_offset(Check *check, RuleId rule, const Node *key, const Value *value);
void report_null_return(Check *check, const Node *operand, const Value *value, const Function *function,
                        Declared declared);
// `exit` is a bare RETURN, or the function's body if its end is reached.
void report_missing_return(Check *check, const Node *exit, const Function *function, Declared declared);
void report_null_assignment(Check *check, const Node *operand, const Value *value, const Property *property,
                            Declared declared);
void report_missing_argument(Check *check, const Node *call, const Function *function, const Parameter *parameter,
                             uint32_t missing_count);

// Words that the rules share

// An expression, short enough for a message: "`$user->boss`", "the result of `find()`".
const char *describe_expression(const Check *check, const Node *node);
// The same, to open a sentence.
const char *describe_nullness(const Check *check, const Node *node, const Value *value);
// "`Repo::find()`", "the closure".
const char *describe_function(Arena *arena, const Function *function);
// "`Repo::$cache`".
const char *describe_property(Arena *arena, const Property *property);
// Whether the text fits on part of one line.
bool is_brief(const Check *check, Span span);
// Adds a note at a declaration, unless it is a built-in's.
void note_declaration(Check *check, Diagnostic *finding, Declared declared, const char *message);
// "test it first, give a fallback with `??`, or ...", which ends with how to allow null in `declared`.
const char *advise_on_null(Check *check, const Node *operand, const Value *value, Declared declared);
// The path for a Note: NULL if it is this file's.
const char *path_if_elsewhere(const Check *check, const char *path);
// Whether the user can edit the file at this path, which is NULL for a built-in.
bool can_be_changed(const Check *check, const char *path);

// origin_messages.c

Note origin_note(Arena *arena, const Origin *origin);
// Adds the way of the value's null, its origin, and the evidence that it gives.
void note_origin(Check *check, Diagnostic *finding, const Value *value);
// The same number for the same origin, from whichever file it is seen.
uint64_t origin_key(const Check *check, const Origin *root);
OriginPlace origin_place(const Check *check, const Origin *root);

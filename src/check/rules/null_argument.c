#include "check/coercion/coercion.h"
#include "check/flow/flow.h"
#include "check/rules/flow_messages.h"

// Outside strict_types, a built-in turns null into '', 0 or false for a parameter that takes a scalar.
static bool is_coerced(const Check *check, const Function *function, Declared declared)
{
    unsigned kinds = declared.native.kinds ? declared.native.kinds : declared.type.kinds;
    // Functions such as method_exists take an object or the name of a class, and convert nothing.
    if (!function->owner && kinds == (TYPE_OBJECT | TYPE_STRING) && !declared.type.part_count) return false;
    if (!function->owner && str_is(function->name, "hash_equals")) return false;
    bool takes_scalar = kinds & (TYPE_INT | TYPE_FLOAT | TYPE_STRING) || (kinds & TYPE_BOOL) == TYPE_BOOL;
    return function->info_flags & FUNCTION_BUILTIN && takes_scalar && !check->tree->strict_types;
}

// The version that deprecates null for the parameter, or 0 if null is an error there.
static PhpVersion deprecated_since(const Check *check, const Function *function, const Parameter *parameter,
                                   Declared declared)
{
    if (parameter->null_deprecated_in) return (PhpVersion)parameter->null_deprecated_in;
    return !parameter->throws_on_null && is_coerced(check, function, declared) ? PHP_8_1 : 0;
}

bool null_argument_matters(const Check *check, const Function *function, const Parameter *parameter, Declared declared)
{
    return dialect_reaches(&check->tree->dialect, deprecated_since(check, function, parameter, declared));
}

// A warning must not hide a later error, and each deprecation needs a fix of its own.
bool null_argument_settles_null(const Check *check, const Function *function, const Parameter *parameter,
                                Declared declared)
{
    PhpVersion since = deprecated_since(check, function, parameter, declared);
    return !since || (check->tree->dialect.target >= since && !check->for_fixing);
}

static const char *consequence(const Check *check, const Function *function, const Parameter *parameter,
                               Declared declared)
{
    unsigned since = deprecated_since(check, function, parameter, declared);
    if (since)
        return str_format(check->arena, "passing null is deprecated since PHP %u.%u", since / 10, since % 10).bytes;
    if (parameter->throws_on_null) return "null throws a TypeError";
    if (!(function->info_flags & FUNCTION_BUILTIN)) {
        return type_refuses_null(declared.native) ? "null throws a TypeError" : "its doc comment does not allow null";
    }
    if (check->tree->strict_types) return "null throws a TypeError under strict_types";
    return check->tree->dialect.target >= PHP_8_0 ? "null throws a TypeError" : "null throws a TypeError from PHP 8.0";
}

void report_null_argument(Check *check, const Node *argument, const Value *value, const Function *function,
                          const Parameter *parameter, Declared declared)
{
    Arena *arena = check->arena;
    uint32_t position = (uint32_t)(parameter - function->parameters);
    PhpVersion since = deprecated_since(check, function, parameter, declared);
    bool is_only_later = check->tree->dialect.target < since, is_converted = since && !parameter->null_deprecated_in;
    // PHP 8.0 made many parameters nullable, such as the length of substr().
    if (is_only_later && is_converted && !coerced_null(arena, function, position, PHP_8_1)) return;
    const char *type = type_spelling(arena, declared.type), *callee = describe_function(arena, function);
    const char *opening = argument->kind == NODE_NULL ? "null is passed" : describe_nullness(check, argument, value);
    Diagnostic *finding =
        check_report(check, RULE_NULL_ARGUMENT, argument->span, "%s, but %s takes `%s` for `$%.*s`: %s", opening,
                     callee, type, STR_ARG(parameter->name), consequence(check, function, parameter, declared));
    finding->label = value_is_null(value) ? "null" : "may be null";
    note_origin(check, finding, value);
    note_declaration(check, finding, declared,
                     str_format(arena, "`$%.*s` is declared here", STR_ARG(parameter->name)).bytes);
    finding->help = advise_on_null(check, argument, value, declared);
    if (is_only_later) finding->severity = SEVERITY_WARNING;
    if (is_converted) fix_null_argument(check, finding, argument, function, position);
    if (function->info_flags & FUNCTION_BUILTIN) finding->evidence.flags |= EVIDENCE_TO_BUILTIN;
    bool is_enforced = function->info_flags & FUNCTION_BUILTIN || type_refuses_null(declared.native);
    if (!is_enforced) finding->evidence.flags |= EVIDENCE_HARMLESS;
}

void report_null_used(Check *check, const Node *argument, const Value *value, const Function *function,
                      const Parameter *parameter, const Use *use)
{
    Arena *arena = check->arena;
    const char *opening = argument->kind == NODE_NULL ? "null is passed" : describe_nullness(check, argument, value);
    const char *callee = describe_function(arena, function);
    Diagnostic *finding =
        check_report(check, RULE_NULL_ARGUMENT, argument->span, "%s, but %s uses `$%.*s` with no test", opening, callee,
                     STR_ARG(parameter->name));
    finding->label = value_is_null(value) ? "null" : "may be null";
    note_origin(check, finding, value);
    for (const UseStep *step = use->way; step; step = step->next) {
        diagnostic_note(arena, finding, path_if_elsewhere(check, step->note.path), step->note.span, "%s",
                        step->note.message);
    }
    // A doc comment that refuses null shows the fault as well as the body does.
    if (!type_refuses_null(parameter->declared.type)) finding->evidence.flags |= EVIDENCE_INFERRED;
    if (!use->is_certain) finding->evidence.flags |= EVIDENCE_IN_BRANCH;
    const char *there =
        can_be_changed(check, function->path) ? str_format(arena, ", or handle null in %s", callee).bytes : "";
    finding->help = value_is_null(value) ? str_format(arena, "pass a value%s", there).bytes
                                         : str_format(arena, "test %s first, or give a fallback with `??`%s",
                                                      describe_expression(check, argument), there)
                                               .bytes;
}

void report_null_element(Check *check, const Node *element, const Value *value, const Function *function,
                         const Parameter *parameter, Type demanded)
{
    Arena *arena = check->arena;
    const char *opening = element->kind == NODE_NULL ? "null is passed" : describe_nullness(check, element, value);
    Diagnostic *finding =
        check_report(check, RULE_NULL_ARGUMENT, element->span,
                     "%s, but %s takes `%s` for this element of `$%.*s`: its doc comment does not allow null", opening,
                     describe_function(arena, function), type_spelling(arena, demanded), STR_ARG(parameter->name));
    finding->label = value_is_null(value) ? "null" : "may be null";
    note_origin(check, finding, value);
    note_declaration(check, finding, parameter->declared,
                     str_format(arena, "`$%.*s` is declared here", STR_ARG(parameter->name)).bytes);
    finding->evidence.flags |= EVIDENCE_HARMLESS;
    finding->help = "give a fallback with `??`, or leave the element out";
}

void word_as_element(Check *check, Diagnostic *finding, const Node *array)
{
    const char *rest = strstr(finding->message, " null, but ");
    if (!rest) return;
    finding->message =
        str_format(check->arena, "an element of %s may be%s", describe_expression(check, array), rest).bytes;
    finding->label = "may hold null";
    finding->help = "take the nulls out first, as `array_filter()` does, or give them a value";
    finding->fix = (Edits){0};
    finding->evidence.flags &= (uint32_t)~EVIDENCE_ALWAYS;
}

const Rule null_argument_rule = {
    .summary = "A value that may be null, passed to a parameter that does not allow it",
    .explanation =
        "A parameter allows null only if its type says so (`?T`, `T|null`, `mixed`), if its default is null, or if it "
        "has no type. Otherwise a native type throws a `TypeError`, and a `@param` type is a promise that is "
        "broken.\n\n"
        "Built-in functions count too. Under `strict_types` they throw like any other. Without it they turn null into "
        "`''`, `0` or `false` for a scalar parameter, which is deprecated from PHP 8.1. That is a warning if the "
        "target is older but `composer.json` allows 8.1, and is not reported if it does not.",
    .wrong = "<?php\n"
             "function shout(?string $name): string\n"
             "{\n"
             "    return strtoupper($name);\n"
             "}\n",
    .right = "<?php\n"
             "function shout(?string $name): string\n"
             "{\n"
             "    return strtoupper($name ?? '');\n"
             "}\n",
    .fix =
        "with `--rule null-argument`, writes `?? ''`, `?? 0` or `?? false` where a built-in converts null to just that",
    .fixes_on_request = true,
    .severity = SEVERITY_ERROR,
    .needs_project = true,
    .run = flow_check,
};

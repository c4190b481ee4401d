#include "check/flow/flow.h"
#include "check/rules/flow_messages.h"

void report_null_return(Check *check, const Node *operand, const Value *value, const Function *function,
                        Declared declared)
{
    const char *opening = operand->kind == NODE_NULL ? "null is returned" : describe_nullness(check, operand, value);
    Diagnostic *finding =
        check_report(check, RULE_NULL_RETURN, operand->span, "%s, but %s must return `%s`", opening,
                     describe_function(check->arena, function), type_spelling(check->arena, declared.type));
    finding->label = value_is_null(value) ? "null" : "may be null";
    note_origin(check, finding, value);
    note_declaration(check, finding, declared, "the return type is declared here");
    finding->help = advise_on_null(check, operand, value, declared);
    if (!type_refuses_null(declared.native)) finding->evidence.flags |= EVIDENCE_HARMLESS;
}

void report_missing_return(Check *check, const Node *exit, const Function *function, Declared declared)
{
    bool is_end = exit->kind == NODE_BLOCK;
    Span span = is_end ? (Span){exit->span.end - 1, exit->span.end} : exit->span;
    Diagnostic *finding = check_report(check, RULE_NULL_RETURN, span, "%s %s, but must return `%s`",
                                       describe_function(check->arena, function),
                                       is_end ? "can end without returning a value" : "returns nothing here",
                                       type_spelling(check->arena, declared.type));
    finding->label = is_end ? "reached with no `return`" : "no value";
    note_declaration(check, finding, declared, "the return type is declared here");
    finding->evidence.source = SOURCE_NO_RETURN;
    if (!declared.native.kinds) finding->evidence.flags |= EVIDENCE_HARMLESS;
    if (!is_end || !(function->body.flags & BODY_RETURNS_VALUE)) finding->evidence.flags |= EVIDENCE_ALWAYS;
    finding->origin = (NullOrigin){describe_function(check->arena, function), .span = function->span,
                                   .advice = "return a value on every path, or throw"};
    finding->help = type_refuses_null(declared.type)
                        ? "return a value, or throw"
                        : "write `return null;`: a type that allows null still needs a value";
}

const Rule null_return_rule = {
    .summary = "A value that may be null, or no value at all, returned where the return type does not allow it",
    .explanation =
        "Returning null from a function whose return type does not allow it throws a `TypeError`. Where only `@return` "
        "gives the type, the null reaches callers that were told not to expect it.\n\n"
        "A native return type other than `void` also needs a value on every path. A bare `return;`, or reaching the "
        "closing brace, is an error even when the type is nullable.",
    .wrong = "<?php\n"
             "function total(?int $cents): int\n"
             "{\n"
             "    return $cents;\n"
             "}\n",
    .right = "<?php\n"
             "function total(?int $cents): int\n"
             "{\n"
             "    return $cents ?? 0;\n"
             "}\n",
    .severity = SEVERITY_ERROR,
    .needs_project = true,
    .run = flow_check,
};

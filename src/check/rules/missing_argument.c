#include "check/flow/flow.h"
#include "check/rules/flow_messages.h"

// From the name that is called to the closing parenthesis.
static Span span_of_call(const Node *call)
{
    if (call->kind == NODE_BINARY) return call->binary.right->span;
    if (call->kind == NODE_NEW) {
        bool is_anonymous = call->creation.class_name->kind == NODE_CLASS;
        return is_anonymous && call->creation.call ? call->creation.call->span : call->span;
    }
    return (Span){call->link.member ? call->link.member->span.start : call->span.start, call->span.end};
}

static const char *advice(Arena *arena, const Parameter *parameter)
{
    if (parameter->has_default) return "pass it: a default before a required parameter is never used";
    if (!(parameter->declared.type.kinds & TYPE_NULL)) {
        return str_format(arena, "pass a value for `$%.*s`", STR_ARG(parameter->name)).bytes;
    }
    return "pass `null`: a nullable parameter is still required unless it has a default";
}

void report_missing_argument(Check *check, const Node *call, const Function *function, const Parameter *parameter,
                             uint32_t missing_count)
{
    Arena *arena = check->arena;
    const char *more = missing_count > 1 ? str_format(arena, " and %u more", missing_count - 1).bytes : "";
    Diagnostic *finding =
        check_report(check, RULE_MISSING_ARGUMENT, span_of_call(call), "%s is called without `$%.*s`%s",
                     describe_function(arena, function), STR_ARG(parameter->name), more);
    finding->label = missing_count > 1 ? "arguments are missing" : "an argument is missing";
    note_declaration(check, finding, parameter->declared,
                     str_format(arena, "`$%.*s` is required", STR_ARG(parameter->name)).bytes);
    finding->help = advice(arena, parameter);
}

const Rule missing_argument_rule = {
    .summary = "A call that omits a required parameter, nullable or not",
    .explanation = "`?T $x` allows null, but it does not make the parameter optional: only a default does. A call that "
                   "leaves out a required argument throws an `ArgumentCountError`.\n\n"
                   "A call that spreads an array with `...` is never reported.",
    .wrong = "<?php\n"
             "function say(?string $message): void {}\n"
             "\n"
             "say();\n",
    .right = "<?php\n"
             "function say(?string $message): void {}\n"
             "\n"
             "say(null);\n",
    .severity = SEVERITY_ERROR,
    .needs_project = true,
    .run = flow_check,
};

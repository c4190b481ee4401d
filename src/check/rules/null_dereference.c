#include "check/flow/flow.h"
#include "check/rules/flow_messages.h"

const char *describe_use(const Check *check, const Node *use, const Node *operand)
{
    if (use->kind == NODE_ARGUMENT || use->kind == NODE_ARRAY_ITEM) return "unpacked";
    if (use->kind == NODE_THROW) return "thrown";
    if (use->kind == NODE_YIELD_FROM) return "given to `yield from`";
    if (use->kind == NODE_BINARY || use->kind == NODE_ASSIGN) return "joined to an array with `+`";
    if (operand->parent->kind == NODE_ARGUMENT) return "given to `clone`";
    if (use->kind == NODE_CLONE) return "cloned";
    if (use->kind == NODE_FOREACH) return "looped over";
    if (use->kind == NODE_CALL) return "called";
    if (use->kind == NODE_INDEX) return "indexed";
    const Node *member = use->link.member;
    const char *arrow = use->kind == NODE_PROPERTY || use->kind == NODE_METHOD_CALL ? "->" : "::";
    if (member->kind != NODE_IDENTIFIER || !is_brief(check, member->span)) {
        return str_format(check->arena, "used with `%s`", arrow).bytes;
    }
    const char *sigil = use->kind == NODE_STATIC_PROPERTY ? "$" : "";
    Str name = tree_variable_name(check->tree, member);
    return str_format(check->arena, "used with `%s%s%.*s%s`", arrow, sigil, STR_ARG(name), use->link.call ? "()" : "")
        .bytes;
}

static const char *remedy(const Check *check, const Node *use)
{
    if (use->kind == NODE_FOREACH) return ", or loop over `... ?? []`";
    if (!node_is_link(use))
        return use->kind == NODE_THROW || use->kind == NODE_CLONE ? "" : ", or write `?? []` after it";
    if (use->kind == NODE_INDEX) return ", or put `??` and a fallback after the index";
    if (use->kind != NODE_PROPERTY && use->kind != NODE_METHOD_CALL) return "";
    if (use->kind == NODE_PROPERTY && check->tree->nullsafe != NULLSAFE_FULL) return "";
    // A PHP 7 project has `?->` only if it is built or run by qmark.
    if (check->tree->dialect.target < PHP_8_0 && !check->tree->sites[SITE_NULLSAFE].count) return "";
    return ", or write `?->` to skip the rest when it is null";
}

// In a long chain, the link that fails shows more than all that leads up to it.
static Span span_to_show(const Check *check, const Node *use, const Node *operand)
{
    if (!node_is_link(use) || use->kind == NODE_CALL || is_brief(check, (Span){operand->span.start, use->mark})) {
        return operand->span;
    }
    return (Span){use->mark, use->link.member && use->kind != NODE_INDEX ? use->link.member->span.end : use->span.end};
}

void report_null_dereference(Check *check, const Node *use, const Node *operand, const Value *value)
{
    Span span = span_to_show(check, use, operand);
    Diagnostic *finding = check_report(check, RULE_NULL_DEREFERENCE, span, "%s when it is %s",
                                       describe_nullness(check, operand, value), describe_use(check, use, operand));
    bool shows_operand = span.start == operand->span.start, is_null = value_is_null(value);
    finding->label = shows_operand ? (is_null ? "always null here" : "may be null") : "what comes before may be null";
    note_origin(check, finding, value);
    const char *subject = describe_expression(check, operand);
    finding->help =
        is_null ? str_format(check->arena, "give %s a value first, or check the test that leads here", subject).bytes
                : str_format(check->arena, "test %s first%s", subject, remedy(check, use)).bytes;
}

const Rule null_dereference_rule = {
    .summary = "`->`, `::`, `[]`, a call, `clone`, `foreach` or unpacking on a value that may be null",
    .explanation =
        "Calling a method on null, writing a property of it, cloning, calling, unpacking or throwing it throws an "
        "`Error`, "
        "and so do `yield from` and `+` with an array. Reading a "
        "property or an element of null, or looping over it, gives a warning and carries the null further.\n\n"
        "A value may be null if a native type, a doc comment or the code itself says so, here or in a function that is "
        "called, and no test on the way has "
        "ruled that out. A value of no known type is never reported without such evidence. Nor are the fetches that "
        "PHP "
        "keeps quiet: those under `isset`, `empty`, `??` and `unset`, writes to an element, and destructuring.\n\n"
        "One null gives one finding: after it, the value counts as not null.",
    .wrong = "<?php\n"
             "function year(?DateTime $date): string\n"
             "{\n"
             "    return $date->format('Y');\n"
             "}\n",
    .right = "<?php\n"
             "function year(?DateTime $date): string\n"
             "{\n"
             "    return $date?->format('Y') ?? 'unknown';\n"
             "}\n",
    .severity = SEVERITY_ERROR,
    .needs_project = true,
    .run = flow_check,
};

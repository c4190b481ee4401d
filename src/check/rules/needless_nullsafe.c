#include "check/proof/proof.h"
#include "check/rules/flow_messages.h"

// PHP 7 has no `->` on a constant or an interpolated string, whereas `?->` is lowered on anything.
static bool takes_plain_arrow(const Check *check, const Node *receiver)
{
    if (check->tree->dialect.target >= PHP_8_0 || receiver->kind == NODE_PAREN) return true;
    return receiver->kind == NODE_VARIABLE || (node_is_link(receiver) && receiver->kind != NODE_CLASS_CONSTANT);
}

static void report(Check *check, const NeedlessNullsafe *needless)
{
    const Node *link = needless->link;
    const Class *receiver = needless->receiver;
    Span arrow = {link->mark, link->mark + 3};
    Diagnostic *finding =
        check_report(check, RULE_NEEDLESS_NULLSAFE, arrow, "`?->` is not needed: %s is never null here",
                     describe_expression(check, link->link.receiver));
    finding->label =
        receiver ? str_format(check->arena, "the left side is `%.*s`", STR_ARG(type_short_name(receiver->name))).bytes
                 : "a type or a test has ruled out null";
    if (needless->may_be_bound) {
        finding->help = "write `->`, unless what is called takes this argument by reference";
        return;
    }
    finding->help = "write `->`";
    finding->fix_title = "Replace ?-> with ->";
    edits_replace(check->arena, &finding->fix, arrow, STR("->"));
}

static void check_nullsafes(Check *check)
{
    NeedlessNullsafes found = prove_needless_nullsafes(check);
    vec_each (needless, &found) {
        if (takes_plain_arrow(check, needless->link->link.receiver)) report(check, needless);
    }
}

const Rule needless_nullsafe_rule = {
    .summary = "`?->` on a value that cannot be null",
    .explanation =
        "`?->` tells the reader that null is expected here. Where it cannot happen, the operator misleads, and would "
        "hide a fault if the type were widened later.\n\n"
        "Only what PHP enforces counts as proof: a native type, `new`, or a test of a local variable. `assert`, a doc "
        "comment, and a test of a property or of an earlier call prove nothing. Nor does a declaration that may be "
        "replaced: a trait's own member, a member of `$this` in a closure, or a function declared under `if`. Nothing "
        "is proven "
        "of a variable once it may have been passed by reference. `?->` left of `??` is never reported.",
    .wrong = "<?php\n"
             "function year(DateTime $date): string\n"
             "{\n"
             "    return $date?->format('Y');\n"
             "}\n",
    .right = "<?php\n"
             "function year(DateTime $date): string\n"
             "{\n"
             "    return $date->format('Y');\n"
             "}\n",
    .fix = "writes `->`.",
    .severity = SEVERITY_WARNING,
    .needs_project = true,
    .run = check_nullsafes,
};

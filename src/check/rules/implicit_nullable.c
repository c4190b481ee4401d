#include "base/scan.h"
#include "check/rule.h"
#include "check/type_text.h"
#include "index/collect/literal.h"

static bool has_namespace(const Tree *tree)
{
    const Node *first = tree->root->list.items;
    while (first && (first->kind == NODE_DECLARE || first->kind == NODE_DOC)) first = first->next;
    return first && first->kind == NODE_NAMESPACE;
}

static bool is_null_default(const Tree *tree, const Node *value)
{
    if (value->kind != NODE_CONSTANT) return literal_kinds(value) == TYPE_NULL;
    return str_is_folded(tree_name(tree, value), "namespace\\null") && !has_namespace(tree);
}

// `mixed` takes null as it is, and no spelling makes the other two right.
static bool can_be_nullable(const Tree *tree, const Node *type)
{
    return !type_mentions(tree, type, "mixed") && !type_mentions(tree, type, "void") &&
           !type_mentions(tree, type, "never");
}

// Comments stay, and so do the line ends that close them.
static void drop_default(Check *check, Diagnostic *finding, const Node *parameter)
{
    const Tree *tree = check->tree;
    Span span = {parameter->parameter.variable->span.end, parameter->parameter.default_value->span.end};
    if (!tree_has_comment_in(tree, span)) {
        edits_replace(check->arena, &finding->fix, span, STR(""));
        return;
    }
    const char *bytes = tree->source->text.bytes;
    for (const Token *token = tree_token_from(tree, span.start); token->span.start < span.end; token++) {
        Span dropped = token->span;
        while (is_blank(bytes[dropped.start - 1])) dropped.start--;
        bool starts_line = is_space(bytes[dropped.start - 1]);
        edits_replace(check->arena, &finding->fix, starts_line ? token->span : dropped, STR(""));
    }
}

typedef struct {
    const Node *parameter;
    const Node *required; // a required parameter that follows it, or NULL
    bool is_implicit;     // the type does not name null
} NullDefault;

static Diagnostic *report(Check *check, NullDefault found)
{
    const Node *parameter = found.parameter;
    Span span = {parameter->parameter.type->span.start, parameter->parameter.default_value->span.end};
    Str name = tree_text(check->tree, parameter->parameter.variable);
    if (found.is_implicit) {
        return check_report(check, RULE_IMPLICIT_NULLABLE, span,
                            "`%.*s` is nullable only through its default, which PHP 8.4 deprecates", STR_ARG(name));
    }
    return check_report(check, RULE_IMPLICIT_NULLABLE, span,
                        "`%.*s` has a default but comes before the required `%.*s`, which PHP %s deprecates",
                        STR_ARG(name), STR_ARG(tree_text(check->tree, found.required->parameter.variable)),
                        parameter->parameter.type->kind == NODE_NULLABLE_TYPE ? "8.1" : "8.3");
}

static void report_and_fix(Check *check, NullDefault found)
{
    Arena *arena = check->arena;
    const Node *type = found.parameter->parameter.type;
    PhpVersion target = check->tree->dialect.target;
    Spelling spelling = found.is_implicit ? nullable_spelling(type) : (Spelling){"", "", PHP_OLDEST};
    const char *mended =
        str_format(arena, "%s%.*s%s", spelling.before, STR_ARG(type_text(arena, check->tree, type)), spelling.after)
            .bytes;
    Diagnostic *finding = report(check, found);

    if (found.required && target < PHP_8_1 && spelling.since <= PHP_8_1) {
        finding->help = str_format(arena,
                                   "not fixed for PHP %s, where named arguments and Reflection still see the default; "
                                   "from target 8.1, `qmark fix` writes `%s` with no default",
                                   php_version_name(target), mended)
                            .bytes;
    } else if (target < spelling.since) {
        finding->help = str_format(arena, "not fixed for PHP %s: `%s` needs %s", php_version_name(target), mended,
                                   php_version_name(spelling.since))
                            .bytes;
    } else {
        const char *advice = found.required ? " with no default, since the argument must be passed anyway" : "";
        finding->help = str_format(arena, "write `%s`%s", mended, advice).bytes;
        finding->fix_title = str_format(arena, "Write `%s`%s", mended, found.required ? " with no default" : "").bytes;
        edits_wrap(arena, &finding->fix, type->span, str_of(spelling.before), str_of(spelling.after));
        if (found.required) drop_default(check, finding, found.parameter);
    }
}

static void check_parameter(Check *check, const Node *parameter, const Node *required)
{
    const Tree *tree = check->tree;
    const Node *type = parameter->parameter.type, *value = parameter->parameter.default_value;
    if (!type || !value || !is_null_default(tree, value) || !can_be_nullable(tree, type)) return;
    bool is_implicit = type->kind != NODE_NULLABLE_TYPE && !type_mentions(tree, type, "null");
    // On a promoted parameter the default never made the type nullable: that is an error, and nullable-type's.
    bool is_promoted = parameter->flags & FLAG_MODIFIERS || parameter->parameter.hooks;
    if (is_implicit ? !is_promoted : required != NULL) {
        report_and_fix(check, (NullDefault){parameter, required, is_implicit});
    }
}

static void check_function(Check *check, const Node *function)
{
    const Node *last_required = NULL;
    node_each (parameter, function->function.parameters) {
        if (!parameter->parameter.default_value && !(parameter->flags & FLAG_SPREAD)) last_required = parameter;
    }
    node_each (parameter, function->function.parameters) {
        if (parameter == last_required) last_required = NULL;
        check_parameter(check, parameter, last_required);
    }
}

static void run(Check *check)
{
    vec_each (function, &check->tree->sites[SITE_FUNCTION]) check_function(check, *function);
}

const Rule implicit_nullable_rule = {
    .summary = "A parameter that is nullable only through its `= null` default",
    .explanation = "`T $x = null` accepts null although its type does not say so, and PHP 8.4 deprecates it. The "
                   "explicit forms mean the same: `?T`, `A|B|null` and `(A&B)|null`.\n\n"
                   "Before a required parameter the default must go as well, because PHP 8.1 deprecates "
                   "`?T $x = null` there (and 8.3 `T|null $x = null`). That is fixed only from target 8.1: on older "
                   "versions, named arguments and Reflection still see the default.\n\n"
                   "Nothing is written that the target cannot run, so `?T` waits for 7.1 and `(A&B)|null` for 8.2. "
                   "A finding with no fix says why.",
    .wrong = "<?php\n"
             "function cut(int $from = null, int $to, int|float $step = null) {}\n",
    .right = "<?php\n"
             "function cut(?int $from, int $to, int|float|null $step = null) {}\n",
    .fix = "writes `?T`, `A|B|null` or `(A&B)|null`; before a required parameter it drops the default, from target 8.1",
    .severity = SEVERITY_WARNING,
    .run = run,
};

#include "check/rule.h"
#include "check/type_text.h"
#include "index/collect/literal.h"

// The types that cannot be joined with null. Before its version, such a word names a class.
static const struct {
    const char *word;
    PhpVersion since;
    const char *reason, *help;
} standalone_types[] = {
    {"void", PHP_OLDEST, "it means that no value is returned, not even null",
     "write `void`, or `?T` to return a value"},
    {"mixed", PHP_8_0, "it includes null already", "write `mixed`"},
    {"never", PHP_8_1, "it means that the function does not return", "write `never`, or `void` if it may return"},
    {"null", PHP_OLDEST, "it is null already", "name null once"},
};

// Gives whether the type is valid.
static bool check_type(Check *check, const Node *type)
{
    if (!type || (type->kind != NODE_NULLABLE_TYPE && type->kind != NODE_UNION_TYPE)) return true;
    const Tree *tree = check->tree;
    unsigned nulls = (type->kind == NODE_NULLABLE_TYPE) + type_mentions(tree, type, "null");
    for (size_t i = 0; nulls && i < COUNT_OF(standalone_types); i++) {
        const char *word = standalone_types[i].word;
        if (tree->dialect.target < standalone_types[i].since || !type_mentions(tree, type, word)) continue;
        if (strcmp(word, "null") == 0 && nulls == 1) continue;
        Diagnostic *finding = check_report(check, RULE_NULLABLE_TYPE, type->span, "`%s` cannot be made nullable: %s",
                                           word, standalone_types[i].reason);
        finding->label = "PHP refuses to compile this type";
        finding->help = standalone_types[i].help;
        return false;
    }
    return true;
}

static bool allows_null(const Tree *tree, const Node *type)
{
    return type->kind == NODE_NULLABLE_TYPE || type_mentions(tree, type, "null") || type_mentions(tree, type, "mixed");
}

// `kind` is what the name is of: a property or a constant.
static Diagnostic *check_value(Check *check, const char *kind, const Node *type, const Node *name, const Node *value)
{
    const Tree *tree = check->tree;
    if (!type || literal_kinds(value) != TYPE_NULL || allows_null(tree, type)) return NULL;
    Str written = type_text(check->arena, tree, type);
    Diagnostic *finding = check_report(check, RULE_NULLABLE_TYPE, (Span){name->span.start, value->span.end},
                                       "%s `%.*s` is set to null, which its type `%.*s` does not allow", kind,
                                       STR_ARG(tree_text(tree, name)), STR_ARG(written));
    finding->label = "PHP refuses to compile this";
    finding->help = str_format(check->arena, "write `%s`, or give it a value that is not null",
                               nullable_type_text(check->arena, tree, type))
                        .bytes;
    return finding;
}

static void check_parameter(Check *check, const Node *node)
{
    const Node *type = node->parameter.type;
    bool is_promoted = node->flags & FLAG_MODIFIERS || node->parameter.hooks;
    if (!check_type(check, type) || !is_promoted) return;
    Diagnostic *finding =
        check_value(check, "promoted property", type, node->parameter.variable, node->parameter.default_value);
    if (finding) finding->label = "a null default makes a plain parameter nullable, but not a promoted one";
}

static void check_group(Check *check, const Node *group)
{
    if (!check_type(check, group->group.type)) return;
    const char *kind = group->kind == NODE_PROPERTIES ? "property" : "constant";
    node_each (item, group->group.items)
        check_value(check, kind, group->group.type, item->named.name, item->named.value);
}

static void check_class(Check *check, const Node *node)
{
    const Node *backing = node->class_like.backing_type;
    if (backing && backing->kind != NODE_NAME && allows_null(check->tree, backing)) {
        check_report(check, RULE_NULLABLE_TYPE, backing->span, "the values of an enum cannot be null")->help =
            "write `int` or `string`";
    }
    node_each (member, node->class_like.members) {
        if (member->kind == NODE_PROPERTIES || member->kind == NODE_CONSTANTS) check_group(check, member);
    }
}

static void run(Check *check)
{
    vec_each (function, &check->tree->sites[SITE_FUNCTION]) {
        node_each (parameter, (*function)->function.parameters) check_parameter(check, parameter);
        check_type(check, (*function)->function.return_type);
    }
    vec_each (node, &check->tree->sites[SITE_CLASS]) check_class(check, *node);
}

const Rule nullable_type_rule = {
    .summary = "A type that cannot be nullable, or a null default on a property that does not allow it",
    .explanation = "PHP refuses to compile `?void`, `?mixed`, `?never` and `?null`, and the same types in a union "
                   "with `null`.\n\n"
                   "It also refuses a null default on a property whose type does not allow null. A plain parameter "
                   "becomes nullable through such a default, but a property does not, even a promoted one. The same "
                   "holds for a typed class constant.\n\n"
                   "A declaration with this finding gets no other.",
    .wrong = "<?php\n"
             "class Cup\n"
             "{\n"
             "    public int $millilitres = null;\n"
             "    public function drain(): ?void {}\n"
             "}\n",
    .right = "<?php\n"
             "class Cup\n"
             "{\n"
             "    public ?int $millilitres = null;\n"
             "    public function drain(): void {}\n"
             "}\n",
    .severity = SEVERITY_ERROR,
    .run = run,
};

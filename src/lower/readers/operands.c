// Which operands may be written twice, and which results are tested.
#include "lower/readers/readers.h"

#include "base/scan.h"
#include "lower/nullsafe/chain.h"

// Each guard repeats the path before it, so these bounds keep the output linear.
enum { LONGEST_PATH = 200, MOST_PATH_LINKS = 16 };

static Str bounded(Str text)
{
    if (text.length > LONGEST_PATH) return STR("");
    for (size_t i = 0; i < text.length; i++) {
        if (is_line_end(text.bytes[i])) return STR("");
    }
    return text;
}

// A path with no fetch.
static Str root_text(const Lowering *lowering, const Node *node)
{
    const Tree *tree = lowering->tree;
    if (node->kind == NODE_VARIABLE || node->kind == NODE_CONSTANT) return bounded(tree_text(tree, node));
    if (node->kind != NODE_STATIC_PROPERTY && node->kind != NODE_CLASS_CONSTANT) return STR("");
    const Node *owner = node->link.receiver, *member = node->link.member;
    if (owner->kind != NODE_NAME || member->kind != NODE_IDENTIFIER) return STR("");
    Str class_name = tree_name(tree, owner), name = tree_text(tree, member);
    const char *sign = node->kind == NODE_STATIC_PROPERTY ? "::$" : "::";
    return bounded(str_format(lowering->arena, "%.*s%s%.*s", STR_ARG(class_name), sign, STR_ARG(name)));
}

// Analysers follow no more than these as a key.
static Str key_text(const Lowering *lowering, const Node *key)
{
    if (node_is_literal(key)) {
        Str text = bounded(tree_text(lowering->tree, key));
        return memchr(text.bytes, '\0', text.length) ? STR("") : text;
    }
    if (key->kind != NODE_PROPERTY) return root_text(lowering, key);
    return link_is_nullsafe(key) ? STR("") : path_through(lowering, root_text(lowering, key->link.receiver), key);
}

Str path_through(const Lowering *lowering, Str receiver, const Node *link)
{
    const Node *member = link->link.member;
    if (!receiver.length || !link_is_fetch(link) || !member) return STR("");
    if (link->kind == NODE_PROPERTY) {
        if (member->kind != NODE_IDENTIFIER) return STR("");
        Str name = tree_text(lowering->tree, member);
        return bounded(str_format(lowering->arena, "%.*s->%.*s", STR_ARG(receiver), STR_ARG(name)));
    }
    Str key = key_text(lowering, member);
    return key.length ? bounded(str_format(lowering->arena, "%.*s[%.*s]", STR_ARG(receiver), STR_ARG(key))) : key;
}

static Str path_within(const Lowering *lowering, const Node *node, unsigned links)
{
    node = node_inside_parens(node);
    // PHP 7 has no `->` on a constant, so it needs a variable.
    bool is_constant =
        node->kind == NODE_CONSTANT || node->kind == NODE_CLASS_CONSTANT || node->kind == NODE_MAGIC_CONSTANT;
    if (is_constant && lowering->tree->dialect.target < PHP_8_0) return STR("");
    if (!link_is_fetch(node)) return root_text(lowering, node);
    if (!links || link_is_nullsafe(node)) return STR("");
    return path_through(lowering, path_within(lowering, node->link.receiver, links - 1), node);
}

Str path_text(const Lowering *lowering, const Node *expression)
{
    return path_within(lowering, expression, MOST_PATH_LINKS);
}

static bool is_comparison(TokenKind sign)
{
    return sign == TOKEN_IDENTICAL || sign == TOKEN_NOT_IDENTICAL || sign == TOKEN_EQUAL || sign == TOKEN_NOT_EQUAL;
}

// `is_string()`, `assertNotNull()` and their like. A wrong guess costs only a needless variable.
static bool names_a_test(const Tree *tree, const Node *call)
{
    if (!link_is_call(call)) return false;
    const Node *name = call->kind == NODE_CALL ? call->link.receiver : call->link.member;
    if (name->kind != NODE_NAME && name->kind != NODE_IDENTIFIER) return false;
    Str text = tree_text(tree, name);
    if (text.bytes[0] == '\\') text = str_slice(text, 1, text.length);
    return str_starts_with(text, STR("is_")) || str_starts_with(text, STR("assert"));
}

bool is_tested(const Tree *tree, const Node *expression)
{
    const Node *operand = node_with_parens(expression), *user = operand->parent;
    switch (user->kind) {
    case NODE_BINARY: return is_comparison(user->op);
    case NODE_INSTANCEOF: return user->binary.left == operand;
    case NODE_ARGUMENT: return names_a_test(tree, user->parent->parent);
    default: return false;
    }
}

void remove_token(Lowering *lowering, Span span)
{
    const Token *token = tree_token_from(lowering->tree, span.start);
    bool touches_word =
        token > lowering->tree->tokens.items && token[-1].span.end == span.start && token_is_word(token[-1].kind);
    lowering_replace(lowering, span, touches_word ? STR(" ") : STR(""));
}

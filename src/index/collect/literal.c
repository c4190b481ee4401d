#include "index/collect/literal.h"

static unsigned ternary_kinds(const Node *ternary)
{
    // Following this spine could go arbitrarily deep.
    if (ternary->ternary.condition->kind == NODE_TERNARY) return 0;
    unsigned condition = literal_kinds(ternary->ternary.condition);
    if (condition == TYPE_TRUE) return ternary->ternary.then ? literal_kinds(ternary->ternary.then) : condition;
    return condition == TYPE_FALSE || condition == TYPE_NULL ? literal_kinds(ternary->ternary.otherwise) : 0;
}

unsigned literal_kinds(const Node *value)
{
    if (!value) return 0;
    value = node_inside_parens(value);
    while (value->kind == NODE_COALESCE) {
        unsigned left = literal_kinds(value->binary.left);
        if (left != TYPE_NULL) return left;
        value = node_inside_parens(value->binary.right);
    }
    switch (value->kind) {
    case NODE_NULL: return TYPE_NULL;
    case NODE_TRUE: return TYPE_TRUE;
    case NODE_FALSE: return TYPE_FALSE;
    case NODE_INTEGER: return TYPE_INT;
    case NODE_FLOAT: return TYPE_FLOAT;
    case NODE_STRING: return TYPE_STRING;
    case NODE_INTERPOLATED: return value->op == TOKEN_BACKTICK ? 0 : TYPE_STRING;
    case NODE_ARRAY: return TYPE_ARRAY;
    case NODE_NEW:
    case NODE_CLONE:
    case NODE_CLOSURE:
    case NODE_ARROW_FUNCTION: return TYPE_OBJECT;
    case NODE_UNARY:
        return value->op == TOKEN_MINUS ? literal_kinds(value->unary.operand) & (TYPE_INT | TYPE_FLOAT) : 0;
    case NODE_BINARY: return value->op == TOKEN_DOT ? TYPE_STRING : 0;
    case NODE_TERNARY: return ternary_kinds(value);
    default: return 0;
    }
}

bool is_non_zero_number(const Tree *tree, const Node *value)
{
    if (value && value->kind == NODE_UNARY && value->op == TOKEN_MINUS) value = value->unary.operand;
    if (!value || (value->kind != NODE_INTEGER && value->kind != NODE_FLOAT)) return false;
    Str text = tree_text(tree, value);
    // The digits of an exponent do not count.
    for (size_t i = 0; i < text.length && (text.bytes[i] | 0x20) != 'e'; i++) {
        if (text.bytes[i] >= '1' && text.bytes[i] <= '9') return true;
    }
    return false;
}

// Literals and constants.
#include "check/flow/expressions/expressions.h"
#include "check/flow/narrowing/narrowing.h"
#include "index/collect/literal.h"

enum { MOST_SHAPE_KEYS = 16 };

bool is_constant(const Node *node)
{
    node = node_inside_parens(node);
    if (node->kind == NODE_UNARY && node->op == TOKEN_MINUS) return node->unary.operand->kind == NODE_INTEGER;
    if (node->kind == NODE_ARRAY) return !node->list.items;
    if (node->kind == NODE_CLASS_CONSTANT) {
        return node->link.receiver->kind == NODE_NAME && node->link.member->kind == NODE_IDENTIFIER;
    }
    return node->kind >= NODE_CONSTANT && node->kind <= NODE_STRING;
}

bool constant_key(const Flow *flow, const Node *node, Str *key)
{
    if (node->kind == NODE_STRING) *key = tree_string_value(flow->check->tree, node);
    if (node->kind == NODE_INTEGER) *key = tree_text(flow->check->tree, node);
    return node->kind == NODE_STRING || node->kind == NODE_INTEGER;
}

static bool lists_constants(const Node *node)
{
    if (node->kind != NODE_ARRAY) return false;
    node_each (item, node->list.items) {
        if (item->pair.key || !item->pair.value || !is_constant(item->pair.value)) return false;
    }
    return true;
}

AccessPath *key_path(Flow *flow, const Node *node, const Operand *operand)
{
    if (operand->path) return operand->path;
    Str key = tree_text(flow->check->tree, node);
    if (!constant_key(flow, node, &key) && !is_constant(node) && node->kind != NODE_INTERPOLATED &&
        !lists_constants(node))
        return NULL;
    return access_path_root(&flow->tracker.paths, PATH_CONSTANT, key);
}

bool class_constant_key(Flow *flow, const Node *node, Str *key)
{
    if (node->kind != NODE_CLASS_CONSTANT || !is_constant(node)) return false;
    Type owner = resolve_class_name(flow->resolver, node->link.receiver, flow->within);
    Str name = tree_text(flow->check->tree, node->link.member);
    if (!type_is_within(resolve_class_constant(flow->resolver, owner, name).type, TYPE_INT | TYPE_STRING)) return false;
    *key = resolve_constant_backing(flow->resolver, owner, name);
    return key->bytes;
}

ValueSet values_of_key_at(Flow *flow, const Node *node, Str key, bool is_integer)
{
    if (!key.length) return VALUE_EMPTY_STRING;
    if (str_is(key, "0")) return is_integer ? VALUE_ZERO : VALUE_OTHER_FALSY;
    if (is_integer && key.bytes[0] == '0') return VALUE_ZERO | VALUES_ORDINARY;
    // There are few bits for literals, so only those that are stored or compared get one.
    const Node *parent = node->parent;
    bool is_compared =
        is_comparison(parent) ? parent->op < TOKEN_LESS : parent->kind == NODE_CASE || parent->kind == NODE_MATCH_ARM;
    bool is_stored = parent->kind == NODE_TERNARY || (parent->kind == NODE_ASSIGN && parent->op == TOKEN_ASSIGN &&
                                                      parent->assign.target->kind == NODE_VARIABLE);
    if (!flow->tracker.is_precise || !(is_compared || is_stored)) return VALUES_ORDINARY;
    return values_of_constant(flow, key);
}

bool value_to_compare_with(Flow *flow, const Node *constant, Type type, Value *value)
{
    if (!is_comparison(constant->parent)) return false;
    if (type.kinds == TYPE_NULL) {
        *value = null_value(flow, constant->span);
        return true;
    }
    // Null is below every number but zero.
    *value = (Value){type_of(type.kinds), .values = VALUES_ORDINARY};
    return type.flags & TYPE_NON_ZERO && constant->parent->op >= TOKEN_LESS;
}

static NEVER_INLINE Operand eval_constant(Flow *flow, const Node *node)
{
    Type type = resolve_constant(flow->resolver, node).type;
    Value value;
    if (value_to_compare_with(flow, node, type, &value)) return operand_of(value);
    // Constants such as DEBUG differ from one installation to the next, so the value counts for nothing.
    value = value_widened(value_of(type_without_null(type)));
    if (!flow->tracker.is_precise) return operand_of(value);
    if (type.flags & TYPE_NON_EMPTY && node->parent->kind == NODE_FOREACH) value.values = VALUES_ORDINARY;
    return member_operand(flow, access_path_root(&flow->tracker.paths, PATH_CALL, tree_text(flow->check->tree, node)),
                          value);
}

static NEVER_INLINE Value rare_literal(Flow *flow, const Node *node)
{
    if (node->kind == NODE_NULL) return null_literal(flow, node);
    if (node->kind == NODE_MAGIC_CONSTANT) return value_computed(TYPE_STRING | TYPE_INT);
    bool is_truthy = is_non_zero_number(flow->check->tree, node);
    return (Value){type_of(TYPE_FLOAT), .values = is_truthy ? VALUES_ORDINARY : VALUE_OTHER_FALSY};
}

// The quick walk must see the branches that a literal rules out, or what they write would hide a null from it.
static bool may_decide_branch(const Node *literal)
{
    NodeKind user = literal->parent->kind;
    return user == NODE_BINARY || (user != NODE_ARGUMENT && is_condition(literal));
}

void eval_literal(Flow *flow, const Node *node, Operand *result)
{
    static const Operand string = {{{.kinds = TYPE_STRING},
                                    .values = VALUES_ORDINARY | VALUE_EMPTY_STRING | VALUE_OTHER_FALSY},
                                   .is_exact = true},
                         integer = {{{.kinds = TYPE_INT}, .values = VALUES_ORDINARY | VALUE_ZERO}, .is_exact = true},
                         yes = {{{.kinds = TYPE_TRUE}, .values = VALUE_TRUE}, .is_exact = true},
                         no = {{{.kinds = TYPE_FALSE}, .values = VALUE_FALSE}, .is_exact = true};
    if (node->kind == NODE_STRING || node->kind == NODE_INTEGER) {
        *result = *(node->kind == NODE_STRING ? &string : &integer);
        if (flow->tracker.is_precise || may_decide_branch(node)) {
            Str key = {0};
            constant_key(flow, node, &key);
            result->value.values = values_of_key_at(flow, node, key, node->kind == NODE_INTEGER);
        }
    } else if (node->kind == NODE_TRUE || node->kind == NODE_FALSE) {
        *result = *(node->kind == NODE_TRUE ? &yes : &no);
    } else if (node->kind == NODE_CONSTANT) {
        *result = eval_constant(flow, node);
    } else {
        *result = (Operand){rare_literal(flow, node), .is_exact = true};
    }
}

// Only an array that is kept in a variable or taken apart at once is worth a shape.
static bool wants_shape(const Node *array)
{
    const Node *parent = array->parent;
    return parent->kind == NODE_FOREACH || (parent->kind == NODE_ASSIGN && !node_is_link(parent->assign.target));
}

static bool has_shape(const Node *array)
{
    uint32_t count = 0;
    bool has_keys = array->list.items && array->list.items->pair.key;
    node_each (item, array->list.items) {
        const Node *key = item->pair.key;
        if (++count > MOST_SHAPE_KEYS || item->flags & (FLAG_SPREAD | FLAG_BY_REFERENCE)) return false;
        if (has_keys ? !key || (key->kind != NODE_STRING && key->kind != NODE_INTEGER) : key != NULL) return false;
    }
    return count;
}

static Type eval_shape(Flow *flow, const Node *array)
{
    static const char *const positions[MOST_SHAPE_KEYS] = {"0", "1", "2",  "3",  "4",  "5",  "6",  "7",
                                                           "8", "9", "10", "11", "12", "13", "14", "15"};
    uint32_t count = node_count(array->list.items), index = 0;
    ShapeKey *keys = arena_new_array(flow->check->arena, ShapeKey, count);
    Type *values = arena_new_array(flow->check->arena, Type, count);
    node_each (item, array->list.items) {
        keys[index].name = str_of(positions[index]);
        if (item->pair.key) constant_key(flow, item->pair.key, &keys[index].name);
        Value value = item->pair.value ? eval(flow, item->pair.value).value : value_unknown();
        values[index++] = value_has_type(&value) ? value.type : (Type){0};
    }
    return type_of_shape(flow->check->arena, keys, values, count);
}

Operand eval_shaped_array(Flow *flow, const Node *array)
{
    if (!has_shape(array)) return eval_array(flow, array);
    return (Operand){{eval_shape(flow, array), .values = VALUES_ORDINARY}, .is_exact = true};
}

Operand eval_array(Flow *flow, const Node *array)
{
    if (wants_shape(array) && has_shape(array)) return eval_shaped_array(flow, array);
    Operand operand = {value_computed(TYPE_ARRAY), .is_exact = true};
    operand.value.values = VALUE_EMPTY_ARRAY;
    node_each (item, array->list.items) {
        const Node *key = item->pair.key, *value = item->pair.value;
        if (key && key->kind != NODE_STRING) {
            Value key_value = eval(flow, key).value;
            check_array_key(flow, key, &key_value);
        }
        operand.value.values = item->flags & FLAG_SPREAD ? operand.value.values | VALUES_ORDINARY : VALUES_ORDINARY;
        if (!value || (value->kind >= NODE_NULL && value->kind <= NODE_STRING)) continue;
        if (item->flags & FLAG_BY_REFERENCE) {
            take_reference(flow, value);
        } else if (item->flags & FLAG_SPREAD) {
            eval_used(flow, item, value);
        } else {
            walk_expression(flow, value);
        }
    }
    return operand;
}

ValueSet values_of_constant(Flow *flow, Str key)
{
    return access_path_constant_bit(&flow->tracker.paths, access_path_root(&flow->tracker.paths, PATH_CONSTANT, key));
}

// Unpacking string keys, which an older PHP compiles and then throws on. Only keys that the file shows are found.
#include "base/map.h"
#include "base/scan.h"
#include "syntax/feature.h"

// Constants may name one another in a circle, and each may be unpacked any number of times.
enum { MOST_STEPS = 256 };

typedef struct {
    Tree *tree;
    bool has_listed_constants;
    Map constants; // by the class's offset and the name, to the value
} UnpackingCheck;

static Str constant_key(const UnpackingCheck *check, const Node *class_like, Str name)
{
    return str_format(check->tree->arena, "%u %.*s", class_like ? class_like->span.end : 0, STR_ARG(name));
}

static void list_constants(UnpackingCheck *check, const Node *class_like, const Node *members)
{
    // A second namespace may have a constant of the same name.
    unsigned namespaces = 0;
    node_each (member, members) namespaces += member->kind == NODE_NAMESPACE;
    node_each (member, namespaces <= 1 ? members : NULL) {
        node_each (item, member->kind == NODE_CONSTANTS ? member->group.items : NULL) {
            Str key = constant_key(check, class_like, tree_text(check->tree, item->named.name));
            map_put(check->tree->arena, &check->constants, key, item->named.value);
        }
    }
}

// The value of `NAME` or `self::NAME`, if the file declares it; or NULL.
static const Node *value_of_constant(UnpackingCheck *check, const Node *constant)
{
    const Tree *tree = check->tree;
    if (!check->has_listed_constants) {
        vec_each (site, &tree->sites[SITE_CLASS]) list_constants(check, *site, (*site)->class_like.members);
        list_constants(check, NULL, tree->root->list.items);
        check->has_listed_constants = true;
    }
    if (constant->kind == NODE_CONSTANT) {
        return map_get(&check->constants, constant_key(check, NULL, tree_text(tree, constant)));
    }
    if (node_relative_class(tree, constant->link.receiver) != RELATIVE_SELF) return NULL;
    const Node *class_like = constant;
    for (unsigned steps = 0; class_like->kind != NODE_CLASS; steps++, class_like = class_like->parent) {
        if (!class_like->parent || steps == MOST_STEPS) return NULL;
    }
    return map_get(&check->constants, constant_key(check, class_like, tree_text(tree, constant->link.member)));
}

static bool is_part_of_number(Str text)
{
    for (size_t i = 0; i < text.length; i++) {
        if (!is_digit(text.bytes[i]) && text.bytes[i] != '-') return false;
    }
    return true;
}

// Whether the value is certainly a string with more than digits in it. PHP turns a key such as '5' into an integer.
static bool holds_word(UnpackingCheck *check, const Node *node, unsigned *steps_left)
{
    if (!node || !*steps_left) return false;
    --*steps_left;
    const Tree *tree = check->tree;
    node = node_inside_parens(node);
    switch (node->kind) {
    case NODE_STRING: return !is_part_of_number(tree_string_value(tree, node));
    case NODE_INTERPOLATED:
        node_each (part, node->list.items) {
            Str text = tree_text(tree, part);
            if (part->kind != NODE_EMBED && is_word_byte(text.bytes[0]) && !is_digit(text.bytes[0])) return true;
        }
        return false;
    case NODE_BINARY:
        return node->op == TOKEN_DOT &&
               (holds_word(check, node->binary.right, steps_left) || holds_word(check, node->binary.left, steps_left));
    case NODE_CLASS_CONSTANT:
        return str_is_folded(tree_text(tree, node->link.member), "class") ||
               holds_word(check, value_of_constant(check, node), steps_left);
    case NODE_CONSTANT: return holds_word(check, value_of_constant(check, node), steps_left);
    default: return false;
    }
}

static bool is_string_key(UnpackingCheck *check, const Node *key, unsigned *steps_left)
{
    bool is_empty = key->kind == NODE_NULL || (key->kind == NODE_STRING && !tree_string_value(check->tree, key).length);
    return is_empty || holds_word(check, key, steps_left);
}

static bool calls_compact(const Tree *tree, const Node *call)
{
    const Node *argument = call->link.call->list.items;
    Str name = name_without_root(tree_text(tree, call->link.receiver));
    return str_is_folded(name, "compact") && argument && argument->named.value->kind == NODE_STRING;
}

static bool has_string_key(UnpackingCheck *check, const Node *value, unsigned *steps_left)
{
    if (!value || !*steps_left) return false;
    --*steps_left;
    value = node_inside_parens(value);
    switch (value->kind) {
    case NODE_ARRAY:
        for (const Node *item = value->list.items; item && *steps_left; item = item->next) {
            --*steps_left;
            if (item->pair.key && is_string_key(check, item->pair.key, steps_left)) return true;
        }
        return false;
    case NODE_CONSTANT:
    case NODE_CLASS_CONSTANT: return has_string_key(check, value_of_constant(check, value), steps_left);
    case NODE_CALL: return calls_compact(check->tree, value);
    case NODE_BINARY:
        return value->op == TOKEN_PLUS && (has_string_key(check, value->binary.right, steps_left) ||
                                           has_string_key(check, value->binary.left, steps_left));
    case NODE_COALESCE: return has_string_key(check, value->binary.right, steps_left);
    case NODE_TERNARY:
        return has_string_key(check, value->ternary.then, steps_left) ||
               has_string_key(check, value->ternary.otherwise, steps_left);
    default: return false;
    }
}

void require_unpacking_features(Tree *tree)
{
    UnpackingCheck check = {.tree = tree};
    vec_each (site, &tree->sites[SITE_SPREAD]) {
        const Node *spread = *site;
        bool is_argument = spread->kind == NODE_ARGUMENT;
        Feature feature = is_argument ? FEATURE_STRING_KEYS_IN_CALL : FEATURE_STRING_KEYS_IN_ARRAY;
        if (tree->dialect.target >= feature_since(feature)) continue;
        unsigned steps_left = MOST_STEPS;
        if (!has_string_key(&check, is_argument ? spread->named.value : spread->pair.value, &steps_left)) continue;
        require_feature_to_run(tree, feature, spread->span)->help =
            is_argument ? "pass the arguments by position" : "use array_merge()";
    }
}

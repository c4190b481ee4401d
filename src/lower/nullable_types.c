#include "lower/nullable_types.h"

#include "lower/features.h"

static bool is_null_type(const Tree *tree, const Node *type)
{
    return type->kind == NODE_NAME && str_is_folded(tree_text(tree, type), "null");
}

const Node *nullable_type_base(const Tree *tree, const Node *type)
{
    if (type && type->kind == NODE_NULLABLE_TYPE) return type->unary.operand;
    if (!type || type->kind != NODE_UNION_TYPE || type->list.items->next->next) return NULL;
    const Node *first = type->list.items, *second = first->next;
    if (is_null_type(tree, first)) return second;
    return is_null_type(tree, second) ? first : NULL;
}

void nullable_type_respell(Lowering *lowering, const Node *type, Str prefix)
{
    const Node *base = nullable_type_base(lowering->tree, type);
    lowering_replace(lowering, (Span){type->span.start, base->span.start}, prefix);
    lowering_replace(lowering, (Span){base->span.end, type->span.end}, STR(""));
}

// int|null  =>  ?int
static void lower_union(Lowering *lowering, const Node *type)
{
    if (nullable_type_base(lowering->tree, type) && type->kind == NODE_UNION_TYPE) {
        nullable_type_respell(lowering, type, STR("?"));
    }
}

static void lower_signature(Lowering *lowering, const Node *function)
{
    if (lowering->target == PHP_7_0) {
        emulate_nullable_types(lowering, function);
        return;
    }
    node_each (parameter, function->function.parameters) lower_union(lowering, parameter->parameter.type);
    lower_union(lowering, function->function.return_type);
}

void lower_nullable_types(Lowering *lowering)
{
    if (lowering->target >= PHP_8_0) return;
    vec_each (function, &lowering->tree->sites[SITE_FUNCTION]) lower_signature(lowering, *function);
    vec_each (class_like, &lowering->tree->sites[SITE_CLASS]) {
        node_each (member, (*class_like)->class_like.members) {
            if (member->kind == NODE_PROPERTIES) lower_union(lowering, member->group.type);
        }
    }
}

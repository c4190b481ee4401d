// References. A variable that other code can reach keeps what is assigned to it only until such code may have run.
#include "check/flow/walk.h"

void share_variable(Flow *flow, Place *place)
{
    vec_each (shared, &flow->shared) {
        if (*shared == place) return;
    }
    place->is_shared = true;
    if (flow->shared.count < MOST_SHARED_VARIABLES) {
        vec_push(flow->tracker.arena, &flow->shared, place);
    } else {
        place->is_untracked = true;
    }
}

void disturb_shared(Flow *flow, const Place *spared)
{
    vec_each (shared, &flow->shared) {
        const Value *fact = *shared == spared ? NULL : state_fact(&flow->state, *shared);
        if (!fact || (fact->shades == SHADES_UNKNOWN && !(fact->type.kinds & TYPE_ARRAY))) continue;
        // A null that is declared outlasts a call, but not a write through another name.
        if (!spared && value_may_be_null(fact) && !value_has_literal_null(fact) && !value_is_null(fact)) continue;
        Value blurred = value_blurred(*fact);
        if (!value_equal(&blurred, fact)) state_refine(&flow->tracker, &flow->state, *shared, blurred);
    }
}

Operand take_reference(Flow *flow, const Node *node)
{
    Operand operand = observe(flow, node, FETCH_WRITE);
    settle(flow, &operand);
    Place *place = operand.place;
    if (place && place->kind == PLACE_VARIABLE) {
        share_variable(flow, place);
        state_assign(&flow->tracker, &flow->state, place, value_blurred(operand.value));
    } else if (place && (place->kind == PLACE_PROPERTY || place->kind == PLACE_ELEMENT)) {
        place->is_untracked = true;
    }
    operand.value.is_proven = false;
    return operand;
}

// The variable's own place, no longer tied to any other name.
static Place *unbind(Flow *flow, const Node *variable)
{
    Place *place = place_root(&flow->tracker.places, PLACE_VARIABLE, tree_variable_name(flow->check->tree, variable));
    if (flow->scope.is_closure) return place;
    // This may be on one branch only, so the two may still be one.
    if (place->alias) {
        place->alias->is_untracked = place->is_untracked = true;
        place->alias = NULL;
    }
    place->is_untracked |= place->is_aliased;
    return place;
}

void bind_variable(Flow *flow, const Node *variable, Value value)
{
    Place *place = unbind(flow, variable);
    share_variable(flow, place);
    Str name = tree_variable_name(flow->check->tree, variable);
    vec_each (tag, &flow->inline_vars) {
        if (str_equal(tag->variable, name))
            value = declared_value(flow, tag->declared, ORIGIN_DOC, name, variable->span);
    }
    state_assign(&flow->tracker, &flow->state, place, value);
}

void release_variable(Flow *flow, const Node *variable)
{
    state_assign(&flow->tracker, &flow->state, unbind(flow, variable), value_undefined());
}

// `$b = &$a;` directly in a function's body, where `$b` is new, makes the two names one variable.
static bool makes_alias(Flow *flow, const Node *node)
{
    const Node *target = node->assign.target, *source = node->assign.value, *statement = node->parent;
    if (target->kind != NODE_VARIABLE || source->kind != NODE_VARIABLE) return false;
    if (!flow->scope.function || flow->scope.is_closure || statement->kind != NODE_EXPRESSION_STATEMENT) return false;
    if (statement->parent != flow->scope.function->function.body) return false;
    Place *name = place_root(&flow->tracker.places, PLACE_VARIABLE, tree_variable_name(flow->check->tree, target));
    Place *original = variable_place(flow, source);
    if (name->slot || name->alias || name->is_aliased || name == original) return false;
    name->alias = original;
    original->is_aliased = true;
    original->last_use = UINT32_MAX;
    return true;
}

Operand evaluate_reference_assignment(Flow *flow, const Node *node)
{
    const Node *target = node->assign.target;
    if (makes_alias(flow, node)) return evaluate(flow, node->assign.value);
    Operand source = take_reference(flow, node->assign.value);
    if (target->kind == NODE_VARIABLE) {
        bind_variable(flow, target, source.value);
        return operand_of(source.value);
    }
    Operand bound = observe(flow, target, FETCH_WRITE);
    if (bound.place) bound.place->is_untracked = true;
    return (Operand){.value = value_silenced(source.value), .other = bound.other};
}

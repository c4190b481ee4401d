// Closures and arrow functions. Each is walked where it stands, with what it captures there.
#include "check/flow/walk.h"

// A closure runs later, when a member that is null now may have been set.
static void forget_null_members(Flow *flow, const Place *root)
{
    vec_each (member, &root->dependents) {
        const Value *fact = state_fact(&flow->state, *member);
        if (fact && !(fact->shades & SHADES_TRUTHY)) state_forget(&flow->tracker, &flow->state, *member);
    }
}

static void inherit(Flow *flow, const State *outer, Place *place)
{
    const Value *value = state_fact(outer, place);
    state_refine(&flow->tracker, &flow->state, place, value ? *value : value_unknown());
    vec_each (member, &place->dependents) {
        const Value *fact = state_fact(outer, *member);
        if (fact) state_refine(&flow->tracker, &flow->state, *member, *fact);
    }
}

static void capture(Flow *flow, const Node *closure, State *outer)
{
    flow->state = (State){.clauses = outer->clauses, .doubt = outer->doubt, .is_reached = outer->is_reached};
    inherit(flow, outer, flow->this_place);
    if (flow->within) inherit(flow, outer, flow->class_place);
    node_each (use, closure->function.uses) {
        Place *place = variable_place(flow, use);
        Value value = state_value(outer, place);
        offer_hover(flow, use, use, &value);
        if (use->flags & FLAG_BY_REFERENCE) {
            share_variable(flow, place);
            state_assign(&flow->tracker, outer, place, value_blurred(value));
            state_assign(&flow->tracker, &flow->state, place, value_blurred(value));
        } else {
            inherit(flow, outer, place);
        }
    }
}

// Closure::bind($closure, ...), $closure->bindTo(...) and $closure->call(...) give it another $this.
static bool is_rebound(const Flow *flow, const Node *closure)
{
    const Node *user = node_with_parens(closure)->parent;
    if (user->kind == NODE_ARGUMENT) user = user->parent->parent;
    if (user->kind != NODE_STATIC_CALL && user->kind != NODE_METHOD_CALL) return false;
    Str name = tree_text(flow->check->tree, user->link.member);
    if (user->kind == NODE_STATIC_CALL) return str_is_folded(name, "bind") || str_is_folded(name, "macro");
    return span_contains(user->link.receiver->span, closure->span) &&
           (str_is_folded(name, "bindTo") || str_is_folded(name, "call"));
}

// Called at the end of the closure's body.
static Closure summarize(Flow *flow, const Node *closure)
{
    node_each (use, flow->state.is_reached ? closure->function.uses : NULL) {
        Place *place = variable_place(flow, use);
        Value left = state_value(&flow->state, place);
        if (use->flags & FLAG_BY_REFERENCE && value_may_be_null(&left))
            return (Closure){flow->scope.callee, place, left};
    }
    return (Closure){.callee = flow->scope.callee};
}

Operand evaluate_closure(Flow *flow, const Node *closure)
{
    State outer = flow->state;
    Scope outer_scope = flow->scope;
    InlineVars outer_vars = flow->inline_vars;
    const Callee *callee = resolve_function_node(flow->resolver, closure, flow->within, outer_scope.callee);
    if (closure->kind == NODE_CLOSURE) capture(flow, closure, &outer);
    forget_null_members(flow, flow->this_place);
    if (is_rebound(flow, closure)) state_assign(&flow->tracker, &flow->state, flow->this_place, value_unknown());
    flow->scope.is_closure = true;
    Value returned = walk_body(flow, closure, callee);

    Closure summary = summarize(flow, closure);
    Type result = flow->scope.result.type;
    if (!result.kinds && value_has_type(&returned) && !(closure->flags & FLAG_GENERATOR)) result = returned.type;
    result.flags &= (uint16_t)~TYPE_PROVEN;
    flow->state = outer;
    flow->scope = outer_scope;
    flow->inline_vars = outer_vars;

    Value value = value_of(type_of_closure(flow->check->arena, result));
    value.is_proven = true;
    // Not in a loop, where each pass would give it a new number.
    const Node *parent = node_with_parens(closure)->parent;
    if (!flow->loop_depth && flow->closures.count < UINT16_MAX && parent->kind != NODE_ARGUMENT) {
        vec_push(flow->tracker.arena, &flow->closures, summary);
        value.closure = (uint16_t)flow->closures.count;
    }
    return operand_of(value);
}

// Closures and arrow functions. Each is walked where it stands, with what it captures there.
#include "check/flow/expressions/expressions.h"
#include "check/flow/functions.h"
#include "check/flow/statements/liveness.h"
#include "check/flow/summary/collector.h"

// A closure runs later, when a member that is null now may have been set.
static void forget_null_members(Flow *flow, const AccessPath *root)
{
    vec_each (member, &root->dependents) {
        const Value *fact = state_fact(&flow->state, *member);
        if (fact && !(fact->values & VALUES_TRUTHY)) state_forget(&flow->tracker, &flow->state, *member);
    }
}

static void inherit(Flow *flow, const State *outer, AccessPath *path)
{
    const Value *value = state_fact(outer, path);
    state_refine(&flow->tracker, &flow->state, path, value ? *value : value_unknown());
    vec_each (member, &path->dependents) {
        const Value *fact = state_fact(outer, *member);
        if (fact) state_refine(&flow->tracker, &flow->state, *member, *fact);
    }
}

static void capture(Flow *flow, const Node *closure, State *outer)
{
    flow->state = (State){
        .clauses = outer->clauses, .assumptions_broken = outer->assumptions_broken, .is_reached = outer->is_reached};
    inherit(flow, outer, flow->this_path);
    if (flow->within) inherit(flow, outer, flow->class_path);
    node_each (use, closure->function.uses) {
        AccessPath *path = variable_path(flow, use);
        if (flow->loop && flow->tracker.is_precise) note_read_in_loop(flow, path, use, FETCH_READ);
        Value value = state_value(outer, path);
        offer_hover(flow, use, use, &value);
        if (use->flags & FLAG_BY_REFERENCE) {
            share_variable(flow, path);
            Value widened = value_widened(value);
            state_assign(&flow->tracker, outer, path, &widened);
            state_assign(&flow->tracker, &flow->state, path, &widened);
        } else {
            inherit(flow, outer, path);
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
static Closure effects_of(Flow *flow, const Node *closure)
{
    node_each (use, flow->state.is_reached ? closure->function.uses : NULL) {
        AccessPath *path = variable_path(flow, use);
        Value left = state_value(&flow->state, path);
        if (use->flags & FLAG_BY_REFERENCE && value_may_be_null(&left))
            return (Closure){flow->frame.callee, path, .left = left};
    }
    return (Closure){.callee = flow->frame.callee};
}

// None is kept in a loop, where each pass would give it a new number.
bool can_keep_closure(const Flow *flow, const Node *node)
{
    return !flow->loop_depth && flow->closures.count < MOST_CLOSURES &&
           node_with_parens(node)->parent->kind != NODE_ARGUMENT;
}

Operand eval_closure(Flow *flow, const Node *closure)
{
    State outer = flow->state;
    Frame outer_scope = flow->frame;
    InlineVars outer_vars = flow->inline_vars;
    const Callee *callee = resolve_function_node(flow->resolver, closure, flow->within, outer_scope.callee);
    if (closure->kind == NODE_CLOSURE) capture(flow, closure, &outer);
    forget_null_members(flow, flow->this_path);
    if (is_rebound(flow, closure)) state_assign(&flow->tracker, &flow->state, flow->this_path, &UNKNOWN_VALUE);
    flow->frame.is_closure = true;
    // Only a closure that is kept can be called where its uses matter. One collector serves at a time.
    bool is_kept = can_keep_closure(flow, closure);
    Collector collector = {.closure = closure};
    bool is_symbolic = is_kept && !flow->collector;
    if (is_symbolic) flow->collector = &collector;
    walk_body(flow, closure, callee, is_symbolic);

    Closure summary = effects_of(flow, closure);
    summary.summary = (Summary){.uses = collector.uses.items,
                                .use_count = (uint8_t)collector.uses.count,
                                .parameter_count = (uint8_t)collector.parameter_count};
    if (is_symbolic && flow->tracker.is_precise && !outer.assumptions_broken && !(closure->flags & FLAG_GENERATOR)) {
        export_exits(flow, flow->tracker.arena, &summary.summary);
    }
    if (is_symbolic) flow->collector = NULL;
    Value returned = flow->frame.returned;
    bool gives_result = returned.values && !(closure->flags & FLAG_GENERATOR);
    summary.result =
        gives_result ? (Value){returned.type, returned.origin, .values = returned.values} : value_unknown();
    Type result = flow->frame.result.type;
    // A callback that returns nothing is not meant to give a value.
    if (!result.kinds && value_has_type(&summary.result) && !value_is_null(&summary.result))
        result = summary.result.type;
    flow->state = outer;
    flow->frame = outer_scope;
    flow->inline_vars = outer_vars;

    Value value = value_of(type_of_closure(flow->check->arena, result));
    if (is_kept) {
        vec_push(flow->tracker.arena, &flow->closures, summary);
        value.closure = flow->closures.count;
    }
    return operand_of(value);
}

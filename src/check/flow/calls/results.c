// What a callee is declared to give, and what its bodies add to that.
#include "check/flow/calls/calls.h"

// Whether nothing in the function comes after this call.
static bool is_last_step(const Node *call)
{
    const Node *node = call->parent;
    if (node->kind != NODE_EXPRESSION_STATEMENT) return false;
    for (; node && !node_is_function(node); node = node->parent) {
        bool is_alternative = node->kind == NODE_BRANCH || node->kind == NODE_CATCH;
        if (node->next && !is_alternative) return false;
    }
    return node;
}

static bool ends_branch_of_own_class(const Flow *flow, const Call *call)
{
    const Node *statement = call->node->parent;
    if (!flow->within || statement->kind != NODE_EXPRESSION_STATEMENT || statement->next) return false;
    if (call->receiver->path != flow->this_path && call->receiver->path != flow->class_path) return false;
    const Node *branch = statement->parent->kind == NODE_BLOCK ? statement->parent->parent : statement->parent;
    return branch->kind == NODE_BRANCH && !branch->next && branch == branch->parent->list.items;
}

static NEVER_INLINE Value result_with_null(Flow *flow, const Call *call, const Function *function, Declared declared)
{
    Span here = call->node->span;
    if (declared.native.kinds == TYPE_VOID && !(function->info_flags & FUNCTION_TENTATIVE)) {
        declared.hint = NULL;
        return (Value){type_of(TYPE_NULL),
                       declared_origin(flow, &declared, ORIGIN_RESULT, function->owner, function->name, here),
                       .values = VALUE_NULL};
    }
    // `string|void` is how a doc comment says that some paths end with no value, and so give null.
    if (declared.type.kinds & TYPE_VOID && declared.type.kinds & ~(TYPE_VOID | TYPE_NULL)) {
        declared.type.kinds = (uint16_t)((declared.type.kinds & ~TYPE_VOID) | TYPE_NULL);
    }
    return member_value_of(flow, &declared, ORIGIN_RESULT, function->owner, function->name, here);
}

// Gives whether it returns.
static bool result_of_one(Flow *flow, const Call *call, const Callee *callee, Value *value)
{
    Declared room;
    const Declared *declared = callee_result_in(flow->resolver, callee, &call->arguments, &room);
    if (UNLIKELY(declared->type.kinds == TYPE_NEVER)) {
        *value = value_undefined();
        return false;
    }
    if ((declared->type.kinds | declared->native.kinds) & (TYPE_NULL | TYPE_VOID)) {
        *value = result_with_null(flow, call, callee->function, *declared);
    } else {
        *value = value_of(declared->type);
    }
    return true;
}

// A function may well end with a call that throws, and so may a guard with a method of an absent parent. A summary
// holds for every caller, so it makes no such guess.
static void note_unseen_call(Flow *flow, const Call *call)
{
    flow->last_unseen_call = call->node;
    if (flow->tracker.is_summary) return;
    if (ends_branch_of_own_class(flow, call) || (flow->frame.result.type.kinds && is_last_step(call->node))) {
        state_break_assumptions(&flow->state, 1);
    }
}

void declared_result(Flow *flow, Call *call, Value *value)
{
    const Callee *callee = call->callee;
    if (!callee) {
        note_unseen_call(flow, call);
        *value = UNKNOWN_VALUE;
        return;
    }
    bool returns = result_of_one(flow, call, callee, value);
    for (const Callee *other = callee->next; UNLIKELY(other); other = other->next) {
        Value more;
        returns |= result_of_one(flow, call, other, &more);
        *value = value_join(flow->check->arena, value, &more);
    }
    if (UNLIKELY(!returns)) {
        bool is_certain = !callee->next && callee->function->result.native.kinds == TYPE_NEVER;
        if (is_certain) flow->state = (State){0};
        state_break_assumptions(&flow->state, COST_OF_RETURNING);
    }
    if (callee->function->info_flags & FUNCTION_BUILTIN && builtin_model(callee)->result)
        *value = refine_builtin_result(flow, call, *value);
}

static Value with_inferred_null(Flow *flow, const Call *call, Value value, const Origin *null)
{
    const Function *function = call->callee->function;
    if (null->cause) return value_with_null(flow, value, *null);
    return value_with_null(flow, value,
                           (Origin){ORIGIN_RESULT, true, .span = function->span, function->path, function->name,
                                    function->owner, .behind = null});
}

Value result_by_bodies(Flow *flow, const Call *call, Value declared, const CallEnd *end)
{
    Value inferred = end->result;
    const Function *function = call->callee->function;
    if (function->info_flags & FUNCTION_STUBBED || value_is_null(&declared)) return declared;
    if (!value_may_be_null(&declared)) {
        if (!declared.type.kinds)
            return inferred.origin ? with_inferred_null(flow, call, inferred, inferred.origin) : inferred;
        // The doc comment is wrong.
        bool is_belied = inferred.origin && !inferred.origin->cause &&
                         origin_source(inferred.origin)->kind <= ORIGIN_NO_VALUE && !inferred.origin->behind &&
                         !function->result.native.kinds && function->body.flags & BODY_RETURNS_NULL;
        return is_belied ? with_inferred_null(flow, call, declared, inferred.origin) : declared;
    }
    if (inferred.origin && inferred.origin->cause && !end->has_own_unknown_null) {
        declared.origin = inferred.origin;
    } else if (inferred.origin) {
        Origin origin = *declared.origin;
        origin.behind = inferred.origin->cause ? NULL : inferred.origin;
        declared.origin = new_origin(flow, origin);
    } else if (!end->has_own_unknown_null) {
        declared = value_narrowed(declared, VALUES_NOT_NULL);
        declared.values |= inferred.values & VALUE_POSSIBLE_NULL;
        declared.null_arguments = inferred.null_arguments;
    }
    return declared;
}

// Which calls are worth a summary. Each summary costs a walk, and asks for more, so asking for all would read the whole
// program several times. The quick walk asks only for what can add a finding, and the others also for what can drop
// one.
#include "check/flow/calls/calls.h"
#include "check/flow/narrowing/narrowing.h"

// A body this short may only hand on to one that throws.
enum { LONGEST_WRAPPER = 400 };

// Whether a null, or a class, in the expression's value can lead to anything.
static bool value_is_followed(const Flow *flow, const Node *node)
{
    const Node *parent = node_with_parens(node)->parent;
    switch (parent->kind) {
    case NODE_EXPRESSION_STATEMENT:
    case NODE_ECHO:
    case NODE_PRINT:
    case NODE_EMBED:
    case NODE_BRANCH:
    case NODE_WHILE:
    case NODE_EMPTY:
    case NODE_INSTANCEOF: return false;
    case NODE_UNARY: return parent->op == TOKEN_AT;
    case NODE_CAST: return parent->flags & FLAG_NULLSAFE;
    case NODE_BINARY: return parent->op == TOKEN_PLUS || parent->op == TOKEN_PIPE;
    case NODE_RETURN:
        return flow->tracker.is_summary || flow->frame.is_closure || type_refuses_null(flow->frame.result.type);
    default: return true;
    }
}

// Whether the body can show a null or a class that the declared result does not.
static bool may_add_to_result(const Function *function)
{
    Declared result = function->result;
    if (function->info_flags & FUNCTION_STUBBED || (result.native.kinds && result.native.kinds != TYPE_MIXED))
        return false;
    if (!type_refuses_null(result.type)) return !(result.type.kinds & TYPE_NULL);
    return function->body.flags & BODY_RETURNS_NULL;
}

static bool declares_null(const Parameter *parameter)
{
    return parameter->declared.type.kinds & TYPE_NULL || parameter->default_kinds == TYPE_NULL;
}

static bool may_throw_or_exit(const Body *body)
{
    return !(body->flags & BODY_READ) || body->flags & BODY_MAY_STOP ||
           body->span.end - body->span.start <= LONGEST_WRAPPER;
}

static bool may_write_properties(const Body *body)
{
    return !(body->flags & BODY_READ) || body->write_count || body->own_call_count;
}

static Need need_of_argument(const Flow *flow, const Call *call, uint32_t position)
{
    const Value *value = &call->operands[position].value;
    const Body *body = &call->callee->function->body;
    const Parameter *parameter = call_parameter(call, position);
    if (!parameter) return NEED_NOTHING;
    if (!value_needs_guard(value)) return parameter->flags & FLAG_BY_REFERENCE ? NEED_EXITS : NEED_NOTHING;
    if (flow->follows_uses && !declares_null(parameter)) return NEED_USES;
    // A setter stores it, and a guard throws on it.
    bool is_statement = call->node->parent->kind == NODE_EXPRESSION_STATEMENT;
    if (parameter->flags & FLAG_BY_REFERENCE || (is_statement && body->write_count && call->receiver.path))
        return NEED_EXITS;
    if (flow->tracker.is_precise &&
        (value_may_be_null(value) || is_condition(call->node) || (is_statement && may_throw_or_exit(body)))) {
        return NEED_EXITS;
    }
    return flow->tracker.is_summary || !value->origin || !origin_is_written(value->origin) ? NEED_NOTHING
                                                                                           : NEED_OWN_USES;
}

// Leaving out an argument whose default is null passes null too.
static bool leaves_out_null(const Call *call)
{
    const Function *function = call->callee->function;
    bool has_names = call->arguments.count && call->arguments.items[call->arguments.count - 1].name.length;
    for (uint32_t i = has_names ? 0 : call->arguments.count; i < function->parameter_count; i++) {
        if (function->parameters[i].default_kinds == TYPE_NULL) return function->body.flags & BODY_READ;
    }
    return false;
}

static bool may_drop_null(const Flow *flow, const Call *call, bool is_followed)
{
    const Function *function = call->callee->function;
    const Body *body = &function->body;
    const Node *parent = call->node->parent;
    if (is_followed && function->result.type.kinds & (TYPE_NULL | TYPE_OPEN)) return true;
    bool is_statement = parent->kind == NODE_EXPRESSION_STATEMENT;
    if (is_statement && !parent->next && !(body->flags & BODY_RETURNS_VALUE) && may_throw_or_exit(body)) return true;
    // What remains is what the call says of members, which a summary keeps only of its own object.
    if (flow->tracker.is_summary && (flow->depth < DEPTH_FOR_CLASSES || !acts_on_own_class(flow, call))) {
        return is_statement && body->write_count && call->receiver.path &&
               body->span.end - body->span.start <= LONGEST_WRAPPER;
    }
    if (!call->receiver.path && call->arguments.count == 0) return false;
    if (!is_followed && !is_statement) return true;
    return (call->receiver.path && may_write_properties(body)) || body->flags & BODY_MAY_STOP;
}

Need need_of_call(const Flow *flow, const Call *call)
{
    const Function *function = call->callee->function;
    if (function->info_flags & (FUNCTION_BUILTIN | FUNCTION_VIRTUAL) || flow->depth == DEPTH_NONE) return NEED_NOTHING;
    Need need = NEED_NOTHING;
    for (uint32_t i = 0; i < call->arguments.count; i++) {
        Need one = need_of_argument(flow, call, i);
        if (one > need) need = one;
    }
    if (need >= NEED_EXITS) return need;
    bool is_followed = call->node->kind != NODE_NEW && value_is_followed(flow, call->node);
    if (is_followed && may_add_to_result(function)) return NEED_EXITS;
    if (flow->tracker.is_precise && may_drop_null(flow, call, is_followed)) return NEED_EXITS;
    return need || (!flow->tracker.is_summary && leaves_out_null(call)) ? NEED_OWN_USES : NEED_NOTHING;
}

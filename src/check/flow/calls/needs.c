// Which calls are worth a summary. Each summary costs a walk, and asks for more, so asking for all would read the whole
// program several times. The quick walk asks only for what can add a finding, and the others also for what can drop
// one.
#include "check/flow/calls/calls.h"
#include "check/flow/narrowing/narrowing.h"

// A body this short is cheap to walk, and may only hand on to another.
enum { LONGEST_WRAPPER = 600 };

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

static bool is_short(const Body *body)
{
    return body->span.end - body->span.start <= LONGEST_WRAPPER;
}

static bool may_throw_or_exit(const Body *body)
{
    return !(body->flags & BODY_READ) || body->flags & BODY_MAY_STOP || is_short(body);
}

static bool may_leave_null_in(const Body *body, const Parameter *parameter)
{
    return parameter->flags & FLAG_BY_REFERENCE &&
           (!(body->flags & BODY_READ) || body->flags & BODY_NULLS_REFERENCE || is_short(body));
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
    if (!value_needs_guard(value)) return may_leave_null_in(body, parameter) ? NEED_EXITS : NEED_NOTHING;
    if (flow->follows_uses && !declares_null(parameter)) return NEED_USES;
    // A setter stores it, and a guard throws on it.
    bool is_statement = call->node->parent->kind == NODE_EXPRESSION_STATEMENT;
    bool is_worth_it = value_may_be_null(value) || is_short(body);
    if (may_leave_null_in(body, parameter) ||
        (is_statement && is_worth_it && body->write_count && call->receiver->path))
        return NEED_EXITS;
    bool may_tell =
        is_statement ? is_worth_it && may_throw_or_exit(body) : value_may_be_null(value) || is_condition(call->node);
    if (flow->tracker.is_precise && may_tell) return NEED_EXITS;
    return !flow->tracker.is_summary && is_written_by_caller(value) ? NEED_OWN_USES : NEED_NOTHING;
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

bool may_be_tested(const Call *call)
{
    const Node *parent = call->node->parent;
    if (parent->kind != NODE_ASSIGN) return is_comparison(parent);
    // Keeping both outcomes of an assigned result takes a clause, which pays only if an argument may be null.
    for (uint32_t i = 0; i < call->arguments.count && parent->assign.target->kind == NODE_VARIABLE; i++) {
        if (call->operands[i].path && value_may_be_null(&call->operands[i].value)) return true;
    }
    return false;
}

static bool gives_truth(const Call *call)
{
    const Node *parent = call->node->parent;
    // `$list->count() > 0`
    if (is_comparison(parent) && parent->binary.right->kind == NODE_INTEGER && !call->arguments.count) return true;
    return is_condition(call->node) || (type_is_within(call->callee->function->result.type, TYPE_BOOL) &&
                                        parent->kind != NODE_EXPRESSION_STATEMENT);
}

// Whether a constructor gets a value for a parameter that may be null, and so may leave a property that is not.
static bool fills_nullable(const Call *call)
{
    for (uint32_t i = 0; i < call->arguments.count; i++) {
        const Parameter *parameter = call_parameter(call, i);
        if (parameter && declares_null(parameter)) return true;
    }
    return false;
}

// Whether the call can tell the walk something of a member: as a test of it, or by filling it.
static bool may_tell_of_members(const Flow *flow, const Call *call, bool is_followed)
{
    const Body *body = &call->callee->function->body;
    bool is_statement = call->node->parent->kind == NODE_EXPRESSION_STATEMENT;
    // A summary keeps facts only of its own object, and one of limited depth is mostly asked what it stores.
    if (flow->tracker.is_summary && (flow->depth < DEPTH_FOR_CLASSES || !acts_on_own_class(flow, call))) {
        return call->receiver->path && is_short(body) &&
               (is_statement ? body->write_count : flow->depth == DEPTH_FULL && gives_truth(call));
    }
    if (gives_truth(call)) return call->receiver->path || call->arguments.count;
    if (!call->receiver->path) return false;
    if (call->node->kind == NODE_NEW) return fills_nullable(call);
    if (is_statement) return may_write_properties(body) || body->flags & BODY_MAY_STOP;
    // A lazy getter fills a property, and a strict one tests it.
    return is_followed && is_short(body) &&
           (body->write_count || body->flags & BODY_MAY_STOP || !(body->flags & BODY_READ));
}

static bool may_drop_null(const Flow *flow, const Call *call, bool is_followed)
{
    const Function *function = call->callee->function;
    const Body *body = &function->body;
    const Node *parent = call->node->parent;
    if (is_followed && function->result.type.kinds & (TYPE_NULL | TYPE_OPEN)) return true;
    bool is_last = parent->kind == NODE_EXPRESSION_STATEMENT && (!parent->next || body->flags & BODY_MAY_STOP);
    // `$a or fail()` and `$a ?? fail()` end a branch too.
    is_last |= (is_logical(parent) || parent->kind == NODE_COALESCE) && parent->binary.right == call->node &&
               (body->flags & BODY_READ || parent->parent->kind == NODE_EXPRESSION_STATEMENT);
    return (is_last && !(body->flags & BODY_RETURNS_VALUE) && may_throw_or_exit(body)) ||
           may_tell_of_members(flow, call, is_followed);
}

Need need_of_call(const Flow *flow, const Call *call)
{
    const Function *function = call->callee->function;
    if (function->info_flags & (FUNCTION_BUILTIN | FUNCTION_VIRTUAL) || flow->depth == DEPTH_NONE) return NEED_NOTHING;
    Need need = NEED_NOTHING;
    for (uint32_t i = 0; !call->is_plain && i < call->arguments.count; i++) {
        Need one = need_of_argument(flow, call, i);
        if (one > need) need = one;
    }
    if (need >= NEED_EXITS) return need;
    bool is_followed = call->node->kind != NODE_NEW && value_is_followed(flow, call->node);
    if (is_followed && may_add_to_result(function)) return NEED_EXITS;
    if (flow->tracker.is_precise && may_drop_null(flow, call, is_followed)) return NEED_EXITS;
    // A package has no findings to rank.
    if (flow->tracker.is_summary || (function->body.file && function->body.file->package)) return NEED_NOTHING;
    return need || leaves_out_null(call) ? NEED_OWN_USES : NEED_NOTHING;
}

// Which bodies a call may reach, and what their parameters get.
#include "check/flow/calls/calls.h"
#include "check/flow/expressions/expressions.h"
#include "check/flow/narrowing/narrowing.h"
#include "check/summary/keep.h"

static bool add_target(Call *call, const Function *function)
{
    if (function->flags & FLAG_ABSTRACT) return true;
    const IndexedFile *file = function->body.file;
    if (!file || file->stub_source || call->target_count == MOST_TARGETS) return false;
    for (uint32_t i = 0; i < call->target_count; i++) {
        const Body *known = &call->targets[i].function->body;
        if (known->file == function->body.file && known->number == function->body.number) return true;
    }
    call->targets[call->target_count++] = (Target){.function = function};
    return true;
}

static bool add_overrides(Flow *flow, Call *call, const Callee *callee)
{
    const Function *function = callee->function;
    if (!function->owner || function->flags & (FLAG_PRIVATE | FLAG_FINAL) || callee->receiver.flags & TYPE_EXACT ||
        call->node->kind == NODE_NEW) {
        return true;
    }
    const Class *receiver = resolve_class_of(flow->resolver, callee->receiver);
    const Classes *descendants = receiver ? descendants_of(flow->summariser, flow->resolver, receiver) : NULL;
    if (!descendants) return false;
    MemberKey key = member_key(function->name, true);
    vec_each (descendant, descendants) {
        const Function *override = members_find(&(*descendant)->methods, sizeof *override, key);
        if (override && !add_target(call, override)) return false;
    }
    return true;
}

static bool summarise_targets(Flow *flow, Call *call)
{
    for (const Callee *callee = call->callee; callee; callee = callee->next) {
        const Function *function = callee->function;
        if (function->info_flags & (FUNCTION_BUILTIN | FUNCTION_VIRTUAL)) return false;
        if (!call->targets) call->targets = arena_alloc(flow->tracker.arena, MOST_TARGETS * sizeof(Target));
        if (!add_target(call, function) || !add_overrides(flow, call, callee)) return false;
    }
    for (Target *target = call->targets; target < call->targets + call->target_count; target++) {
        // A generator's body runs only later.
        if (target->function->flags & FLAG_GENERATOR) return false;
        target->summary = summary_of(flow->summariser, target->function, flow->depth);
        if (!target->summary) return false;
    }
    return true;
}

bool find_targets(Flow *flow, Call *call)
{
    if (call->has_sought_targets || !call->callee) return call->target_count;
    call->has_sought_targets = true;
    if (call->closure) {
        Summary *summary = arena_alloc(flow->tracker.arena, sizeof *summary);
        *summary = flow->closures.items[call->closure - 1].summary;
        call->targets = arena_alloc(flow->tracker.arena, sizeof(Target));
        call->targets[call->target_count++] = (Target){call->callee->function, summary};
    } else if (flow->depth == DEPTH_NONE || !flow->state.is_reached || !summarise_targets(flow, call)) {
        call->target_count = 0;
    }
    flow->must_stop |= summariser_abandons(flow->summariser);
    return call->target_count;
}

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

static bool passes_null_or_reference(const Flow *flow, const Call *call)
{
    const Function *function = call->callee->function;
    for (uint32_t i = 0; i < call->arguments.count; i++) {
        if (value_needs_guard(&call->operands[i].value)) return true;
    }
    for (uint32_t i = 0; i < function->parameter_count; i++) {
        const Parameter *parameter = &function->parameters[i];
        if (i < call->arguments.count && parameter->flags & FLAG_BY_REFERENCE) return true;
        // Leaving out an argument whose default is null passes null too.
        if (i >= call->arguments.count && parameter->default_kinds == TYPE_NULL && !flow->tracker.is_summary)
            return true;
    }
    return false;
}

// The quick walk asks only for what can add a finding. The precise walk asks for what can drop one too, though for a
// summary it leaves out what hardly ever does, or all that the program calls would be read.
bool needs_targets(const Flow *flow, const Call *call)
{
    const Function *function = call->callee->function;
    if (function->info_flags & (FUNCTION_BUILTIN | FUNCTION_VIRTUAL)) return false;
    if (flow->tracker.is_precise && !flow->tracker.is_summary) return true;
    const Node *node = call->node;
    bool is_followed = node->kind != NODE_NEW && value_is_followed(flow, node);
    if ((is_followed && may_add_to_result(function)) || passes_null_or_reference(flow, call)) return true;
    if (!flow->tracker.is_summary) return false;
    if (is_followed)
        return function->result.type.kinds & TYPE_NULL || (acts_on_own_class(flow, call) && function->body.write_count);
    if (node->kind == NODE_NEW) return false;
    bool is_statement = node->parent->kind == NODE_EXPRESSION_STATEMENT;
    return acts_on_own_class(flow, call) || (is_statement && (!node->parent->next || function->body.write_count));
}

static BoundArgument default_argument(Flow *flow, const Target *target, const Parameter *parameter)
{
    Value value = value_unknown();
    if (target->summary->counts_arguments || !parameter->default_kinds) return (BoundArgument){value, .values = ~0u};
    if (parameter->default_kinds == TYPE_NULL) {
        value = null_from(
            flow, (Origin){ORIGIN_DEFAULT, true, .span = parameter->span, target->function->path, parameter->name});
    } else {
        value = value_computed(parameter->default_kinds);
    }
    return (BoundArgument){value, .values = value.values};
}

// A literal is known to be, or not to be, each of those that the callee compares with.
static ValueSet values_for_callee(const Flow *flow, const Summary *summary, const Node *node, const Value *value)
{
    Str text;
    if (!constant_key(flow, node, &text)) return values_anywhere(value->values);
    if (!text.length) return VALUE_EMPTY_STRING;
    if (text.bytes[0] == '0') return node->kind == NODE_INTEGER && text.length == 1 ? VALUE_ZERO : VALUES_NOT_NULL;
    for (uint32_t i = 0; i < summary->constant_count; i++) {
        if (str_equal(summary->constants[i], text)) return VALUE_FIRST_CONSTANT << i;
    }
    return VALUE_OTHER_TRUTHY;
}

void bind_arguments(Flow *flow, const Call *call, const Target *target, BoundArgument *bound)
{
    const Function *function = target->function;
    uint32_t count = target->summary->parameter_count;
    bool is_unpacked = false;
    for (uint32_t i = 0; i < count; i++) bound[i].values = 0;
    for (uint32_t i = 0; i < call->arguments.count; i++) {
        const CallArgument *argument = &call->arguments.items[i];
        is_unpacked |= argument->is_spread;
        const Parameter *parameter = argument->is_spread ? NULL : function_parameter(function, i, argument->name);
        if (!parameter || parameter - function->parameters >= count) continue;
        Operand *operand = &call->operands[i];
        ValueSet values = values_for_callee(flow, target->summary, call->nodes[i], &operand->value);
        bound[parameter - function->parameters] = (BoundArgument){operand->value, values, operand, call->nodes[i]};
    }
    for (uint32_t i = 0; i < count; i++) {
        if (bound[i].values) continue;
        bound[i] = is_unpacked ? (BoundArgument){value_unknown(), .values = ~0u}
                               : default_argument(flow, target, &function->parameters[i]);
    }
}

bool precondition_can_hold(Precondition precondition, const Summary *summary, const BoundArgument *bound)
{
    bool has_null = !precondition.one_null_of;
    for (uint32_t i = 0; i < summary->parameter_count; i++) {
        if (precondition.values && !(precondition.values[i] & bound[i].values)) return false;
        has_null |= precondition.one_null_of & 1u << i && bound[i].values & VALUES_NULL;
    }
    return has_null;
}

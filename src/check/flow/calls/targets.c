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

// Following these would read much of every package that the called one uses, for what declared types already say.
static bool leaves_package(const Flow *flow, const Class *receiver)
{
    const Package *here = resolver_package(flow->resolver);
    return here && (receiver->kind == CLASS_INTERFACE || !receiver->file || receiver->file->package != here);
}

static bool add_overrides(Flow *flow, Call *call, const Callee *callee)
{
    const Function *function = callee->function;
    if (!function->owner || function->flags & (FLAG_PRIVATE | FLAG_FINAL) || callee->receiver.flags & TYPE_EXACT ||
        call->node->kind == NODE_NEW) {
        return true;
    }
    const Class *receiver = resolve_class_of(flow->resolver, callee->receiver);
    if (!receiver || leaves_package(flow, receiver)) return false;
    const Classes *descendants = descendants_of(flow->summariser, flow->resolver, receiver);
    if (!descendants) return false;
    MemberKey key = member_key(function->name, true);
    vec_each (descendant, descendants) {
        const Function *override = members_find(&(*descendant)->methods, sizeof *override, key);
        if (override && !add_target(call, override)) return false;
    }
    return true;
}

static bool summarise_targets(Flow *flow, Call *call, SummaryDepth depth)
{
    for (const Callee *callee = call->callee; callee; callee = callee->next) {
        const Function *function = callee->function;
        if (function->info_flags & (FUNCTION_BUILTIN | FUNCTION_VIRTUAL)) return false;
        if (!call->targets) call->targets = arena_alloc(flow->tracker.arena, MOST_TARGETS * sizeof(Target));
        if (!add_target(call, function) || !add_overrides(flow, call, callee)) return false;
    }
    for (Target *target = call->targets; target < call->targets + call->target_count; target++) {
        target->summary = summary_of(flow->summariser, target->function, depth);
        if (!target->summary) return false;
    }
    return true;
}

bool find_targets(Flow *flow, Call *call, Need need)
{
    if (need <= call->need || !call->callee) return call->target_count;
    call->need = need;
    call->target_count = 0;
    SummaryDepth depth = need == NEED_USES && flow->depth == DEPTH_FULL ? DEPTH_FULL_USES
                         : need == NEED_OWN_USES                        ? DEPTH_OWN
                                                                        : flow->depth;
    if (call->closure) {
        Summary *summary = arena_alloc(flow->tracker.arena, sizeof *summary);
        *summary = flow->closures.items[call->closure - 1].summary;
        call->targets = arena_alloc(flow->tracker.arena, sizeof(Target));
        call->targets[call->target_count++] = (Target){call->callee->function, summary};
    } else if (flow->depth == DEPTH_NONE || !flow->state.is_reached || !summarise_targets(flow, call, depth)) {
        call->target_count = 0;
    }
    flow->must_stop |= summariser_abandons(flow->summariser);
    return call->target_count;
}

// A literal or an enum's case is known to be, or not to be, each of those that the callee compares with.
static ValueSet values_of_named(const Summary *summary, Str name, Str enum_name)
{
    for (uint32_t i = 0; i < summary->constant_count; i++) {
        const SummaryConstant *constant = &summary->constants[i];
        if (str_equal(constant->name, name) && str_equal_folded(constant->enum_name, enum_name))
            return VALUE_FIRST_CONSTANT << i;
    }
    return VALUE_OTHER_TRUTHY;
}

static ValueSet values_of_key(const Summary *summary, Str key, bool is_integer)
{
    if (!key.length) return VALUE_EMPTY_STRING;
    if (key.bytes[0] == '0' || str_starts_with(key, STR("-0")))
        return is_integer && key.length == 1 ? VALUE_ZERO : VALUES_NOT_NULL;
    return values_of_named(summary, key, STR(""));
}

static BoundArgument default_argument(Flow *flow, const Target *target, const Parameter *parameter)
{
    Value value = value_unknown();
    const ValueSet *defaults = target->summary->defaults;
    ValueSet constant = defaults ? defaults[parameter - target->function->parameters] : 0;
    if (constant && !target->summary->counts_arguments)
        return (BoundArgument){{.values = values_anywhere(constant)}, .values = constant};
    if (target->summary->counts_arguments || !parameter->default_kinds) return (BoundArgument){value, .values = ~0u};
    if (parameter->default_kinds == TYPE_NULL) {
        value = null_from(
            flow, (Origin){ORIGIN_DEFAULT, true, .span = parameter->span, target->function->path, parameter->name});
    } else {
        value = value_computed(parameter->default_kinds);
    }
    if (!parameter->default_key) return (BoundArgument){value, .values = value.values};
    ValueSet values = parameter->default_kinds == TYPE_ARRAY ? VALUE_EMPTY_ARRAY
                                                             : values_of_key(target->summary, *parameter->default_key,
                                                                             parameter->default_kinds == TYPE_INT);
    if (value.values & values) value.values &= values_anywhere(values);
    return (BoundArgument){value, .values = values};
}

static ValueSet values_for_callee(Flow *flow, const Summary *summary, const Node *node, const Value *value)
{
    Str text = tree_text(flow->check->tree, node);
    if (node->kind == NODE_CLASS_CONSTANT && is_constant(node) && summary->constant_count) {
        if (class_constant_key(flow, node, &text)) return values_of_key(summary, text, value->type.kinds == TYPE_INT);
        // Only the case itself has a proven type. A constant that is another name for a case does not.
        if (count_enum_cases(flow, value->type) && value->type.flags & TYPE_PROVEN)
            return values_of_named(summary, tree_text(flow->check->tree, node->link.member), value->type.parts->name);
    }
    if (!node_is_integer(node) && !constant_key(flow, node, &text)) return values_anywhere(value->values);
    return values_of_key(summary, text, node->kind != NODE_STRING);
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
        bound[parameter - function->parameters] =
            (BoundArgument){operand->value, values, false, operand, call->nodes[i]};
    }
    for (uint32_t i = 0; i < count; i++) {
        if (bound[i].values) continue;
        bound[i] = is_unpacked ? (BoundArgument){value_unknown(), .values = ~0u}
                               : default_argument(flow, target, &function->parameters[i]);
        bound[i].is_left_out = !is_unpacked;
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

#include "check/flow/calls/passage.h"

#include "check/flow/expressions/expressions.h"
#include "check/summary/keep.h"

static AccessPath *receiver_path(const Passage *passage)
{
    const Call *call = passage->call;
    if (call->node->kind != NODE_STATIC_CALL) return call->receiver->path;
    // `parent::load()` runs on `$this`.
    return acts_on_own_class(passage->flow, call) ? passage->flow->this_path : NULL;
}

static AccessPath *built_path(const Passage *passage, const MemberPath *member)
{
    Flow *flow = passage->flow;
    if (member->kind == PATH_VARIABLE) {
        if (member->argument == ARGUMENT_THIS) return receiver_path(passage);
        const BoundArgument *argument = &passage->bound[member->argument - 1];
        return argument->operand ? key_path(flow, argument->node, argument->operand) : NULL;
    }
    if (!member->parent) return access_path_root(&flow->tracker.paths, member->kind, member->name);
    AccessPath *parent = built_path(passage, member->parent);
    // `has($key, $age)` is taken for `has($key)` where the caller leaves `$age` out.
    const MemberPath *last = member->kind == PATH_ARGUMENT ? member->operand : NULL;
    if (last && last->kind == PATH_VARIABLE && last->argument != ARGUMENT_THIS &&
        passage->bound[last->argument - 1].is_left_out) {
        return parent;
    }
    AccessPath *operand = parent && member->operand ? built_path(passage, member->operand) : NULL;
    if (member->operand && !operand) return NULL;
    return access_path_below(&flow->tracker.paths, parent, member->kind, member->name, operand);
}

AccessPath *caller_path(Passage *passage, const Fact *fact)
{
    uint32_t bit = UINT32_C(1) << fact->number;
    if (!(passage->known_paths & bit)) passage->paths[fact->number] = built_path(passage, fact->path);
    passage->known_paths |= bit;
    return passage->paths[fact->number];
}

// The null, of whatever kind, that an argument brings with it. It has no values if the argument brings none.
static Value null_of_argument(const Passage *passage, uint32_t parameter)
{
    const BoundArgument *argument = &passage->bound[parameter];
    Value value = argument->value;
    Value null = {type_of(value_may_be_null(&value) ? TYPE_NULL : TYPE_NEVER), value.origin, value.values & VALUES_NULL,
                  .null_arguments = value.null_arguments};
    if (!value.origin || !argument->operand) return null;
    const Function *function = passage->target->function;
    null.origin = new_origin(passage->flow, (Origin){ORIGIN_CALL, .span = passage->call->node->span,
                                                     .name = function->name, .cause = origin_root(value.origin)});
    return null;
}

Value with_nulls_of(const Passage *passage, Value value, unsigned parameters)
{
    if (!value.values) value.type = type_of(TYPE_NEVER);
    for (uint32_t i = 0; i < passage->target->summary->parameter_count; i++) {
        Value null = parameters & 1u << i ? null_of_argument(passage, i) : (Value){0};
        if (null.values) value = value_join(passage->flow->check->arena, &value, &null);
    }
    return value;
}

Value caller_value(const Passage *passage, Value value)
{
    if (value.argument == ARGUMENT_THIS) {
        Value receiver = passage->call->receiver->value;
        if (receiver_path(passage) == passage->flow->this_path)
            receiver = state_value(&passage->flow->state, passage->flow->this_path);
        value.argument = receiver.argument;
        if (receiver.type.kinds == TYPE_OBJECT) value.type = receiver.type;
        return value;
    }
    unsigned parameters = value.null_arguments & NULL_ARGUMENTS_ANY;
    Value own = {value.type, value.origin, .values = value.values};
    if (value.argument) {
        Value given = passage->bound[value.argument - 1].value;
        ValueSet values = given.values & value.values & VALUES_NOT_NULL;
        if (!values || value_has_type(&given))
            own.type = values ? value_narrowed(given, values).type : type_of(TYPE_NEVER);
        own.values = values | (value.values & VALUE_NULL);
        if (value_may_be_null(&own)) own.type = type_with_null(own.type);
        own = with_nulls_of(passage, own, value.values & VALUE_POSSIBLE_NULL ? 1u << (value.argument - 1) : 0);
        own.argument = given.argument;
        return own;
    }
    if (!parameters) return own;
    if (!value_has_unknown_null(&value)) own.values &= ~VALUE_POSSIBLE_NULL;
    return with_nulls_of(passage, own, parameters);
}

// The callee's literals get bits of the caller's only for an argument that is the caller's own, as bits are few.
ValueSet caller_values(const Passage *passage, ValueSet values, bool is_argument)
{
    const Summary *summary = passage->target->summary;
    if (!is_argument || !summary->constant_count || !(values & VALUES_ORDINARY)) return values_anywhere(values);
    bool lists_excluded = values & VALUE_OTHER_TRUTHY;
    ValueSet listed = 0;
    for (uint32_t i = 0; i < summary->constant_count; i++) {
        if (((values & VALUE_FIRST_CONSTANT << i) == 0) != lists_excluded) continue;
        AccessPaths *paths = &passage->flow->tracker.paths;
        const SummaryConstant *constant = &summary->constants[i];
        AccessPath *owner =
            constant->enum_name.length ? access_path_root(paths, PATH_CLASS, constant->enum_name) : NULL;
        ValueSet bit =
            owner
                ? access_path_constant_bit(paths, access_path_below(paths, owner, PATH_CONSTANT, constant->name, NULL))
                : values_of_constant(passage->flow, constant->name);
        if (bit == VALUES_ORDINARY) return values_anywhere(values);
        listed |= bit;
    }
    return lists_excluded ? values_anywhere(values) & ~listed : (values & ~VALUES_ORDINARY) | listed;
}

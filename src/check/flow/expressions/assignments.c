// Writes: plain, compound, `??=`, destructuring, `++` and `unset`.
#include "check/flow/expressions/expressions.h"
#include "check/flow/functions.h"
#include "check/flow/narrowing/narrowing.h"

#include <stdio.h>

// Inside its own hooks, a property is the stored value, which has the property's type.
static bool is_backing_value(const Flow *flow, const WriteTarget *target)
{
    const Node *function = flow->frame.function;
    return function && function->kind == NODE_HOOK && target->operand.path &&
           target->operand.path->parent == flow->this_path &&
           str_equal(hooked_property(flow, function), target->property_name);
}

static void walk_target(Flow *flow, const Node *node, Fetch fetch, WriteTarget *target)
{
    target->node = node = node_inside_parens(node);
    target->access.property = NULL;
    target->access.is_magic = false;
    target->property_name.length = 0;
    if (!node_is_link(node)) {
        eval_into(flow, node, fetch, &target->operand);
        return;
    }
    eval_chain(flow, node, fetch, &target->access, &target->operand);
    bool is_property = node->kind == NODE_PROPERTY || node->kind == NODE_STATIC_PROPERTY;
    if (is_property && node->link.member->kind == NODE_IDENTIFIER) {
        target->property_name = tree_variable_name(flow->check->tree, node->link.member);
        if (is_backing_value(flow, target)) target->access.written = target->access.read;
    }
}

void assign_property(Flow *flow, const Operand *object, Str name, const Node *value)
{
    Operand source = eval(flow, value);
    WriteTarget target = {.node = value->parent->pair.key, .property_name = name};
    target.operand = property_operand(flow, object, name, target.node->span, &target.access);
    store_value(flow, &target, &source, value);
}

// The value of the whole write, which is null if `?->` skipped it.
static NEVER_INLINE Operand result_of_write(Flow *flow, const Node *target, const Operand *written, const Value *value)
{
    AccessPath *path = written->path;
    Operand result = {.value = *value, .other = written->other};
    if (path && state_fact(&flow->state, path)) {
        Value stored = state_value(&flow->state, path);
        if (path->kind == PATH_VARIABLE) result.value = stored;
        if (stored.values == result.value.values) result.path = path;
    }
    offer_hover(flow, node_is_link(target) ? target->link.member : target, target, &result.value);
    return result;
}

// `result` is NULL if the value is not wanted.
static void finish_write(Flow *flow, const Node *target, const Operand *written, const Value *value, Operand *result)
{
    if (result) {
        *result = result_of_write(flow, target, written, value);
    } else if (UNLIKELY(written->other || flow->hover)) {
        Operand unwanted = result_of_write(flow, target, written, value);
        merge_split(flow, &unwanted);
    }
}

static void destructure(Flow *flow, const Node *pattern, Value value, const Node *source)
{
    uint32_t position = 0;
    node_each (item, pattern->list.items) {
        char digits[12];
        Str key = {digits, (size_t)snprintf(digits, sizeof digits, "%u", position++)};
        const Node *target = item->pair.value;
        if (!target) continue;
        bool is_known = !item->pair.key || constant_key(flow, item->pair.key, &key);
        if (!is_known) {
            Value key_value = eval(flow, item->pair.key).value;
            check_key_of(flow, &value, item->pair.key, &key_value);
        }
        Type type =
            resolve_element(flow->resolver, (is_known ? value : value_shapeless(value)).type, is_known ? &key : NULL);
        if (item->flags & FLAG_BY_REFERENCE && target->kind == NODE_VARIABLE) {
            bind_variable(flow, target, value_unknown());
        } else {
            Value element = element_value(flow, type, source);
            element = value_with_unknown_null(element);
            if (has_several_shapes(value.type)) element = value_silenced(element);
            assign_to(flow, target, element, source);
        }
    }
}

void assign_to(Flow *flow, const Node *node, Value value, const Node *source)
{
    if (node->kind == NODE_DESTRUCTURE) {
        destructure(flow, node, value, source);
        return;
    }
    WriteTarget target;
    walk_target(flow, node, FETCH_WRITE, &target);
    Operand operand = operand_of(value);
    store_value(flow, &target, &operand, node);
    finish_write(flow, target.node, &target.operand, &operand.value, NULL);
}

static void store_copy(Flow *flow, const WriteTarget *target, Operand *source, const Node *source_node)
{
    AccessPath *to = target->operand.path, *from = source->path;
    State before = flow->state;
    store_value(flow, target, source, source_node);
    if (flow->tracker.is_precise && from && to && to != from && !to->is_untracked) note_copy(flow, &before, to, source);
}

// Each way of the value is stored apart, so that the join remembers which went with which.
static void assign_variable(Flow *flow, const Node *node, Operand *result)
{
    const Node *value_node = node->assign.value;
    Operand source;
    eval_into(flow, value_node, FETCH_READ, &source);
    if (!flow->tracker.is_precise) merge_split(flow, &source);
    WriteTarget target; // a variable needs no more of it than this
    target.node = node->assign.target;
    operand_finish(&target.operand, variable_path(flow, target.node));
    store_copy(flow, &target, &source, value_node);
    if (flow->tracker.is_precise && value_node->kind == NODE_ARRAY)
        link_elements(flow, target.operand.path, value_node);
    if (UNLIKELY(source.other)) {
        State main = flow->state;
        flow->state = source.other->state;
        store_copy(flow, &target, &(Operand){.value = source.other->value, .path = source.other->path}, value_node);
        flow->state = flow_join(flow, main, flow->state);
    }
    finish_write(flow, target.node, &target.operand, &source.value, result);
}

static bool has_nullsafe(const Node *node)
{
    for (node = node_inside_parens(node); node_is_link(node); node = node_inside_parens(node->link.receiver)) {
        if (node->flags & FLAG_NULLSAFE) return true;
    }
    return false;
}

static Value compound_value(TokenKind op, const Value *before)
{
    if (op == TOKEN_DOT_ASSIGN) return value_computed(TYPE_STRING);
    if (op == TOKEN_PLUS_ASSIGN && before->type.kinds & TYPE_ARRAY) return value_computed(TYPE_ARRAY);
    return (Value){.type = type_of(value_has_type(before) ? TYPE_INT | TYPE_FLOAT : 0), .values = VALUES_NOT_NULL};
}

static Operand assign_coalescing(Flow *flow, const Node *node)
{
    WriteTarget target;
    walk_target(flow, node->assign.target, FETCH_COALESCE_WRITE, &target);
    Operand kept = target.operand;
    kept.other = NULL;
    Outcome missing = split_off_null(flow, &kept);
    State present = flow->state;
    flow->state = missing.state;
    Operand source = eval(flow, node->assign.value);
    store_value(flow, &target, &source, node->assign.value);
    add_outcome(flow, &kept, (Outcome){.state = flow->state, .value = source.value});
    flow->state = present;
    merge_split(flow, &kept);
    return result_of_write(flow, target.node, &target.operand, &kept.value);
}

static Operand assign_pattern(Flow *flow, const Node *node)
{
    Operand source = eval(flow, node->assign.value);
    // A test of one of the variables is not followed back to the shape that it came from.
    if (source.path && has_several_shapes(source.value.type)) {
        state_refine(&flow->tracker, &flow->state, source.path, value_shapeless(source.value));
    }
    destructure(flow, node->assign.target, source.value, node->assign.value);
    return operand_of(source.value);
}

static NEVER_INLINE void assign_rarely(Flow *flow, const Node *node, Operand *result)
{
    Operand unwanted;
    *(result ? result : &unwanted) = node->flags & FLAG_BY_REFERENCE     ? eval_reference_assignment(flow, node)
                                     : node->op == TOKEN_COALESCE_ASSIGN ? assign_coalescing(flow, node)
                                                                         : assign_pattern(flow, node);
    if (!result) merge_split(flow, &unwanted);
}

static NEVER_INLINE void assign_plainly(Flow *flow, const Node *node, Operand *result)
{
    // PHP fetches a target last, but `?->` must come first: it skips the value.
    bool is_skippable = has_nullsafe(node->assign.target);
    WriteTarget target;
    Operand source;
    if (is_skippable) walk_target(flow, node->assign.target, FETCH_WRITE, &target);
    eval_into(flow, node->assign.value, FETCH_READ, &source);
    merge_split(flow, &source);
    if (!is_skippable) walk_target(flow, node->assign.target, FETCH_WRITE, &target);
    if (node->op != TOKEN_ASSIGN) {
        if (node->op == TOKEN_PLUS_ASSIGN) check_array_union(flow, node, &target.operand, &source);
        bool is_truthy = flow->tracker.is_precise && node->op == TOKEN_DOT_ASSIGN &&
                         (is_truthy_text(&source.value) || is_truthy_text(&target.operand.value));
        source = operand_of(compound_value(node->op, &target.operand.value));
        if (is_truthy) source.value.values = VALUES_ORDINARY;
    }
    store_copy(flow, &target, &source, node->assign.value);
    finish_write(flow, target.node, &target.operand, &source.value, result);
}

void eval_assignment(Flow *flow, const Node *node, Operand *result)
{
    NodeKind target = node->assign.target->kind;
    if (node->flags & FLAG_BY_REFERENCE || node->op == TOKEN_COALESCE_ASSIGN || target == NODE_DESTRUCTURE) {
        assign_rarely(flow, node, result);
    } else if (node->op == TOKEN_ASSIGN && target == NODE_VARIABLE) {
        assign_variable(flow, node, result);
    } else {
        assign_plainly(flow, node, result);
    }
}

Operand eval_update(Flow *flow, const Node *node)
{
    WriteTarget target;
    walk_target(flow, node->unary.operand, FETCH_WRITE, &target);
    Value before = target.operand.value;
    Operand after = operand_of(compound_value(node->op, &before));
    // Decrementing null leaves it null.
    if (node->op == TOKEN_DECREMENT && value_may_be_null(&before)) after.value = before;
    if (node->op == TOKEN_DECREMENT) after.value.values |= before.values & VALUES_NOT_NULL ? VALUES_NOT_NULL : 0;
    store_value(flow, &target, &after, node);
    return (Operand){.value = node->kind == NODE_PREFIX_UPDATE ? after.value : before, .other = target.operand.other};
}

void walk_unset(Flow *flow, const Node *node)
{
    Operand operand = eval_split(flow, node, FETCH_QUIET);
    AccessPath *path = operand.path;
    if (node->kind == NODE_VARIABLE) {
        release_variable(flow, node);
    } else if (path && path->kind == PATH_ELEMENT) {
        if (path->operand->kind != PATH_CONSTANT) forget_elements(flow, path->parent);
        path->is_written = path->parent->is_written = true;
        // The array may now be empty.
        Value container = state_value(&flow->state, path->parent);
        container.values |= VALUE_EMPTY_ARRAY;
        if (state_fact(&flow->state, path->parent)) state_refine(&flow->tracker, &flow->state, path->parent, container);
        state_assign(&flow->tracker, &flow->state, path, &UNKNOWN_VALUE);
    } else if (path) {
        path->is_written = true;
        state_forget(&flow->tracker, &flow->state, path);
    }
    merge_split(flow, &operand);
}

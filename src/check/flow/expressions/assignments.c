// Writes: plain, compound, `??=`, destructuring, `++` and `unset`.
#include "check/flow/expressions/expressions.h"
#include "check/flow/functions.h"
#include "check/flow/narrowing/narrowing.h"
#include "check/flow/state/clauses.h"
#include "check/flow/statements/liveness.h"
#include "check/flow/summary/collector.h"

#include <stdio.h>

enum { MOST_CARRIED_FACTS = 16 };

// Something about to be written, with its chain walked.
typedef struct {
    const Node *node;
    Operand operand;       // its value before; `other` is the way on which `?->` skips the write
    PropertyAccess access; // its types are set only if it has a property
    Str property_name;     // or empty
} WriteTarget;

void write_path(Flow *flow, AccessPath *path, const Value *value)
{
    // Any function may write a global.
    if (!flow->frame.function && path->kind == PATH_VARIABLE) {
        path->is_shared = true;
        if (value_has_literal_null(value)) share_variable(flow, path);
    }
    path->is_written = true;
    state_assign(&flow->tracker, &flow->state, path, value);
    if (path->is_shared && flow->frame.function) invalidate_references(flow, path);
}

void write_element(Flow *flow, const Operand *container, const AccessPath *key)
{
    AccessPath *path = container->path;
    if (!path) return;
    path->is_written = true;
    for (uint32_t i = 0; i < path->dependents.count; i++) {
        AccessPath *dependent = path->dependents.items[i];
        const Value *fact = state_fact(&flow->state, dependent);
        if (!fact) continue;
        // A computed key may be the same as any other.
        bool may_be_filled = dependent->parent == path && !(fact->values & VALUES_TRUTHY) &&
                             (!key || !dependent->operand || dependent->operand->kind != PATH_CONSTANT);
        if (may_be_filled) {
            state_assign(&flow->tracker, &flow->state, dependent, &UNKNOWN_VALUE);
        } else if (!access_path_is_below(dependent, path) && dependent->kind != PATH_ELEMENT) {
            state_forget(&flow->tracker, &flow->state, dependent);
        }
    }
    Value room;
    const Value *value = value_by_fact(path, state_fact(&flow->state, path), &room);
    Type type = key ? value->type : type_shapeless(value->type);
    bool is_reshaped = type.part_count != value->type.part_count;
    if (!is_reshaped && !(value->values & (flow->tracker.is_precise ? VALUES_FALSY : VALUE_NULL))) return;
    if (type.kinds & TYPE_NULL)
        type.kinds = (uint16_t)((type.kinds & ~TYPE_NULL) | (type.kinds & TYPE_OBJECT ? 0 : TYPE_ARRAY));
    if (flow->state.clauses && !(value->values & VALUES_TRUTHY)) {
        flow->state.clauses = clauses_without(&flow->tracker, flow->state.clauses, path);
    }
    state_refine(&flow->tracker, &flow->state, path, (Value){type, .values = VALUES_ORDINARY});
}

void forget_elements(Flow *flow, AccessPath *array)
{
    Value value = state_value(&flow->state, array);
    if (!type_is_within(value.type, TYPE_ARRAY) ||
        !(resolve_iterated_value(flow->resolver, value.type).kinds & TYPE_NULL))
        return;
    value.type = type_of(TYPE_ARRAY);
    state_refine(&flow->tracker, &flow->state, array, value);
}

static const InlineVar *inline_var_for(const Flow *flow, const Node *variable)
{
    const Node *parent = variable->parent;
    bool is_whole = parent->kind == NODE_FOREACH ? parent->foreach.value == variable
                                                 : parent->parent->kind == NODE_EXPRESSION_STATEMENT;
    vec_each (tag, &flow->inline_vars) {
        if (tag->variable.length ? str_equal(tag->variable, tree_variable_name(flow->check->tree, variable))
                                 : is_whole) {
            return tag;
        }
    }
    return NULL;
}

static NEVER_INLINE Value stored_in_variable(Flow *flow, const Node *variable, Value value)
{
    const InlineVar *tag = flow->inline_vars.count ? inline_var_for(flow, variable) : NULL;
    if (tag) {
        Value told = declared_value(flow, tag->declared, ORIGIN_DOC, tree_variable_name(flow->check->tree, variable),
                                    variable->span);
        if (value_is_null(&value) && value_may_be_null(&told)) told = value_narrowed(told, VALUES_NULL);
        return told;
    }
    bool shows_origin = value.origin && span_contains(variable->parent->span, origin_root(value.origin)->span) &&
                        value_has_literal_null(&value);
    // `$a = null` explains itself, but the step is kept: it marks the null as one that was stored.
    return value_passed_on(flow, value, ORIGIN_ASSIGNMENT, variable,
                           shows_origin ? origin_root(value.origin)->span : variable->span);
}

// What a schema says of a column is no longer the reason for a null once the code has set it.
static Value just_assigned(Flow *flow, Value declared)
{
    static const NullHint assigned = {.reason = "the code has just assigned it"};
    if (!declared.origin || !declared.origin->hint) return declared;
    Origin origin = *declared.origin;
    origin.hint = &assigned;
    declared.origin = new_origin(flow, origin);
    return declared;
}

// The declared type says more than a literal does, and outlasts it.
static Value stored_in_member(Flow *flow, const WriteTarget *target, Value value)
{
    const Value *declared_as = target->operand.path->declared_as;
    // A hook may store, or give back, something else.
    const Property *property = target->access.property;
    if (property && property->info_flags & (PROPERTY_GET_HOOK | PROPERTY_SET_HOOK)) return *declared_as;
    if (target->access.is_magic && value_may_be_null(&value))
        return value_is_null(&value) ? *declared_as : just_assigned(flow, *declared_as);
    value = value_shapeless(value);
    if (value_has_type(declared_as) && !value_may_be_null(&value) &&
        !(value.type.kinds & TYPE_OBJECT && value.type.part_count)) {
        value.type = (Type){0};
    }
    return value;
}

static void store_in_variable(Flow *flow, const Node *variable, AccessPath *path, const Value *value)
{
    note_first_write(path, variable->span);
    if (flow->tracker.is_precise && flow->loop) note_write_in_loop(flow, path, variable);
    Value stored;
    if (UNLIKELY(flow->inline_vars.count || (flow->tracker.is_precise && value->origin))) {
        stored = stored_in_variable(flow, variable, *value);
        value = &stored;
    }
    write_path(flow, path, value);
}

static NEVER_INLINE void check_stored(Flow *flow, const PropertyAccess *access, Operand *source, const Node *node)
{
    if (source->value.null_arguments & NULL_ARGUMENTS_ANY && type_refuses_null(access->written.native)) {
        Arena *arena = flow->tracker.arena;
        Str message =
            str_format(arena, "it is stored here in %s, which takes only `%s`",
                       describe_property(arena, access->property), type_spelling(arena, access->written.native));
        collect_use(flow, source, node, (UseStep){{NULL, node->span, message.bytes}, NULL}, true);
    }
    if (value_may_be_null(&source->value) && type_refuses_null(access->written.type) &&
        (type_refuses_null(access->written.native) || !value_null_is_inferred(&source->value))) {
        if (flow_reports_null(flow, RULE_NULL_ASSIGNMENT, &source->value)) {
            report_null_assignment(flow->check, node, &source->value, access->property, access->written);
        }
        mark_null_reported(flow, source);
    }
}

static void store(Flow *flow, const WriteTarget *target, Operand *source, const Node *source_node)
{
    const Node *node = target->node;
    AccessPath *path = target->operand.path;
    if (node->kind == NODE_VARIABLE) {
        store_in_variable(flow, node, path, &source->value);
        return;
    }
    if (node->kind == NODE_VARIABLE_VARIABLE) state_forget_variables(&flow->tracker, &flow->state);
    if (flow->tracker.is_summary && target->property_name.length)
        collect_store(flow, target->property_name, source->value);
    if (target->access.property && value_needs_guard(&source->value))
        check_stored(flow, &target->access, source, source_node);
    if (!path || !path->declared_as) return;
    Value value = stored_in_member(flow, target, source->value);
    if (value.origin) value = value_passed_on(flow, value, ORIGIN_ASSIGNMENT, node, node->span);
    bool is_telling = value_may_be_null(&value) || value_may_be_null(path->declared_as) || value.type.part_count;
    if (is_telling || flow->tracker.is_precise) {
        write_path(flow, path, &value);
    } else {
        state_forget(&flow->tracker, &flow->state, path);
    }
}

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
    store(flow, &target, &source, value);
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
    store(flow, &target, &operand, node);
    finish_write(flow, target.node, &target.operand, &operand.value, NULL);
}

void copy_member_facts(Flow *flow, const State *before, AccessPath *to, const AccessPath *from)
{
    Tracker *tracker = &flow->tracker;
    for (uint32_t i = 0, carried = 0, count = from->dependents.count; i < count && carried < MOST_CARRIED_FACTS; i++) {
        const AccessPath *member = from->dependents.items[i];
        const Value *fact = member->parent == from ? state_fact(before, member) : NULL;
        if (!fact || value_may_be_null(fact) || (member->operand && member->operand->kind != PATH_CONSTANT)) continue;
        AccessPath *copy = access_path_below(&tracker->paths, to, member->kind, member->name, member->operand);
        if (!copy) continue;
        if (!copy->declared_as) copy->declared_as = member->declared_as;
        state_refine(tracker, &flow->state, copy, *fact);
        carried++;
    }
}

// After `$b = $a`, a test of either tells about the other, and what is known of `$a->c` holds for `$b->c`.
static NEVER_INLINE void note_copy(Flow *flow, const State *before, AccessPath *to, const Operand *source)
{
    AccessPath *from = source->path;
    copy_member_facts(flow, before, to, from);
    // A static property may serve as a constant, to be compared with later.
    if (to->kind == PATH_VARIABLE && from->kind == PATH_PROPERTY && from->parent->kind == PATH_CLASS) {
        AccessPath *same = operator_path(flow, TOKEN_EQUAL, to, from, TYPE_BOOL);
        if (same) state_narrow(&flow->tracker, &flow->state, same, VALUE_TRUE);
    }
    bool is_call = from->kind == PATH_CALL || from->kind == PATH_ARGUMENT;
    if (!is_call && !access_path_involves(from, to) && !from->is_untracked) link_copies(flow, to, from, &source->value);
}

static void store_copy(Flow *flow, const WriteTarget *target, Operand *source, const Node *source_node)
{
    AccessPath *to = target->operand.path, *from = source->path;
    State before = flow->state;
    store(flow, target, source, source_node);
    if (flow->tracker.is_precise && from && to && to != from && !to->is_untracked) note_copy(flow, &before, to, source);
}

void link_copies(Flow *flow, AccessPath *to, AccessPath *from, const Value *value)
{
    Tracker *tracker = &flow->tracker;
    bool is_nullable = value_may_be_null(value);
    ValueSet set = is_nullable ? VALUES_NOT_NULL : VALUES_TRUTHY;
    if (!(value->values & set) || !(value->values & ~set)) return;

    const Clauses *clauses = flow->state.clauses;
    clauses = clauses_with(tracker, clauses, (Literal){to, ~set, false}, (Literal){from, set, is_nullable});
    flow->state.clauses = clauses_with(tracker, clauses, (Literal){from, ~set, false}, (Literal){to, set, is_nullable});
}

// After `$row = ['user' => $user]`, a test of `$user` tells about the element.
static NEVER_INLINE void link_elements(Flow *flow, AccessPath *variable, const Node *array)
{
    Type type = state_value(&flow->state, variable).type;
    const TypePart *shape = type_part(type, PART_SHAPE);
    if (!shape || shape->argument_count != node_count(array->list.items)) return;
    AccessPaths *paths = &flow->tracker.paths;
    uint32_t index = 0;
    node_each (item, array->list.items) {
        uint32_t at = index++;
        if (!(shape->arguments[at].kinds & TYPE_NULL) || !item->pair.value || item->pair.value->kind != NODE_VARIABLE)
            continue;
        AccessPath *from = variable_path(flow, item->pair.value);
        AccessPath *key = access_path_root(paths, PATH_CONSTANT, shape->keys[at].name);
        AccessPath *element = access_path_below(paths, variable, PATH_ELEMENT, STR(""), key);
        Value value = state_value(&flow->state, from);
        if (!element || from == variable || !value_may_be_null(&value)) continue;
        Value declared = element_value(flow, shape->arguments[at], array);
        member_operand(flow, element, declared);
        state_refine(&flow->tracker, &flow->state, element, declared);
        link_copies(flow, element, from, &value);
    }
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
    store(flow, &target, &source, node->assign.value);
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
    store(flow, &target, &after, node);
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

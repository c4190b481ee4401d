// Writes: plain, compound, `??=`, destructuring, `++` and `unset`.
#include "check/flow/clauses.h"
#include "check/flow/walk.h"

#include <stdio.h>

enum { MOST_CARRIED_FACTS = 16 };

// Something about to be written, with its chain walked.
typedef struct {
    const Node *node;
    Operand operand; // its value before; `other` is the way on which `?->` skips the write
    PropertyAccess access;
} Target;

void write_place(Flow *flow, Place *place, Value value)
{
    // Any function may write a global.
    if (!flow->scope.function && place->kind == PLACE_VARIABLE) {
        place->is_shared = true;
        if (value_has_literal_null(&value)) share_variable(flow, place);
    }
    state_assign(&flow->tracker, &flow->state, place, value);
    if (place->is_shared && flow->scope.function) disturb_shared(flow, place);
    if (flow->scope.guard && flow->tracker.is_precise && !value.is_proven) {
        confluence_add(&flow->tracker, &flow->scope.guard->passed, flow->state);
    }
}

void write_element(Flow *flow, const Operand *container, const Place *key)
{
    Place *place = container->place;
    if (!place) return;
    for (uint32_t i = 0; i < place->dependents.count; i++) {
        Place *dependent = place->dependents.items[i];
        const Value *fact = state_fact(&flow->state, dependent);
        if (!fact) continue;
        // A computed key may be the same as any other.
        bool may_be_filled = dependent->parent == place && !(fact->shades & SHADES_TRUTHY) &&
                             (!key || !dependent->operand || dependent->operand->kind != PLACE_CONSTANT);
        if (may_be_filled) {
            state_assign(&flow->tracker, &flow->state, dependent, value_unknown());
        } else if (!place_is_below(dependent, place) && dependent->kind != PLACE_ELEMENT) {
            state_forget(&flow->tracker, &flow->state, dependent);
        }
    }
    Value value = state_value(&flow->state, place), filled = key ? value : value_shapeless(value);
    bool is_reshaped = filled.type.part_count != value.type.part_count;
    if (!is_reshaped && !(value.shades & (flow->tracker.is_precise ? SHADES_FALSY : SHADE_NULL))) return;
    if (filled.type.kinds & TYPE_NULL) {
        filled.type.kinds =
            (uint16_t)((filled.type.kinds & ~TYPE_NULL) | (filled.type.kinds & TYPE_OBJECT ? 0 : TYPE_ARRAY));
    }
    filled.shades = SHADES_ORDINARY;
    filled.origin = NULL;
    if (flow->state.clauses && !(value.shades & SHADES_TRUTHY)) {
        flow->state.clauses = clauses_without(&flow->tracker, flow->state.clauses, place);
    }
    state_refine(&flow->tracker, &flow->state, place, filled);
}

void forget_elements(Flow *flow, Place *array)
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

static Value stored_in_variable(Flow *flow, const Node *variable, Value value)
{
    const InlineVar *tag = flow->inline_vars.count ? inline_var_for(flow, variable) : NULL;
    if (tag) {
        Value told = declared_value(flow, tag->declared, ORIGIN_DOC, tree_variable_name(flow->check->tree, variable),
                                    variable->span);
        if (value_is_null(&value) && value_may_be_null(&told)) told = value_narrowed(told, SHADES_NULL);
        return told;
    }
    bool shows_origin = value.origin && span_contains(variable->parent->span, origin_root(value.origin)->span) &&
                        value_has_literal_null(&value);
    // `$a = null` explains itself, but the step is kept: it marks the null as one that was stored.
    return value_passed_on(flow, value, ORIGIN_ASSIGNMENT, variable,
                           shows_origin ? origin_root(value.origin)->span : variable->span);
}

// The declared type says more than a literal does, and outlasts it.
static Value stored_in_member(const Target *target, Value value)
{
    const Value *usual = target->operand.place->usual;
    if (target->access.is_magic && value_may_be_null(&value)) return *usual;
    value = value_shapeless(value);
    if (value_has_type(usual) && !value_may_be_null(&value) &&
        !(value.type.kinds & TYPE_OBJECT && value.type.part_count)) {
        value.type = (Type){0};
    }
    return value;
}

static void store(Flow *flow, const Target *target, Operand *source, const Node *source_node)
{
    const Node *node = target->node;
    Place *place = target->operand.place;
    if (node->kind == NODE_VARIABLE) {
        write_place(flow, place, stored_in_variable(flow, node, source->value));
        return;
    }
    if (node->kind == NODE_VARIABLE_VARIABLE) state_forget_variables(&flow->tracker, &flow->state);
    const PropertyAccess *access = &target->access;
    if (value_may_be_null(&source->value) && access->property && type_refuses_null(access->written.type)) {
        if (flow_reports_null(flow, RULE_NULL_ASSIGNMENT, &source->value)) {
            report_null_assignment(flow->check, source_node, &source->value, access->property, access->written);
        }
        absolve(flow, source);
    }
    if (!place || !place->usual) return;
    Value value = value_passed_on(flow, stored_in_member(target, source->value), ORIGIN_ASSIGNMENT, node, node->span);
    bool is_telling = value_may_be_null(&value) || value_may_be_null(place->usual) || value.type.part_count;
    if (is_telling || flow->tracker.is_precise) {
        write_place(flow, place, value);
    } else {
        state_forget(&flow->tracker, &flow->state, place);
    }
}

static Target walk_target(Flow *flow, const Node *node, Fetch fetch)
{
    Target target = {.node = node_inside_parens(node)};
    target.operand = node_is_link(target.node) ? observe_chain(flow, target.node, fetch, &target.access)
                                               : observe(flow, target.node, fetch);
    return target;
}

// The value of the whole write, which is null if `?->` skipped it.
static Operand result_of_write(Flow *flow, const Target *target, Value value)
{
    Place *place = target->operand.place;
    Operand result = {.value = value, .other = target->operand.other};
    if (place && state_fact(&flow->state, place)) {
        Value stored = state_value(&flow->state, place);
        if (place->kind == PLACE_VARIABLE) result.value = stored;
        if (stored.shades == result.value.shades) result.place = place;
    }
    const Node *name = node_is_link(target->node) ? target->node->link.member : target->node;
    offer_hover(flow, name, target->node, &result.value);
    return result;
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
        if (!is_known) evaluate(flow, item->pair.key);
        Type type =
            resolve_element(flow->resolver, (is_known ? value : value_shapeless(value)).type, is_known ? &key : NULL);
        if (item->flags & FLAG_BY_REFERENCE && target->kind == NODE_VARIABLE) {
            bind_variable(flow, target, value_unknown());
        } else {
            Value element = element_value(flow, type, source);
            element.shades |= SHADE_UNSEEN_NULL;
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
    Target target = walk_target(flow, node, FETCH_WRITE);
    Operand operand = operand_of(value);
    store(flow, &target, &operand, node);
    operand = result_of_write(flow, &target, operand.value);
    settle(flow, &operand);
}

// After `$b = $a`, a test of either tells about the other, and what is known of `$a->c` holds for `$b->c`.
static void store_copy(Flow *flow, const Target *target, Operand *source, const Node *source_node)
{
    Tracker *tracker = &flow->tracker;
    Place *to = target->operand.place, *from = source->place;
    State before = flow->state;
    store(flow, target, source, source_node);
    if (!tracker->is_precise || !from || !to || to == from || to->is_untracked) return;
    for (uint32_t i = 0, carried = 0, count = from->dependents.count; i < count && carried < MOST_CARRIED_FACTS; i++) {
        const Place *member = from->dependents.items[i];
        const Value *fact = member->parent == from ? state_fact(&before, member) : NULL;
        if (!fact || value_may_be_null(fact) || (member->operand && member->operand->kind != PLACE_CONSTANT)) continue;
        Place *copy = place_below(&tracker->places, to, member->kind, member->name, member->operand);
        if (!copy) continue;
        if (!copy->usual) copy->usual = member->usual;
        state_refine(tracker, &flow->state, copy, *fact);
        carried++;
    }
    bool is_call = from->kind == PLACE_CALL || from->kind == PLACE_ARGUMENT;
    if (!is_call && !place_involves(from, to) && !from->is_untracked) link_copies(flow, to, from, &source->value);
}

void link_copies(Flow *flow, Place *to, Place *from, const Value *value)
{
    Tracker *tracker = &flow->tracker;
    bool is_nullable = value_may_be_null(value);
    Shades set = is_nullable ? SHADES_NOT_NULL : SHADES_TRUTHY;
    if (!(value->shades & set) || !(value->shades & ~set)) return;

    const Clauses *clauses = flow->state.clauses;
    clauses = clauses_with(tracker, clauses, (Literal){to, ~set, false}, (Literal){from, set, is_nullable});
    flow->state.clauses = clauses_with(tracker, clauses, (Literal){from, ~set, false}, (Literal){to, set, is_nullable});
}

// Each way of the value is stored apart, so that the join remembers which went with which.
static Operand assign_variable(Flow *flow, const Node *node)
{
    const Node *value_node = node->assign.value;
    Operand source = observe(flow, value_node, FETCH_READ);
    if (!flow->tracker.is_precise) settle(flow, &source);
    Target target = {.node = node->assign.target, .operand = {.place = variable_place(flow, node->assign.target)}};
    store_copy(flow, &target, &source, value_node);
    if (source.other) {
        State main = flow->state;
        flow->state = source.other->state;
        store_copy(flow, &target, &(Operand){.value = source.other->value, .place = source.other->place}, value_node);
        flow->state = flow_join(flow, main, flow->state);
    }
    return result_of_write(flow, &target, source.value);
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
    return (Value){.type = type_of(value_has_type(before) ? TYPE_INT | TYPE_FLOAT : 0), .shades = SHADES_NOT_NULL};
}

static Operand assign_coalescing(Flow *flow, const Node *node)
{
    Target target = walk_target(flow, node->assign.target, FETCH_COALESCE_WRITE);
    Operand kept = target.operand;
    kept.other = NULL;
    Outcome missing = split_off_null(flow, &kept);
    State present = flow->state;
    flow->state = missing.state;
    Operand source = evaluate(flow, node->assign.value);
    store(flow, &target, &source, node->assign.value);
    add_outcome(flow, &kept, (Outcome){.state = flow->state, .value = source.value});
    flow->state = present;
    settle(flow, &kept);
    return result_of_write(flow, &target, kept.value);
}

Operand observe_assignment(Flow *flow, const Node *node)
{
    const Node *target_node = node->assign.target, *value_node = node->assign.value;
    if (node->flags & FLAG_BY_REFERENCE) return evaluate_reference_assignment(flow, node);
    if (node->op == TOKEN_COALESCE_ASSIGN) return assign_coalescing(flow, node);
    if (node->op == TOKEN_ASSIGN && target_node->kind == NODE_VARIABLE) return assign_variable(flow, node);
    if (target_node->kind == NODE_DESTRUCTURE) {
        Operand source = evaluate(flow, value_node);
        destructure(flow, target_node, source.value, value_node);
        return operand_of(source.value);
    }
    // PHP fetches a target last, but `?->` must come first: it skips the value.
    bool is_skippable = has_nullsafe(target_node);
    Operand source;
    if (!is_skippable) source = evaluate(flow, value_node);
    Target target = walk_target(flow, target_node, FETCH_WRITE);
    if (is_skippable) source = evaluate(flow, value_node);
    if (node->op != TOKEN_ASSIGN) source = operand_of(compound_value(node->op, &target.operand.value));
    store_copy(flow, &target, &source, value_node);
    return result_of_write(flow, &target, source.value);
}

Operand evaluate_update(Flow *flow, const Node *node)
{
    Target target = walk_target(flow, node->unary.operand, FETCH_WRITE);
    Value before = target.operand.value;
    Operand after = operand_of(compound_value(node->op, &before));
    // Decrementing null leaves it null.
    if (node->op == TOKEN_DECREMENT && value_may_be_null(&before)) after.value = before;
    if (node->op == TOKEN_DECREMENT) after.value.shades |= before.shades & SHADES_NOT_NULL ? SHADES_NOT_NULL : 0;
    store(flow, &target, &after, node);
    return (Operand){.value = node->kind == NODE_PREFIX_UPDATE ? after.value : before, .other = target.operand.other};
}

void walk_unset(Flow *flow, const Node *node)
{
    Operand operand = observe(flow, node, FETCH_QUIET);
    Place *place = operand.place;
    if (node->kind == NODE_VARIABLE) {
        release_variable(flow, node);
    } else if (place && place->kind == PLACE_ELEMENT) {
        if (place->operand->kind != PLACE_CONSTANT) forget_elements(flow, place->parent);
        // The array may now be empty.
        Value container = state_value(&flow->state, place->parent);
        container.shades |= SHADE_EMPTY_ARRAY;
        if (state_fact(&flow->state, place->parent))
            state_refine(&flow->tracker, &flow->state, place->parent, container);
        state_assign(&flow->tracker, &flow->state, place, value_unknown());
    } else if (place) {
        state_forget(&flow->tracker, &flow->state, place);
    }
    settle(flow, &operand);
}

// What a copy of a value shares with its original.
#include "check/flow/expressions/expressions.h"
#include "check/flow/state/clauses.h"

enum { MOST_CARRIED_FACTS = 16 };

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

void note_copy(Flow *flow, const State *before, AccessPath *to, const Operand *source)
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

void link_elements(Flow *flow, AccessPath *variable, const Node *array)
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

#include "check/flow/functions.h"
#include "check/flow/narrowing/narrowing.h"

static HoverVerdict verdict_on(const Value *value)
{
    if (value_may_be_null(value)) return value_is_null(value) ? HOVER_NULL : HOVER_MAYBE_NULL;
    if (!(value->values & VALUES_NOT_NULL)) return HOVER_NULL;
    return value_has_type(value) || !(value->values & VALUES_NULL) ? HOVER_NOT_NULL : HOVER_UNKNOWN;
}

static const char *sentence_for(const Check *check, const Node *expression, const Value *value)
{
    static const char *const endings[] = {
        [HOVER_UNKNOWN] = "has no known type here, and no null is known to reach it",
        [HOVER_NOT_NULL] = "is not null here",
        [HOVER_MAYBE_NULL] = "may be null here",
        [HOVER_NULL] = "is null here",
    };
    const char *subject = describe_expression(check, expression);
    int initial = subject[0] == 't' ? 'T' : subject[0];
    return str_format(check->arena, "%c%s %s.", initial, subject + 1, endings[verdict_on(value)]).bytes;
}

// A variable that is never set has no place of its own.
static Note note_on(const Check *check, const Origin *origin, const Node *name)
{
    Note note = origin_note(check->arena, origin);
    return (Note){path_if_elsewhere(check, note.path), note.span.end ? note.span : name->span, note.message};
}

// A later pass over a loop knows more, and overwrites the answer.
void hover_record(Flow *flow, const Node *name, const Node *expression, const Operand *operand)
{
    if (!name || flow->hover_offset < name->span.start || flow->hover_offset >= name->span.end) return;
    bool is_name =
        name->kind == NODE_NAME || name->kind == NODE_IDENTIFIER || (name->kind == NODE_VARIABLE && name == expression);
    if (!is_name || !flow->state.is_reached) return;
    Outcome whole = {.state = flow->state, .value = operand->value};
    if (operand->other) whole = join_outcomes(flow, &whole, operand->other);
    Value known = flow->tracker.join_budget > 0 ? whole.value : value_unknown();
    *flow->hover = (Hover){name->span, verdict_on(&known), sentence_for(flow->check, expression, &known), {0}, {0}};
    if (!known.origin) return;
    const Origin *root = origin_root(known.origin), *source = origin_source(root);
    flow->hover->origin = note_on(flow->check, root, name);
    if (source->span.start != root->span.start) flow->hover->source = note_on(flow->check, source, name);
}

bool flow_hover(Check *check, uint32_t offset, Hover *hover)
{
    *hover = (Hover){0};
    if (check->index && !check->tree->is_past_limit) walk_file(check, hover, offset);
    return hover->summary;
}

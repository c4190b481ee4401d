#include "fix/changes.h"

// A sweep over the middle version: the one that the changes lead to and the edits start from.
typedef struct {
    const Changes *changes;
    const Edits *edits;
    uint32_t next_change, next_edit;
    // What to add to an offset in the middle version, modulo 2^32, for the same place in the first and in the next.
    uint32_t to_first, to_next;
} Sweep;

static uint32_t length_of(Span span)
{
    return span.end - span.start;
}

static uint32_t next_start(const Sweep *sweep)
{
    uint32_t change = UINT32_MAX, edit = UINT32_MAX;
    if (sweep->next_change < sweep->changes->count) change = sweep->changes->items[sweep->next_change].after.start;
    if (sweep->next_edit < sweep->edits->count) edit = sweep->edits->items[sweep->next_edit].span.start;
    return change < edit ? change : edit;
}

// Steps over the change or edit that starts first, and returns its end.
static uint32_t step(Sweep *sweep)
{
    uint32_t start = next_start(sweep);
    if (sweep->next_edit < sweep->edits->count && sweep->edits->items[sweep->next_edit].span.start == start) {
        const Edit *edit = &sweep->edits->items[sweep->next_edit++];
        sweep->to_next += (uint32_t)edit->text.length - length_of(edit->span);
        return edit->span.end;
    }
    const Change *change = &sweep->changes->items[sweep->next_change++];
    sweep->to_first += length_of(change->before) - length_of(change->after);
    return change->after.end;
}

Changes changes_after_edits(Arena *arena, const Changes *changes, const Edits *edits)
{
    Sweep sweep = {.changes = changes, .edits = edits};
    Changes merged = {0};
    for (uint32_t start = next_start(&sweep); start != UINT32_MAX; start = next_start(&sweep)) {
        Change change = {.before.start = start + sweep.to_first, .after.start = start + sweep.to_next};
        uint32_t end = start;
        while (next_start(&sweep) <= end) {
            uint32_t reached = step(&sweep);
            if (reached > end) end = reached;
        }
        change.before.end = end + sweep.to_first;
        change.after.end = end + sweep.to_next;
        vec_push(arena, &merged, change);
    }
    return merged;
}

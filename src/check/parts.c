#include "check/parts.h"

#include "check/coercion/coercion.h"

// A pass that is not the walk of a function takes about this share of the time for each byte.
enum { PASS_WORK_DIVISOR = 32 };

// Each slice copies the results of all before it, so a long file has longer ones.
enum { SLICE_BYTES = 6 * 1024, MOST_SLICES = 64 };

static Arena *arena_of(Parts *parts)
{
    return &parts->arenas[parts->turn];
}

Arena *parts_start(Parts *parts, Arena *guardian, FileClock *meetings, FileSet changed, size_t most_work)
{
    parts->turn = !parts->turn;
    arena_reset(arena_of(parts));
    arena_of(parts)->guardian = guardian;
    parts->earlier = parts->list;
    parts->list = (PartList){0};
    parts->rests_on = 0;
    parts->is_unfinished = false;
    parts->meetings = meetings;
    parts->changed = changed;
    parts->work_left = most_work;
    return arena_of(parts);
}

size_t parts_slice(const Tree *tree)
{
    size_t share = tree ? tree->source->text.length / MOST_SLICES : 0;
    return share > SLICE_BYTES ? share : SLICE_BYTES;
}

void parts_forget(Parts *parts)
{
    parts->list = (PartList){0};
}

void parts_free(Parts *parts)
{
    arena_free(&parts->arenas[0]);
    arena_free(&parts->arenas[1]);
}

static void keep(Parts *parts, const Part *part)
{
    Arena *arena = arena_of(parts);
    Part copy = {.rests_on = part->rests_on, .is_put_off = part->is_put_off};
    diagnostics_append(arena, &copy.diagnostics, &part->diagnostics);
    notices_append(arena, &copy.notices, &part->notices);
    vec_each (tally, &part->tallies) vec_push(arena, &copy.tallies, *tally);
    vec_push(arena, &parts->list, copy);
    parts->rests_on |= part->rests_on;
    parts->is_unfinished |= part->is_put_off;
}

static void add_results(Check *check, const Part *part)
{
    vec_each (diagnostic, &part->diagnostics) vec_push(check->arena, &check->diagnostics, *diagnostic);
    vec_each (notice, &part->notices) vec_push(check->arena, &check->notices, *notice);
    vec_each (tally, &part->tallies) vec_push(check->arena, &check->tallies, *tally);
}

bool part_begin(Check *check, const Node *function)
{
    Parts *parts = check->parts;
    const Part *known = parts->list.count < parts->earlier.count ? &parts->earlier.items[parts->list.count] : NULL;
    if (known && !known->is_put_off && !(known->rests_on & parts->changed)) {
        keep(parts, known);
        add_results(check, known);
        return false;
    }
    if (!parts->work_left) {
        keep(parts, &(Part){.is_put_off = true});
        return false;
    }
    size_t size = function ? function->span.end - function->span.start : check->tree->source->text.length;
    size_t work = function ? size : size / PASS_WORK_DIVISOR;
    parts->work_left -= work < parts->work_left ? work : parts->work_left;
    // An answer from a cache would hide the meeting behind it.
    if (check->resolver) check->resolver = resolver_for_part(check->resolver, size);
    coercions_forget(check);
    parts->since = parts->meetings->now;
    parts->first_diagnostic = check->diagnostics.count;
    parts->first_notice = check->notices.count;
    parts->first_tally = check->tallies.count;
    return true;
}

// The items of a vector from `first` on.
#define TAIL(vec, first)                                                     \
    {                                                                        \
        (vec).items ? (vec).items + (first) : NULL, (vec).count - (first), 0 \
    }

void part_end(Check *check)
{
    Parts *parts = check->parts;
    keep(parts, &(Part){.diagnostics = TAIL(check->diagnostics, parts->first_diagnostic),
                        .notices = TAIL(check->notices, parts->first_notice),
                        .tallies = TAIL(check->tallies, parts->first_tally),
                        .rests_on = file_clock_since(parts->meetings, parts->since)});
}

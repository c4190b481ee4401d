#include "project/tally_pass.h"

#include "check/flow/flow.h"
#include "project/internal.h"

// A slice's reading, in bytes that are searched. A byte that is parsed too counts as several.
enum { SLICE_BYTES = 768 * 1024, PARSED_BYTE_COST = 8, OPENING_COST = 4096 };

typedef struct {
    TallyPass *pass;
    Project *project;
    const OriginWords *words;
    size_t walks_left; // in bytes of functions
} Slice;

void tally_pass_restart(TallyPass *pass)
{
    pass->next = 0;
    pass->check.tree = NULL;
}

void tally_pass_free(TallyPass *pass)
{
    arena_free(&pass->arena);
    parts_free(&pass->parts);
}

static bool are_same_tallies(const Tallies *a, const Tallies *b)
{
    for (uint32_t i = 0; i < a->count && i < b->count; i++) {
        const NullTally *x = &a->items[i], *y = &b->items[i];
        if (x->origin != y->origin || x->kind != y->kind || x->span.start != y->span.start) return false;
    }
    return a->count == b->count;
}

// Returns the reading that it took.
static size_t take_in_hand(const Slice *slice, const Entry *entry)
{
    TallyPass *pass = slice->pass;
    size_t size;
    arena_reset(&pass->arena);
    parts_forget(&pass->parts);
    pass->check = entry_prepare_tally(&pass->arena, slice->project, entry, slice->words, &size);
    return OPENING_COST + size * (pass->check.tree ? PARSED_BYTE_COST : 1);
}

// Returns false if it has paused.
static bool walk_file_in_hand(Slice *slice, Arena *scratch, Tallies *tallies)
{
    TallyPass *pass = slice->pass;
    Project *project = slice->project;
    Tree tree = *pass->check.tree;
    Check check = pass->check;
    check.arena = tree.arena = scratch;
    check.tree = &tree;
    check.parts = &pass->parts;
    FileSet changed = file_clock_since(&project->changes, pass->checked_at);
    parts_start(&pass->parts, scratch, &project->meetings, changed, slice->walks_left);
    pass->checked_at = project->changes.now;
    flow_check(&check);
    slice->walks_left = pass->parts.work_left;
    *tallies = check.tallies;
    return !pass->parts.is_unfinished;
}

static void run_slice(Worker *worker, void *context)
{
    Slice *slice = context;
    TallyPass *pass = slice->pass;
    const Entries *entries = &slice->project->entries;
    pass->arena.guardian = &worker->scratch;
    if (pass->checked_at < slice->project->linked_at) pass->check.tree = NULL;
    for (size_t read = 0; pass->next < entries->count && read < SLICE_BYTES && slice->walks_left; pass->next++) {
        Entry *entry = entries->items[pass->next];
        if (entry_awaits_tally(entry)) {
            if (!pass->check.tree) read += take_in_hand(slice, entry);
            Tallies tallies = {0};
            if (pass->check.tree && !walk_file_in_hand(slice, &worker->scratch, &tallies)) return;
            pass->has_changed_any |= !are_same_tallies(&entry->tallies, &tallies);
            entry_set_tallies(&worker->scratch, entry, &tallies);
        }
        pass->check.tree = NULL;
    }
}

bool tally_pass_go_on(TallyPass *pass, Arena *scratch, Project *project, const OriginWords *words, bool may_pause)
{
    if (!words->words.count && !words->takes_all) return false;
    Slice slice = {pass, project, words, may_pause ? parts_slice(pass->check.tree) : SIZE_MAX};
    if (!pool_run(project->pool, run_slice, &slice)) arena_fail(scratch);
    return pass->next < project->entries.count;
}

bool tally_pass_is_short(const Project *project)
{
    size_t count = 0;
    vec_each (entry, &project->entries) count += entry_awaits_tally(*entry);
    return count <= SLICE_BYTES / OPENING_COST;
}

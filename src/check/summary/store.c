// A walk that needs a callee's summary makes it there and then, so the functions being walked form a stack.
//
// When a walk asks for a function that is already on the stack, the functions from there to the top are a cycle. They
// are all marked at once as recursive, their walks are abandoned, and from then on each is answered by a summary of
// limited depth. Every unfinished function waits for exactly one other, and which one follows from finished summaries
// alone. So the same cycles are found whichever function comes first, and whichever thread finds them.
//
// In an editor, touched.h follows which cells an edit empties.
#include "check/summary/store.h"

#include "check/summary/touched.h"

#include <errno.h>
#include <pthread.h>
#include <stdatomic.h>

enum {
    FILE_BUCKETS = 1 << 14,
    MOST_DESCENDANTS = 1024,
    // Past either of these, the deeper half of the walks is abandoned, and done again from the top of the stack down.
    MOST_NESTED_WALKS = 64,
    MOST_STACK_BYTES = 512 * 1024,
};

// A body has a summary for each depth. A property uses the first cell, and a class the first three.
typedef struct {
    Cell cells[DEPTH_FULL_USES];
} Cells;

typedef struct FileRecord FileRecord;
struct FileRecord {
    const IndexedFile *file;
    FileRecord *next;
    Cell source;
    Cells numbered[];
};

struct Summaries {
    const Index *index;
    SourceReader read;
    const void *context;
    pthread_mutex_t lock; // for `idle`, and for writing a cell of full depth
    Summariser *idle;
    Touched *touched; // NULL outside an editor
    _Atomic(FileRecord *) files[FILE_BUCKETS];
};

typedef struct {
    Body body;
    const Class *owner;
    FileRecord *record;
    Cell *cell;
    SummaryDepth depth;
    uint64_t since; // as in SummaryWork
} Pending;

struct Summariser {
    Summaries *store;
    Summariser *next_idle;
    Arena kept, work;
    Resolver *home; // once it has been asked for
    Vec(Pending) stack;
    Map deep_positions; // by a cell's address, for the part of the stack that is too long to search
    uint32_t nested_walks;
    uintptr_t stack_base;
    enum { GOING_ON, ABANDONING_CYCLE, ABANDONING_DEPTH } mode;
};

// What a cell holds in place of an answer.
static const char UNKNOWN, RECURSIVE;

Summaries *summaries_open(const Index *index, SourceReader read, const void *context)
{
    Summaries *store = calloc(1, sizeof *store);
    if (!store) return NULL;
    store->index = index;
    store->read = read;
    store->context = context;
    pthread_mutex_init(&store->lock, NULL);
    return store;
}

void summaries_close(Summaries *store)
{
    if (!store) return;
    for (Summariser *summariser = store->idle, *next; summariser; summariser = next) {
        next = summariser->next_idle;
        arena_free(&summariser->kept);
        arena_free(&summariser->work);
        free(summariser);
    }
    touched_close(store->touched);
    pthread_mutex_destroy(&store->lock);
    free(store);
}

bool summaries_count_meetings(Summaries *store, FileClock *meetings)
{
    store->touched = touched_open(meetings);
    return store->touched != NULL;
}

void summaries_forget(Summaries *store, FileSet edited)
{
    touched_forget(store->touched, edited);
    for (Summariser *summariser = store->idle; summariser; summariser = summariser->next_idle) {
        summariser->home = NULL;
        memset(&summariser->stack, 0, sizeof summariser->stack);
        summariser->deep_positions = (Map){0};
    }
}

Summariser *summariser_take(Summaries *store, Arena *guardian)
{
    pthread_mutex_lock(&store->lock);
    Summariser *summariser = store->idle;
    if (summariser) store->idle = summariser->next_idle;
    pthread_mutex_unlock(&store->lock);
    if (!summariser) summariser = calloc(1, sizeof *summariser);
    if (!summariser) return NULL;
    summariser->store = store;
    summariser->kept.guardian = summariser->work.guardian = guardian;
    if (store->touched) store->touched->passing.guardian = guardian;
    summariser->stack.count = summariser->nested_walks = 0;
    summariser->mode = GOING_ON;
    return summariser;
}

void summariser_give_back(Summariser *summariser, bool has_finished)
{
    if (!has_finished) summariser->home = NULL; // it may hold classes that are linked in part
    Summaries *store = summariser->store;
    arena_reset(&summariser->work);
    pthread_mutex_lock(&store->lock);
    summariser->next_idle = store->idle;
    store->idle = summariser;
    pthread_mutex_unlock(&store->lock);
}

// For what is no answer. In an editor, it must not outlast an edit.
static Arena *passing_arena(Summariser *summariser)
{
    return summariser->store->touched ? &summariser->store->touched->passing : &summariser->kept;
}

Resolver *summariser_home(Summariser *summariser)
{
    if (!summariser->home) summariser->home = resolver_open_home(passing_arena(summariser), summariser->store->index);
    return summariser->home;
}

bool summariser_abandons(const Summariser *summariser)
{
    return summariser->mode != GOING_ON;
}

static const void *cell_read(Cell *cell)
{
    return atomic_load_explicit(cell, memory_order_acquire);
}

// Gives what the cell holds afterwards, which is another thread's equal answer if that came first.
static const void *cell_fill(Cell *cell, const void *answer)
{
    const void *held = NULL;
    if (!answer) answer = &UNKNOWN;
    return atomic_compare_exchange_strong(cell, &held, answer) ? answer : held;
}

static uint64_t meetings_so_far(const Summariser *summariser)
{
    return summariser->store->touched ? summariser->store->touched->meetings->now : 0;
}

static FileSet met_since(const Summariser *summariser, uint64_t since)
{
    return summariser->store->touched ? file_clock_since(summariser->store->touched->meetings, since) : 0;
}

static Arena *arena_for(Summariser *summariser, FileSet rests_on)
{
    return rests_on ? &touched_share(summariser->store->touched, rests_on)->arena : &summariser->kept;
}

Arena *summary_arena(const SummaryWork *work)
{
    return arena_for(work->summariser, met_since(work->summariser, work->since));
}

// Call it before the cell is filled, and with no lock held, since it allocates.
static void note_if_touched(Summariser *summariser, Cell *cell, uint64_t since)
{
    FileSet rests_on = met_since(summariser, since);
    if (rests_on) touched_note(summariser->store->touched, cell, rests_on);
}

static const void *cell_answer(Summariser *summariser, Cell *cell, uint64_t since, const void *answer)
{
    note_if_touched(summariser, cell, since);
    return cell_fill(cell, answer);
}

// Reads a cell for the work in progress, which then rests on all that the cell does.
static const void *cell_use(Summariser *summariser, Cell *cell)
{
    if (summariser->store->touched) touched_use(summariser->store->touched, cell);
    return cell_read(cell);
}

static const void *answer_in(const void *held)
{
    return held == &UNKNOWN ? NULL : held;
}

static size_t bucket_of(const IndexedFile *file)
{
    return (size_t)((uintptr_t)file * UINT64_C(0x9E3779B97F4A7C15) >> 40) % FILE_BUCKETS;
}

static FileRecord *new_record(Arena *arena, const IndexedFile *file)
{
    FileRecord *record = arena_alloc_zeroed(arena, sizeof *record + file->numbered_count * sizeof(Cells));
    record->file = file;
    return record;
}

// It is in no bucket, since it goes with the next edit of the file.
static FileRecord *record_of_open(Touched *touched, const IndexedFile *file)
{
    file_clock_tick(touched->meetings, file->edit_bit);
    TouchedShare *share = touched_share(touched, file->edit_bit);
    FileRecord *record = map_get(&share->records, (Str){(const char *)&file, sizeof(void *)});
    if (record) return record;
    record = new_record(&share->arena, file);
    map_put(&share->arena, &share->records, (Str){(const char *)&record->file, sizeof(void *)}, record);
    return record;
}

static FileRecord *record_of(Summariser *summariser, const IndexedFile *file)
{
    if (file->edit_bit) return record_of_open(summariser->store->touched, file);
    _Atomic(FileRecord *) *head = &summariser->store->files[bucket_of(file)];
    FileRecord *first = atomic_load_explicit(head, memory_order_acquire), *fresh = NULL;
    do {
        for (FileRecord *record = first; record; record = record->next) {
            if (record->file == file) return record;
        }
        if (!fresh) fresh = new_record(&summariser->kept, file);
        fresh->next = first;
    } while (!atomic_compare_exchange_strong(head, &first, fresh));
    return fresh;
}

// NULL if the file has gone or changed since it was indexed.
static const Source *source_of(Summariser *summariser, FileRecord *record)
{
    const void *held = cell_read(&record->source);
    if (held) return answer_in(held);
    const Summaries *store = summariser->store;
    Arena *arena = arena_for(summariser, record->file->edit_bit);
    Source *source = arena_new(arena, Source);
    int error = store->read(store->context, arena, record->file->path, source);
    if (error == ENOMEM) arena_fail(arena);
    bool is_same = !error && indexed_file_is_of(record->file, source->text);
    return answer_in(cell_fill(&record->source, is_same ? source : NULL));
}

static const Summary *walk(Summariser *summariser, const Pending *pending)
{
    const Source *source = source_of(summariser, pending->record);
    if (!source) return NULL;
    SummaryWork work = {summariser, summariser->store->index, &summariser->work, pending->since};
    ArenaMark mark = arena_mark(work.work);
    const Summary *summary = summarise_body(&work, &pending->body, pending->owner, source, pending->depth);
    arena_rewind(work.work, mark);
    return summary;
}

// The position of a cell on the stack, or the stack's size.
static uint32_t stack_position(const Summariser *summariser, Cell *cell)
{
    uint32_t count = summariser->stack.count;
    for (uint32_t i = 0; i < count && i < MOST_NESTED_WALKS; i++) {
        if (summariser->stack.items[i].cell == cell) return i;
    }
    if (count <= MOST_NESTED_WALKS) return count;
    const uint32_t *position = map_get(&summariser->deep_positions, (Str){(const char *)&cell, sizeof cell});
    return position && *position < count && summariser->stack.items[*position].cell == cell ? *position : count;
}

static void push(Summariser *summariser, Pending pending)
{
    Arena *arena = passing_arena(summariser);
    if (summariser->stack.count >= MOST_NESTED_WALKS) {
        struct {
            uint32_t position;
            Cell *cell;
        } *entry = arena_alloc(arena, sizeof *entry);
        entry->position = summariser->stack.count;
        entry->cell = pending.cell;
        map_put(arena, &summariser->deep_positions, (Str){(const char *)&entry->cell, sizeof entry->cell}, entry);
    }
    vec_push(arena, &summariser->stack, pending);
}

// If another thread has finished one of the functions meanwhile, they no longer wait for each other, and are no cycle.
static void close_cycle(Summariser *summariser, uint32_t start)
{
    const Pending *stack = summariser->stack.items;
    uint32_t end = summariser->stack.count, finished = start;
    // Each mark rests on all the walks of the cycle.
    for (uint32_t i = start; i < end; i++) note_if_touched(summariser, stack[i].cell, stack[start].since);
    pthread_mutex_lock(&summariser->store->lock);
    while (finished < end && !cell_read(stack[finished].cell)) finished++;
    for (uint32_t i = start; finished == end && i < end; i++) cell_fill(stack[i].cell, &RECURSIVE);
    pthread_mutex_unlock(&summariser->store->lock);
    summariser->stack.count = finished == end ? start : finished;
    summariser->mode = ABANDONING_CYCLE;
}

// Whether the walks in progress take more than one `share` of the room that they may.
static bool is_nested_beyond(Summariser *summariser, unsigned share)
{
    uintptr_t here = (uintptr_t)__builtin_frame_address(0);
    if (!summariser->nested_walks) summariser->stack_base = here;
    return summariser->nested_walks > MOST_NESTED_WALKS / share ||
           (here < summariser->stack_base && summariser->stack_base - here > MOST_STACK_BYTES / share);
}

static void finish_top(Summariser *summariser)
{
    Pending top = vec_last(&summariser->stack);
    if (!cell_read(top.cell)) {
        summariser->nested_walks++;
        const Summary *summary = walk(summariser, &top);
        summariser->nested_walks--;
        if (summariser_abandons(summariser)) return;
        note_if_touched(summariser, top.cell, top.since);
        pthread_mutex_lock(&summariser->store->lock);
        cell_fill(top.cell, summary);
        pthread_mutex_unlock(&summariser->store->lock);
    }
    summariser->stack.count--;
}

// Fills the cell, unless the walk that asked is abandoned.
static void summarise_fully(Summariser *summariser, Pending pending)
{
    uint32_t base = summariser->stack.count, position = stack_position(summariser, pending.cell);
    if (position < base) {
        close_cycle(summariser, position);
        return;
    }
    bool is_too_deep = is_nested_beyond(summariser, 1), has_room = !is_nested_beyond(summariser, 2);
    push(summariser, pending);
    if (is_too_deep) {
        summariser->mode = ABANDONING_DEPTH;
        return;
    }
    while (summariser->stack.count > base) {
        finish_top(summariser);
        if (summariser->mode == ABANDONING_DEPTH ? !has_room : summariser->stack.count < base) return;
        summariser->mode = GOING_ON;
    }
}

const Summary *summary_of(Summariser *summariser, const Function *function, SummaryDepth depth)
{
    const Body *body = &function->body;
    if (!body->file || depth == DEPTH_NONE || summariser_abandons(summariser)) return NULL;
    uint64_t since = meetings_so_far(summariser);
    FileRecord *record = record_of(summariser, body->file);
    Cell *cell = &record->numbered[body->number - 1].cells[depth - 1];
    if (!cell_read(cell)) {
        Pending pending = {*body, function->owner, record, cell, depth, since};
        if (depth >= DEPTH_FULL) {
            summarise_fully(summariser, pending);
        } else {
            cell_answer(summariser, cell, since, walk(summariser, &pending));
        }
    }
    const void *held = cell_use(summariser, cell);
    return held == &RECURSIVE ? summary_of(summariser, function, DEPTH_RECURSIVE) : answer_in(held);
}

// NULL for what is not numbered, such as a built-in.
static Cell *first_cell(Summariser *summariser, const Class *owner, uint32_t number)
{
    if (!number || !owner || !owner->file || number > owner->file->numbered_count) return NULL;
    return &record_of(summariser, owner->file)->numbered[number - 1].cells[0];
}

const PropertySummary *summary_of_property(Summariser *summariser, Resolver *resolver, Arena *arena,
                                           const Property *property)
{
    uint64_t since = meetings_so_far(summariser);
    Cell *cell = summariser_abandons(summariser) ? NULL : first_cell(summariser, property->owner, property->number);
    if (!cell) return NULL;
    if (!cell_read(cell)) {
        SummaryWork work = {summariser, summariser->store->index, arena, since};
        if (summariser->store->touched) resolver = resolver_afresh(resolver);
        PropertySummary summary = summarise_property(&work, resolver, property);
        bool is_telling = summary.type.kinds || summary.null || summary.is_never_null;
        PropertySummary *kept = is_telling ? arena_alloc(summary_arena(&work), sizeof *kept) : NULL;
        if (kept) *kept = summary;
        cell_answer(summariser, cell, since, kept);
    }
    return answer_in(cell_use(summariser, cell));
}

const Classes *descendants_of(Summariser *summariser, Resolver *resolver, const Class *ancestor)
{
    static const Classes none = {0};
    if (ancestor->flags & FLAG_FINAL) return &none;
    uint64_t since = meetings_so_far(summariser);
    Cell *cell = first_cell(summariser, ancestor, ancestor->number);
    if (!cell) return NULL;
    if (cell_read(cell)) return answer_in(cell_use(summariser, cell));
    Classes found;
    if (!resolve_descendants(resolver, ancestor, MOST_DESCENDANTS, &found))
        return answer_in(cell_answer(summariser, cell, since, NULL));
    if (!found.count) return cell_answer(summariser, cell, since, &none);
    Arena *arena = arena_for(summariser, met_since(summariser, since));
    Classes *kept = arena_new(arena, Classes);
    *kept = (Classes){arena_new_array(arena, const Class *, found.count), found.count, found.count};
    memcpy((void *)kept->items, (const void *)found.items, found.count * sizeof(const Class *));
    return cell_answer(summariser, cell, since, kept);
}

const ClassMentions *mentions_of(Summariser *summariser, const Class *declaration)
{
    Cell *cell = first_cell(summariser, declaration, declaration->number);
    if (!cell) return NULL;
    const void *held = cell_read(++cell);
    Arena *arena = arena_for(summariser, declaration->file->edit_bit);
    return held ? held : cell_fill(cell, gather_mentions(arena, declaration));
}

const Map *callers_in(Summariser *summariser, const Class *declaration)
{
    Cell *cell = first_cell(summariser, declaration, declaration->number);
    if (!cell) return NULL;
    const void *held = cell_read(cell += 2);
    Arena *arena = arena_for(summariser, declaration->file->edit_bit);
    return held ? held : cell_fill(cell, gather_callers(arena, declaration));
}

// Turns the ways out of a body into a few exits, by merging those that are alike.
#include "check/flow/summary/collector.h"
#include "check/summary/keep.h"

typedef enum { EXIT_NULL, EXIT_ARGUMENT, EXIT_TRUTHY, EXIT_FALSY, EXIT_EITHER, EXIT_KIND_COUNT } ExitKind;

// How many exits of each kind are kept apart.
static const uint8_t most_exits[EXIT_KIND_COUNT] = {4, 3, 2, 2, 2};
enum { MOST_EXITS = 13 };

typedef struct {
    ExitKind kind;
    ValueSet values[MOST_TRACKED_PARAMETERS];
    uint16_t one_null_of;
    uint64_t written; // as in WayOut
    Value result;
    const Value *facts[MOST_FACTS]; // one for each of the paths, or NULL
} DraftExit;

typedef struct {
    Flow *flow;
    const Collector *collector;
    AccessPath *paths[MOST_FACTS]; // those that a caller can name, each after what it is built of
    uint32_t path_count, exit_count;
    DraftExit exits[MOST_EXITS];
} Export;

// As in Value.argument; 0 if the variable means nothing to a caller.
static unsigned argument_of(const Flow *flow, const AccessPath *variable)
{
    if (variable == flow->this_path) return ARGUMENT_THIS;
    for (uint32_t i = 0; i < flow->collector->parameter_count; i++) {
        if (flow->collector->parameters[i] == variable) return i + 1;
    }
    return 0;
}

static bool caller_can_name(const Flow *flow, const AccessPath *path)
{
    for (; path; path = path->parent) {
        if (path->is_untracked || !caller_can_name(flow, path->operand)) return false;
        if (path->kind == PATH_VARIABLE && (path->is_written || !argument_of(flow, path))) return false;
    }
    return true;
}

static bool is_worth_a_fact(const Flow *flow, const AccessPath *path)
{
    if (path->kind != PATH_VARIABLE) return path->parent && path->declared_as && caller_can_name(flow, path);
    unsigned argument = argument_of(flow, path);
    return argument && argument != ARGUMENT_THIS && path->is_written && !path->is_untracked &&
           flow->frame.callee->function->parameters[argument - 1].flags & FLAG_BY_REFERENCE;
}

static void choose_paths(Export *export)
{
    vec_each (slot, &export->flow->tracker.paths.slots) {
        if (export->path_count == MOST_FACTS) break;
        if (!is_worth_a_fact(export->flow, *slot)) continue;
        uint32_t at = export->path_count++;
        for (; at && export->paths[at - 1]->weight > (*slot)->weight; at--) export->paths[at] = export->paths[at - 1];
        export->paths[at] = *slot;
    }
}

static ExitKind kind_of(const Value *result)
{
    if (result->argument) return EXIT_ARGUMENT;
    if (value_needs_guard(result)) return EXIT_NULL;
    if (!(result->values & VALUES_FALSY)) return EXIT_TRUTHY;
    return result->values & VALUES_TRUTHY ? EXIT_EITHER : EXIT_FALSY;
}

static bool needs_null_argument(const Export *export, const DraftExit *exit)
{
    for (uint32_t i = 0; i < export->collector->parameter_count; i++) {
        if (!(exit->values[i] & VALUES_NOT_NULL)) return true;
    }
    return exit->one_null_of;
}

static void merge(Export *export, DraftExit *into, const DraftExit *exit)
{
    Arena *arena = export->flow->check->arena;
    for (uint32_t i = 0; i < export->collector->parameter_count; i++) into->values[i] |= exit->values[i];
    into->one_null_of = into->one_null_of && exit->one_null_of ? into->one_null_of | exit->one_null_of : 0;
    into->written |= exit->written;
    const Origin *origin = into->result.origin, *other = exit->result.origin;
    if (!origin || (other && origin_is_written(other) && !origin_is_written(origin))) origin = other;
    into->result = value_join(arena, &into->result, &exit->result);
    into->result.origin = origin;
    for (uint32_t i = 0; i < export->path_count; i++) {
        const Value *a = into->facts[i], *b = exit->facts[i];
        if (a == b) continue;
        Value *joined = a && b ? arena_alloc(arena, sizeof *joined) : NULL;
        if (joined) *joined = value_join(arena, a, b);
        into->facts[i] = joined;
    }
}

static bool is_alike(const Export *export, const DraftExit *a, const DraftExit *b)
{
    return a->result.argument == b->result.argument && a->one_null_of == b->one_null_of &&
           !memcmp(a->values, b->values, export->collector->parameter_count * sizeof(ValueSet));
}

static void add_exit(Export *export, const WayOut *way, bool is_unlikely)
{
    DraftExit exit = {.written = way->written, .result = value_shapeless(way->value)};
    exit.one_null_of = precondition_in(export->flow, way->state, exit.values).one_null_of;
    // Where the types say that the body does not go, its null is neither evidence nor ruled out.
    if (is_unlikely && !needs_null_argument(export, &exit)) exit.result = value_silenced(exit.result);
    exit.kind = kind_of(&exit.result);
    for (uint32_t i = 0; i < export->path_count && !way->runs_finally; i++) {
        exit.facts[i] = state_fact(&way->state, export->paths[i]);
    }
    DraftExit *last = NULL;
    unsigned count = 0;
    for (DraftExit *known = export->exits; known < export->exits + export->exit_count; known++) {
        if (known->kind != exit.kind) continue;
        last = known;
        count = is_alike(export, known, &exit) ? MOST_EXITS : count + 1;
        if (count == MOST_EXITS) break;
    }
    if (last && count >= most_exits[exit.kind]) {
        merge(export, last, &exit);
    } else {
        export->exits[export->exit_count++] = exit;
    }
}

static const MemberPath *keep_path(const Flow *flow, Arena *kept, const AccessPath *path)
{
    if (!path) return NULL;
    MemberPath *member = arena_alloc(kept, sizeof *member);
    bool is_variable = path->kind == PATH_VARIABLE;
    *member = (MemberPath){path->kind, is_variable ? (uint8_t)argument_of(flow, path) : 0,
                           is_variable ? STR("") : str_copy(kept, path->name), keep_path(flow, kept, path->parent),
                           keep_path(flow, kept, path->operand)};
    return member;
}

bool involves_write(const AccessPath *path)
{
    for (; path; path = path->parent) {
        if (path->is_written || involves_write(path->operand)) return true;
    }
    return false;
}

// `if (!$this->loaded) { $this->a = ...; $this->loaded = true; }`: the path that skips the writes follows one that made
// them, in an earlier call.
static bool remembers_earlier_call(const Export *export)
{
    for (uint32_t i = 0; i < export->path_count; i++) {
        if (export->paths[i]->is_tested_first && export->paths[i]->is_written) return true;
    }
    return false;
}

static bool is_only_filled(const Export *export, const AccessPath *path)
{
    if (path->kind != PATH_PROPERTY || !path->is_written || path->is_tested_first) return false;
    vec_each (store, &export->collector->stores) {
        if (str_equal(store->property, path->name)) return !value_may_be_null(&store->value);
    }
    return false;
}

static void keep_facts(const Export *export, Arena *kept, const DraftExit *draft, Fact *templates, Exit *exit)
{
    const char *file = export->flow->check->file->path;
    Fact facts[MOST_FACTS];
    Value filled = value_unknown();
    bool is_lazy = remembers_earlier_call(export);
    for (uint32_t i = 0; i < export->path_count; i++) {
        const AccessPath *path = export->paths[i];
        const Value *value = !draft->facts[i] && is_lazy && is_only_filled(export, path) ? &filled : draft->facts[i];
        bool is_written = involves_write(path);
        if (!value || (!is_written && !(path->declared_as->values & ~values_anywhere(value->values)))) continue;
        if (!templates[i].path) {
            templates[i].path = keep_path(export->flow, kept, path);
            Value *declared_as = path->declared_as ? arena_alloc(kept, sizeof *declared_as) : NULL;
            if (declared_as) *declared_as = keep_value(kept, *path->declared_as, file);
            templates[i].declared_as = declared_as;
        }
        bool held_at_call =
            !is_written || (draft->facts[i] && path->slot <= 64 && !(draft->written >> (path->slot - 1) & 1));
        facts[exit->fact_count++] = (Fact){templates[i].path,
                                           templates[i].declared_as,
                                           keep_value(kept, *value, file),
                                           (uint8_t)i,
                                           is_written,
                                           .is_assumed = path->reported != NULL,
                                           held_at_call};
    }
    size_t size = exit->fact_count * sizeof(Fact);
    if (size) exit->facts = memcpy(arena_alloc(kept, size), facts, size);
}

Precondition keep_precondition(Arena *kept, Precondition precondition, uint32_t count)
{
    ValueSet all = ~0u;
    for (uint32_t i = 0; i < count; i++) all &= precondition.values[i];
    size_t size = count * sizeof(ValueSet);
    precondition.values = all == ~0u ? NULL : memcpy(arena_alloc(kept, size), precondition.values, size);
    return precondition;
}

void export_exits(Flow *flow, Arena *kept, Summary *summary)
{
    Export export; // its lists are too large to clear for each function
    export.flow = flow;
    export.collector = flow->collector;
    export.path_count = export.exit_count = 0;
    if (!flow->collector->closure) choose_paths(&export);
    uint32_t fewest_broken = COST_OF_RETURNING;
    vec_each (way, &flow->collector->ways_out) {
        if (way->state.assumptions_broken < fewest_broken) fewest_broken = way->state.assumptions_broken;
    }
    vec_each (way, &flow->collector->ways_out) {
        uint32_t broken = way->state.assumptions_broken;
        if (broken < COST_OF_RETURNING) add_exit(&export, way, broken > fewest_broken);
    }
    Exit *exits = arena_new_array(kept, Exit, export.exit_count + !export.exit_count);
    Fact templates[MOST_FACTS];
    memset(templates, 0, export.path_count * sizeof(Fact));
    for (uint32_t i = 0; i < export.exit_count; i++) {
        const DraftExit *draft = &export.exits[i];
        exits[i].precondition =
            keep_precondition(kept, (Precondition){draft->values, draft->one_null_of}, summary->parameter_count);
        exits[i].result = keep_value(kept, draft->result, flow->check->file->path);
        keep_facts(&export, kept, draft, templates, &exits[i]);
    }
    summary->exits = exits;
    summary->exit_count = (uint8_t) export.exit_count;
}

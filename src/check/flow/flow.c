#include "check/flow/flow.h"

#include "base/search.h"
#include "check/flow/functions.h"
#include "check/parts.h"
#include "check/rank.h"

// The work that the joins of one function may take, by its length. Real functions use less than one unit for each byte,
// and a `switch` in a loop with a variable to each case about eight.
enum { JOIN_BUDGET_PER_BYTE = 48, LEAST_JOIN_BUDGET = 100000 };

typedef struct {
    Check *check;
    Arena scratch;
    Hover *hover;
    uint32_t offset;
} FileWalk;

void flow_open(Flow *flow, Check *check, Arena *scratch, const Node *node, bool is_precise)
{
    int64_t length = node->span.end - node->span.start;
    Resolver *resolver = check_resolver(check);
    // Little of a file stands outside its functions.
    AccessPaths paths = access_paths_open(scratch, node->kind == NODE_FILE ? 0 : (size_t)length);
    *flow = (Flow){
        .check = check,
        .resolver = resolver,
        .suspects = {.last = is_precise ? UINT32_MAX : 0},
        .tracker = {.paths = paths,
                    .arena = scratch,
                    .type_arena = check->arena,
                    .is_precise = is_precise,
                    .clause_budget = MOST_CLAUSE_BUDGET,
                    .join_budget = LEAST_JOIN_BUDGET + JOIN_BUDGET_PER_BYTE * length},
    };
}

static const Class *class_around(Resolver *resolver, const Node *function)
{
    if (!function || function->kind == NODE_FUNCTION) return NULL;
    const Node *node = function;
    while (node && node->kind != NODE_CLASS) node = node->parent;
    return node ? resolve_class_node(resolver, node) : NULL;
}

// Why the walk may have missed a null, or NULL.
static const char *limit_met(const Tracker *tracker)
{
    if (tracker->join_budget <= 0) return "it has too many paths to follow";
    if (tracker->has_lost_null) return "it has too many variables and members to follow";
    return tracker->has_unsettled_loop ? "a loop in it hands null on for too many rounds" : NULL;
}

static void note_work_limit(Check *check, const Node *function, const char *reason)
{
    const Node *name = function ? function->function.name : NULL;
    const char *subject = name ? str_format(check->arena, "`%.*s()`", STR_ARG(tree_text(check->tree, name))).bytes
                               : "the code outside functions";
    check_notice(check, "work-limit", name ? name->span : (Span){0, 0},
                 "%s was checked for null only in part: %s; split it", subject, reason);
}

static void open_walk(Flow *flow, FileWalk *walk, const Node *function, bool is_precise)
{
    Check *check = walk->check;
    flow_open(flow, check, &walk->scratch, function ? function : check->tree->root, is_precise);
    flow->within = class_around(flow->resolver, function);
    flow->summariser = check->summariser;
    flow->depth = DEPTH_FULL;
    flow->follows_uses = true;
    flow->hover = walk->hover;
    flow->hover_offset = walk->offset;
}

static void finish_walk(Flow *flow, const Node *function)
{
    const char *reason = limit_met(&flow->tracker);
    if (reason && !flow->hover) note_work_limit(flow->check, function, reason);
    vec_each (tally, &flow->tallies) vec_push(flow->check->arena, &flow->check->tallies, *tally);
}

// `quick` is the walk that went before, or NULL.
static void walk_precisely(FileWalk *walk, const Node *function, const Flow *quick)
{
    Flow flow;
    open_walk(&flow, walk, function, true);
    // A quick walk that met a limit may have missed some.
    bool ends_early = quick && !limit_met(&quick->tracker) && quick->suspects.last != UINT32_MAX;
    if (ends_early) flow.suspects = quick->suspects;
    uint32_t first_finding = walk->check->diagnostics.count;
    walk_root(&flow, function);
    for (uint32_t i = flow.suspects.tally_count; ends_early && i < quick->tallies.count; i++) {
        flow_add_tally(&flow, quick->tallies.items[i]);
    }
    if (walk->check->diagnostics.count > first_finding) add_function_evidence(&flow, first_finding);
    finish_walk(&flow, function);
}

static void walk_quickly(FileWalk *walk, const Node *function)
{
    Flow flow;
    open_walk(&flow, walk, function, false);
    walk_root(&flow, function);
    if (flow.suspects.has_any) {
        walk_precisely(walk, function, &flow);
    } else {
        finish_walk(&flow, function);
    }
}

static bool holds_any(Span span, const Offsets *offsets)
{
    uint32_t first = lower_bound(i, offsets->count, offsets->items[i] < span.start);
    return first < offsets->count && offsets->items[first] < span.end;
}

static void walk_function(FileWalk *walk, const Node *function)
{
    if (function && walk->check->only_around && !holds_any(function->span, walk->check->only_around)) return;
    if (walk->check->parts && !part_begin(walk->check, function)) return;
    ArenaMark mark = arena_mark(&walk->scratch);
    if (function) prefetch(tree_text(walk->check->tree, function).bytes, function->span.end - function->span.start);
    if (walk->hover || walk->check->skips_quick_walk) {
        walk_precisely(walk, function, NULL);
    } else {
        walk_quickly(walk, function);
    }
    arena_rewind(&walk->scratch, mark);
    if (walk->check->parts) part_end(walk->check);
}

static void walk_functions(void *context)
{
    FileWalk *walk = context;
    walk_function(walk, NULL);
    vec_each (site, &walk->check->tree->sites[SITE_FUNCTION]) {
        const Node *function = *site;
        if (function->kind == NODE_CLOSURE || function->kind == NODE_ARROW_FUNCTION) continue;
        if (!walk->hover && !function->function.body) continue;
        if (walk->hover && !span_contains(function->span, (Span){walk->offset, walk->offset})) continue;
        walk_function(walk, function);
    }
}

void walk_file(Check *check, Hover *hover, uint32_t offset)
{
    FileWalk walk = {
        .check = check, .scratch = {.guardian = check->arena, .borrows = true}, .hover = hover, .offset = offset};
    bool finished = check_with_summariser(check, walk_functions, &walk);
    arena_free(&walk.scratch);
    if (!finished) arena_fail(check->arena);
}

void flow_check(Check *check)
{
    uint32_t first = check->diagnostics.count;
    walk_file(check, NULL, 0);
    if (check->diagnostics.count == first) return;
    // A project ranks again, once it has the tallies of all its files.
    vec_each (finding, &check->diagnostics) finding->evidence.severity = (uint8_t)finding->severity;
    Census census = {0};
    census_add(check->arena, &census, "", &check->tallies);
    rank_diagnostics(check->arena, &check->diagnostics, &census);
}

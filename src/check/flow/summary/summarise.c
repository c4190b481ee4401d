// Walks one body for its summary.
#include "check/flow/expressions/expressions.h"
#include "check/flow/functions.h"
#include "check/flow/summary/collector.h"
#include "check/summary/keep.h"

enum { MOST_USE_STEPS = 4 };

static const UseStep *keep_way(Arena *kept, const UseStep *way, const char *path)
{
    uint32_t length = 1;
    for (const UseStep *step = way->next; step; step = step->next) length++;
    UseStep *first = arena_alloc(kept, sizeof *first);
    first->note = (Note){path, way->note.span, str_copy(kept, str_of(way->note.message)).bytes};
    // The later steps are a callee's, and kept already. A long way loses its middle.
    first->next = way->next && length > MOST_USE_STEPS ? way->next->next : way->next;
    return first;
}

static void export_uses(const Flow *flow, Arena *kept, Summary *summary)
{
    const char *path = flow->check->file->path;
    Use *uses = flow->collector->uses.count ? arena_alloc(kept, flow->collector->uses.count * sizeof *uses) : NULL;
    vec_each (use, &flow->collector->uses) {
        uses[summary->use_count++] =
            (Use){keep_precondition(kept, use->precondition, summary->parameter_count), keep_way(kept, use->way, path),
                  keep_origin(kept, use->declared, path), use->parameter, use->is_certain};
    }
    summary->uses = uses;
}

// Only the summaries of properties and of private methods' parameters read these.
static void export_for_class(const Flow *flow, Arena *kept, Summary *summary)
{
    const Collector *collector = flow->collector;
    Store *stores = arena_alloc(kept, collector->stores.count * sizeof *stores + 1);
    vec_each (store, &collector->stores) {
        stores[summary->store_count++] =
            (Store){str_copy(kept, store->property), keep_value(kept, store->value, flow->check->file->path)};
    }
    summary->stores = stores;
    PrivateArgument *arguments = arena_alloc(kept, collector->private_arguments.count * sizeof *arguments + 1);
    vec_each (passed, &collector->private_arguments) {
        arguments[summary->private_argument_count++] =
            (PrivateArgument){str_copy(kept, passed->method), passed->parameter, keep_type(kept, passed->type)};
    }
    summary->private_arguments = arguments;
}

// The index knows only defaults that are literals.
static void export_defaults(Flow *flow, Arena *kept, Summary *summary)
{
    ValueSet *defaults = NULL;
    const Node *node = flow->check->tree->root->function.parameters;
    for (uint32_t i = 0; node && i < summary->parameter_count; i++, node = node->next) {
        const Node *value = node->kind == NODE_PARAMETER ? node->parameter.default_value : NULL;
        if (!value || value->kind != NODE_CLASS_CONSTANT || !is_constant(value)) continue;
        if (!defaults) defaults = arena_new_array(kept, ValueSet, summary->parameter_count);
        Str key;
        defaults[i] = eval(flow, value).value.values & VALUES_NOT_NULL;
        if (defaults[i] == VALUES_ORDINARY && class_constant_key(flow, value, &key))
            defaults[i] = values_of_constant(flow, key);
    }
    summary->defaults = defaults;
}

static void export_constants(Flow *flow, Arena *kept, Summary *summary)
{
    bool has_precondition = false;
    for (uint32_t i = 0; i < summary->exit_count; i++)
        has_precondition |= summary->exits[i].precondition.values != NULL;
    for (uint32_t i = 0; summary->uses && i < summary->use_count; i++)
        has_precondition |= summary->uses[i].precondition.values != NULL;
    if (!has_precondition) return;
    export_defaults(flow, kept, summary);
    const AccessPaths *paths = &flow->tracker.paths;
    if (!paths->constants.count) return;
    SummaryConstant *constants = arena_alloc(kept, paths->constants.count * sizeof *constants);
    vec_each (constant, &paths->constants) {
        const AccessPath *owner = (*constant)->parent;
        constants[summary->constant_count++] =
            (SummaryConstant){str_copy(kept, (*constant)->name), owner ? str_copy(kept, owner->name) : STR("")};
    }
    summary->constants = constants;
}

const Summary *summarise_body(const SummaryWork *work, const Body *body, const Class *owner, const Source *source,
                              SummaryDepth depth)
{
    Check check = {.arena = work->work, .index = work->index, .file = body->file};
    NodeKind kind = owner ? NODE_METHOD : NODE_FUNCTION;
    check.resolver = resolver_open_body(work->work, work->index, body, source, &check.tree, kind);
    if (!check.resolver) return NULL;
    resolver_share(check.resolver, summariser_home(work->summariser));
    Collector collector = {0};
    Flow flow;
    flow_open(&flow, &check, work->work, check.tree->root, true);
    flow.tracker.is_summary = true;
    flow.within = owner;
    flow.collector = &collector;
    flow.summariser = work->summariser;
    flow.depth = depth >= DEPTH_FULL ? DEPTH_FULL : depth - 1;
    flow.follows_uses = depth == DEPTH_FULL_USES || depth == DEPTH_RECURSIVE;
    walk_root(&flow, check.tree->root);
    if (flow.must_stop || flow.tracker.join_budget <= 0) return NULL;

    Arena *kept = summary_arena(work);
    Summary *summary = arena_new(kept, Summary);
    summary->parameter_count = (uint8_t)collector.parameter_count;
    summary->counts_arguments = collector.counts_arguments;
    for (uint32_t i = 0; i < collector.parameter_count; i++) {
        if (collector.parameters[i]->is_tested_first) summary->tested_parameters |= 1u << i;
    }
    if (check.tree->root->flags & FLAG_GENERATOR) {
        // The body runs only later, so the call returns, and proves nothing.
        collector.ways_out.count = 0;
        vec_push(work->work, &collector.ways_out, (WayOut){{.is_reached = true}, .value = value_computed(TYPE_OBJECT)});
    }
    export_exits(&flow, kept, summary);
    export_uses(&flow, kept, summary);
    export_constants(&flow, kept, summary);
    if (depth <= DEPTH_FOR_CLASSES) export_for_class(&flow, kept, summary);
    return summary;
}

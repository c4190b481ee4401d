// When a walk reports a null, and what follows from that.
#include "base/scan.h"
#include "check/flow/calls/calls.h"
#include "check/flow/narrowing/narrowing.h"
#include "check/flow/summary/collector.h"

// Past this many, a function's tallies are no longer searched for duplicates, and no more are kept.
enum { MOST_TALLIES = 256 };

FlowMark flow_mark(const Flow *flow)
{
    uint32_t ways_out = flow->collector ? flow->collector->ways_out.count : 0;
    return (FlowMark){flow->check->diagnostics.count, ways_out, flow->tallies.count};
}

void flow_rewind(Flow *flow, FlowMark mark)
{
    flow->check->diagnostics.count = mark.findings;
    flow->tallies.count = mark.tallies;
    if (flow->collector) flow->collector->ways_out.count = mark.ways_out;
}

static bool names_property(const Flow *flow, Str name)
{
    const Tree *tree = flow->check->tree;
    Str text = tree_text(tree, flow->frame.function ? flow->frame.function : tree->root);
    for (const char *at; name.length && (at = str_find(text, name));) {
        if (at > text.bytes && !is_word_byte(at[-1]) && !is_word_byte(at[name.length])) return true;
        text = str_slice(text, (size_t)(at - text.bytes) + 1, text.length);
    }
    return false;
}

static bool has_tally(const Flow *flow, uint64_t origin, TallyKind kind)
{
    vec_each (tally, &flow->tallies) {
        if (tally->origin == origin && tally->kind == kind) return true;
    }
    return false;
}

void flow_add_tally(Flow *flow, NullTally tally)
{
    if (!has_tally(flow, tally.origin, tally.kind)) vec_push(flow->tracker.arena, &flow->tallies, tally);
}

void flow_tally(Flow *flow, const Origin *origin, TallyKind kind, Span span)
{
    if (flow->tracker.is_summary || !flow->state.is_reached || flow->tallies.count >= MOST_TALLIES) return;
    const Origin *root = origin_root(origin);
    if (root->kind <= ORIGIN_UNSET || origin_is_hidden(root)) return;
    uint64_t key = origin_key(flow->check, root);
    // A callee can hand on a property's null, but project/census.h finds a property's users by its name.
    if (has_tally(flow, key, kind) || (root->kind == ORIGIN_PROPERTY && !names_property(flow, root->name))) return;
    vec_push(flow->tracker.arena, &flow->tallies, (NullTally){key, kind, span, origin_place(flow->check, root)});
}

bool flow_reports(Flow *flow, RuleId rule)
{
    if (!flow->state.is_reached || flow->hover || !check_wants(flow->check, rule)) return false;
    if (flow->tracker.is_precise) return true;
    flow->suspects.has_any = true;
    if (flow->suspects.last < flow->tracker.position) flow->suspects.last = flow->tracker.position;
    flow->suspects.tally_count = flow->tallies.count;
    return false;
}

bool flow_reports_null(Flow *flow, RuleId rule, const Value *value)
{
    // Code that the types call impossible often waits for a write that the walk did not see.
    const Origin *origin = value->origin;
    bool is_suspect = flow->state.assumptions_broken && flow->tracker.is_precise &&
                      ((value_is_null(value) && origin->cause) || origin_root(origin)->kind == ORIGIN_UNSET);
    // A guard has just refused this very null.
    is_suspect |= flow->state.assumptions_broken >= COST_OF_RETURNING && value_is_null(value);
    if (flow->tracker.join_budget <= 0 || is_suspect) return false;
    // The precise walk may find an object here, and so know more of all that follows.
    if (!flow->tracker.is_precise && value_is_null(value) && check_wants(flow->check, rule))
        flow->suspects.last = UINT32_MAX;
    if (!flow_reports(flow, rule)) return false;
    if (origin_root(origin)->look_up) weigh_look_up(flow, (Origin *)origin_root(origin));
    flow_tally(flow, origin, TALLY_UNTESTED, (Span){0, 0});
    return true;
}

void mark_null_reported(Flow *flow, Operand *operand)
{
    AccessPath *path = operand->path;
    if (path) path->reported = origin_root(operand->value.origin);
    if (value_is_null(&operand->value)) {
        operand->value = (Value){.type = type_of(TYPE_NEVER), .values = VALUES_NOT_NULL};
        if (path) state_assign(&flow->tracker, &flow->state, path, &operand->value);
    } else {
        narrow_unchecked(flow, &flow->state, operand, VALUES_NOT_NULL);
        operand->value = value_narrowed(operand->value, VALUES_NOT_NULL);
    }
    // A summary keeps the null on the other paths, since it can still reach the caller by them.
    if (!path || !flow->tracker.is_precise || flow->tracker.is_summary) return;
    Value now = state_value(&flow->state, path);
    now.was_reported = true;
    state_refine(&flow->tracker, &flow->state, path, now);
}

void dereference(Flow *flow, const Node *use, const Node *node, Operand *operand)
{
    if (operand->value.null_arguments & NULL_ARGUMENTS_ANY) {
        const char *message =
            str_format(flow->tracker.arena, "it is %s here", describe_use(flow->check, use, node)).bytes;
        collect_use(flow, operand, node, (UseStep){{NULL, node->span, message}, NULL}, true);
    }
    if (!value_may_be_null(&operand->value)) return;
    if (flow_reports_null(flow, RULE_NULL_DEREFERENCE, &operand->value)) {
        report_null_dereference(flow->check, use, node, &operand->value);
    }
    mark_null_reported(flow, operand);
}

#include "check/flow/flow.h"

#include "check/flow/functions.h"
#include "check/flow/narrowing/narrowing.h"

// Fuel for the joins of one function, by its length. Real functions use less than one unit for each byte.
enum { JOIN_BUDGET_PER_BYTE = 24, LEAST_JOIN_BUDGET = 100000 };

bool flow_reports(Flow *flow, RuleId rule)
{
    if (!flow->state.is_reached || flow->hover || !check_wants(flow->check, rule)) return false;
    flow->needs_precision |= !flow->tracker.is_precise;
    return flow->tracker.is_precise;
}

bool flow_reports_null(Flow *flow, RuleId rule, const Value *value)
{
    // Code that the types call impossible often waits for a write that the walk did not see.
    bool is_suspect = flow->state.assumptions_broken && value_is_null(value) && value->origin->cause;
    return flow->tracker.join_budget > 0 && !(is_suspect && flow->tracker.is_precise) && flow_reports(flow, rule);
}

void mark_null_reported(Flow *flow, Operand *operand)
{
    AccessPath *path = operand->path;
    if (path) path->reported = origin_root(operand->value.origin);
    if (value_is_null(&operand->value)) {
        operand->value = (Value){.type = type_of(TYPE_NEVER), .values = VALUES_NOT_NULL};
        if (path) state_assign(&flow->tracker, &flow->state, path, operand->value);
    } else {
        narrow_unchecked(flow, &flow->state, operand, VALUES_NOT_NULL);
        operand->value = value_narrowed(operand->value, VALUES_NOT_NULL);
    }
    if (!path || !flow->tracker.is_precise) return;
    Value now = state_value(&flow->state, path);
    now.was_reported = true;
    state_refine(&flow->tracker, &flow->state, path, now);
}

void dereference(Flow *flow, const Node *use, const Node *node, Operand *operand)
{
    if (!value_may_be_null(&operand->value)) return;
    if (flow_reports_null(flow, RULE_NULL_DEREFERENCE, &operand->value)) {
        report_null_dereference(flow->check, use, node, &operand->value);
    }
    mark_null_reported(flow, operand);
}

static const Origin *new_origin(Flow *flow, Origin origin)
{
    return memcpy(arena_alloc(flow->tracker.arena, sizeof origin), &origin, sizeof origin);
}

Value declared_value(Flow *flow, Declared declared, OriginKind kind, Str name, Span here)
{
    Value value = value_of(declared.type);
    value.is_proven = type_refuses_null(declared.native) && declared.type.flags & TYPE_PROVEN;
    if (declared.type.parts != declared.native.parts && !type_equal(declared.type, declared.native)) {
        value = value_unvouched(value);
    }
    if (!value_may_be_null(&value)) return value;
    value.is_proven = false;
    value.origin = new_origin(flow, (Origin){kind, declared.path ? declared.span : here, declared.path, name,
                                             declared.type, .hint = declared.hint});
    return value;
}

Value element_value(Flow *flow, Type type, const Node *container)
{
    Value value = value_unproven(value_of(type));
    if (value_may_be_null(&value)) {
        Str name = tree_text(flow->check->tree, container);
        if (!is_brief(flow->check, container->span)) name.length = 0;
        value.origin = new_origin(flow, (Origin){ORIGIN_ELEMENT, container->span, .name = name, .type = type});
    }
    return value;
}

Value null_value(Flow *flow, Span span)
{
    const Origin *origin = new_origin(flow, (Origin){.kind = ORIGIN_LITERAL, .span = span});
    return (Value){.type = type_proven(TYPE_NULL), .origin = origin, .values = VALUE_NULL};
}

Value value_with_null(Flow *flow, Value value, Origin origin)
{
    value.type = type_with_null(value.type);
    value.values |= VALUE_NULL;
    value.origin = new_origin(flow, origin);
    return value_unproven(value);
}

Value value_passed_on(Flow *flow, Value value, OriginKind kind, const Node *node, Span span)
{
    if (!value_may_be_null(&value) || !flow->tracker.is_precise) return value;
    Str name = is_brief(flow->check, node->span) ? tree_text(flow->check->tree, node) : STR("");
    value.origin = new_origin(flow, (Origin){kind, span, .name = name, .cause = origin_root(value.origin)});
    return value;
}

typedef struct {
    Check *check;
    Resolver *resolver;
    Arena scratch;
    Hover *hover;
    uint32_t offset;
} FileWalk;

static const Class *class_around(const FileWalk *walk, const Node *function)
{
    if (!function || function->kind == NODE_FUNCTION) return NULL;
    const Node *node = function;
    while (node && node->kind != NODE_CLASS) node = node->parent;
    return node ? resolve_class_node(walk->resolver, node) : NULL;
}

// Returns whether a precise walk must follow.
static bool walk_once(FileWalk *walk, const Node *function, bool is_precise)
{
    Span span = function ? function->span : walk->check->tree->root->span;
    Flow flow = {
        .check = walk->check,
        .resolver = walk->resolver,
        .tracker = {.paths = {.arena = &walk->scratch},
                    .arena = &walk->scratch,
                    .type_arena = walk->check->arena,
                    .is_precise = is_precise,
                    .clause_budget = MOST_CLAUSE_BUDGET,
                    .join_budget = LEAST_JOIN_BUDGET + (int64_t)JOIN_BUDGET_PER_BYTE * (span.end - span.start)},
        .within = class_around(walk, function),
        .hover = walk->hover,
        .hover_offset = walk->offset,
    };
    ArenaMark mark = arena_mark(&walk->scratch);
    walk_root(&flow, function);
    arena_rewind(&walk->scratch, mark);
    return flow.needs_precision;
}

static void walk_function(FileWalk *walk, const Node *function)
{
    if (walk->hover || walk_once(walk, function, false)) walk_once(walk, function, true);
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
        .check = check,
        .resolver = check_resolver(check),
        .scratch = {.guardian = check->arena},
        .hover = hover,
        .offset = offset,
    };
    bool finished = arena_try(check->arena, walk_functions, &walk);
    arena_free(&walk.scratch);
    if (!finished) arena_fail(check->arena);
}

void flow_check(Check *check)
{
    RuleSet others = rule_bit(RULE_NULL_DEREFERENCE) | rule_bit(RULE_NULL_ARGUMENT) | rule_bit(RULE_NULL_RETURN) |
                     rule_bit(RULE_NULL_ASSIGNMENT) | rule_bit(RULE_NULL_OFFSET) | rule_bit(RULE_MISSING_ARGUMENT);
    if (check->rules & others) walk_file(check, NULL, 0);
}

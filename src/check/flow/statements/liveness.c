#include "check/flow/statements/liveness.h"
#include "check/flow/narrowing/narrowing.h"
#include "check/flow/state/clauses.h"

// `$a[] = 1`, `$a .= 'b'` and `$a++` give the same in the end, whichever round's value they start from.
static bool only_adds_to(const Node *variable)
{
    const Node *target = variable;
    while (target->parent->kind == NODE_INDEX && target->parent->link.receiver == target) target = target->parent;
    const Node *write = target->parent;
    if (write->kind == NODE_PREFIX_UPDATE || write->kind == NODE_POSTFIX_UPDATE)
        return write->op == TOKEN_INCREMENT && target == variable && write->parent->kind == NODE_EXPRESSION_STATEMENT;
    if (write->kind == NODE_FOREACH) return write->foreach.subject != target;
    if (write->kind == NODE_ARRAY_ITEM) return write->parent->kind == NODE_DESTRUCTURE && write->pair.value == target;
    return write->kind == NODE_ASSIGN && write->assign.target == target &&
           (write->op == TOKEN_ASSIGN || write->op == TOKEN_DOT_ASSIGN);
}

void note_read_in_loop(Flow *flow, AccessPath *path, const Node *variable, Fetch fetch)
{
    uint32_t source = span_contains(path->defined_in, variable->span) ? path->defined_in.start : 0;
    if (source > flow->loop->span.start || only_adds_to(variable)) return;
    if (path->read_at < flow->tracker.position || source < path->read_from) path->read_from = source;
    path->read_at = variable->span.start;
    const Value *fact = state_fact(&flow->state, path);
    bool is_filled_by_call = fetch == FETCH_WRITE && variable->parent->kind == NODE_ARGUMENT;
    if ((!fact || value_may_be_null(fact)) && !is_filled_by_call) path->null_read_at = variable->span.start;
}

// Where the code ends that always runs after this write; 0 if that is not plain to see.
static uint32_t end_of_reach(const Node *variable)
{
    for (const Node *node = variable;; node = node->parent) {
        const Node *parent = node->parent;
        switch (parent->kind) {
        case NODE_BLOCK: return parent->span.end;
        case NODE_FOREACH: return node == parent->foreach.subject ? 0 : parent->span.end;
        case NODE_WHILE: return parent->span.end;
        case NODE_ASSIGN:
            if (parent->op != TOKEN_ASSIGN) return 0;
            break;
        case NODE_BINARY:
            if (is_logical(parent) && node != parent->binary.left) return 0;
            break;
        case NODE_BRANCH:
            if (node != parent->branch.condition || parent != parent->parent->list.items) return 0;
            break;
        case NODE_IF:
        case NODE_EXPRESSION_STATEMENT:
        case NODE_PAREN:
        case NODE_UNARY:
        case NODE_DESTRUCTURE:
        case NODE_ARRAY_ITEM: break;
        default: return 0;
        }
    }
}

void note_write_in_loop(Flow *flow, AccessPath *path, const Node *variable)
{
    if (path->defined_in.start > flow->loop->span.start && span_contains(path->defined_in, variable->span)) return;
    uint32_t start = variable->parent->kind == NODE_ASSIGN ? variable->parent->span.end : variable->span.end;
    uint32_t end = end_of_reach(variable);
    if (end > start) path->defined_in = (Span){start, end};
}

typedef struct {
    const Flow *flow;
    Span span;
    const State *head;
    bool ends_at_back;
    uint64_t outlasting; // the bit of each changed path that code after the loop may read
} Settling;

// A variable of the path whose value at the loop's head nothing has read, or NULL.
static const AccessPath *unread_part(const Settling *settling, const AccessPath *path)
{
    uint32_t start = settling->span.start;
    for (; path; path = path->parent) {
        const AccessPath *operand = unread_part(settling, path->operand);
        if (operand) return operand;
        if (path->kind != PATH_VARIABLE) continue;
        bool is_plain = path->last_use != UINT32_MAX && !path->is_predefined && !path->is_shared;
        if (is_plain && (path->read_at < start || path->read_from > start)) return path;
        // A variable that is new in the loop is null until it is set.
        if (is_plain && path->null_read_at < start && !settling->head->is_open && !state_fact(settling->head, path))
            return path;
    }
    return NULL;
}

static bool may_pass_over(void *context, const AccessPath *changed)
{
    Settling *settling = context;
    const AccessPath *variable = unread_part(settling, changed);
    if (!variable) return false;
    bool is_local = variable->last_use < settling->span.end &&
                    (settling->flow->loop_depth == 1 || variable->first_use > settling->span.start);
    if (!is_local) settling->outlasting |= changed->bit;
    return is_local || settling->ends_at_back;
}

bool loop_has_settled(Flow *flow, const Node *loop, State head, State back, bool ends_at_back)
{
    Settling settling = {flow, loop->span, &head, ends_at_back, 0};
    if (!state_covers(&flow->tracker, head, back, flow->tracker.is_precise ? may_pass_over : NULL, &settling))
        return false;
    if (!back.is_reached || head.assumptions_broken < back.assumptions_broken) return true;
    // What links two changes holds after one round, but perhaps not after more.
    if (clauses_link(back.clauses, settling.outlasting)) return false;
    // The clauses need not settle, since few are kept. One that is wrongly kept can only hide a finding.
    return flow->loop_pass > 1 || clauses_hold_in(head.clauses, &back);
}

#include "check/prefer/ladder.h"

#include "check/prefer/lifetime.h"
#include "check/prefer/subject.h"
#include "check/prefer/ternary.h"

// What the last statement does with the value. On null, each guard must do the same with null.
typedef enum { SINK_DISCARD, SINK_RETURN, SINK_ASSIGN } SinkKind;

typedef struct {
    const VariableUses *uses;
    SinkKind sink;
    const Node *target;       // of SINK_ASSIGN
    const Node *first, *last; // the statements taken in, of one list
    bool falls_through;       // on null, some guard so far skips the sink, and something else must make up for it
    bool gains_nothing;       // the last step only took in a statement that stays as it is
    Rewrite rewrite;
    NodeList reused; // the mentions of a temporary that is assigned again; the count leaves out those that are gone
} Ladder;

// The one statement of a body, or else the body itself.
static const Node *sole_statement(const Node *body)
{
    bool has_one = body->kind == NODE_BLOCK && body->list.items && !body->list.items->next;
    return has_one ? body->list.items : body;
}

static bool returns_null(const Node *statement)
{
    if (!statement || statement->kind != NODE_RETURN) return false;
    return !statement->unary.operand || node_inside_parens(statement->unary.operand)->kind == NODE_NULL;
}

// The `a = b` that is all of `statement`, or NULL.
static const Node *assignment_of(const Node *statement)
{
    const Node *assign = statement && statement->kind == NODE_EXPRESSION_STATEMENT ? statement->unary.operand : NULL;
    bool is_plain = assign && assign->kind == NODE_ASSIGN && assign->op == TOKEN_ASSIGN;
    return is_plain && !(assign->flags & FLAG_BY_REFERENCE) ? assign : NULL;
}

static bool sinks_null(const Ladder *ladder, const Node *statement)
{
    if (ladder->sink == SINK_RETURN) return returns_null(statement);
    if (ladder->sink == SINK_DISCARD) return statement->kind == NODE_BLOCK && !statement->list.items;
    const Node *assign = assignment_of(statement);
    return assign && node_inside_parens(assign->assign.value)->kind == NODE_NULL &&
           subject_equals(ladder->uses->check->tree, ladder->target, assign->assign.target);
}

// A statement that ends in `?>` cannot be dropped or moved, since the text after it is not code.
static bool ends_in_code(const Tree *tree, const Node *statement)
{
    char last = tree->source->text.bytes[statement->span.end - 1];
    return last == ';' || last == '}';
}

static bool extend_over(Ladder *ladder, const Node *statement)
{
    Span *span = &ladder->rewrite.span;
    if (statement->span.start <= span->start) ladder->first = statement;
    if (statement->span.end >= span->end) ladder->last = statement;
    *span = (Span){ladder->first->span.start, ladder->last->span.end};

    const Tree *tree = ladder->uses->check->tree;
    return ends_in_code(tree, statement) && !tree_has_comment_in(tree, *span);
}

// Whether the comment just above `statement`, such as a @var, names `variable`.
static bool is_described(const Tree *tree, const Node *statement, const Node *variable)
{
    uint32_t after = tree_comment_from(tree, statement->span.start);
    if (!after || tree_token_from(tree, tree->comments.items[after - 1].end)->span.start < statement->span.start) {
        return false;
    }
    return str_find(source_slice(tree->source, tree->comments.items[after - 1]), tree_text(tree, variable)) != NULL;
}

// PHP releases a function's variables in the order in which it first names them. A test names its subject before the
// variable that is assigned, and `$r = $u?->a` after it.
static bool reorders_variables(const Ladder *ladder, const Node *subject)
{
    while (node_is_link(subject)) subject = node_inside_parens(subject->link.receiver);
    return (ladder->sink == SINK_ASSIGN || ladder->rewrite.is_split) && subject->kind == NODE_VARIABLE &&
           uses_is_named_before_set(ladder->uses, subject);
}

static bool take_test(Ladder *ladder, const Node *statement, const Node *subject)
{
    if (reorders_variables(ladder, subject)) return false;
    return extend_over(ladder, statement) && rewrite_take_test(ladder->uses, &ladder->rewrite, subject);
}

static bool starts_chain(const Node *variable, const Node *chain)
{
    while (node_is_link(chain)) chain = chain->link.receiver;
    return chain == variable;
}

// Whether only the test and the chain read what `assign` stores. In `$t = $t->b()`, one more mention stays.
static bool drop_mentions(Ladder *ladder, const Node *assign, const Node *variable)
{
    NodeList mentions = uses_private_mentions(ladder->uses, variable);
    bool is_reused = mentions.count && mentions.items == ladder->reused.items;
    uint32_t count = is_reused ? ladder->reused.count : mentions.count;
    if (count <= 3) return count == 3 && mentions.items[0] == assign->assign.target;
    // The earlier mentions must not run again.
    if (ladder->sink != SINK_RETURN || is_inside_try(ladder->uses, assign)) return false;
    ladder->reused = mentions;
    ladder->reused.count = count - 3;
    return mentions.items[count - 4] == assign->assign.target &&
           starts_chain(mentions.items[count - 3], assign->assign.value);
}

// $t = VALUE;  if ($t !== null) $t->a();
static bool take_temporary(Ladder *ladder, const Node *statement)
{
    const VariableUses *uses = ladder->uses;
    const Tree *tree = uses->check->tree;
    Rewrite *rewrite = &ladder->rewrite;
    const Node *assign = assignment_of(statement), *variable = rewrite->root;
    if (!assign || !rewrite->root_is_tested || variable->kind != NODE_VARIABLE) return false;
    if (!drop_mentions(ladder, assign, variable)) return false;
    if (is_described(tree, statement, variable)) return false;
    if (value_has_no_destructor(uses, assign->assign.value)) {
        if (!rewrite_take_value(rewrite, assign->assign.value)) return false;
    } else {
        // Where a guard used to skip the statement, it will store null, which must release nothing.
        if (may_run_again(uses, statement) || !rewrite_keep_assignment(uses, rewrite, statement)) return false;
        ladder->gains_nothing = true;
    }

    TernaryGuard guard =
        rewrite->root->kind == NODE_TERNARY ? ternary_guard_of(uses, rewrite->root) : (TernaryGuard){0};
    if (guard.subject) {
        rewrite->root = guard.value;
        if (!rewrite_take_test(uses, rewrite, guard.subject)) return false;
    }
    return extend_over(ladder, statement);
}

// Whether running the sink on null, and what follows it, comes to the same as `exit`, which returns null.
static bool ends_as(const Ladder *ladder, const Node *exit)
{
    const VariableUses *uses = ladder->uses;
    const Node *next = ladder->last->next, *function = uses->root;
    if (!node_is_function(function) || uses->gives_references) return false;
    if (ladder->sink == SINK_RETURN) return true;
    if (ladder->sink == SINK_ASSIGN) {
        if (ladder->target->kind != NODE_VARIABLE) return false;
        uint32_t mentions = uses_private_mentions(uses, ladder->target).count;
        bool returns_target = next && next->kind == NODE_RETURN && next->unary.operand &&
                              subject_equals(uses->check->tree, ladder->target, next->unary.operand);
        if (mentions != 1U + returns_target) return false;
        if (returns_target) return true;
    }
    if (next) return returns_null(next);
    // To reach the end is an error where a type asks for a value, even a null.
    bool may_reach_end = !exit->unary.operand || (!function->function.return_type && function->kind != NODE_HOOK);
    return may_reach_end && ladder->last->parent == function->function.body;
}

// if ($a === null) return null;  return $a->b;
static bool take_early_return(Ladder *ladder, const Node *statement)
{
    const Node *branch = statement->kind == NODE_IF ? statement->list.items : NULL;
    if (!branch || branch->next) return false;
    const Node *exit = sole_statement(branch->branch.body);
    if (!returns_null(exit) || !ends_as(ladder, exit)) return false;
    NullTest test = null_test_of(ladder->uses, branch->branch.condition);
    return test.subject && test.is_true_for_null && ends_in_code(ladder->uses->check->tree, exit) &&
           take_test(ladder, statement, test.subject);
}

// The BRANCH whose body is just what was taken in, or NULL.
static const Node *branch_around(const Ladder *ladder)
{
    const Node *parent = ladder->first->parent;
    if (parent->kind == NODE_BLOCK) {
        if (parent->list.items != ladder->first || ladder->last->next) return NULL;
        parent = parent->parent;
    }
    return parent->kind == NODE_BRANCH ? parent : NULL;
}

// if ($a !== null) $a = $a->b;  On null, the variable holds null already.
static bool assigns_subject(const Ladder *ladder, const Node *subject)
{
    return ladder->sink == SINK_ASSIGN && subject->kind == NODE_VARIABLE &&
           subject_equals(ladder->uses->check->tree, subject, ladder->target) && uses_is_defined(ladder->uses, subject);
}

// A `$r = null` that stands before the temporaries must stay there, for the order in which they are released.
static bool target_must_stay_first(const Ladder *ladder)
{
    return ladder->sink == SINK_ASSIGN && ladder->rewrite.is_split;
}

// if ($a !== null) { $r = $a->b; } else { $r = null; }
static bool take_enclosing_if(Ladder *ladder, const Node *branch)
{
    const Node *statement = branch->parent, *then = statement->list.items, *otherwise = then->next;
    if (otherwise && otherwise->branch.condition) return false;
    NullTest test = null_test_of(ladder->uses, then->branch.condition);
    if (!test.subject || test.is_true_for_null == (branch == then)) return false;

    if (otherwise) {
        const Node *on_null = sole_statement((branch == then ? otherwise : then)->branch.body);
        if (!sinks_null(ladder, on_null) || (branch != then && target_must_stay_first(ladder))) return false;
        if (on_null->kind != NODE_BLOCK && !ends_in_code(ladder->uses->check->tree, on_null)) return false;
    } else if (ladder->sink != SINK_DISCARD && !assigns_subject(ladder, test.subject)) {
        ladder->falls_through = true;
    }
    return take_test(ladder, statement, test.subject);
}

// $r = null;  if ($a !== null) $r = $a->b;
static bool take_initial_null(Ladder *ladder, const Node *statement)
{
    if (!ladder->falls_through || ladder->sink != SINK_ASSIGN || ladder->target->kind != NODE_VARIABLE) return false;
    if (!sinks_null(ladder, statement) || is_inside_try(ladder->uses, statement)) return false;
    // In a loop, the null releases the last round's value before the next is made.
    if (may_run_again(ladder->uses, statement)) return false;
    // Nothing may see the variable between the two assignments.
    NodeList mentions = uses_private_mentions(ladder->uses, ladder->target);
    if (mentions.count < 2 || mentions.items[1] != ladder->target) return false;
    if (mentions.count > 2 && mentions.items[2]->span.start < ladder->rewrite.span.end) return false;
    ladder->falls_through = false;
    return target_must_stay_first(ladder) || extend_over(ladder, statement);
}

// if ($a !== null) return $a->b;  return null;
static bool take_final_return(Ladder *ladder, const Node *statement)
{
    if (!ladder->falls_through || ladder->sink != SINK_RETURN || !returns_null(statement)) return false;
    ladder->falls_through = false;
    return extend_over(ladder, statement);
}

static bool attempt(Ladder *ladder, bool (*step)(Ladder *, const Node *), const Node *node)
{
    Ladder trial = *ladder;
    trial.gains_nothing = false;
    if (!node || !step(&trial, node)) return false;
    *ladder = trial;
    return true;
}

static bool climb(const VariableUses *uses, const Node *statement, SinkKind sink, const Node *value, Rewrite *rewrite)
{
    const Node *target = sink == SINK_ASSIGN ? statement->unary.operand->assign.target : NULL;
    if (target && !subject_is_simple_place(target)) return false;
    if (sink == SINK_RETURN && uses->gives_references) return false;
    Ladder ladder = {uses, sink, target, statement, statement, .rewrite = *rewrite};
    rewrite_enclose(uses, &ladder.rewrite, statement, value);
    if (!extend_over(&ladder, statement)) return false;

    for (bool found = false;;) {
        const Node *before = uses_statement_before(uses, ladder.first);
        bool stepped = attempt(&ladder, take_final_return, ladder.last->next) ||
                       attempt(&ladder, take_initial_null, before) || attempt(&ladder, take_temporary, before) ||
                       attempt(&ladder, take_early_return, before) ||
                       attempt(&ladder, take_enclosing_if, branch_around(&ladder));
        if (!stepped) return found;
        // The body of an `if` or a loop that has no braces is one statement.
        bool fits = !ladder.rewrite.is_split || ladder.first->parent->kind == NODE_BLOCK;
        if (ladder.falls_through || ladder.gains_nothing || !fits) continue;
        *rewrite = ladder.rewrite;
        found = true;
    }
}

static bool climb_from_value(const VariableUses *uses, const Node *statement, SinkKind sink, const Node *value,
                             Rewrite *rewrite)
{
    value = node_inside_parens(value);
    *rewrite = rewrite_begin(uses, value);
    return climb(uses, statement, sink, value, rewrite);
}

bool ladder_from_statement(const VariableUses *uses, const Node *statement, Rewrite *rewrite)
{
    const Node *value = statement->unary.operand, *assign = assignment_of(statement);
    SinkKind sink = statement->kind == NODE_RETURN ? SINK_RETURN : SINK_DISCARD;
    if (value && climb_from_value(uses, statement, sink, value, rewrite)) return true;
    return assign && climb_from_value(uses, statement, SINK_ASSIGN, assign->assign.value, rewrite);
}

void ladder_from_ternary(const VariableUses *uses, const Node *ternary, Rewrite *rewrite)
{
    const Node *value = node_with_parens(ternary), *parent = value->parent;
    if (parent->kind == NODE_RETURN || parent->kind == NODE_EXPRESSION_STATEMENT) {
        climb(uses, parent, parent->kind == NODE_RETURN ? SINK_RETURN : SINK_DISCARD, ternary, rewrite);
    } else if (assignment_of(parent->parent) == parent) {
        climb(uses, parent->parent, SINK_ASSIGN, ternary, rewrite);
    }
}

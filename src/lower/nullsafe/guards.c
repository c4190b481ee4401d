#include "lower/nullsafe/guards.h"

#include "lower/nullsafe/chain.h"

// PHP compiles `a || b || c` by recursion, so a long run of tests goes in groups.
enum { GROUP_SIZE = 128 };

Str receiver_variable(const Lowering *lowering, const Node *link)
{
    const Node *receiver = node_inside_parens(link->link.receiver);
    return receiver->kind == NODE_VARIABLE ? tree_text(lowering->tree, receiver) : STR("");
}

static void test_variable(Lowering *lowering, Span span, const Guard *guard, bool is_positive)
{
    if (guard->is_quiet) {
        lowering_wrap(lowering, span, is_positive ? STR("isset(") : STR("!isset("), STR(")"));
    } else if (!is_positive && needs_null_first(guard->link)) {
        lowering_wrap(lowering, span, STR("null === "), STR(""));
    } else {
        lowering_wrap(lowering, span, STR(""), is_positive ? STR(" !== null") : STR(" === null"));
    }
}

static void test_value(Lowering *lowering, Span span, Str temporary, bool is_quiet, bool is_positive)
{
    lowering_wrap(lowering, span, str_format(lowering->arena, "(%s = ", temporary.bytes),
                  str_format(lowering->arena, "%s) %s null", is_quiet ? " ?? null" : "", is_positive ? "!==" : "==="));
}

// Returns what stands for the receiver from then on.
static Str write_test(Lowering *lowering, uint32_t start, const Guard *guard, bool is_positive, ReceiverKind base)
{
    Span span = {start, receiver_end(guard->link)};
    Str variable = receiver_variable(lowering, guard->link);
    if (variable.length) {
        test_variable(lowering, span, guard, is_positive);
        return variable;
    }
    Str temporary = base == RECEIVER_HELD ? lowering_held(lowering) : lowering_scratch(lowering);
    test_value(lowering, span, temporary, guard->is_quiet, is_positive);
    if (base == RECEIVER_HELD) return temporary;
    if (base == RECEIVER_VALUE) return lowering_taken(lowering);
    return str_format(lowering->arena, CALL_RESULT_OPEN "%s, %s = null" CALL_RESULT_CLOSE, temporary.bytes,
                      temporary.bytes);
}

static Str joiner(uint32_t tests_so_far, bool is_positive)
{
    if (tests_so_far % GROUP_SIZE) return is_positive ? STR(" && ") : STR(" || ");
    return is_positive ? STR(") && (") : STR(") || (");
}

Str write_guards(Lowering *lowering, Span whole, uint32_t start, const Guards *guards, GuardForm form)
{
    Arena *arena = lowering->arena;
    bool is_grouped = guards->count > GROUP_SIZE;
    lowering_wrap(lowering, whole, str_format(arena, "%s%s", form.open, is_grouped ? "(" : ""), str_of(form.close));
    Str base = {0};
    for (uint32_t i = 0; i < guards->count; i++) {
        const Guard *guard = &guards->items[i];
        bool is_last = i + 1 == guards->count;
        base = write_test(lowering, start, guard, form.is_positive, is_last ? form.base : RECEIVER_VALUE);
        start = receiver_end(guard->link);
        lowering_insert(lowering, start,
                        is_last ? str_format(arena, "%s%s", is_grouped ? ")" : "", form.then)
                                : joiner(i + 1, form.is_positive));
        write_base(lowering, start, base);
        lowering_remove_byte(lowering, guard->link->mark);
    }
    return base;
}

static bool may_precede_else(const Node *statement)
{
    const Node *list = statement->parent;
    if (list->kind != NODE_BLOCK) return list->kind != NODE_FILE;
    return list->op == TOKEN_COLON && list->parent->kind == NODE_BRANCH;
}

// A chain that is a whole statement becomes an `if`. Its result then stays unused, and PHP frees an unused result
// before the receiver, as it does with the native operator.
GuardForm guard_form_for(const Node *expression)
{
    const Node *user = expression->parent;
    if (user->kind == NODE_EXPRESSION_STATEMENT) {
        if (may_precede_else(user)) return (GuardForm){"if (", ") {} else ", "", false, RECEIVER_VALUE};
        return (GuardForm){"if (", ") ", "", true, RECEIVER_VALUE};
    }
    bool is_bare = stands_alone(expression);
    return (GuardForm){is_bare ? "" : "(", " ? null : ", is_bare ? "" : ")", false, RECEIVER_VALUE};
}

static Passing passing_of(const Node *node)
{
    return node && node->flags & FLAG_BY_REFERENCE ? PASSED_BY_REFERENCE : PASSED_BY_VALUE;
}

Passing result_taking(Lowering *lowering, const Node *call)
{
    const Node *taker = node_with_parens(call)->parent;
    if (!link_is_call(call)) return PASSED_BY_VALUE;
    if (chain_use(call) == USE_ARGUMENT) return argument_passing(&lowering->callees, taker);
    if (node_is_function(taker)) return passing_of(taker);
    if (taker->kind == NODE_RETURN) {
        const Node *function = node_enclosing_function(taker);
        return function && function->flags & FLAG_GENERATOR ? PASSED_BY_VALUE : passing_of(function);
    }
    // `foreach` and `yield` accept a value in place of a reference, so they get one only if the method seems to return
    // one.
    if (taker->kind != NODE_FOREACH && taker->kind != NODE_YIELD) return PASSED_BY_VALUE;
    if (!suggests_reference(result_passing(&lowering->callees, call))) return PASSED_BY_VALUE;
    return passing_of(taker->kind == NODE_YIELD ? node_enclosing_function(taker) : taker);
}

// To hand on a reference, the ternary picks a closure that returns it. For a call that returns none, that way gives a
// notice, so it is for the places where the plain form gives one too.
GuardForm guard_form_of_call(Lowering *lowering, const Node *call, Passing taking)
{
    static const char by_reference[] = " ? static function () {} : (static function (&$result) { "
                                       "return static function &() use (&$result) { return $result; }; })(";
    Passing result = result_passing(&lowering->callees, call);
    if (result == PASSED_UNKNOWN ? taking == PASSED_BY_REFERENCE
                                 : suggests_reference(result) && suggests_reference(taking)) {
        return (GuardForm){"(", by_reference, "))()", false, RECEIVER_VALUE};
    }
    return (GuardForm){CALL_RESULT_OPEN, " ? null : ", CALL_RESULT_CLOSE, false, RECEIVER_VALUE};
}

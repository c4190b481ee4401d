#include "lower/nullsafe/short_circuit.h"

#include "lower/coalesce.h"
#include "lower/nullsafe/chain.h"
#include "lower/nullsafe/guards.h"

typedef struct {
    Spine *spine;
    Lowering *lowering;
    LinkRange range;
    uint32_t start;
    const Node *last, *user;
    ChainUse use;
    uint32_t first_fetch; // of those that end the chain; a quiet read or a write reaches no further left
    uint32_t last_guard;
    Guards guards;
} Chain;

static const Node *link_at(const Chain *chain, uint32_t position)
{
    return chain->spine->links.items[position];
}

static bool is_guard(const Chain *chain, const Node *link)
{
    return link_is_nullsafe(link) && (link->kind == NODE_INDEX || chain->lowering->tree->nullsafe == NULLSAFE_FULL);
}

// PHP reads a local variable in the test itself, which has rules of its own for being quiet.
static bool is_local_variable(const Tree *tree, const Node *node)
{
    if (node->kind == NODE_VARIABLE) return !name_is_superglobal(tree_variable_name(tree, node));
    return node->kind == NODE_VARIABLE_VARIABLE && node->unary.operand->kind == NODE_STRING;
}

static bool can_be_missing(const Node *node)
{
    return node->kind == NODE_VARIABLE || node->kind == NODE_VARIABLE_VARIABLE || link_is_fetch(node) ||
           node->kind == NODE_STATIC_PROPERTY;
}

static bool has_quiet_receiver(const Chain *chain, uint32_t position)
{
    const Tree *tree = chain->lowering->tree;
    const Node *receiver = node_inside_parens(link_at(chain, position)->link.receiver);
    bool is_test = chain->use == USE_ISSET || chain->use == USE_EMPTY;
    if (!is_test && chain->use != USE_COALESCE && chain->use != USE_COALESCE_ASSIGN) return false;
    if (!can_be_missing(receiver) || node_is_this(tree, receiver)) return false;
    if (is_local_variable(tree, receiver)) return is_test || position + 1 >= chain->first_fetch;
    return position >= chain->first_fetch;
}

static bool is_inert_fetch(const Node *link)
{
    const Node *member = link->link.member, *receiver = link->link.receiver;
    bool takes_arrow_in_php_7 = can_be_missing(receiver) || link_is_call(receiver) || receiver->kind == NODE_PAREN;
    return link_is_fetch(link) && member && (member->kind == NODE_IDENTIFIER || node_is_literal(member)) &&
           takes_arrow_in_php_7;
}

// isset($a?->b?->c)  =>  isset($a->b->c), since a quiet fetch from null that runs no code is as good as skipped.
// Returns the end of the links that still need their guards.
static uint32_t drop_needless_guards(const Chain *chain)
{
    uint32_t end = chain->range.end;
    if (chain->use != USE_ISSET && chain->use != USE_EMPTY && chain->use != USE_COALESCE) return end;
    while (end > chain->range.first && is_inert_fetch(link_at(chain, end - 1))) {
        const Node *link = link_at(chain, --end);
        if (link_is_nullsafe(link)) lowering_remove_byte(chain->lowering, link->mark);
    }
    return end;
}

static void find_guards(Chain *chain)
{
    chain->first_fetch = chain->range.end;
    while (chain->first_fetch > chain->range.first && link_is_fetch(link_at(chain, chain->first_fetch - 1))) {
        chain->first_fetch--;
    }
    for (uint32_t i = chain->range.first, end = drop_needless_guards(chain); i < end; i++) {
        if (!is_guard(chain, link_at(chain, i))) continue;
        vec_push(chain->lowering->arena, &chain->guards, (Guard){link_at(chain, i), has_quiet_receiver(chain, i)});
        chain->last_guard = i;
    }
}

// The `$a?['k']['j']` of `$a?['k']['j']->b = 1`, which is only read; NULL for any other chain.
static const Node *element_before_write(const Chain *chain)
{
    const Node *element = NULL;
    if (chain->last_guard < chain->first_fetch) return NULL;
    for (uint32_t i = chain->last_guard; link_at(chain, i)->kind == NODE_INDEX; i++) element = link_at(chain, i);
    return element;
}

static bool writes_to_last_receiver(const Chain *chain)
{
    return chain->last_guard >= chain->first_fetch && link_at(chain, chain->last_guard)->kind == NODE_PROPERTY;
}

// `guarded` has become a ternary, which no parameter can take by reference.
static void note_refusal(const Chain *chain, const Node *guarded)
{
    const Node *argument = node_with_parens(guarded)->parent;
    if (argument->kind != NODE_ARGUMENT || argument->flags & FLAG_SPREAD) return;
    if (suggests_reference(argument_passing(&chain->lowering->callees, argument))) {
        vec_push(chain->lowering->arena, &chain->spine->refused_arguments, argument);
    }
}

// ++$a?->b  =>  $a === null ? null : ++$a->b
static void lower_write(const Chain *chain)
{
    Lowering *lowering = chain->lowering;
    const Node *write = chain->user, *element = element_before_write(chain);
    GuardForm form = guard_form_for(write);
    if (writes_to_last_receiver(chain)) form.base = RECEIVER_WRITABLE;
    if (write->kind == NODE_PREFIX_UPDATE) {
        lowering_replace(lowering, (Span){write->span.start, write->span.start + 2}, STR(""));
        form.then = str_format(lowering->arena, "%s%s", form.then, token_spelling(write->op)).bytes;
    }
    write_guards(lowering, write->span, chain->start, &chain->guards, form);
    note_refusal(chain, write);
    if (!element) return;
    Span read = {receiver_end(link_at(chain, chain->last_guard)), element->span.end};
    edits_wrap(lowering->arena, &lowering->edits, read, STR(CALL_RESULT_OPEN), STR(CALL_RESULT_CLOSE));
}

// Below 8.3, PHP's own ??= may run a call in its target twice, so it is kept only where there is none.
static void lower_coalescing_write(const Chain *chain)
{
    Lowering *lowering = chain->lowering;
    const Node *guard = link_at(chain, chain->last_guard);
    GuardForm form = guard_form_for(chain->user);
    GuardedTarget target = {.start = receiver_end(guard), .element = element_before_write(chain)};
    if (writes_to_last_receiver(chain)) {
        form.base = RECEIVER_HELD;
        target.first_link = guard;
        target.base_is_held = !receiver_variable(lowering, guard).length;
    }
    target.base = write_guards(lowering, chain->user->span, chain->start, &chain->guards, form);
    note_refusal(chain, chain->user);
    bool is_native = target.first_link ? !target.base_is_held && lowering->target >= PHP_7_4
                                       : !target.element && lowering->target >= PHP_8_3;
    if (!is_native) lower_coalesce_assignment(lowering, chain->user, &target);
}

// PHP 7 takes only a variable after `new` and `instanceof`:
//     new $a?->b(1)  =>  [new ${[$t = CHAIN, 't'][1]}(1), $t = null][0]
static void name_class_by_variable(const Chain *chain, Span span)
{
    Lowering *lowering = chain->lowering;
    const char *scratch = lowering_scratch(lowering).bytes;
    lowering_wrap(lowering, chain->user->span, STR("["), str_format(lowering->arena, ", %s = null][0]", scratch));
    lowering_wrap(lowering, span, str_format(lowering->arena, "${[%s = ", scratch),
                  str_format(lowering->arena, ", '%s'][1]}", scratch + 1));
}

static void lower_read(const Chain *chain)
{
    Lowering *lowering = chain->lowering;
    Span whole = {chain->start, chain->last->span.end};
    GuardForm form = guard_form_for(chain->last);
    switch (chain->use) {
    case USE_ISSET:
        form = (GuardForm){"", " && isset(", ")", true, RECEIVER_VALUE};
        vec_push(lowering->arena, &chain->spine->isset_operands, node_with_parens(chain->last));
        break;
    case USE_EMPTY:
        form = (GuardForm){"", " || empty(", ")", false, RECEIVER_VALUE};
        lowering_replace(lowering, tree_token_from(lowering->tree, chain->user->span.start)->span, STR(""));
        break;
    case USE_COALESCE:
        form = (GuardForm){"(", " ? null : ", link_is_call(chain->last) ? ")" : " ?? null)", false, RECEIVER_VALUE};
        break;
    case USE_ARGUMENT:
        if (!link_is_call(chain->last)) note_refusal(chain, chain->last);
        break;
    case USE_CLASS_NAME:
        if (lowering->target < PHP_8_0) name_class_by_variable(chain, whole);
        break;
    default: break;
    }
    Passing taking = result_taking(lowering, chain->last);
    if (taking != PASSED_BY_VALUE) form = guard_form_of_call(lowering, chain->last, taking);
    write_guards(lowering, whole, chain->start, &chain->guards, form);
}

static void lower_calls_between_guards(const Chain *chain)
{
    uint32_t start = chain->start, first = chain->range.first, position = first;
    vec_each (guard, &chain->guards) {
        while (link_at(chain, position) != guard->link) position++;
        lower_2014_calls(chain->spine, start, (LinkRange){first, position});
        start = receiver_end(guard->link);
        first = position;
    }
    lower_2014_calls(chain->spine, start, (LinkRange){first, chain->range.end});
}

void lower_chain(Spine *spine, uint32_t start, const Step *step)
{
    const Node *last = spine->links.items[step->links.end - 1];
    Chain chain = {.spine = spine,
                   .lowering = spine->lowering,
                   .range = step->links,
                   .start = start,
                   .last = last,
                   .user = node_with_parens(last)->parent,
                   .use = chain_use(last)};
    find_guards(&chain);
    if (chain.guards.count) {
        if (chain.use == USE_WRITE) {
            lower_write(&chain);
        } else if (chain.use == USE_COALESCE_ASSIGN) {
            lower_coalescing_write(&chain);
        } else {
            lower_read(&chain);
        }
    } else if (chain.use == USE_COALESCE_ASSIGN) {
        lower_coalesce_assignment(chain.lowering, chain.user, &(GuardedTarget){.start = start});
    }
    lower_calls_between_guards(&chain);
}

// Nullsafe chains, for readers. A chain that the target has stays as it is.
//
//     $a?['k']->b()?->c = 1;  =>  if ($a !== null && ($t = $a['k']->b()) !== null) $t->c = 1;
//     $a?['k']?->b ?? 0       =>  $a['k']->b ?? 0
//     $a?->b()->c()           =>  ($a === null ? null : $a->b())->c()            in the modes of 2014
#include "lower/readers/readers.h"

#include "lower/nullsafe/chain.h"
#include "lower/nullsafe/guards.h"

// The test for null that one nullsafe link becomes.
typedef struct {
    const Node *link;
    uint32_t start; // of its receiver, once the tests before it are written
    Str receiver;   // a path, or the variable that the test assigns
    bool assigns;
    bool is_quiet; // the receiver may be missing
} ReaderTest;

typedef Vec(ReaderTest) NullTests;

typedef struct {
    Lowering *lowering;
    uint32_t start;
    const Node *const *links; // from the first nullsafe one
    uint32_t count;
    uint32_t first_fetch; // of those that end the chain
    ChainUse use;
    const Node *spine_user; // the parent of the outermost link, which may belong to a later chain
    NullTests guards;       // each skips the rest of the chain
    NullTests calls;        // each skips one call
} ReaderChain;

typedef Vec(ReaderChain) ReaderChains;

static bool is_write(ChainUse use)
{
    return use == USE_WRITE || use == USE_COALESCE_ASSIGN;
}

static bool is_quiet_read(ChainUse use)
{
    return use == USE_ISSET || use == USE_EMPTY || use == USE_COALESCE;
}

static const Node *last_link(const ReaderChain *chain)
{
    return chain->links[chain->count - 1];
}

static const Node *user_of(const ReaderChain *chain)
{
    return node_with_parens(last_link(chain))->parent;
}

static bool skips_one_call(const ReaderChain *chain, const Node *link)
{
    return link->kind != NODE_INDEX && chain->lowering->tree->nullsafe != NULLSAFE_FULL;
}

// `eager` runs the arguments on null too, so they must not be read as guarded.
static bool runs_arguments_on_null(const ReaderChain *chain, const Node *call)
{
    return chain->lowering->tree->nullsafe == NULLSAFE_EAGER && link_is_call(call) && call->link.call->list.items;
}

// The native operator skips just one call too, where the chain ends or tests again.
static bool is_native_call(const ReaderChain *chain, uint32_t position)
{
    if (chain->lowering->target < PHP_8_0 || runs_arguments_on_null(chain, chain->links[position])) return false;
    return position + 1 == chain->count || link_is_nullsafe(chain->links[position + 1]);
}

// The whole chain as a path, or an empty text.
static Str chain_path(const ReaderChain *chain)
{
    Str path = path_text(chain->lowering, chain->links[0]->link.receiver);
    for (uint32_t i = 0; i < chain->count; i++) path = path_through(chain->lowering, path, chain->links[i]);
    return path;
}

// `written` holds the paths that the file's chains assign to. PHPStan would go on believing a test of the native
// `$a?->b` after `$a->b = 1`, so the reads of those are lowered too.
static bool is_native_chain(const ReaderChain *chain, const Map *written)
{
    const Lowering *lowering = chain->lowering;
    if (is_write(chain->use) || lowering->target < PHP_8_0 || lowering->tree->nullsafe != NULLSAFE_FULL) return false;
    for (uint32_t i = 0; i < chain->count; i++) {
        if (chain->links[i]->kind == NODE_INDEX && link_is_nullsafe(chain->links[i])) return false;
    }
    return !written->count || !map_get(written, chain_path(chain));
}

// Only left of `??=`: after an `isset` inside another, Psalm no longer takes the outer one as quiet.
static bool has_quiet_receiver(const ReaderChain *chain, uint32_t position)
{
    const Node *receiver = node_inside_parens(chain->links[position]->link.receiver);
    bool can_be_missing = receiver->kind == NODE_VARIABLE || receiver->kind == NODE_STATIC_PROPERTY;
    return chain->use == USE_COALESCE_ASSIGN && position >= chain->first_fetch &&
           (can_be_missing || link_is_fetch(receiver));
}

// PHP 7 reads no property of a constant or a string.
static bool needs_parens_in_php_7(const Node *link)
{
    const Node *receiver = link->link.receiver;
    NodeKind kind = receiver->kind;
    return link->kind == NODE_PROPERTY &&
           ((kind >= NODE_CONSTANT && kind <= NODE_INTERPOLATED) || kind == NODE_CLASS_CONSTANT);
}

// Before 8.6, PHP writes to no property that is reached from a constant.
static bool writes_through_constant(const ReaderChain *chain)
{
    if (!is_write(chain->use) || chain->lowering->target >= PHP_8_6) return false;
    const Node *root = node_inside_parens(chain->links[0]->link.receiver);
    while (link_is_fetch(root)) root = node_inside_parens(root->link.receiver);
    return root->kind == NODE_CONSTANT || root->kind == NODE_CLASS_CONSTANT || root->kind == NODE_MAGIC_CONSTANT;
}

// Lists the tests, and removes each `?` that does not stay. A quiet fetch from null is null already, and needs none.
static void plan_tests(ReaderChain *chain)
{
    Lowering *lowering = chain->lowering;
    Str path = writes_through_constant(chain) ? STR("") : path_text(lowering, chain->links[0]->link.receiver);
    uint32_t start = chain->start;
    for (uint32_t i = 0; i < chain->count; path = path_through(lowering, path, chain->links[i++])) {
        const Node *link = chain->links[i];
        bool is_call = skips_one_call(chain, link);
        if (!link_is_nullsafe(link) || (is_call && is_native_call(chain, i))) continue;
        lowering_remove_byte(lowering, link->mark);
        if (is_quiet_read(chain->use) && i >= chain->first_fetch) {
            if (lowering->target < PHP_8_0 && needs_parens_in_php_7(link))
                lowering_wrap(lowering, link->link.receiver->span, STR("("), STR(")"));
            continue;
        }
        bool assigns = !path.length || (is_call && runs_arguments_on_null(chain, link));
        if (assigns) path = lowering_held(lowering);
        ReaderTest test = {link, start, path, assigns, !is_call && has_quiet_receiver(chain, i)};
        vec_push(lowering->arena, is_call ? &chain->calls : &chain->guards, test);
        if (!is_call) start = receiver_end(link);
    }
}

// Writes the test around the receiver, then `next`, and then the receiver again for the link.
static void write_test(Lowering *lowering, const ReaderTest *test, bool is_positive, const char *next)
{
    Arena *arena = lowering->arena;
    Span span = {test->start, receiver_end(test->link)};
    const char *comparison = is_positive ? "!== null" : "=== null";
    if (test->assigns) {
        lowering_wrap(lowering, span, str_format(arena, "(%s = ", test->receiver.bytes),
                      str_format(arena, "%s) %s", test->is_quiet ? " ?? null" : "", comparison));
    } else if (test->is_quiet) {
        lowering_wrap(lowering, span, is_positive ? STR("isset(") : STR("!isset("), STR(")"));
    } else {
        lowering_wrap(lowering, span, STR(""), str_format(arena, " %s", comparison));
    }
    lowering_insert(lowering, span.end, str_of(next));
    write_base(lowering, span.end, test->receiver);
}

static const GuardForm parenthesized = {.open = "(", .then = " ? null : ", .close = ")"};

// The form for a chain whose value is read.
static GuardForm read_form(Lowering *lowering, const Node *last)
{
    if (!is_tested(lowering->tree, last)) return guard_form_for(last);
    GuardForm form = parenthesized;
    form.open = str_format(lowering->arena, "(%s = ", lowering_held(lowering).bytes).bytes;
    return form;
}

// Chooses the form of the guards, and sets `whole` to what it surrounds.
static GuardForm guarded_form(const ReaderChain *chain, Span *whole)
{
    const Node *last = last_link(chain);
    *whole = (Span){chain->start, last->span.end};
    if (is_write(chain->use)) {
        *whole = user_of(chain)->span;
        return guard_form_for(user_of(chain));
    }
    if (is_quiet_read(chain->use) && chain->first_fetch < chain->count) {
        whole->end = receiver_end(chain->links[chain->first_fetch]);
        return parenthesized;
    }
    // `isset` takes a static property, but no ternary.
    if (chain->use == USE_ISSET) return (GuardForm){.open = "[", .then = " ? null : ", .close = "][0]"};
    return read_form(chain->lowering, last);
}

// Inner parentheses do not end a chain, and a guard could not reach out of them.
static void remove_parentheses(Lowering *lowering, const Node *paren)
{
    for (; paren->kind == NODE_PAREN; paren = paren->unary.operand) {
        remove_token(lowering, (Span){paren->span.start, paren->span.start + 1});
        lowering_remove_byte(lowering, paren->span.end - 1);
    }
}

// Psalm loses a variable that is assigned right of `||`, and keeps one that is assigned right of `&&`.
static GuardForm in_positive(const ReaderChain *chain, GuardForm form)
{
    bool assigns_later = false;
    for (uint32_t i = 1; i < chain->guards.count; i++) assigns_later |= chain->guards.items[i].assigns;
    if (!assigns_later || form.is_positive) return form;
    if (str_starts_with(str_of(form.open), STR("if"))) form = parenthesized;
    const char *close = str_format(chain->lowering->arena, " : null%s", form.close).bytes;
    return (GuardForm){.open = form.open, .then = " ? ", .close = close, .is_positive = true};
}

static void write_chain_guards(const ReaderChain *chain)
{
    Lowering *lowering = chain->lowering;
    Span whole;
    GuardForm form = in_positive(chain, guarded_form(chain, &whole));
    if (user_of(chain)->kind == NODE_PREFIX_UPDATE) {
        remove_token(lowering, (Span){whole.start, whole.start + 2});
        form.then = str_format(lowering->arena, "%s%s", form.then, token_spelling(user_of(chain)->op)).bytes;
    }
    lowering_wrap(lowering, whole, str_of(form.open), str_of(form.close));
    vec_each (guard, &chain->guards) {
        const char *joiner = form.is_positive ? " && " : " || ";
        write_test(lowering, guard, form.is_positive, guard == &vec_last(&chain->guards) ? form.then : joiner);
    }
}

static void write_call_guard(const ReaderChain *chain, const ReaderTest *call)
{
    GuardForm form = parenthesized;
    if (call->link == last_link(chain) && !chain->guards.count) form = read_form(chain->lowering, call->link);
    // PHP writes through a call's result, but through no other temporary.
    if (is_write(chain->use)) form.open = CALL_RESULT_OPEN, form.close = CALL_RESULT_CLOSE;
    lowering_wrap(chain->lowering, (Span){call->start, call->link->span.end}, str_of(form.open), str_of(form.close));
    write_test(chain->lowering, call, form.is_positive, form.then);
}

// Returns whether the chain now starts with a test.
static bool lower_reader_chain(ReaderChain *chain)
{
    chain->first_fetch = chain->count;
    while (chain->first_fetch && link_is_fetch(chain->links[chain->first_fetch - 1])) chain->first_fetch--;
    for (uint32_t i = 1; i < chain->count; i++) remove_parentheses(chain->lowering, chain->links[i]->link.receiver);
    plan_tests(chain);
    // From the outside in, since two wraps may have one span.
    if (chain->guards.count) write_chain_guards(chain);
    for (uint32_t i = chain->calls.count; i--;) write_call_guard(chain, &chain->calls.items[i]);
    return chain->guards.count || chain->calls.count;
}

// A spine holds several chains if `()` or `::CONST` ends one.
static void add_chains_of_spine(Lowering *lowering, const Node *first_link, ReaderChains *chains)
{
    NodeList links = {0};
    for (const Node *link = first_link; link; link = spine_above(link)) vec_push(lowering->arena, &links, link);
    for (uint32_t first = 0, end; first < links.count; first = end) {
        end = first + 1;
        if (!link_is_nullsafe(links.items[first])) continue;
        while (end < links.count && link_continues_chain(links.items[end])) end++;
        ReaderChain chain = {.lowering = lowering,
                             .start = links.items[end - 1]->span.start,
                             .links = links.items + first,
                             .count = end - first,
                             .spine_user = vec_last(&links)->parent,
                             .use = chain_use(links.items[end - 1])};
        vec_push(lowering->arena, chains, chain);
    }
}

void lower_chains_for_readers(Lowering *lowering)
{
    ReaderChains chains = {0};
    const NodeList *sites = &lowering->tree->sites[SITE_NULLSAFE];
    // Backwards, so that a chain comes before those inside its receiver.
    for (uint32_t i = sites->count; i--;) {
        const Node *link = sites->items[i];
        if (!follows_nullsafe_link(link) && !is_constant_site(link)) add_chains_of_spine(lowering, link, &chains);
    }
    Map written = {0};
    vec_each (chain, &chains) {
        Str path = is_write(chain->use) ? chain_path(chain) : STR("");
        if (path.length) map_put(lowering->arena, &written, path, chain);
    }
    NodeList embeds = {0};
    vec_each (chain, &chains) {
        if (is_native_chain(chain, &written) || !lower_reader_chain(chain)) continue;
        bool is_listed = embeds.count && vec_last(&embeds) == chain->spine_user;
        if (chain->spine_user->kind == NODE_EMBED && !is_listed) vec_push(lowering->arena, &embeds, chain->spine_user);
    }
    concatenate_embeds(lowering, &embeds);
}

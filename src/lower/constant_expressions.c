// A constant expression has no variables, so its test is made on a copy.
#include "base/buffer.h"
#include "lower/constant_copy.h"
#include "lower/features.h"
#include "lower/nullsafe/chain.h"
#include "syntax/feature.h"

static bool is_constant_index(const Node *link)
{
    return link->kind == NODE_INDEX && link_is_nullsafe(link) && is_constant_site(link);
}

// The extension's enum needs no copy: see ext/constant_casts.c.
static bool has_extension_enum(const Lowering *lowering)
{
    return lowering->front == FRONT_EXTENSION && lowering->target >= feature_since(FEATURE_CAST_IN_CONSTANT);
}

// The last link of the chain, if `index` is its last `?[`; or NULL.
static const Node *chain_guarded_last_by(const Node *index)
{
    const Node *last = index;
    for (const Node *above; (above = link_above(last)) && link_continues_chain(above); last = above) {
        if (is_constant_index(above)) return NULL;
    }
    return last;
}

static void add_tests(const Copier *copier, Buffer *tests, const Node *link)
{
    const Node *below = link;
    do {
        below = node_inside_parens(below->link.receiver);
    } while (link_continues_chain(below) && !is_constant_index(below));
    if (link_continues_chain(below)) {
        add_tests(copier, tests, below);
        buffer_add(tests, STR(" || "));
    }
    copier_add(copier, tests, link->link.receiver);
    buffer_add(tests, STR(" === null"));
}

// A?[1][2]  =>  (\Qmark\NullableCast::Hold + (A) ? null : (\Qmark\NullableCast::Take + 0)[1][2])
// Gives false for a chain that runs through parentheses.
static bool lower_chain_for_extension(Lowering *lowering, const Node *last)
{
    for (const Node *link = last; link_continues_chain(link); link = link->link.receiver) {
        const Node *receiver = link->link.receiver;
        if (receiver->kind == NODE_PAREN && link_continues_chain(node_inside_parens(receiver))) return false;
    }
    // Each `?[` guards the links up to the next one, whose test then meets the null.
    const Node *guarded = last;
    for (const Node *link = last; link_continues_chain(link); link = link->link.receiver) {
        if (!is_constant_index(link)) continue;
        lowering_wrap(lowering, guarded->span, STR("(\\Qmark\\NullableCast::Hold + ("), STR(")"));
        lowering_insert(lowering, link->mark, STR(") ? null : (\\Qmark\\NullableCast::Take + 0)"));
        guarded = link->link.receiver;
    }
    return true;
}

// A?[1]?[2]  =>  (A === null || A[1] === null ? null : A[1][2])
static void lower_constant_chains(Lowering *lowering)
{
    NodeList indexes = {0};
    vec_each (site, &lowering->tree->sites[SITE_NULLSAFE]) {
        // PHP refuses a call here, but PHP 7 must be able to parse it first.
        if (is_constant_site(*site) && (*site)->kind == NODE_METHOD_CALL && lowering->target < PHP_8_0) {
            lowering_remove_byte(lowering, (*site)->mark);
        }
        if (!is_constant_index(*site)) continue;
        lowering_remove_byte(lowering, (*site)->mark);
        vec_push(lowering->arena, &indexes, *site);
    }
    if (!indexes.count) return;
    Copier copier = start_copying(lowering);
    vec_each (index, &indexes) {
        const Node *last = chain_guarded_last_by(*index);
        if (!last || chain_use(last) == USE_COALESCE) continue; // a quiet fetch from null is null already
        if (has_extension_enum(lowering) && lower_chain_for_extension(lowering, last)) continue;
        Buffer tests = {.arena = lowering->arena};
        buffer_add_byte(&tests, '(');
        add_tests(&copier, &tests, *index);
        buffer_add(&tests, STR(" ? null : "));
        lowering_wrap(lowering, last->span, buffer_text(&tests), STR(")"));
    }
}

// The case of the extension's enum that makes this cast: see ext/constant_casts.c.
static const char *cast_case(TokenKind cast)
{
    switch (cast) {
    case TOKEN_INT_CAST: return "Int";
    case TOKEN_FLOAT_CAST: return "Float";
    case TOKEN_STRING_CAST: return "String";
    case TOKEN_BOOL_CAST: return "Bool";
    case TOKEN_ARRAY_CAST: return "Array";
    default: return "Object";
    }
}

// (?int) A  =>  (\Qmark\NullableCast::Int + (A))
static void lower_cast_for_extension(Lowering *lowering, const Node *cast)
{
    // PHP refuses (object) in a class constant or a property's default, so it must still meet one.
    const char *object_test = cast->op == TOKEN_OBJECT_CAST ? "!\\Qmark\\NullableCast::Object ? (object) 0 : " : "";
    lowering_replace(lowering, (Span){cast->span.start, cast->mark}, STR(""));
    lowering_wrap(lowering, cast->span,
                  str_format(lowering->arena, "(%s\\Qmark\\NullableCast::%s + (", object_test, cast_case(cast->op)),
                  STR("))"));
}

// (?int) A  =>  ((A) === null ? null : (int) A)
static void lower_constant_casts(Lowering *lowering)
{
    Copier copier = {0};
    vec_each (site, &lowering->tree->sites[SITE_NULLABLE_CAST]) {
        const Node *cast = *site;
        if (!is_constant_site(cast)) continue;
        bool is_allowed = lowering->target >= feature_since(FEATURE_CAST_IN_CONSTANT);
        if (has_extension_enum(lowering)) {
            lower_cast_for_extension(lowering, cast);
            continue;
        }
        lowering_replace(lowering, (Span){cast->span.start, cast->mark}, str_of(token_spelling(cast->op)));
        // An older PHP must meet the cast to refuse it, and a test might fold it away.
        if (!is_allowed) continue;
        if (!copier.lowering) copier = start_copying(lowering);
        Buffer test = {.arena = lowering->arena};
        buffer_add(&test, STR("(("));
        copier_add(&copier, &test, cast->unary.operand);
        buffer_add(&test, STR(") === null ? null : "));
        lowering_wrap(lowering, cast->span, buffer_text(&test), STR(")"));
    }
}

void lower_constant_expressions(Lowering *lowering)
{
    lower_constant_chains(lowering);
    lower_constant_casts(lowering);
}

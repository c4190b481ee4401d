#include "lower/features.h"
#include "lower/nullsafe/chain.h"

static void remove_cast(Lowering *lowering, const Node *cast)
{
    uint32_t end = cast->mark;
    while (lowering->tree->source->text.bytes[end] == ' ') end++;
    lowering_replace(lowering, (Span){cast->span.start, end}, STR(""));
}

// (?int) $v   =>  ($v === null ? null : (int) $v)
// (?int) f()  =>  (($t = f()) === null ? null : (int) [$t, $t = null][0])
static void lower_cast(Lowering *lowering, const Node *cast)
{
    const Node *operand = node_inside_parens(cast->unary.operand);
    const char *before = "", *after = " === null";
    Str value = tree_text(lowering->tree, operand);
    if (operand->kind != NODE_VARIABLE) {
        before = str_format(lowering->arena, "(%s = ", lowering_scratch(lowering).bytes).bytes;
        after = ") === null";
        value = lowering_taken(lowering);
    } else if (needs_null_first(operand)) {
        before = "null === ";
        after = "";
    }
    bool is_bare = stands_alone(cast);
    remove_cast(lowering, cast);
    lowering_wrap(lowering, cast->span, str_format(lowering->arena, "%s%s", is_bare ? "" : "(", before),
                  str_format(lowering->arena, "%s ? null : %s %.*s%s", after, token_spelling(cast->op), STR_ARG(value),
                             is_bare ? "" : ")"));
}

void lower_casts(Lowering *lowering)
{
    vec_each (cast, &lowering->tree->sites[SITE_NULLABLE_CAST]) {
        if (!is_constant_site(*cast)) lower_cast(lowering, *cast);
    }
}

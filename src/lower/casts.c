#include "lower/features.h"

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
    Arena *arena = lowering->arena;
    const Node *operand = node_inside_parens(cast->unary.operand);
    bool is_bare = stands_alone(cast), is_variable = operand->kind == NODE_VARIABLE;
    Str value = is_variable ? tree_text(lowering->tree, operand) : lowering_taken(lowering);
    Str holder = is_variable ? STR("") : str_format(arena, "(%s = ", lowering_scratch(lowering).bytes);
    remove_cast(lowering, cast);
    lowering_wrap(lowering, cast->span, str_format(arena, "%s%s", is_bare ? "" : "(", holder.bytes),
                  str_format(arena, "%s === null ? null : %s %.*s%s", is_variable ? "" : ")", token_spelling(cast->op),
                             STR_ARG(value), is_bare ? "" : ")"));
}

void lower_casts(Lowering *lowering)
{
    vec_each (cast, &lowering->tree->sites[SITE_NULLABLE_CAST]) {
        if (!is_constant_site(&lowering->constants, *cast)) lower_cast(lowering, *cast);
    }
}

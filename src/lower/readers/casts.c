// Nullable casts and `settype`, for readers.
#include "lower/readers/readers.h"

#include "lower/nullsafe/chain.h"
#include "lower/nullsafe/guards.h"

// (?int) $row['n']  =>  $row['n'] === null ? null : (int) $row['n']
// (?int) f()        =>  ($t = f()) === null ? null : (int) $t
static void lower_cast(Lowering *lowering, const Node *cast)
{
    Arena *arena = lowering->arena;
    if (is_tested(lowering->tree, cast)) {
        lowering_wrap(lowering, cast->span, str_format(arena, "(%s = ", lowering_held(lowering).bytes), STR(")"));
    } else if (!stands_alone(cast)) {
        lowering_wrap(lowering, cast->span, STR("("), STR(")"));
    }
    Str value = path_text(lowering, cast->unary.operand), before = STR("");
    if (!value.length) {
        value = lowering_held(lowering);
        before = str_format(arena, "(%s = ", value.bytes);
    }
    lowering_wrap(lowering, cast->span, before,
                  str_format(arena, "%s === null ? null : %s %.*s", before.length ? ")" : "", token_spelling(cast->op),
                             STR_ARG(value)));
    uint32_t end = cast->mark;
    while (lowering->tree->source->text.bytes[end] == ' ') end++;
    remove_token(lowering, (Span){cast->span.start, end});
}

void lower_casts_for_readers(Lowering *lowering)
{
    vec_each (cast, &lowering->tree->sites[SITE_NULLABLE_CAST]) {
        if (!is_constant_site(*cast)) lower_cast(lowering, *cast);
    }
}

static bool is_positional(const Node *argument)
{
    return argument && !argument->named.name && !(argument->flags & FLAG_SPREAD);
}

// settype($x, '?int');  =>  if ($x !== null) settype($x, 'int');
//
// An analyser makes nothing of a type that is computed, with or without the mark, so such a call stays.
static void lower_settype_call(Lowering *lowering, const Node *call)
{
    const Node *variable = call->link.call->list.items, *type = variable ? variable->next : NULL;
    if (!is_positional(variable) || !is_positional(type) || type->named.value->kind != NODE_STRING) return;
    uint32_t mark = type->named.value->span.start + 1;
    Str path = path_text(lowering, variable->named.value);
    if (!path.length || lowering->tree->source->text.bytes[mark] != '?') return;
    lowering_remove_byte(lowering, mark);
    Arena *arena = lowering->arena;
    if (call->parent->kind != NODE_EXPRESSION_STATEMENT) {
        lowering_wrap(lowering, call->span, str_format(arena, "(%.*s === null || ", STR_ARG(path)), STR(")"));
        return;
    }
    GuardForm form = guard_form_for(call);
    lowering_wrap(
        lowering, call->span,
        str_format(arena, "%s%.*s %s null%s", form.open, STR_ARG(path), form.is_positive ? "!==" : "===", form.then),
        STR(""));
}

void lower_settype_for_readers(Lowering *lowering)
{
    vec_each (name, &lowering->tree->sites[SITE_SETTYPE]) {
        const Node *call = (*name)->parent;
        if (str_is_folded(called_function(&lowering->callees.names, call).name, "settype")) {
            lower_settype_call(lowering, call);
        }
    }
}

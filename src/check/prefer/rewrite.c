#include "check/prefer/rewrite.h"

#include "base/buffer.h"
#include "base/scan.h"
#include "check/prefer/lifetime.h"
#include "check/prefer/subject.h"

static Piece *prepend(const VariableUses *uses, Rewrite *rewrite, Span span, bool is_marked)
{
    Piece *piece = arena_new(uses->check->arena, Piece);
    *piece = (Piece){span, rewrite->root->span.start, is_marked, .next = rewrite->pieces};
    rewrite->pieces = piece;
    return piece;
}

static Str with_question_mark(Arena *arena, Str cast)
{
    size_t word = 1;
    while (is_blank(cast.bytes[word])) word++;
    return str_format(arena, "%.*s?%.*s", STR_ARG(str_slice(cast, 0, word)),
                      STR_ARG(str_slice(cast, word, cast.length)));
}

// PHP 8.5 deprecates `(integer)` and its kin, and qmark compiles a nullable cast to the usual name.
static bool has_nullable_form(const Tree *tree, const Node *cast)
{
    static const char *const old_names[] = {"binary", "boolean", "double", "integer", "real"};
    Str name = source_slice(tree->source, (Span){cast->span.start + 1, cast->mark - 1});
    while (is_blank(*name.bytes)) name = str_slice(name, 1, name.length);
    while (is_blank(name.bytes[name.length - 1])) name.length--;
    for (size_t i = 0; i < COUNT_OF(old_names); i++) {
        if (str_is_folded(name, old_names[i])) return false;
    }
    return cast->op != TOKEN_UNSET_CAST && cast->op != TOKEN_VOID_CAST;
}

Rewrite rewrite_begin(const VariableUses *uses, const Node *value)
{
    value = node_inside_parens(value);
    Rewrite rewrite = {.rule = RULE_PREFER_NULLSAFE, .span = value->span, .root = value};
    if (value->kind == NODE_CAST && has_nullable_form(uses->check->tree, value)) {
        rewrite.rule = RULE_PREFER_NULLABLE_CAST;
    } else if (value->kind == NODE_ASSIGN || value->kind == NODE_PREFIX_UPDATE || value->kind == NODE_POSTFIX_UPDATE) {
        rewrite.rule = RULE_PREFER_NULLSAFE_WRITE;
        rewrite.written = value->kind == NODE_ASSIGN ? value->assign.value : NULL;
        rewrite.is_quiet = value->op == TOKEN_COALESCE_ASSIGN;
    } else {
        return rewrite;
    }
    rewrite.root = node_inside_parens(value->fields[0]);
    rewrite.lead = source_slice(uses->check->tree->source, (Span){value->span.start, rewrite.root->span.start});
    prepend(uses, &rewrite, (Span){rewrite.root->span.end, value->span.end}, false);
    if (value->kind == NODE_CAST && !(value->flags & FLAG_NULLSAFE)) {
        rewrite.lead = with_question_mark(uses->check->arena, rewrite.lead);
    }
    return rewrite;
}

void rewrite_enclose(const VariableUses *uses, Rewrite *rewrite, const Node *statement, const Node *value)
{
    Arena *arena = uses->check->arena;
    Str before = source_slice(uses->check->tree->source, (Span){statement->span.start, value->span.start});
    const char *gap = before.length && is_word_byte(before.bytes[before.length - 1]) ? " " : "";
    Buffer lead = {.arena = arena};
    buffer_add(&lead, before);
    buffer_add(&lead, str_of(gap));
    buffer_add(&lead, rewrite->lead);
    rewrite->lead = buffer_text(&lead);
    rewrite->trail = (Span){value->span.end, statement->span.end};
    rewrite->span = statement->span;
}

// The links that a null passes through. `::CONST` and `()` end a chain, and PHP refuses `(...)` on one.
static bool continues_chain(const Node *node)
{
    if (!node_is_link(node) || node->kind == NODE_CALL || node->kind == NODE_CLASS_CONSTANT) return false;
    return node->link.call ? !call_makes_closure(node) : node->op != TOKEN_LEFT_BRACE;
}

typedef struct {
    const Node *first; // the link on the subject; NULL if the chain does not start from it
    uint32_t length, parens;
    // PHP evaluates `f()` in `$a->b->c[f()]` before it fetches `b`, but after it once `b` is followed by `?->`.
    bool has_early_effect;
    bool has_call;
} GuardedChain;

static GuardedChain chain_from(const Tree *tree, const Node *subject, const Node *end, const Node *written)
{
    GuardedChain chain = {.has_early_effect = written && !expression_is_inert(tree, written)};
    for (const Node *link = end; continues_chain(link);) {
        chain.length++;
        chain.has_call |= link->link.call != NULL;
        if (link->link.call) chain.has_early_effect = false;
        if (!link->link.call && link->link.member && !expression_is_inert(tree, link->link.member)) {
            chain.has_early_effect = true;
        }
        const Node *receiver = link->link.receiver;
        for (; receiver->kind == NODE_PAREN; receiver = receiver->unary.operand) chain.parens++;
        if (subject_equals(tree, subject, receiver)) {
            chain.first = link->kind == NODE_PROPERTY || link->kind == NODE_METHOD_CALL ? link : NULL;
            break;
        }
        link = receiver;
    }
    return chain;
}

// In the 2014 modes, `?->` skips one call at most, and under `eager` not its arguments.
static bool mode_skips(NullsafeMode mode, GuardedChain chain)
{
    if (mode == NULLSAFE_FULL) return true;
    const Node *link = chain.first;
    if (chain.length > 1 || link->kind != NODE_METHOD_CALL) return false;
    return mode == NULLSAFE_ONE_LEVEL || (!link->link.call->list.items && link->link.member->kind == NODE_IDENTIFIER);
}

static bool take_chain(const VariableUses *uses, Rewrite *rewrite, const Node *subject)
{
    const Tree *tree = uses->check->tree;
    GuardedChain chain = chain_from(tree, subject, rewrite->root, rewrite->tests ? NULL : rewrite->written);
    bool writes_to_call =
        rewrite->rule == RULE_PREFER_NULLSAFE_WRITE && !rewrite->tests && chain.first && rewrite->root->link.call;
    if (!chain.first || writes_to_call || !mode_skips(tree->nullsafe, chain)) return false;
    // Up to 8.2, PHP's own `??=` may run a call in its target twice.
    if (rewrite->is_quiet && tree->dialect.target < PHP_8_3 && (chain.has_call || chain.has_early_effect)) return false;
    // 8.0 and 8.1 evaluate `f()` in `$a?->b[f()]` even when `$a` is null.
    bool is_read = rewrite->rule == RULE_PREFER_NULLSAFE || rewrite->tests;
    if (is_read && has_faulty_nullsafe(tree) && chain.has_early_effect) return false;
    if (subject->kind != NODE_VARIABLE) {
        // PHP 7 turns an empty value into an object when a property of it is written, but left of `?->` it is only
        // read.
        bool creates_object = rewrite->rule == RULE_PREFER_NULLSAFE_WRITE && tree->dialect.target < PHP_8_0;
        if (chain.has_early_effect || creates_object) return false;
        if (!is_read && !subject_is_written_through_alike(uses, subject)) return false;
    }
    const Node *receiver = node_inside_parens(chain.first->link.receiver);
    prepend(uses, rewrite, (Span){chain.first->mark, rewrite->root->span.end}, !(chain.first->flags & FLAG_NULLSAFE));
    prepend(uses, rewrite, (Span){receiver->span.end, chain.first->mark}, false);
    rewrite->parens += chain.parens;
    rewrite->root = receiver;
    return true;
}

static bool assigns_temporary(const VariableUses *uses, const Node *assign)
{
    const Node *target = assign->assign.target;
    if (assign->op != TOKEN_ASSIGN || assign->flags & FLAG_BY_REFERENCE || target->kind != NODE_VARIABLE) return false;
    // A second assignment would be what releases the first value.
    return uses_private_mentions(uses, target).count == 2 && value_has_no_destructor(uses, assign->assign.value);
}

bool rewrite_take_test(const VariableUses *uses, Rewrite *rewrite, const Node *subject)
{
    const Node *assign = subject->kind == NODE_ASSIGN ? subject : NULL;
    if (assign ? !assigns_temporary(uses, assign) : !subject_is_repeatable(uses, subject)) return false;
    if (assign) subject = assign->assign.target;
    if (rewrite->is_quiet && (subject->kind != NODE_VARIABLE || !uses_is_defined(uses, subject))) return false;

    if (rewrite->rule == RULE_PREFER_NULLABLE_CAST) {
        if (rewrite->tests || !subject_equals(uses->check->tree, subject, rewrite->root)) return false;
    } else if (!take_chain(uses, rewrite, subject)) {
        return false;
    }
    rewrite->tests++;
    rewrite->root_is_tested = true;
    rewrite->root_is_whole = false;
    return !assign || rewrite_take_value(rewrite, assign->assign.value);
}

bool rewrite_take_value(Rewrite *rewrite, const Node *value)
{
    rewrite->root = node_inside_parens(value);
    rewrite->root_is_tested = false;
    // A temporary holds a copy, whereas a variable is read when it is needed, and may have changed by then.
    bool is_variable = rewrite->root->kind == NODE_VARIABLE || rewrite->root->kind == NODE_VARIABLE_VARIABLE;
    return !rewrite->is_quiet && !is_variable;
}

static Str line_end_after(const Tree *tree, const Node *statement)
{
    const char *at = tree->source->text.bytes + statement->span.end;
    while (is_blank(*at)) at++;
    return (Str){at, at[0] == '\r' && at[1] == '\n' ? 2 : is_line_end(*at)};
}

bool rewrite_keep_assignment(const VariableUses *uses, Rewrite *rewrite, const Node *statement)
{
    const Tree *tree = uses->check->tree;
    const Node *value = statement->unary.operand->assign.value;
    Buffer opening = {.arena = uses->check->arena};
    buffer_add(&opening, rewrite->lead);
    for (; rewrite->parens; rewrite->parens--) buffer_add_byte(&opening, '(');
    Piece *piece = prepend(uses, rewrite, rewrite->root->span, false);
    piece->opening = buffer_text(&opening);
    piece->line_end = line_end_after(tree, statement);
    piece->starts_statement = rewrite->is_split = true;
    rewrite->lead = source_slice(tree->source, (Span){statement->span.start, value->span.start});
    rewrite->root_is_whole = value->kind != NODE_PAREN;
    return rewrite_take_value(rewrite, value);
}

// A constant expression has no variables, so its test is made on a copy. The copy stands on one line.
#include "base/buffer.h"
#include "lower/chain.h"
#include "lower/features.h"

typedef struct {
    Lowering *lowering;
    uint32_t sorted; // how many of the edits were made before this round of copying
} Copier;

static Copier start_copying(Lowering *lowering)
{
    edits_sort(&lowering->edits); // a collision is found again at the end
    return (Copier){lowering, lowering->edits.count};
}

static uint32_t first_edit_from(const Copier *copier, uint32_t offset)
{
    uint32_t low = 0, high = copier->sorted;
    while (low < high) {
        uint32_t middle = low + (high - low) / 2;
        if (copier->lowering->edits.items[middle].span.start < offset) {
            low = middle + 1;
        } else {
            high = middle;
        }
    }
    return low;
}

// The edits that a constant operand may hold: parentheses, the tests of a chain, and the removal of its `?`.
static bool is_inside(const Edit *edit, Span span)
{
    if (edit->kind == EDIT_OPEN) return edit->span.start + edit->reach <= span.end;
    if (edit->kind == EDIT_CLOSE) return edit->span.start - edit->reach >= span.start;
    return edit->span.start < span.end;
}

static void add_escaped(Buffer *copy, char byte)
{
    if ((uint8_t)byte < ' ' || byte == '"' || byte == '$' || byte == '\\') {
        buffer_format(copy, "\\x%02x", (uint8_t)byte);
    } else {
        buffer_add_byte(copy, byte);
    }
}

static bool is_blank(char byte)
{
    return byte == ' ' || byte == '\t';
}

// A heredoc's escapes are those of double quotes, but for `\"`. Each line loses the indentation of the closing label.
static void add_heredoc_text(const Tree *tree, Buffer *copy, const Node *heredoc)
{
    if (!heredoc->list.items) return;
    Str text = tree_text(tree, heredoc->list.items);
    size_t indentation = 0;
    for (uint32_t at = heredoc->list.items->span.end; at < heredoc->span.end; at++) {
        indentation += is_blank(tree->source->text.bytes[at]);
    }
    bool has_escapes = !(tree_token_from(tree, heredoc->span.start)->flags & TOKEN_NOWDOC);
    for (size_t i = 0, to_skip = indentation; i < text.length; i++) {
        char byte = text.bytes[i], next = text.bytes[i + 1];
        if (to_skip && is_blank(byte)) {
            to_skip--;
            continue;
        }
        to_skip = byte == '\n' || byte == '\r' ? indentation : 0;
        if (has_escapes && byte == '\\' && next != '"' && (uint8_t)next >= ' ') {
            buffer_add(copy, str_slice(text, i, i + 2));
            i++;
        } else {
            add_escaped(copy, byte);
        }
    }
}

static void add_string(const Tree *tree, Buffer *copy, const Node *string)
{
    buffer_add_byte(copy, '"');
    if (string->kind == NODE_STRING) {
        Str value = tree_string_value(tree, string);
        for (size_t i = 0; i < value.length; i++) add_escaped(copy, value.bytes[i]);
    } else {
        add_heredoc_text(tree, copy, string);
    }
    buffer_add_byte(copy, '"');
}

static const Node *next_string(const Node *node, const Node *root)
{
    while (node && node->kind != NODE_STRING && node->kind != NODE_INTERPOLATED) node = node_next(node, root);
    return node;
}

// Adds the edits that start at or before `offset`. Returns the end of the last text that they replace.
static uint32_t add_edits(const Copier *copier, Buffer *copy, uint32_t *next, uint32_t offset, Span span)
{
    uint32_t replaced = 0;
    for (; *next < copier->sorted; ++*next) {
        const Edit *edit = &copier->lowering->edits.items[*next];
        if (edit->span.start > offset) break;
        if (!is_inside(edit, span)) continue;
        buffer_add(copy, edit->text);
        replaced = edit->span.end;
    }
    return replaced;
}

static void add_copy(const Copier *copier, Buffer *copy, const Node *root)
{
    const Tree *tree = copier->lowering->tree;
    const Node *string = next_string(root, root);
    uint32_t edit = first_edit_from(copier, root->span.start), copied = root->span.start;
    for (const Token *token = tree_token_from(tree, copied); token->span.start < root->span.end; token++) {
        if (token->span.start < copied) continue;
        add_edits(copier, copy, &edit, token->span.start - 1, root->span);
        if (token->span.start > copied) buffer_add_byte(copy, ' ');
        copied = token->span.end;
        if (add_edits(copier, copy, &edit, token->span.start, root->span) > token->span.start) continue;
        if (string && string->span.start == token->span.start) {
            add_string(tree, copy, string);
            copied = string->span.end;
            string = next_string(node_skip(string, root), root);
        } else {
            buffer_add(copy, source_slice(tree->source, token->span));
        }
    }
    add_edits(copier, copy, &edit, root->span.end, root->span);
}

Str copy_constant(Lowering *lowering, const Node *expression)
{
    Buffer copy = {.arena = lowering->arena};
    add_copy(&(Copier){.lowering = lowering}, &copy, expression);
    return buffer_text(&copy);
}

static bool is_constant_index(const Node *link)
{
    return link->kind == NODE_INDEX && link_is_nullsafe(link) && is_constant_site(link);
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
    add_copy(copier, tests, link->link.receiver);
    buffer_add(tests, STR(" === null"));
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
        Buffer tests = {.arena = lowering->arena};
        buffer_add_byte(&tests, '(');
        add_tests(&copier, &tests, *index);
        buffer_add(&tests, STR(" ? null : "));
        lowering_wrap(lowering, last->span, buffer_text(&tests), STR(")"));
    }
}

// (?int) A  =>  ((A) === null ? null : (int) A)
static void lower_constant_casts(Lowering *lowering)
{
    Copier copier = {0};
    vec_each (site, &lowering->tree->sites[SITE_NULLABLE_CAST]) {
        const Node *cast = *site;
        if (!is_constant_site(cast)) continue;
        if (!copier.lowering) copier = start_copying(lowering);
        Buffer test = {.arena = lowering->arena};
        buffer_add(&test, STR("(("));
        add_copy(&copier, &test, cast->unary.operand);
        buffer_add(&test, STR(") === null ? null : "));
        lowering_wrap(lowering, cast->span, buffer_text(&test), STR(")"));
        lowering_replace(lowering, (Span){cast->span.start, cast->mark}, str_of(token_spelling(cast->op)));
    }
}

void lower_constant_expressions(Lowering *lowering)
{
    lower_constant_chains(lowering);
    lower_constant_casts(lowering);
}

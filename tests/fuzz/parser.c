// Any bytes give a tree whose spans nest, in each of the parser's modes.
#include "fuzz.h"

#include "index/index.h"
#include "syntax/packed_tree.h"

static void promise_ordered_tokens(const Tree *tree)
{
    uint32_t reached = 0;
    vec_each (token, &tree->tokens) {
        promise(reached <= token->span.start && token->span.start <= token->span.end, "tokens overlap at %u", reached);
        reached = token->span.end;
    }
    promise(reached <= tree->source->text.length, "a token ends past the file");
    promise(vec_last(&tree->tokens).kind == TOKEN_END, "the tokens have no end");
    reached = 0;
    vec_each (comment, &tree->comments) {
        promise(reached <= comment->start && comment->start < comment->end, "comments overlap at %u", reached);
        reached = comment->end;
    }
    promise(reached <= tree->source->text.length, "a comment ends past the file");
}

static void promise_nested_children(const Tree *tree, const Node *node)
{
    for (unsigned field = 0; field < node_field_count(node->kind); field++) {
        uint32_t reached = node->span.start;
        node_each (child, node->fields[field]) {
            promise(child->parent == node && child->field == field, "a node of kind %d is misfiled", child->kind);
            // A guess may lie anywhere, and a declaration's doc comment lies before it.
            if (tree->has_syntax_error || child->kind == NODE_DOC) continue;
            promise(child->kind != NODE_MISSING, "a part is missing at %u, with no error", child->span.start);
            promise(span_contains((Span){reached, node->span.end}, child->span),
                    "a node of kind %d at %u is out of place in one of kind %d", child->kind, child->span.start,
                    node->kind);
            reached = child->span.end;
        }
    }
}

static void promise_sound_tree(const Tree *tree)
{
    promise_sound_diagnostics(tree->source, &tree->diagnostics);
    bool failed = tree->has_syntax_error || tree->is_past_limit;
    promise(!failed || diagnostics_first_error(&tree->diagnostics), "the parser failed without a word");
    if (tree->is_past_limit) return;
    promise_ordered_tokens(tree);
    for (const Node *node = tree->root; node; node = node_next(node, tree->root)) {
        promise(node->span.start <= node->span.end && node->span.end <= tree->source->text.length,
                "a node of kind %d spans %u to %u", node->kind, node->span.start, node->span.end);
        promise_nested_children(tree, node);
        if (node->kind == NODE_STRING) tree_string_value(tree, node);
        if (node->kind == NODE_NAME) tree_name(tree, node);
    }
}

static bool are_alike(const Node *a, const Node *b)
{
    return a->kind == b->kind && a->op == b->op && a->flags == b->flags && a->span.start == b->span.start &&
           a->span.end == b->span.end && a->mark == b->mark && a->is_in_constant == b->is_in_constant;
}

static void promise_same_tree(const Tree *parsed, const Tree *unpacked)
{
    const Node *a = parsed->root, *b = unpacked->root;
    promise(are_alike(a, b) && !b->parent && !b->next, "the root is unpacked as another");
    while ((a = node_next(a, parsed->root), b = node_next(b, unpacked->root), a && b)) {
        promise(are_alike(a, b) && a->field == b->field && are_alike(a->parent, b->parent),
                "a node of kind %d at %u is unpacked as another", a->kind, a->span.start);
    }
    promise(!a && !b, "a node is lost or gained by unpacking");
    for (SiteKind kind = 0; kind < SITE_COUNT; kind++) {
        const NodeList *before = &parsed->sites[kind], *after = &unpacked->sites[kind];
        promise(before->count == after->count, "a site of kind %d is lost or gained by unpacking", kind);
        for (uint32_t i = 0; i < before->count; i++)
            promise(are_alike(before->items[i], after->items[i]), "a site of kind %d is unpacked as another", kind);
    }
    Span span = parsed->root->span;
    promise(tree_variables_in(parsed, span).count == tree_variables_in(unpacked, span).count &&
                tree_tokens(parsed)->count == tree_tokens(unpacked)->count,
            "an unpacked tree has other tokens");
}

static bool has_write(const Body *body, const PropertyWrite *wanted)
{
    for (uint32_t i = 0; i < body->write_count; i++) {
        if (str_equal(body->writes[i].property, wanted->property)) return body->writes[i].kind == wanted->kind;
    }
    return false;
}

// Writes may come in another order, so past their limit the two may keep different ones.
static void promise_same_body(const Function *first, const Function *second)
{
    enum { FEW_WRITES = 32 };
    const Body *a = &first->body, *b = &second->body;
    bool is_same = a->flags == b->flags && a->own_call_count == b->own_call_count;
    if (a->write_count <= FEW_WRITES) {
        is_same &= a->write_count == b->write_count;
        for (uint32_t i = 0; i < a->write_count; i++) is_same &= has_write(b, &a->writes[i]);
    }
    promise(is_same, "the body at %u is indexed as another when its nodes lie side by side", first->span.start);
}

static void promise_same_bodies(Arena *arena, const Tree *scattered, const Tree *side_by_side)
{
    const IndexedFile *a = index_file(arena, scattered), *b = index_file(arena, side_by_side);
    for (uint32_t i = 0; i < a->function_count; i++) promise_same_body(a->functions[i], b->functions[i]);
    for (uint32_t i = 0; i < a->class_count; i++) {
        const Function *left = a->classes[i]->methods.items, *right = b->classes[i]->methods.items;
        for (uint32_t j = 0; j < a->classes[i]->methods.count; j++) promise_same_body(&left[j], &right[j]);
    }
}

static void promise_faithful_packing(const Input *input, const Tree *whole)
{
    ParseOptions options = {.dialect = input->dialect, .side_by_side = true};
    const Tree *side_by_side = parse(input->arena, &input->source, &options);
    promise_same_bodies(input->arena, whole, side_by_side);
    const PackedTree *packed = tree_pack(input->arena, side_by_side);
    if (!packed) return;
    const Tree *unpacked = tree_unpack(input->arena, packed, &input->source);
    promise_same_tree(whole, unpacked);
    promise(whole->has_inline_html == unpacked->has_inline_html, "unpacking loses or gains inline HTML");
    FileModes modes = tree_modes(whole);
    vec_each (site, &whole->sites[SITE_FUNCTION]) {
        const Tree *one = tree_unpack_function(input->arena, packed, &input->source, (*site)->span);
        if (one)
            promise_same_tree(parse_one_function(input->arena, &input->source, &modes, (*site)->kind, (*site)->span),
                              one);
    }
}

// A skipped body must end where the parser would have ended it.
static void promise_same_functions(const Tree *whole, const Tree *outline)
{
    const NodeList *all = &whole->sites[SITE_FUNCTION];
    uint32_t at = 0;
    vec_each (site, &outline->sites[SITE_FUNCTION]) {
        const Node *function = *site;
        while (at < all->count && all->items[at]->span.start != function->span.start) at++;
        promise(at < all->count && all->items[at]->span.end == function->span.end &&
                    !(all->items[at]->flags & ~function->flags),
                "the function at %u differs when its body is skipped", function->span.start);
    }
}

void fuzz_parser(const Input *input)
{
    const Tree *whole = parse_as(input, &input->source);
    promise_sound_tree(whole);
    promise_faithful_packing(input, whole);

    ParseOptions options = {.dialect = input->dialect, .declarations_only = true};
    const Tree *outline = parse(input->arena, &input->source, &options);
    promise_sound_tree(outline);
    promise(diagnostics_first_error(&whole->diagnostics) || !outline->has_syntax_error,
            "a sound file has an error when only its declarations are read");
    if (!whole->diagnostics.count) promise_same_functions(whole, outline);

    options = (ParseOptions){.dialect = input->dialect, .skips_data = true};
    promise(!whole->diagnostics.count || !parse(input->arena, &input->source, &options)->is_skipped_data,
            "a file with a fault was taken for plain data");

    options = (ParseOptions){.dialect = input->dialect, .nesting_limit = 16};
    promise_sound_tree(parse_eval_code(input->arena, &input->source, &options));
}

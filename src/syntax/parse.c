// Chooses the grammar by which a file is read.
#include "syntax/parse.h"

#include "syntax/lexer.h"
#include "syntax/parser.h"
#include "syntax/plain_data.h"

// Room for nodes. Real code takes half of this, and what is not touched costs nothing.
enum { NODE_BYTES_PER_TOKEN = 64 + 2 * ARENA_GAP };

static Tree *new_tree(Arena *arena, const Source *source, Dialect dialect)
{
    Tree *tree = arena_new(arena, Tree);
    tree->arena = arena;
    tree->source = source;
    tree->dialect = dialect;
    tree->ternary_was_set = dialect.ternary != 0;
    tree->ternary = tree->ternary_was_set ? dialect.ternary : ternary_mode_of(dialect.target);
    return tree;
}

// The name of an encoding that PHP cannot read, if the text is in one.
static const char *wide_encoding(Str text)
{
    if (str_starts_with(text, STR("\xFF\xFE\0\0")) || str_starts_with(text, STR("\0\0\xFE\xFF"))) return "UTF-32";
    bool has_mark = str_starts_with(text, STR("\xFF\xFE")) || str_starts_with(text, STR("\xFE\xFF"));
    bool has_tag = str_starts_with(text, STR("<\0?\0")) || str_starts_with(text, STR("\0<\0?"));
    return has_mark || has_tag ? "UTF-16" : NULL;
}

static void refuse_unreadable(Tree *tree)
{
    Str text = tree->source->text;
    const char *encoding = wide_encoding(text);
    if (text.length > SOURCE_MAX_BYTES) {
        compile_error(tree, (Span){0, 0}, "the file is larger than qmark's limit of %d MiB", SOURCE_MAX_BYTES >> 20);
    } else if (encoding) {
        compile_error(tree, (Span){0, 0}, "the file is encoded as %s, which PHP cannot read", encoding)->help =
            "save it as UTF-8";
    }
    tree->is_past_limit = tree->has_syntax_error;
}

static const Node *empty_root(Arena *arena)
{
    Node *root = arena_new(arena, Node);
    root->kind = NODE_FILE;
    return root;
}

// Drops all that was read, so that no pass meets a tree that was cut short.
static void make_empty(Tree *tree)
{
    Token *ends = arena_new_array(tree->arena, Token, 3);
    ends[1].span = ends[2].span = (Span){UINT32_MAX, UINT32_MAX};
    tree->root = empty_root(tree->arena);
    tree->halt_compiler = NULL;
    tree->tokens = (Tokens){ends + 1, 1, 1};
    tree->comments.count = 0;
    tree->diagnostics.count = 1;
    memset(tree->sites, 0, sizeof tree->sites);
}

static Tree *read_as(Arena *arena, const Source *source, const ParseOptions *options, Grammar grammar)
{
    Tree *tree = new_tree(arena, source, options->dialect);
    refuse_unreadable(tree);
    if (!tree->is_past_limit) lex(tree, grammar);
    tree->is_skipped_data = options->skips_data && !tree->is_past_limit && is_plain_data(tree);
    if (tree->is_skipped_data) {
        tree->root = empty_root(arena);
    } else if (!tree->is_past_limit) {
        Arena nodes =
            options->side_by_side ? arena_within(arena, (size_t)tree->tokens.count * NODE_BYTES_PER_TOKEN) : (Arena){0};
        Parser parser = {
            .tree = tree,
            .arena = options->side_by_side ? &nodes : arena,
            .grammar = grammar,
            .token = tree->tokens.items,
            .lexer_failed = tree->has_syntax_error,
            .declarations_only = options->declarations_only,
            .at_file_start = true,
        };
        tree->root = parse_file(&parser);
        if (!tree->has_syntax_error && !tree->is_past_limit) {
            require_declaration_features(tree);
            require_inheritance_features(tree);
            require_unpacking_features(tree);
        }
        if (!tree->is_past_limit) require_curly_offsets(tree);
        if (!tree->is_past_limit) require_constant_writes(tree);
        // Recovery from an error may leave a node of another size than its kind's.
        if (!tree->diagnostics.count) tree->nodes_end = nodes.cursor;
    }
    if (tree->is_past_limit) make_empty(tree);
    diagnostics_sort(&tree->diagnostics);
    return tree;
}

static uint32_t first_parse_error(const Tree *tree)
{
    vec_each (diagnostic, &tree->diagnostics) {
        if (diagnostic->is_parse_error) return diagnostic->span.start;
    }
    return UINT32_MAX;
}

// Whether the parse with later keywords, `newer`, gets further than `tree`, and reports that the target is too old.
static bool explains_error(const Tree *newer, const Tree *tree)
{
    if (first_parse_error(newer) <= first_parse_error(tree)) return false;
    vec_each (diagnostic, &newer->diagnostics) {
        if (diagnostic->rule == RULE_TOO_NEW) return true;
    }
    return false;
}

// The target's own grammar comes first, so that what is valid there keeps its meaning: a function named `match`, say.
// Only if that fails do later keywords count, which turns a puzzling syntax error into the version that is needed.
static Tree *parse_source(Arena *arena, const Source *source, const ParseOptions *options, bool starts_in_code)
{
    Grammar grammar = grammar_of(options->dialect.target);
    grammar.starts_in_code = starts_in_code;
    grammar.skips_bodies = options->declarations_only;
    if (options->nesting_limit) grammar.nesting_limit = options->nesting_limit;
    Tree *tree = read_as(arena, source, options, grammar);
    // PHP 7 would silently lose the `$password` of `#[SensitiveParameter] $password`. But `#[1] see above` is a
    // comment.
    if (tree->may_hide_code && first_parse_error(tree) == UINT32_MAX) {
        grammar.has_attributes = true;
        Tree *attributed = read_as(arena, source, options, grammar);
        return first_parse_error(attributed) == UINT32_MAX ? attributed : tree;
    }
    while (first_parse_error(tree) != UINT32_MAX && (grammar.version < PHP_NEWEST || !grammar.has_attributes)) {
        if (grammar.version == PHP_NEWEST) grammar.has_attributes = true;
        grammar.version = PHP_NEWEST;
        ArenaMark mark = arena_mark(arena);
        Tree *newer = read_as(arena, source, options, grammar);
        if (explains_error(newer, tree)) {
            tree = newer;
        } else {
            arena_rewind(arena, mark);
        }
    }
    return tree;
}

Tree *parse(Arena *arena, const Source *source, const ParseOptions *options)
{
    return parse_source(arena, source, options, false);
}

Tree *parse_eval_code(Arena *arena, const Source *source, const ParseOptions *options)
{
    return parse_source(arena, source, options, true);
}

FileModes tree_modes(const Tree *tree)
{
    return (FileModes){tree->dialect, tree->nullsafe, tree->ternary, tree->nullsafe_index, tree->strict_types};
}

Tree *tree_in_modes(Arena *arena, const Source *source, const FileModes *modes)
{
    Tree *tree = new_tree(arena, source, modes->dialect);
    tree->nullsafe = modes->nullsafe;
    tree->ternary = modes->ternary;
    tree->nullsafe_index = modes->nullsafe_index;
    tree->strict_types = modes->strict_types;
    return tree;
}

Tree *parse_one_function(Arena *arena, const Source *source, const FileModes *modes, NodeKind kind, Span span)
{
    Tree *tree = tree_in_modes(arena, source, modes);
    Grammar grammar = grammar_of(modes->dialect.target);
    grammar.starts_in_code = true;
    lex_span(tree, grammar, span);
    if (tree->has_syntax_error) return tree;
    Parser parser = {.tree = tree, .arena = arena, .grammar = grammar, .token = tree->tokens.items};
    Preamble preamble = parse_doc_and_attributes(&parser);
    parse_modifiers(&parser, &preamble, FLAG_MODIFIERS);
    tree->root =
        at(&parser, TOKEN_FUNCTION) ? parse_function(&parser, kind, &preamble) : missing(&parser, "a function");
    return tree;
}

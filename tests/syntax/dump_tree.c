// Prints the tree of each program on standard input, for the parser's tests.
//
// usage: dump_tree TARGET tree|declarations|errors|grouping < PROGRAMS
// Each program is a line with its length in bytes, and then those bytes. Each answer ends with a form feed.
#include "syntax/parse.h"

#include <stdio.h>

static const char *kind_name(NodeKind kind)
{
#define LEAF_NAME(constant) #constant,
#define KIND_NAME(constant, shape) #constant,
    static const char *const names[] = {NODE_KINDS(LEAF_NAME, KIND_NAME)};
    return names[kind];
}

static void print_flags(const Node *node)
{
    static const char *const names[] = {"public",
                                        "protected",
                                        "private",
                                        "public(set)",
                                        "protected(set)",
                                        "private(set)",
                                        "static",
                                        "abstract",
                                        "final",
                                        "readonly",
                                        "&",
                                        "...",
                                        "?",
                                        "generator",
                                        "skipped",
                                        "spaced"};
    for (size_t bit = 0; bit < COUNT_OF(names); bit++) {
        if (node->flags >> bit & 1) printf(":%s", names[bit]);
    }
}

static bool has_variants(NodeKind kind)
{
    return (kind >= NODE_UNARY && kind <= NODE_CAST) || kind == NODE_BINARY || kind == NODE_ASSIGN ||
           kind == NODE_CLASS || kind == NODE_USE_ITEM || kind == NODE_ADAPTATION || kind == NODE_INCLUDE;
}

static bool starts_line(const Node *node)
{
    NodeKind parent = node->parent->kind;
    return parent == NODE_FILE || parent == NODE_BLOCK || node->kind == NODE_BRANCH || node->kind == NODE_CASE ||
           (parent == NODE_CLASS && &node->parent->fields[node->field] == &node->parent->class_like.members);
}

// An absent field shows as `-`, unless no field follows it.
static void print_node(const Tree *tree, const Node *node, int indent)
{
    unsigned count = node_field_count(node->kind);
    printf("(%s", kind_name(node->kind));
    print_flags(node);
    if (has_variants(node->kind)) printf(" %s", token_spelling(node->op));
    if (!count) printf(" `%.*s`", STR_ARG(node->flags & FLAG_SPACED ? tree_name(tree, node) : tree_text(tree, node)));
    while (count && !node->fields[count - 1]) count--;
    for (unsigned field = 0; field < count; field++) {
        if (!node->fields[field]) printf(" -");
        node_each (child, node->fields[field]) {
            int inner = indent + 2 * starts_line(child);
            printf(inner > indent ? "\n%*s" : " ", inner, "");
            print_node(tree, child, inner);
        }
    }
    printf(")");
}

// The source, with parentheses around each operator's expression.
static void print_grouping(const Tree *tree, const Node *node)
{
    bool is_operator = node->kind >= NODE_UNARY && node->kind <= NODE_ARROW_FUNCTION;
    uint32_t printed = node->span.start;
    if (is_operator) printf("(");
    for (unsigned field = 0; field < node_field_count(node->kind); field++) {
        node_each (child, node->fields[field]) {
            printf("%.*s", STR_ARG(source_slice(tree->source, (Span){printed, child->span.start})));
            print_grouping(tree, child);
            printed = child->span.end;
        }
    }
    printf("%.*s%s", STR_ARG(source_slice(tree->source, (Span){printed, node->span.end})), is_operator ? ")" : "");
}

static void print_misplaced_nodes(const Tree *tree)
{
    for (const Node *node = tree->root; (node = node_next(node, tree->root));) {
        bool may_stick_out = node->kind == NODE_DOC;
        if (!may_stick_out && !span_contains(node->parent->span, node->span)) {
            printf("misplaced %s at %u\n", kind_name(node->kind), node->span.start);
        }
    }
}

static void print_diagnostics(const Tree *tree)
{
    vec_each (diagnostic, &tree->diagnostics) {
        const char *kind = diagnostic->is_parse_error ? "parse" : rule_names[diagnostic->rule];
        printf("%s at %u: %s\n", kind, diagnostic->span.start, diagnostic->message);
        vec_each (note, &diagnostic->notes) printf("  note at %u: %s\n", note->span.start, note->message);
    }
}

static void answer(Arena *arena, const Source *source, PhpVersion target, Str mode)
{
    ParseOptions options = {.dialect.target = target, .declarations_only = str_is(mode, "declarations")};
    const Tree *tree = parse(arena, source, &options);
    if (str_is(mode, "grouping") && !tree->has_syntax_error) {
        print_grouping(tree, tree->root);
    } else {
        if (!str_is(mode, "errors")) {
            print_node(tree, tree->root, 0);
            printf("\n");
        }
        if (!tree->has_syntax_error) print_misplaced_nodes(tree);
        print_diagnostics(tree);
    }
    printf("\f");
}

int main(int count, char **arguments)
{
    int target;
    if (count != 3 || !choice_from_name(php_version_choices, str_of(arguments[1]), &target)) return 2;
    Arena arena = {0};
    bool is_whole = true;
    for (char line[32]; is_whole && fgets(line, sizeof line, stdin); arena_reset(&arena)) {
        size_t length = strtoul(line, NULL, 10);
        char *bytes = arena_alloc_zeroed(&arena, length + SOURCE_PADDING);
        is_whole = fread(bytes, 1, length, stdin) == length;
        answer(&arena, &(Source){"program", {bytes, length}}, (PhpVersion)target, str_of(arguments[2]));
    }
    arena_free(&arena);
    return !is_whole;
}

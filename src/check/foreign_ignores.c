#include "check/foreign_ignores.h"

#include "base/map.h"
#include "base/scan.h"

#define PHPSTAN_MARKER STR("@phpstan-ignore")
#define PSALM_MARKER STR("@psalm-suppress")

// What is done with a null. The other tools tell these apart more finely than qmark's rules do.
enum {
    USE_METHOD = 1 << 0,
    USE_PROPERTY = 1 << 1,
    USE_STATIC_MEMBER = 1 << 2,
    USE_INDEX = 1 << 3,
    USE_LOOP = 1 << 4,
    USE_CALL = 1 << 5,
    USE_CLONE = 1 << 6,
    USE_ARGUMENT = 1 << 7,
    USE_RETURN = 1 << 8,
    USE_ASSIGNMENT = 1 << 9,
    USE_OFFSET = 1 << 10,
    USE_ANY = (1 << 11) - 1,
    USE_NEEDLESS_NULLSAFE = 1 << 11, // no fault, so a comment that names nothing is not taken to mean it
};

typedef uint16_t NullUses;

typedef struct {
    const char *name;
    NullUses uses;
} ForeignName;

static const ForeignName phpstan_identifiers[] = {
    {"method.nonObject", USE_METHOD},
    {"property.nonObject", USE_PROPERTY},
    {"staticMethod.nonObject", USE_STATIC_MEMBER},
    {"staticProperty.nonObject", USE_STATIC_MEMBER},
    {"classConstant.nonObject", USE_STATIC_MEMBER},
    {"offsetAccess.notFound", USE_INDEX | USE_OFFSET},
    {"offsetAccess.invalidOffset", USE_OFFSET},
    {"array.invalidKey", USE_OFFSET},
    {"foreach.nonIterable", USE_LOOP},
    {"callable.nonCallable", USE_CALL},
    {"clone.nonObject", USE_CLONE},
    {"argument.type", USE_ARGUMENT},
    {"return.type", USE_RETURN},
    {"return.empty", USE_RETURN},
    {"assign.propertyType", USE_ASSIGNMENT},
    {"nullsafe.neverNull", USE_NEEDLESS_NULLSAFE},
    {0},
};

// Each also has a twin whose name starts with `Possibly`.
static const ForeignName psalm_issues[] = {
    {"all", USE_ANY},
    {"NullReference", USE_METHOD},
    {"NullPropertyFetch", USE_PROPERTY | USE_STATIC_MEMBER},
    {"NullPropertyAssignment", USE_PROPERTY},
    {"NullArrayAccess", USE_INDEX},
    {"NullArrayOffset", USE_OFFSET},
    {"NullIterator", USE_LOOP},
    {"NullFunctionCall", USE_CALL},
    {"InvalidClone", USE_CLONE},
    {"NullArgument", USE_ARGUMENT},
    {"NullableReturnStatement", USE_RETURN},
    {"InvalidNullableReturnType", USE_RETURN},
    {"NullPropertyAssignmentValue", USE_ASSIGNMENT},
    {0},
};

// A `@psalm-suppress`, by where the code after its comment starts.
typedef struct {
    uint32_t start;
    NullUses uses;
} Suppression;

struct ForeignIgnores {
    Arena *arena;
    const Tree *tree;
    Lines lines;
    NullUses *by_line;  // PHPStan's, indexed by line number
    Map suppressions;   // Psalm's, by the bytes of `start`
    const Node *cursor; // the last node that starts at or before the last finding
};

// Reading the comments

static NullUses uses_named(const ForeignName *names, Str name)
{
    while (names->name && !str_is(name, names->name)) names++;
    return names->uses;
}

static Str after_blanks(Str text)
{
    size_t at = 0;
    while (at < text.length && is_blank(text.bytes[at])) at++;
    return str_slice(text, at, text.length);
}

static bool take_prefix(Str *text, Str prefix)
{
    if (!str_starts_with(*text, prefix)) return false;
    *text = str_slice(*text, prefix.length, text->length);
    return true;
}

static Str take_name(Str *text)
{
    *text = after_blanks(*text);
    size_t length = 0;
    while (length < text->length && (is_word_byte(text->bytes[length]) || text->bytes[length] == '.')) length++;
    Str name = str_slice(*text, 0, length);
    *text = after_blanks(str_slice(*text, length, text->length));
    return name;
}

// PHPStan takes a reason in parentheses after each identifier, and they may nest.
static void skip_reason(Str *text)
{
    if (!str_starts_with(*text, STR("("))) return;
    size_t at = 1;
    for (size_t depth = 1; depth && at < text->length; at++) {
        if (text->bytes[at] == '(') depth++;
        if (text->bytes[at] == ')') depth--;
    }
    *text = after_blanks(str_slice(*text, at, text->length));
}

static NullUses take_phpstan_identifiers(Str *text)
{
    NullUses uses = 0;
    do {
        uses |= uses_named(phpstan_identifiers, take_name(text));
        skip_reason(text);
    } while (take_prefix(text, STR(",")));
    return uses;
}

static NullUses take_psalm_issues(Str *text)
{
    NullUses uses = 0;
    do {
        Str name = take_name(text);
        take_prefix(&name, STR("Possibly"));
        uses |= uses_named(psalm_issues, name);
    } while (take_prefix(text, STR(",")));
    return uses;
}

static uint32_t line_at(const ForeignIgnores *ignores, uint32_t offset)
{
    return lines_number_at(&ignores->lines, offset);
}

// Moves `text` to just past the next `marker`. False if there is none.
static bool take_until(Str *text, Str marker)
{
    const char *found = str_find(*text, marker);
    if (found) *text = str_slice(*text, (size_t)(found - text->bytes) + marker.length, text->length);
    return found != NULL;
}

// `next` is the first token after the comment.
static void read_phpstan_comment(ForeignIgnores *ignores, Span comment, const Token *next)
{
    const Tree *tree = ignores->tree;
    uint32_t last_line = line_at(ignores, comment.end - 1);
    for (Str text = source_slice(tree->source, comment); take_until(&text, PHPSTAN_MARKER);) {
        uint32_t line = line_at(ignores, (uint32_t)(text.bytes - tree->source->text.bytes) - 1);
        bool follows_code = next != tree->tokens.items && line_at(ignores, next[-1].span.end - 1) == line;
        bool precedes_code = line_at(ignores, next->span.start) == last_line;
        if (take_prefix(&text, STR("-next-line"))) {
            ignores->by_line[last_line + 1] |= USE_ANY;
        } else if (take_prefix(&text, STR("-line"))) {
            ignores->by_line[line] |= USE_ANY;
        } else {
            ignores->by_line[follows_code ? line : last_line + !precedes_code] |= take_phpstan_identifiers(&text);
        }
    }
}

static bool is_doc_comment(const Tree *tree, Span comment)
{
    Str text = source_slice(tree->source, comment);
    return str_starts_with(text, STR("/**")) && is_space(text.bytes[strlen("/**")]);
}

// Psalm reads a tag only at the start of a doc comment's line.
static bool starts_doc_line(const char *tag)
{
    while (is_blank(tag[-1]) || tag[-1] == '*') tag--;
    return tag[-1] == '\n' || tag[-1] == '\r' || tag[-1] == '/';
}

static Str offset_key(const uint32_t *offset)
{
    return (Str){(const char *)offset, sizeof *offset};
}

// Of several doc comments in a row only the last counts, so each replaces what the one before it said.
static void read_psalm_comment(ForeignIgnores *ignores, Span comment, const Token *next)
{
    Suppression *suppression = map_get(&ignores->suppressions, offset_key(&next->span.start));
    NullUses uses = 0;
    for (Str text = source_slice(ignores->tree->source, comment); take_until(&text, PSALM_MARKER);) {
        if (starts_doc_line(text.bytes - PSALM_MARKER.length)) uses |= take_psalm_issues(&text);
    }
    if (!suppression && !uses) return;
    if (!suppression) suppression = arena_new(ignores->arena, Suppression);
    *suppression = (Suppression){next->span.start, uses};
    map_put(ignores->arena, &ignores->suppressions, offset_key(&suppression->start), suppression);
}

static bool has_marker(const Tree *tree)
{
    vec_each (comment, &tree->comments) {
        Str text = source_slice(tree->source, *comment);
        if (str_find(text, PHPSTAN_MARKER) || str_find(text, PSALM_MARKER)) return true;
    }
    return false;
}

ForeignIgnores *foreign_ignores_read(Arena *arena, const Tree *tree)
{
    if (tree->has_syntax_error || tree->is_past_limit || !has_marker(tree)) return NULL;
    ForeignIgnores *ignores = arena_new(arena, ForeignIgnores);
    *ignores = (ForeignIgnores){arena, tree, lines_of(arena, tree->source), .cursor = tree->root};
    ignores->by_line = arena_new_array(arena, NullUses, ignores->lines.starts.count + 2);
    const Token *next = tree_tokens(tree)->items;
    vec_each (comment, &tree->comments) {
        while (next->kind != TOKEN_END && next->span.start < comment->end) next++;
        read_phpstan_comment(ignores, *comment, next);
        if (is_doc_comment(tree, *comment)) read_psalm_comment(ignores, *comment, next);
    }
    return ignores;
}

// Matching a finding

// The innermost node that holds `span`.
static const Node *node_around(ForeignIgnores *ignores, Span span)
{
    const Node *root = ignores->tree->root;
    for (const Node *next; (next = node_next(ignores->cursor, root)) && next->span.start <= span.start;) {
        ignores->cursor = next;
    }
    const Node *node = ignores->cursor;
    while (node->parent && (node->span.start > span.start || node->span.end < span.end)) node = node->parent;
    return node;
}

static NullUses dereference_by(const Node *node)
{
    switch (node->kind) {
    case NODE_METHOD_CALL: return USE_METHOD;
    case NODE_PROPERTY: return USE_PROPERTY;
    case NODE_STATIC_CALL:
    case NODE_STATIC_PROPERTY:
    case NODE_CLASS_CONSTANT: return USE_STATIC_MEMBER;
    case NODE_INDEX: return USE_INDEX;
    case NODE_FOREACH: return USE_LOOP;
    case NODE_CALL: return USE_CALL;
    case NODE_CLONE: return USE_CLONE;
    default: return 0;
    }
}

static NullUses use_by(const Node *node, RuleId rule)
{
    switch (rule) {
    case RULE_NULL_DEREFERENCE: return dereference_by(node);
    case RULE_NULL_ARGUMENT: return node->kind == NODE_ARGUMENT ? USE_ARGUMENT : 0;
    case RULE_NULL_RETURN: return node->kind == NODE_RETURN || node->kind == NODE_ARROW_FUNCTION ? USE_RETURN : 0;
    case RULE_NULL_ASSIGNMENT: return node->kind == NODE_ASSIGN ? USE_ASSIGNMENT : 0;
    case RULE_NEEDLESS_NULLSAFE: return dereference_by(node) ? USE_NEEDLESS_NULLSAFE : 0;
    default: return 0;
    }
}

// For a finding that needs no such construct, as one about a key or about a function's end.
static NullUses use_of_rule(RuleId rule)
{
    switch (rule) {
    case RULE_NULL_DEREFERENCE: return USE_CALL;
    case RULE_NULL_ARGUMENT: return USE_ARGUMENT;
    case RULE_NULL_RETURN: return USE_RETURN;
    case RULE_NULL_ASSIGNMENT: return USE_ASSIGNMENT;
    case RULE_NULL_OFFSET: return USE_OFFSET;
    default: return 0;
    }
}

// Psalm reads the doc comments of statements, declarations and closures, and of no other expression.
static bool takes_suppression(const Node *node)
{
    if (node->kind == NODE_CLOSURE || node->kind == NODE_ARROW_FUNCTION) return true;
    if (!node->parent) return false;
    return node->parent->kind == NODE_FILE || node->parent->kind == NODE_BLOCK || node->parent->kind == NODE_CLASS;
}

static bool is_suppressed(const ForeignIgnores *ignores, const Node *node, NullUses use)
{
    for (; node && ignores->suppressions.count; node = node->parent) {
        if (!takes_suppression(node)) continue;
        const Suppression *suppression = map_get(&ignores->suppressions, offset_key(&node->span.start));
        if (suppression && (suppression->uses & use)) return true;
    }
    return false;
}

// Where a construct spans lines, PHPStan reports it at its start or, in later versions, at the part that fails.
bool foreign_ignores_silence(ForeignIgnores *ignores, const Diagnostic *finding)
{
    const Node *around = node_around(ignores, finding->span), *user = around;
    // In `$a->b->c()`, a finding on `$a->b` is about the call.
    bool is_operand = around->span.start == finding->span.start && around->span.end == finding->span.end;
    if (is_operand && finding->rule == RULE_NULL_DEREFERENCE) user = user->parent;
    while (user && user->kind != NODE_BLOCK && !use_by(user, finding->rule)) user = user->parent;
    NullUses use = user ? use_by(user, finding->rule) : 0;
    NullUses ignored = ignores->by_line[line_at(ignores, finding->span.start)];
    if (use) ignored |= ignores->by_line[line_at(ignores, user->span.start)];
    if (!use) use = use_of_rule(finding->rule);
    return (ignored & use) || is_suppressed(ignores, around, use);
}

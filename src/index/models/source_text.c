#include "index/models/source_text.h"

#include "base/buffer.h"
#include "base/scan.h"

const Node *argument_of(const Tree *tree, const Node *arguments, uint32_t position, const char *name)
{
    uint32_t at = 0;
    node_each (argument, arguments && arguments->kind == NODE_ARGUMENTS ? arguments->list.items : NULL) {
        if (argument->kind != NODE_ARGUMENT || argument->flags & FLAG_SPREAD) return argument;
        const Node *label = argument->named.name;
        if (label ? str_is(tree_text(tree, label), name) : at == position) return argument->named.value;
        at++;
    }
    return NULL;
}

Str string_literal(Reader *reader, const Node *node)
{
    return node && node->kind == NODE_STRING ? str_copy(reader->arena, tree_string_value(reader->tree, node)) : STR("");
}

Str class_name_of(Reader *reader, const Node *name, const Class *within)
{
    if (name->kind != NODE_NAME) return STR("");
    TypeContext context = {.reader = reader, .offset = name->span.start, .within = within};
    const TypePart *part = type_part(read_class_name(&context, tree_name(reader->tree, name), NULL), PART_CLASS);
    return part ? part->name : STR("");
}

Str class_literal(Reader *reader, const Node *node, const Class *within)
{
    if (node && node->kind == NODE_CLASS_CONSTANT &&
        str_is_folded(tree_text(reader->tree, node->link.member), "class")) {
        return class_name_of(reader, node->link.receiver, within);
    }
    Str name = string_literal(reader, node);
    return str_slice(name, str_starts_with(name, STR("\\")), name.length);
}

Str called_method(const Tree *tree, const Node *call)
{
    bool is_named = (call->kind == NODE_METHOD_CALL || call->kind == NODE_STATIC_CALL) &&
                    call->link.member->kind == NODE_IDENTIFIER;
    return is_named ? tree_text(tree, call->link.member) : STR("");
}

const Node *returned_expression(const Node *function)
{
    const Node *body = function->function.body, *result = NULL;
    if (!body || body->kind != NODE_BLOCK) return body;
    node_each (statement, body->list.items) {
        if (statement->kind == NODE_DOC) continue;
        if (result || statement->kind != NODE_RETURN || !statement->unary.operand) return NULL;
        result = node_inside_parens(statement->unary.operand);
    }
    return result;
}

// The source ends with a NUL, which stops each of these loops.
static const char *past_trivia(const char *at)
{
    for (;;) {
        while (is_space(*at)) at++;
        if (at[0] != '/' || (at[1] != '/' && at[1] != '*')) return at;
        at = at[1] == '/' ? portable_scan_until(at, '\n', '\r', '\0') : portable_scan_until_pair(at + 2, '*', '/');
        if (*at == '*') at += 2;
    }
}

static bool take(const char **at, Str word)
{
    *at = past_trivia(*at);
    if (strncmp(*at, word.bytes, word.length) != 0) return false;
    *at += word.length;
    return true;
}

Str returned_member(const Tree *tree, const Node *method, char *next)
{
    const Node *body = method->function.body;
    const char *at = body ? tree_text(tree, body).bytes : "";
    *next = '\0';
    if (!take(&at, STR("{")) || !take(&at, STR("return")) || !take(&at, STR("$this")) || !take(&at, STR("->"))) {
        return STR("");
    }
    Str name = {at, 0};
    while (is_word_byte(at[name.length])) name.length++;
    *next = *past_trivia(at + name.length);
    return name;
}

static bool matches_among(Str word, const char *words, bool is_whole)
{
    for (const char *end; word.length && (end = strchr(words, ' ')); words = end + 1) {
        Str one = {words, (size_t)(end - words)};
        bool fits = is_whole ? word.length == one.length : word.length >= one.length;
        if (fits && str_equal_folded(str_slice(word, 0, one.length), one)) return true;
    }
    return false;
}

bool is_among(Str word, const char *words)
{
    return matches_among(word, words, true);
}

bool starts_among(Str word, const char *words)
{
    return matches_among(word, words, false);
}

Str snake_case(Arena *arena, Str name)
{
    Buffer text = {.arena = arena};
    for (size_t i = 0; i < name.length; i++) {
        char lower = fold_letter(name.bytes[i]);
        if (i && lower != name.bytes[i]) buffer_add_byte(&text, '_');
        buffer_add_byte(&text, lower);
    }
    return buffer_text(&text);
}

Str without_separators(Arena *arena, Str name)
{
    Buffer text = {.arena = arena};
    for (size_t i = 0; i < name.length; i++) {
        if (name.bytes[i] != '_') buffer_add_byte(&text, name.bytes[i]);
    }
    return buffer_text(&text);
}

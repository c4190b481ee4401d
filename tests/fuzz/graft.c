#include "graft.h"

#include "base/buffer.h"
#include "syntax/parse.h"

typedef enum { PART_NONE, PART_EXPRESSION, PART_STATEMENT, PART_TYPE, PART_PARAMETER, PART_MEMBER, PART_ANY } Part;

static Part part_of(const Node *node)
{
    const Node *parent = node->parent;
    if (!parent) return PART_NONE;
    if (parent->kind == NODE_FILE || parent->kind == NODE_BLOCK) return PART_STATEMENT;
    if (node->kind == NODE_PARAMETER) return PART_PARAMETER;
    if (node->kind == NODE_METHOD || node->kind == NODE_PROPERTIES) return PART_MEMBER;
    if (parent->kind == NODE_PARAMETER && node != parent->parameter.default_value) {
        return node == parent->parameter.type ? PART_TYPE : PART_NONE;
    }
    if (node_is_function(parent) && node == parent->function.return_type) return PART_TYPE;
    bool is_piece = node->kind == NODE_TEXT || node->kind == NODE_EMBED || node->kind == NODE_ARRAY_ITEM ||
                    node->kind == NODE_ARGUMENTS || node->kind == NODE_ARGUMENT || node->kind == NODE_MATCH_ARM;
    return node->kind >= NODE_VARIABLE && node->kind <= NODE_ARROW_FUNCTION && !is_piece ? PART_EXPRESSION : PART_NONE;
}

static const Node *random_node(Arena *arena, uint64_t *random, Str input, Part wanted)
{
    Source source = source_copy(arena, "", str_slice(input, 0, input.length ? input.length - 1 : 0));
    const Node *root = parse(arena, &source, &(ParseOptions){.dialect.target = PHP_NEWEST})->root, *chosen = NULL;
    size_t seen = 0;
    for (const Node *node = root; node; node = node_next(node, root)) {
        Part part = part_of(node);
        if (part && (part == wanted || wanted == PART_ANY) && !random_below(random, ++seen)) chosen = node;
    }
    return chosen;
}

Str graft(Arena *arena, uint64_t *random, Str input, Str donor)
{
    const Node *old = random_node(arena, random, input, PART_ANY);
    const Node *scion = old ? random_node(arena, random, donor, part_of(old)) : NULL;
    if (!scion) return input;
    bool is_listed = part_of(old) == PART_STATEMENT || part_of(old) == PART_MEMBER;
    bool is_varied = random_below(random, 2), is_enclosed = is_varied && part_of(old) == PART_EXPRESSION;
    Buffer result = {.arena = arena};
    buffer_add(&result, str_slice(input, 0, old->span.start));
    if (is_enclosed) buffer_add_byte(&result, '(');
    buffer_add(&result, str_slice(donor, scion->span.start, scion->span.end));
    if (is_enclosed) buffer_add_byte(&result, ')');
    buffer_add(&result, str_slice(input, is_varied && is_listed ? old->span.start : old->span.end, input.length));
    return buffer_text(&result);
}

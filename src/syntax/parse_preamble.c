// What stands before a declaration: doc comments, attributes and modifiers.
#include "base/scan.h"
#include "syntax/parser.h"

Siblings take_docs(Parser *parser)
{
    Siblings docs = {0};
    const Token *token = parser->token;
    if (!(token->flags & TOKEN_AFTER_DOC)) return docs;
    const Spans *comments = &parser->tree->comments;
    for (; parser->next_comment < comments->count; parser->next_comment++) {
        Span span = comments->items[parser->next_comment];
        if (span.start >= token->span.start) break;
        if (span.start < token[-1].span.end) continue;
        const char *text = parser->tree->source->text.bytes + span.start;
        if (memcmp(text, "/**", 3) != 0 || !is_space(text[3])) continue;
        append(&docs, new_node(parser, NODE_DOC, TOKEN_END, span.start));
        docs.last->span.end = span.end;
    }
    return docs;
}

// The nearest doc comment counts, on either side of an attribute or modifier.
static void update_doc(Parser *parser, Preamble *preamble)
{
    Node *doc = take_docs(parser).last;
    if (doc) preamble->doc = doc;
}

// name arguments?
static Node *parse_attribute(Parser *parser)
{
    Node *attribute = begin(parser, NODE_ATTRIBUTE);
    set_child(attribute, creation.class_name, parse_class_name(parser));
    if (at(parser, TOKEN_LEFT_PAREN)) {
        set_child(attribute, creation.call, parse_arguments(parser));
        require_initializer_features(parser->tree, attribute->creation.call, INITIALIZER_OTHER);
    }
    return finish(parser, attribute);
}

// (#[ attribute, ... ])*
Preamble parse_doc_and_attributes(Parser *parser)
{
    Preamble preamble = {.start = parser->token->span.start};
    Siblings attributes = {0};
    for (update_doc(parser, &preamble); at(parser, TOKEN_ATTRIBUTE); update_doc(parser, &preamble)) {
        const Token *opener = advance(parser);
        Diagnostic *too_new = require_feature(parser->tree, FEATURE_ATTRIBUTE, opener->span);
        if (too_new)
            too_new->help =
                "PHP 7 takes the rest of the line for a comment, so keep an attribute to one line of its own";
        do {
            append(&attributes, parse_attribute(parser));
        } while (accept(parser, TOKEN_COMMA) && !at(parser, TOKEN_RIGHT_BRACKET));
        expect_closer(parser, TOKEN_RIGHT_BRACKET, opener);
    }
    preamble.attributes = attributes.first;
    return preamble;
}

uint16_t modifier_flag(TokenKind kind)
{
    static const uint16_t flags[TOKEN_KIND_COUNT] = {
        [TOKEN_PUBLIC] = FLAG_PUBLIC,
        [TOKEN_PROTECTED] = FLAG_PROTECTED,
        [TOKEN_PRIVATE] = FLAG_PRIVATE,
        [TOKEN_PUBLIC_SET] = FLAG_PUBLIC_SET,
        [TOKEN_PROTECTED_SET] = FLAG_PROTECTED_SET,
        [TOKEN_PRIVATE_SET] = FLAG_PRIVATE_SET,
        [TOKEN_STATIC] = FLAG_STATIC,
        [TOKEN_ABSTRACT] = FLAG_ABSTRACT,
        [TOKEN_FINAL] = FLAG_FINAL,
        [TOKEN_READONLY] = FLAG_READONLY,
    };
    return flags[kind];
}

enum {
    READ_ACCESS = FLAG_PUBLIC | FLAG_PROTECTED | FLAG_PRIVATE,
    WRITE_ACCESS = FLAG_PUBLIC_SET | FLAG_PROTECTED_SET | FLAG_PRIVATE_SET,
};

static void refuse_repeated_modifier(Parser *parser, uint16_t earlier, uint16_t flag)
{
    uint16_t rivals = flag & READ_ACCESS ? READ_ACCESS : flag & WRITE_ACCESS ? WRITE_ACCESS : flag;
    if (!(earlier & rivals) || parser->tree->diagnostics.count >= MOST_SYNTAX_ERRORS) return;
    compile_error(parser->tree, parser->token->span, "Multiple %s modifiers are not allowed",
                  rivals == flag ? token_spelling(parser->token->kind) : "access type");
}

void parse_modifiers(Parser *parser, Preamble *preamble, uint16_t allowed)
{
    for (uint16_t flag; (flag = modifier_flag(parser->token->kind) & allowed); update_doc(parser, preamble)) {
        refuse_repeated_modifier(parser, preamble->modifiers, flag);
        if (flag & WRITE_ACCESS) require(parser, FEATURE_ASYMMETRIC_VISIBILITY, parser->token->span);
        preamble->modifiers |= flag;
        advance(parser);
    }
}

Node *begin_declaration(Parser *parser, NodeKind kind, const Preamble *preamble)
{
    Node *node = new_node(parser, kind, parser->token->kind, preamble->start);
    node->flags = preamble->modifiers;
    set_child(node, group.doc, preamble->doc);
    set_child(node, group.attributes, preamble->attributes);
    return node;
}

// The leaves that name something.
#include "syntax/parser.h"

Node *parse_identifier(Parser *parser)
{
    return at(parser, TOKEN_IDENTIFIER) ? take(parser, NODE_IDENTIFIER) : missing(parser, "identifier");
}

Node *parse_word(Parser *parser)
{
    return token_is_word(parser->token->kind) ? take(parser, NODE_IDENTIFIER) : missing(parser, "identifier");
}

Node *parse_plain_variable(Parser *parser)
{
    return at(parser, TOKEN_VARIABLE) ? take(parser, NODE_VARIABLE) : missing(parser, "variable");
}

Node *parse_name(Parser *parser)
{
    if (!token_is_name(parser->token->kind)) return missing(parser, "a name");
    Node *name = take(parser, NODE_NAME);
    if (parser->token[-1].flags & TOKEN_SPACED) name->flags = FLAG_SPACED;
    return name;
}

Node *parse_class_name(Parser *parser)
{
    return at(parser, TOKEN_STATIC) ? take(parser, NODE_NAME) : parse_name(parser);
}

void note_function_name(Parser *parser, Node *name)
{
    Str text = tree_text(parser->tree, name), settype = STR("settype");
    if (text.length < settype.length) return;
    if (str_equal_folded(str_slice(text, text.length - settype.length, text.length), settype)) {
        add_site(parser, SITE_SETTYPE, name);
    }
}

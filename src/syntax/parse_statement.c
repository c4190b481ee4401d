// Lists of statements, and the statements that hold no others.
#include "syntax/parser.h"

Node *finish_statement(Parser *parser, Node *statement)
{
    expect(parser, TOKEN_SEMICOLON);
    return finish(parser, statement);
}

// keyword item, ... ;
static Node *parse_listing(Parser *parser, NodeKind kind, Node *(*parse_item)(Parser *))
{
    Node *statement = take(parser, kind);
    set_child(statement, list.items, parse_separated(parser, parse_item));
    return finish_statement(parser, statement);
}

// keyword expression? ;
static Node *parse_jump(Parser *parser, NodeKind kind)
{
    Node *jump = take(parser, kind);
    if (!at(parser, TOKEN_SEMICOLON)) set_child(jump, unary.operand, parse_expression(parser));
    return finish_statement(parser, jump);
}

// goto name ;
static Node *parse_goto(Parser *parser)
{
    Node *jump = take(parser, NODE_GOTO);
    set_child(jump, unary.operand, parse_identifier(parser));
    return finish_statement(parser, jump);
}

// name :
static Node *parse_label(Parser *parser)
{
    Node *label = begin(parser, NODE_LABEL);
    set_child(label, unary.operand, parse_identifier(parser));
    advance(parser);
    return finish(parser, label);
}

// unset ( variable, ... ) ;
static Node *parse_unset(Parser *parser)
{
    Node *unset = take(parser, NODE_UNSET);
    const Token *opener = expect(parser, TOKEN_LEFT_PAREN);
    set_child(unset, list.items, parse_items(parser, parse_variable, TOKEN_RIGHT_PAREN));
    note_trailing_comma(parser, FEATURE_CALL_COMMA);
    expect_closer(parser, TOKEN_RIGHT_PAREN, opener);
    return finish_statement(parser, unset);
}

// __halt_compiler ( ) ;
static Node *parse_halt_compiler(Parser *parser, StatementLevel place)
{
    Node *halt = take(parser, NODE_HALT_COMPILER);
    expect(parser, TOKEN_LEFT_PAREN);
    expect(parser, TOKEN_RIGHT_PAREN);
    finish_statement(parser, halt);
    if (parser->recovering) return halt;
    if (place == LEVEL_TOP) {
        parser->tree->halt_compiler = halt;
    } else {
        compile_error(parser->tree, halt->span, "__HALT_COMPILER() can only be used from the outermost scope");
        parser->recovering = true;
    }
    return halt;
}

static ALWAYS_INLINE Node *parse_expression_statement(Parser *parser, Node *(*parse_operand)(Parser *))
{
    Node *statement = begin(parser, NODE_EXPRESSION_STATEMENT);
    set_child(statement, unary.operand, parse_operand(parser));
    return finish_statement(parser, statement);
}

// const declarator, ... ;
static Node *parse_constants(Parser *parser, const Preamble *preamble)
{
    Node *constants = begin_declaration(parser, NODE_CONSTANTS, preamble);
    Span keyword = advance(parser)->span;
    if (preamble->attributes) require(parser, FEATURE_CONSTANT_ATTRIBUTE, keyword);
    set_child(constants, group.items, parse_separated(parser, parse_constant_declarator));
    return finish_statement(parser, constants);
}

static const Token *skip_attributes(const Token *token)
{
    for (unsigned open = 0; token->kind != TOKEN_END && (open || token->kind == TOKEN_ATTRIBUTE); token++) {
        open += token->kind == TOKEN_ATTRIBUTE || token->kind == TOKEN_LEFT_BRACKET;
        open -= token->kind == TOKEN_RIGHT_BRACKET;
    }
    return token;
}

// Attributes may also start a closure, so what follows them decides.
static ALWAYS_INLINE bool at_declaration(const Parser *parser, StatementLevel place)
{
    const Token *token = UNLIKELY(at(parser, TOKEN_ATTRIBUTE)) ? skip_attributes(parser->token) : parser->token;
    switch (token->kind) {
    case TOKEN_CLASS:
    case TOKEN_INTERFACE:
    case TOKEN_TRAIT:
    case TOKEN_ENUM:
    case TOKEN_ABSTRACT:
    case TOKEN_FINAL: return place != LEVEL_BODY;
    case TOKEN_READONLY: return place != LEVEL_BODY && token[1].kind != TOKEN_LEFT_PAREN;
    case TOKEN_FUNCTION:
        return place != LEVEL_BODY && token[token[1].kind == TOKEN_AMPERSAND ? 2 : 1].kind != TOKEN_LEFT_PAREN;
    case TOKEN_CONST: return place == LEVEL_TOP;
    default: return false;
    }
}

static Node *parse_named_function(Parser *parser, const Preamble *preamble)
{
    Node *function = parse_function(parser, NODE_FUNCTION, preamble);
    const Node *name = function->function.name;
    if (name && !parser->in_named_namespace && str_is_folded(tree_text(parser->tree, name), "__autoload")) {
        require(parser, FEATURE_AUTOLOAD_FUNCTION, name->span);
    }
    return function;
}

static Node *parse_declaration(Parser *parser, Node *doc)
{
    if (!descend(parser)) return too_deep(parser);
    Preamble preamble = parse_doc_and_attributes(parser);
    if (!preamble.doc) preamble.doc = doc;
    if (parser->recovering) return ascend(parser, missing(parser, "a declaration"));
    if (at(parser, TOKEN_FUNCTION)) return ascend(parser, parse_named_function(parser, &preamble));
    return ascend(parser,
                  at(parser, TOKEN_CONST) ? parse_constants(parser, &preamble) : parse_class(parser, &preamble));
}

static ALWAYS_INLINE Node *parse_statement_by_kind(Parser *parser, StatementLevel place)
{
    TokenKind following = parser->token[1].kind;
    switch (parser->token->kind) {
    case TOKEN_IF: return parse_if(parser);
    case TOKEN_WHILE: return parse_while(parser);
    case TOKEN_DO: return parse_do_while(parser);
    case TOKEN_FOR: return parse_for(parser);
    case TOKEN_FOREACH: return parse_foreach(parser);
    case TOKEN_SWITCH: return parse_switch(parser);
    case TOKEN_TRY: return parse_try(parser);
    case TOKEN_DECLARE: return parse_declare(parser, place);
    case TOKEN_LEFT_BRACE: return parse_block(parser, LEVEL_INNER);
    case TOKEN_RETURN: return parse_jump(parser, NODE_RETURN);
    case TOKEN_BREAK: return parse_jump(parser, NODE_BREAK);
    case TOKEN_CONTINUE: return parse_jump(parser, NODE_CONTINUE);
    case TOKEN_GOTO: return parse_goto(parser);
    case TOKEN_THROW: return parse_expression_statement(parser, parse_throw);
    case TOKEN_ECHO:
    case TOKEN_OPEN_ECHO: return parse_listing(parser, NODE_ECHO, parse_expression);
    case TOKEN_GLOBAL: return parse_listing(parser, NODE_GLOBAL, parse_simple_variable);
    case TOKEN_UNSET: return parse_unset(parser);
    case TOKEN_INLINE_HTML: return take(parser, NODE_INLINE_HTML);
    case TOKEN_SEMICOLON: return take(parser, NODE_NOTHING);
    case TOKEN_HALT_COMPILER: return parse_halt_compiler(parser, place);
    case TOKEN_STATIC:
        if (following == TOKEN_VARIABLE) return parse_listing(parser, NODE_STATIC, parse_static_declarator);
        break;
    case TOKEN_IDENTIFIER:
        if (following == TOKEN_COLON) return parse_label(parser);
        break;
    case TOKEN_NAMESPACE:
        if (place == LEVEL_TOP) return parse_namespace(parser);
        break;
    case TOKEN_USE:
        if (place == LEVEL_TOP) return parse_use(parser);
        break;
    default: break;
    }
    return parse_expression_statement(parser, parse_discarded_expression);
}

Node *parse_statement(Parser *parser, StatementLevel place)
{
    if (!descend(parser)) return too_deep(parser);
    return ascend(parser, parse_statement_by_kind(parser, place));
}

// A byte-order mark and a shebang line may stand before the directives.
static bool is_file_header(const Parser *parser)
{
    if (!at(parser, TOKEN_INLINE_HTML) || parser->token->span.start) return false;
    Str text = token_text(parser, parser->token), mark = STR("\xEF\xBB\xBF");
    if (str_starts_with(text, mark)) text = str_slice(text, mark.length, text.length);
    if (!str_starts_with(text, STR("#!"))) return !text.length;
    size_t line_length = strcspn(text.bytes, "\r\n");
    return line_length + (text.bytes[line_length] == '\r') + 1 >= text.length;
}

// Appends the next statement, after the doc comments that are not its own.
static void parse_into(Parser *parser, Siblings *statements, StatementLevel place)
{
    const Token *start = parser->token;
    if (UNLIKELY(parser->at_file_start)) parser->at_file_start = at(parser, TOKEN_DECLARE) || is_file_header(parser);
    bool is_declaration = at_declaration(parser, place);
    Node *doc = start->flags & TOKEN_AFTER_DOC ? take_docs(parser).first : NULL;
    while (doc && (doc->next || !is_declaration)) {
        Node *following = doc->next;
        doc->next = NULL;
        append(statements, doc);
        doc = following;
    }
    append(statements, is_declaration ? parse_declaration(parser, doc) : parse_statement(parser, place));
    if (UNLIKELY(parser->recovering)) synchronize(parser, start);
}

Node *parse_file(Parser *parser)
{
    Node *file = new_node(parser, NODE_FILE, parser->token->kind, 0);
    Siblings statements = {0};
    while (!at(parser, TOKEN_END)) parse_into(parser, &statements, LEVEL_TOP);
    set_child(file, list.items, statements.first);
    file->span.end = (uint32_t)parser->tree->source->text.length;
    return file;
}

// { statement* }
Node *parse_block(Parser *parser, StatementLevel place)
{
    Node *block = new_node(parser, NODE_BLOCK, TOKEN_LEFT_BRACE, parser->token->span.start);
    const Token *opener = expect(parser, TOKEN_LEFT_BRACE);
    if (!opener) return finish(parser, block);
    parser->recovering = false;
    Siblings statements = {0};
    while (!at(parser, TOKEN_RIGHT_BRACE) && !at(parser, TOKEN_END)) parse_into(parser, &statements, place);
    set_child(block, list.items, statements.first);
    expect_closer(parser, TOKEN_RIGHT_BRACE, opener);
    return finish(parser, block);
}

static bool ends_colon_block(TokenKind kind)
{
    return kind == TOKEN_END || kind == TOKEN_RIGHT_BRACE || kind == TOKEN_CASE || kind == TOKEN_DEFAULT ||
           kind == TOKEN_ELSE || kind == TOKEN_ELSEIF || (kind >= TOKEN_ENDDECLARE && kind <= TOKEN_ENDWHILE);
}

Node *parse_colon_block(Parser *parser)
{
    Node *block = new_node(parser, NODE_BLOCK, TOKEN_COLON, parser->token[-1].span.start);
    Siblings statements = {0};
    while (!ends_colon_block(parser->token->kind)) parse_into(parser, &statements, LEVEL_INNER);
    set_child(block, list.items, statements.first);
    return finish(parser, block);
}

Node *parse_body(Parser *parser, TokenKind end)
{
    const Token *opener = parser->token;
    if (!accept(parser, TOKEN_COLON)) return parse_statement(parser, LEVEL_BODY);
    Node *block = parse_colon_block(parser);
    expect_closer(parser, end, opener);
    expect(parser, TOKEN_SEMICOLON);
    return block;
}

// `declare`, whose directives change how the rest of the file is read.
#include "syntax/parser.h"

static const Choice switch_choices[] = {{"0", 0}, {"1", 1}, {0}};

// The value that `directive` picks, or `fallback` after an error.
static int read_choice(Parser *parser, const Node *directive, const Choice *choices, int fallback)
{
    Tree *tree = parser->tree;
    const Node *value = directive->named.value;
    bool is_switch = choices == switch_choices;
    int choice = fallback;
    if (value->kind == (is_switch ? NODE_INTEGER : NODE_STRING) &&
        choice_from_name(choices, is_switch ? tree_text(tree, value) : tree_string_value(tree, value), &choice)) {
        return choice;
    }
    compile_error(tree, value->span, "%.*s declaration must have %s as its value%s",
                  STR_ARG(tree_text(tree, directive->named.name)), choice_list(parser->arena, choices),
                  is_switch || value->kind == NODE_STRING ? "" : ", in quotes");
    return fallback;
}

// Whether the directive is one of qmark's.
static bool apply_directive(Parser *parser, const Node *directive)
{
    Tree *tree = parser->tree;
    Str name = tree_text(tree, directive->named.name);
    if (str_is_folded(name, "nullsafe")) {
        tree->nullsafe = (NullsafeMode)read_choice(parser, directive, nullsafe_choices, (int)tree->nullsafe);
    } else if (str_is_folded(name, "nullsafe_index")) {
        tree->nullsafe_index = read_choice(parser, directive, switch_choices, tree->nullsafe_index);
    } else if (str_is_folded(name, "ternary")) {
        tree->ternary = (TernaryMode)read_choice(parser, directive, ternary_choices, (int)tree->ternary);
        tree->ternary_was_set = true;
    } else {
        if (str_is_folded(name, "strict_types"))
            tree->strict_types = strtol(tree_text(tree, directive->named.value).bytes, NULL, 0) == 1;
        return false;
    }
    return true;
}

static void apply_directives(Parser *parser, Node *first, bool is_at_top)
{
    for (Node *directive = first; directive; directive = directive->next) {
        if (!apply_directive(parser, directive)) continue;
        add_site(parser, SITE_DIRECTIVE, directive);
        Str name = tree_text(parser->tree, directive->named.name);
        if (!is_at_top) {
            compile_error(parser->tree, directive->span,
                          "%.*s declaration must be the very first statement in the script", STR_ARG(name));
        } else if (!at(parser, TOKEN_SEMICOLON)) {
            compile_error(parser->tree, directive->span, "%.*s declaration must not use block mode", STR_ARG(name));
        }
    }
}

// declare ( name = value, ... ) body
Node *parse_declare(Parser *parser, StatementLevel place)
{
    bool is_at_top = parser->at_file_start && place == LEVEL_TOP;
    Node *node = take(parser, NODE_DECLARE);
    const Token *opener = expect(parser, TOKEN_LEFT_PAREN);
    set_child(node, declare.directives, parse_separated(parser, parse_constant_declarator));
    expect_closer(parser, TOKEN_RIGHT_PAREN, opener);
    if (!parser->recovering) apply_directives(parser, node->declare.directives, is_at_top);
    if (!accept(parser, TOKEN_SEMICOLON)) set_child(node, declare.body, parse_body(parser, TOKEN_ENDDECLARE));
    parser->at_file_start = is_at_top;
    return finish(parser, node);
}

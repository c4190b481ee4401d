// settype($x, '?T') for `build`. The extension replaces the function itself, and needs none of this.
#include "lower/features.h"

#include "base/buffer.h"
#include "base/map.h"

static const char namespace_has_its_own[] = "\\function_exists(__NAMESPACE__ . '\\settype')";

// A function that is declared anywhere else may never come to exist.
static bool is_top_level(const Node *statement)
{
    const Node *outer = statement->parent;
    while (outer->kind == NODE_BLOCK || outer->kind == NODE_NAMESPACE) outer = outer->parent;
    return outer->kind == NODE_FILE;
}

// The full names of the functions that the file is sure to declare.
static Map own_functions(Lowering *lowering)
{
    Map functions = {.folded = true};
    vec_each (site, &lowering->tree->sites[SITE_FUNCTION]) {
        if ((*site)->kind != NODE_FUNCTION || !is_top_level(*site)) continue;
        map_put(lowering->arena, &functions, declared_function(&lowering->callees.names, *site), (void *)*site);
    }
    return functions;
}

// Whether the string that `node` yields is sure to have a first byte, and that is not `?`.
static bool starts_plainly(const Tree *tree, const Node *node)
{
    for (;;) {
        node = node_inside_parens(node);
        if (node->kind == NODE_BINARY && node->op == TOKEN_DOT) {
            node = node->binary.left;
        } else if (node->kind == NODE_TERNARY && node->ternary.then && starts_plainly(tree, node->ternary.then)) {
            node = node->ternary.otherwise;
        } else {
            break;
        }
    }
    if (node->kind == NODE_STRING) {
        Str value = tree_string_value(tree, node);
        return value.length && value.bytes[0] != '?';
    }
    if (node->kind != NODE_INTERPOLATED || node->op == TOKEN_BACKTICK || !node->list.items) return false;
    // Only a letter is sure to be neither an escape, a heredoc's indentation, nor something embedded.
    char first = fold_letter(tree_text(tree, node->list.items).bytes[0]);
    return first >= 'a' && first <= 'z';
}

static bool may_be_nullable(Lowering *lowering, const Node *type)
{
    const Tree *tree = lowering->tree;
    CalledFunction function = called_function(&lowering->callees.names, type);
    if (str_is_folded(function.name, "gettype") && !function.preferred.length) return false;
    bool is_scalar = type->kind >= NODE_NULL && type->kind <= NODE_FLOAT;
    bool is_empty = type->kind == NODE_STRING && !tree_string_value(tree, type).length;
    return !is_scalar && !is_empty && !starts_plainly(tree, type);
}

static bool may_pass_nullable_type(Lowering *lowering, const Node *arguments)
{
    const Node *type = NULL;
    uint32_t position = 0;
    node_each (argument, arguments->list.items) {
        if (argument->flags & FLAG_SPREAD) return true;
        const Node *name = argument->named.name;
        if (name ? str_is(tree_text(lowering->tree, name), "type") : position == 1) type = argument->named.value;
        position++;
    }
    // With any other number of arguments the call fails before it looks at the type.
    return position == 2 && type && may_be_nullable(lowering, type);
}

// The T of a literal '?T' that converts, or an empty text.
static Str convertible_type(const Tree *tree, const Node *type)
{
    static const char *const names[] = {"?int",    "?integer", "?bool",  "?boolean", "?float",
                                        "?double", "?string",  "?array", "?object"};
    Str value = type->kind == NODE_STRING ? tree_string_value(tree, type) : STR("");
    for (size_t i = 0; i < COUNT_OF(names); i++) {
        if (str_is_folded(value, names[i])) return str_of(names[i] + 1);
    }
    return STR("");
}

// settype($x, '?int')  =>  settype($x, isset($x) ? 'int' : 'null')
static bool lower_simple_call(Lowering *lowering, const Node *call, bool may_be_shadowed)
{
    const Tree *tree = lowering->tree;
    const Node *variable = call->link.call->list.items, *type = variable->next;
    if (!type || call_makes_closure(call) || type->named.name || ((variable->flags | type->flags) & FLAG_SPREAD))
        return false;
    Str plain = convertible_type(tree, type->named.value);
    if (variable->named.value->kind != NODE_VARIABLE || !plain.length) return false;
    Str choice = str_format(lowering->arena, "isset(%.*s) ? '%.*s' : 'null'",
                            STR_ARG(tree_text(tree, variable->named.value)), STR_ARG(plain));
    if (may_be_shadowed) {
        choice = str_format(lowering->arena, "%s ? %.*s : (%s)", namespace_has_its_own,
                            STR_ARG(tree_text(tree, type->named.value)), choice.bytes);
    }
    lowering_replace(lowering, type->named.value->span, choice);
    return true;
}

// The statement that meets '?null', or NULL if it simply goes on as 'null'.
static const char *nullable_null_statement(const Lowering *lowering)
{
    bool throws = lowering->target >= PHP_8_0;
    switch (lowering->tree->dialect.settype_null) {
    case SETTYPE_NULL_ALLOW: break;
    case SETTYPE_NULL_NOTICE:
        return "\\trigger_error('settype(): \"?null\" is the same as \"null\"', \\E_USER_NOTICE);";
    case SETTYPE_NULL_REJECT:
        return throws ? "throw new \\ValueError('Cannot convert to nullable null type');"
                      : "return !\\trigger_error('settype(): Cannot convert to nullable null type', \\E_USER_WARNING);";
    case SETTYPE_NULL_INVALID:
        return throws ? "return \\settype($var, $type);"
                      : "return !\\trigger_error('settype(): Invalid type', \\E_USER_WARNING);";
    }
    return NULL;
}

// A closure with settype's parameter names. For a null variable PHP converts a stand-in, so that it alone decides which
// types exist. The closure is in the caller's file, so strict_types applies to $type as it did.
static Str nullable_settype(Lowering *lowering, bool takes_more)
{
    const char *rest = takes_more ? ", ...$rest" : "", *on_null = nullable_null_statement(lowering);
    Buffer code = {.arena = lowering->arena};
    buffer_format(&code, "static function (&$var, $type%s) { ", rest);
    if (!lowering->tree->strict_types) {
        buffer_add(&code, STR("if (\\is_object($type) && \\method_exists($type, '__toString')) $type = \"$type\"; "));
    }
    buffer_format(&code, "if (%s!\\is_string($type) || \\strncmp($type, '?', 1)) return \\settype($var, $type%s); ",
                  takes_more ? "$rest || " : "", rest);
    if (on_null) buffer_format(&code, "if (!\\strcasecmp($type, '?null')) %s ", on_null);
    buffer_add(&code, STR("$type = (string) \\substr($type, 1); "
                          "return $var === null ? \\settype($none, $type) : \\settype($var, $type); }"));
    return buffer_text(&code);
}

// settype($a[$k], $type)  =>  (static function (&$var, $type) { ... })($a[$k], $type)
static void lower_any_call(Lowering *lowering, const Node *call, bool may_be_shadowed)
{
    bool unpacks = false;
    node_each (argument, call->link.call->list.items) unpacks |= (argument->flags & FLAG_SPREAD) != 0;
    Str function = nullable_settype(lowering, unpacks);
    if (may_be_shadowed) {
        function =
            str_format(lowering->arena, "%s ? __NAMESPACE__ . '\\settype' : %s", namespace_has_its_own, function.bytes);
    }
    lowering_replace(lowering, call->link.receiver->span, str_format(lowering->arena, "(%s)", function.bytes));
}

bool may_call_nullable_settype(Lowering *lowering, const Node *call)
{
    if (lowering->front != FRONT_BUILD || call->kind != NODE_CALL || call->link.receiver->kind != NODE_NAME)
        return false;
    return str_is_folded(called_function(&lowering->callees.names, call).name, "settype") &&
           may_pass_nullable_type(lowering, call->link.call);
}

// PHP refuses a call in a parameter's default, which the lowering for 7.0 may move. From 8.5 a closure may stand there.
static const Node *next_outside_defaults(const Lowering *lowering, const Node *node)
{
    bool has_no_code = node->kind == NODE_PARAMETER && !node->parameter.hooks && lowering->target < PHP_8_5;
    return has_no_code ? node_skip(node, lowering->tree->root) : node_next(node, lowering->tree->root);
}

void lower_settype(Lowering *lowering)
{
    const Tree *tree = lowering->tree;
    if (lowering->front != FRONT_BUILD || !tree->sites[SITE_SETTYPE].count) return;
    Map own = own_functions(lowering);
    for (const Node *call = tree->root; call; call = next_outside_defaults(lowering, call)) {
        if (!may_call_nullable_settype(lowering, call)) continue;
        Str rival = called_function(&lowering->callees.names, call).preferred;
        if (map_get(&own, rival)) continue;
        bool may_be_shadowed = rival.length > 0;
        if (!lower_simple_call(lowering, call, may_be_shadowed)) lower_any_call(lowering, call, may_be_shadowed);
    }
}

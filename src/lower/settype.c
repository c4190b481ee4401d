// settype($x, '?T') for `build`. The extension replaces the function itself, and needs none of this.
#include "lower/features.h"

#include "base/buffer.h"
#include "base/map.h"

// What a call's name means at one place in the file.
typedef struct {
    Str namespace_name;
    Map imports;     // of functions: an alias to its USE_ITEM
    Map shadowed_in; // the namespaces for which this file declares a settype() of its own
} Names;

typedef enum {
    CALLEE_OTHER,
    CALLEE_BUILT_IN,
    CALLEE_FALLBACK, // the built-in, unless the namespace has a function of that name when the call runs
} Callee;

static const char namespace_has_its_own[] = "\\function_exists(__NAMESPACE__ . '\\settype')";

static bool names_global(Str name, const char *function)
{
    return str_is_folded(name.bytes[0] == '\\' ? str_slice(name, 1, name.length) : name, function);
}

static Str namespace_name(const Tree *tree, const Node *declaration)
{
    return declaration->named.name ? tree_name(tree, declaration->named.name) : STR("");
}

static void find_own_declarations(const Tree *tree, Names *names)
{
    Str current = STR("");
    for (const Node *node = tree->root; node;) {
        if (node->kind == NODE_NAMESPACE) current = namespace_name(tree, node);
        if (node->kind == NODE_FUNCTION && str_is_folded(tree_text(tree, node->function.name), "settype")) {
            map_put(tree->arena, &names->shadowed_in, current, names);
        }
        // A function that is declared anywhere else may never come to exist.
        bool is_top_level = node->kind == NODE_FILE || node->kind == NODE_NAMESPACE || node->kind == NODE_BLOCK;
        node = is_top_level ? node_next(node, tree->root) : node_skip(node, tree->root);
    }
}

// Whether `call` reaches the built-in `function`.
static Callee callee_of(const Tree *tree, const Names *names, const Node *call, const char *function)
{
    if (call->kind != NODE_CALL || call->link.receiver->kind != NODE_NAME) return CALLEE_OTHER;
    TokenKind spelling = call->link.receiver->op;
    Str name = tree_name(tree, call->link.receiver);
    bool is_global = !names->namespace_name.length;
    if (spelling == TOKEN_RELATIVE_NAME) {
        name = str_slice(name, strlen("namespace"), name.length);
        return is_global && names_global(name, function) ? CALLEE_BUILT_IN : CALLEE_OTHER;
    }
    const Node *import = map_get(&names->imports, name);
    if (import) {
        bool is_built_in = !import->parent->use.prefix && names_global(tree_name(tree, import->named.name), function);
        return is_built_in ? CALLEE_BUILT_IN : CALLEE_OTHER;
    }
    if (!names_global(name, function)) return CALLEE_OTHER;
    return is_global || spelling == TOKEN_FULLY_QUALIFIED_NAME ? CALLEE_BUILT_IN : CALLEE_FALLBACK;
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

static bool may_be_nullable(const Tree *tree, const Names *names, const Node *type)
{
    if (callee_of(tree, names, type, "gettype") == CALLEE_BUILT_IN) return false;
    bool is_scalar = type->kind >= NODE_NULL && type->kind <= NODE_FLOAT;
    bool is_empty = type->kind == NODE_STRING && !tree_string_value(tree, type).length;
    return !is_scalar && !is_empty && !starts_plainly(tree, type);
}

static bool may_pass_nullable_type(const Tree *tree, const Names *names, const Node *arguments)
{
    const Node *type = NULL;
    uint32_t position = 0;
    node_each (argument, arguments->list.items) {
        if (argument->flags & FLAG_SPREAD) return true;
        const Node *name = argument->named.name;
        if (name ? str_is(tree_text(tree, name), "type") : position == 1) type = argument->named.value;
        position++;
    }
    // With any other number of arguments the call fails before it looks at the type.
    return position == 2 && type && may_be_nullable(tree, names, type);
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
static bool lower_simple_call(Lowering *lowering, const Node *call, Callee callee)
{
    const Tree *tree = lowering->tree;
    const Node *variable = call->link.call->list.items, *type = variable->next;
    if (!type || type->named.name || ((variable->flags | type->flags) & FLAG_SPREAD)) return false;
    Str plain = convertible_type(tree, type->named.value);
    if (variable->named.value->kind != NODE_VARIABLE || !plain.length) return false;
    Str choice = str_format(lowering->arena, "isset(%.*s) ? '%.*s' : 'null'",
                            STR_ARG(tree_text(tree, variable->named.value)), STR_ARG(plain));
    if (callee == CALLEE_FALLBACK) {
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
static void lower_any_call(Lowering *lowering, const Node *call, Callee callee)
{
    bool unpacks = false;
    node_each (argument, call->link.call->list.items) unpacks |= (argument->flags & FLAG_SPREAD) != 0;
    Str function = nullable_settype(lowering, unpacks);
    if (callee == CALLEE_FALLBACK) {
        function =
            str_format(lowering->arena, "%s ? __NAMESPACE__ . '\\settype' : %s", namespace_has_its_own, function.bytes);
    }
    lowering_replace(lowering, call->link.receiver->span, str_format(lowering->arena, "(%s)", function.bytes));
}

static void lower_call(Lowering *lowering, const Names *names, const Node *call)
{
    Callee callee = callee_of(lowering->tree, names, call, "settype");
    if (callee == CALLEE_FALLBACK && map_get(&names->shadowed_in, names->namespace_name)) return;
    if (callee == CALLEE_OTHER || !may_pass_nullable_type(lowering->tree, names, call->link.call)) return;
    if (!lower_simple_call(lowering, call, callee)) lower_any_call(lowering, call, callee);
}

void lower_settype(Lowering *lowering)
{
    const Tree *tree = lowering->tree;
    if (lowering->front != FRONT_BUILD || !tree->sites[SITE_SETTYPE].count) return;
    Names names = {.imports.folded = true, .shadowed_in.folded = true};
    find_own_declarations(tree, &names);
    for (const Node *node = tree->root; node; node = node_next(node, tree->root)) {
        if (node->kind == NODE_NAMESPACE) {
            names.namespace_name = namespace_name(tree, node);
            names.imports = (Map){.folded = true};
        } else if (node->kind == NODE_USE_ITEM && node->op == TOKEN_FUNCTION) {
            map_put(tree->arena, &names.imports, tree_import_alias(tree, node), (void *)node);
        } else {
            lower_call(lowering, &names, node);
        }
    }
}

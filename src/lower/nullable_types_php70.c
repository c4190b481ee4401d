// Nullable types for PHP 7.0. A parameter keeps its type and gets a null default where it can. Elsewhere the type is
// erased and the body checks the value: what fails a quick test goes through a closure that has the plain type, so
// PHP itself coerces it or throws, by this file's strict_types.
#include "lower/nullable_types.h"

#include "base/buffer.h"
#include "lower/constant_copy.h"
#include "lower/ternaries.h"

// The function that tests for a built-in type, or NULL for a class.
static const char *test_function(Str type)
{
    static const char *const tests[][2] = {
        {"int", "\\is_int"},   {"float", "\\is_float"}, {"string", "\\is_string"},
        {"bool", "\\is_bool"}, {"array", "\\is_array"}, {"callable", "\\is_callable"},
    };
    for (size_t i = 0; i < COUNT_OF(tests); i++) {
        if (str_is_folded(type, tests[i][0])) return tests[i][1];
    }
    return NULL;
}

static const char *has_type(Arena *arena, Str variable, Str type)
{
    const char *test = test_function(type);
    if (test) return str_format(arena, "%s(%.*s)", test, STR_ARG(variable)).bytes;
    return str_format(arena, "(%.*s instanceof %.*s)", STR_ARG(variable), STR_ARG(type)).bytes;
}

static const char *argument_coercion(Arena *arena, Str type)
{
    return str_format(arena, "(static function (%.*s $value) { return $value; })", STR_ARG(type)).bytes;
}

static const char *return_coercion(Arena *arena, Str type)
{
    return str_format(arena, "(static function ($value): %.*s { return $value; })", STR_ARG(type)).bytes;
}

// if (isset($x) && !\is_int($x)) $x = COERCION($x);
static const char *check_in_place(Arena *arena, Str variable, Str type, const char *coercion)
{
    return str_format(arena, "if (isset(%.*s) && !%s) %.*s = %s(%.*s);", STR_ARG(variable),
                      has_type(arena, variable, type), STR_ARG(variable), coercion, STR_ARG(variable))
        .bytes;
}

static bool is_literal_of(const Node *value, Str type)
{
    switch (value->kind) {
    case NODE_NULL: return true;
    case NODE_TRUE:
    case NODE_FALSE: return str_is_folded(type, "bool");
    case NODE_INTEGER:
        return value->span.end - value->span.start < 10 && str_is_folded(type, "int"); // or it may overflow
    case NODE_FLOAT: return str_is_folded(type, "float");
    case NODE_STRING: return str_is_folded(type, "string");
    case NODE_ARRAY: return str_is_folded(type, "array");
    default: return false;
    }
}

// Whether PHP may compare this signature with a parent's or a child's.
static bool may_take_part_in_override(const Tree *tree, const Node *function)
{
    if (function->kind != NODE_METHOD || (function->flags & FLAG_PRIVATE)) return false;
    const Node *owner = function->parent;
    if (!function->function.body || owner->op == TOKEN_TRAIT) return true;
    if (owner->class_like.parents || owner->class_like.interfaces) return true;
    bool is_final = ((function->flags | owner->flags) & FLAG_FINAL) || !owner->class_like.name;
    return !is_final && !str_is_folded(tree_text(tree, function->function.name), "__construct");
}

// Whether a default holds no edit of another feature, and means the same on another line.
static bool can_move(const Tree *tree, const Node *value)
{
    for (const Node *node = value; node; node = node_next(node, value)) {
        if (node->kind == NODE_TERNARY && ternary_is_ambiguous(tree, node)) return false;
        // PHP refuses an assignment in a default, and must see it to say so.
        if (node->kind == NODE_ASSIGN) return false;
        if ((node->flags & FLAG_NULLSAFE) || (node->kind == NODE_MAGIC_CONSTANT && node->op == TOKEN_MAGIC_LINE))
            return false;
    }
    return true;
}

static void erase_parameter_type(Lowering *lowering, const Node *type)
{
    uint32_t end = type->span.end;
    if (lowering->tree->source->text.bytes[end] == ' ') end++;
    lowering_replace(lowering, (Span){type->span.start, end}, STR(""));
}

// ?int ...$all  =>  ...$all, and a check of each
static void lower_variadic(Lowering *lowering, const Node *parameter, Str type, Buffer *prologue)
{
    Arena *arena = lowering->arena;
    erase_parameter_type(lowering, parameter->parameter.type);
    buffer_format(prologue, " \\array_walk(%.*s, static function (&$value) { %s });",
                  STR_ARG(tree_text(lowering->tree, parameter->parameter.variable)),
                  check_in_place(arena, STR("$value"), type, argument_coercion(arena, type)));
}

// ?int $x = 5  =>  $x = 5, and a check
// An erased type would not match a parent's or a child's, so there the default moves instead:
// ?int $x = 5  =>  int $x = null, and if (\func_num_args() < 1) $x = 5;
static void lower_other_default(Lowering *lowering, const Node *parameter, uint32_t position, Str type,
                                Buffer *prologue)
{
    const Tree *tree = lowering->tree;
    const Node *value = parameter->parameter.default_value;
    Str variable = tree_text(tree, parameter->parameter.variable);
    if (may_take_part_in_override(tree, parameter->parent) && can_move(tree, value)) {
        Str moved = copy_constant(lowering, value);
        nullable_type_respell(lowering, parameter->parameter.type, STR(""));
        lowering_replace(lowering, value->span, STR("null"));
        buffer_format(prologue, " if (\\func_num_args() < %u) %.*s = %.*s;", position, STR_ARG(variable),
                      STR_ARG(moved));
        if (is_literal_of(value, type)) return;
    } else {
        erase_parameter_type(lowering, parameter->parameter.type);
    }
    const char *coercion = argument_coercion(lowering->arena, type);
    buffer_format(prologue, " %s", check_in_place(lowering->arena, variable, type, coercion));
}

// Returns whether the parameter is required and has been given a default.
static bool lower_parameter(Lowering *lowering, const Node *parameter, uint32_t position, Buffer *prologue)
{
    const Node *base = nullable_type_base(lowering->tree, parameter->parameter.type);
    const Node *value = parameter->parameter.default_value;
    if (!base) return false;
    if (parameter->flags & FLAG_SPREAD) {
        lower_variadic(lowering, parameter, tree_name(lowering->tree, base), prologue);
        return false;
    }
    if (value && node_inside_parens(value)->kind != NODE_NULL) {
        lower_other_default(lowering, parameter, position, tree_name(lowering->tree, base), prologue);
        return false;
    }
    // ?int $x  =>  int $x = null
    nullable_type_respell(lowering, parameter->parameter.type, STR(""));
    if (!value) lowering_insert(lowering, parameter->parameter.variable->span.end, STR(" = null"));
    return !value;
}

static Str count_check(Arena *arena, const Node *function)
{
    uint32_t count = 0, required = 0;
    node_each (parameter, function->function.parameters) {
        count++;
        if (!parameter->parameter.default_value && !(parameter->flags & FLAG_SPREAD)) required = count;
    }
    return str_format(arena,
                      "throw new \\TypeError('Too few arguments to function ' . __METHOD__ . '(), ' . "
                      "\\func_num_args() . ' passed and %s %u expected');",
                      required == count ? "exactly" : "at least", required);
}

static void lower_parameters(Lowering *lowering, const Node *function)
{
    Buffer checks = {.arena = lowering->arena};
    uint32_t position = 0, last_required = 0;
    node_each (parameter, function->function.parameters) {
        if (lower_parameter(lowering, parameter, ++position, &checks)) last_required = position;
    }
    if (!function->function.body) return;
    uint32_t start = function->function.body->span.start + 1;
    if (last_required) {
        Str failure = count_check(lowering->arena, function);
        lowering_insert(lowering, start,
                        str_format(lowering->arena, " if (\\func_num_args() < %u) %s", last_required, failure.bytes));
    }
    if (checks.length) lowering_insert(lowering, start, buffer_text(&checks));
}

// return $x;  =>  return !isset($x) || \is_int($x) ? $x : COERCION($x);
static void check_returned_variable(Lowering *lowering, const Node *value, Str type)
{
    Arena *arena = lowering->arena;
    Str variable = tree_text(lowering->tree, value);
    lowering_wrap(lowering, value->span,
                  str_format(arena, "!isset(%.*s) || %s ? ", STR_ARG(variable), has_type(arena, variable, type)),
                  str_format(arena, " : %s(%.*s)", return_coercion(arena, type), STR_ARG(variable)));
}

// return f();  =>  return ($t = f()) === null || \is_int($t) ? [$t, $t = null][0] : COERCION([$t, $t = null][0]);
static void check_returned_value(Lowering *lowering, const Node *value, Str type)
{
    Arena *arena = lowering->arena;
    Str temporary = lowering_scratch(lowering);
    const char *taken = lowering_taken(lowering).bytes;
    bool is_loose = binds_looser_than_assignment(value);
    lowering_wrap(lowering, value->span, str_format(arena, "(%s = %s", temporary.bytes, is_loose ? "(" : ""),
                  str_format(arena, "%s) === null || %s ? %s : %s(%s)", is_loose ? ")" : "",
                             has_type(arena, temporary, type), taken, return_coercion(arena, type), taken));
}

// return $this->x;  =>  return (static function &(&$value) { CHECK return $value; })($this->x);
static void check_returned_reference(Lowering *lowering, const Node *value, Str type)
{
    const char *check = check_in_place(lowering->arena, STR("$value"), type, return_coercion(lowering->arena, type));
    lowering_wrap(lowering, value->span,
                  str_format(lowering->arena, "(static function &(&$value) { %s return $value; })(", check), STR(")"));
}

static bool can_be_referenced(const Node *value)
{
    value = node_inside_parens(value);
    if (value->kind == NODE_VARIABLE || value->kind == NODE_VARIABLE_VARIABLE) return true;
    return node_is_link(value) && value->kind != NODE_CLASS_CONSTANT;
}

static void check_return(Lowering *lowering, const Node *function, const Node *statement, Str type)
{
    const Node *value = statement->unary.operand;
    if (!value) {
        diagnose(lowering->arena, &lowering->diagnostics, RULE_NULL_RETURN, statement->span,
                 "A function with return type must return a value (did you mean \"return null;\" instead of "
                 "\"return;\"?)");
    } else if ((function->flags & FLAG_BY_REFERENCE) && can_be_referenced(value)) {
        check_returned_reference(lowering, value, type);
    } else if (value->kind == NODE_VARIABLE) {
        check_returned_variable(lowering, value, type);
    } else if (!is_literal_of(value, type)) {
        check_returned_value(lowering, value, type);
    }
}

static void check_returns(Lowering *lowering, const Node *function, Str type)
{
    const Node *body = function->function.body, *last = NULL;
    for (const Node *node = body; node; node = node_is_function(node) ? node_skip(node, body) : node_next(node, body)) {
        if (node->kind == NODE_RETURN) check_return(lowering, function, node, type);
        if (node->parent == body) last = node;
    }
    if (last && last->kind == NODE_RETURN) return;
    lowering_insert(lowering, body->span.end - 1,
                    str_format(lowering->arena,
                               "throw new \\TypeError('Return value of ' . __METHOD__ . '() must be of the type %.*s "
                               "or null, none returned'); ",
                               STR_ARG(type)));
}

// function f(): ?int  =>  function f(), and a check at each way out
static void lower_return_type(Lowering *lowering, const Node *function)
{
    const Tree *tree = lowering->tree;
    const Node *type = function->function.return_type, *base = nullable_type_base(tree, type);
    if (!base) return;
    uint32_t colon = tree_token_from(tree, type->span.start)[-1].span.start;
    lowering_replace(lowering, (Span){colon, type->span.end}, STR(""));
    Str name = tree_name(tree, base);
    if (!(function->flags & FLAG_GENERATOR)) {
        if (function->function.body) check_returns(lowering, function, name);
    } else if (test_function(name)) {
        diagnose(lowering->arena, &lowering->diagnostics, RULE_SYNTAX, type->span,
                 "Generators may only declare a return type of Generator, Iterator or Traversable, %.*s is not "
                 "permitted",
                 STR_ARG(name));
    }
}

void emulate_nullable_types(Lowering *lowering, const Node *function)
{
    if (function->kind == NODE_ARROW_FUNCTION || function->kind == NODE_HOOK) return; // too new, and reported so
    lower_parameters(lowering, function);
    lower_return_type(lowering, function);
}

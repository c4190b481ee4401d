#include "check/prefer/subject.h"

#include "index/resolve/enforced.h"

enum { MOST_PATH_LINKS = 8, MOST_SUBCLASSES = 256 };

static const Node *argument_of_is_null(const VariableUses *uses, const Node *call)
{
    const Node *argument = call->link.call->list.items;
    if (call->link.receiver->kind != NODE_NAME || !argument || argument->next || argument->named.name ||
        argument->flags & FLAG_SPREAD) {
        return NULL;
    }
    const Callee *callee = resolve_function(uses->resolver, call->link.receiver);
    bool is_builtin = callee && callee->function->info_flags & FUNCTION_BUILTIN;
    return is_builtin && str_is_folded(callee->function->name, "is_null") ? argument->named.value : NULL;
}

NullTest null_test_of(const VariableUses *uses, const Node *condition)
{
    bool is_true_for_null = true;
    const Node *test = node_inside_parens(condition), *subject = NULL;
    for (; test->kind == NODE_UNARY && test->op == TOKEN_NOT; test = node_inside_parens(test->unary.operand)) {
        is_true_for_null = !is_true_for_null;
    }
    if (test->kind == NODE_CALL) {
        subject = argument_of_is_null(uses, test);
    } else if (test->kind == NODE_BINARY && (test->op == TOKEN_IDENTICAL || test->op == TOKEN_NOT_IDENTICAL)) {
        is_true_for_null ^= test->op == TOKEN_NOT_IDENTICAL;
        if (node_inside_parens(test->binary.left)->kind == NODE_NULL) subject = test->binary.right;
        if (node_inside_parens(test->binary.right)->kind == NODE_NULL) subject = test->binary.left;
    }
    return (NullTest){subject ? node_inside_parens(subject) : NULL, is_true_for_null};
}

static bool is_literal_key(const Node *key)
{
    return key && (key->kind == NODE_STRING || key->kind == NODE_INTEGER);
}

bool subject_is_simple_place(const Node *place)
{
    for (unsigned links = 0; links < MOST_PATH_LINKS && !(place->flags & FLAG_NULLSAFE); links++) {
        if (!node_is_link(place)) return place->kind == NODE_VARIABLE;
        const Node *member = place->link.member;
        if (place->kind == NODE_STATIC_PROPERTY) {
            return place->link.receiver->kind == NODE_NAME && member->kind == NODE_IDENTIFIER;
        }
        bool is_element = place->kind == NODE_INDEX && place->op != TOKEN_LEFT_BRACE &&
                          (!member || is_literal_key(member) || member->kind == NODE_VARIABLE);
        if (!is_element && !(place->kind == NODE_PROPERTY && member->kind == NODE_IDENTIFIER)) return false;
        place = node_inside_parens(place->link.receiver);
    }
    return false;
}

static bool is_same_leaf(const Tree *tree, const Node *a, const Node *b)
{
    return a && b ? a->kind == b->kind && str_equal(tree_text(tree, a), tree_text(tree, b)) : a == b;
}

bool subject_equals(const Tree *tree, const Node *place, const Node *other)
{
    for (other = node_inside_parens(other); node_is_link(place); other = node_inside_parens(other->link.receiver)) {
        if (other->kind != place->kind || other->flags & FLAG_NULLSAFE) return false;
        if (!is_same_leaf(tree, place->link.member, other->link.member)) return false;
        place = node_inside_parens(place->link.receiver);
    }
    return is_same_leaf(tree, place, other);
}

// A package's subclasses may not be linked, so they are asked for.
static bool may_be_hooked(const VariableUses *uses, const Property *property)
{
    if (index_has_get_hook(uses->check->index, property->name)) return true;
    Classes descendants = {0};
    const Class *owner = property->owner;
    if (owner->file && owner->file->package && !resolve_descendants(uses->resolver, owner, UINT32_MAX, &descendants))
        return true;
    vec_each (descendant, &descendants) {
        const Property *own = members_find(&(*descendant)->properties, sizeof *own, member_key(property->name, false));
        if (own && (own->info_flags & PROPERTY_GET_HOOK)) return true;
    }
    return false;
}

static bool may_have_magic_getter(const VariableUses *uses, Type receiver, const Class *declaration)
{
    Classes descendants = {0};
    if (resolve_method(uses->resolver, receiver, STR("__get")) ||
        !resolve_descendants(uses->resolver, declaration, MOST_SUBCLASSES, &descendants)) {
        return true;
    }
    vec_each (descendant, &descendants) {
        if (members_find(&(*descendant)->methods, sizeof(Function), member_key(STR("__get"), true))) return true;
    }
    return false;
}

// Where a class or a subclass has __get, an unset property runs it, and so does one that is out of sight.
static const Property *plain_property(const VariableUses *uses, Type receiver, const Node *fetch)
{
    Str name = tree_text(uses->check->tree, fetch->link.member);
    bool is_this = receiver.kinds && node_is_this(uses->check->tree, node_inside_parens(fetch->link.receiver));
    // The class that uses a trait may have any parent.
    if (is_this && uses->within->kind == CLASS_TRAIT) return NULL;
    MemberUse use = {is_this ? uses->within : enforced_class(uses->resolver, receiver, NULL), uses->within,
                     .scope = uses->within};
    const Property *property = enforced_property(uses->resolver, use, name);
    if (!property || property->info_flags & PROPERTY_GET_HOOK) return NULL;
    if (may_have_magic_getter(uses, receiver, use.receiver)) return NULL;
    return property->flags & FLAG_PRIVATE || !may_be_hooked(uses, property) ? property : NULL;
}

// Each read of a trait's own static property raises a deprecation.
static bool names_trait(const VariableUses *uses, const Node *name)
{
    const Class *named = resolve_class_of(uses->resolver, resolve_class_name(uses->resolver, name, uses->within));
    return named && named->kind == CLASS_TRAIT;
}

// Whether reading a simple place runs no code. If so, `native` is the type that PHP enforces on it.
static bool is_plain_read(const VariableUses *uses, const Node *place, Type *native)
{
    Type receiver;
    *native = place->kind == NODE_VARIABLE ? uses_native_type(uses, place) : (Type){0};
    if (place->kind == NODE_VARIABLE) return true;
    if (place->kind == NODE_STATIC_PROPERTY) return !names_trait(uses, place->link.receiver);
    if (!is_plain_read(uses, node_inside_parens(place->link.receiver), &receiver)) return false;
    if (place->kind == NODE_INDEX) {
        return is_literal_key(place->link.member) && type_is_within(receiver, TYPE_ARRAY | TYPE_NULL);
    }
    const Property *property = plain_property(uses, receiver, place);
    if (property) *native = property->declared.native;
    return property != NULL;
}

bool subject_is_repeatable(const VariableUses *uses, const Node *subject)
{
    Type native;
    return subject->kind == NODE_VARIABLE ||
           (subject_is_simple_place(subject) && is_plain_read(uses, subject, &native));
}

bool subject_is_written_through_alike(const VariableUses *uses, const Node *subject)
{
    for (; node_is_link(subject); subject = node_inside_parens(subject->link.receiver)) {
        Type native;
        if (subject->kind != NODE_PROPERTY || !is_plain_read(uses, subject, &native)) continue;
        if (native.kinds && !type_is_within(native, TYPE_OBJECT | TYPE_NULL)) return false;
    }
    return true;
}

bool expression_is_inert(const Tree *tree, const Node *expression)
{
    for (const Node *node = expression; node; node = node_next(node, expression)) {
        bool is_leaf = node_field_count(node->kind) == 0;
        bool is_operator = node->kind == NODE_UNARY || node->kind == NODE_COALESCE || node->kind == NODE_TERNARY;
        // Another class's constant may run an autoloader.
        bool is_own_constant = node->kind == NODE_CLASS_CONSTANT && node_relative_class(tree, node->link.receiver);
        bool groups = node->kind == NODE_PAREN || node->kind == NODE_ARRAY || is_own_constant ||
                      (node->kind == NODE_ARRAY_ITEM && !node->flags);
        if (!is_leaf && !is_operator && !groups) return false;
    }
    return true;
}

bool may_return_reference(const Check *check, const Node *expression)
{
    if (expression->kind != NODE_METHOD_CALL && expression->kind != NODE_STATIC_CALL) return false;
    const Node *member = expression->link.member;
    Str name = member->kind == NODE_IDENTIFIER ? tree_text(check->tree, member) : STR("");
    return index_has_reference_result(check->index, name) || index_has_reference_result(check->index, STR("__call")) ||
           index_has_reference_result(check->index, STR("__callStatic"));
}

const Node *value_as_used(const Node *expression)
{
    const Node *whole = node_with_parens(expression);
    while (whole->parent->kind == NODE_UNARY && whole->parent->op == TOKEN_AT) whole = node_with_parens(whole->parent);
    return whole;
}

bool value_is_unused(const Node *expression)
{
    const Node *user = value_as_used(expression)->parent;
    return user->kind == NODE_EXPRESSION_STATEMENT || user->kind == NODE_FOR;
}

bool may_swap_with_operand(const Tree *tree, const Node *operand)
{
    const Node *parent = operand->parent;
    if (parent->kind != NODE_BINARY) return false;
    TokenKind op = parent->op;
    bool is_commutative = (op >= TOKEN_EQUAL && op <= TOKEN_NOT_IDENTICAL) || op == TOKEN_STAR || op == TOKEN_XOR ||
                          op == TOKEN_AMPERSAND || op == TOKEN_BAR || op == TOKEN_CARET;
    // A local variable or a literal is ordered against a call just as against a ternary.
    const Node *other = node_inside_parens(parent->binary.left == operand ? parent->binary.right : parent->binary.left);
    if (other->kind == NODE_VARIABLE) {
        return is_commutative && (node_is_this(tree, other) || name_is_superglobal(tree_variable_name(tree, other)));
    }
    return is_commutative && other->kind != NODE_INTEGER && other->kind != NODE_FLOAT && other->kind != NODE_STRING &&
           other->kind != NODE_NULL && other->kind != NODE_TRUE && other->kind != NODE_FALSE;
}

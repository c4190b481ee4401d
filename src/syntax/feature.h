// Each piece of syntax that some version of PHP lacks and qmark does not lower.
#pragma once

#include "syntax/tree.h"

// clang-format off
// The version that brought it, the one that removed it (or 0), and what a message calls it.
#define FEATURES(X)                                                                                    \
    X(CONSTANT_VISIBILITY,     PHP_7_1, 0,       "a class constant's visibility")                      \
    X(MULTI_CATCH,             PHP_7_1, 0,       "catching several types")                             \
    X(SHORT_DESTRUCTURING,     PHP_7_1, 0,       "destructuring with []")                              \
    X(KEYED_DESTRUCTURING,     PHP_7_1, 0,       "a key in list()")                                    \
    X(NEGATIVE_STRING_KEY,     PHP_7_1, 0,       "a negative index in a string")                       \
    X(PARENTHESIZED_TARGET,    PHP_7_1, 0,       "a target in parentheses in list()")                  \
    X(VOID_TYPE,               PHP_7_1, 0,       "the type void")                                      \
    X(ITERABLE_TYPE,           PHP_7_1, 0,       "the type iterable")                                  \
    X(GROUP_USE_COMMA,         PHP_7_2, 0,       "a trailing comma in a group use")                    \
    X(OBJECT_TYPE,             PHP_7_2, 0,       "the type object")                                    \
    X(PARAMETER_WIDENING,      PHP_7_2, 0,       "dropping a parameter's type in an override")         \
    X(ABSTRACT_OVERRIDE,       PHP_7_2, 0,       "overriding an abstract method with another")         \
    X(FLEXIBLE_HEREDOC,        PHP_7_3, 0,       "a heredoc end that shares its line")                 \
    X(CALL_COMMA,              PHP_7_3, 0,       "a trailing comma in a call")                         \
    X(REFERENCE_DESTRUCTURING, PHP_7_3, 0,       "destructuring by reference")                         \
    X(LITERAL_INSTANCEOF,      PHP_7_3, 0,       "a literal before instanceof")                        \
    X(ARROW_FUNCTION,          PHP_7_4, 0,       "an arrow function")                                  \
    X(TYPED_PROPERTY,          PHP_7_4, 0,       "a typed property")                                   \
    X(ARRAY_SPREAD,            PHP_7_4, 0,       "unpacking in an array")                              \
    X(NUMERIC_SEPARATOR,       PHP_7_4, 0,       "an underscore in a number")                          \
    X(PARENT_IN_CONSTANT,      PHP_7_4, 0,       "parent::class in a constant expression")             \
    X(CLASS_VARIANCE,          PHP_7_4, 0,       "a subclass or parent class in the types of an override")\
    X(ATTRIBUTE,               PHP_8_0, 0,       "an attribute")                                       \
    X(MATCH,                   PHP_8_0, 0,       "a match expression")                                 \
    X(NAMED_ARGUMENT,          PHP_8_0, 0,       "a named argument")                                   \
    X(UNION_TYPE,              PHP_8_0, 0,       "a union type")                                       \
    X(STATIC_TYPE,             PHP_8_0, 0,       "the return type static")                             \
    X(PROMOTION,               PHP_8_0, 0,       "a promoted property")                                \
    X(THROW_EXPRESSION,        PHP_8_0, 0,       "throw as an expression")                             \
    X(BARE_CATCH,              PHP_8_0, 0,       "a catch without a variable")                         \
    X(PARAMETER_COMMA,         PHP_8_0, 0,       "a trailing comma after parameters")                  \
    X(KEYWORD_IN_NAME,         PHP_8_0, 0,       "a keyword in a namespaced name")                     \
    X(RESERVED_NAMESPACE,      PHP_8_0, 0,       "a namespace named self or parent")                   \
    X(CLASS_EXPRESSION,        PHP_8_0, 0,       "an expression as a class name")                      \
    X(UNIFORM_DEREFERENCE,     PHP_8_0, 0,       "dereferencing a constant or an interpolated string") \
    X(MIXED_TYPE,              PHP_8_0, 0,       "the type mixed")                                     \
    X(OBJECT_CLASS_NAME,       PHP_8_0, 0,       "::class on an object")                               \
    X(ABSTRACT_PRIVATE,        PHP_8_0, 0,       "an abstract private method")                         \
    X(CLONE_RETURN_TYPE,       PHP_8_0, 0,       "a return type on __clone()")                         \
    X(STRING_KEYS_IN_CALL,     PHP_8_0, 0,       "unpacking string keys in a call")                    \
    X(VARIADIC_OVERRIDE,       PHP_8_0, 0,       "a variadic in place of an override's parameters")    \
    X(PRIVATE_STATIC_CHANGE,   PHP_8_0, 0,       "changing static on a parent's private method")       \
    X(ENUM,                    PHP_8_1, 0,       "an enum")                                            \
    X(READONLY_PROPERTY,       PHP_8_1, 0,       "a readonly property")                                \
    X(FINAL_CONSTANT,          PHP_8_1, 0,       "a final constant")                                   \
    X(INTERSECTION_TYPE,       PHP_8_1, 0,       "an intersection type")                               \
    X(FIRST_CLASS_CALLABLE,    PHP_8_1, 0,       "the callable syntax f(...)")                         \
    X(EXPLICIT_OCTAL,          PHP_8_1, 0,       "the octal prefix 0o")                                \
    X(NEVER_TYPE,              PHP_8_1, 0,       "the type never")                                     \
    X(NEW_IN_CONSTANT,         PHP_8_1, 0,       "new in an initializer")                              \
    X(NAMED_AFTER_SPREAD,      PHP_8_1, 0,       "a named argument after unpacking")                   \
    X(STRING_KEYS_IN_ARRAY,    PHP_8_1, 0,       "unpacking string keys in an array")                  \
    X(CONSTANT_REDECLARATION,  PHP_8_1, 0,       "overriding an interface's constant")                 \
    X(READONLY_CLASS,          PHP_8_2, 0,       "a readonly class")                                   \
    X(DNF_TYPE,                PHP_8_2, 0,       "an intersection inside a union type")                \
    X(STANDALONE_TYPE,         PHP_8_2, 0,       "null or false as a type of its own")                 \
    X(TRUE_TYPE,               PHP_8_2, 0,       "the type true")                                      \
    X(NULLABLE_INTERSECTION,   PHP_8_2, 0,       "a null default for an intersection type")            \
    X(TRAIT_CONSTANT,          PHP_8_2, 0,       "a constant in a trait")                              \
    X(PROPERTY_IN_CONSTANT,    PHP_8_2, 0,       "a property in a constant expression")                \
    X(NEVER_ON_ARROW,          PHP_8_2, 0,       "the type never on an arrow function")                \
    X(COMMENT_AFTER_ARROW,     PHP_8_2, 0,       "a comment between an arrow and a keyword")           \
    X(TYPED_CONSTANT,          PHP_8_3, 0,       "a typed constant")                                   \
    X(DYNAMIC_CLASS_CONSTANT,  PHP_8_3, 0,       "a dynamic class constant name")                      \
    X(READONLY_ANONYMOUS,      PHP_8_3, 0,       "a readonly anonymous class")                         \
    X(YIELD_COMMENT_FROM,      PHP_8_3, 0,       "a comment inside yield from")                        \
    X(STATIC_INITIALIZER,      PHP_8_3, 0,       "a static variable with a computed value")            \
    X(FINAL_ALIAS,             PHP_8_3, 0,       "making a trait's method final")                      \
    X(READONLY_IN_CLONE,       PHP_8_3, 0,       "writing a readonly property in __clone()")           \
    X(PROPERTY_HOOK,           PHP_8_4, 0,       "a property hook")                                    \
    X(ASYMMETRIC_VISIBILITY,   PHP_8_4, 0,       "asymmetric visibility")                              \
    X(NEW_DEREFERENCE,         PHP_8_4, 0,       "dereferencing new without parentheses")              \
    X(EXIT_ARGUMENTS,          PHP_8_4, 0,       "calling exit like a function")                       \
    X(FINAL_PROPERTY,          PHP_8_4, 0,       "a final property")                                   \
    X(PIPE,                    PHP_8_5, 0,       "the pipe operator")                                  \
    X(VOID_CAST,               PHP_8_5, 0,       "the (void) cast")                                    \
    X(CLONE_ARGUMENTS,         PHP_8_5, 0,       "calling clone like a function")                      \
    X(CONSTANT_ATTRIBUTE,      PHP_8_5, 0,       "an attribute on a constant")                         \
    X(CAST_IN_CONSTANT,        PHP_8_5, 0,       "a cast in a constant expression")                    \
    X(CLOSURE_IN_CONSTANT,     PHP_8_5, 0,       "a closure in a constant expression")                 \
    X(FINAL_PROMOTION,         PHP_8_5, 0,       "a final promoted property")                          \
    X(STATIC_ASYMMETRY,        PHP_8_5, 0,       "asymmetric visibility on a static property")         \
    X(SELF_IN_INTERSECTION,    PHP_8_5, 0,       "self or parent in an intersection type")             \
    X(DEPRECATED_TRAIT,        PHP_8_5, 0,       "#[Deprecated] on a trait")                           \
    X(PROPERTY_OVERRIDE,       PHP_8_5, 0,       "#[Override] on a property")                          \
    X(PARTIAL_APPLICATION,     PHP_8_6, 0,       "partial application")                                \
    X(CALLABLE_COMMA,          PHP_8_6, 0,       "a trailing comma in f(...)")                         \
    X(READONLY_DEFAULT,        PHP_8_6, 0,       "a default value for a readonly property")            \
    X(WRITE_THROUGH_CONSTANT,  PHP_8_6, 0,       "writing to a property of a constant")                \
    X(CONSTANT_OVERRIDE,       PHP_8_6, 0,       "#[Override] on a constant or a case")                \
    X(ENUM_DEBUG_INFO,         PHP_8_6, 0,       "__debugInfo() in an enum")                           \
    X(CURLY_OFFSET,            PHP_7_0, PHP_8_0, "an offset in curly braces")                          \
    X(REAL_CAST,               PHP_7_0, PHP_8_0, "the (real) cast")                                    \
    X(AUTOLOAD_FUNCTION,       PHP_7_0, PHP_8_0, "declaring __autoload()")                             \
    X(INNER_CURLY_OFFSET,      PHP_7_0, PHP_8_4, "an offset in curly braces in isset, empty or mid-chain")\
    X(UNSET_CAST,              PHP_7_0, PHP_8_0, "the (unset) cast")

typedef enum {
#define FEATURE_CONSTANT(constant, ...) FEATURE_##constant,
    FEATURES(FEATURE_CONSTANT)
#undef FEATURE_CONSTANT
} Feature;
// clang-format on

PhpVersion feature_since(Feature feature);
// Reports `too-new` at `span` if the tree's target lacks the feature. Returns the finding, or NULL.
Diagnostic *require_feature(Tree *tree, Feature feature, Span span);
// The same without a tree.
Diagnostic *diagnose_feature(Arena *arena, Diagnostics *diagnostics, PhpVersion target, Feature feature, Span span);
// As require_feature, for what the target compiles and fails on only when it runs. That is just a warning in a file
// that asks for PHP's version, as it may keep the code from running there.
Diagnostic *require_feature_to_run(Tree *tree, Feature feature, Span span);

// The rest is for what an older PHP parses, and refuses only when it compiles or runs.

typedef enum {
    INITIALIZER_OF_MEMBER, // a class's constant, property or case, where no version allows `new`
    INITIALIZER_OF_STATIC, // a static variable, which from 8.3 takes any expression
    INITIALIZER_OTHER,     // a global constant, a parameter's default or an attribute's arguments
} InitializerPlace;

// Also sets `is_in_constant` on the ternaries, nullsafe links and nullable casts in a constant expression.
void require_initializer_features(Tree *tree, Node *value, InitializerPlace place);
// These three take a whole tree with no syntax error.
void require_declaration_features(Tree *tree);
void require_inheritance_features(Tree *tree);
void require_unpacking_features(Tree *tree);
void require_curly_offsets(Tree *tree);
// Whether a PROPERTY is read from a constant or from an element of one, and so belongs in SITE_CONSTANT_PROPERTY.
bool is_property_of_constant(const Node *property);
void require_constant_writes(Tree *tree);
// Takes a `__clone` method.
void require_readonly_writes(Tree *tree, const Node *method);

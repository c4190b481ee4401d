// Reads the few forms of code in which a class tells a framework about itself. Private to the models.
#pragma once

#include "index/collect/reader.h"

// The argument at `position` or under `name` in an ARGUMENTS node, which may be NULL. NULL if there is none. A spread
// argument that may hold it is given whole, so that it is taken for no literal.
const Node *argument_of(const Tree *tree, const Node *arguments, uint32_t position, const char *name);
// The value of a string literal, kept in the reader's arena; empty for any other node, and for NULL.
Str string_literal(Reader *reader, const Node *node);
// The fully qualified name that a NAME node stands for; empty for any other node, and for `static`.
Str class_name_of(Reader *reader, const Node *name, const Class *within);
// The class in `Foo::class` or `'Foo'`; empty for any other node, and for NULL.
Str class_literal(Reader *reader, const Node *node, const Class *within);
// The name of the method in a METHOD_CALL or STATIC_CALL; empty if it is computed.
Str called_method(const Tree *tree, const Node *call);
// What a function returns, if its body is one `return` or an expression; otherwise NULL.
const Node *returned_expression(const Node *function);
// If a method starts with `return $this->name`, that name, and in `*next` the byte after it; otherwise empty. This
// reads the text, so the body need not have been parsed.
Str returned_member(const Tree *tree, const Node *method, char *next);

// Whether `word` is, in any letter case, one of the `words`, each of which is followed by a space.
bool is_among(Str word, const char *words);
// Whether `word` starts with one of them.
bool starts_among(Str word, const char *words);
// `HarbourMaster` as `harbour_master`.
Str snake_case(Arena *arena, Str name);
// `harbour_master` as `harbourmaster`, which finds `harbourMaster` among names that ignore case.
Str without_separators(Arena *arena, Str name);

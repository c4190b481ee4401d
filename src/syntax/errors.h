// How the lexer and the parser report what PHP would refuse.
#pragma once

#include "syntax/tree.h"

// An error that PHP raises as a ParseError.
Diagnostic *parse_error(Tree *tree, Span span, const char *format, ...) PRINTF_LIKE(3, 4) COLD;
// One that PHP raises as a fatal error while compiling.
Diagnostic *compile_error(Tree *tree, Span span, const char *format, ...) PRINTF_LIKE(3, 4) COLD;
// Gives up on the file.
void nesting_error(Tree *tree, Span span, unsigned limit) COLD;

#include "syntax/errors.h"

static PRINTF_LIKE(3, 0) Diagnostic *add_error(Tree *tree, Span span, const char *format, va_list arguments)
{
    tree->has_syntax_error = true;
    Str message = str_vformat(tree->arena, format, arguments);
    return diagnose(tree->arena, &tree->diagnostics, RULE_SYNTAX, span, "%s", message.bytes);
}

Diagnostic *parse_error(Tree *tree, Span span, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    Diagnostic *error = add_error(tree, span, format, arguments);
    va_end(arguments);
    error->is_parse_error = true;
    return error;
}

Diagnostic *compile_error(Tree *tree, Span span, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    Diagnostic *error = add_error(tree, span, format, arguments);
    va_end(arguments);
    return error;
}

void nesting_error(Tree *tree, Span span, unsigned limit)
{
    if (tree->is_past_limit) return;
    tree->is_past_limit = true;
    tree->diagnostics.count = 0;
    compile_error(tree, span, "nesting is deeper than qmark's limit of %u levels", limit)->help =
        "move the inner part into a variable or a function";
}

// What `qmark run` needs to know of php's own arguments. It only reads them.
#pragma once

#include <stdbool.h>

typedef struct {
    const char *script; // or the document root of -S; NULL if there is neither
    bool ignores_ini;   // -n
} PhpArguments;

// `words` ends with NULL, and does not hold the program's name.
PhpArguments php_arguments_read(const char *const *words);

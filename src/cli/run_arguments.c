#include "cli/run_arguments.h"

#include "base/str.h"

// What a letter or long option of php's means here.
typedef enum { OPTION_PLAIN, OPTION_NO_INI, OPTION_VALUE, OPTION_PATH, OPTION_CODE } OptionKind;

static const struct {
    const char *letters, *names;
    OptionKind kind;
} php_options[] = {
    {"n", " no-php-ini ", OPTION_NO_INI},
    {"cdzS", " php-ini define zend-extension server rf rc re rz ri repeat ", OPTION_VALUE},
    {"fFt", " file process-file docroot ", OPTION_PATH},
    {"rBRE", " run process-begin process-code process-end ", OPTION_CODE},
};

typedef struct {
    OptionKind kind;
    const char *value; // if it stands in the same word
} Option;

static Option read_long_option(const char *word)
{
    Str name = {word, strcspn(word, "=")};
    for (size_t i = 0; i < COUNT_OF(php_options) && name.length; i++) {
        const char *found = str_find(str_of(php_options[i].names), name);
        if (found && found[-1] == ' ' && found[name.length] == ' ') {
            return (Option){php_options[i].kind, word[name.length] ? word + name.length + 1 : NULL};
        }
    }
    return (Option){OPTION_PLAIN, NULL};
}

// Letters may share a word, up to the first that takes a value.
static Option read_letters(const char *letters, PhpArguments *found)
{
    for (const char *at = letters; *at; at++) {
        for (size_t i = 0; i < COUNT_OF(php_options); i++) {
            if (!strchr(php_options[i].letters, *at)) continue;
            if (php_options[i].kind != OPTION_NO_INI) {
                return (Option){php_options[i].kind, at[1] ? at + 1 + (at[1] == '=') : NULL};
            }
            found->ignores_ini = true;
        }
    }
    return (Option){OPTION_PLAIN, NULL};
}

PhpArguments php_arguments_read(const char *const *words)
{
    PhpArguments found = {0};
    bool has_code = false;
    while (*words && (*words)[0] == '-' && (*words)[1]) {
        const char *word = *words++;
        if (strcmp(word, "--") == 0) return found;
        Option option = word[1] == '-' ? read_long_option(word + 2) : read_letters(word + 1, &found);
        found.ignores_ini |= option.kind == OPTION_NO_INI;
        has_code |= option.kind == OPTION_CODE;
        if (option.kind >= OPTION_VALUE && !option.value && *words) option.value = *words++;
        if (option.kind == OPTION_PATH) found.script = option.value;
    }
    if (!found.script && !has_code) found.script = *words;
    return found;
}

#include "syntax/dialect.h"

#include "base/buffer.h"

const Choice php_version_choices[] = {
    {"7.0", PHP_7_0}, {"7.1", PHP_7_1}, {"7.2", PHP_7_2}, {"7.3", PHP_7_3}, {"7.4", PHP_7_4},
    {"8.0", PHP_8_0}, {"8.1", PHP_8_1}, {"8.2", PHP_8_2}, {"8.3", PHP_8_3}, {"8.4", PHP_8_4},
    {"8.5", PHP_8_5}, {"8.6", PHP_8_6}, {NULL, 0},
};

const Choice nullsafe_choices[] = {
    {"full", NULLSAFE_FULL},
    {"one_level", NULLSAFE_ONE_LEVEL},
    {"eager", NULLSAFE_EAGER},
    {NULL, 0},
};

const Choice ternary_choices[] = {
    {"error", TERNARY_ERROR},
    {"deprecated", TERNARY_DEPRECATED},
    {"left", TERNARY_LEFT},
    {"right", TERNARY_RIGHT},
    {NULL, 0},
};

const Choice settype_null_choices[] = {
    {"allow", SETTYPE_NULL_ALLOW},
    {"notice", SETTYPE_NULL_NOTICE},
    {"reject", SETTYPE_NULL_REJECT},
    {"invalid", SETTYPE_NULL_INVALID},
    {NULL, 0},
};

bool choice_from_name(const Choice *choices, Str name, int *value)
{
    for (; choices->name; choices++) {
        if (str_is(name, choices->name)) {
            *value = choices->value;
            return true;
        }
    }
    return false;
}

const char *choice_name(const Choice *choices, int value)
{
    while (choices->name && choices->value != value) choices++;
    return choices->name;
}

const char *choice_list(Arena *arena, const Choice *choices)
{
    Buffer list = {.arena = arena};
    for (const Choice *choice = choices; choice->name; choice++) {
        if (choice != choices) buffer_add(&list, choice[1].name ? STR(", ") : STR(" or "));
        buffer_add(&list, str_of(choice->name));
    }
    return buffer_text(&list).bytes;
}

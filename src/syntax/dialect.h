// The choices that decide what a file's text means: the PHP version, and the modes that the RFCs leave open.
#pragma once

#include "base/str.h"

// Major times ten, plus minor.
typedef enum {
    PHP_7_0 = 70,
    PHP_7_1,
    PHP_7_2,
    PHP_7_3,
    PHP_7_4,
    PHP_8_0 = 80,
    PHP_8_1,
    PHP_8_2,
    PHP_8_3,
    PHP_8_4,
    PHP_8_5,
    PHP_8_6,
    PHP_OLDEST = PHP_7_0,
    PHP_NEWEST = PHP_8_6,
} PhpVersion;

typedef enum { NULLSAFE_FULL, NULLSAFE_ONE_LEVEL, NULLSAFE_EAGER } NullsafeMode;
typedef enum { TERNARY_ERROR = 1, TERNARY_DEPRECATED, TERNARY_LEFT, TERNARY_RIGHT } TernaryMode;
typedef enum { SETTYPE_NULL_NOTICE, SETTYPE_NULL_ALLOW, SETTYPE_NULL_REJECT, SETTYPE_NULL_INVALID } SettypeNull;

// What a project sets. All but `target` default to zero.
typedef struct {
    PhpVersion target;
    TernaryMode ternary; // 0: as the target does
    SettypeNull settype_null;
    bool short_open_tag; // a bare `<?` opens PHP code
    PhpVersion newest;   // the latest PHP that the code may run on, if that is later than the target
} Dialect;

// Whether the code may run on `version` or a later PHP, and so meets what `version` deprecates.
static inline bool dialect_reaches(const Dialect *dialect, PhpVersion version)
{
    return dialect->target >= version || dialect->newest >= version;
}

// The words that users type for one of the enums above. A list ends with a NULL name.
typedef struct {
    const char *name;
    int value;
} Choice;

extern const Choice php_version_choices[], nullsafe_choices[], ternary_choices[], settype_null_choices[];

bool choice_from_name(const Choice *choices, Str name, int *value);
// The name of `value`, or NULL.
const char *choice_name(const Choice *choices, int value);
// For messages: "full, one_level or eager".
const char *choice_list(Arena *arena, const Choice *choices);

static inline const char *php_version_name(PhpVersion version)
{
    return choice_name(php_version_choices, (int)version);
}

// What PHP itself does with a nested ternary.
static inline TernaryMode ternary_mode_of(PhpVersion version)
{
    if (version >= PHP_8_0) return TERNARY_ERROR;
    return version == PHP_7_4 ? TERNARY_DEPRECATED : TERNARY_LEFT;
}

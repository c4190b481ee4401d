// What qmark takes from composer.json, and from the variables with which Composer's users override it.
#pragma once

#include "settings/settings.h"

// The file that Composer would read in `folder`, which the variable COMPOSER may name; NULL if there is none.
const char *composer_json_in(Arena *arena, Str folder);
// The name that the variable COMPOSER gives that file, or empty.
Str composer_json_other_name(void);
// Sets `package` and `vendor`, and the target unless that is set. `path` may be NULL.
bool composer_json_read(Arena *arena, const char *path, Settings *settings, SettingsError *error);

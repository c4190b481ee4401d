// Reads qmark.json.
#pragma once

#include "settings/settings.h"

// Lays the file over `settings`, whose `root` is its folder.
bool qmark_json_read(Arena *arena, const char *path, Settings *settings, SettingsError *error);

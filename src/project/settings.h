// Finds the project around a path, and reads its qmark.json and composer.json.
#pragma once

#include "source/diagnostic.h"
#include "syntax/dialect.h"

#define SETTINGS_FILE "qmark.json"
#define COMPOSER_FILE "composer.json"

typedef Vec(Str) StrList;

// Paths are real (see path.h), and every string is followed by a NUL.
typedef struct {
    Str root;        // the project's folder; without a project, the folder of the path that was asked about
    bool is_project; // `root` holds one of the two files
    Dialect dialect; // `target` is always set
    // What the files themselves set, so that `qmark run` leaves php.ini's value alone otherwise.
    bool sets_target, sets_settype_null;
    RuleSet rules_on, rules_off; // against the defaults
    RuleSet errors, warnings;    // rules whose findings all get this severity
    Str vendor;
    StrList signatures; // more paths that are read for signatures only
    StrList excludes;   // patterns
    StrList extensions; // each with its dot
    Str baseline;       // empty if none is set
} Settings;

// Why the settings cannot be used.
typedef struct {
    const char *path;
    uint32_t line, column; // from 1; 0 if the file could not be read
    const char *message;
} SettingsError;

// `near` is a file or folder, which need not exist.
bool settings_load(Arena *arena, const char *near, Settings *settings, SettingsError *error);

// Whether a file's name has one of the extensions that hold PHP.
bool settings_is_php(const Settings *settings, Str name);
// Whether `exclude` covers a real path, or a folder above it. The path must be followed by a NUL.
bool settings_excludes(const Settings *settings, Str real_path);

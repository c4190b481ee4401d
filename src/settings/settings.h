// Finds the project around a path, and reads its qmark.json and composer.json.
#pragma once

#include "settings/json_file.h"
#include "source/diagnostic.h"
#include "syntax/dialect.h"

#define SETTINGS_FILE "qmark.json"
#define COMPOSER_FILE "composer.json"
#define BASELINE_FILE "qmark-baseline.json"
#define MANIFEST_FILE ".qmark-build" // marks a folder that `build` made

typedef Vec(Str) StrList;

// Paths are real (see path.h), and every string is followed by a NUL.
typedef struct {
    Str root;        // the project's folder; without a project, the folder of the path that was asked about
    bool is_project; // `root` holds one of the two files
    Dialect dialect; // `target` is always set
    // What the files themselves set, so that `qmark run` leaves php.ini's value alone otherwise.
    bool sets_target, sets_settype_null;
    PhpVersion own_target;       // the one that the files set, if a flag overrides it
    RuleSet rules_on, rules_off; // against the defaults
    RuleSet errors, warnings;    // rules whose findings all get this severity
    bool only_likely;            // possible findings are not reported
    Str vendor;
    StrList signatures; // more paths that are read for signatures only
    StrList excludes;   // patterns
    StrList extensions; // besides .php, each with its dot
    Str baseline;       // which need not exist
} Settings;

typedef JsonError SettingsError;

extern const Choice confidence_choices[];

// `near` is a file or folder, which need not exist.
bool settings_load(Arena *arena, const char *near, Settings *settings, SettingsError *error);

// The rules that are on.
RuleSet settings_rules(const Settings *settings);
// Whether a file's name has one of the extensions that hold PHP.
bool settings_is_php(const Settings *settings, Str name);
// Whether a folder of this name is passed over wherever it stands.
bool settings_skips_folder(Str name);
// Whether `exclude` covers a real path, or a folder above it.
bool settings_excludes(const Settings *settings, Str real_path);
// Whether a real path is in the vendor folder, or in one of `signatures`.
bool settings_is_foreign(const Settings *settings, Str real_path);

// Messages for a word that is wrong, in a file or on the command line, with the nearest right spelling.
const char *settings_bad_choice(Arena *arena, const char *name, const Choice *choices, Str typed);
const char *settings_bad_rule(Arena *arena, Str typed);

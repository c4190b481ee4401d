// Finds the project around a path, and reads its qmark.json and composer.json.
//
// The settings of a file follow from its path and the disk alone, so they are the same however the file is reached.
// Each folder that holds one of the two files has Settings, made from those in force around it:
//
//     shop/composer.json                 a project
//     shop/Modules/Blog/composer.json    a module: the project's settings and classes, with a target of its own
//     shop/api/composer.json, vendor/    a nested project: the same settings, but its own packages and classes
//     shop/sdk/qmark.json                a nested project with settings of its own
//     shop/vendor/acme/lib/composer.json a project by itself, which its host `shop` withholds from a commit hook
#pragma once

#include "base/map.h"
#include "settings/json_file.h"
#include "source/diagnostic.h"
#include "syntax/dialect.h"

#define SETTINGS_FILE "qmark.json"
#define COMPOSER_FILE "composer.json"
#define BASELINE_FILE "qmark-baseline.json"

typedef Vec(Str) StrList;

typedef JsonError SettingsError;

// Its names are in lower case, and empty if they are not given.
typedef struct {
    const char *path; // of composer.json, or NULL
    Str name, type;
    StrList required; // for development too
} ComposerPackage;

// What flags have set. It holds in nested folders too, whatever their files say.
typedef struct {
    bool target, ternary, settype_null, confidence;
} SetByFlag;

// Paths are real (see path.h), and every string is followed by a NUL.
typedef struct Settings {
    Str root;            // the project's folder; without a project, the folder of the path that was asked about
    bool is_project;     // `root` holds one of the two files
    bool is_module;      // its files belong to the project of `outer`
    bool has_qmark_json; // its own, or one that it takes from `outer`
    bool is_withheld;    // it lies among installed packages, or in what `host` excludes
    const struct Settings *outer; // those of the enclosing project or module; NULL if it stands alone
    const struct Settings *host;  // the same for one that is withheld; may be NULL
    const SettingsError *fault;   // if set, the rest is only a guess
    SetByFlag by_flag;
    ComposerPackage package;
    Dialect dialect; // `target` is always set
    // What the files themselves set, so that `qmark run` leaves php.ini's value alone otherwise.
    bool sets_target, sets_settype_null, sets_short_open_tag;
    PhpVersion own_target;       // the one that the files set, if a flag overrides it
    RuleSet rules_on, rules_off; // against the defaults
    RuleSet errors, warnings;    // rules whose findings all get this severity
    bool only_likely;            // possible findings are not reported
    Str vendor;
    StrList signatures; // more paths that are read for signatures only
    StrList excludes;   // patterns; those of `outer` hold too
    StrList extensions; // besides .php, each with its dot
    Str baseline;       // which need not exist
} Settings;

extern const Choice confidence_choices[];

// Finding settings (discovery.c).

// `near` is a file or folder, which need not exist. `settings` is filled even if this fails.
bool settings_load(Arena *arena, const char *near, Settings *settings, SettingsError *error);
// The same for many paths, which reads each folder once. `cache` starts empty. The result may have a `fault`.
const Settings *settings_near(Arena *arena, Map *cache, const char *near);
// Those of a folder below the one for which `around` holds; NULL if it has neither file. They may have a `fault`.
Settings *settings_of_folder(Arena *arena, const Settings *around, Str real_path);
// Those of the project that a module belongs to, with the module's flags; for a project, a copy.
Settings *settings_of_project(Arena *arena, const Settings *settings);
// Gives `settings` what flags have set in `from`.
void settings_take_flags(Settings *settings, const Settings *from);

// The rules that are on.
RuleSet settings_rules(const Settings *settings);
// Whether a file's name has one of the extensions that hold PHP.
bool settings_is_php(const Settings *settings, Str name);
// Whether a file's name is that of a Laravel template, whose PHP is whole only once Laravel has compiled it.
bool settings_is_blade_template(Str name);
// Whether a file of this name gives settings to its folder.
bool settings_is_settings_file(Str name);
// Whether a package manager has filled the folder at a real path.
bool settings_is_installed_folder(Str real_path);
// Whether a folder of this name is passed over wherever it stands.
bool settings_skips_folder(Str name);
// Whether `exclude` covers a real path, or a folder above it.
bool settings_excludes(const Settings *settings, Str real_path);
// Whether a real path is in the vendor folder, or in one of `signatures`.
bool settings_is_foreign(const Settings *settings, Str real_path);

// Messages for a word that is wrong, in a file or on the command line, with the nearest right spelling.
const char *settings_bad_choice(Arena *arena, const char *name, const Choice *choices, Str typed);
const char *settings_bad_rule(Arena *arena, Str typed);

// Decides what a folder with qmark.json or composer.json is to the project around it.
#include "settings/settings.h"

#include "fs/manifest.h"
#include "fs/path.h"
#include "settings/composer_json.h"
#include "settings/qmark_json.h"

void settings_take_flags(Settings *settings, const Settings *from)
{
    SetByFlag flags = settings->by_flag = from->by_flag;
    if (flags.target && settings->sets_target && settings->dialect.target != from->dialect.target)
        settings->own_target = settings->dialect.target;
    if (flags.target) settings->dialect.target = from->dialect.target;
    if (flags.target) settings->dialect.newest = 0; // the flag outranks composer.json
    if (flags.ternary) settings->dialect.ternary = from->dialect.ternary;
    if (flags.settype_null) settings->dialect.settype_null = from->dialect.settype_null;
    if (flags.confidence) settings->only_likely = from->only_likely;
    settings->sets_target |= flags.target;
    settings->sets_settype_null |= flags.settype_null;
}

Settings *settings_of_project(Arena *arena, const Settings *settings)
{
    const Settings *top = settings;
    while (top->is_module) top = top->outer;
    Settings *copy = arena_new(arena, Settings);
    *copy = *top;
    settings_take_flags(copy, settings);
    return copy;
}

// A `composer require` in the wrong place leaves a composer.json in many a home folder.
static bool is_home(Arena *arena, Str folder)
{
    const char *home = getenv("HOME");
    return home && str_equal(path_real(arena, home), folder);
}

// Sets `outer`, `host` and `is_withheld`.
static void relate(Arena *arena, const Settings *around, Settings *settings)
{
    Str root = settings->root;
    bool stands_alone = !around->is_project || is_home(arena, around->root);
    bool is_held = !stands_alone && (settings_excludes(around, root) || settings_is_foreign(around, root));
    for (Str folder = around->is_project ? around->root : STR("/"); folder.length < root.length;) {
        folder = path_step_towards(folder, root);
        is_held |= folder.length < root.length && settings_is_installed_folder(folder);
        stands_alone = stands_alone || path_holds(folder, ".git") || path_holds(folder, MANIFEST_FILE);
    }
    settings->is_withheld = is_held || around->is_withheld;
    settings->host = around->is_withheld ? around->host : is_held && around->is_project ? around : NULL;
    settings->outer = stands_alone || is_held ? NULL : around;
}

// What the code means is inherited even by a folder with its own qmark.json, so that adding one changes only what it
// says.
static void inherit_language(Arena *arena, Settings *settings)
{
    const Settings *outer = settings->outer;
    settings->dialect = outer->dialect;
    settings->dialect.newest = 0;
    settings->sets_settype_null = outer->sets_settype_null;
    settings->sets_short_open_tag = outer->sets_short_open_tag;
    vec_each (extension, &outer->extensions) vec_push(arena, &settings->extensions, *extension);
}

// `settings` is fresh, but for what relate has set. The patterns of `exclude` stay with the folder that they start at.
static void inherit_all(Settings *settings)
{
    Settings own = *settings;
    *settings = *own.outer;
    settings->root = own.root;
    settings->outer = own.outer;
    settings->excludes = (StrList){0};
    settings->sets_target = false;
    settings->dialect.newest = 0;
}

static void settle_target(Settings *settings)
{
    const Settings *outer = settings->outer;
    if (settings->sets_target) return;
    settings->dialect.target = outer ? outer->dialect.target : PHP_NEWEST;
    if (outer) settings->dialect.newest = outer->dialect.newest;
    settings->sets_target = outer && outer->sets_target;
}

static bool has_own_packages(const Settings *settings)
{
    if (str_equal(settings->vendor, settings->outer->vendor)) return false;
    return path_is_folder(settings->vendor.bytes) || path_holds(settings->root, "composer.lock");
}

static void settle_membership(Settings *settings, Str own_baseline)
{
    const Settings *outer = settings->outer;
    settings->is_module = !has_own_packages(settings);
    if (settings->is_module) {
        settings->vendor = outer->vendor;
    } else if (path_is_file(own_baseline.bytes)) {
        settings->baseline = own_baseline;
    }
}

Settings *settings_of_folder(Arena *arena, const Settings *around, Str real_path)
{
    const char *own = path_join(arena, real_path, STR(SETTINGS_FILE)).bytes;
    const char *composer = composer_json_in(arena, real_path);
    bool has_own = path_is_file(own);
    if (!has_own && !composer) return NULL;
    Settings *settings = arena_new(arena, Settings);
    Str baseline = path_join(arena, real_path, STR(BASELINE_FILE));
    *settings = (Settings){
        .root = str_copy(arena, real_path), .is_project = true, .has_qmark_json = has_own, .baseline = baseline};
    relate(arena, around, settings);
    bool inherits = settings->outer && !has_own;
    if (inherits) inherit_all(settings);
    if (settings->outer && has_own) inherit_language(arena, settings);

    SettingsError *errors = arena_new_array(arena, SettingsError, 2);
    if (has_own && !qmark_json_read(arena, own, settings, &errors[0])) settings->fault = &errors[0];
    if (!composer_json_read(arena, composer, settings, &errors[1]) && !settings->fault) settings->fault = &errors[1];
    if (inherits) settle_membership(settings, baseline);
    settle_target(settings);
    settings_take_flags(settings, around);
    return settings;
}

// Those of the nearest folder that has any, or else `none`.
static const Settings *in_force(Arena *arena, Map *cache, Str real_path)
{
    static const Settings none;
    const Settings *settings = map_get(cache, real_path);
    if (settings) return settings;
    Str parent = path_parent(arena, real_path);
    const Settings *around = str_equal(parent, real_path) ? &none : in_force(arena, cache, parent);
    settings = settings_of_folder(arena, around, real_path);
    if (!settings) settings = around;
    map_put(arena, cache, real_path, (void *)settings);
    return settings;
}

const Settings *settings_near(Arena *arena, Map *cache, const char *near)
{
    Str folder = path_real_or_planned(arena, near);
    if (!path_is_folder(folder.bytes)) folder = path_parent(arena, folder);
    const Settings *found = in_force(arena, cache, folder);
    if (found->is_project) return found;
    Settings *loose = arena_new(arena, Settings);
    *loose = (Settings){
        .root = folder, .dialect.target = PHP_NEWEST, .baseline = path_join(arena, folder, STR(BASELINE_FILE))};
    composer_json_read(arena, NULL, loose, NULL);
    return loose;
}

bool settings_load(Arena *arena, const char *near, Settings *settings, SettingsError *error)
{
    *settings = *settings_near(arena, &(Map){0}, near);
    if (settings->fault) *error = *settings->fault;
    return !settings->fault;
}

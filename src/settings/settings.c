#include "settings/settings.h"

#include "check/check.h"
#include "fs/glob.h"
#include "fs/path.h"
#include "settings/composer_json.h"

RuleSet settings_rules(const Settings *settings)
{
    return (rules_on_by_default() | settings->rules_on) & ~settings->rules_off;
}

static bool has_extension(Str name, Str extension)
{
    return name.length >= extension.length &&
           str_equal_folded(str_slice(name, name.length - extension.length, name.length), extension);
}

bool settings_is_php(const Settings *settings, Str name)
{
    vec_each (extension, &settings->extensions) {
        if (has_extension(name, *extension)) return true;
    }
    return has_extension(name, STR(".php"));
}

bool settings_is_blade_template(Str name)
{
    return has_extension(name, STR(".blade.php"));
}

bool settings_is_settings_file(Str name)
{
    return str_is(name, SETTINGS_FILE) || str_is(name, COMPOSER_FILE) || str_equal(name, composer_json_other_name());
}

bool settings_skips_folder(Str name)
{
    return name.bytes[0] == '.' || str_is(name, "node_modules");
}

bool settings_is_installed_folder(Str real_path)
{
    Str name = path_name(real_path);
    return str_is(name, "node_modules") || (str_is(name, "vendor") && path_holds(real_path, "composer/installed.json"));
}

bool settings_excludes(const Settings *settings, Str real_path)
{
    for (; settings; settings = settings->outer) {
        if (!settings->excludes.count || !path_is_within(real_path, settings->root)) continue;
        Str inside = path_inside(settings->root, real_path);
        vec_each (pattern, &settings->excludes) {
            if (inside.length && glob_covers(*pattern, inside)) return true;
        }
    }
    return false;
}

// The folder may hold the project itself, as an application holds its plugin.
static bool is_in_foreign_folder(const Settings *settings, Str real_path, Str folder)
{
    return path_is_within(real_path, folder) &&
           !(path_is_within(real_path, settings->root) && path_is_within(settings->root, folder));
}

bool settings_is_foreign(const Settings *settings, Str real_path)
{
    for (; settings; settings = settings->outer) {
        if (is_in_foreign_folder(settings, real_path, settings->vendor)) return true;
        vec_each (folder, &settings->signatures) {
            if (is_in_foreign_folder(settings, real_path, *folder)) return true;
        }
    }
    return false;
}

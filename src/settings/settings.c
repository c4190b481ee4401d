#include "settings/settings.h"

#include "base/buffer.h"
#include "base/spelling.h"
#include "check/check.h"
#include "fs/glob.h"
#include "fs/path.h"
#include "settings/composer_constraint.h"

#include <sys/stat.h>

static const char *describe(const Field *field)
{
    return field->key ? field->key : field->parent->key;
}

// qmark.json

static bool read_choice(JsonFile *json, const Field *field, const Choice *choices, int *value)
{
    Arena *arena = json->arena;
    if (!json_is_string(field->value)) {
        return json_file_refuse(json, field, "`%s` must be a string in quotes: %s", field->key,
                                choice_list(arena, choices));
    }
    if (choice_from_name(choices, field_text(field), value)) return true;
    return json_file_refuse(json, field, "%s", settings_bad_choice(arena, field->key, choices, field_text(field)));
}

static bool read_path(JsonFile *json, const Field *field, Str *path)
{
    *path = field_text(field);
    return path->length || json_file_refuse(json, field, "`%s` takes a string that is not empty", describe(field));
}

static Str resolve(JsonFile *json, const Settings *settings, Str path)
{
    return path_real_or_planned(json->arena, path_join(json->arena, settings->root, path).bytes);
}

typedef bool (*SettingReader)(JsonFile *json, const Field *field, Settings *settings);

static bool read_list(JsonFile *json, const Field *field, Settings *settings, SettingReader read_item)
{
    if (!json_is_array(field->value)) {
        return json_file_refuse(json, field, "`%s` must be a list of strings, `[\"...\"]`", field->key);
    }
    for (size_t i = 0; i < json_array_size(field->value); i++) {
        Field item = field_item(field, i);
        if (!read_item(json, &item, settings)) return false;
    }
    return true;
}

static bool read_target(JsonFile *json, const Field *field, Settings *settings)
{
    int value = 0;
    settings->sets_target = read_choice(json, field, php_version_choices, &value);
    settings->dialect.target = (PhpVersion)value;
    return settings->sets_target;
}

static bool read_ternary(JsonFile *json, const Field *field, Settings *settings)
{
    int value = 0;
    if (!read_choice(json, field, ternary_choices, &value)) return false;
    settings->dialect.ternary = (TernaryMode)value;
    return true;
}

static bool read_settype_null(JsonFile *json, const Field *field, Settings *settings)
{
    int value = 0;
    settings->sets_settype_null = read_choice(json, field, settype_null_choices, &value);
    settings->dialect.settype_null = (SettypeNull)value;
    return settings->sets_settype_null;
}

const Choice confidence_choices[] = {{"likely", CONFIDENCE_LIKELY}, {"possible", CONFIDENCE_POSSIBLE}, {0}};

static bool read_confidence(JsonFile *json, const Field *field, Settings *settings)
{
    int value = 0;
    if (!read_choice(json, field, confidence_choices, &value)) return false;
    settings->only_likely = value == CONFIDENCE_LIKELY;
    return true;
}

static bool read_short_open_tag(JsonFile *json, const Field *field, Settings *settings)
{
    settings->dialect.short_open_tag = json_is_true(field->value);
    return json_is_boolean(field->value) || json_file_refuse(json, field, "`%s` must be true or false", field->key);
}

static bool read_rule(JsonFile *json, const Field *field, Settings *settings)
{
    enum { AS_ERROR, AS_WARNING, ON, OFF };
    static const Choice levels[] = {{"error", AS_ERROR}, {"warning", AS_WARNING}, {"on", ON}, {"off", OFF}, {0}};
    RuleId rule;
    int level = ON;
    if (!rule_from_name(str_of(field->key), &rule)) {
        return json_file_refuse_key(json, field, settings_bad_rule(json->arena, str_of(field->key)));
    }
    if (!read_choice(json, field, levels, &level)) return false;
    *(level == OFF ? &settings->rules_off : &settings->rules_on) |= rule_bit(rule);
    if (level == AS_ERROR) settings->errors |= rule_bit(rule);
    if (level == AS_WARNING) settings->warnings |= rule_bit(rule);
    return true;
}

static bool read_rules(JsonFile *json, const Field *field, Settings *settings)
{
    if (!json_is_object(field->value)) {
        return json_file_refuse(json, field, "`rules` must be an object, such as `{\"null-return\": \"warning\"}`");
    }
    for (void *member = json_object_iter(field->value); member; member = json_object_iter_next(field->value, member)) {
        Field rule = field_member(field, json_object_iter_key(member));
        if (!read_rule(json, &rule, settings)) return false;
    }
    return true;
}

static bool read_exclude(JsonFile *json, const Field *field, Settings *settings)
{
    Str pattern;
    if (!read_path(json, field, &pattern)) return false;
    // Like a line of .gitignore, a pattern may start with a slash to say that it starts at the project's folder.
    while (str_starts_with(pattern, STR("/")) || str_starts_with(pattern, STR("./"))) {
        pattern = str_slice(pattern, 1, pattern.length);
    }
    if (!pattern.length || str_is(pattern, ".") || str_starts_with(pattern, STR("../"))) {
        return json_file_refuse(json, field, "`exclude` takes paths inside the project's folder");
    }
    vec_push(json->arena, &settings->excludes, str_copy(json->arena, pattern));
    return true;
}

static bool read_signature(JsonFile *json, const Field *field, Settings *settings)
{
    Str path;
    if (!read_path(json, field, &path)) return false;
    vec_push(json->arena, &settings->signatures, resolve(json, settings, path));
    return true;
}

static bool read_extension(JsonFile *json, const Field *field, Settings *settings)
{
    Str extension;
    if (!read_path(json, field, &extension)) return false;
    if (extension.bytes[0] == '.') extension = str_slice(extension, 1, extension.length);
    if (!extension.length || strpbrk(extension.bytes, "*/, ")) {
        return json_file_refuse(json, field, "`extensions` takes endings such as \"php\" and \"phtml\", one each");
    }
    vec_push(json->arena, &settings->extensions, str_format(json->arena, ".%s", extension.bytes));
    return true;
}

static bool read_baseline(JsonFile *json, const Field *field, Settings *settings)
{
    Str path;
    if (!read_path(json, field, &path)) return false;
    settings->baseline = path_join(json->arena, settings->root, path);
    return true;
}

static const struct {
    const char *key;
    SettingReader read;
    bool is_list;
} readers[] = {
    {"target", read_target, false},
    {"ternary", read_ternary, false},
    {"settype_null", read_settype_null, false},
    {"short_open_tag", read_short_open_tag, false},
    {"confidence", read_confidence, false},
    {"rules", read_rules, false},
    {"exclude", read_exclude, true},
    {"signatures", read_signature, true},
    {"extensions", read_extension, true},
    {"baseline", read_baseline, false},
};

static bool read_setting(JsonFile *json, const Field *field, Settings *settings)
{
    if (strcmp(field->key, "$schema") == 0) return true;
    Speller speller = {.typed = str_of(field->key)};
    for (size_t i = 0; i < COUNT_OF(readers); i++) {
        if (strcmp(readers[i].key, field->key) == 0) {
            return readers[i].is_list ? read_list(json, field, settings, readers[i].read)
                                      : readers[i].read(json, field, settings);
        }
        speller_offer(&speller, readers[i].key);
    }
    Buffer message = {.arena = json->arena};
    buffer_format(&message, "unknown setting `%s`%s", field->key, speller_hint(json->arena, &speller, ""));
    for (size_t i = 0; !speller.nearest && i < COUNT_OF(readers); i++) {
        buffer_format(&message, "%s%s", i ? ", " : "; the settings are ", readers[i].key);
    }
    return json_file_refuse_key(json, field, buffer_text(&message).bytes);
}

static bool read_qmark_json(JsonFile *json, const Field *top, void *settings)
{
    for (void *member = json_object_iter(top->value); member; member = json_object_iter_next(top->value, member)) {
        Field field = field_member(top, json_object_iter_key(member));
        if (!read_setting(json, &field, settings)) return false;
    }
    return true;
}

// composer.json

static bool read_php_constraint(JsonFile *json, const Field *field, Settings *settings)
{
    // Composer takes `false` for a platform package that is to count as absent.
    if (settings->sets_target || !field->value || json_is_false(field->value)) return true;
    if (!json_is_string(field->value)) return json_file_refuse(json, field, "`php` must be a string in quotes");
    if (!constraint_lowest_php(field_text(field), &settings->dialect.target)) {
        return json_file_refuse(json, field, "`%s` is not a version constraint, such as `^8.1` or `>=7.4`",
                                field_text(field).bytes);
    }
    settings->sets_target = settings->dialect.target != 0;
    return true;
}

static bool read_composer_json(JsonFile *json, const Field *top, void *context)
{
    Settings *settings = context;
    Field config = field_member(top, "config"), require = field_member(top, "require");
    Field platform = field_member(&config, "platform"), vendor = field_member(&config, "vendor-dir");
    Field pinned = field_member(&platform, "php"), required = field_member(&require, "php");
    if (vendor.value && !read_path(json, &vendor, &settings->vendor)) return false;
    settings->vendor = str_copy(json->arena, settings->vendor);
    return read_php_constraint(json, &pinned, settings) && read_php_constraint(json, &required, settings);
}

// Finding the project

static const char *file_in(Arena *arena, Str folder, const char *name)
{
    struct stat status;
    const char *path = path_join(arena, folder, str_of(name)).bytes;
    return stat(path, &status) == 0 && S_ISREG(status.st_mode) ? path : NULL;
}

static Str folder_of(Arena *arena, const char *near)
{
    struct stat status;
    Str real = path_real_or_planned(arena, near);
    return stat(real.bytes, &status) == 0 && S_ISDIR(status.st_mode) ? real : path_parent(arena, real);
}

bool settings_load(Arena *arena, const char *near, Settings *settings, SettingsError *error)
{
    *settings = (Settings){.root = folder_of(arena, near), .vendor = STR("vendor")};
    const char *own = NULL, *composer = NULL;
    for (Str folder = settings->root, below = {0}; !str_equal(folder, below) && !settings->is_project;) {
        own = file_in(arena, folder, SETTINGS_FILE);
        composer = file_in(arena, folder, COMPOSER_FILE);
        settings->is_project = own || composer;
        if (settings->is_project) settings->root = folder;
        below = folder;
        folder = path_parent(arena, folder);
    }
    settings->baseline = path_join(arena, settings->root, STR(BASELINE_FILE));
    if (own && !json_file_read(arena, own, JSON_REJECT_DUPLICATES, read_qmark_json, settings, error)) return false;
    if (composer && !json_file_read(arena, composer, JSON_ALLOW_NUL, read_composer_json, settings, error)) return false;
    if (!settings->sets_target) settings->dialect.target = PHP_NEWEST;
    settings->vendor = path_real_or_planned(arena, path_join(arena, settings->root, settings->vendor).bytes);
    return true;
}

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

bool settings_skips_folder(Str name)
{
    return name.bytes[0] == '.' || str_is(name, "node_modules");
}

bool settings_excludes(const Settings *settings, Str real_path)
{
    if (!settings->excludes.count || !path_is_within(real_path, settings->root)) return false;
    Str inside = path_inside(settings->root, real_path);
    vec_each (pattern, &settings->excludes) {
        if (inside.length && glob_covers(*pattern, inside)) return true;
    }
    return false;
}

bool settings_is_foreign(const Settings *settings, Str real_path)
{
    // One of these may hold the project itself, as an application holds its plugin.
    bool is_own = path_is_within(real_path, settings->root);
    for (uint32_t i = 0; i <= settings->signatures.count; i++) {
        Str folder = i ? settings->signatures.items[i - 1] : settings->vendor;
        if (path_is_within(real_path, folder) && !(is_own && path_is_within(settings->root, folder))) return true;
    }
    return false;
}

const char *settings_bad_choice(Arena *arena, const char *name, const Choice *choices, Str typed)
{
    Speller speller = {.typed = typed};
    for (const Choice *choice = choices; choice->name; choice++) {
        // One digit off is no slip of the finger, but 7.4.3 and php7.4 do mean 7.4.
        if (choices != php_version_choices)
            speller_offer(&speller, choice->name);
        else if (str_find(typed, str_of(choice->name)))
            speller.nearest = choice->name;
    }
    return str_format(arena, "`%s` must be %s, not `%.*s`%s", name, choice_list(arena, choices), STR_ARG(typed),
                      speller_hint(arena, &speller, ""))
        .bytes;
}

const char *settings_bad_rule(Arena *arena, Str typed)
{
    Speller speller = {.typed = typed};
    for (RuleId rule = 0; rule < RULE_COUNT; rule++) speller_offer(&speller, rule_names[rule]);
    const char *hint = speller.nearest ? speller_hint(arena, &speller, "") : "; `qmark explain` lists the rules";
    return str_format(arena, "unknown rule `%.*s`%s", STR_ARG(typed), hint).bytes;
}

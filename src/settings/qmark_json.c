#include "settings/qmark_json.h"

#include "base/buffer.h"
#include "base/spelling.h"
#include "fs/path.h"

static const char *describe(const Field *field)
{
    return field->key ? field->key : field->parent->key;
}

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
    settings->sets_short_open_tag = true;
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

bool qmark_json_read(Arena *arena, const char *path, Settings *settings, SettingsError *error)
{
    return json_file_read(arena, path, JSON_REJECT_DUPLICATES, read_qmark_json, settings, error);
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

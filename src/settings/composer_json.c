#include "settings/composer_json.h"

#include "base/scan.h"
#include "fs/path.h"
#include "settings/composer_constraint.h"

// Each of these platform packages has PHP's own version, so a constraint on any of them holds for PHP.
static const char *const php_packages[] = {"php", "php-64bit", "php-ipv6", "php-zts", "php-debug"};

static Str variable(const char *name)
{
    const char *value = getenv(name);
    return str_of(value ? value : "");
}

static Str named_file(void)
{
    Str name = variable("COMPOSER");
    while (name.length && is_space(name.bytes[0])) name = str_slice(name, 1, name.length);
    while (name.length && is_space(name.bytes[name.length - 1])) name.length--;
    return name;
}

Str composer_json_other_name(void)
{
    return path_name(named_file());
}

const char *composer_json_in(Arena *arena, Str folder)
{
    Str named = named_file();
    if (named.length) {
        Str path = path_join(arena, folder, named);
        bool is_for_here = named.bytes[0] != '/' || str_equal(path_real(arena, path_parent(arena, path).bytes), folder);
        if (is_for_here && path_is_file(path.bytes)) return path.bytes;
    }
    const char *path = path_join(arena, folder, STR(COMPOSER_FILE)).bytes;
    return path_is_file(path) ? path : NULL;
}

// Composer expands `~/`, `$NAME` and `%NAME%` at the start of a path.
static Str expand(Arena *arena, Str path)
{
    Str name = STR("HOME");
    size_t end = 1;
    if (path.bytes[0] == '$' || path.bytes[0] == '%') {
        while (end < path.length && is_word_byte(path.bytes[end])) end++;
        name = str_copy(arena, str_slice(path, 1, end));
        if (!name.length || (path.bytes[0] == '%' && path.bytes[end++] != '%')) return path;
    } else if (!str_starts_with(path, STR("~/"))) {
        return path;
    }
    return str_format(arena, "%s%s", variable(name.bytes).bytes, path.bytes + end);
}

// Raises `target` to the lowest PHP that the constraints in `section` allow.
static bool read_php_constraints(JsonFile *json, const Field *section, PhpVersion *target)
{
    for (size_t i = 0; i < COUNT_OF(php_packages); i++) {
        Field field = field_member(section, php_packages[i]);
        PhpRange range;
        // Composer takes `false` for a platform package that is to count as absent.
        if (!field.value || json_is_false(field.value)) continue;
        if (!json_is_string(field.value))
            return json_file_refuse(json, &field, "`%s` must be a string in quotes", field.key);
        if (!constraint_php_range(field_text(&field), &range)) {
            return json_file_refuse(json, &field, "`%s` is not a version constraint, such as `^8.1` or `>=7.4`",
                                    field_text(&field).bytes);
        }
        if (range.lowest > *target) *target = range.lowest;
    }
    return true;
}

// The highest PHP that the constraints in `require` allow, or 0. It counts whatever has set the target.
static PhpVersion highest_php(const Field *require)
{
    PhpVersion highest = 0;
    for (size_t i = 0; i < COUNT_OF(php_packages); i++) {
        Field field = field_member(require, php_packages[i]);
        PhpRange range;
        if (!json_is_string(field.value) || !constraint_php_range(field_text(&field), &range)) continue;
        if (!highest || range.highest < highest) highest = range.highest;
    }
    return highest;
}

static bool read_target(JsonFile *json, const Field *platform, const Field *require, Settings *settings)
{
    PhpVersion target = 0;
    settings->dialect.newest = highest_php(require);
    if (settings->sets_target) return true;
    if (!read_php_constraints(json, platform, &target)) return false;
    if (!target && !read_php_constraints(json, require, &target)) return false;
    settings->dialect.target = target;
    settings->sets_target = target != 0;
    return true;
}

// The platform's packages, such as `ext-json`, have no slash in their names.
static void read_required(Arena *arena, const Field *top, const char *key, StrList *names)
{
    json_t *section = field_member(top, key).value;
    for (void *member = json_object_iter(section); member; member = json_object_iter_next(section, member)) {
        const char *name = json_object_iter_key(member);
        if (strchr(name, '/')) vec_push(arena, names, str_fold(arena, str_of(name)));
    }
}

static Str read_text(Arena *arena, const Field *top, const char *key)
{
    Field field = field_member(top, key);
    return json_is_string(field.value) ? str_fold(arena, field_text(&field)) : STR("");
}

static bool read_composer_json(JsonFile *json, const Field *top, void *context)
{
    Settings *settings = context;
    settings->package.name = read_text(json->arena, top, "name");
    settings->package.type = read_text(json->arena, top, "type");
    read_required(json->arena, top, "require", &settings->package.required);
    read_required(json->arena, top, "require-dev", &settings->package.required);
    Field config = field_member(top, "config"), require = field_member(top, "require");
    Field platform = field_member(&config, "platform"), vendor = field_member(&config, "vendor-dir");
    if (vendor.value && !field_text(&vendor).length)
        return json_file_refuse(json, &vendor, "`vendor-dir` takes a string that is not empty");
    if (vendor.value) settings->vendor = str_copy(json->arena, field_text(&vendor));
    return read_target(json, &platform, &require, settings);
}

bool composer_json_read(Arena *arena, const char *path, Settings *settings, SettingsError *error)
{
    settings->vendor = STR("vendor");
    settings->package = (ComposerPackage){.path = path, .name = STR(""), .type = STR("")};
    bool is_good = !path || json_file_read(arena, path, JSON_ALLOW_NUL, read_composer_json, settings, error);
    Str vendor = variable("COMPOSER_VENDOR_DIR");
    vendor = expand(arena, vendor.length ? vendor : settings->vendor);
    settings->vendor = path_real_or_planned(arena, path_join(arena, settings->root, vendor).bytes);
    return is_good;
}

// Says when classes that the code uses are unknown for a reason that the user can mend. A call into an unknown class is
// never reported, so the run would otherwise look cleaner than it is.
#include "project/internal.h"

#include "fs/path.h"

#include <errno.h>

// WordPress looks for a header in this much of a file.
enum { HEADER_BYTES = 8192 };

// An application whose plugins are developed apart from it.
typedef struct {
    const char *name;
    const char *type_prefix; // of the plugin's `type` in composer.json
    const char *class_name;  // that it has declared in every version
    const char *remedy;
} Host;

enum { WORDPRESS, DRUPAL };

static const Host hosts[] = {
    [WORDPRESS] = {"WordPress", "wordpress-", "WP_Query",
                   "run `composer require --dev php-stubs/wordpress-stubs`, or "},
    [DRUPAL] = {"Drupal", "drupal-", "Drupal", "run `composer require --dev drupal/core`, or "},
    {"MediaWiki", "mediawiki-", "MediaWiki\\MediaWikiServices", ""},
    {"Moodle", "moodle-", "moodle_exception", ""},
    {"Roundcube", "roundcube-", "rcube_plugin", ""},
};

static const char *show(const Project *project, Arena *arena, Str real_path)
{
    const Roots *roots = &project->roots;
    return roots->shows_absolute ? real_path.bytes : path_relative(arena, roots->current_folder, real_path).bytes;
}

// Empty if it cannot be read.
static Str text_of(Arena *arena, Str folder, const char *name)
{
    Source source = {.text = STR("")};
    if (file_read(arena, AT_FDCWD, path_join(arena, folder, str_of(name)).bytes, &source) == ENOMEM) arena_fail(arena);
    return source.text;
}

static bool has_header(Str text, Str field)
{
    return str_find(str_slice(text, 0, text.length < HEADER_BYTES ? text.length : HEADER_BYTES), field) != NULL;
}

void note_plugin_header(Worker *worker, const Project *project, const Entry *entry, const Source *source)
{
    Str root = project->options.settings->root, path = entry->file.real_path;
    if (entry->file.role == FILE_SIGNATURES || !path_is_within(path, root)) return;
    if (path_inside(root, path).length == path_name(path).length && has_header(source->text, STR("Plugin Name:")))
        project->gathered[worker->number].has_wordpress_header = true;
}

static bool is_drupal_extension(Arena *arena, const Project *project)
{
    Str root = project->options.settings->root;
    if (path_holds(root, str_format(arena, "%s.info.yml", path_name(root).bytes).bytes)) return true;
    for (unsigned i = 0; i < pool_size(project->pool); i++) {
        vec_each (path, &project->gathered[i].unread) {
            if (!str_ends_with(*path, STR(".module"))) continue;
            Str info = str_format(arena, "%.*s.info.yml", (int)(path->length - strlen(".module")), path->bytes);
            if (path_is_file(info.bytes)) return true;
        }
    }
    return false;
}

static const Host *host_of(const Project *project, Arena *arena)
{
    const Settings *settings = project->options.settings;
    for (size_t i = 0; i < COUNT_OF(hosts); i++) {
        if (str_starts_with(settings->package.type, str_of(hosts[i].type_prefix))) return &hosts[i];
    }
    for (unsigned i = 0; i < pool_size(project->pool); i++) {
        if (project->gathered[i].has_wordpress_header) return &hosts[WORDPRESS];
    }
    if (has_header(text_of(arena, settings->root, "style.css"), STR("Theme Name:"))) return &hosts[WORDPRESS];
    return is_drupal_extension(arena, project) ? &hosts[DRUPAL] : NULL;
}

static void add_missing_host(const Project *project, Arena *arena, Notices *notices)
{
    const Host *host = host_of(project, arena);
    if (!host || index_has_class(project->index, arena, str_of(host->class_name))) return;
    notices_add(arena, notices, "missing-host", NULL, 0,
                "this code runs inside %s, which was not found, so calls into it were not checked; %sadd its folder "
                "to `signatures` in " SETTINGS_FILE,
                host->name, host->remedy);
}

static bool is_own_package(const InnerFolders *inner_folders, Str name)
{
    vec_each (inner, inner_folders) {
        if (str_equal(inner->settings->package.name, name)) return true;
    }
    return false;
}

// Composer's list also has the packages that are installed elsewhere, have no files, or are replaced by others.
static bool is_installed(Arena *arena, const Settings *settings, Str name, Str *list)
{
    if (path_holds(settings->vendor, name.bytes)) return true;
    if (!list->bytes) *list = text_of(arena, settings->vendor, "composer/installed.php");
    if (list->length) return str_find(*list, str_format(arena, "'%s'", name.bytes)) != NULL;
    // Composer 1 wrote no such list.
    return path_holds(settings->vendor, "composer/installed.json");
}

static void add_missing_packages(const Project *project, Arena *arena, const Settings *settings,
                                 const InnerFolders *inner_folders, Notices *notices)
{
    Str list = {0}, first = {0};
    unsigned missing = 0;
    vec_each (name, &settings->package.required) {
        if (is_own_package(inner_folders, *name) || is_installed(arena, settings, *name, &list)) continue;
        if (!missing++) first = *name;
    }
    if (!missing) return;
    Str others = missing > 1 ? str_format(arena, " and %u more are", missing - 1) : STR(" is");
    notices_add(arena, notices, "missing-vendor", show(project, arena, str_of(settings->package.path)), 0,
                "%s%s not installed, so calls into %s were not checked; run `composer install`", first.bytes,
                others.bytes, missing > 1 ? "them" : "it");
}

// A module's packages are the project's business, unless that has no composer.json.
static void add_missing_vendor(const Project *project, Arena *arena, Notices *notices)
{
    const Settings *settings = project->options.settings;
    InnerFolders inner_folders = project_inner_folders(project, arena);
    add_missing_packages(project, arena, settings, &inner_folders, notices);
    vec_each (inner, &inner_folders) {
        if (!settings->package.path && inner->settings->is_module)
            add_missing_packages(project, arena, inner->settings, &inner_folders, notices);
    }
}

typedef struct {
    const Entry *first, *second; // in the order of their paths, with the project's own files first
    Str name;
} Copies;

static bool comes_before(const Entry *a, const Entry *b)
{
    bool is_foreign = a->file.role == FILE_SIGNATURES;
    if (!b || is_foreign != (b->file.role == FILE_SIGNATURES)) return !b || !is_foreign;
    return strcmp(a->file.path, b->file.path) < 0;
}

static void add_copy(Arena *arena, Map *by_name, const Entry *entry, Str name)
{
    Copies **slot = (Copies **)map_slot(arena, by_name, name);
    if (!*slot) *slot = arena_new(arena, Copies);
    Copies *copies = *slot;
    if (comes_before(entry, copies->first)) {
        *copies = (Copies){entry, copies->first, name};
    } else if (comes_before(entry, copies->second)) {
        copies->second = entry;
    }
}

// Packages that declare a class once for each version of PHP are not the user's to mend, and neither is one file.
static void add_repeated_classes(const Project *project, Arena *arena, Notices *notices)
{
    Map ambiguous = index_ambiguous_classes(project->index, arena), by_name = {.folded = true};
    if (!ambiguous.count) return;
    vec_each (entry, &project->entries) {
        const IndexedFile *file = (*entry)->indexed;
        for (uint32_t i = 0; file && !file->yields && file->stub_source == STUB_NONE && i < file->class_count; i++) {
            Str name = file->classes[i]->name;
            if (map_get(&ambiguous, name)) add_copy(arena, &by_name, *entry, name);
        }
    }
    map_each (item, &by_name) {
        const Copies *copies = item->value;
        const char *other = copies->second && copies->second != copies->first
                                ? copies->second->file.path
                                : vendors_declarer(&project->vendors, copies->name);
        if (copies->first->file.role == FILE_SIGNATURES || !other) continue;
        notices_add(arena, notices, "repeated-class", copies->first->file.path, 0,
                    "`%.*s` is also declared in %s, so its uses in other files were not checked; `exclude` one of them",
                    STR_ARG(copies->name), other);
    }
}

Notices project_partial_view(const Project *project, Arena *arena)
{
    Notices notices = {0};
    if (!project->index || (!project->total && !project_data_files(project) && !project->options.stays_open))
        return notices;
    add_missing_vendor(project, arena, &notices);
    add_missing_host(project, arena, &notices);
    add_repeated_classes(project, arena, &notices);
    return notices;
}

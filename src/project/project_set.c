#include "project/project_set.h"

struct ProjectSetMember {
    const Settings *settings;
    Vec(const char *) paths; // none for the whole project
    bool is_opened;
};

// The paths that belong to no project are checked together, as one.
static ProjectSetMember *member_for(ProjectSet *set, const Settings *settings)
{
    const Settings *top = settings;
    while (top->is_module) top = top->outer;
    void **slot = map_slot(set->arena, &set->by_root, top->is_project ? top->root : STR(""));
    if (*slot) return *slot;
    Settings *own = arena_new(set->arena, Settings);
    *own = *settings;
    settings_take_flags(own, set->options.settings);
    ProjectSetMember *member = *slot = arena_new(set->arena, ProjectSetMember);
    member->settings = own;
    vec_push(set->arena, &set->members, member);
    return member;
}

const SettingsError *project_set_plan(ProjectSet *set)
{
    const ProjectOptions *options = &set->options;
    Map cache = {0};
    if (!options->path_count) {
        const Settings *settings = settings_near(set->arena, &cache, ".");
        member_for(set, settings);
        return settings->fault;
    }
    // One who stands inside a package is working on it.
    bool withholds = options->force_exclude && !settings_near(set->arena, &cache, ".")->is_withheld;
    for (size_t i = 0; i < options->path_count; i++) {
        const char *path = options->paths[i], *near = strcmp(path, "-") == 0 ? options->stdin_path : path;
        const Settings *settings = settings_near(set->arena, &cache, near ? near : ".");
        if (withholds && settings->is_withheld) continue;
        if (settings->fault) return settings->fault;
        ProjectSetMember *member = member_for(set, settings);
        vec_push(set->arena, &member->paths, path);
    }
    return NULL;
}

static void add_nested_projects(ProjectSet *set, const Project *project)
{
    InnerFolders folders = project_inner_folders(project, set->arena);
    vec_each (folder, &folders) {
        if (!folder->path || folder->settings->is_module) continue;
        ProjectSetMember *member = member_for(set, folder->settings);
        vec_push(set->arena, &member->paths, folder->path);
    }
}

static size_t depth_of(const Settings *settings)
{
    while (settings->is_module) settings = settings->outer;
    return settings->is_project ? settings->root.length : 0;
}

// A project can only add paths to those inside it, so these come later.
static ProjectSetMember *outermost_unopened(const ProjectSet *set)
{
    ProjectSetMember *next = NULL;
    vec_each (member, &set->members) {
        if (!(*member)->is_opened && (!next || depth_of((*member)->settings) < depth_of(next->settings)))
            next = *member;
    }
    return next;
}

static void start_pool(ProjectSet *set)
{
    set->options.pool = pool_create(set->options.jobs);
    if (!set->options.pool) arena_fail(set->arena);
    set->options.files_in_hand = arena_new_array(set->arena, const char *, pool_size(set->options.pool));
}

Project *project_set_next(ProjectSet *set)
{
    if (set->opened.count) add_nested_projects(set, vec_last(&set->opened));
    ProjectSetMember *member = outermost_unopened(set);
    if (!member) return NULL;
    member->is_opened = true;
    if (!set->options.pool) start_pool(set);
    ProjectOptions options = set->options;
    options.settings = member->settings;
    options.paths = member->paths.items;
    options.path_count = member->paths.count;
    options.rules = (set->named_rules ? set->named_rules : settings_rules(member->settings)) | set->added_rules;
    if (set->narrow_rules) options.rules = set->narrow_rules(options.rules);
    // The place in the list is made first, so that the project is closed whatever happens.
    vec_push(set->arena, &set->opened, NULL);
    Project *project = vec_last(&set->opened) = project_open(&options);
    if (!project) arena_fail(set->arena);
    vec_each (path, &member->paths) {
        if (strcmp(*path, "-") == 0) set->with_stdin = project;
    }
    return project;
}

Project *project_set_reader(const ProjectSet *set)
{
    return set->with_stdin || !set->opened.count ? set->with_stdin : set->opened.items[0];
}

const char *project_set_file_in_hand(const ProjectSet *set)
{
    const char **files = set->options.files_in_hand;
    for (unsigned i = 0; files && i < pool_size(set->options.pool); i++) {
        if (files[i]) return files[i];
    }
    return NULL;
}

void project_set_close(ProjectSet *set)
{
    vec_each (project, &set->opened) project_close(*project);
    pool_destroy(set->options.pool);
}

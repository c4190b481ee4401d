// Gives each document its project, and keeps the projects in step with the buffers and the disk.
#include "lsp/state.h"

#include "fs/path.h"
#include "lsp/uri.h"

// Past this many changed files, as after a switch of branches, it is quicker to index them all in parallel.
enum { MOST_RELOADS = 64, FILE_WAS_CHANGED = 2 };

void sync_drop_workspace(Server *server, Workspace *workspace)
{
    for (OpenFile *document = server->documents; document; document = document->next) {
        if (document->workspace != workspace) continue;
        document->workspace = NULL;
        document->file = NULL;
        document->is_affected = true;
    }
    Workspace **link = &server->workspaces;
    while (*link != workspace) link = &(*link)->next;
    *link = workspace->next;
    workspace_free(workspace);
}

// The document that has a path open in a workspace; with no path, any of its documents.
static OpenFile *document_in(const Server *server, const Workspace *workspace, Str real_path)
{
    for (OpenFile *document = server->documents; document; document = document->next) {
        if (document->workspace == workspace && (!real_path.bytes || str_equal(document->real_path, real_path)))
            return document;
    }
    return NULL;
}

// A project outlasts its last document, since the next to be opened is likely to be in it too.
static void drop_unused_workspaces(Server *server)
{
    for (Workspace *workspace = server->workspaces, *next; workspace; workspace = next) {
        next = workspace->next;
        if (!document_in(server, workspace, (Str){0})) sync_drop_workspace(server, workspace);
    }
}

static Str open_folder_around(const Server *server, Str real_path)
{
    Str innermost = {0};
    vec_each (folder, &server->folders) {
        if (path_is_within(real_path, *folder) && folder->length > innermost.length) innermost = *folder;
    }
    return innermost;
}

// A package in a vendor folder or an excluded one has a composer.json of its own, but belongs to the project around it,
// unless the editor has opened the package itself.
static const Settings *owner_of(const Server *server, const Settings *settings, Str real_path)
{
    if (!settings->host) return settings;
    Str folder = open_folder_around(server, real_path);
    const Settings *top = settings;
    while (top->outer) top = top->outer;
    return folder.bytes && path_is_within(folder, top->root) ? settings : settings->host;
}

// Without a project, the editor's folder stands for one. Without that, the file's neighbours are not read: its folder
// may be a home folder.
static bool load_settings(Server *server, const OpenFile *document, Arena *arena, Workspace *into, SettingsError *error)
{
    Str path = document->real_path;
    const char *near = path.bytes ? path.bytes : server->folders.count ? server->folders.items[0].bytes : ".";
    const Settings *settings = settings_near(arena, &(Map){0}, near);
    if (path.bytes) settings = owner_of(server, settings, path);
    if (settings->fault) {
        *error = *settings->fault;
        return false;
    }
    into->settings = path.bytes ? *settings_of_project(arena, settings) : *settings;
    if (!path.bytes) {
        into->settings.is_project = into->settings.is_module = false;
        into->settings.outer = NULL;
    }
    Str folder = path.bytes && !into->settings.is_project ? open_folder_around(server, path) : (Str){0};
    into->is_loose = !into->settings.is_project && !folder.bytes;
    return !folder.bytes || settings_load(arena, folder.bytes, &into->settings, error);
}

static Workspace *workspace_at(const Server *server, Str root)
{
    Workspace *workspace = server->workspaces;
    while (workspace && (workspace->is_loose || !workspace->project || !str_equal(workspace->settings.root, root)))
        workspace = workspace->next;
    return workspace;
}

// NULL for a `text` goes back to the file on disk.
static const ProjectFile *put_text(Server *server, Workspace *workspace, Str path, const Str *text)
{
    Project *project = workspace->project;
    workspace->has_stale_tallies |= !text || !project_has_text(project, path, *text);
    const ProjectFile *file = text ? project_replace(project, path, *text) : NULL;
    if (text ? !file : !project_reload(project, path)) arena_fail(&server->scratch);
    return file;
}

// A package that is linked into a vendor folder is part of two projects, so its buffer counts in both. With no `text`,
// they go back to the file on disk.
static void share_with_other_projects(Server *server, const OpenFile *document, const Str *text)
{
    Str path = document->real_path;
    for (Workspace *other = server->workspaces; other && path.bytes; other = other->next) {
        if (other == document->workspace || !other->project || !project_file(other->project, path)) continue;
        put_text(server, other, path, text);
    }
}

// The new workspace joins the list at once, so that it is freed whatever happens.
static Workspace *find_workspace(Server *server, OpenFile *document)
{
    Workspace *workspace = calloc(1, sizeof *workspace);
    if (!workspace) arena_fail(&server->scratch);
    *workspace =
        (Workspace){.next = server->workspaces, .arena.guardian = &server->scratch, .jobs = server->options.jobs};
    server->workspaces = workspace;
    SettingsError error;
    bool is_loaded = load_settings(server, document, &workspace->arena, workspace, &error);
    publish_settings_error(server, document, is_loaded ? NULL : &error);
    Workspace *known = is_loaded && !workspace->is_loose ? workspace_at(server, workspace->settings.root) : NULL;
    if (!is_loaded || known) {
        sync_drop_workspace(server, workspace);
        return known;
    }
    document->workspace = workspace;
    if (!workspace->is_loose) drop_unused_workspaces(server);
    if (server->options.adjust) server->options.adjust(server->options.context, &workspace->settings);
    workspace_start(workspace, &server->scratch);
    for (OpenFile *other = server->documents; other; other = other->next) {
        if (other->file && other->real_path.bytes && project_file(workspace->project, other->real_path))
            share_with_other_projects(server, other, &other->source.text);
    }
    return workspace;
}

static void index_document(Server *server, OpenFile *document)
{
    Str path = document->workspace->is_loose ? STR(STDIN_PATH) : document->real_path;
    document->file = put_text(server, document->workspace, path, &document->source.text);
    kept_check_forget(&document->check);
    document->source.path = document->file->path;
    share_with_other_projects(server, document, &document->source.text);
}

// All of the buffers go in before any is checked, or one would be checked against what is on disk of another.
bool sync_document(Server *server, OpenFile *document)
{
    for (OpenFile *each = server->documents; each; each = each->next) {
        if (!each->workspace && (each->is_edited || each->is_affected)) each->workspace = find_workspace(server, each);
        if (each->workspace && !each->file) index_document(server, each);
    }
    return document->file && document->file->role != FILE_SIGNATURES;
}

void sync_release(Server *server, OpenFile *document)
{
    Workspace *workspace = document->workspace;
    if (!workspace) return;
    if (workspace->is_loose) {
        sync_drop_workspace(server, workspace);
        return;
    }
    share_with_other_projects(server, document, NULL);
    document->workspace = NULL;
    // The file may be open under a second name.
    OpenFile *twin = document_in(server, workspace, document->real_path);
    if (twin) {
        twin->file = NULL;
        twin->is_affected = true;
    } else {
        put_text(server, workspace, document->real_path, NULL);
    }
}

static void sync_workspace(Server *server, Workspace *workspace)
{
    StrList changed = workspace_look_at_disk(workspace, &server->scratch);
    bool starts_anew = changed.count > MOST_RELOADS;
    vec_each (path, &changed) starts_anew |= is_settings_file(*path) || project_must_reopen(workspace->project, *path);
    if (starts_anew) {
        sync_drop_workspace(server, workspace);
        return;
    }
    vec_each (path, &changed) {
        if (!document_in(server, workspace, *path)) put_text(server, workspace, *path, NULL);
    }
    ranking_refresh(workspace);
}

void sync_with_disk(Server *server)
{
    server->wants_disk_look = false;
    for (Workspace *workspace = server->workspaces, *next; workspace; workspace = next) {
        next = workspace->next;
        sync_workspace(server, workspace);
    }
    // Their settings may have been mended.
    for (OpenFile *document = server->documents; document; document = document->next)
        document->is_affected |= !document->workspace;
}

// A log that grows is no reason to look. What appears or goes may be a folder.
static bool may_matter(Server *server, const json_t *event)
{
    Str path = uri_to_path(&server->scratch, message_string(event, "uri"));
    if (!path.bytes) return false;
    bool matters = json_integer_value(message_get(event, "type")) != FILE_WAS_CHANGED || is_settings_file(path);
    for (const Workspace *workspace = server->workspaces; workspace; workspace = workspace->next)
        matters |= settings_is_php(&workspace->settings, path_name(path));
    return matters;
}

void notice_watched_files(Server *server, const json_t *parameters)
{
    const json_t *events = message_get(parameters, "changes");
    for (size_t i = 0; i < json_array_size(events) && !server->wants_disk_look; i++)
        server->wants_disk_look = may_matter(server, json_array_get(events, i));
}

// qmark's settings are in files, so this is only a hint that they have changed.
void notice_configuration(Server *server, const json_t *parameters)
{
    (void)parameters;
    server->wants_disk_look = true;
}

// The start and the end of a session, and the folders that it is about.
#include "lsp/state.h"

#include "fs/path.h"
#include "lsp/uri.h"

static Str folder_at(Server *server, Str uri)
{
    Str path = uri_to_path(&server->scratch, uri);
    return path.bytes ? path_real_or_planned(&server->scratch, path.bytes) : path;
}

static void add_folder(Server *server, Str uri)
{
    Str folder = folder_at(server, uri);
    if (folder.bytes) vec_push(&server->lasting, &server->folders, str_copy(&server->lasting, folder));
}

static void add_folders(Server *server, const json_t *folders)
{
    for (size_t i = 0; i < json_array_size(folders); i++)
        add_folder(server, message_string(json_array_get(folders, i), "uri"));
}

static void remove_folder(Server *server, Str uri)
{
    Str folder = folder_at(server, uri);
    StrList *folders = &server->folders;
    for (uint32_t i = folders->count; i--;) {
        if (str_equal(folders->items[i], folder)) folders->items[i] = folders->items[--folders->count];
    }
}

// The client lists the formats that it can show, the one that it prefers first.
static bool prefers_markdown(const json_t *formats)
{
    for (size_t i = 0; i < json_array_size(formats); i++) {
        const char *format = json_string_value(json_array_get(formats, i));
        if (format && strcmp(format, "markdown") == 0) return true;
        if (format && strcmp(format, "plaintext") == 0) return false;
    }
    return false;
}

static void read_capabilities(Server *server, const json_t *capabilities)
{
    const json_t *workspace = message_get(capabilities, "workspace");
    server->client_watches = json_is_true(message_get(workspace, "didChangeWatchedFiles.dynamicRegistration"));
    server->client_takes_versioned_edits = json_is_true(message_get(workspace, "workspaceEdit.documentChanges"));
    server->client_takes_markdown = prefers_markdown(message_get(capabilities, "textDocument.hover.contentFormat"));
    if (json_is_object(message_get(capabilities, "textDocument.codeAction.codeActionLiteralSupport"))) {
        server->action_form = ACTIONS_LITERALS;
    } else if (json_is_true(message_get(workspace, "applyEdit"))) {
        server->action_form = ACTIONS_COMMANDS;
    }
}

static void put_list(JsonWriter *out, const char *key, const char *list_key, const char *const *words)
{
    json_begin_object(out, key);
    json_begin_array(out, list_key);
    for (; *words; words++) json_put_string(out, NULL, *words);
    json_end_array(out);
    json_end_object(out);
}

// The protocol allows a list of kinds only for a client that takes literals.
static void put_action_capabilities(const Server *server, JsonWriter *out)
{
    if (server->action_form == ACTIONS_LITERALS) {
        put_list(out, "codeActionProvider", "codeActionKinds",
                 (const char *[]){KIND_FIX, KIND_REWRITE, KIND_FIX_ALL, NULL});
    } else {
        json_put_bool(out, "codeActionProvider", server->action_form == ACTIONS_COMMANDS);
    }
    if (server->action_form == ACTIONS_COMMANDS) {
        put_list(out, "executeCommandProvider", "commands", (const char *[]){COMMAND_APPLY, NULL});
    }
}

static void put_capabilities(const Server *server, JsonWriter *out)
{
    enum { SYNC_INCREMENTAL = 2 };
    json_begin_object(out, "capabilities");
    json_put_string(out, "positionEncoding", "utf-16");
    json_begin_object(out, "textDocumentSync");
    json_put_bool(out, "openClose", true);
    json_put_number(out, "change", SYNC_INCREMENTAL);
    json_begin_object(out, "save");
    json_put_bool(out, "includeText", false);
    json_end_object(out);
    json_end_object(out);
    json_put_bool(out, "hoverProvider", true);
    put_action_capabilities(server, out);
    json_begin_object(out, "workspace");
    json_begin_object(out, "workspaceFolders");
    json_put_bool(out, "supported", true);
    json_put_bool(out, "changeNotifications", true);
    json_end_object(out);
    json_end_object(out);
    json_end_object(out);
}

bool answer_initialize(Server *server, const json_t *parameters, JsonWriter *out)
{
    read_capabilities(server, message_get(parameters, "capabilities"));
    add_folders(server, message_get(parameters, "workspaceFolders"));
    if (!server->folders.count) add_folder(server, message_string(parameters, "rootUri"));
    server->state = SERVER_RUNNING;
    json_begin_object(out, "result");
    put_capabilities(server, out);
    json_begin_object(out, "serverInfo");
    json_put_string(out, "name", "qmark");
    json_put_string(out, "version", QMARK_VERSION);
    json_end_object(out);
    json_end_object(out);
    return true;
}

// Every name is watched, because settings choose the extensions, and a folder that goes is reported by its own name.
void notice_initialized(Server *server, const json_t *parameters)
{
    (void)parameters;
    if (!server->client_watches) return;
    JsonWriter call = begin_call(server, "watch", "client/registerCapability");
    json_begin_array(&call, "registrations");
    json_begin_object(&call, NULL);
    json_put_string(&call, "id", "files");
    json_put_string(&call, "method", "workspace/didChangeWatchedFiles");
    json_put_raw(&call, "registerOptions", STR("{\"watchers\": [{\"globPattern\": \"**/*\"}]}"));
    json_end_object(&call);
    json_end_array(&call);
    send_call(server, &call);
}

bool answer_shutdown(Server *server, const json_t *parameters, JsonWriter *out)
{
    (void)parameters;
    server->state = SERVER_SHUT_DOWN;
    json_put_raw(out, "result", STR("null"));
    return true;
}

void notice_folders(Server *server, const json_t *parameters)
{
    const json_t *removed = message_get(parameters, "event.removed");
    for (size_t i = 0; i < json_array_size(removed); i++)
        remove_folder(server, message_string(json_array_get(removed, i), "uri"));
    add_folders(server, message_get(parameters, "event.added"));
    while (server->workspaces) sync_drop_workspace(server, server->workspaces);
}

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

bool answer_initialize(Server *server, const json_t *parameters, Buffer *out)
{
    const json_t *workspace = message_get(parameters, "capabilities.workspace");
    server->client_watches = json_is_true(message_get(workspace, "didChangeWatchedFiles.dynamicRegistration"));
    server->client_takes_versioned_edits = json_is_true(message_get(workspace, "workspaceEdit.documentChanges"));
    add_folders(server, message_get(parameters, "workspaceFolders"));
    if (!server->folders.count) add_folder(server, message_string(parameters, "rootUri"));
    server->state = SERVER_RUNNING;
    buffer_add(out, STR("{\"capabilities\":{"
                        "\"positionEncoding\":\"utf-16\","
                        "\"textDocumentSync\":{\"openClose\":true,\"change\":2,\"save\":{\"includeText\":false}},"
                        "\"hoverProvider\":true,"
                        "\"codeActionProvider\":{\"codeActionKinds\":[\"" KIND_FIX "\",\"" KIND_REWRITE
                        "\",\"" KIND_FIX_ALL "\"]},"
                        "\"workspace\":{\"workspaceFolders\":{\"supported\":true,\"changeNotifications\":true}}},"
                        "\"serverInfo\":{\"name\":\"qmark\",\"version\":\"" QMARK_VERSION "\"}}"));
    return true;
}

// Every name is watched, because settings choose the extensions, and a folder that goes is reported by its own name.
void notice_initialized(Server *server, const json_t *parameters)
{
    (void)parameters;
    if (!server->client_watches) return;
    send_message(server, STR("\"id\":\"watch\",\"method\":\"client/registerCapability\",\"params\":{\"registrations\":["
                             "{\"id\":\"files\",\"method\":\"workspace/didChangeWatchedFiles\","
                             "\"registerOptions\":{\"watchers\":[{\"globPattern\":\"**/*\"}]}}]}"));
}

bool answer_shutdown(Server *server, const json_t *parameters, Buffer *out)
{
    (void)parameters;
    server->state = SERVER_SHUT_DOWN;
    buffer_add(out, STR("null"));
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

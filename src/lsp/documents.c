// The text of the editor's buffers.
#include "lsp/state.h"

#include "fs/path.h"
#include "lsp/uri.h"

OpenFile *document_named(const Server *server, const json_t *parameters)
{
    Str uri = message_string(parameters, "textDocument.uri");
    OpenFile *document = server->documents;
    while (document && !str_equal(document->uri, uri)) document = document->next;
    return document;
}

bool answer_for_closed_document(const json_t *parameters, JsonWriter *out)
{
    json_put_raw(out, "result", STR("null"));
    return message_string(parameters, "textDocument.uri").bytes != NULL;
}

void document_free(OpenFile *document)
{
    arena_free(&document->names);
    arena_free(&document->contents);
    arena_free(&document->lines_arena);
    arena_free(&document->broken);
    kept_check_free(&document->check);
    free(document);
}

// `text` must not lie in the document's own memory.
static void set_text(OpenFile *document, Str text)
{
    arena_reset(&document->contents);
    document->source = source_copy(&document->contents, document->uri.bytes, text);
    arena_reset(&document->lines_arena);
    document->lines = lines_of(&document->lines_arena, &document->source);
    document->file = NULL;
    document->is_edited = true;
}

static OpenFile *add_document(Server *server, Str uri, Str path)
{
    OpenFile *document = calloc(1, sizeof *document);
    if (!document) arena_fail(&server->scratch);
    document->next = server->documents;
    server->documents = document;
    document->names.guardian = document->contents.guardian = &server->scratch;
    document->lines_arena.guardian = document->broken.guardian = &server->scratch;
    document->uri = str_copy(&document->names, uri);
    if (path.bytes)
        document->real_path = str_copy(&document->names, path_real_or_planned(&server->scratch, path.bytes));
    return document;
}

void notice_open(Server *server, const json_t *parameters)
{
    Str uri = message_string(parameters, "textDocument.uri"), text = message_string(parameters, "textDocument.text");
    Str path = uri_to_path(&server->scratch, uri);
    if (!uri.length || !text.bytes || (path.bytes && is_settings_file(path))) return;
    OpenFile *document = document_named(server, parameters);
    if (!document) document = add_document(server, uri, path);
    document->version = json_integer_value(message_get(parameters, "textDocument.version"));
    set_text(document, text);
    server->wants_disk_look |= !server->client_watches;
}

// False if the change is malformed, or would make the text too long to address.
static bool apply_change(Arena *scratch, OpenFile *document, const json_t *change)
{
    Str text = message_string(change, "text");
    const json_t *range = message_get(change, "range");
    if (!text.bytes) return false;
    if (range && !json_is_null(range)) {
        Positions positions = {.lines = document->lines};
        Span span;
        if (!positions_read_range(&positions, range, &span)) return false;
        Edits edits = {0};
        edits_replace(scratch, &edits, span, text);
        text = edits_apply(scratch, &document->source, &edits).text;
    }
    if (text.length > MOST_MESSAGE_BYTES) return false;
    set_text(document, text);
    return true;
}

void notice_change(Server *server, const json_t *parameters)
{
    OpenFile *document = document_named(server, parameters);
    const json_t *changes = message_get(parameters, "contentChanges");
    if (!document) return;
    ArenaMark mark = arena_mark(&server->scratch);
    for (size_t i = 0; i < json_array_size(changes); i++) {
        // The version then stays behind, so that an editor that checks it refuses a fix for the wrong text.
        if (!apply_change(&server->scratch, document, json_array_get(changes, i))) return;
        arena_rewind(&server->scratch, mark);
    }
    document->version = json_integer_value(message_get(parameters, "textDocument.version"));
}

void notice_save(Server *server, const json_t *parameters)
{
    server->wants_disk_look |= !document_named(server, parameters) || !server->client_watches;
}

void notice_close(Server *server, const json_t *parameters)
{
    OpenFile *document = document_named(server, parameters);
    if (!document) return;
    publish_nothing(server, document->uri);
    publish_settings_error(server, document, NULL);
    sync_release(server, document);
    OpenFile **link = &server->documents;
    while (*link != document) link = &(*link)->next;
    *link = document->next;
    document_free(document);
}

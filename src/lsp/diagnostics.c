// Publishes the findings of the open documents.
#include "lsp/state.h"

#include "fs/path.h"
#include "index/index.h"
#include "lsp/uri.h"
#include "report/text.h"

enum { MOST_DIAGNOSTICS = 1000 };
enum { LEVEL_ERROR = 1, LEVEL_WARNING = 2, LEVEL_INFORMATION = 3 };

static void add_note(Server *server, const OpenFile *document, Positions *positions, const Note *note, Buffer *list)
{
    NotePlace location;
    if (!note_place(server, document, positions, note, &location)) return;
    buffer_add(list, list->length ? STR(",{\"location\":{\"uri\":") : STR("{\"location\":{\"uri\":"));
    text_add_json(list, location.uri);
    buffer_add(list, STR(",\"range\":"));
    positions_add_range(location.positions, list, location.span);
    buffer_add(list, STR("},\"message\":"));
    text_add_json(list, str_of(note->message));
    buffer_add_byte(list, '}');
}

// Leaves the object open.
static void begin_diagnostic(Buffer *out, Positions *positions, Span span, int level, Str message)
{
    buffer_add(out, STR("{\"range\":"));
    positions_add_range(positions, out, span);
    buffer_format(out, ",\"severity\":%d,\"source\":\"qmark\",\"message\":", level);
    text_add_json(out, message);
}

void diagnostic_add(Server *server, const OpenFile *document, Positions *positions, const Diagnostic *finding,
                    Buffer *out)
{
    Str message = finding->help ? str_format(&server->scratch, "%s\n%s", finding->message, finding->help)
                                : str_of(finding->message);
    begin_diagnostic(out, positions, finding->span, finding->severity == SEVERITY_ERROR ? LEVEL_ERROR : LEVEL_WARNING,
                     message);
    buffer_format(out, ",\"code\":\"%s\"", rule_names[finding->rule]);
    Buffer notes = {.arena = &server->scratch};
    vec_each (note, &finding->notes) add_note(server, document, positions, note, &notes);
    if (notes.length) buffer_format(out, ",\"relatedInformation\":[%s]", buffer_text(&notes).bytes);
    buffer_add_byte(out, '}');
}

// `list` is the Diagnostics without their brackets. The version may be NULL.
static void publish(Server *server, Str uri, const json_int_t *version, Str list)
{
    Buffer out = {.arena = &server->scratch};
    buffer_add(&out, STR("\"method\":\"textDocument/publishDiagnostics\",\"params\":{\"uri\":"));
    text_add_json(&out, uri);
    if (version) buffer_format(&out, ",\"version\":%" JSON_INTEGER_FORMAT, *version);
    buffer_format(&out, ",\"diagnostics\":[%.*s]}", STR_ARG(list));
    send_message(server, buffer_text(&out));
}

void publish_nothing(Server *server, Str uri)
{
    publish(server, uri, NULL, STR(""));
}

static void add_findings(Server *server, OpenFile *document, Buffer *list)
{
    Check check = project_check(document->workspace->project, &server->scratch, document->file, &document->source);
    uint64_t fingerprint = check.file ? indexed_file_fingerprint(check.file) : 0;
    if (fingerprint != document->fingerprint) sync_affect_others(server, document);
    document->fingerprint = fingerprint;
    Positions positions = positions_of(&server->scratch, &document->source);
    unsigned count = 0;
    vec_each (finding, &check.diagnostics) {
        if (!(document->workspace->shown & rule_bit(finding->rule))) continue;
        if (count) buffer_add_byte(list, ',');
        if (++count > MOST_DIAGNOSTICS) {
            begin_diagnostic(list, &positions, finding->span, LEVEL_INFORMATION,
                             STR("The findings from here on are not shown; `qmark check` lists them."));
            buffer_add_byte(list, '}');
            return;
        }
        diagnostic_add(server, document, &positions, finding, list);
    }
}

static void publish_document(Server *server, OpenFile *document)
{
    Buffer list = {.arena = &server->scratch};
    if (sync_document(server, document)) {
        add_findings(server, document, &list);
    } else if (document->is_edited && document->workspace) {
        sync_affect_others(server, document);
    }
    FileHash hash = file_hash_of(0, buffer_text(&list));
    if (document->is_edited || hash != document->published)
        publish(server, document->uri, &document->version, buffer_text(&list));
    document->published = hash;
    document->is_edited = document->is_affected = false;
}

bool publish_next(Server *server, bool only_edited)
{
    OpenFile *due = NULL;
    for (OpenFile *document = server->documents; document; document = document->next) {
        if (document->is_edited || (!due && !only_edited && document->is_affected)) due = document;
    }
    if (due) publish_document(server, due);
    return due != NULL;
}

static void show_settings_error(Server *server, Str uri, const SettingsError *error, Str summary)
{
    uint32_t line = error->line ? error->line - 1 : 0, column = error->column ? error->column - 1 : 0;
    Buffer list = {.arena = &server->scratch}, out = {.arena = &server->scratch};
    buffer_format(&list,
                  "{\"range\":{\"start\":{\"line\":%u,\"character\":%u},\"end\":{\"line\":%u,\"character\":%u}},"
                  "\"severity\":%d,\"source\":\"qmark\",\"message\":",
                  line, column, line, column + 1, LEVEL_ERROR);
    text_add_json(&list, str_of(error->message));
    buffer_add_byte(&list, '}');
    publish(server, uri, NULL, buffer_text(&list));
    buffer_format(&out, "\"method\":\"window/showMessage\",\"params\":{\"type\":%d,\"message\":", LEVEL_ERROR);
    text_add_json(&out, summary);
    buffer_add_byte(&out, '}');
    send_message(server, buffer_text(&out));
}

// An error is shown once, however many documents it holds up, and until it holds up none.
void publish_settings_error(Server *server, OpenFile *document, const SettingsError *error)
{
    Arena *scratch = &server->scratch;
    Str uri = STR(""), summary = STR("");
    if (error) {
        uri = uri_from_path(scratch, path_real_or_planned(scratch, error->path));
        summary =
            str_format(scratch, "qmark cannot check this project: %s:%u: %s", error->path, error->line, error->message);
    }
    FileHash hash = error ? file_hash_of(0, summary) : 0;
    if (hash == document->broken_error) return;
    bool is_shown = false, old_is_needed = str_equal(uri, document->broken_settings);
    for (const OpenFile *other = server->documents; other; other = other->next) {
        is_shown |= other->broken_error == hash;
        old_is_needed |= other != document && str_equal(other->broken_settings, document->broken_settings);
    }
    if (document->broken_error && !old_is_needed) publish_nothing(server, document->broken_settings);
    if (error && !is_shown) show_settings_error(server, uri, error, summary);
    arena_free(&document->broken);
    document->broken_settings = str_copy(&document->broken, uri);
    document->broken_error = hash;
}

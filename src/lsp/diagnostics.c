// Publishes the findings of the open documents, and what was not examined in them.
#include "lsp/state.h"

#include "fs/path.h"
#include "lsp/uri.h"
#include "report/report.h"

enum { MOST_DIAGNOSTICS = 1000 };

static void put_note(Server *server, const OpenFile *document, Positions *positions, const Note *note, JsonWriter *out)
{
    NotePlace place;
    if (!note_place(server, document, positions, note, &place)) return;
    json_begin_object(out, NULL);
    json_begin_object(out, "location");
    json_put_text(out, "uri", place.uri);
    positions_put_range(place.positions, out, place.span);
    json_end_object(out);
    json_put_string(out, "message", note->message);
    json_end_object(out);
}

// Leaves the object open, for its range and more.
static void begin_diagnostic(JsonWriter *out, Level level, const char *code, const char *message)
{
    json_begin_object(out, NULL);
    json_put_number(out, "severity", level);
    json_put_string(out, "source", "qmark");
    json_put_string(out, "code", code);
    json_put_string(out, "message", message);
}

static const char *message_of(Arena *arena, const Diagnostic *finding)
{
    Buffer message = {.arena = arena};
    buffer_add(&message, str_of(finding->message));
    if (finding->help) buffer_format(&message, "\n%s", finding->help);
    if (finding->reason) buffer_format(&message, "\n%s: %s", confidence_name(finding->confidence), finding->reason);
    return buffer_text(&message).bytes;
}

void diagnostic_put(Server *server, const OpenFile *document, Positions *positions, const Diagnostic *finding,
                    JsonWriter *out)
{
    begin_diagnostic(out, finding->severity == SEVERITY_ERROR ? LEVEL_ERROR : LEVEL_WARNING, rule_names[finding->rule],
                     message_of(&server->scratch, finding));
    positions_put_range(positions, out, finding->span);
    if (finding->notes.count) {
        json_begin_array(out, "relatedInformation");
        vec_each (note, &finding->notes) put_note(server, document, positions, note, out);
        json_end_array(out);
    }
    json_end_object(out);
}

bool diagnostic_is_shown(const OpenFile *document, const Diagnostic *finding)
{
    const Workspace *workspace = document->workspace;
    if (workspace->settings.only_likely && finding->confidence != CONFIDENCE_LIKELY) return false;
    return (workspace->shown & rule_bit(finding->rule)) != 0;
}

// `list` is the Diagnostics without their brackets. The version may be NULL.
static void publish(Server *server, Str uri, const json_int_t *version, Str list)
{
    JsonWriter call = begin_call(server, NULL, "textDocument/publishDiagnostics");
    json_put_text(&call, "uri", uri);
    if (version) json_put_number(&call, "version", *version);
    json_begin_array(&call, "diagnostics");
    json_put_raw(&call, NULL, list);
    json_end_array(&call);
    send_call(server, &call);
}

void publish_nothing(Server *server, Str uri)
{
    publish(server, uri, NULL, STR(""));
}

// A notice about the whole file stands on its first line.
static void put_notice(Positions *positions, const Notice *notice, JsonWriter *list)
{
    begin_diagnostic(list, LEVEL_INFORMATION, notice->kind, notice->message);
    positions_put_range(positions, list, lines_span(&positions->lines, notice->line ? notice->line : 1));
    json_end_object(list);
}

static void put_findings(Server *server, OpenFile *document, JsonWriter *list)
{
    if (ranking_is_stale(document)) ranking_check(server, document, false);
    Diagnostics findings = {0};
    diagnostics_append(&server->scratch, &findings, &document->check.diagnostics);
    project_rank_diagnostics(&server->scratch, document->workspace->project, &findings);
    Positions positions = {.lines = document->lines};
    vec_each (notice, &document->check.notices) put_notice(&positions, notice, list);
    unsigned count = 0;
    vec_each (finding, &findings) {
        if (!diagnostic_is_shown(document, finding)) continue;
        if (++count > MOST_DIAGNOSTICS) {
            begin_diagnostic(list, LEVEL_INFORMATION, NULL,
                             "The findings from here on are not shown; `qmark check` lists them.");
            positions_put_range(&positions, list, finding->span);
            json_end_object(list);
            return;
        }
        diagnostic_put(server, document, &positions, finding, list);
    }
}

static void publish_document(Server *server, OpenFile *document)
{
    Buffer list = {.arena = &server->scratch};
    if (sync_document(server, document)) {
        put_findings(server, document, &(JsonWriter){.out = &list});
        // This goes through all of the project's files, so it is not done for each edit.
        if (!document->published) window_tell_notices(server, document->workspace);
    }
    FileHash hash = file_hash_of(0, buffer_text(&list));
    if (document->is_edited || hash != document->published)
        publish(server, document->uri, &document->version, buffer_text(&list));
    document->published = hash;
    document->is_edited = document->is_affected = false;
}

// An edited document is answered first. The others are all checked before any is published, since the tallies of each
// bear on the ranks of the rest.
bool publish_next(Server *server, bool only_edited)
{
    OpenFile *edited = NULL, *stale = NULL, *affected = NULL;
    for (OpenFile *document = server->documents; document; document = document->next) {
        if (document->is_edited) edited = document;
        if (!stale && ranking_is_stale(document)) stale = document;
        if (!affected && document->is_affected) affected = document;
    }
    if (!edited && (only_edited || (!stale && !affected))) return false;
    if (edited || !stale) {
        publish_document(server, edited ? edited : affected);
    } else if (sync_document(server, stale)) {
        ranking_check(server, stale, true);
    }
    return true;
}

static void show_settings_error(Server *server, Str uri, const SettingsError *error, Str summary)
{
    uint32_t line = error->line ? error->line - 1 : 0, column = error->column ? error->column - 1 : 0;
    JsonWriter list = {.out = &(Buffer){.arena = &server->scratch}};
    begin_diagnostic(&list, LEVEL_ERROR, NULL, error->message);
    positions_put_columns(&list, line, column, column + 1);
    json_end_object(&list);
    publish(server, uri, NULL, buffer_text(list.out));
    window_show(server, LEVEL_ERROR, summary);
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

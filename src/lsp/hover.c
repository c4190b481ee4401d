// Says whether the value under the cursor may be null, and why.
#include "lsp/state.h"

#include "check/flow/hover.h"
#include "fs/path.h"

// Text from a user's file stays text in Markdown.
static void add_literally(const Server *server, Buffer *out, Str text)
{
    for (size_t i = 0; i < text.length; i++) {
        if (server->client_takes_markdown && text.bytes[i] && strchr("\\`*_[]<>&", text.bytes[i]))
            buffer_add_byte(out, '\\');
        buffer_add_byte(out, text.bytes[i]);
    }
}

static void add_origin(Server *server, const OpenFile *document, Positions *positions, const Note *origin, Buffer *text)
{
    buffer_add(text, STR("\n\n"));
    NotePlace location;
    if (note_place(server, document, positions, origin, &location)) {
        if (location.path.length) add_literally(server, text, path_name(location.path));
        buffer_format(text, "%s %u: ", location.path.length ? ", line" : "Line",
                      lines_number_at(&location.positions->lines, location.span.start));
    }
    buffer_add(text, str_of(origin->message));
}

static bool find_hover(Server *server, OpenFile *document, uint32_t offset, Hover *hover)
{
    if (!sync_document(server, document)) return false;
    Check check = project_check(document->workspace->project, &server->scratch, document->file, &document->source);
    return check.index && flow_hover(&check, offset, hover);
}

bool answer_hover(Server *server, const json_t *parameters, JsonWriter *out)
{
    OpenFile *document = document_named(server, parameters);
    if (!document) return answer_for_closed_document(parameters, out);
    Positions positions = {.lines = document->lines};
    uint32_t offset;
    if (!positions_read(&positions, message_get(parameters, "position"), &offset)) return false;
    Hover hover;
    if (!find_hover(server, document, offset, &hover)) {
        json_put_raw(out, "result", STR("null"));
        return true;
    }
    Buffer text = {.arena = &server->scratch};
    buffer_add(&text, str_of(hover.summary));
    if (hover.origin.message) add_origin(server, document, &positions, &hover.origin, &text);
    if (hover.source.message) add_origin(server, document, &positions, &hover.source, &text);
    json_begin_object(out, "result");
    json_begin_object(out, "contents");
    json_put_string(out, "kind", server->client_takes_markdown ? "markdown" : "plaintext");
    json_put_text(out, "value", buffer_text(&text));
    json_end_object(out);
    positions_put_range(&positions, out, hover.span);
    json_end_object(out);
    return true;
}

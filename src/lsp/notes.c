#include "lsp/state.h"

#include "base/utf8.h"
#include "fs/path.h"
#include "lsp/uri.h"

// An editor knows an open file by its own spelling of the URI, which may go through a link.
static Str uri_of(Server *server, Str real_path)
{
    for (const OpenFile *document = server->documents; document; document = document->next) {
        if (str_equal(document->real_path, real_path)) return document->uri;
    }
    return uri_from_path(&server->scratch, real_path);
}

// An editor's buffer leaves out the byte-order mark.
static void drop_mark(Source *source, Span *span)
{
    uint32_t mark = (uint32_t)utf8_mark_length(source->text);
    if (span->start < mark) return;
    source->text = str_slice(source->text, mark, source->text.length);
    *span = (Span){span->start - mark, span->end - mark};
}

bool note_place(Server *server, const OpenFile *document, Positions *positions, const Note *note, NotePlace *location)
{
    *location = (NotePlace){.uri = document->uri, .positions = positions, .span = note->span};
    if (!note->path || strcmp(note->path, document->file->path) == 0) return true;
    Arena *scratch = &server->scratch;
    Source source;
    if (project_read(document->workspace->project, scratch, note->path, &source) != 0) return false;
    drop_mark(&source, &location->span);
    const ProjectFile *file = project_file_shown_as(document->workspace->project, note->path);
    location->path = file ? file->real_path : path_real_or_planned(scratch, note->path);
    location->uri = uri_of(server, location->path);
    location->positions = arena_new(scratch, Positions);
    *location->positions = positions_of(scratch, &source);
    return true;
}

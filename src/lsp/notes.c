// Finds where a note points. The lines of each file that is not open are kept, since most notes point to a few.
#include "lsp/state.h"

#include "base/utf8.h"
#include "fs/path.h"
#include "lsp/uri.h"

typedef struct {
    Str real_path, uri;
    Lines lines;   // none if the file cannot be read
    uint32_t mark; // the length of a byte-order mark, which an editor's buffer leaves out
} NotedFile;

static NotedFile *noted_file(Workspace *workspace, const char *path)
{
    Arena *arena = &workspace->noted_arena;
    if (workspace->noted_link != project_link_number(workspace->project)) {
        workspace->noted_link = project_link_number(workspace->project);
        workspace->noted = (Map){0};
        arena_reset(arena);
    }
    NotedFile *noted = map_get(&workspace->noted, str_of(path));
    if (noted) return noted;
    noted = arena_new(arena, NotedFile);
    const ProjectFile *file = project_file_shown_as(workspace->project, path);
    noted->real_path = file ? file->real_path : path_real_or_planned(arena, path);
    noted->uri = uri_from_path(arena, noted->real_path);
    map_put(arena, &workspace->noted, str_copy(arena, str_of(path)), noted);
    return noted;
}

static bool read_lines(Workspace *workspace, const char *path, NotedFile *noted)
{
    Source source;
    if (noted->lines.starts.count) return true;
    if (project_read(workspace->project, &workspace->noted_arena, path, &source) != 0) return false;
    noted->mark = (uint32_t)utf8_mark_length(source.text);
    source.text = str_slice(source.text, noted->mark, source.text.length);
    noted->lines = lines_of(&workspace->noted_arena, &source);
    return true;
}

static uint32_t offset_after(uint32_t mark, uint32_t offset)
{
    return offset > mark ? offset - mark : 0;
}

bool note_place(Server *server, const OpenFile *document, Positions *positions, const Note *note, NotePlace *place)
{
    *place = (NotePlace){.uri = document->uri, .positions = positions, .span = note->span};
    if (!note->path || strcmp(note->path, document->file->path) == 0) return true;
    NotedFile *noted = noted_file(document->workspace, note->path);
    place->path = noted->real_path;
    place->positions = arena_new(&server->scratch, Positions);
    // An editor knows an open file by its own spelling of the URI, which may go through a link.
    for (const OpenFile *other = server->documents; other; other = other->next) {
        if (!str_equal(other->real_path, noted->real_path)) continue;
        place->uri = other->uri;
        place->positions->lines = other->lines;
        return true;
    }
    if (!read_lines(document->workspace, note->path, noted)) return false;
    place->uri = noted->uri;
    place->positions->lines = noted->lines;
    place->span = (Span){offset_after(noted->mark, note->span.start), offset_after(noted->mark, note->span.end)};
    return true;
}

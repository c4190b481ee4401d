#include "report/line_hashes.h"

#include "base/map.h"
#include "base/utf8.h"

#include <errno.h>

enum { WINDOW = 100, MULTIPLIER = 37, END_OF_FILE = 0xffff, REPLACEMENT = 0xfffd };

// A file as GitHub hashes it: UTF-16, with no spaces or tabs, and LF for every line end.
typedef struct {
    Vec(uint16_t) units;
    Vec(uint32_t) line_starts;
} Squeezed;

// Node.js decodes the bytes of a character that is cut short as one U+FFFD. This steps over those after the first.
static void skip_truncated_character(Str text, size_t *at)
{
    unsigned char lead = (unsigned char)text.bytes[*at - 1];
    if (lead < 0xe0 || lead > 0xf4 || *at == text.length) return;
    unsigned char second = (unsigned char)text.bytes[*at];
    if (second < 0x80 || second > 0xbf) return;
    bool is_overlong = (lead == 0xe0 && second < 0xa0) || (lead == 0xf0 && second < 0x90);
    bool is_no_character = (lead == 0xed && second > 0x9f) || (lead == 0xf4 && second > 0x8f);
    if (is_overlong || is_no_character) return;
    ++*at;
    if (lead >= 0xf0 && *at < text.length && ((unsigned char)text.bytes[*at] & 0xc0) == 0x80) ++*at;
}

static void add_character(Arena *arena, Squeezed *file, int32_t code)
{
    if (code > 0xffff) {
        vec_push(arena, &file->units, (uint16_t)(0xd800 + ((code - 0x10000) >> 10)));
        code = 0xdc00 + (code & 0x3ff);
    }
    vec_push(arena, &file->units, (uint16_t)code);
    if (code == '\n') vec_push(arena, &file->line_starts, file->units.count);
}

static Squeezed squeeze(Arena *arena, Str text)
{
    Squeezed file = {0};
    vec_push(arena, &file.line_starts, 0);
    for (size_t at = 0; at < text.length;) {
        int32_t code = utf8_next(text, &at);
        if (code == UTF8_INVALID) {
            skip_truncated_character(text, &at);
            code = REPLACEMENT;
        } else if (code == '\r') {
            if (at < text.length && text.bytes[at] == '\n') at++;
            code = '\n';
        }
        if (code != ' ' && code != '\t') add_character(arena, &file, code);
    }
    add_character(arena, &file, END_OF_FILE);
    return file;
}

static uint64_t hash_window(const Squeezed *file, uint32_t start)
{
    uint64_t hash = 0;
    for (uint32_t at = start; at < start + WINDOW; at++) {
        hash = hash * MULTIPLIER + (at < file->units.count ? file->units.items[at] : 0);
    }
    return hash;
}

// Indexed by line number less one.
static LineHash *hash_lines(Arena *arena, const Squeezed *file)
{
    LineHash *lines = arena_new_array(arena, LineHash, file->line_starts.count);
    Map latest = {0};
    for (uint32_t i = 0; i < file->line_starts.count; i++) {
        lines[i].hash = hash_window(file, file->line_starts.items[i]);
        LineHash **twin = (LineHash **)map_slot(arena, &latest, (Str){(const char *)&lines[i].hash, sizeof(uint64_t)});
        lines[i].occurrence = *twin ? (*twin)->occurrence + 1 : 1;
        *twin = &lines[i];
    }
    return lines;
}

typedef struct {
    const Report *report;
    Vec(uint32_t) file_starts; // the first finding of each file, and then the count
    LineHash *hashes;
} Hashing;

static void hash_file(Worker *worker, void *context, size_t index)
{
    const Hashing *hashing = context;
    const Finding *findings = hashing->report->findings.items;
    uint32_t first = hashing->file_starts.items[index], end = hashing->file_starts.items[index + 1];
    Source source;
    int error = project_read(hashing->report->project, &worker->scratch, findings[first].location.path, &source);
    if (error == ENOMEM) arena_fail(&worker->scratch);
    if (error) return;
    Squeezed file = squeeze(&worker->scratch, source.text);
    const LineHash *lines = hash_lines(&worker->scratch, &file);
    for (uint32_t i = first; i < end; i++) {
        uint32_t line = findings[i].location.line;
        if (line <= file.line_starts.count) hashing->hashes[i] = lines[line - 1];
    }
}

const LineHash *line_hashes_of(Arena *arena, const Report *report)
{
    const Findings *findings = &report->findings;
    Hashing hashing = {.report = report, .hashes = arena_new_array(arena, LineHash, findings->count + 1)};
    for (uint32_t i = 0; i < findings->count; i++) {
        if (!i || strcmp(findings->items[i].location.path, findings->items[i - 1].location.path) != 0) {
            vec_push(arena, &hashing.file_starts, i);
        }
    }
    uint32_t files = hashing.file_starts.count;
    vec_push(arena, &hashing.file_starts, findings->count);
    if (files && !pool_each(project_pool(report->project), files, hash_file, &hashing)) arena_fail(arena);
    return hashing.hashes;
}

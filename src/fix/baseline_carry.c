#include "fix/baseline_carry.h"

#include "base/scan.h"
#include "source/lines.h"

// A guard that one fix rewrites is far shorter.
enum { MOST_LINES_COMPARED = 64 };

typedef struct {
    Baseline *baseline;
    const PlannedFix *plan;
    Lines before, after;
    Map occurrences; // of each line's code in the old text, among the lines that are not yet carried
    bool has_changed;
} Carrying;

static Str code_of(Arena *arena, const Lines *lines, uint32_t number)
{
    Span span = lines_span(lines, number);
    return line_code(arena, str_slice(lines->text, span.start, span.end));
}

static size_t *occurrences_of(Carrying *carrying, Str code)
{
    Arena *arena = carrying->baseline->arena;
    size_t **count = (size_t **)map_slot(arena, &carrying->occurrences, code);
    if (!*count) *count = arena_new(arena, size_t);
    return *count;
}

// How many bytes of the words in `code` are also in `other`.
static size_t shared_words(Str code, Str other)
{
    size_t shared = 0;
    for (size_t start = 0, end; start < code.length; start = end + 1) {
        for (end = start; end < code.length && is_word_byte(code.bytes[end]);) end++;
        if (str_find(other, str_slice(code, start, end))) shared += end - start;
    }
    return shared;
}

static Str successor(const Carrying *carrying, Str code, Span after)
{
    uint32_t first = lines_number_at(&carrying->after, after.start),
             last = lines_number_at(&carrying->after, after.end);
    Str best = code;
    size_t most = 0;
    for (uint32_t number = first; number <= last && number - first < MOST_LINES_COMPARED; number++) {
        Str other = code_of(carrying->baseline->arena, &carrying->after, number);
        size_t shared = shared_words(code, other);
        if (shared <= most) continue;
        most = shared;
        best = other;
    }
    return best;
}

// One fix makes several changes, and a line that it takes out lives on in another of them. So the changes that lie
// within a few lines of each other are taken together.
static Change take_neighbours(const Carrying *carrying, uint32_t *next)
{
    const Changes *changes = &carrying->plan->fixed.changes;
    Change group = changes->items[(*next)++];
    uint32_t first = lines_number_at(&carrying->before, group.before.start);
    for (; *next < changes->count; ++*next) {
        const Change *change = &changes->items[*next];
        uint32_t line = lines_number_at(&carrying->before, change->before.start);
        uint32_t reached = lines_number_at(&carrying->before, group.before.end);
        if (line > reached && (line > reached + 2 || line - first > MOST_LINES_COMPARED / 2)) break;
        group.before.end = change->before.end;
        group.after.end = change->after.end;
    }
    return group;
}

bool baseline_carry(Baseline *baseline, const PlannedFix *plan)
{
    Arena *arena = baseline->arena;
    Carrying carrying = {
        baseline, plan, lines_of(arena, &(Source){.text = plan->before}), lines_of(arena, &plan->fixed.source),
        {0},      false};
    for (uint32_t number = 1; number <= carrying.before.starts.count; number++)
        ++*occurrences_of(&carrying, code_of(arena, &carrying.before, number));
    Str file = baseline_file_name(baseline, plan->file->real_path);
    for (uint32_t next = 0; next < plan->fixed.changes.count;) {
        Change group = take_neighbours(&carrying, &next);
        uint32_t last = lines_number_at(&carrying.before, group.before.end);
        for (uint32_t number = lines_number_at(&carrying.before, group.before.start); number <= last; number++) {
            Str code = code_of(arena, &carrying.before, number);
            size_t twins = (*occurrences_of(&carrying, code))--;
            carrying.has_changed |= baseline_move(baseline, file, code, successor(&carrying, code, group.after), twins);
        }
    }
    return carrying.has_changed;
}

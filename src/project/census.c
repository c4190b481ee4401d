#include "project/census.h"

#include "base/scan.h"
#include "check/flow/flow.h"
#include "check/rank.h"
#include "project/internal.h"
#include "syntax/parse.h"

// More functions than any threshold of the rule asks for.
enum { MANY_FUNCTIONS = 32 };
enum { ORIGIN_FILTER_SIZE = 4096 };

// The rule itself is asked, with each kind of tally in plenty, so that nothing here repeats it.
static bool rests_on_tallies(Arena *arena, const Evidence *evidence)
{
    const char *alone = rank_of(arena, evidence, &(Census){0}).reason;
    for (unsigned number = 0; number < TALLY_KIND_COUNT; number++) {
        TallyKind kind = (TallyKind)number;
        NullTally tally = {.origin = evidence->origin, .kind = kind};
        Census census = {0};
        for (unsigned i = 0; i < MANY_FUNCTIONS; i++) census_add(arena, &census, "", &(Tallies){&tally, 1, 1});
        if (strcmp(rank_of(arena, evidence, &census).reason, alone) != 0) return true;
    }
    return false;
}

bool origin_words_add(Arena *arena, Arena *scratch, OriginWords *words, const Evidence *evidence)
{
    if (!evidence->word || words->takes_all) return false;
    Str word = str_of(evidence->word);
    words->words.folded = true;
    if ((word.length && map_get(&words->words, word)) || !rests_on_tallies(scratch, evidence)) return false;
    words->takes_all = !word.length;
    if (words->takes_all) return true;
    map_put(arena, &words->words, str_copy(arena, word), words);
    words->lengths[word.bytes[0] & 31] |= 1U << (word.length & 31);
    return true;
}

static Offsets find_words(Arena *arena, const OriginWords *words, Str text)
{
    Offsets found = {0};
    // The text is padded with zeros, which end a word.
    for (const char *at = text.bytes, *end = at + text.length; at < end; at++) {
        if (!is_word_byte(*at)) continue;
        const char *start = at;
        while (is_word_byte(*at)) at++;
        Str word = {start, (size_t)(at - start)};
        if (words->lengths[*start & 31] >> (word.length & 31) & 1 && map_get(&words->words, word))
            vec_push(arena, &found, (uint32_t)(start - text.bytes));
    }
    return found;
}

// After `use function find as look`, or the like for a trait's method, functions reach an origin by another word.
static bool is_any_renamed(Str text, const Offsets *places)
{
    vec_each (place, places) {
        const char *at = text.bytes + *place;
        while (is_word_byte(*at)) at++;
        at = scan_past_space(at);
        if (fold_letter(at[0]) == 'a' && fold_letter(at[1]) == 's' && is_space(at[2]) && at[3] != '$') return true;
    }
    return false;
}

void entry_set_tallies(Arena *scratch, Entry *entry, const Tallies *tallies)
{
    size_t size = tallies->count * sizeof(NullTally);
    NullTally *copy = size ? malloc(size) : NULL;
    if (size && !copy) arena_fail(scratch);
    if (size) memcpy(copy, tallies->items, size);
    free(entry->tallies.items);
    entry->tallies = (Tallies){copy, tallies->count, tallies->count};
}

void project_keep_tallies(Arena *scratch, const ProjectFile *file, const Tallies *tallies)
{
    Entry *entry = (Entry *)file;
    entry_set_tallies(scratch, entry, tallies);
    entry->is_tallied = true;
}

bool entry_awaits_tally(const Entry *entry)
{
    return entry->file.role != FILE_SIGNATURES && entry->indexed && !entry->is_tallied;
}

Check entry_prepare_tally(Arena *arena, const Project *project, const Entry *entry, const OriginWords *words,
                          size_t *size)
{
    Check check = {.arena = arena,
                   .index = project->index,
                   .file = entry->indexed,
                   .summaries = project->summaries,
                   .rules = project->options.rules};
    Source *source = arena_new(arena, Source);
    source->text = entry->text;
    *size = 0;
    if (!source->text.bytes && file_read(arena, AT_FDCWD, entry->file.real_path.bytes, source)) return check;
    source->path = entry->file.path;
    *size = source->text.length;
    Offsets *places = arena_new(arena, Offsets);
    if (!words->takes_all) *places = find_words(arena, words, source->text);
    if (!words->takes_all && !is_any_renamed(source->text, places)) check.only_around = places;
    if ((check.only_around && !places->count) || !indexed_file_is_of(entry->indexed, source->text)) return check;
    const Tree *tree = parse(arena, source, &(ParseOptions){.dialect = entry->file.settings->dialect});
    if (!tree->has_syntax_error && !tree->is_past_limit) check.tree = tree;
    return check;
}

typedef struct {
    Project *project;
    const OriginWords *words;
} Tallying;

static void tally_one(Worker *worker, void *context, size_t index)
{
    const Tallying *tallying = context;
    Entry *entry = tallying->project->entries.items[index];
    if (!entry_awaits_tally(entry)) return;
    project_hold_file(tallying->project, worker, &entry->file);
    size_t size;
    Check check = entry_prepare_tally(&worker->scratch, tallying->project, entry, tallying->words, &size);
    if (check.tree) flow_check(&check);
    entry_set_tallies(&worker->scratch, entry, &check.tallies);
    project_hold_file(tallying->project, worker, NULL);
}

static void tally_the_rest(Arena *arena, Project *project, const Findings *findings)
{
    bool has_rest = false;
    vec_each (entry, &project->entries) has_rest |= entry_awaits_tally(*entry);
    if (!has_rest) return;
    OriginWords words = {0};
    vec_each (finding, findings) origin_words_add(arena, arena, &words, &finding->evidence);
    if (!words.words.count && !words.takes_all) return;
    if (!pool_each(project->pool, project->entries.count, tally_one, &(Tallying){project, &words})) arena_fail(arena);
}

// What lies between the first and the last difference stays as it is, until it is tallied again.
void project_move_tallies(Project *project, const Entry *edited, Str before, Str after)
{
    if (before.length == after.length) return;
    size_t shorter = before.length < after.length ? before.length : after.length, tail = 0;
    while (tail < shorter && before.bytes[before.length - tail - 1] == after.bytes[after.length - tail - 1]) tail++;
    uint32_t file = origin_file_key(edited->file.path);
    vec_each (entry, &project->entries) {
        vec_each (tally, &(*entry)->tallies) {
            if (tally->place.file != file || tally->place.offset < before.length - tail) continue;
            tally->origin ^= origin_place_key(tally->place);
            tally->place.offset += (uint32_t)(after.length - before.length);
            tally->origin ^= origin_place_key(tally->place);
        }
    }
}

// The origins of some findings, by their keys' low bits. A census passes over most tallies of other origins.
typedef struct {
    bool has[ORIGIN_FILTER_SIZE];
} OriginFilter;

static Census take_census(Arena *arena, const Project *project, const OriginFilter *wanted)
{
    Census census = {0};
    vec_each (entry, &project->entries) {
        vec_each (tally, &(*entry)->tallies) {
            if (wanted->has[tally->origin % ORIGIN_FILTER_SIZE] && !(*entry)->is_gone)
                census_add(arena, &census, (*entry)->file.path, &(Tallies){tally, 1, 1});
        }
    }
    return census;
}

static const char CALLER_NOTE[] = "this call passes null, or leaves it as the default";

// The null's way starts at the call.
static void move_last_to_front(void *items, uint32_t count, size_t size, const void *last)
{
    memmove((char *)items + size, items, (count - 1) * size);
    memcpy(items, last, size);
}

void project_rank(Arena *arena, Project *project, Findings *findings)
{
    if (!findings->count) return;
    tally_the_rest(arena, project, findings);
    OriginFilter wanted = {0};
    vec_each (finding, findings) wanted.has[finding->evidence.origin % ORIGIN_FILTER_SIZE] = true;
    Census census = take_census(arena, project, &wanted);
    vec_each (finding, findings) {
        if (!finding->evidence.source) continue;
        Rank rank = rank_of(arena, &finding->evidence, &census);
        finding->confidence = rank.confidence;
        finding->severity = rank.severity;
        finding->reason = rank.reason;
        if (!rank.caller_path) continue;
        FindingNote note = {{.path = rank.caller_path, .span = rank.caller_span}, CALLER_NOTE};
        vec_push(arena, &finding->notes, note);
        move_last_to_front(finding->notes.items, finding->notes.count, sizeof note, &note);
    }
}

void project_rank_diagnostics(Arena *arena, const Project *project, Diagnostics *diagnostics)
{
    bool is_about_null = false;
    vec_each (diagnostic, diagnostics) is_about_null |= diagnostic->evidence.source != SOURCE_NONE;
    if (!is_about_null) return;
    OriginFilter wanted = {0};
    vec_each (diagnostic, diagnostics) wanted.has[diagnostic->evidence.origin % ORIGIN_FILTER_SIZE] = true;
    Census census = take_census(arena, project, &wanted);
    vec_each (diagnostic, diagnostics) {
        if (!diagnostic->evidence.source) continue;
        Rank rank = rank_of(arena, &diagnostic->evidence, &census);
        diagnostic->confidence = rank.confidence;
        diagnostic->severity = rank.severity;
        diagnostic->reason = rank.reason;
        if (!rank.caller_path) continue;
        Note note = {rank.caller_path, rank.caller_span, CALLER_NOTE};
        vec_push(arena, &diagnostic->notes, note);
        move_last_to_front(diagnostic->notes.items, diagnostic->notes.count, sizeof note, &note);
    }
}

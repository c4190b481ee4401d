#include "project/baseline.h"

#include "base/buffer.h"
#include "base/utf8.h"
#include "fs/path.h"

static Str key_of(Arena *arena, const BaselineEntry *entry)
{
    return str_format(arena, "%s %s\n%s", entry->rule.bytes, entry->code.bytes, entry->file.bytes);
}

// The entry's strings must last.
static void add(Baseline *baseline, BaselineEntry entry)
{
    BaselineEntry **slot =
        (BaselineEntry **)map_slot(baseline->arena, &baseline->by_key, key_of(baseline->arena, &entry));
    if (*slot) {
        (*slot)->count += entry.count;
        return;
    }
    *slot = arena_new(baseline->arena, BaselineEntry);
    **slot = entry;
    vec_push(baseline->arena, &baseline->entries, *slot);
}

static bool read_entry(JsonFile *json, const Field *item, Str file, Baseline *baseline)
{
    Field rule = field_member(item, "rule"), code = field_member(item, "code"), count = field_member(item, "count");
    if (!json_is_string(rule.value) || !json_is_string(code.value)) {
        return json_file_refuse(json, item, "an entry needs the strings `rule` and `code`");
    }
    double times = count.value ? json_number_value(count.value) : 1;
    if (times < 1 || times > UINT32_MAX) return json_file_refuse(json, &count, "`count` must be a number from 1");
    add(baseline, (BaselineEntry){file, str_copy(json->arena, field_text(&rule)),
                                  str_copy(json->arena, field_text(&code)), (size_t)times, 0});
    return true;
}

static bool read_baseline(JsonFile *json, const Field *top, void *baseline)
{
    Field version = field_member(top, "version"), files = field_member(top, "files");
    if (json_number_value(version.value) > BASELINE_VERSION) {
        return json_file_refuse(json, &version, "this baseline needs a newer qmark than " QMARK_VERSION);
    }
    if (json_number_value(version.value) != BASELINE_VERSION || !json_is_object(files.value)) {
        return json_file_refuse(json, top, "not a baseline of qmark's, which has `version` and `files`");
    }
    for (void *member = json_object_iter(files.value); member; member = json_object_iter_next(files.value, member)) {
        Field list = field_member(&files, json_object_iter_key(member));
        if (!json_is_array(list.value)) return json_file_refuse(json, &list, "expected a list of entries");
        Str file = str_copy(json->arena, str_of(list.key));
        for (size_t i = 0; i < json_array_size(list.value); i++) {
            Field item = field_item(&list, i);
            if (!read_entry(json, &item, file, baseline)) return false;
        }
    }
    return true;
}

bool baseline_load(Baseline *baseline, JsonError *error)
{
    return json_file_read(baseline->arena, baseline->path.bytes, JSON_REJECT_DUPLICATES, read_baseline, baseline,
                          error);
}

static Str folder_of(const Baseline *baseline)
{
    return path_parent(baseline->arena, baseline->path);
}

static BaselineEntry entry_for(Arena *arena, Str folder, const Finding *finding)
{
    Str file = finding->real_path;
    if (file.bytes[0] == '/') file = path_relative(arena, folder, file);
    return (BaselineEntry){utf8_repair(arena, file), str_of(rule_names[finding->rule]), finding_code(arena, finding), 1,
                           0};
}

static bool match(Baseline *baseline, Str folder, const Finding *finding)
{
    Arena *arena = baseline->arena;
    ArenaMark mark = arena_mark(arena);
    BaselineEntry wanted = entry_for(arena, folder, finding);
    BaselineEntry *entry = map_get(&baseline->by_key, key_of(arena, &wanted));
    arena_rewind(arena, mark);
    if (!entry || entry->matched == entry->count) return false;
    entry->matched++;
    return true;
}

// The code without what a fix adds or removes around a finding: `?`, parentheses, `|null` and `= null`.
static Str loose_code(Arena *arena, Str code)
{
    Buffer loose = {.arena = arena};
    for (size_t at = 0; at < code.length; at++) {
        if (at + strlen("null") <= code.length && str_is_folded(str_slice(code, at, at + strlen("null")), "null")) {
            at += strlen("null") - 1;
        } else if (!strchr(" ()?|=", code.bytes[at])) {
            buffer_add_byte(&loose, code.bytes[at]);
        }
    }
    return buffer_text(&loose);
}

typedef struct {
    BaselineEntry *entry;
    Str loose;
} Spare;

typedef Vec(Spare) Spares;

static Spares *spares_under(Arena *arena, Map *spares, BaselineEntry key, Str code)
{
    key.code = code;
    void **slot = map_slot(arena, spares, key_of(arena, &key));
    if (!*slot) *slot = arena_new(arena, Spares);
    return *slot;
}

// A long line is known by a part of it, whose ends move when a fix adds a few bytes.
static bool overlap(Str a, Str b)
{
    enum { SLACK = 12 };
    if (a.length > b.length) return overlap(b, a);
    return a.length >= (size_t)3 * SLACK && str_find(b, str_slice(a, SLACK, a.length - SLACK));
}

// Used-up entries are taken off the list, and only its last few are tried, so that the work stays linear.
static bool take_spare(Spares *spares, Str loose)
{
    enum { MOST_TRIED = 256 };
    for (uint32_t i = spares->count, tried = 0; i-- && tried++ < MOST_TRIED;) {
        Spare spare = spares->items[i];
        if (spare.entry->matched == spare.entry->count) {
            spares->items[i] = spares->items[--spares->count];
        } else if (str_equal(spare.loose, loose) || overlap(spare.loose, loose)) {
            spare.entry->matched++;
            return true;
        }
    }
    return false;
}

static void hide_loosely(Baseline *baseline, Str folder, Findings *findings)
{
    enum { NEARLY_CUT = 140 };
    Arena *arena = baseline->arena;
    Map spares = {0};
    vec_each (entry, &baseline->entries) {
        if ((*entry)->matched == (*entry)->count) continue;
        Spare spare = {*entry, loose_code(arena, (*entry)->code)};
        Spares *alike = spares_under(arena, &spares, **entry, spare.loose);
        Spares *all = spares_under(arena, &spares, **entry, STR("?"));
        vec_push(arena, alike, spare);
        vec_push(arena, all, spare);
    }
    if (!spares.count) return;
    uint32_t left = 0;
    vec_each (finding, findings) {
        BaselineEntry wanted = entry_for(arena, folder, finding);
        const Location *place = &finding->location;
        bool is_long = place->cut_before || place->cut_after || place->excerpt.length > NEARLY_CUT;
        Str loose = loose_code(arena, wanted.code);
        if (!take_spare(spares_under(arena, &spares, wanted, is_long ? STR("?") : loose), loose))
            findings->items[left++] = *finding;
    }
    findings->count = left;
}

size_t baseline_hide(Baseline *baseline, Findings *findings)
{
    if (!baseline->entries.count) return 0;
    Str folder = folder_of(baseline);
    uint32_t left = 0;
    vec_each (finding, findings) {
        if (!match(baseline, folder, finding)) findings->items[left++] = *finding;
    }
    size_t before = findings->count;
    findings->count = left;
    if (left) hide_loosely(baseline, folder, findings);
    return before - findings->count;
}

void baseline_note_unparsed(Baseline *baseline, Str real_path)
{
    map_put(baseline->arena, &baseline->unparsed, real_path, baseline);
}

static bool was_looked_for(const Baseline *baseline, const Project *project, const BaselineEntry *entry)
{
    const ProjectOptions *options = project_options(project);
    RuleId rule;
    if (!rule_from_name(entry->rule, &rule) || !(options->rules & rule_bit(rule))) return false;
    Arena *arena = baseline->arena;
    ArenaMark mark = arena_mark(arena);
    Str real = path_real_or_planned(arena, path_join(arena, folder_of(baseline), entry->file).bytes);
    bool is_covered = project_answers_for(project, arena, real);
    bool could_run = (rules_despite_syntax_error() & rule_bit(rule)) || !map_get(&baseline->unparsed, real);
    arena_rewind(arena, mark);
    return is_covered && could_run;
}

size_t baseline_stale(const Baseline *baseline, const Project *project)
{
    size_t stale = 0;
    vec_each (entry, &baseline->entries) {
        size_t unmatched = (*entry)->count - (*entry)->matched;
        if (unmatched && was_looked_for(baseline, project, *entry)) stale += unmatched;
    }
    return stale;
}

static int compare_entries(const void *left, const void *right)
{
    const BaselineEntry *a = *(BaselineEntry *const *)left, *b = *(BaselineEntry *const *)right;
    int order = str_compare(a->file, b->file);
    if (!order) order = str_compare(a->rule, b->rule);
    return order ? order : str_compare(a->code, b->code);
}

void baseline_renew(Baseline *baseline, const Project *project, const Findings *findings, const Findings *unreported)
{
    Baseline renewed = {.arena = baseline->arena, .path = baseline->path};
    vec_each (entry, &baseline->entries) {
        if (!was_looked_for(baseline, project, *entry)) add(&renewed, **entry);
    }
    Str folder = folder_of(baseline);
    vec_each (finding, findings) {
        match(baseline, folder, finding); // so that its old entry does not also pass to an unreported twin
        add(&renewed, entry_for(baseline->arena, folder, finding));
    }
    vec_each (finding, unreported) {
        if (match(baseline, folder, finding)) add(&renewed, entry_for(baseline->arena, folder, finding));
    }
    vec_sort(&renewed.entries, compare_entries);
    *baseline = renewed;
}

Str baseline_file_name(const Baseline *baseline, Str real_path)
{
    return utf8_repair(baseline->arena, path_relative(baseline->arena, folder_of(baseline), real_path));
}

bool baseline_move(Baseline *baseline, Str file, Str old_code, Str new_code, size_t twins)
{
    Arena *arena = baseline->arena;
    if (str_equal(loose_code(arena, old_code), loose_code(arena, new_code))) return false;
    bool has_moved = false;
    for (RuleId rule = 0; rule < RULE_COUNT; rule++) {
        BaselineEntry moved = {file, str_of(rule_names[rule]), old_code, 0, 0};
        BaselineEntry *entry = map_get(&baseline->by_key, key_of(arena, &moved));
        if (!entry || !entry->count) continue;
        moved.count = (entry->count + twins - 1) / twins;
        moved.code = new_code;
        entry->count -= moved.count;
        add(baseline, moved);
        has_moved = true;
    }
    return has_moved;
}

void baseline_tidy(Baseline *baseline)
{
    uint32_t kept = 0;
    vec_each (entry, &baseline->entries) {
        if ((*entry)->count) baseline->entries.items[kept++] = *entry;
    }
    baseline->entries.count = kept;
    vec_sort(&baseline->entries, compare_entries);
}

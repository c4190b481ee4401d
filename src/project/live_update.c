// Keeps an open project in step with an editor and the disk.
#include "project/internal.h"

#include "check/summary/store.h"

#include <errno.h>
#include <sys/stat.h>

typedef struct {
    Project *project;
    Str real_path;
    const Str *text; // NULL to read the disk
    bool defers_link;
    Entry *entry;
    Arena fresh;
} Replacement;

const ProjectFile *project_file(const Project *project, Str real_path)
{
    const Entry *entry = map_get(&project->by_real_path, real_path);
    return entry && !entry->is_gone ? &entry->file : NULL;
}

// A file that no walk would meet is there because an editor has it open.
static void place_entry(Project *project, Entry *entry)
{
    ProjectFile *file = &entry->file;
    const Folder *folder = roots_folder_of(&project->arena, &project->roots, file->real_path);
    file->settings = folder ? folder->settings : project->options.settings;
    Folder unmet = {.settings = file->settings, .role = FILE_REPORTED};
    Standing standing = folder_standing(folder ? folder : &unmet, file->real_path);
    bool is_foreign = !folder && settings_is_foreign(file->settings, file->real_path);
    file->role = standing != STANDING_READ || is_foreign ? FILE_SIGNATURES : (folder ? folder : &unmet)->role;
    entry->yields = standing != STANDING_READ || (folder && folder->yields);
}

static Entry *add_entry(Project *project, Str real_path)
{
    Entry *entry = arena_new(&project->arena, Entry);
    Str path = str_copy(&project->arena, real_path);
    *entry = (Entry){.file = {.path = path.bytes, .real_path = path}, .is_gone = true};
    place_entry(project, entry);
    project_adopt(project, entry);
    return entry;
}

// A file that the walk would not have met counts only while an editor has it open.
static bool read_from_disk(const Project *project, Arena *scratch, Str real_path, Source *source)
{
    struct stat status;
    const char *path = str_copy(scratch, real_path).bytes;
    const Folder *folder = roots_folder_of(scratch, &project->roots, real_path);
    if (!folder || lstat(path, &status) != 0 || !S_ISREG(status.st_mode)) return false;
    bool is_root = map_get(&project->roots.by_real_path, real_path) != NULL;
    if (!is_root && !settings_is_php(folder->settings, real_path)) return false;
    if (!standing_is_indexed(folder_standing(folder, real_path))) return false;
    int error = file_read(scratch, AT_FDCWD, path, source);
    if (error == ENOMEM) arena_fail(scratch);
    return !error;
}

// While open files are edited, the index stays, and so do the answers that do not rest on the one that has changed.
static bool swap_edited(Project *project, Entry *entry, const Entry *next)
{
    if (!project->index || !next->edit_bit || !index_swap_edited(project->index, entry->indexed, next->indexed))
        return false;
    summaries_forget(project->summaries, next->edit_bit);
    file_clock_tick(&project->changes, next->edit_bit);
    if (!entry->linked.blocks) {
        entry->linked = entry->own;
        entry->own = (Arena){0};
    }
    return true;
}

static void unlink_for_editing(Project *project)
{
    project_unlink(project);
    if (!project->options.stays_open) return;
    vec_each (entry, &project->entries) {
        if ((*entry)->linked.blocks) arena_free(&(*entry)->linked);
    }
    file_clock_tick(&project->changes, ~(FileSet)0);
    project->linked_at = project->changes.now;
}

static void link_for_editing(Project *project)
{
    project_link(project);
    if (!project->options.stays_open) return;
    index_count_meetings(project->index, &project->meetings);
    if (!summaries_count_meetings(project->summaries, &project->meetings)) arena_fail(&project->arena);
}

// A file keeps its bit while it is open. Files that share one only cause each other needless work.
static FileSet edit_bit_for(Project *project, const Entry *entry, bool is_open)
{
    if (!is_open) project->edit_bits &= ~entry->edit_bit;
    if (!is_open || !project->options.stays_open) return 0;
    if (entry->edit_bit) return entry->edit_bit;
    FileSet vacant = ~project->edit_bits;
    FileSet bit = vacant ? vacant & -vacant : (FileSet)1 << hash_bytes(entry->file.real_path) % FILE_SET_BITS;
    project->edit_bits |= bit;
    return bit;
}

// The entry changes only when its new parts are whole.
static void replace(Worker *worker, void *context)
{
    Replacement *job = context;
    Project *project = job->project;
    project->arena.guardian = job->fresh.guardian = &worker->scratch;
    Source source = {0};
    if (job->text) source = source_copy(&job->fresh, NULL, *job->text);
    bool exists = job->text || read_from_disk(project, &worker->scratch, job->real_path, &source);
    Entry *entry = map_get(&project->by_real_path, job->real_path);
    if (!entry && !exists) return;
    if (!entry) entry = add_entry(project, job->real_path);

    Entry next = {
        .file = entry->file, .text = job->text ? source.text : (Str){0}, .is_gone = !exists, .yields = entry->yields};
    source.path = entry->file.path;
    next.edit_bit = edit_bit_for(project, entry, job->text != NULL);
    if (exists && project->wants_index)
        entry_index(project, &next, &job->fresh, &worker->scratch, &source)->edit_bit = next.edit_bit;
    bool is_swapped = swap_edited(project, entry, &next);
    if (!is_swapped) unlink_for_editing(project);
    if (entry->text.bytes && exists) project_move_tallies(project, entry, entry->text, source.text);
    next.tallies = entry->tallies;
    next.is_tallied = entry->is_tallied && job->text;
    next.linked = entry->linked;
    next.own = job->fresh;
    job->fresh = entry->own;
    *entry = next;
    job->entry = entry;
    if (project->wants_index && !job->defers_link && !is_swapped) link_for_editing(project);
}

// On a worker, for the sake of its stack.
static bool run_replacement(Replacement *job)
{
    Project *project = job->project;
    // Or the blocks of a long file would end up with the short ones.
    if (project->spare_of != map_get(&project->by_real_path, job->real_path)) arena_free(&project->spare);
    job->fresh = project->spare;
    bool finished = pool_run(project->pool, replace, job);
    project->arena.guardian = NULL;
    arena_reset(&job->fresh);
    project->spare = job->fresh;
    project->spare_of = job->entry;
    return finished;
}

const ProjectFile *project_replace(Project *project, Str real_path, Str text)
{
    Replacement job = {.project = project, .real_path = real_path, .text = &text};
    return run_replacement(&job) ? &job.entry->file : NULL;
}

bool project_replace_deferred(Project *project, Str real_path, Str text)
{
    Replacement job = {.project = project, .real_path = real_path, .text = &text, .defers_link = true};
    return run_replacement(&job);
}

bool project_reload(Project *project, Str real_path)
{
    Replacement job = {.project = project, .real_path = real_path};
    return run_replacement(&job);
}

bool project_has_text(const Project *project, Str real_path, Str text)
{
    const Entry *entry = map_get(&project->by_real_path, real_path);
    return entry && entry->indexed && indexed_file_is_of(entry->indexed, text);
}

uint64_t project_link_number(const Project *project)
{
    return project->linked_at;
}

bool project_must_reopen(const Project *project, Str real_path)
{
    return vendors_rest_on(&project->vendors, real_path);
}

// Decides what becomes of each entry of the input, and mirrors folders and links.
#include "build/internal.h"

#include "fs/path.h"

#include <errno.h>
#include <unistd.h>

// Without this, builds of one folder for two targets would each copy the other, deeper on every run.
static bool is_an_output(Arena *scratch, const DirEntry *entry, const struct stat *output)
{
    struct stat status;
    if (fstatat(entry->folder, entry->name.bytes, &status, AT_SYMLINK_NOFOLLOW) != 0) return false;
    if (status.st_dev == output->st_dev && status.st_ino == output->st_ino) return true;
    return faccessat(entry->folder, path_join(scratch, entry->name, STR(MANIFEST_FILE)).bytes, F_OK, 0) == 0;
}

bool build_passes_over(Arena *scratch, const DirEntry *entry, const struct stat *output)
{
    Str name = entry->name;
    if (entry->kind == ENTRY_OTHER || str_is(name, ".git") || str_is(name, MANIFEST_FILE)) return true;
    return atomic_file_has_name(name) || (entry->kind == ENTRY_FOLDER && is_an_output(scratch, entry, output));
}

void transfer_record(Transfer *transfer, Made made)
{
    made.path = str_copy(&transfer->worker->kept, transfer->entry->relative);
    vec_push(&transfer->worker->kept, &transfer->share->made, made);
    if (transfer->old) transfer->old->is_settled = true;
}

AtomicFile transfer_draft(const Transfer *transfer)
{
    return (AtomicFile){.folder = transfer->folder,
                        .name = transfer->entry->name.bytes,
                        .is_sole_writer = transfer->job->is_locked,
                        .is_staged = transfer->job->is_staged};
}

static Str output_path(const Transfer *transfer)
{
    return path_join(&transfer->worker->kept, str_of(transfer->job->options->output), transfer->entry->relative);
}

// An entry that has gone since it was listed, such as an editor's swap file, is no longer part of the input.
void transfer_fail_to_read(Transfer *transfer, int error)
{
    if (error == ENOENT) return;
    problems_add(&transfer->worker->kept, &transfer->share->problems, "read", transfer->entry->path.bytes, error);
}

void transfer_fail_to_write(Transfer *transfer, int error)
{
    problems_add(&transfer->worker->kept, &transfer->share->problems, "write", output_path(transfer).bytes, error);
}

static void report_obstacle(Transfer *transfer)
{
    Arena *kept = &transfer->worker->kept;
    mode_t kind = transfer->existing.st_mode;
    const char *path = output_path(transfer).bytes;
    const char *obstacle = S_ISLNK(kind) ? "link" : S_ISDIR(kind) ? "folder" : "file";
    Str message = str_format(kept, "cannot write %s: a %s that qmark did not make is in the way", path, obstacle);
    vec_push(kept, &transfer->share->problems, (Problem){path, message.bytes});
}

bool transfer_may_replace(Transfer *transfer)
{
    if (!transfer->existing.st_mode || transfer->old || !transfer->job->is_inside_input) return true;
    report_obstacle(transfer);
    return false;
}

// Anything of ours with the wrong kind has been removed by now.
static bool is_obstructed(Transfer *transfer, mode_t wanted)
{
    mode_t kind = transfer->existing.st_mode & S_IFMT;
    if (!kind || kind == wanted) return false;
    report_obstacle(transfer);
    return true;
}

static int set_folder_mode(Transfer *transfer, mode_t mode)
{
    Arena *kept = &transfer->worker->kept;
    mode_t writable = mode | S_IRWXU;
    if (writable != mode) {
        LateMode late = {str_copy(kept, transfer->entry->relative), mode};
        vec_push(kept, &transfer->share->late_modes, late);
    }
    if (transfer->existing.st_mode == (S_IFDIR | writable)) return 0;
    return fchmodat(transfer->folder, transfer->entry->name.bytes, writable, 0) == 0 ? 0 : errno;
}

// A folder that was there before the first build is used as it is, and stays its owner's.
static bool build_folder(Transfer *transfer)
{
    const char *name = transfer->entry->name.bytes;
    bool exists = transfer->existing.st_mode != 0;
    if (exists && !(transfer->old && transfer->old->kind == MADE_FOLDER)) return true;
    struct stat source;
    if (fstatat(transfer->entry->folder, name, &source, AT_SYMLINK_NOFOLLOW) != 0) {
        transfer_fail_to_read(transfer, errno);
        return false;
    }
    int error = exists || mkdirat(transfer->folder, name, S_IRWXU) == 0 ? 0 : errno;
    if (!error) {
        transfer_record(transfer, (Made){.kind = MADE_FOLDER});
        error = set_folder_mode(transfer, source.st_mode & ~(mode_t)S_IFMT);
    }
    if (error) transfer_fail_to_write(transfer, error);
    return !error;
}

// Whether a link with this target, `depth` folders below the top, leads anywhere but to the same place in the output.
static bool leaves_input(const char *target, size_t depth)
{
    if (*target == '/') return true;
    for (const char *at = target; *at; at += strspn(at, "/")) {
        Str name = {at, strcspn(at, "/")};
        at += name.length;
        if (str_is(name, "..") && !depth) return true;
        if (!str_is(name, ".")) depth = str_is(name, "..") ? depth - 1 : depth + 1;
    }
    return false;
}

static void note_if_leaving(Transfer *transfer, const char *target)
{
    const DirEntry *entry = transfer->entry;
    size_t depth = 0;
    for (size_t i = 0; i < entry->relative.length; i++) depth += entry->relative.bytes[i] == '/';
    if (!leaves_input(target, depth)) return;
    notices_add(&transfer->worker->kept, &transfer->share->notices, "link", entry->path.bytes, 0,
                "this link leads to %s, outside what is built; the output has the same link, and no build of what it "
                "leads to",
                target);
}

static void build_link(Transfer *transfer)
{
    const char *name = transfer->entry->name.bytes;
    char target[PATH_MAX], present[PATH_MAX];
    ssize_t length = readlinkat(transfer->entry->folder, name, target, sizeof target - 1);
    if (length < 0) {
        transfer_fail_to_read(transfer, errno);
        return;
    }
    target[length] = '\0';
    note_if_leaving(transfer, target);
    bool is_current = readlinkat(transfer->folder, name, present, sizeof present) == length &&
                      memcmp(present, target, (size_t)length) == 0;
    if (!is_current && !transfer_may_replace(transfer)) return;
    AtomicFile atomic = transfer_draft(transfer);
    int error = is_current ? 0 : atomic_file_write_link(&atomic, target);
    if (error) {
        transfer_fail_to_write(transfer, error);
        return;
    }
    transfer->share->counts.unchanged += is_current;
    transfer->share->counts.written += !is_current;
    transfer_record(transfer, (Made){.kind = MADE_LINK, .content = file_hash_of(0, str_of(target))});
}

static bool find_destination(Transfer *transfer)
{
    const char *name;
    transfer->folder = dir_cursor_to(&transfer->share->output, transfer->entry->relative, &name);
    if (transfer->folder >= 0 && transfer->job->is_staged) return true;
    if (transfer->folder >= 0 && fstatat(transfer->folder, name, &transfer->existing, AT_SYMLINK_NOFOLLOW) == 0)
        return true;
    transfer->existing.st_mode = 0;
    if (transfer->folder >= 0 && errno == ENOENT) return true;
    transfer_fail_to_write(transfer, errno);
    return false;
}

bool build_entry(Worker *worker, void *context, const DirEntry *entry)
{
    const FolderBuild *job = context;
    if (*job->options->stop || build_passes_over(&worker->scratch, entry, &job->output_status)) return false;
    Transfer transfer = {.job = job,
                         .worker = worker,
                         .share = &job->shares[worker->number],
                         .entry = entry,
                         .in_force = entry->state,
                         .old = manifest_find(&job->old, entry->relative)};
    if (!find_destination(&transfer)) return false;
    if (entry->kind == ENTRY_FOLDER) return !is_obstructed(&transfer, S_IFDIR) && build_folder(&transfer);
    if (entry->kind == ENTRY_LINK && !is_obstructed(&transfer, S_IFLNK)) build_link(&transfer);
    if (entry->kind == ENTRY_FILE && !is_obstructed(&transfer, S_IFREG)) build_tree_file(&transfer);
    return false;
}

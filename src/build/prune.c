#include "build/internal.h"

#include "fs/path.h"

#include <errno.h>
#include <unistd.h>

typedef enum { ENTRY_IS_THERE, ENTRY_IS_GONE, ENTRY_IS_OUT_OF_REACH } Presence;

typedef struct {
    int folder;
    const char *name;
} FolderEntry;

// An entry of another kind counts as gone.
static Presence look_for(DirCursor *cursor, const Made *made, FolderEntry *at)
{
    struct stat status;
    at->folder = dir_cursor_to(cursor, made->path, &at->name);
    if (at->folder < 0 || fstatat(at->folder, at->name, &status, AT_SYMLINK_NOFOLLOW) != 0)
        return errno == ENOENT || errno == ENOTDIR || errno == ELOOP ? ENTRY_IS_GONE : ENTRY_IS_OUT_OF_REACH;
    mode_t kind = made->kind == MADE_FILE ? S_IFREG : made->kind == MADE_LINK ? S_IFLNK : S_IFDIR;
    return (status.st_mode & S_IFMT) == kind ? ENTRY_IS_THERE : ENTRY_IS_GONE;
}

static bool is_as_made(const Made *made, FolderEntry at)
{
    if (made->kind == MADE_FOLDER) return true;
    FileHash content;
    if (made->kind == MADE_FILE) return file_hash_at(at.folder, at.name, &content) && content == made->content;
    char target[PATH_MAX];
    ssize_t length = readlinkat(at.folder, at.name, target, sizeof target);
    return length >= 0 && file_hash_of(0, (Str){target, (size_t)length}) == made->content;
}

// The folder may be read-only because its source is.
static int remove_entry(FolderEntry at, int flags)
{
    if (unlinkat(at.folder, at.name, flags) == 0) return 0;
    int error = errno;
    struct stat folder;
    if (error != EACCES || fstat(at.folder, &folder) != 0 || fchmod(at.folder, folder.st_mode | S_IWUSR) != 0)
        return error;
    error = unlinkat(at.folder, at.name, flags) == 0 ? 0 : errno;
    (void)fchmod(at.folder, folder.st_mode);
    return error;
}

// Returns 0 once the entry is no longer ours, or an errno.
static int remove_output(WorkerShare *share, const Made *made)
{
    FolderEntry at;
    Presence presence = look_for(&share->output, made, &at);
    if (presence == ENTRY_IS_OUT_OF_REACH) return errno;
    if (presence == ENTRY_IS_GONE || !is_as_made(made, at)) return 0;
    int error = remove_entry(at, made->kind == MADE_FOLDER ? AT_REMOVEDIR : 0);
    share->counts.removed += !error && made->kind != MADE_FOLDER;
    // A folder stays for what others have put in it.
    return error == ENOTEMPTY || error == EEXIST ? 0 : error;
}

void build_prune(Worker *worker, void *context)
{
    const FolderBuild *job = context;
    WorkerShare *share = &job->shares[worker->number];
    DirCursor input = {.root = job->input};
    // Backwards, so that a folder is emptied before its own turn.
    for (uint32_t i = job->old.made.count; i-- && !*job->options->stop;) {
        Made *made = &job->old.made.items[i];
        FolderEntry source;
        if (look_for(&input, made, &source) != ENTRY_IS_GONE) continue;
        int error = remove_output(share, made);
        made->is_settled = !error;
        if (!error) continue;
        dir_cursor_close(&input);
        Str path = path_join(&worker->scratch, str_of(job->options->output), made->path);
        problems_add(&worker->kept, &share->problems, "remove", path.bytes, error);
    }
    dir_cursor_close(&input);
    dir_cursor_close(&share->output);
}

#ifdef __linux__
#define _GNU_SOURCE // NOLINT: getdents64
#endif

#include "fs/dir_walk.h"

#include "fs/path.h"

#include <dirent.h>
#include <errno.h>
#include <fcntl.h>
#include <sys/stat.h>
#include <unistd.h>

// A folder with more entries than this is shared among the workers.
enum { BATCH_ENTRIES = 48, LISTING_BYTES = 32 * 1024 };

// A folder to list, or some entries of one that has been listed. Queued tasks hold no descriptor.
typedef struct {
    const DirWalk *walk;
    Str relative;
    ListedEntry *entries;
    size_t count;
    const void *state;
} Batch;

typedef struct {
    Arena *arena;
    int descriptor;
    DIR *stream; // owns the descriptor, where it is used
    ListedEntries found;
} OpenFolder;

typedef struct {
    Worker *worker;
    const Batch *batch;
    Str path;
    const void *state;
    OpenFolder folder;
} Visit;

static void run_batch(Worker *worker, void *context);

// Some file systems leave the type out of a listing.
static EntryKind kind_of(int folder, const char *name, unsigned char type)
{
    struct stat status;
    if (type == DT_UNKNOWN && fstatat(folder, name, &status, AT_SYMLINK_NOFOLLOW) == 0) type = IFTODT(status.st_mode);
    switch (type) {
    case DT_REG: return ENTRY_FILE;
    case DT_DIR: return ENTRY_FOLDER;
    case DT_LNK: return ENTRY_LINK;
    default: return ENTRY_OTHER;
    }
}

static void add_found(OpenFolder *folder, const char *name, unsigned char type)
{
    if (name[0] == '.' && (!name[1] || (name[1] == '.' && !name[2]))) return;
    Arena *arena = folder->arena;
    ListedEntry listed = {str_copy(arena, str_of(name)), kind_of(folder->descriptor, name, type)};
    vec_push(arena, &folder->found, listed);
}

#ifdef __GLIBC__
// Saves the three system calls and the allocation that fdopendir makes.
static int list(OpenFolder *folder)
{
    _Alignas(struct dirent64) char listing[LISTING_BYTES];
    for (;;) {
        ssize_t length = getdents64(folder->descriptor, listing, sizeof listing);
        if (length <= 0) return length ? errno : 0;
        for (ssize_t at = 0; at < length;) {
            const struct dirent64 *entry = (const struct dirent64 *)(listing + at);
            add_found(folder, entry->d_name, entry->d_type);
            at += entry->d_reclen;
        }
    }
}
#else
static int list(OpenFolder *folder)
{
    folder->stream = fdopendir(folder->descriptor);
    if (!folder->stream) return errno;
    for (;;) {
        errno = 0;
        const struct dirent *entry = readdir(folder->stream);
        if (!entry) return errno;
        add_found(folder, entry->d_name, entry->d_type);
    }
}
#endif

static void close_folder(const OpenFolder *folder)
{
    if (folder->stream) {
        closedir(folder->stream);
    } else {
        close(folder->descriptor);
    }
}

static void list_quietly(void *folder)
{
    (void)list(folder);
}

ListedEntries dir_list(Arena *arena, const char *path)
{
    OpenFolder folder = {.arena = arena, .descriptor = open(path, O_RDONLY | O_DIRECTORY | O_CLOEXEC)};
    if (folder.descriptor < 0) return folder.found;
    bool finished = arena_try(arena, list_quietly, &folder);
    close_folder(&folder);
    if (!finished) arena_fail(arena);
    return folder.found;
}

static void add_batch(Visit *visit, Str relative, const ListedEntry *entries, size_t count)
{
    Arena *kept = &visit->worker->kept;
    Batch *batch = arena_new(kept, Batch);
    *batch = (Batch){visit->batch->walk, str_copy(kept, relative), NULL, count, visit->state};
    if (count) batch->entries = arena_new_array(kept, ListedEntry, count);
    for (size_t i = 0; i < count; i++)
        batch->entries[i] = (ListedEntry){str_copy(kept, entries[i].name), entries[i].kind};
    pool_add(visit->worker, run_batch, batch);
}

static void visit_entry(Visit *visit, const ListedEntry *listed)
{
    const DirWalk *walk = visit->batch->walk;
    Arena *scratch = &visit->worker->scratch;
    ArenaMark mark = arena_mark(scratch);
    DirEntry entry = {listed->kind,
                      visit->folder.descriptor,
                      listed->name,
                      path_join(scratch, visit->batch->relative, listed->name),
                      path_join(scratch, visit->path, listed->name),
                      visit->state};
    if (walk->visit(visit->worker, walk->context, &entry) && entry.kind == ENTRY_FOLDER)
        add_batch(visit, entry.relative, NULL, 0);
    arena_rewind(scratch, mark);
}

static void fail(const Visit *visit, int error)
{
    const DirWalk *walk = visit->batch->walk;
    if (walk->fail) walk->fail(visit->worker, walk->context, visit->path.bytes, error);
}

bool dir_listing_has(const DirListing *listing, const char *name)
{
    Str wanted = str_of(name);
    for (size_t i = 0; i < listing->count; i++) {
        if (str_equal(listing->entries[i].name, wanted)) return true;
    }
    return false;
}

static bool enter(Visit *visit)
{
    const DirWalk *walk = visit->batch->walk;
    if (!walk->enter) return true;
    DirListing listing = {visit->batch->relative, visit->path, visit->folder.found.items, visit->folder.found.count};
    visit->state = walk->enter(visit->worker, walk->context, &listing, visit->state);
    return visit->state != NULL;
}

static void visit_folder(void *context)
{
    Visit *visit = context;
    const Batch *batch = visit->batch;
    const ListedEntry *entries = batch->entries;
    size_t count = batch->count;
    if (!entries) {
        int error = list(&visit->folder);
        if (error) fail(visit, error);
        if (!enter(visit)) return;
        entries = visit->folder.found.items;
        count = visit->folder.found.count;
    }
    for (; count > BATCH_ENTRIES && pool_size(visit->worker->pool) > 1; count -= BATCH_ENTRIES)
        add_batch(visit, batch->relative, entries + count - BATCH_ENTRIES, BATCH_ENTRIES);
    // Folders go first, so that other workers have something to do meanwhile.
    for (size_t i = 0; i < count; i++) {
        if (entries[i].kind == ENTRY_FOLDER) visit_entry(visit, &entries[i]);
    }
    for (size_t i = 0; i < count; i++) {
        if (entries[i].kind != ENTRY_FOLDER) visit_entry(visit, &entries[i]);
    }
}

static void run_batch(Worker *worker, void *context)
{
    const Batch *batch = context;
    Visit visit = {.worker = worker, .batch = batch, .path = str_of(batch->walk->path), .state = batch->state};
    if (batch->relative.length) visit.path = path_join(&worker->scratch, visit.path, batch->relative);
    int flags = O_RDONLY | O_DIRECTORY | O_CLOEXEC | (batch->relative.length ? O_NOFOLLOW : 0);
    visit.folder = (OpenFolder){.arena = &worker->scratch, .descriptor = open(visit.path.bytes, flags)};
    if (visit.folder.descriptor < 0) {
        fail(&visit, errno);
        return;
    }
    bool finished = arena_try(&worker->scratch, visit_folder, &visit);
    close_folder(&visit.folder);
    if (!finished) arena_fail(&worker->scratch);
}

void dir_walk_task(Worker *worker, void *context)
{
    const DirWalk *walk = context;
    Batch root = {.walk = walk, .relative = STR(""), .state = walk->state};
    run_batch(worker, &root);
}

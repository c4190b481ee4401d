#include "build/watch.h"

#include "build/folder.h"
#include "fs/path.h"

#include <errno.h>
#include <poll.h>
#include <unistd.h>

#ifdef __linux__
#include <sys/inotify.h>
#endif

// An editor saves in several steps, so a build waits for a short calm, but not for ever under a steady stream.
enum { POLL_MILLISECONDS = 250, CALM_MILLISECONDS = 15, MOST_WAITS_FOR_CALM = 20, EVENT_BYTES = 16 * 1024 };

// One look at all that is watched.
typedef struct {
    const Watch *watch;
    struct stat output;
    _Atomic uint64_t state; // a sum, so that the order of the walk does not matter
    atomic_bool has_blind_spot;
} WatchScan;

#ifdef __linux__
static int open_events(void)
{
    return inotify_init1(IN_NONBLOCK | IN_CLOEXEC);
}

static bool subscribe(int events, const char *path)
{
    uint32_t changes = IN_MODIFY | IN_ATTRIB | IN_CREATE | IN_DELETE | IN_MOVE | IN_DELETE_SELF | IN_MOVE_SELF;
    return inotify_add_watch(events, path, changes) >= 0;
}
#else
static int open_events(void)
{
    return -1;
}

static bool subscribe(int events, const char *path)
{
    (void)events, (void)path;
    return false;
}
#endif

// The system limits how many folders a user may watch.
static void follow(WatchScan *scan, const char *path)
{
    if (!scan->watch->polls && !subscribe(scan->watch->events, path) && (errno == ENOSPC || errno == ENOMEM))
        scan->has_blind_spot = true;
}

// A folder's times change with its entries, which count for themselves unless they are passed over.
static void count_in(WatchScan *scan, Str path, const struct stat *status)
{
    FileHash name = file_hash_of(status->st_mode, path);
    scan->state += S_ISDIR(status->st_mode) ? name : file_hash_of_status(name, status);
}

static bool scan_entry(Worker *worker, void *context, const DirEntry *entry)
{
    WatchScan *scan = context;
    struct stat status;
    if (build_passes_over(&worker->scratch, entry, &scan->output)) return false;
    if (entry->kind == ENTRY_FOLDER) follow(scan, entry->path.bytes);
    if (fstatat(entry->folder, entry->name.bytes, &status, AT_SYMLINK_NOFOLLOW) == 0)
        count_in(scan, entry->relative, &status);
    return true;
}

// Its folder is followed too, since a save may replace the file.
static void scan_path(WatchScan *scan, Arena *scratch, Str path)
{
    struct stat status;
    follow(scan, path_parent(scratch, path).bytes);
    follow(scan, path.bytes);
    if (stat(path.bytes, &status) == 0) count_in(scan, path, &status);
}

static void scan_roots(Worker *worker, void *context)
{
    WatchScan *scan = context;
    Arena *scratch = &worker->scratch;
    Str project = str_of(scan->watch->project);
    scan_path(scan, scratch, str_of(scan->watch->input));
    scan_path(scan, scratch, path_join(scratch, project, STR(SETTINGS_FILE)));
    scan_path(scan, scratch, path_join(scratch, project, STR(COMPOSER_FILE)));
}

// A pool keeps what its walks allocate, so each look has its own.
static bool look(Watch *watch)
{
    WatchScan scan = {.watch = watch};
    (void)stat(watch->output, &scan.output);
    DirWalk walk = {.path = watch->input, .context = &scan, .visit = scan_entry};
    Pool *pool = pool_create(0);
    bool finished = pool && pool_run(pool, scan_roots, &scan) && pool_run(pool, dir_walk_task, &walk);
    pool_destroy(pool);
    watch->state = scan.state;
    watch->polls |= scan.has_blind_spot;
    return finished;
}

// Waits up to `milliseconds` for events, and discards them: a look tells what they were about.
static bool take_events(const Watch *watch, int milliseconds)
{
    struct pollfd waiting = {.fd = watch->polls ? -1 : watch->events, .events = POLLIN};
    char events[EVENT_BYTES];
    return poll(&waiting, 1, milliseconds) > 0 && read(watch->events, events, sizeof events) > 0;
}

bool watch_open(Watch *watch)
{
    watch->events = watch->polls ? -1 : open_events();
    watch->polls = watch->events < 0;
    return look(watch);
}

bool watch_wait(Watch *watch)
{
    uint64_t known = watch->state;
    while (watch->state == known) {
        if (!take_events(watch, watch->polls ? POLL_MILLISECONDS : -1) && !watch->polls) continue;
        for (int i = 0; i < MOST_WAITS_FOR_CALM && take_events(watch, CALM_MILLISECONDS); i++) continue;
        if (!look(watch)) return false;
    }
    return true;
}

void watch_close(Watch *watch)
{
    if (watch->events >= 0) close(watch->events);
}

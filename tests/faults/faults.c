// Linked around the command's own calls. The environment chooses what goes wrong:
//
//   FAULT_DISK=N        files can grow by N bytes in all, and then the disk is full
//   FAULT_ALLOCATION=N  allocation number N fails, and says so on standard error
//   FAULT_WRITE=N       in the middle of write number N to a file,
//     FAULT_SIGNAL=S      signal S arrives, or
//     FAULT_EDIT=PATH     someone else appends to that file, or
//     FAULT_REMOVE=PATH   removes that file or folder
//   FAULT_OWNER=1       no file can be given away
//   FAULT_SYNC=1        no file can be flushed to the disk
//   FAULT_INOTIFY=1     the limit on watched folders is reached
//   FAULT_THREADS=1     no thread can be started
//   FAULT_CLOCK=1       a second passes between any two looks at the clock
#include <errno.h>
#include <ftw.h>
#include <pthread.h>
#include <signal.h>
#include <stdatomic.h>
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <sys/mman.h>
#include <sys/stat.h>
#include <time.h>
#include <unistd.h>

// NOLINTBEGIN(bugprone-reserved-identifier,cert-dcl37-c,cert-dcl51-cpp): the linker chooses these names
#define WRAPPED(Result, name, ...)     \
    Result __real_##name(__VA_ARGS__); \
    Result __wrap_##name(__VA_ARGS__); \
    Result __wrap_##name(__VA_ARGS__)

static long setting(const char *name)
{
    const char *value = getenv(name);
    return value ? strtol(value, NULL, 10) : -1;
}

static int fail(int error)
{
    errno = error;
    return -1;
}

// How many of `length` bytes fit. Writing over bytes that are there takes no room.
static size_t bytes_that_fit(int file, const struct stat *status, size_t length)
{
    static atomic_long used;
    long room = setting("FAULT_DISK"), growth = lseek(file, 0, SEEK_CUR) + (long)length - status->st_size;
    if (room < 0 || growth <= 0) return length;
    long excess = (used += growth) - room;
    if (excess <= 0) return length;
    return length - (size_t)(excess < growth ? excess : growth);
}

static int remove_entry(const char *path, const struct stat *status, int kind, struct FTW *place)
{
    (void)status, (void)kind, (void)place;
    return remove(path);
}

static void interfere(void)
{
    const char *edited = getenv("FAULT_EDIT"), *removed = getenv("FAULT_REMOVE");
    if (edited) {
        FILE *file = fopen(edited, "a");
        if (!file || fputs("// edited\n", file) < 0 || fclose(file) != 0) abort();
    } else if (removed) {
        if (nftw(removed, remove_entry, 1, FTW_DEPTH | FTW_PHYS) != 0) abort();
    } else {
        (void)raise((int)setting("FAULT_SIGNAL"));
    }
}

WRAPPED(ssize_t, write, int file, const void *bytes, size_t length)
{
    static atomic_long writes;
    struct stat status;
    if (file <= STDERR_FILENO || fstat(file, &status) != 0) return __real_write(file, bytes, length);
    if (++writes == setting("FAULT_WRITE")) {
        ssize_t written = __real_write(file, bytes, length / 2);
        interfere();
        return written;
    }
    size_t fitting = bytes_that_fit(file, &status, length);
    return fitting ? __real_write(file, bytes, fitting) : fail(ENOSPC);
}

static atomic_bool is_exiting;

static void note_exit(void)
{
    is_exiting = 1;
}

// A coverage build allocates as it writes its counts, after the command has ended.
__attribute__((constructor)) static void watch_for_exit(void)
{
    if (atexit(note_exit) != 0) abort();
}

static int allocation_fails(void)
{
    static atomic_long allocations;
    if (is_exiting || ++allocations != setting("FAULT_ALLOCATION")) return 0;
    (void)fputs("(an allocation failed)\n", stderr);
    return fail(ENOMEM);
}

WRAPPED(void *, malloc, size_t size)
{
    return allocation_fails() ? NULL : __real_malloc(size);
}

WRAPPED(void *, calloc, size_t count, size_t size)
{
    return allocation_fails() ? NULL : __real_calloc(count, size);
}

WRAPPED(void *, realloc, void *memory, size_t size)
{
    return allocation_fails() ? NULL : __real_realloc(memory, size);
}

WRAPPED(void *, mmap, void *address, size_t size, int protection, int flags, int file, off_t offset)
{
    return allocation_fails() ? MAP_FAILED : __real_mmap(address, size, protection, flags, file, offset);
}

WRAPPED(int, pthread_create, pthread_t *thread, const pthread_attr_t *attributes, void *(*start)(void *), void *context)
{
    return setting("FAULT_THREADS") > 0 ? EAGAIN : __real_pthread_create(thread, attributes, start, context);
}

WRAPPED(int, clock_gettime, clockid_t clock, struct timespec *time)
{
    static atomic_long seconds;
    int result = __real_clock_gettime(clock, time);
    if (setting("FAULT_CLOCK") > 0) time->tv_sec += seconds++;
    return result;
}

WRAPPED(int, fchown, int file, uid_t owner, gid_t group)
{
    return setting("FAULT_OWNER") > 0 ? fail(EPERM) : __real_fchown(file, owner, group);
}

WRAPPED(int, fsync, int file)
{
    return setting("FAULT_SYNC") > 0 ? fail(EIO) : __real_fsync(file);
}

#ifdef __linux__
WRAPPED(int, inotify_add_watch, int events, const char *path, uint32_t mask)
{
    return setting("FAULT_INOTIFY") > 0 ? fail(ENOSPC) : __real_inotify_add_watch(events, path, mask);
}
#endif
// NOLINTEND(bugprone-reserved-identifier,cert-dcl37-c,cert-dcl51-cpp)

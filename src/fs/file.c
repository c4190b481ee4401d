#include "fs/file.h"

#include <errno.h>
#include <poll.h>
#include <sys/stat.h>
#include <unistd.h>

// Nearly every PHP file fits the first guess, which saves asking for its size.
enum { FIRST_GUESS = 128 * 1024, MEBIBYTE = 1024 * 1024 };

typedef struct {
    Arena *arena;
    int descriptor, error;
    char *bytes;
    size_t length, capacity;
} FileReading;

// Whether to try a failed read or write again. A descriptor that was inherited may be a non-blocking one.
static bool may_retry(int descriptor, short event)
{
    if (errno != EAGAIN) return errno == EINTR;
    struct pollfd waiting = {.fd = descriptor, .events = event};
    return poll(&waiting, 1, -1) >= 0 || errno == EINTR;
}

static void resize(FileReading *reading, size_t capacity)
{
    reading->bytes =
        arena_grow(reading->arena, reading->bytes, reading->capacity + SOURCE_PADDING, capacity + SOURCE_PADDING);
    reading->capacity = capacity;
}

// One byte beyond the size lets the next read see the end.
static bool make_room(FileReading *reading)
{
    struct stat status;
    size_t size = fstat(reading->descriptor, &status) == 0 ? (size_t)status.st_size : 0;
    if (size > SOURCE_MAX_BYTES || reading->length > SOURCE_MAX_BYTES) return false;
    if (size < reading->length) size = reading->length * 2;
    resize(reading, (size < SOURCE_MAX_BYTES ? size : SOURCE_MAX_BYTES) + 1);
    return true;
}

static void read_all(void *context)
{
    FileReading *reading = context;
    resize(reading, FIRST_GUESS);
    while (reading->length < reading->capacity || make_room(reading)) {
        ssize_t count =
            read(reading->descriptor, reading->bytes + reading->length, reading->capacity - reading->length);
        if (count > 0) {
            reading->length += (size_t)count;
        } else if (!count || !may_retry(reading->descriptor, POLLIN)) {
            reading->error = count ? errno : 0;
            resize(reading, reading->length);
            return;
        }
    }
    reading->error = EFBIG;
}

int file_read_descriptor(Arena *arena, int descriptor, Source *source)
{
    FileReading reading = {.arena = arena, .descriptor = descriptor};
    if (!arena_try(arena, read_all, &reading)) return ENOMEM;
    if (reading.error) return reading.error;
    memset(reading.bytes + reading.length, 0, SOURCE_PADDING);
    source->text = (Str){reading.bytes, reading.length};
    return 0;
}

int file_read(Arena *arena, int folder, const char *name, Source *source)
{
    int descriptor = openat(folder, name, O_RDONLY | O_NONBLOCK | O_NOCTTY | O_CLOEXEC);
    if (descriptor < 0) return errno;
    int error = file_read_descriptor(arena, descriptor, source);
    close(descriptor);
    return error;
}

int file_write_descriptor(int descriptor, Str text)
{
    while (text.length) {
        ssize_t count = write(descriptor, text.bytes, text.length);
        if (count >= 0) {
            text = str_slice(text, (size_t)count, text.length);
        } else if (!may_retry(descriptor, POLLOUT)) {
            return errno;
        }
    }
    return 0;
}

// Some file systems have no way to do it.
int file_sync(int descriptor)
{
    return fsync(descriptor) == 0 || errno == EINVAL || errno == ENOTSUP ? 0 : errno;
}

Str problem_reason(Arena *arena, const char *verb, int error)
{
    if (error == NOT_A_FILE) return STR("it is not a regular file");
    if (error == EFBIG && strcmp(verb, "read") == 0) {
        return str_format(arena, "it is larger than the limit of %d MiB", SOURCE_MAX_BYTES / MEBIBYTE);
    }
    char reason[128] = "unknown error";
    (void)strerror_r(error, reason, sizeof reason);
    return str_copy(arena, str_of(reason));
}

void problems_add(Arena *arena, Problems *problems, const char *verb, const char *path, int error)
{
    Str message = str_format(arena, "cannot %s %s: %s", verb, path, problem_reason(arena, verb, error).bytes);
    Problem problem = {str_copy(arena, str_of(path)).bytes, message.bytes};
    vec_push(arena, problems, problem);
}

static int compare_problems(const void *left, const void *right)
{
    const Problem *a = left, *b = right;
    int order = strcmp(a->path, b->path);
    return order ? order : strcmp(a->message, b->message);
}

void problems_sort(Problems *problems)
{
    vec_sort(problems, compare_problems);
}

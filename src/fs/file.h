// Reads whole files, and says why one could not be used.
#pragma once

#include "base/vec.h"
#include "source/source.h"

#include <fcntl.h>

// The path under which `-` is shown.
#define STDIN_PATH "<stdin>"

// These return 0 or an errno: EFBIG past SOURCE_MAX_BYTES. They fill `source->text`, padded, and leave its path.
// `name` is relative to the descriptor `folder`, which may be AT_FDCWD. A FIFO does not block.
int file_read(Arena *arena, int folder, const char *name, Source *source);
// Reads to the end, and leaves the descriptor open. Running out of memory gives ENOMEM and does not unwind.
int file_read_descriptor(Arena *arena, int descriptor, Source *source);
// Writes all of `text`. Returns 0 or an errno.
int file_write_descriptor(int descriptor, Str text);
// Waits until what was written is on the disk. Returns 0 or an errno.
int file_sync(int descriptor);

// A file or folder that could not be used.
typedef struct {
    const char *path;
    const char *message; // whole, path included
} Problem;

typedef Vec(Problem) Problems;

// An error beside errno's, for a pipe or a device.
enum { NOT_A_FILE = -1 };

Str problem_reason(Arena *arena, const char *verb, int error);
// "cannot <verb> <path>: <reason>". The path is copied.
void problems_add(Arena *arena, Problems *problems, const char *verb, const char *path, int error);
void problems_sort(Problems *problems);

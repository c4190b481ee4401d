// Short stand-ins for a file's bytes, and for its state on disk. They notice accidents, not forgery.
#pragma once

#include "base/str.h"

#include <fcntl.h>
#include <stdint.h>
#include <sys/stat.h>

// For reading, with no link followed and no wait on a FIFO that has taken the file's place.
#define OPEN_FILE_ITSELF (O_RDONLY | O_NOFOLLOW | O_NONBLOCK | O_NOCTTY | O_CLOEXEC)

// Stored in manifests, so the same on every machine.
typedef uint64_t FileHash;

FileHash file_hash_of(FileHash seed, Str bytes);
// Reads `file` from its start, with bounded memory, and gives what file_hash_of would with a seed of 0. The bytes are
// also written to `copy`, unless that is negative. Returns 0 or an errno.
int file_hash_of_file(int file, int copy, FileHash *hash);
// The same by name. False if the file cannot be read.
bool file_hash_at(int folder, const char *name, FileHash *hash);
// Differs once the file is written, replaced or given another mode.
FileHash file_hash_of_status(FileHash seed, const struct stat *status);

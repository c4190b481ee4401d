// Short stand-ins for a file's bytes, and for its state on disk. They notice accidents, not forgery.
#pragma once

#include "base/str.h"

#include <fcntl.h>
#include <stdint.h>
#include <sys/stat.h>

// For reading, with no link followed and no wait on a FIFO that has taken the file's place.
#define OPEN_FILE_ITSELF (O_RDONLY | O_NOFOLLOW | O_NONBLOCK | O_NOCTTY | O_CLOEXEC)

// Stored in manifests, so the same on every machine.
typedef uint64_t Digest;

Digest digest_of(Digest seed, Str bytes);
// Reads `file` from its start, with bounded memory, and gives what digest_of would with a seed of 0. The bytes are also
// written to `copy`, unless that is negative. Returns 0 or an errno.
int digest_of_file(int file, int copy, Digest *digest);
// The same by name. False if the file cannot be read.
bool digest_at(int folder, const char *name, Digest *digest);
// Differs once the file is written, replaced or given another mode.
Digest digest_of_status(Digest seed, const struct stat *status);

#include "fs/file_hash.h"

#include "fs/file.h"

#include <errno.h>
#include <unistd.h>

#define XXH_INLINE_ALL
#include <xxhash.h>

#ifdef __APPLE__
#define st_mtim st_mtimespec
#define st_ctim st_ctimespec
#endif

enum { CHUNK_BYTES = 128 * 1024 };

FileHash file_hash_of(FileHash seed, Str bytes)
{
    for (; bytes.length >= CHUNK_BYTES; bytes = str_slice(bytes, CHUNK_BYTES, bytes.length))
        seed = XXH3_64bits_withSeed(bytes.bytes, CHUNK_BYTES, seed);
    return XXH3_64bits_withSeed(bytes.bytes, bytes.length, seed);
}

// Fills the chunk unless the file ends first. Negative on failure.
static ssize_t read_chunk(int file, char *chunk, off_t offset)
{
    ssize_t length = 0;
    while (length < CHUNK_BYTES) {
        ssize_t count = pread(file, chunk + length, (size_t)(CHUNK_BYTES - length), offset + length);
        if (count > 0) {
            length += count;
        } else if (!count || errno != EINTR) {
            return count ? count : length;
        }
    }
    return length;
}

int file_hash_of_file(int file, int copy, FileHash *hash)
{
    char chunk[CHUNK_BYTES];
    *hash = 0;
    for (off_t offset = 0;; offset += CHUNK_BYTES) {
        ssize_t length = read_chunk(file, chunk, offset);
        if (length < 0) return errno;
        *hash = XXH3_64bits_withSeed(chunk, (size_t)length, *hash);
        int error = copy < 0 ? 0 : file_write_descriptor(copy, (Str){chunk, (size_t)length});
        if (error || length < CHUNK_BYTES) return error;
    }
}

bool file_hash_at(int folder, const char *name, FileHash *hash)
{
    int file = openat(folder, name, OPEN_FILE_ITSELF);
    if (file < 0) return false;
    int error = file_hash_of_file(file, -1, hash);
    close(file);
    return !error;
}

FileHash file_hash_of_status(FileHash seed, const struct stat *status)
{
    int64_t facts[] = {(int64_t)status->st_ino, status->st_size,        status->st_mode,        status->st_mtim.tv_sec,
                       status->st_mtim.tv_nsec, status->st_ctim.tv_sec, status->st_ctim.tv_nsec};
    return XXH3_64bits_withSeed(facts, sizeof facts, seed);
}

#include "fs/atomic_file.h"

#include "base/map.h"
#include "fs/file.h"

#include <errno.h>
#include <fcntl.h>
#include <inttypes.h>
#include <stdio.h>
#include <sys/stat.h>
#include <unistd.h>

bool atomic_file_has_name(Str name)
{
    return str_starts_with(name, STR(ATOMIC_FILE_PREFIX)) && str_ends_with(name, STR(ATOMIC_FILE_SUFFIX));
}

// Of a fixed length, since the real name may be as long as a name can be.
static void choose_first_name(AtomicFile *atomic)
{
    atomic->first_name = atomic->is_staged ? atomic->name : atomic->hidden_name;
    if (atomic->is_staged) return;
    (void)snprintf(atomic->hidden_name, sizeof atomic->hidden_name,
                   ATOMIC_FILE_PREFIX "%016" PRIx64 "-%ld" ATOMIC_FILE_SUFFIX, hash_bytes(str_of(atomic->name)),
                   atomic->is_sole_writer ? 0L : (long)getpid());
}

// Whether the last call failed on a killed run's draft, which is now gone.
static bool cleared_leftover(const AtomicFile *atomic)
{
    return errno == EEXIST && unlinkat(atomic->folder, atomic->first_name, 0) == 0;
}

static int take_name(const AtomicFile *atomic, int error)
{
    if (!error && !atomic->is_staged && renameat(atomic->folder, atomic->first_name, atomic->folder, atomic->name) != 0)
        error = errno;
    if (error) (void)unlinkat(atomic->folder, atomic->first_name, 0);
    return error;
}

int atomic_file_open(AtomicFile *atomic, mode_t mode)
{
    choose_first_name(atomic);
    do {
        atomic->file = openat(atomic->folder, atomic->first_name, O_WRONLY | O_CREAT | O_EXCL | O_CLOEXEC, mode);
    } while (atomic->file < 0 && cleared_leftover(atomic));
    if (atomic->file < 0) return errno;
    // A file system with no modes may refuse, and there is then none to keep.
    if (atomic->keeps_mode) (void)fchmod(atomic->file, mode);
    return 0;
}

int atomic_file_finish(AtomicFile *atomic, int error)
{
    // A network file system reports a full disk only here.
    if (close(atomic->file) != 0 && !error) error = errno;
    return take_name(atomic, error);
}

int atomic_file_write_whole(AtomicFile *atomic, mode_t mode, Str bytes)
{
    int error = atomic_file_open(atomic, mode);
    return error ? error : atomic_file_finish(atomic, file_write_descriptor(atomic->file, bytes));
}

int atomic_file_write_link(AtomicFile *atomic, const char *target)
{
    choose_first_name(atomic);
    while (symlinkat(target, atomic->folder, atomic->first_name) != 0) {
        if (!cleared_leftover(atomic)) return errno;
    }
    return take_name(atomic, 0);
}

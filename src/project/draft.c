#include "project/draft.h"

#include "base/map.h"
#include "project/file.h"

#include <errno.h>
#include <fcntl.h>
#include <inttypes.h>
#include <stdio.h>
#include <sys/stat.h>
#include <unistd.h>

bool draft_has_name(Str name)
{
    return str_starts_with(name, STR(DRAFT_PREFIX)) && str_ends_with(name, STR(DRAFT_SUFFIX));
}

// Of a fixed length, since the real name may be as long as a name can be.
static void choose_first_name(Draft *draft)
{
    draft->first_name = draft->is_staged ? draft->name : draft->hidden_name;
    if (draft->is_staged) return;
    (void)snprintf(draft->hidden_name, sizeof draft->hidden_name, DRAFT_PREFIX "%016" PRIx64 "-%ld" DRAFT_SUFFIX,
                   hash_bytes(str_of(draft->name)), draft->is_sole_writer ? 0L : (long)getpid());
}

// Whether the last call failed on a killed run's draft, which is now gone.
static bool cleared_leftover(const Draft *draft)
{
    return errno == EEXIST && unlinkat(draft->folder, draft->first_name, 0) == 0;
}

static int take_name(const Draft *draft, int error)
{
    if (!error && !draft->is_staged && renameat(draft->folder, draft->first_name, draft->folder, draft->name) != 0)
        error = errno;
    if (error) (void)unlinkat(draft->folder, draft->first_name, 0);
    return error;
}

int draft_open(Draft *draft, mode_t mode)
{
    choose_first_name(draft);
    do {
        draft->file = openat(draft->folder, draft->first_name, O_WRONLY | O_CREAT | O_EXCL | O_CLOEXEC, mode);
    } while (draft->file < 0 && cleared_leftover(draft));
    if (draft->file < 0) return errno;
    // A file system with no modes may refuse, and there is then none to keep.
    if (draft->keeps_mode) (void)fchmod(draft->file, mode);
    return 0;
}

int draft_finish(Draft *draft, int error)
{
    // A network file system reports a full disk only here.
    if (close(draft->file) != 0 && !error) error = errno;
    return take_name(draft, error);
}

int draft_write_whole(Draft *draft, mode_t mode, Str bytes)
{
    int error = draft_open(draft, mode);
    return error ? error : draft_finish(draft, file_write_descriptor(draft->file, bytes));
}

int draft_write_link(Draft *draft, const char *target)
{
    choose_first_name(draft);
    while (symlinkat(target, draft->folder, draft->first_name) != 0) {
        if (!cleared_leftover(draft)) return errno;
    }
    return take_name(draft, 0);
}

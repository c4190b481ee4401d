// The new bytes go to a draft, which takes the file's name. Where a new file cannot be all that the old one is (it has
// other names, or an owner that this user cannot give away), they are written in place, with the space secured first.
#include "fs/overwrite.h"

#include "fs/atomic_file.h"
#include "fs/file.h"
#include "fs/file_hash.h"
#include "fs/path.h"

#include <errno.h>
#include <unistd.h>

#ifdef __linux__
#include <sys/xattr.h>
#endif

// Not an errno either.
enum { ATOMIC_FILE_WILL_NOT_DO = -2 };

typedef struct {
    AtomicFile atomic;
    int file;
    struct stat status;
    Str before, after;
} Overwrite;

#ifdef __linux__
enum { ATTRIBUTE_BYTES = 8 * 1024 };

// Access lists and security labels are among them. The draft may have inherited a list that the file does not have.
static bool copy_attributes(int from, int to)
{
    char names[ATTRIBUTE_BYTES], value[ATTRIBUTE_BYTES];
    ssize_t length = flistxattr(from, names, sizeof names);
    if (length < 0) return errno == ENOTSUP;
    (void)fremovexattr(to, "system.posix_acl_access");
    for (const char *name = names; name < names + length; name += strlen(name) + 1) {
        ssize_t size = fgetxattr(from, name, value, sizeof value);
        if (size < 0 || fsetxattr(to, name, value, (size_t)size, 0) != 0) return false;
    }
    return true;
}
#elif defined(__APPLE__)
#include <copyfile.h>

static bool copy_attributes(int from, int to)
{
    return fcopyfile(from, to, NULL, COPYFILE_ACL | COPYFILE_XATTR) == 0;
}
#else
static bool copy_attributes(int from, int to)
{
    (void)from, (void)to;
    return true;
}
#endif

// The mode comes last, because a change of owner clears part of it.
static bool make_alike(const Overwrite *rewrite)
{
    const struct stat *old = &rewrite->status;
    int atomic = rewrite->atomic.file;
    return fchown(atomic, old->st_uid, old->st_gid) == 0 && copy_attributes(rewrite->file, atomic) &&
           fchmod(atomic, old->st_mode & ~(mode_t)S_IFMT) == 0;
}

static bool is_undisturbed(const Overwrite *rewrite)
{
    struct stat now;
    return fstatat(rewrite->atomic.folder, rewrite->atomic.name, &now, AT_SYMLINK_NOFOLLOW) == 0 &&
           file_hash_of_status(0, &now) == file_hash_of_status(0, &rewrite->status);
}

static int replace_with_draft(Overwrite *rewrite)
{
    int error = atomic_file_open(&rewrite->atomic, S_IRUSR | S_IWUSR);
    if (error) return error == EACCES ? ATOMIC_FILE_WILL_NOT_DO : error;
    error = file_write_descriptor(rewrite->atomic.file, rewrite->after);
    if (!error && !make_alike(rewrite)) error = ATOMIC_FILE_WILL_NOT_DO;
    // After a crash, the new name could otherwise lead to an empty file, and the old bytes be gone.
    if (!error) error = file_sync(rewrite->atomic.file);
    if (!error && !is_undisturbed(rewrite)) error = OVERWRITE_CHANGED_ON_DISK;
    error = atomic_file_finish(&rewrite->atomic, error);
    // A file that is mounted by itself, as into a container, cannot give up its name.
    return error == EBUSY ? ATOMIC_FILE_WILL_NOT_DO : error;
}

static int write_part(int file, Str text, size_t start, size_t end)
{
    return lseek(file, (off_t)start, SEEK_SET) < 0 ? errno : file_write_descriptor(file, str_slice(text, start, end));
}

// What lengthens the file goes first, so that a full disk is met while the old bytes are still there.
static int write_in_place(const Overwrite *rewrite)
{
    int file = rewrite->file;
    Str before = rewrite->before, after = rewrite->after;
    size_t shared = before.length < after.length ? before.length : after.length;
    int error = write_part(file, after, shared, after.length);
    if (!error) {
        error = write_part(file, after, 0, shared);
        if (!error && ftruncate(file, (off_t)after.length) != 0) error = errno;
        if (!error) error = file_sync(file);
        if (error) (void)write_part(file, before, 0, before.length);
    }
    if (error && ftruncate(file, (off_t)before.length) != 0) error = errno;
    return error;
}

static int rewrite_open_file(Arena *scratch, Overwrite *rewrite)
{
    if (fstat(rewrite->file, &rewrite->status) != 0) return errno;
    if (!S_ISREG(rewrite->status.st_mode)) return OVERWRITE_CHANGED_ON_DISK;
    Source present = {0};
    int error = file_read_descriptor(scratch, rewrite->file, &present);
    // It may have been fixed under another of its names.
    if (error || str_equal(present.text, rewrite->after)) return error;
    if (!str_equal(present.text, rewrite->before)) return OVERWRITE_CHANGED_ON_DISK;
    error = rewrite->status.st_nlink > 1 ? ATOMIC_FILE_WILL_NOT_DO : replace_with_draft(rewrite);
    return error == ATOMIC_FILE_WILL_NOT_DO ? write_in_place(rewrite) : error;
}

int overwrite_file(Arena *scratch, Str real_path, Str before, Str after)
{
    Overwrite rewrite = {.atomic.name = path_name(real_path).bytes, .before = before, .after = after};
    rewrite.atomic.folder = open(path_parent(scratch, real_path).bytes, O_RDONLY | O_DIRECTORY | O_CLOEXEC);
    if (rewrite.atomic.folder < 0) return errno == ENOENT ? OVERWRITE_CHANGED_ON_DISK : errno;
    // Opening it for writing respects a file that is read-only.
    rewrite.file =
        openat(rewrite.atomic.folder, rewrite.atomic.name, O_RDWR | O_NOFOLLOW | O_NONBLOCK | O_NOCTTY | O_CLOEXEC);
    int error = errno == ENOENT || errno == ELOOP ? OVERWRITE_CHANGED_ON_DISK : errno;
    if (rewrite.file >= 0) {
        error = rewrite_open_file(scratch, &rewrite);
        close(rewrite.file);
    }
    close(rewrite.atomic.folder);
    return error;
}

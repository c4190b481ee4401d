// Compiles or copies one regular file. Bytes decide whether the output is current, so no clock can mislead a build.
#include "build/internal.h"

#include "fs/path.h"

#include <errno.h>
#include <unistd.h>

// A file can change twice within one tick of its file system's clock, and the coarsest clocks tick this slowly.
enum { COARSEST_TICK_SECONDS = 2, SHEBANG_BYTES = 128 };

typedef struct {
    Transfer *transfer;
    int source; // a descriptor
    struct stat status;
    Made made;
    const TooNewOverrides *overrides; // or NULL. They depend on other files, so this one is compiled even if unchanged.
} FileTransfer;

// Set-user-ID and set-group-ID are dropped, since the output has another owner.
static mode_t wanted_mode(const FileTransfer *file)
{
    return file->status.st_mode & ATOMIC_FILE_PERMISSIONS;
}

static bool is_php(const FileTransfer *file)
{
    Str name = file->transfer->entry->name;
    char start[SHEBANG_BYTES];
    ssize_t length = strchr(name.bytes, '.') ? 0 : pread(file->source, start, sizeof start, 0);
    return is_php_to_build(&file->transfer->in_force->settings, name, (Str){start, length > 0 ? (size_t)length : 0});
}

static bool existing_digest(const Transfer *transfer, FileHash *hash)
{
    return transfer->existing.st_mode && file_hash_at(transfer->folder, transfer->entry->name.bytes, hash);
}

static FileHash stamp_of(const FileTransfer *file, bool as_php)
{
    const Transfer *transfer = file->transfer;
    time_t calm_before = transfer->job->started - COARSEST_TICK_SECONDS;
    if (!transfer->existing.st_mode || file->status.st_ctime >= calm_before ||
        transfer->existing.st_ctime >= calm_before)
        return 0;
    return file_hash_of_status(file_hash_of_status(transfer->in_force->recipe_seed + as_php, &file->status),
                               &transfer->existing);
}

// Whether the output has the right bytes, and can do without being written. A change of mode would reach every name of
// a file that has several.
static bool may_keep(const FileTransfer *file, FileHash existing)
{
    const struct stat *output = &file->transfer->existing;
    bool has_mode = output->st_mode == (S_IFREG | wanted_mode(file));
    if (existing != file->made.content || !(has_mode || output->st_nlink == 1)) return false;
    return has_mode || fchmodat(file->transfer->folder, file->transfer->entry->name.bytes, wanted_mode(file), 0) == 0;
}

static void keep(FileTransfer *file)
{
    bool had_mode = file->transfer->existing.st_mode == (S_IFREG | wanted_mode(file));
    file->transfer->share->counts.unchanged += had_mode;
    file->transfer->share->counts.written += !had_mode;
    transfer_record(file->transfer, file->made);
}

// With no `text`, the source is copied.
static void write_output(FileTransfer *file, const Str *text)
{
    Transfer *transfer = file->transfer;
    if (!transfer_may_replace(transfer)) return;
    AtomicFile atomic = transfer_draft(transfer);
    int error = atomic_file_open(&atomic, wanted_mode(file));
    if (!error) {
        error = atomic_file_finish(&atomic, text ? file_write_descriptor(atomic.file, *text)
                                                 : file_hash_of_file(file->source, atomic.file, &file->made.content));
    }
    if (error) {
        transfer_fail_to_write(transfer, error);
        return;
    }
    transfer->share->counts.written++;
    file->made.stamp = 0;
    transfer_record(transfer, file->made);
}

static void copy_file(FileTransfer *file)
{
    FileHash existing;
    if (file->transfer->existing.st_size == file->status.st_size && existing_digest(file->transfer, &existing) &&
        file_hash_of_file(file->source, -1, &file->made.content) == 0 && may_keep(file, existing)) {
        keep(file);
    } else {
        write_output(file, NULL);
    }
}

static bool is_excluded(const Transfer *transfer)
{
    Str path = path_join(&transfer->worker->scratch, transfer->job->real_input, transfer->entry->relative);
    return settings_excludes(&transfer->in_force->settings, path);
}

// Returns false if the file is not to be written. An excluded one is never reported on, and is copied if it has errors.
static bool report(FileTransfer *file, const Source *source, const Compiled *compiled, const Notices *notices)
{
    Transfer *transfer = file->transfer;
    if (!compiled->diagnostics.count && !notices->count) return true;
    // So that the next build has the same to say.
    file->made.recipe = file->made.stamp = 0;
    if (is_excluded(transfer)) return true;
    notices_append(&transfer->worker->kept, &transfer->share->notices, notices);
    findings_add(&transfer->worker->kept, &transfer->worker->scratch, &transfer->share->findings, source,
                 &compiled->diagnostics);
    transfer->share->counts.failed += compiled->has_error;
    return !compiled->has_error;
}

static void compile_file(FileTransfer *file, const Source *source)
{
    Transfer *transfer = file->transfer;
    FileHash original = file_hash_of(0, source->text), existing = 0;
    bool exists = existing_digest(transfer, &existing);
    file->made.recipe = original ^ transfer->in_force->recipe_seed;
    if (exists && !file->overrides && transfer->old && transfer->old->recipe == file->made.recipe) {
        file->made.content = transfer->old->content;
        if (may_keep(file, existing)) {
            keep(file);
            return;
        }
    }
    Notices notices = {0};
    Compiled compiled = compile_to_build(&transfer->worker->scratch, source, &transfer->in_force->settings,
                                         transfer->job->options->front, &notices);
    if (file->overrides && file->overrides->content == original && !compiled.has_error && !is_excluded(transfer)) {
        vec_each (use, &file->overrides->uses) {
            diagnose_feature(&transfer->worker->scratch, &compiled.diagnostics,
                             transfer->in_force->settings.dialect.target, use->feature, use->span);
        }
        compiled.has_error = true;
    }
    if (!report(file, source, &compiled, &notices)) return;
    file->made.content = compiled.text.bytes == source->text.bytes ? original : file_hash_of(0, compiled.text);
    if (exists && may_keep(file, existing)) {
        keep(file);
    } else {
        write_output(file, &compiled.text);
    }
}

static void transfer_open_file(void *context)
{
    FileTransfer *file = context;
    Transfer *transfer = file->transfer;
    const Manifest *manifest = transfer->job->options->earlier;
    const Made *earlier = manifest ? manifest_find(manifest, transfer->entry->relative) : NULL;
    bool as_php = is_php(file);
    file->made.stamp = stamp_of(file, as_php);
    if (earlier && !file->overrides && earlier->stamp && earlier->stamp == file->made.stamp) {
        file->made = *earlier;
        keep(file);
    } else if (as_php) {
        Source source = {.path = transfer->entry->path.bytes};
        int error = file_read_descriptor(&transfer->worker->scratch, file->source, &source);
        if (error) transfer_fail_to_read(transfer, error);
        if (!error) compile_file(file, &source);
    } else {
        copy_file(file);
    }
}

void build_tree_file(Transfer *transfer)
{
    FileTransfer file = {.transfer = transfer, .made.kind = MADE_FILE};
    file.overrides = map_get(&transfer->job->too_new_overrides, transfer->entry->relative);
    file.source = openat(transfer->entry->folder, transfer->entry->name.bytes, OPEN_FILE_ITSELF);
    int error = file.source < 0 || fstat(file.source, &file.status) != 0 ? errno : 0;
    bool finished = error || arena_try(&transfer->worker->scratch, transfer_open_file, &file);
    if (file.source >= 0) close(file.source);
    if (error || !finished) transfer_fail_to_read(transfer, error ? error : ENOMEM);
}

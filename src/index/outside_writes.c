#include "index/outside_writes.h"

enum { DENIAL_HASHES = 1 << 16 };

// The files that write one name.
typedef struct {
    uint32_t closed_count, open_count;
    FileSet ever_open;
} Writers;

static void add_writer(OutsideWrites *writes, Str name, FileSet edit_bit)
{
    Writers *writers = map_get(&writes->writers, name);
    if (!writers) {
        writers = arena_new(writes->arena, Writers);
        map_put(writes->arena, &writes->writers, edit_bit ? str_copy(writes->arena, name) : name, writers);
    }
    ++*(edit_bit ? &writers->open_count : &writers->closed_count);
    writers->ever_open |= edit_bit;
}

void outside_writes_add(OutsideWrites *writes, const IndexedFile *file)
{
    for (uint32_t i = 0; i < file->outside_write_count; i++)
        add_writer(writes, file->outside_writes[i], file->edit_bit);
}

void outside_writes_allow_swaps(OutsideWrites *writes)
{
    writes->was_denied = arena_new_array(writes->arena, bool, DENIAL_HASHES);
}

bool outside_writes_has(const OutsideWrites *writes, Str name, FileClock *meetings)
{
    const Writers *writers = map_get(&writes->writers, name);
    if (writers && writers->closed_count) return true;
    if (writers && meetings) file_clock_tick(meetings, writers->ever_open);
    if (writers && writers->open_count) return true;
    if (meetings) writes->was_denied[hash_bytes(name) % DENIAL_HASHES] = true;
    return false;
}

static bool may_add_writer(const OutsideWrites *writes, Str name, FileSet edit_bit)
{
    const Writers *writers = map_get(&writes->writers, name);
    if (writers && (writers->closed_count || writers->open_count || writers->ever_open & edit_bit)) return true;
    return !writes->was_denied[hash_bytes(name) % DENIAL_HASHES];
}

bool outside_writes_swap(OutsideWrites *writes, const IndexedFile *before, const IndexedFile *after)
{
    for (uint32_t i = 0; i < after->outside_write_count; i++) {
        if (!may_add_writer(writes, after->outside_writes[i], after->edit_bit)) return false;
    }
    for (uint32_t i = 0; i < before->outside_write_count; i++)
        ((Writers *)map_get(&writes->writers, before->outside_writes[i]))->open_count--;
    outside_writes_add(writes, after);
    return true;
}

#include "index/declarations.h"

#include "base/map.h"

// A file of the largest size has fewer members than this.
enum { POSITION_BITS = 24, POSITION_MASK = (1 << POSITION_BITS) - 1 };

MemberKey member_key(Str name, bool is_folded)
{
    return (MemberKey){name, (uint32_t)hash_folded(name), is_folded};
}

static uint64_t filter_bit(uint32_t hash)
{
    return UINT64_C(1) << (hash >> 16) % 64;
}

static const Str *name_at(const void *items, size_t item_size, uint32_t position)
{
    return (const Str *)((const char *)items + item_size * position);
}

Members members_of(Arena *arena, const void *items, uint32_t count, size_t item_size)
{
    if (!count) return (Members){0};
    if (count > POSITION_MASK) count = POSITION_MASK;
    uint32_t mask = 1;
    uint64_t filter = 0;
    while (mask < count + count / 2) mask = mask * 2 + 1;
    uint32_t *slots = arena_new_array(arena, uint32_t, mask + 1);
    for (uint32_t position = 0; position < count; position++) {
        Str name = *name_at(items, item_size, position);
        uint32_t hash = member_key(name, true).hash, *slot;
        for (uint32_t i = hash; *(slot = &slots[i & mask]); i++) {
            if (str_equal(name, *name_at(items, item_size, (*slot & POSITION_MASK) - 1))) break;
        }
        filter |= filter_bit(hash);
        if (!*slot) *slot = (hash & ~(uint32_t)POSITION_MASK) | (position + 1);
    }
    return (Members){filter, count, mask, items, slots};
}

const void *members_find(const Members *members, size_t item_size, MemberKey key)
{
    if (!(members->filter & filter_bit(key.hash))) return NULL;
    for (uint32_t i = key.hash, slot; (slot = members->slots[i & members->mask]); i++) {
        if ((slot ^ key.hash) >> POSITION_BITS) continue;
        const Str *name = name_at(members->items, item_size, (slot & POSITION_MASK) - 1);
        if (str_confirm_equal(*name, key.name) || (key.is_folded && str_equal_folded(*name, key.name))) return name;
    }
    return NULL;
}

void name_filter_add(NameFilter *filter, const Members *members)
{
    for (uint32_t i = 0; members->count && i <= members->mask; i++) {
        uint32_t slot = members->slots[i];
        filter->words[slot >> 30] |= (uint64_t)(slot != 0) << (slot >> POSITION_BITS) % 64;
    }
}

bool indexed_file_is_of(const IndexedFile *file, Str text)
{
    if (!file->text) return file->text_hash == hash_bytes(text);
    return file->text == text.bytes || str_equal((Str){file->text, file->text_length}, text);
}

const Parameter *function_parameter_by_search(const Function *function, uint32_t position, Str name)
{
    uint32_t count = function->parameter_count;
    // Named arguments mostly keep their order, so the search starts at the same position.
    for (uint32_t i = 0; name.length && i < count; i++) {
        const Parameter *parameter = &function->parameters[(position % count + i) % count];
        if (str_equal(parameter->name, name)) return parameter;
    }
    return count && function->parameters[count - 1].flags & FLAG_SPREAD ? &function->parameters[count - 1] : NULL;
}

int32_t function_parameter_of(const Function *function, const TypePart *template_part)
{
    int32_t found = NO_PARAMETER;
    for (uint32_t i = 0; i < function->parameter_count; i++) {
        const Parameter *parameter = &function->parameters[i];
        const TypePart *part = type_sole_part(parameter->declared.type);
        if (!part || part->form != PART_FUNCTION_TEMPLATE || part->position != template_part->position) continue;
        if (found != NO_PARAMETER || parameter->flags & FLAG_SPREAD) return NO_PARAMETER;
        found = (int32_t)i;
    }
    return found;
}

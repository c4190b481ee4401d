#include "report/origins.h"

#include "base/buffer.h"
#include "base/map.h"

static Str key_of(Arena *arena, const FindingOrigin *origin)
{
    if (origin->is_builtin) return str_of(origin->name);
    return str_format(arena, "%u %s\n%s", origin->location.span.start, origin->name, origin->location.path);
}

static int compare_groups(const void *left, const void *right)
{
    const OriginGroup *a = *(OriginGroup *const *)left, *b = *(OriginGroup *const *)right;
    if (a->members.count != b->members.count) return a->members.count > b->members.count ? -1 : 1;
    return (a->first > b->first) - (a->first < b->first);
}

OriginGroups origins_group(Arena *arena, const Findings *findings)
{
    OriginGroups groups = {0};
    Map by_key = {0};
    for (uint32_t i = 0; i < findings->count; i++) {
        const Finding *finding = &findings->items[i];
        if (!finding->origin.name) continue;
        OriginGroup **slot = (OriginGroup **)map_slot(arena, &by_key, key_of(arena, &finding->origin));
        if (!*slot) {
            *slot = arena_new(arena, OriginGroup);
            (*slot)->first = finding;
            vec_push(arena, &groups, *slot);
        }
        vec_push(arena, &(*slot)->members, i);
    }
    vec_sort(&groups, compare_groups);
    return groups;
}

static Str without_backticks(Arena *arena, Str text)
{
    Buffer plain = {.arena = arena};
    for (size_t at = 0; at < text.length; at++) {
        if (text.bytes[at] != '`') buffer_add_byte(&plain, text.bytes[at]);
    }
    return buffer_text(&plain);
}

Str origin_plain_name(Arena *arena, const FindingOrigin *origin)
{
    return without_backticks(arena, str_of(origin->name));
}

static Str without_brackets(Str name)
{
    return str_ends_with(name, STR("()")) ? str_slice(name, 0, name.length - strlen("()")) : name;
}

bool origin_is_named(Arena *arena, const FindingOrigin *origin, Str typed)
{
    if (!origin->name) return false;
    Str name = without_brackets(origin_plain_name(arena, origin));
    typed = without_brackets(without_backticks(arena, typed));
    if (!str_ends_with(name, typed)) return false;
    Str before = str_slice(name, 0, name.length - typed.length);
    return !before.length || str_ends_with(before, STR("::")) || str_ends_with(before, STR("\\"));
}

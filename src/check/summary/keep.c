#include "check/summary/keep.h"

// A null's way is cut short in the middle past this many steps, and a type past this many levels.
enum { MOST_ORIGIN_DEPTH = 6, MOST_TYPE_DEPTH = 3 };

static bool can_be_kept(const TypePart *part)
{
    if (part->form == PART_CLASS) return !part->declaration || !part->declaration->is_anonymous;
    return part->form == PART_ELEMENTS || part->form == PART_CALLABLE || part->form == PART_CLASS_STRING;
}

static Type keep_levels(Arena *arena, Type type, unsigned levels)
{
    Type bare = type_of(type.kinds);
    if (!type.part_count || !levels) return bare;
    type_each_part (part, type) {
        if (!can_be_kept(part)) return bare;
    }
    TypePart *parts = arena_alloc(arena, type.part_count * sizeof *parts);
    for (uint32_t i = 0; i < type.part_count; i++) {
        const TypePart *part = &type.parts[i];
        Type *arguments = part->argument_count ? arena_alloc(arena, part->argument_count * sizeof(Type)) : NULL;
        for (uint32_t j = 0; j < part->argument_count; j++) {
            arguments[j] = keep_levels(arena, part->arguments[j], levels - 1);
        }
        Str name = part->name.length ? str_copy(arena, part->name) : part->name;
        parts[i] = (TypePart){part->form, part->position, part->argument_count, name, .arguments = arguments};
    }
    return (Type){type.kinds, type.flags, type.part_count, parts};
}

Type keep_type(Arena *arena, Type type)
{
    return keep_levels(arena, type, MOST_TYPE_DEPTH);
}

static const Origin *keep_step(Arena *arena, const Origin *step, const Origin *behind, const char *path)
{
    if (behind && behind->depth >= MOST_ORIGIN_DEPTH) behind = behind->behind;
    Origin *kept = arena_alloc(arena, sizeof *kept);
    *kept = *step;
    kept->path = step->path ? step->path : path;
    kept->name = str_copy(arena, step->name);
    kept->owner = step->owner && step->owner->number ? step->owner : NULL;
    kept->type = keep_type(arena, step->type);
    kept->cause = NULL;
    kept->behind = behind;
    kept->depth = behind ? behind->depth + 1 : 0;
    kept->is_kept = true;
    if (step->hint) {
        NullHint hint = *step->hint;
        hint.reason = str_copy(arena, str_of(hint.reason)).bytes;
        kept->hint = memcpy(arena_alloc(arena, sizeof hint), &hint, sizeof hint);
    }
    return kept;
}

const Origin *keep_origin(Arena *arena, const Origin *origin, const char *path)
{
    if (!origin || origin->is_kept) return origin;
    // Only where the null enters each function is kept, and not each variable that it passes through.
    const Origin *root = origin_root(origin);
    return root->is_kept ? root : keep_step(arena, root, keep_origin(arena, root->behind, path), path);
}

Value keep_value(Arena *arena, Value value, const char *path)
{
    return (Value){keep_type(arena, value.type), keep_origin(arena, value.origin, path), values_anywhere(value.values),
                   .argument = value.argument, .null_arguments = value.null_arguments};
}

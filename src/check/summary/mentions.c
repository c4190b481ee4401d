#include "check/summary/mentions.h"

static void add(Arena *arena, Map *map, Str name, const Function *method, WriteKind kind)
{
    void **slot = map_slot(arena, map, name);
    Mention *mention = arena_alloc(arena, sizeof *mention);
    *mention = (Mention){method, kind, *slot};
    *slot = mention;
}

const ClassMentions *gather_mentions(Arena *arena, const Class *declaration)
{
    ClassMentions *mentions = arena_new(arena, ClassMentions);
    const Function *methods = declaration->methods.items;
    map_reserve(arena, &mentions->writers, declaration->properties.count);
    // Backwards, so that each list is in the order of the source.
    for (uint32_t i = declaration->methods.count; i-- > 0;) {
        const Body *body = &methods[i].body;
        mentions->may_write_unnamed |= body->file && !(body->flags & BODY_READ);
        for (uint32_t j = 0; j < body->write_count; j++) {
            const PropertyWrite *write = &body->writes[j];
            mentions->may_write_unnamed |= !write->property.length;
            if (write->property.length) add(arena, &mentions->writers, write->property, &methods[i], write->kind);
        }
    }
    return mentions;
}

const Map *gather_callers(Arena *arena, const Class *declaration)
{
    Map *callers = arena_new(arena, Map);
    callers->folded = true;
    const Function *methods = declaration->methods.items;
    for (uint32_t i = declaration->methods.count; i-- > 0;) {
        const Body *body = &methods[i].body;
        for (uint32_t j = 0; j < body->own_call_count; j++)
            add(arena, callers, body->own_calls[j], &methods[i], WRITE_NONE);
    }
    return callers;
}

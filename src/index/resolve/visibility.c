// When the caller may not access a member, PHP calls the class's magic method instead, whose result is unknown.
#include "index/resolve/internal.h"

static bool is_hidden(Resolver *resolver, const Class *owner, unsigned flags, const Class *within)
{
    if (!(flags & (FLAG_PRIVATE | FLAG_PROTECTED)) || !owner || within == owner) return false;
    if (!within) return true;
    if (within->kind == CLASS_TRAIT) return false;
    if (flags & FLAG_PRIVATE && owner->kind != CLASS_TRAIT) return true;
    Type caller = resolve_this(resolver, within), declarer = resolve_this(resolver, owner);
    return resolve_is_instance(resolver, caller, declarer) == ANSWER_NO &&
           resolve_is_instance(resolver, declarer, caller) != ANSWER_YES;
}

const Callee *resolve_method_from(Resolver *resolver, Type receiver, Str name, const Class *within)
{
    const Callee *first = resolve_method(resolver, receiver, name);
    for (const Callee *callee = first; callee; callee = callee->next) {
        if (!is_hidden(resolver, callee->function->owner, callee->function->flags, within)) continue;
        if (resolve_method(resolver, callee->receiver, STR("__call")) ||
            resolve_method(resolver, callee->receiver, STR("__callStatic"))) {
            return NULL;
        }
    }
    return first;
}

PropertyAccess resolve_property_from(Resolver *resolver, Type receiver, Str name, const Class *within)
{
    PropertyAccess access;
    find_property_access(resolver, receiver, name, &access);
    const Property *property = access.property;
    if (!property || !is_hidden(resolver, property->owner, property->flags, within)) return access;
    bool is_diverted =
        resolve_method(resolver, receiver, STR("__get")) || resolve_method(resolver, receiver, STR("__set"));
    return is_diverted ? (PropertyAccess){.is_magic = true} : access;
}

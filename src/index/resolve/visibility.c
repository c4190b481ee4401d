// When the caller may not access a member, PHP calls the class's magic method instead, whose result is unknown.
#include "index/resolve/internal.h"

// For a private or a protected member.
static bool is_hidden(Resolver *resolver, const Class *owner, unsigned flags, const Class *within)
{
    if (!owner || within == owner) return false;
    if (!within) return true;
    if (within->kind == CLASS_TRAIT) return false;
    if (flags & FLAG_PRIVATE && owner->kind != CLASS_TRAIT) return true;
    Type caller = resolve_this(resolver, within), declarer = resolve_this(resolver, owner);
    return resolve_is_instance(resolver, caller, declarer) == ANSWER_NO &&
           resolve_is_instance(resolver, declarer, caller) != ANSWER_YES;
}

// Whether it is a protected member that `within` has by its own hierarchy, which spares a search of that.
static bool is_inherited(Type receiver, unsigned flags, const Class *within)
{
    return flags & FLAG_PROTECTED && within && receiver.part_count == 1 && receiver.parts->form == PART_CLASS &&
           receiver.parts->declaration == within;
}

const Callee *resolve_method_from(Resolver *resolver, Type receiver, Str name, const Class *within)
{
    const Callee *first = resolve_method(resolver, receiver, name);
    for (const Callee *callee = first; callee; callee = callee->next) {
        const Function *function = callee->function;
        if (!(function->flags & (FLAG_PRIVATE | FLAG_PROTECTED)) ||
            is_inherited(callee->receiver, function->flags, within) ||
            !is_hidden(resolver, function->owner, function->flags, within)) {
            continue;
        }
        if (resolve_method(resolver, callee->receiver, STR("__call")) ||
            resolve_method(resolver, callee->receiver, STR("__callStatic"))) {
            return NULL;
        }
    }
    return first;
}

void resolve_property_from(Resolver *resolver, Type receiver, Str name, const Class *within, PropertyAccess *access)
{
    find_property_access(resolver, receiver, name, access);
    const Property *property = access->property;
    if (!property || !(property->flags & (FLAG_PRIVATE | FLAG_PROTECTED))) return;
    if (!access->is_magic && is_inherited(receiver, property->flags, within)) return;
    if (is_hidden(resolver, property->owner, property->flags, within) &&
        (resolve_method(resolver, receiver, STR("__get")) || resolve_method(resolver, receiver, STR("__set")))) {
        *access = (PropertyAccess){.is_magic = true};
    }
}

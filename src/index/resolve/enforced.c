#include "index/resolve/enforced.h"

#include "index/resolve/internal.h"

// A declaration under `if` may lose to one that qmark has not read, and PHP knows nothing of a stub.
static bool is_binding_class(const Class *declaration)
{
    return declaration->file->stub_source == STUB_NONE && (!declaration->is_conditional || declaration->is_anonymous);
}

static bool is_binding_function(const Function *function)
{
    return !(function->info_flags & (FUNCTION_CONDITIONAL | FUNCTION_VIRTUAL | FUNCTION_STUBBED));
}

const Class *enforced_class(Resolver *resolver, Type native, const Class *called)
{
    if (!type_is_within(native, TYPE_OBJECT | TYPE_NULL) || native.part_count != 1) return NULL;
    if (native.parts->form == PART_STATIC) return called;
    const Class *found = resolve_class_of(resolver, native);
    return found && found->kind != CLASS_TRAIT && is_binding_class(found) ? found : NULL;
}

const Function *enforced_function(Resolver *resolver, const Node *name)
{
    const Function *function = find_function(resolver, name);
    return function && is_binding_function(function) ? function : NULL;
}

typedef struct {
    AncestorWalk walk;
    bool seeks_method;
    const void *found;   // the first Function or Property of the name
    unsigned flags;      // its modifiers
    const Class *holder; // the class that declares it, or that uses the trait that does
    bool is_in_doubt;    // it may not be the one that is reached
    bool meets_private;  // it, or a member of the same name further up, is private
    bool meets_builtin;  // a built-in class is among the parents
} MemberSearch;

// `as` and `insteadof` may give a trait's method another visibility, or its name to another method.
static bool adapts(const Class *declaration, Str method)
{
    for (uint32_t i = 0; i < declaration->adaptation_count; i++) {
        const Adaptation *adaptation = &declaration->adaptations[i];
        if (str_equal_folded(adaptation->method, method) || str_equal_folded(adaptation->alias, method)) return true;
    }
    return false;
}

static Verdict visit_for_member(AncestorWalk *walk, const AncestorStep *step)
{
    MemberSearch *search = (MemberSearch *)walk;
    const Class *declaration = step->at->original;
    const Function *method =
        search->seeks_method ? members_find(&declaration->methods, sizeof *method, step->key) : NULL;
    const Property *property =
        search->seeks_method ? NULL : members_find(&declaration->properties, sizeof *property, step->key);
    search->meets_builtin |= !declaration->path && declaration->kind == CLASS_PLAIN;
    search->is_in_doubt |= !search->found && step->from && !is_binding_class(declaration);
    if (!method && !property) {
        search->is_in_doubt |= !search->found && search->seeks_method && adapts(declaration, step->key.name);
        return WALK_ON;
    }
    unsigned flags = method ? method->flags : property->flags;
    search->meets_private |= (flags & FLAG_PRIVATE) != 0;
    if (search->found) return WALK_ON;
    search->found = method ? (const void *)method : property;
    search->flags = flags;
    // An abstract member of a trait gives way to any other of its name, and PHP 7 does not compare the two.
    search->is_in_doubt |= declaration->kind == CLASS_TRAIT && flags & FLAG_ABSTRACT;
    while (step->from && step->at->declaration->kind == CLASS_TRAIT) step = step->from;
    search->holder = step->at->original;
    return WALK_ON;
}

static MemberSearch search_member(Resolver *resolver, const Class *start, Str name, bool seeks_method)
{
    MemberSearch search = {{visit_for_member, resolver, .stops_at_gap = true}, .seeks_method = seeks_method};
    walk_from(&search.walk, class_links(resolver, start), member_key(name, seeks_method));
    return search;
}

static bool is_subclass(Resolver *resolver, const Class *child, const Class *parent)
{
    return child == parent ||
           (!parent->is_anonymous &&
            resolve_is_instance(resolver, resolve_this(resolver, child), resolve_this(resolver, parent)) == ANSWER_YES);
}

// A member that is out of sight leaves the use to __call or __get, which any subclass may declare. And code in a class
// reaches that class's private member, whatever a subclass declares under the same name.
static bool is_reached(Resolver *resolver, MemberUse use, Str name, const MemberSearch *search)
{
    if (!search->found || search->is_in_doubt) return false;
    if (search->flags & FLAG_PRIVATE) {
        return use.scope == search->holder && (!use.may_be_redeclared || use.receiver->flags & FLAG_FINAL);
    }
    if (search->meets_private) return false;
    // A trait or a closure may run as a parent that is not seen, and an interface says nothing of an object's parents.
    bool may_have_other_parent = use.receiver->kind == CLASS_INTERFACE || search->walk.has_gap;
    if (may_have_other_parent && !use.scope && !use.is_in_function) return false;
    if (use.written && use.written != use.receiver &&
        search_member(resolver, use.written, name, search->seeks_method).flags & FLAG_PRIVATE) {
        return false;
    }
    if (!(search->flags & FLAG_PROTECTED)) return true;
    return use.scope && (is_subclass(resolver, use.receiver, use.scope) ||
                         (search->seeks_method && is_subclass(resolver, use.scope, search->holder)));
}

EnforcedMethod enforced_method(Resolver *resolver, MemberUse use, Str name)
{
    if (!use.receiver) return (EnforcedMethod){0};
    MemberSearch search = search_member(resolver, use.receiver, name, true);
    const Function *method = search.found;
    if (!is_reached(resolver, use, name, &search) || !is_binding_function(method)) return (EnforcedMethod){0};
    // The index reads a trait's `self` as `static`.
    return (EnforcedMethod){method, method->owner->kind == CLASS_TRAIT ? search.holder : use.receiver};
}

const Property *enforced_property(Resolver *resolver, MemberUse use, Str name)
{
    if (!use.receiver) return NULL;
    MemberSearch search = search_member(resolver, use.receiver, name, false);
    // A built-in class may answer for its subclasses' properties in its own way, as ArrayObject does.
    if (search.meets_builtin || !is_reached(resolver, use, name, &search)) return NULL;
    const Property *property = search.found;
    // A subclass may widen the type of a property that can only be written.
    bool is_write_only = (property->info_flags & (PROPERTY_GET_HOOK | PROPERTY_SET_HOOK)) == PROPERTY_SET_HOOK;
    return !is_write_only && use.is_static == ((property->flags & FLAG_STATIC) != 0) ? property : NULL;
}

const Constant *enforced_constant(const Class *declaration, Str name)
{
    return declaration ? members_find(&declaration->constants, sizeof(Constant), member_key(name, false)) : NULL;
}

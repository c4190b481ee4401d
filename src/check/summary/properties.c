#include "check/summary/properties.h"

#include "check/summary/keep.h"

// A property that more methods write than this is of no known type.
enum { MOST_WALKED_WRITERS = 12, MOST_WALKED_CALLERS = 8, MOST_WALKED_PASSERS = 64, MOST_ANCESTORS = 32 };

// The classes whose methods may write a property.
typedef struct {
    Summariser *summariser;
    Resolver *resolver;
    Arena *arena;
    Classes classes;
    bool is_test;
    bool is_whole; // none is absent, and no method of theirs writes a property without naming it
} Family;

bool is_test_case(Resolver *resolver, Arena *arena, const Class *declaration)
{
    // The way up to PHPUnit may lead through a package that is absent.
    for (uint32_t i = 0; i < declaration->base_count; i++) {
        const Base *base = &declaration->bases[i];
        if (base->kind != BASE_PARENT) continue;
        Type test_case = type_of_class(arena, STR("PHPUnit\\Framework\\TestCase"));
        return str_ends_with(base->part.name, STR("TestCase")) ||
               resolve_is_instance(resolver, type_of_instance(arena, declaration), test_case) == ANSWER_YES;
    }
    return false;
}

static bool is_opaque(Summariser *summariser, const Class *declaration)
{
    const ClassMentions *mentions = mentions_of(summariser, declaration);
    return !mentions || mentions->may_write_unnamed;
}

static void add_relative(Family *family, const Class *declaration)
{
    const ClassMentions *mentions = declaration ? mentions_of(family->summariser, declaration) : NULL;
    family->is_whole &= mentions && !mentions->may_write_unnamed;
    if (mentions) vec_push(family->arena, &family->classes, declaration);
}

static Family family_of(Summariser *summariser, Resolver *resolver, Arena *arena, const Class *owner, bool is_private)
{
    Family family = {summariser, resolver, arena, .is_whole = true};
    family.is_test = is_test_case(resolver, arena, owner);
    add_relative(&family, owner);
    for (uint32_t i = 0; i < family.classes.count && i < MOST_ANCESTORS; i++) {
        const Class *relative = family.classes.items[i];
        for (const Base *base = relative->bases; base && base < relative->bases + relative->base_count; base++) {
            if (base->kind != BASE_TRAIT && (base->kind != BASE_PARENT || is_private)) continue;
            // A test framework's classes write no property of a test.
            const Class *found = resolve_class_of(resolver, type_of_class(arena, base->part.name));
            if (!family.is_test || (found && !is_opaque(summariser, found))) add_relative(&family, found);
        }
    }
    family.is_whole &= family.classes.count < MOST_ANCESTORS;
    if (is_private && owner->kind != CLASS_TRAIT) return family;
    const Classes *descendants = descendants_of(summariser, resolver, owner);
    // A class that is meant to be extended may be so in code that is out of sight.
    family.is_whole &=
        descendants && (descendants->count || !(owner->flags & FLAG_ABSTRACT || owner->kind == CLASS_TRAIT));
    for (uint32_t i = 0; descendants && i < descendants->count; i++) add_relative(&family, descendants->items[i]);
    return family;
}

static const Mention *writers_in(const Family *family, const Class *relative, Str name)
{
    return map_get(&mentions_of(family->summariser, relative)->writers, name);
}

// PHPUnit calls `setUp()` before each test, as PHP calls a constructor.
static bool runs_first(const Family *family, Str method)
{
    return str_is_folded(method, "__construct") ||
           (family->is_test && (str_is_folded(method, "setUp") || str_is_folded(method, "setUpBeforeClass")));
}

// In a test class, a method that is not a test and that the class never calls is taken for a hook such as `#[Before]`.
static bool is_test_hook(const Family *family, const Function *method)
{
    const Map *callers = family->is_test ? callers_in(family->summariser, method->owner) : NULL;
    return callers && !method->parameter_count && !(method->flags & FLAG_PRIVATE) &&
           !str_starts_with(method->name, STR("test")) && !map_get(callers, method->name);
}

// Nothing reads what these clear.
static bool runs_last(const Family *family, Str method)
{
    return str_is_folded(method, "__destruct") ||
           (family->is_test && (str_is_folded(method, "tearDown") || str_is_folded(method, "tearDownAfterClass")));
}

// What the writers of one property add up to.
typedef struct {
    Value stored;
    const Origin *cleared; // the first null that is written, or else the first that is declared
    uint32_t writer_count, walked_count;
    bool is_all_known;
    bool may_start_filled, starts_filled; // by a method that runs first
} Writes;

static bool is_own_property(const MemberPath *path, Str name)
{
    return path->kind == PATH_PROPERTY && str_equal(path->name, name) && !path->parent->parent &&
           (path->parent->argument == ARGUMENT_THIS || path->parent->kind == PATH_CLASS);
}

// Whether each exit leaves the property with a value that is not known to be null, nor is so for these arguments.
static bool fills_on_each_exit(const Summary *summary, Str name, unsigned null_arguments)
{
    for (const Exit *exit = summary->exits; exit < summary->exits + summary->exit_count; exit++) {
        bool is_filled = false;
        for (uint32_t i = 0; i < exit->fact_count; i++) {
            const Fact *fact = &exit->facts[i];
            is_filled |= fact->is_written && is_own_property(fact->path, name) && !value_may_be_null(&fact->value) &&
                         !(fact->value.null_arguments & null_arguments) && !fact->is_assumed;
        }
        if (!is_filled) return false;
    }
    return true;
}

static void add_writer(const Family *family, Writes *writes, const Mention *writer, Str name, bool needs_walk)
{
    const Function *method = writer->method;
    writes->writer_count++;
    writes->may_start_filled |= runs_first(family, method->name);
    if (runs_last(family, method->name) || (!needs_walk && writer->kind != WRITE_NULL)) return;
    const Summary *summary = writes->walked_count++ < MOST_WALKED_WRITERS
                                 ? summary_of(family->summariser, method, needs_walk ? DEPTH_FOR_CLASSES : DEPTH_OWN)
                                 : NULL;
    const Store *store = NULL;
    for (uint32_t i = 0; summary && i < summary->store_count; i++) {
        if (str_equal(summary->stores[i].property, name)) store = &summary->stores[i];
    }
    // Writing an element leaves no store, and no null.
    writes->is_all_known &= store || (summary && writer->kind == WRITE_NON_NULL);
    if (!store) return;
    writes->stored = value_join(family->arena, &writes->stored, &store->value);
    const Origin *origin = store->value.origin;
    bool is_undone =
        origin && fills_on_each_exit(summary, name, origin->kind == ORIGIN_LITERAL ? 0 : NULL_ARGUMENTS_ANY);
    writes->starts_filled |=
        (runs_first(family, method->name) || is_test_hook(family, method)) && fills_on_each_exit(summary, name, 0);
    if (!origin || is_undone) return;
    if (!writes->cleared || (origin_is_written(origin) && !origin_is_written(writes->cleared)))
        writes->cleared = origin;
}

// The constructor or `setUp()`, if it or a method that it calls may write the property; otherwise NULL.
static const Function *first_writer(const Family *family, const Property *property)
{
    Type instance = type_of_instance(family->arena, property->owner);
    static const char *const names[] = {"__construct", "setUp"};
    for (size_t i = 0; i < COUNT_OF(names) && runs_first(family, str_of(names[i])); i++) {
        const Callee *first = resolve_method(family->resolver, instance, str_of(names[i]));
        if (first && effects_on(callee_effects(family->resolver, first), property->name) >= WRITE_NON_NULL)
            return first->function;
    }
    return NULL;
}

static bool is_filled_through_calls(const Family *family, const Property *property)
{
    const Function *first = first_writer(family, property);
    const Summary *summary =
        first && first->body.file ? summary_of(family->summariser, first, DEPTH_FOR_CLASSES) : NULL;
    return summary && fills_on_each_exit(summary, property->name, NULL_ARGUMENTS_ANY);
}

// An `$id` that no method writes comes from a database, by way of a mapping that is out of sight, and so may the rest.
static bool is_hydrated(const Family *family)
{
    bool has_id = false;
    vec_each (relative, &family->classes) {
        if (writers_in(family, *relative, STR("id"))) return false;
        const Property *id = members_find(&(*relative)->properties, sizeof *id, member_key(STR("id"), false));
        has_id |= id && !(id->info_flags & PROPERTY_PROMOTED) && !(id->default_kinds & ~TYPE_NULL);
    }
    return has_id;
}

// Whether a method may hand the property to a function that fills it, which no mention shows.
static bool is_passed_by_reference(const Family *family, Str name)
{
    uint32_t count = 0;
    vec_each (relative, &family->classes) {
        const Function *methods = (*relative)->methods.items;
        for (uint32_t i = 0; i < (*relative)->methods.count; i++) {
            if (!(methods[i].body.flags & BODY_PASSES_PROPERTY)) continue;
            const Summary *summary =
                count++ < MOST_WALKED_PASSERS ? summary_of(family->summariser, &methods[i], DEPTH_OWN) : NULL;
            if (!summary) return true;
            for (uint32_t j = 0; j < summary->store_count; j++) {
                if (str_equal(summary->stores[j].property, name)) return true;
            }
        }
    }
    return false;
}

// Why the property is null before any method has written it, if that is worth saying.
static const Origin *null_at_start(const SummaryWork *work, const Family *family, const Property *property,
                                   const Writes *writes)
{
    bool has_default = property->info_flags & PROPERTY_HAS_DEFAULT;
    if (has_default && property->default_kinds != TYPE_NULL) return NULL;
    if (property->info_flags & (PROPERTY_PROMOTED | PROPERTY_MAPPED) || !family->is_whole) return NULL;
    if (!(property->flags & (FLAG_PRIVATE | FLAG_PROTECTED))) return NULL;
    if (!writes->writer_count && (index_has_outside_write(work->index, property->name) || is_hydrated(family) ||
                                  is_passed_by_reference(family, property->name)))
        return NULL;
    if (writes->writer_count && (!has_default || writes->may_start_filled || first_writer(family, property))) {
        return NULL;
    }
    // A subclass may declare it again with a value.
    vec_each (relative, &family->classes) {
        MemberKey key = member_key(property->name, false);
        if (*relative != property->owner && members_find(&(*relative)->properties, sizeof(Property), key)) return NULL;
    }
    Origin origin = {writes->writer_count ? ORIGIN_UNFILLED : ORIGIN_UNWRITTEN, .span = property->span,
                     .name = property->name, .owner = property->owner};
    return keep_origin(summary_arena(work), &origin, property->owner->path);
}

// What can be told of a nullable property with no walk.
static bool may_be_never_null(const Family *family, const Property *property)
{
    if (!family->is_whole || property->info_flags & (PROPERTY_PROMOTED | PROPERTY_MAPPED)) return false;
    bool has_default = property->info_flags & PROPERTY_HAS_DEFAULT;
    bool may_start_set = has_default ? property->default_kinds != TYPE_NULL : property->declared.native.kinds;
    vec_each (relative, &family->classes) {
        for (const Mention *writer = writers_in(family, *relative, property->name); writer; writer = writer->next) {
            if (writer->kind == WRITE_NULL && !runs_last(family, writer->method->name)) return false;
            may_start_set |= runs_first(family, writer->method->name) || is_test_hook(family, writer->method);
        }
    }
    return may_start_set || first_writer(family, property);
}

PropertySummary summarise_property(const SummaryWork *work, Resolver *resolver, const Property *asked)
{
    // The one that is asked about may carry a doc comment that it inherits by way of one subclass.
    const Property *property = members_find(&asked->owner->properties, sizeof *asked, member_key(asked->name, false));
    if (!property || property->number != asked->number) return (PropertySummary){0};
    bool is_private = property->flags & FLAG_PRIVATE;
    Type declared = property->declared.type;
    bool is_nullable = declared.kinds & TYPE_NULL;
    // Code that is out of sight may store null in any other.
    if (is_nullable && !is_private && !is_test_case(resolver, work->work, property->owner)) return (PropertySummary){0};
    Family family = family_of(work->summariser, resolver, work->work, property->owner, is_private);
    bool is_untyped = !declared.kinds || declared.kinds == TYPE_MIXED;
    if (is_nullable && !may_be_never_null(&family, property)) return (PropertySummary){0};
    bool starts_as_other = property->info_flags & PROPERTY_PROMOTED ||
                           (property->info_flags & PROPERTY_HAS_DEFAULT && property->default_kinds != TYPE_NULL);
    Writes writes = {.stored = value_undefined(), .is_all_known = family.is_whole};
    writes.stored.values = 0;
    vec_each (relative, &family.classes) {
        for (const Mention *writer = writers_in(&family, *relative, property->name); writer; writer = writer->next) {
            bool may_show_type_or_null = is_untyped && (!starts_as_other || writer->kind != WRITE_NON_NULL);
            add_writer(&family, &writes, writer, property->name, is_nullable || may_show_type_or_null);
        }
    }
    if (is_untyped && property->info_flags & PROPERTY_PROMOTED) {
        const Function *constructor =
            members_find(&property->owner->methods, sizeof *constructor, member_key(STR("__construct"), true));
        if (constructor) add_writer(&family, &writes, &(Mention){constructor, WRITE_ANY, NULL}, property->name, true);
    }
    PropertySummary summary = {0};
    if (is_nullable) {
        bool has_value = property->default_kinds && property->default_kinds != TYPE_NULL;
        bool must_be_set = property->declared.native.kinds && !(property->info_flags & PROPERTY_HAS_DEFAULT);
        summary.is_never_null = writes.is_all_known &&
                                !(property->info_flags & (PROPERTY_PROMOTED | PROPERTY_MAPPED)) &&
                                !(writes.stored.values & VALUES_NULL) &&
                                (has_value || writes.starts_filled || (must_be_set && writes.writer_count) ||
                                 is_filled_through_calls(&family, property));
        return summary;
    }
    // What the class stores says little of a property that others fill.
    bool is_public = !(property->flags & (FLAG_PRIVATE | FLAG_PROTECTED));
    if (is_public && index_has_outside_write(work->index, property->name)) writes.cleared = NULL;
    summary.null = writes.cleared ? writes.cleared : null_at_start(work, &family, property, &writes);
    Type stored = type_without_null(writes.stored.type);
    if (is_untyped && !starts_as_other && writes.walked_count <= MOST_WALKED_WRITERS && stored.kinds == TYPE_OBJECT) {
        summary.type = keep_type(summary_arena(work), stored);
        summary.type.flags &= (uint16_t)~TYPE_EXACT;
    }
    return summary;
}

bool property_is_missing(Summariser *summariser, Resolver *resolver, Arena *arena, const Class *within, Str name)
{
    if (within->kind != CLASS_PLAIN) return false;
    Family family = family_of(summariser, resolver, arena, within, false);
    vec_each (relative, &family.classes) {
        if (writers_in(&family, *relative, name) ||
            members_find(&(*relative)->properties, sizeof(Property), member_key(name, false)) ||
            members_find(&(*relative)->virtual_properties, sizeof(Property), member_key(name, false)) ||
            members_find(&(*relative)->methods, sizeof(Function), member_key(STR("__get"), true))) {
            return false;
        }
    }
    return family.is_whole && !is_passed_by_reference(&family, name);
}

Type private_parameter_type(Summariser *summariser, Arena *arena, const Function *method, uint32_t parameter)
{
    const Map *callers = callers_in(summariser, method->owner);
    Type all = type_of(TYPE_NEVER);
    uint32_t count = 0;
    for (const Mention *caller = callers ? map_get(callers, method->name) : NULL; caller; caller = caller->next) {
        if (caller->method->body.number == method->body.number) continue;
        const Summary *summary =
            count++ < MOST_WALKED_CALLERS ? summary_of(summariser, caller->method, DEPTH_FOR_CLASSES) : NULL;
        if (!summary) return (Type){0};
        for (uint32_t i = 0; i < summary->private_argument_count; i++) {
            const PrivateArgument *passed = &summary->private_arguments[i];
            if (passed->parameter == parameter && str_equal(passed->method, method->name)) {
                all = type_union(arena, all, passed->type);
            }
        }
    }
    all.flags &= (uint16_t)~TYPE_EXACT;
    return all.kinds == TYPE_OBJECT ? all : (Type){0};
}

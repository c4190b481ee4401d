// What the parts of the resolver share. Private to the index.
#pragma once

#include "index/collect/reader.h"
#include "index/edited.h"
#include "index/resolve/resolver.h"
#include "index/symbol_table.h"

// A class and its bases, as one resolver or its home has met them. Nothing is copied down a hierarchy, so depth costs
// no memory.
typedef struct ClassLinks ClassLinks;
struct ClassLinks {
    const Class *declaration; // with its stubs laid over it
    const Class *original;    // as it is written, which is what types and members point to
    ClassLinks **bases; // one for each of the declaration's, NULL where it is absent; all NULL if a cycle is in reach
    enum __attribute__((packed)) { LINKS_NEW, LINKS_LINKING, LINKS_LINKED } state;
    bool reaches_cycle;
    bool is_shared;  // it is in a home, and its hierarchy is small enough that no search of it meets a limit
    uint16_t weight; // the steps that such a search may take, counted no further than that limit
    ModelFamily family;
    const struct EloquentModel *model; // once it has been asked for
    FileSet rests_on;                  // the open files that it and its callees do
    uint32_t mark;                     // of the last walk that came by
    Map callees;                       // by name, if `is_shared`
    // The members of its ancestors, methods last. It has all names if a base is absent, or a trait's are adapted.
    NameFilter inherited[2];
    const NameFilter *offered; // those two with its own members, once it is a base
};

struct Resolver {
    Arena *arena;
    const Index *index;
    Resolver *home;            // holds the links of its classes; itself, unless it shares them
    const IndexedFile *linked; // this file as the index has it, or NULL
    const IndexedFile *file;   // as the tree has it
    Map successors;            // if those differ: the classes of `file`, by name
    Reader reader;
    Map links_by_class;           // by a Class's address
    Map named_classes;            // to a ClassLinks; a home's serve each file that does not declare the name
    Map callees_by_class;         // for links that are not shared: by their address, to a Map by name
    Map effects;                  // by a function and its receiver
    ClassLinks *last_links;       // what class_links last gave, which is mostly asked for again
    Map global_functions;         // in a home: to a Callee
    const Namespace *asked_scope; // the last that a function was called in
    bool is_scope_plain;          // a bare name there means the global function, whichever file asks
    ClassLinks *serving;          // in a home: the class whose answer it is working out
    uint32_t walk_count;
    // What is left of the work that this file may spend on hierarchies, which is in proportion to its size. Once one
    // runs out, searches are kept short. No real code comes near.
    int64_t steps_left, large_steps_left, links_left;
    bool is_home;
    bool is_for_body; // it lasts for the walk of one body, and not of a file
    unsigned depth;   // of queries within queries
};

// Whether it may take what a name stands for from its home. In an editor, each look-up must count as a meeting.
static inline bool shares_names(const Resolver *resolver)
{
    return resolver->home->is_home && !index_meetings(resolver->index);
}

// resolver.c

// The class that a fully qualified name stands for in the file `from`, or NULL.
const Class *find_class(Resolver *resolver, Str name, const IndexedFile *from);
// The function that a called NAME reaches, before any stub is laid over it; or NULL.
const Function *find_function(Resolver *resolver, const Node *name);

enum {
    MOST_SEARCH_STEPS = 1024, // a search that has not ended after this many classes gives unknown
    FEWEST_SEARCH_STEPS = 16, // the same, once the file has spent its allowance
    MOST_SHARED_WEIGHT = 512, // see ClassLinks.weight
};

// links.c

ClassLinks *class_links(Resolver *resolver, const Class *declaration);
// For a PART_CLASS; NULL if the class is not known.
ClassLinks *class_links_of_part(Resolver *resolver, const TypePart *part);

// The resolver that works out and keeps answers about this class.
Resolver *keeper_of(Resolver *resolver, ClassLinks *links);

// `links` are those of `part`, which may be absent.
static inline ModelFamily family_of(const ClassLinks *links, const TypePart *part)
{
    return links ? links->family : family_of_name(part->name);
}

// hierarchy.c

void allow_searches(Resolver *resolver, size_t file_size);

// One class on the way up from another.
typedef struct AncestorStep AncestorStep;
struct AncestorStep {
    const AncestorStep *from; // NULL at the start
    const Base *base;         // of `from`'s class, which leads here
    ClassLinks *at;
    MemberKey key; // what is sought, by its name here
};

typedef enum { WALK_ON, WALK_PAST, WALK_STOP } Verdict; // PAST: but not into this class's bases

// Visits a class, then its traits, its parent and its interfaces, each with its own bases: the order in which members
// hide one another. It is the first field of whatever `visit` needs.
typedef struct AncestorWalk AncestorWalk;
struct AncestorWalk {
    Verdict (*visit)(AncestorWalk *walk, const AncestorStep *step);
    Resolver *resolver;
    bool follows_adaptations; // the key is a method's name
    bool seeks_member;        // `visit` does nothing in a class that lacks the key's member, so it may be spared those
    bool stops_at_gap;        // an absent trait or parent may hide all that follows
    bool has_gap;             // some base is absent, or lies past the limit
    bool is_large;            // the hierarchy is
    uint32_t mark, budget;
};

// These give whether a visit stopped the walk.
bool walk_from(AncestorWalk *walk, ClassLinks *start, MemberKey key);
// Through one base only.
bool walk_base(AncestorWalk *walk, ClassLinks *start, uint32_t base, MemberKey key);

// What the templates of the class at `step` stand for, when the walk started at the class of `receiver`.
TypeList step_arguments(Resolver *resolver, const AncestorStep *step, Type receiver);
// The same for the ancestor of this name; empty if there is none.
TypeList arguments_as(Resolver *resolver, Type receiver, Str ancestor);
// The classes that `receiver` names in @mixin tags, its ancestors' included, as a union.
Type mixins_of(Resolver *resolver, ClassLinks *links, Type receiver);

// One class of a union, as a type of its own.
static inline Type type_of_one(Type whole, const TypePart *part)
{
    return (Type){TYPE_OBJECT, whole.flags & TYPE_EXACT, 1, part};
}

// methods.c

// The method that the class declares or inherits under this name. `*provider`, unless NULL, gets the base it came by.
const Function *find_declared_method(Resolver *resolver, ClassLinks *links, MemberKey key, const Base **provider);
// `function`, as a method of `receiver`, with what the methods that it overrides say in their doc comments.
const Function *with_inherited_docs(Resolver *resolver, ClassLinks *links, Type receiver, const Function *function,
                                    Str name);

// properties.c

// resolve_property, into `all`.
void find_property_access(Resolver *resolver, Type receiver, Str name, PropertyAccess *all);

// substitute.c

// What is known where a declared type is used.
typedef struct {
    Type receiver;
    TypeList class_arguments;
    const Function *function;       // whose templates and conditions it has, or NULL
    const CallArguments *arguments; // NULL outside a call
    bool is_demand;                 // it says what is allowed, so in doubt it allows all that it might
    bool keeps_function;            // leave the function's templates and conditions for later
} Binding;

// Whether it is the same wherever it is used.
static inline bool declared_is_plain(const Declared *declared)
{
    const Type *type = &declared->type, *native = &declared->native;
    if ((type->flags | native->flags) & TYPE_DEPENDENT) return false;
    return type->kinds == native->kinds && type->parts == native->parts ? type->flags == native->flags
                                                                        : !native->part_count;
}

Type substitute(Resolver *resolver, const Binding *binding, Type type);
Declared substitute_declared(Resolver *resolver, const Binding *binding, const Declared *declared);

// template_inference.c

// What a call passes for a parameter, or the default. No kinds if that is not known.
Type argument_type(const Function *function, CallArguments arguments, uint32_t position);
// What a function's template stands for in a call. No kinds if that is not known.
Type infer_template(Resolver *resolver, const Function *function, CallArguments arguments, uint32_t position);

// Queries call one another through types, which may name themselves.
enum { MOST_QUERY_DEPTH = 6 };

static inline bool type_is_vague(Type type)
{
    return !type.kinds || type.kinds & TYPE_MIXED;
}

// A map's key for an address that is stored at `where`.
#define ADDRESS_KEY(where) ((Str){(const char *)(where), sizeof(void *)})

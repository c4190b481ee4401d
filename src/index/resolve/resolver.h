// Answers questions about the project from inside one file. Each thread makes its own, for each file that it checks.
// Whatever is absent, declared twice, cyclic or past a limit comes back as NULL or unknown.
#pragma once

#include "index/index.h"

typedef struct Resolver Resolver;

// All that it gives lives in `arena`, which must not be rewound while the resolver is in use. `tree` may differ from
// the one that `file` was made from, as it does after a fix; its declarations then stand in for those of `file`.
Resolver *resolver_open(Arena *arena, const Index *index, const IndexedFile *file, const Tree *tree);

// Parses just one function of an indexed file into `tree`, and opens a resolver for it. `source` is the text that was
// indexed, and `kind` is FUNCTION or METHOD. NULL if the body has a syntax error.
Resolver *resolver_open_body(Arena *arena, const Index *index, const Body *body, const Source *source,
                             const Tree **tree, NodeKind kind);

// A resolver for no file. It keeps the hierarchies, methods and effects that the resolvers of one thread look up, since
// most files ask about the same few classes. No answer depends on what it already holds.
Resolver *resolver_open_home(Arena *arena, const Index *index);
// Call it before any query. `home` may be NULL, and must otherwise outlive `resolver`.
void resolver_share(Resolver *resolver, Resolver *home);

typedef enum { ANSWER_UNKNOWN, ANSWER_NO, ANSWER_YES } Answer;

// Classes. `within` is the class around the code in question, or NULL.

// The declaration of a CLASS node; never NULL.
const Class *resolve_class_node(Resolver *resolver, const Node *class_node);
// An instance of the class that a NAME stands for, `self`, `static` and `parent` included. The class may be absent.
Type resolve_class_name(Resolver *resolver, const Node *name, const Class *within);
// The type of $this.
Type resolve_this(Resolver *resolver, const Class *within);
// The one class of an object type, or NULL.
const Class *resolve_class_of(Resolver *resolver, Type object);
// Whether every object in `object` is an instance of the class in `ancestor`. NO means that its declared class is not;
// a subclass still may be.
Answer resolve_is_instance(Resolver *resolver, Type object, Type ancestor);

// Functions and methods

// A function as reached from one place. Its types come from the callee_ functions below.
typedef struct Callee Callee;
typedef struct CallArguments CallArguments;
typedef Declared ModelledResult(Resolver *resolver, const Callee *callee, CallArguments arguments);
struct Callee {
    const Function *function;         // with the docs that it inherits merged in
    Type receiver;                    // what `static` stands for
    const Callee *next;               // for a union of classes: what the call reaches in another of them, or NULL
    TypeList class_arguments;         // what the templates of the function's class stand for
    ModelledResult *modelled_result;  // if a library's model gives its result; otherwise NULL
    const struct BuiltinModel *model; // what null flow knows of the function, once it has asked
};

// The function that a called NAME reaches, by imports, the namespace, then the global fallback.
const Callee *resolve_function(Resolver *resolver, const Node *name);
// The same for a name in a string, which is always fully qualified.
const Callee *resolve_function_named(Resolver *resolver, Str name);
// Through traits, parents, interfaces, @method and @mixin; for static calls and `__construct` too. NULL if any class
// of a union lacks it, and if only __call would take it. Null in `receiver` is ignored.
const Callee *resolve_method(Resolver *resolver, Type receiver, Str name);
// The same for a call that stands in `within`: NULL too if the method is hidden there and a magic one takes the call.
const Callee *resolve_method_from(Resolver *resolver, Type receiver, Str name, const Class *within);
// A FUNCTION, METHOD, HOOK, CLOSURE or ARROW_FUNCTION node as its own body sees it; never NULL. `outer` is the function
// around a closure, whose templates it may name, or NULL. A set hook with no parameters gets `$value`, and a get hook
// has the property's type as its result.
const Callee *resolve_function_node(Resolver *resolver, const Node *node, const Class *within, const Callee *outer);

// One argument of a call, in the order written. `true`, `false`, `null`, `Foo::class` (type_of_class_string) and
// closures (type_of_closure) are worth passing exactly: conditions and templates depend on them.
typedef struct {
    Type type;
    Str name; // of a named argument, or empty
    bool is_spread;
} CallArgument;

struct CallArguments {
    const CallArgument *items;
    uint32_t count;
    const Node *call; // in the resolver's file, or NULL
};

// The type of one of `callee->function`'s parameters; of each element, for a variadic.
Declared callee_parameter(Resolver *resolver, const Callee *callee, const Parameter *parameter);
// What a call is declared to give. Only this callee counts, not `next`.
Declared callee_result(Resolver *resolver, const Callee *callee, CallArguments arguments);
// The same with no copy: it gives the function's own declaration if that holds as it is, and otherwise fills `room`.
const Declared *callee_result_in(Resolver *resolver, const Callee *callee, const CallArguments *arguments,
                                 Declared *room);
// What the function's own `return` statements must give.
Declared callee_own_result(Resolver *resolver, const Callee *callee);
// Resolves a type of the function's own, such as an Assertion's or a Parameter's `out`, for one call.
Type callee_type(Resolver *resolver, const Callee *callee, Type type, CallArguments arguments);
// What a call may do to properties, following the calls that it makes on its own object.
typedef struct Effects Effects;
const Effects *callee_effects(Resolver *resolver, const Callee *callee);
WriteKind effects_on(const Effects *effects, Str property);
WriteKind effects_at_most(const Effects *effects);

// Properties and constants

typedef struct {
    const Property *property; // NULL if none is declared; the types are then unknown
    Declared read, written;
    bool is_magic; // reading it runs code: a hook, @property, or __get
    Str key;       // of a relation: the property that names the related row, or empty
} PropertyAccess;

// Instance and static properties alike. Over a union, reading gives any of the types, and writing takes any.
PropertyAccess resolve_property(Resolver *resolver, Type receiver, Str name);
// The same for code in `within`, from which a hidden property is left to __get and __set.
void resolve_property_from(Resolver *resolver, Type receiver, Str name, const Class *within, PropertyAccess *access);
// A class constant or an enum's case.
Declared resolve_class_constant(Resolver *resolver, Type receiver, Str name);
// The same constant's Constant.backing.
Str resolve_constant_backing(Resolver *resolver, Type receiver, Str name);
// A CONSTANT node.
Declared resolve_constant(Resolver *resolver, const Node *constant);

// Elements. None of these is proven, and a key that may be missing adds no null.

// What `$container[key]` gives: arrays, shapes, strings and ArrayAccess. `key` is NULL unless it is a constant.
Type resolve_element(Resolver *resolver, Type container, const Str *key);
// What `foreach` gives: arrays, iterables, generators and iterators.
Type resolve_iterated_key(Resolver *resolver, Type container);
Type resolve_iterated_value(Resolver *resolver, Type container);

// Inline doc comments

typedef struct {
    Str variable; // without the dollar sign; empty if the tag names none
    Declared declared;
} InlineVar;

typedef Vec(InlineVar) InlineVars;

// The @var tags of a DOC node. `function` is the one around it, or NULL.
InlineVars resolve_inline_vars(Resolver *resolver, const Node *doc, const Class *within, const Callee *function);

// Subclasses

typedef Vec(const Class *) Classes;

// The installed package whose code is being resolved, or NULL.
const Package *resolver_package(const Resolver *resolver);
// All that may add members to an instance of `ancestor`: the classes that extend, implement or use it at any depth, and
// the traits and parents that those bring along. They are sorted. False if there are more than `most`, or
// more than a small share of that from packages.
bool resolve_descendants(Resolver *resolver, const Class *ancestor, uint32_t most, Classes *descendants);

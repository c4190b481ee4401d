// What one file declares. Nothing here points into a tree, a source or another file, and nothing changes once built.
// The types are as written: ask a Resolver for those with inherited docs and templates applied.
#pragma once

#include "index/type.h"
#include "syntax/packed_tree.h"

typedef struct IndexedFile IndexedFile;
typedef struct Package Package;
typedef struct ClassFacts ClassFacts;
typedef struct FileHeader FileHeader;

// What a library knows of a declared null beyond its type. It only ever changes a finding's confidence.
typedef struct {
    bool is_expected;   // null is an ordinary answer, as from a nullable column; otherwise it is a rare one
    bool is_outside;    // a client, or another server, can bring it about at will
    const char *reason; // a sentence with no full stop: "the column `motto` is nullable"
    const char *path;   // of the migration or mapping that says so, or NULL
    Span span;
} NullHint;

// The type of a parameter, result, property or constant.
typedef struct {
    Type type;            // the native type, refined by the doc comment; a null default adds null to both
    Type native;          // what PHP enforces; no kinds if there is none
    const char *path;     // where `type` is written; NULL for a built-in
    Span span;            // the native type, else the type in the doc comment, else the name
    const NullHint *hint; // or NULL
} Declared;

typedef struct {
    Str name; // without the dollar sign
    Declared declared;
    const Str *default_key; // its default, if that is a string or an integer, as a key; "" for `[]`; otherwise NULL
    const Type *out;        // @param-out, or NULL
    uint16_t flags;         // the node's: FLAG_BY_REFERENCE, FLAG_SPREAD, and modifiers if it is promoted
    uint16_t default_kinds; // the TYPE_ kinds of its default, if that is a literal
    bool has_default;       // as written, though a required parameter may follow
    bool is_documented;
    // For a built-in that refuses a null which its signature allows, with strict_types or without:
    bool throws_on_null;
    uint8_t null_deprecated_in; // a PhpVersion, or 0
    Span span;                  // all of it
} Parameter;

typedef enum __attribute__((packed)) { ASSERT_ALWAYS, ASSERT_IF_TRUE, ASSERT_IF_FALSE } AssertWhen;

enum { NO_PARAMETER = -1 };

// One link in the subject of an assertion: `->name`, `->name()`, `->name($parameter)`, `['name']` or `[$parameter]`.
typedef struct {
    enum __attribute__((packed)) { STEP_PROPERTY, STEP_CALL, STEP_ELEMENT } kind;
    int32_t argument; // the position of that parameter, or NO_PARAMETER
    Str name;
} AssertionStep;

// `@phpstan-assert-if-true !null $this->lamp->colour`
typedef struct {
    AssertWhen when;
    bool is_negated; // `!type`
    bool is_one_way; // `=type`: the other outcome proves nothing
    uint8_t step_count;
    int32_t parameter; // where the subject starts: its position, or NO_PARAMETER for $this or a class
    Type owner;        // that class, if the subject starts at a static property; otherwise no kinds
    const AssertionStep *steps;
    Type type; // `!empty` and its kin come as type_of_truthy
} Assertion;

// Ordered: a later one says more.
typedef enum __attribute__((packed)) {
    WRITE_NONE,
    WRITE_UNSEEN,   // no write was seen, but code runs that cannot be followed
    WRITE_NON_NULL, // it may store a value, and each is plainly not null: `new`, a literal, an element, `.=`
    WRITE_ANY,      // it may store a value that could be anything, or take a reference
    WRITE_NULL,     // it may store a literal null, or unset it
} WriteKind;

typedef struct {
    Str property; // of any object or class; empty if its name is computed
    WriteKind kind;
} PropertyWrite;

enum {
    BODY_READ = 1 << 0,            // there is a body and it was parsed; the other bits are set only then
    BODY_CALLS_OTHERS = 1 << 1,    // it calls methods that are not in `own_calls`, or something computed
    BODY_MAY_STOP = 1 << 2,        // it has a `throw` or an `exit`
    BODY_RETURNS_VALUE = 1 << 3,   // it has a `return` with a value
    BODY_RETURNS_NULL = 1 << 4,    // it has a `return` that spells out null, or none of a value
    BODY_PASSES_PROPERTY = 1 << 5, // it has a property as an argument, which may be taken by reference
    BODY_NULLS_REFERENCE = 1 << 6, // it assigns null to some variable, and what could be null to a reference parameter
};

// What a function's body mentions, closures in it included. It bounds what a call may change, and tells which bodies
// are worth a summary; only a summary says what a call does.
typedef struct {
    uint8_t flags;
    uint16_t write_count, own_call_count;
    uint32_t number;         // see IndexedFile.numbered_count
    Span span;               // of the whole function
    const IndexedFile *file; // NULL if there is no body, or if it cannot be read again
    const PropertyWrite *writes;
    const Str *own_calls; // the methods called on $this, self, static or parent
    const Str *getter_of; // the property, if the body is just `return $this->property;`; or NULL
} Body;

typedef struct {
    Str name;
    Type bound, fallback; // `of`, `=`
} Template;

enum {
    FUNCTION_BUILTIN = 1 << 0,
    FUNCTION_VIRTUAL = 1 << 1, // from @method
    FUNCTION_PURE = 1 << 2,
    FUNCTION_IMPURE = 1 << 3,
    FUNCTION_TENTATIVE = 1 << 4, // a built-in method whose result type overrides may ignore
    FUNCTION_RESULT_DOCUMENTED = 1 << 5,
    FUNCTION_CONDITIONAL = 1 << 6, // declared inside an `if` or another function
    FUNCTION_RARELY_NULL = 1 << 7, // its callers need not expect null, whatever its type says
    FUNCTION_STUBBED = 1 << 8,     // a stub refines or declares it: that outranks its body, and proves nothing
};

// A function, method, closure or hook.
typedef struct {
    Str name;           // a function's is fully qualified; a closure's is empty
    const Class *owner; // the class or trait in whose text it stands, or NULL
    const char *path;   // NULL for a built-in
    Span span;          // of its name
    uint16_t flags; // the node's: modifiers, FLAG_BY_REFERENCE, FLAG_GENERATOR. Interface methods are FLAG_ABSTRACT.
    uint16_t info_flags; // FUNCTION_
    uint16_t template_count, assertion_count;
    uint32_t parameter_count;
    uint32_t required_count; // up to the last parameter with no default
    const Parameter *parameters;
    const Template *templates;
    const Assertion *assertions;
    Declared result;
    Body body;
} Function;

enum {
    PROPERTY_VIRTUAL = 1 << 0, // from @property
    PROPERTY_GET_HOOK = 1 << 1,
    PROPERTY_SET_HOOK = 1 << 2,
    PROPERTY_UNBACKED = 1 << 3, // hooked, with no storage: it allows only what it has hooks for
    PROPERTY_DOCUMENTED = 1 << 4,
    PROPERTY_STUBBED = 1 << 5, // as FUNCTION_STUBBED
    PROPERTY_HAS_DEFAULT = 1 << 6,
    PROPERTY_PROMOTED = 1 << 7,
    PROPERTY_MAPPED = 1 << 8, // it has an attribute or an annotation, so a library may fill it
};

typedef struct {
    Str name; // without the dollar sign
    const Class *owner;
    Span span; // of its name
    Declared declared;
    const Declared *written; // what a set hook or @property-write takes, where that is declared; or NULL
    uint16_t flags;          // the node's modifiers
    uint16_t info_flags;     // PROPERTY_
    uint16_t default_kinds;  // the TYPE_ kinds of its default, if that is a literal
    uint32_t number;         // see IndexedFile.numbered_count
} Property;

// A constant or an enum's case. With no declared type, it has that of its value if that is a literal.
typedef struct {
    Str name; // a global one's is fully qualified
    Declared declared;
    Str backing; // in a class, its value, if that is a literal: a string's bytes, or an integer as written
} Constant;

// `trait::method as alias`, or `trait::method insteadof excluded`, once for each excluded trait.
typedef struct {
    Str trait, method, alias, excluded; // each but `method` may be empty
    uint16_t flags;                     // a new visibility
} Adaptation;

typedef struct {
    Str name;
    Type type;
} TypeAlias;

// Members by name. Each item is a struct that starts with its name.
typedef struct {
    uint64_t filter; // a bit for each name, which spares most misses a look at the slots
    uint32_t count, mask;
    const void *items;
    const uint32_t *slots; // the high bits of a name's hash, over its position plus one
} Members;

// A name to look for, hashed once for all the tables that a search visits.
typedef struct {
    Str name;
    uint32_t hash;
    bool is_folded;
} MemberKey;

MemberKey member_key(Str name, bool is_folded);
// Indexes `items`, which it borrows. Of two with one name, the first is found.
Members members_of(Arena *arena, const void *items, uint32_t count, size_t item_size);
const void *members_find(const Members *members, size_t item_size, MemberKey key);

// A set of names that may hold others too: a bit for the high byte of each hash.
typedef struct {
    uint64_t words[4];
} NameFilter;

void name_filter_add(NameFilter *filter, const Members *members);

static inline bool name_filter_may_hold(const NameFilter *filter, MemberKey key)
{
    return filter->words[key.hash >> 30] >> (key.hash >> 24) % 64 & 1;
}

typedef enum __attribute__((packed)) { CLASS_PLAIN, CLASS_INTERFACE, CLASS_TRAIT, CLASS_ENUM } ClassKind;
typedef enum __attribute__((packed)) { BASE_TRAIT, BASE_PARENT, BASE_INTERFACE, BASE_MIXIN } BaseKind;

// A class that another takes members from.
typedef struct {
    BaseKind kind;
    Span span;
    TypePart part; // its name, with the arguments of @extends, @implements or @use
} Base;

struct Class {
    Str name; // fully qualified, or `class@anonymous`
    const IndexedFile *file;
    const Class *original; // if this is a copy that stubs have refined; otherwise NULL
    const char *path;      // NULL for a built-in
    Span span;             // of its name, or of the whole of an anonymous class
    ClassKind kind;
    uint16_t flags; // the node's modifiers; enums and anonymous classes are FLAG_FINAL
    bool is_anonymous, has_hooks, has_reference_result;
    bool is_conditional; // declared inside an `if` or a function
    bool is_transient;   // the index lacks it, so it lasts only as long as the resolver that read it
    uint16_t template_count;
    uint32_t number; // see IndexedFile.numbered_count
    uint32_t base_count, adaptation_count;
    const Base *bases; // in the order of BaseKind
    const Adaptation *adaptations;
    const Template *templates;
    Members methods, properties, constants, aliases; // Function, Property, Constant, TypeAlias
    Members virtual_methods, virtual_properties;     // from the doc comment
    const ClassFacts *facts;                         // for the models of libraries, or NULL
};

// Ordered: a later one outranks an earlier one.
typedef enum __attribute__((packed)) { STUB_NONE, STUB_COMMUNITY, STUB_BUNDLED, STUB_USER } StubSource;

struct IndexedFile {
    const char *path;
    const Package *package; // the installed one that it belongs to, or NULL; see package_source.h
    StubSource stub_source;
    bool yields;        // others see a declaration of this file only if no file without this mark makes it
    uint64_t text_hash; // tells whether a tree is of the text that this was made from
    const char *text;   // that text, if it is kept, which spares the hashing; otherwise NULL
    size_t text_length;
    const PackedTree *tree; // of the kept text, or NULL
    uint64_t edit_bit;      // if an editor has the file open; see edited.h
    uint32_t class_count, function_count, constant_count;
    const Class *const *classes;      // in the order of their spans' starts
    const Function *const *functions; // the same
    const Constant *constants;
    uint32_t outside_write_count;
    const Str *outside_writes; // the names of the properties that its functions write on objects other than `$this`
    // Classes, properties and bodies are numbered from 1, so that a later pass can keep what it learns in an array.
    uint32_t numbered_count;
    size_t size;              // of all its records, if they follow this one in memory; otherwise 0
    const FileHeader *header; // NULL if its bodies cannot be read again one by one
};

bool indexed_file_is_of(const IndexedFile *file, Str text);

// The file's packed tree, if it has one and `source` is its kept text; otherwise NULL.
static inline const PackedTree *indexed_file_tree(const IndexedFile *file, const Source *source)
{
    return file && file->text == source->text.bytes ? file->tree : NULL;
}

const Parameter *function_parameter_by_search(const Function *function, uint32_t position, Str name);

// The parameter that takes the argument at `position`, or the one called `name` if that is not empty. A variadic takes
// what is left over. NULL if there is none.
static inline const Parameter *function_parameter(const Function *function, uint32_t position, Str name)
{
    bool is_positional = !name.length && position < function->parameter_count;
    return is_positional ? &function->parameters[position] : function_parameter_by_search(function, position, name);
}

// The position of the one parameter that has this template as its whole type, or NO_PARAMETER.
int32_t function_parameter_of(const Function *function, const TypePart *template_part);

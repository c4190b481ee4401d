// Turns the declarations in a tree into the records of declarations.h. Private to the index.
#pragma once

#include "index/collect/literal.h"
#include "index/declarations.h"
#include "syntax/names.h"
#include "syntax/parse.h"

typedef struct {
    Arena *arena;   // for what is kept
    Arena *scratch; // may be the same
    const Tree *tree;
    const Tree *whole; // the same with the bodies that it skipped, once a model has needed them; or NULL
    const char *path;  // in `arena`; NULL while a built-in or a bundled stub is read
    StubSource stub_source;
    Namespaces namespaces;
    Map words;   // each kept once
    Map aliases; // of the whole file, found on first use
    bool knows_aliases;
    uint8_t alias_depth;
    IndexedFile *linked; // the file being read, if it is for the index and has a header; otherwise NULL
    Map outside_writes;  // see IndexedFile
} Reader;

// What one body of a file needs from the rest.
struct FileHeader {
    FileModes modes;
    Namespaces namespaces;
};

static inline uint32_t reader_next_number(Reader *reader)
{
    return reader->linked ? ++reader->linked->numbered_count : 0;
}

// The place at which a type is written, which decides what its words mean.
typedef struct {
    Reader *reader;
    uint32_t offset;
    const Class *within;      // or NULL
    const Function *function; // whose templates and parameters it may name, or NULL
    const Function *outer;    // whose templates stand for their bounds here, or NULL
} TypeContext;

// Searching by name is linear, so only this many templates, or doc tags of one kind, are read for one declaration.
enum { MOST_TEMPLATES = 32, MOST_TAGS = 256 };

// Never NULL, which would mark a built-in.
static inline const char *source_path(const Tree *tree)
{
    return tree->source->path ? tree->source->path : "";
}

Reader reader_open(Arena *arena, Arena *scratch, const Tree *tree, const char *path);
// A copy that outlives the source.
Str reader_word(Reader *reader, Str word);
void *reader_keep(Reader *reader, const void *items, size_t size);
#define reader_keep_vec(reader, vec) reader_keep(reader, (vec)->items, (vec)->count *vec_item_size(vec))

// An instance of a class, `self`, `static` and `parent` included. `is_bare` is as for Qualified, and may be NULL.
Type read_class_name(const TypeContext *context, Str written, bool *is_bare);
// The kinds of a type that PHP reserves the name of, or 0.
unsigned reserved_type_kinds(Str word);
// A type node, or NULL for none.
Type read_native_type(const TypeContext *context, const Node *node);
// A declaration with that type node. With none, it is placed at `name`.
Declared read_declared(const TypeContext *context, const Node *type, Span name);

// Adds null to the types of a parameter whose default is null.
void parameter_admit_default(Parameter *parameter);
// `outer` is the function around a closure, or NULL.
void read_function(Reader *reader, const Node *node, const Class *owner, const Function *outer, Function *function);
Class *read_class(Reader *reader, const Node *node, const IndexedFile *file);
Constant read_constant(const TypeContext *context, const Node *group, const Node *declarator);
// Whether a declaration takes effect only if the code around it runs.
bool is_declared_conditionally(const Node *node);
IndexedFile *read_file(Reader *reader);

Body read_body(Reader *reader, const Node *function);
// The name of the property in `$this->name`, or empty for any other node.
Str own_property_name(const Tree *tree, const Node *node);

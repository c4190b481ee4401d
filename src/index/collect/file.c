#include "index/collect/reader.h"
#include "index/index.h"

typedef Vec(Constant) Constants;

static int compare_classes(const void *left, const void *right)
{
    uint32_t a = (*(const Class *const *)left)->span.start, b = (*(const Class *const *)right)->span.start;
    return (a > b) - (a < b);
}

static int compare_functions(const void *left, const void *right)
{
    uint32_t a = (*(const Function *const *)left)->span.start, b = (*(const Function *const *)right)->span.start;
    return (a > b) - (a < b);
}

static void read_classes(Reader *reader, IndexedFile *file)
{
    Vec(const Class *) classes = {0};
    vec_each (node, &reader->tree->sites[SITE_CLASS]) {
        vec_push(reader->scratch, &classes, read_class(reader, *node, file));
    }
    vec_sort(&classes, compare_classes);
    file->classes = reader_keep_vec(reader, &classes);
    file->class_count = classes.count;
}

static void read_functions(Reader *reader, IndexedFile *file)
{
    Vec(const Function *) functions = {0};
    vec_each (node, &reader->tree->sites[SITE_FUNCTION]) {
        if ((*node)->kind != NODE_FUNCTION) continue;
        Function *function = arena_alloc(reader->arena, sizeof *function);
        read_function(reader, *node, NULL, NULL, function);
        vec_push(reader->scratch, &functions, function);
    }
    vec_sort(&functions, compare_functions);
    file->functions = reader_keep_vec(reader, &functions);
    file->function_count = functions.count;
}

static void keep_outside_writes(Reader *reader, IndexedFile *file)
{
    if (!reader->outside_writes.count) return;
    Str *names = arena_alloc(reader->arena, reader->outside_writes.count * sizeof *names);
    map_each (entry, &reader->outside_writes) {
        names[file->outside_write_count++] = reader_word(reader, (Str){entry->key, entry->key_length});
    }
    file->outside_writes = names;
}

// define('NAME', value)
static void add_defined_constant(Reader *reader, const Node *call, Constants *constants)
{
    if (call->kind != NODE_CALL || call->link.receiver->kind != NODE_NAME) return;
    Str callee = tree_text(reader->tree, call->link.receiver);
    if (!str_is_folded(callee, "define") && !str_is_folded(callee, "\\define")) return;
    const Node *first = call->link.call->kind == NODE_ARGUMENTS ? call->link.call->list.items : NULL;
    if (!first || first->kind != NODE_ARGUMENT || !first->next || first->next->kind != NODE_ARGUMENT) return;
    if (first->named.name || first->named.value->kind != NODE_STRING) return;
    Constant constant = {.name = str_copy(reader->arena, tree_string_value(reader->tree, first->named.value))};
    constant.declared =
        (Declared){type_of(literal_kinds(first->next->named.value)), {0}, reader->path, first->span, NULL};
    if (is_non_zero_number(reader->tree, first->next->named.value)) constant.declared.type.flags |= TYPE_NON_ZERO;
    vec_push(reader->scratch, constants, constant);
}

static void add_constants(Reader *reader, const Node *statement, Constants *constants)
{
    if (statement->kind == NODE_EXPRESSION_STATEMENT) add_defined_constant(reader, statement->unary.operand, constants);
    if (statement->kind != NODE_CONSTANTS) return;
    TypeContext context = {.reader = reader, .offset = statement->span.start};
    node_each (item, statement->group.items) {
        if (item->kind == NODE_DECLARATOR)
            vec_push(reader->scratch, constants, read_constant(&context, statement, item));
    }
}

IndexedFile *read_file(Reader *reader)
{
    IndexedFile *file = arena_new(reader->arena, IndexedFile);
    file->path = reader->path;
    file->stub_source = reader->stub_source;
    // Only index_file keeps what it reads apart from its scratch.
    if (reader->arena != reader->scratch && reader->path && !reader->tree->has_syntax_error) {
        FileHeader header = {tree_modes(reader->tree), namespaces_copy(reader->arena, &reader->namespaces)};
        file->header = reader_keep(reader, &header, sizeof header);
        reader->linked = file;
    }
    read_classes(reader, file);
    read_functions(reader, file);
    keep_outside_writes(reader, file);
    Constants constants = {0};
    vec_each (scope, &reader->namespaces) {
        for (const Node *node = scope->statements; node && node->kind != NODE_NAMESPACE; node = node->next) {
            add_constants(reader, node, &constants);
        }
    }
    file->constants = reader_keep_vec(reader, &constants);
    file->constant_count = constants.count;
    return file;
}

IndexedFile *index_unhashed_file(Arena *arena, const Tree *tree, StubSource source)
{
    const char *path = str_copy(arena, str_of(source_path(tree))).bytes;
    Reader reader = reader_open(arena, tree->arena, tree, path);
    reader.stub_source = source;
    const ArenaBlock *block = arena->blocks;
    IndexedFile *file = read_file(&reader);
    if (arena->blocks == block) file->size = (size_t)(arena->cursor - (char *)file);
    return file;
}

IndexedFile *index_stub_file(Arena *arena, const Tree *tree, StubSource source)
{
    IndexedFile *file = index_unhashed_file(arena, tree, source);
    file->text_hash = hash_bytes(tree->source->text);
    return file;
}

const IndexedFile *index_file(Arena *arena, const Tree *tree)
{
    return index_stub_file(arena, tree, STUB_NONE);
}

#include "index/collect/reader.h"

typedef struct {
    Type type;
    bool is_bare;
} KnownClass;

Reader reader_open(Arena *arena, Arena *scratch, const Tree *tree, const char *path)
{
    return (Reader){
        .arena = arena, .scratch = scratch, .tree = tree, .path = path, .namespaces = namespaces_of(scratch, tree)};
}

Str reader_word(Reader *reader, Str word)
{
    void **slot = map_slot(reader->scratch, &reader->words, word);
    if (!*slot) *slot = (void *)str_copy(reader->arena, word).bytes;
    return (Str){*slot, word.length};
}

void *reader_keep(Reader *reader, const void *items, size_t size)
{
    return size ? memcpy(arena_alloc(reader->arena, size), items, size) : NULL;
}

static Type read_static(const TypeContext *context)
{
    if (!context->within) return type_of(TYPE_OBJECT);
    return type_of_part(context->reader->arena, TYPE_OBJECT, (TypePart){.form = PART_STATIC, .name = STR("static")});
}

static Type read_self(const TypeContext *context)
{
    // In a trait it is the class that uses the trait, which the receiver tells best.
    if (!context->within || context->within->kind == CLASS_TRAIT) return read_static(context);
    // In a stub it is the class that the stub refines.
    if (context->reader->stub_source) return type_of_class(context->reader->arena, context->within->name);
    return type_of_instance(context->reader->arena, context->within);
}

static Type read_parent(const TypeContext *context)
{
    for (uint32_t i = 0; context->within && i < context->within->base_count; i++) {
        const Base *base = &context->within->bases[i];
        if (base->kind == BASE_PARENT) return type_of_part(context->reader->arena, TYPE_OBJECT, base->part);
    }
    return type_of(TYPE_OBJECT);
}

Type read_class_name(const TypeContext *context, Str written, bool *is_bare)
{
    if (is_bare) *is_bare = false;
    RelativeClass relative = name_relative_class(written);
    if (relative == RELATIVE_SELF) return read_self(context);
    if (relative == RELATIVE_STATIC) return read_static(context);
    if (relative == RELATIVE_PARENT) return read_parent(context);

    Reader *reader = context->reader;
    Namespace *scope = namespace_at(&reader->namespaces, context->offset);
    void **slot = namespace_cache(reader->scratch, scope, SYMBOL_CLASS, written, context->offset);
    KnownClass *known = *slot;
    if (!known) {
        Qualified qualified = namespace_qualify(reader->arena, scope, SYMBOL_CLASS, written, context->offset);
        *slot = known = arena_new(reader->scratch, KnownClass);
        *known = (KnownClass){type_of_class(reader->arena, qualified.name), qualified.is_bare};
    }
    if (is_bare) *is_bare = known->is_bare;
    return known->type;
}

unsigned reserved_type_kinds(Str word)
{
    static const struct {
        char word[9];
        uint8_t length;
        uint16_t kinds;
    } reserved[] = {
#define RESERVED(word, kinds) {word, sizeof(word) - 1, kinds}
        RESERVED("string", TYPE_STRING),     RESERVED("array", TYPE_ARRAY),       RESERVED("int", TYPE_INT),
        RESERVED("bool", TYPE_BOOL),         RESERVED("null", TYPE_NULL),         RESERVED("void", TYPE_VOID),
        RESERVED("mixed", TYPE_MIXED),       RESERVED("false", TYPE_FALSE),       RESERVED("true", TYPE_TRUE),
        RESERVED("float", TYPE_FLOAT),       RESERVED("object", TYPE_OBJECT),     RESERVED("never", TYPE_NEVER),
        RESERVED("callable", TYPE_CALLABLE), RESERVED("iterable", TYPE_ITERABLE),
#undef RESERVED
    };
    if (word.length < 3 || word.length > 8) return 0;
    char first = fold_letter(word.bytes[0]);
    for (size_t i = 0; i < COUNT_OF(reserved); i++) {
        if (first == reserved[i].word[0] && str_equal_folded(word, (Str){reserved[i].word, reserved[i].length}))
            return reserved[i].kinds;
    }
    return 0;
}

static Type read_type_node(const TypeContext *context, const Node *node)
{
    if (node->kind == NODE_NULLABLE_TYPE) return type_with_null(read_type_node(context, node->unary.operand));
    if (node->kind == NODE_NAME) {
        Str name = tree_name(context->reader->tree, node);
        unsigned kinds = reserved_type_kinds(name);
        return kinds ? type_of(kinds) : read_class_name(context, name, NULL);
    }
    if (node->kind != NODE_UNION_TYPE && node->kind != NODE_INTERSECTION_TYPE) return type_of(TYPE_MIXED);
    Type type = type_of(TYPE_NEVER);
    node_each (item, node->list.items) type = type_union(context->reader->arena, type, read_type_node(context, item));
    if (node->kind == NODE_INTERSECTION_TYPE) type.flags |= TYPE_INTERSECTION;
    return type;
}

Type read_native_type(const TypeContext *context, const Node *node)
{
    if (!node) return (Type){0};
    Type type = read_type_node(context, node);
    // `?mixed` and `?void` are errors of their own, from which nothing else should follow.
    if (type.kinds & (TYPE_MIXED | TYPE_VOID)) return type_of(type.kinds == TYPE_VOID ? TYPE_VOID : TYPE_MIXED);
    // PHP never loads a stub, so it enforces none of its types.
    if (!context->reader->stub_source) type.flags |= TYPE_PROVEN;
    return type;
}

Declared read_declared(const TypeContext *context, const Node *type, Span name)
{
    Type native = read_native_type(context, type);
    return (Declared){native, native, context->reader->path, type ? type->span : name, NULL};
}

bool is_declared_conditionally(const Node *node)
{
    for (node = node->parent; node; node = node->parent) {
        NodeKind kind = node->kind;
        if (kind != NODE_FILE && kind != NODE_NAMESPACE && kind != NODE_BLOCK && kind != NODE_DECLARE) return true;
    }
    return false;
}

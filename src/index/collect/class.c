#include "index/models/models.h"
#include "index/phpdoc/tags.h"

typedef struct {
    TypeContext context;
    Reader *reader;
    Class *declaration;
    Vec(Base) bases;
    Vec(Adaptation) adaptations;
    Vec(Property) properties;
    Vec(Constant) constants;
} ClassReader;

static TypePart named_part(ClassReader *state, const Node *name)
{
    if (name->kind != NODE_NAME) return (TypePart){.name = STR("")};
    Type type = read_class_name(&state->context, tree_name(state->reader->tree, name), NULL);
    return type.part_count ? type.parts[0] : (TypePart){.name = STR("")};
}

static void add_bases(ClassReader *state, BaseKind kind, const Node *names)
{
    node_each (name, names) {
        vec_push(state->reader->scratch, &state->bases, (Base){kind, name->span, named_part(state, name)});
    }
}

// @extends, @implements and @use give arguments to a base from `first` on; @mixin adds one.
static void read_base_tags(ClassReader *state, const Tags *tags, uint32_t first, bool takes_mixins)
{
    for (uint32_t i = 0; i < tags->count && i < MOST_TAGS; i++) {
        Tag tag = tags->items[i];
        if (tag.kind != TAG_BASE && tag.kind != TAG_MIXIN) continue;
        DocType documented = doc_type(&state->context, &tag.text);
        if (documented.type.part_count != 1) continue;
        TypePart part = documented.type.parts[0];
        if (part.form == PART_DOUBTFUL) part.form = PART_CLASS;
        if (tag.kind == TAG_MIXIN && takes_mixins) {
            vec_push(state->reader->scratch, &state->bases, (Base){BASE_MIXIN, documented.span, part});
        }
        for (uint32_t at = first; tag.kind == TAG_BASE && part.form == PART_CLASS && at < state->bases.count; at++) {
            if (str_equal_folded(state->bases.items[at].part.name, part.name)) state->bases.items[at].part = part;
        }
    }
}

static void add_adaptation(ClassReader *state, const Node *node)
{
    Reader *reader = state->reader;
    Adaptation adaptation = {.method = reader_word(reader, tree_text(reader->tree, node->adaptation.method))};
    adaptation.flags = node->flags;
    if (node->adaptation.trait) adaptation.trait = named_part(state, node->adaptation.trait).name;
    if (node->adaptation.alias) adaptation.alias = reader_word(reader, tree_text(reader->tree, node->adaptation.alias));
    if (!node->adaptation.excluded_traits) vec_push(reader->scratch, &state->adaptations, adaptation);
    node_each (excluded, node->adaptation.excluded_traits) {
        adaptation.excluded = named_part(state, excluded).name;
        vec_push(reader->scratch, &state->adaptations, adaptation);
    }
}

static void add_traits(ClassReader *state, const Node *use)
{
    uint32_t first = state->bases.count;
    add_bases(state, BASE_TRAIT, use->trait_use.traits);
    Tags tags = doc_tags(state->reader, use->trait_use.doc);
    read_base_tags(state, &tags, first, false);
    node_each (adaptation, use->trait_use.adaptations) {
        if (adaptation->kind == NODE_ADAPTATION) add_adaptation(state, adaptation);
    }
}

static void read_bases(ClassReader *state, const Node *node, const Tags *tags)
{
    Class *declaration = state->declaration;
    node_each (member, node->class_like.members) {
        if (member->kind == NODE_TRAIT_USE) add_traits(state, member);
    }
    add_bases(state, declaration->kind == CLASS_INTERFACE ? BASE_INTERFACE : BASE_PARENT, node->class_like.parents);
    add_bases(state, BASE_INTERFACE, node->class_like.interfaces);
    if (declaration->kind == CLASS_ENUM) {
        TypePart part = {.name = node->class_like.backing_type ? STR("BackedEnum") : STR("UnitEnum")};
        vec_push(state->reader->scratch, &state->bases, (Base){BASE_INTERFACE, declaration->span, part});
    }
    read_base_tags(state, tags, 0, true);
    declaration->bases = reader_keep_vec(state->reader, &state->bases);
    declaration->base_count = state->bases.count;
    declaration->adaptations = reader_keep_vec(state->reader, &state->adaptations);
    declaration->adaptation_count = state->adaptations.count;
}

static bool uses_storage(const Tree *tree, const Node *hook, Str property, bool is_set)
{
    const Node *body = hook->function.body;
    if (!body) return false;
    if (body->flags & FLAG_SKIPPED || (is_set && body->kind != NODE_BLOCK)) return true;
    for (const Node *node = body; node; node = node_next(node, body)) {
        if (str_equal(own_property_name(tree, node), property)) return true;
    }
    return false;
}

static void read_hooks(ClassReader *state, const Node *hooks, Property *property)
{
    Reader *reader = state->reader;
    bool is_backed = !hooks;
    node_each (hook, hooks) {
        if (hook->kind != NODE_HOOK) continue;
        bool is_set = str_is_folded(tree_text(reader->tree, hook->function.name), "set");
        property->info_flags |= is_set ? PROPERTY_SET_HOOK : PROPERTY_GET_HOOK;
        state->declaration->has_hooks = true;
        is_backed |= uses_storage(reader->tree, hook, property->name, is_set);
        const Node *value = hook->function.parameters;
        if (is_set && value && value->kind == NODE_PARAMETER) {
            Declared written = read_declared(&state->context, value->parameter.type, value->span);
            property->written = reader_keep(reader, &written, sizeof written);
        }
    }
    if (!is_backed) property->info_flags |= PROPERTY_UNBACKED;
}

// An annotation, unlike a doc tag, starts with a capital: `@Inject`, `@ORM\Column`.
static bool is_mapped(const Tree *tree, const Node *group)
{
    if (group->group.attributes) return true;
    Str doc = group->group.doc ? tree_text(tree, group->group.doc) : STR("");
    for (const char *at; (at = str_find(doc, STR("@")));
         doc = str_slice(doc, (size_t)(at + 1 - doc.bytes), doc.length)) {
        if (at[1] >= 'A' && at[1] <= 'Z') return true;
    }
    return false;
}

static void add_properties(ClassReader *state, const Node *group)
{
    Reader *reader = state->reader;
    Tags tags = doc_tags(reader, group->group.doc);
    Declared shared = read_declared(&state->context, group->group.type, group->span);
    shared.hint = doc_null_hint(reader, &tags);
    uint32_t count = 0;
    node_each (item, group->group.items) {
        if (item->kind != NODE_DECLARATOR) continue;
        const Node *variable = item->named.name;
        Property property = {.name = reader_word(reader, tree_variable_name(reader->tree, variable))};
        property.owner = state->declaration;
        property.span = variable->span;
        property.flags = group->flags;
        property.declared = shared;
        property.number = reader_next_number(reader);
        property.default_kinds = (uint16_t)literal_kinds(item->named.value);
        if (item->named.value) property.info_flags |= PROPERTY_HAS_DEFAULT;
        if (is_mapped(reader->tree, group)) property.info_flags |= PROPERTY_MAPPED;
        if (!group->group.type) property.declared.span = variable->span;
        if (count++ < MOST_TAGS &&
            doc_apply(reader, &property.declared, doc_var(&state->context, &tags, property.name))) {
            property.info_flags |= PROPERTY_DOCUMENTED;
        }
        if (!item->next) read_hooks(state, group->group.hooks, &property);
        vec_push(reader->scratch, &state->properties, property);
    }
}

static void add_promoted_properties(ClassReader *state, const Node *node, const Function *constructor)
{
    const Parameter *parameter = constructor->parameters;
    for (const Node *item = node->function.parameters; item; item = item->next, parameter++) {
        if (item->kind != NODE_PARAMETER || !(item->flags & FLAG_MODIFIERS || item->parameter.hooks)) continue;
        Property property = {.name = parameter->name, .owner = state->declaration, .declared = parameter->declared};
        property.span = item->parameter.variable->span;
        property.flags = item->flags & FLAG_MODIFIERS;
        property.info_flags = PROPERTY_PROMOTED;
        property.number = reader_next_number(state->reader);
        if (parameter->is_documented) property.info_flags |= PROPERTY_DOCUMENTED;
        read_hooks(state, item->parameter.hooks, &property);
        vec_push(state->reader->scratch, &state->properties, property);
    }
}

static Str read_backing(Reader *reader, const Node *value)
{
    if (!value || (value->kind != NODE_STRING && value->kind != NODE_INTEGER)) return (Str){0};
    const Tree *tree = reader->tree;
    return str_copy(reader->arena,
                    value->kind == NODE_STRING ? tree_string_value(tree, value) : tree_text(tree, value));
}

Constant read_constant(const TypeContext *context, const Node *group, const Node *declarator)
{
    Reader *reader = context->reader;
    const Node *name = declarator->named.name;
    Constant constant = {tree_text(reader->tree, name),
                         .declared = read_declared(context, group->group.type, name->span)};
    constant.name =
        context->within
            ? str_copy(reader->arena, constant.name)
            : namespace_declare(reader->arena, namespace_at(&reader->namespaces, context->offset), constant.name);
    if (group->kind == NODE_ENUM_CASE && context->within) {
        constant.declared.type = type_of_instance(reader->arena, context->within);
        constant.declared.type.flags |= TYPE_PROVEN;
        constant.declared.native = constant.declared.type;
    } else if (!constant.declared.type.kinds) {
        constant.declared.type = type_of(literal_kinds(declarator->named.value));
    }
    const Node *value = declarator->named.value;
    if (context->within) constant.backing = read_backing(reader, value);
    if (value && value->kind == NODE_ARRAY && value->list.items && !(value->list.items->flags & FLAG_SPREAD))
        constant.declared.type.flags |= TYPE_NON_EMPTY;
    if (group->kind != NODE_ENUM_CASE && is_non_zero_number(reader->tree, declarator->named.value)) {
        constant.declared.type.flags |= TYPE_NON_ZERO;
    }
    return constant;
}

static void add_constants(ClassReader *state, const Node *group)
{
    node_each (item, group->group.items) {
        if (item->kind != NODE_DECLARATOR) continue;
        vec_push(state->reader->scratch, &state->constants, read_constant(&state->context, group, item));
    }
}

static void add_enum_property(ClassReader *state, Str name, Type type)
{
    Property property = {.name = name, .owner = state->declaration, .span = state->declaration->span};
    property.declared = (Declared){type, type, state->reader->path, property.span, NULL};
    property.flags = FLAG_PUBLIC | FLAG_READONLY;
    vec_push(state->reader->scratch, &state->properties, property);
}

static void read_members(ClassReader *state, const Node *node)
{
    Reader *reader = state->reader;
    uint32_t count = 0;
    node_each (member, node->class_like.members) count += member->kind == NODE_METHOD;
    Function *methods = arena_alloc(reader->arena, count * sizeof(Function)), *method = methods;
    node_each (member, node->class_like.members) {
        if (member->kind == NODE_PROPERTIES) add_properties(state, member);
        if (member->kind == NODE_CONSTANTS || member->kind == NODE_ENUM_CASE) add_constants(state, member);
        if (member->kind != NODE_METHOD) continue;
        read_function(reader, member, state->declaration, NULL, method);
        if (str_is_folded(method->name, "__construct")) add_promoted_properties(state, member, method);
        state->declaration->has_reference_result |= (method->flags & FLAG_BY_REFERENCE) != 0;
        method++;
    }
    Class *declaration = state->declaration;
    declaration->methods = members_of(reader->arena, methods, count, sizeof(Function));
    declaration->properties = members_of(reader->arena, reader_keep_vec(reader, &state->properties),
                                         state->properties.count, sizeof(Property));
    declaration->constants =
        members_of(reader->arena, reader_keep_vec(reader, &state->constants), state->constants.count, sizeof(Constant));
}

static ClassKind class_kind(const Node *node)
{
    switch (node->op) {
    case TOKEN_INTERFACE: return CLASS_INTERFACE;
    case TOKEN_TRAIT: return CLASS_TRAIT;
    case TOKEN_ENUM: return CLASS_ENUM;
    default: return CLASS_PLAIN;
    }
}

Class *read_class(Reader *reader, const Node *node, const IndexedFile *file)
{
    const Node *name = node->class_like.name;
    Class *declaration = arena_alloc(reader->arena, sizeof(Class));
    *declaration = (Class){
        .name = name ? namespace_declare(reader->arena, namespace_at(&reader->namespaces, node->span.start),
                                         tree_text(reader->tree, name))
                     : STR("class@anonymous"),
        .file = file,
        .path = reader->path,
        .span = name ? name->span : node->span,
        .kind = class_kind(node),
        .flags = node->flags | (!name || node->op == TOKEN_ENUM ? FLAG_FINAL : 0),
        .is_anonymous = !name,
        .number = reader_next_number(reader),
        .is_conditional = is_declared_conditionally(node),
    };
    ClassReader state = {.reader = reader, .declaration = declaration};
    state.context = (TypeContext){.reader = reader, .offset = node->span.start, .within = declaration};
    Tags tags = doc_tags(reader, node->class_like.doc);
    doc_declare_class_types(&state.context, &tags, declaration);
    read_bases(&state, node, &tags);
    doc_declare_virtual_members(&state.context, &tags, declaration);
    if (declaration->kind == CLASS_ENUM) add_enum_property(&state, STR("name"), type_proven(TYPE_STRING));
    if (node->class_like.backing_type) {
        add_enum_property(&state, STR("value"), read_native_type(&state.context, node->class_like.backing_type));
    }
    read_members(&state, node);
    models_read_class(reader, node, declaration);
    return declaration;
}

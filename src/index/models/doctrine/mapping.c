// Reads Doctrine's mapping from attributes and annotations, and tells each mapped property and its getter how likely
// null is. `private ?Harbour $start = null` over a NOT NULL column is null only until the entity is filled in.
#include "base/scan.h"
#include "index/models/facts.h"
#include "index/models/source_text.h"

#define MAPPING "Doctrine\\ORM\\Mapping\\"
#define CONSTRAINT_NOT "Symfony\\Component\\Validator\\Constraints\\Not"

// One attribute or annotation of Doctrine's, or one of the validator's that refuses null.
typedef struct {
    Str name; // `Column`
    Span span;
    const Node *arguments; // of an attribute, or NULL
    Str text;              // of an annotation: what stands between its parentheses
} Marker;

typedef Vec(Marker) Markers;

static void add_marker(Reader *reader, Markers *markers, Str written, Marker marker)
{
    TypeContext context = {.reader = reader, .offset = marker.span.start};
    const TypePart *part = type_part(read_class_name(&context, written, NULL), PART_CLASS);
    if (!part || (!str_starts_with(part->name, STR(MAPPING)) && !str_starts_with(part->name, STR(CONSTRAINT_NOT))))
        return;
    marker.name = type_short_name(part->name);
    vec_push(reader->scratch, markers, marker);
}

static size_t past_parentheses(Str text, size_t at)
{
    for (unsigned depth = 0, is_quoted = 0; at < text.length; at++) {
        char byte = text.bytes[at];
        is_quoted ^= byte == '"';
        if (!is_quoted) depth += (unsigned)(byte == '(') - (unsigned)(byte == ')');
        if (!depth) return at + 1;
    }
    return at;
}

static void add_annotations(Reader *reader, const Node *doc, Markers *markers)
{
    Str text = tree_text(reader->tree, doc);
    for (size_t at = 0; at < text.length;) {
        const char *sign = memchr(text.bytes + at, '@', text.length - at);
        if (!sign) return;
        size_t start = at = (size_t)(sign - text.bytes) + 1;
        if (at == text.length || (text.bytes[at] >= 'a' && text.bytes[at] <= 'z')) continue;
        while (at < text.length && (is_word_byte(text.bytes[at]) || text.bytes[at] == '\\')) at++;
        Str written = str_slice(text, start, at);
        size_t opening = at;
        if (at < text.length && text.bytes[at] == '(') at = past_parentheses(text, at);
        Span span = {doc->span.start + (uint32_t)start - 1, doc->span.start + (uint32_t)at};
        if (written.length)
            add_marker(reader, markers, written, (Marker){.span = span, .text = str_slice(text, opening, at)});
    }
}

static Markers markers_of(Reader *reader, const Node *doc, const Node *attributes)
{
    Markers markers = {0};
    if (doc) add_annotations(reader, doc, &markers);
    node_each (attribute, attributes) {
        if (attribute->kind != NODE_ATTRIBUTE || attribute->creation.class_name->kind != NODE_NAME) continue;
        add_marker(reader, &markers, tree_name(reader->tree, attribute->creation.class_name),
                   (Marker){.span = attribute->span, .arguments = attribute->creation.call});
    }
    return markers;
}

// The text of an option's value, without quotes; empty if it is not given.
static Str option_of(const Tree *tree, const Marker *marker, uint32_t position, const char *name)
{
    const Node *argument = argument_of(tree, marker->arguments, position, name);
    Str text = marker->text, label = str_of(name);
    const char *at = argument ? tree_text(tree, argument).bytes : NULL,
               *end = at ? at + tree_text(tree, argument).length : NULL;
    for (const char *found; !at && (found = str_find(text, label));) {
        end = text.bytes + text.length;
        const char *sign = found + label.length;
        while (sign < end && is_space(*sign)) sign++;
        if (sign < end && *sign == '=' && !is_word_byte(found[-1])) at = sign + 1;
        text = (Str){sign, (size_t)(end - sign)};
    }
    if (!at) return STR("");
    while (at < end && (is_space(*at) || *at == '"' || *at == '\'')) at++;
    Str value = {at, 0};
    while (at + value.length < end && (is_word_byte(at[value.length]) || at[value.length] == '\\')) value.length++;
    return value.length ? value : STR("?");
}

static Truth flag_of(const Tree *tree, const Marker *marker, uint32_t position, const char *name, Truth fallback)
{
    Str value = option_of(tree, marker, position, name);
    if (!value.length) return fallback;
    return str_is_folded(value, "true") ? TRUTH_YES : str_is_folded(value, "false") ? TRUTH_NO : TRUTH_MAYBE;
}

static const Marker *find_marker(const Markers *markers, const char *names)
{
    vec_each (marker, markers) {
        if (is_among(marker->name, names)) return marker;
    }
    return NULL;
}

// The positions of options among the parameters of Doctrine's attributes.
enum { COLUMN_TYPE = 1, COLUMN_NULLABLE = 6, JOIN_COLUMN_NULLABLE = 3, BY_NAME_ONLY = UINT16_MAX };

// The hint has no reason unless the mapping is certain.
static NullHint hint_of(const Tree *tree, const Markers *markers)
{
    const Marker *id = find_marker(markers, "Id "), *column = find_marker(markers, "Column ");
    const Marker *association = find_marker(markers, "ManyToOne OneToOne "),
                 *join = find_marker(markers, "JoinColumn ");
    if (id) return (NullHint){.reason = "an identifier is null only until the entity is saved", .span = id->span};
    if (association && option_of(tree, association, BY_NAME_ONLY, "mappedBy").length) return (NullHint){0};
    if (association && find_marker(markers, "JoinColumns ")) return (NullHint){0};
    const Marker *decisive = !association ? column : join ? join : association;
    if (!decisive) return (NullHint){0};
    Truth is_nullable = !association ? flag_of(tree, column, COLUMN_NULLABLE, "nullable", TRUTH_NO)
                        : join       ? flag_of(tree, join, JOIN_COLUMN_NULLABLE, "nullable", TRUTH_YES)
                                     : TRUTH_YES;
    if (is_nullable == TRUTH_MAYBE) return (NullHint){0};
    if (association && join && !option_of(tree, join, JOIN_COLUMN_NULLABLE, "nullable").length &&
        str_is_folded(option_of(tree, join, BY_NAME_ONLY, "onDelete"), "CASCADE")) {
        return (NullHint){.reason = "its row is deleted with its owner, so it most likely has one", .span = join->span};
    }
    const Marker *constraint = is_nullable == TRUTH_YES ? find_marker(markers, "NotNull NotBlank ") : NULL;
    if (constraint && flag_of(tree, constraint, BY_NAME_ONLY, "allowNull", TRUTH_NO) == TRUTH_NO)
        return (NullHint){.reason = "its column is nullable, but the validator refuses null", .span = constraint->span};
    const char *reason = is_nullable == TRUTH_NO
                             ? "its column is NOT NULL, so it is null only until the entity is filled in"
                         : association ? "its join column is nullable"
                                       : "its column is nullable";
    return (NullHint){is_nullable == TRUTH_YES, .reason = reason, .span = decisive->span};
}

// The class that an option names; empty if it names none.
static Str class_option(Reader *reader, const Marker *marker, uint32_t position, const char *name)
{
    Str written = option_of(reader->tree, marker, position, name);
    if (!written.length || str_is(written, "?")) return STR("");
    // `Foo::class` goes by the file's imports. A string is fully qualified, or is one word in the entity's namespace.
    if (written.bytes[written.length] == ':') {
        TypeContext context = {.reader = reader, .offset = marker->span.start};
        const TypePart *part = type_part(read_class_name(&context, written, NULL), PART_CLASS);
        return part ? part->name : STR("");
    }
    if (str_find(written, STR("\\")))
        return str_copy(reader->arena, str_slice(written, *written.bytes == '\\', written.length));
    return namespace_declare(reader->arena, namespace_at(&reader->namespaces, marker->span.start), written);
}

// For a property that has no type of its own. No kinds if the mapping does not tell.
static Type mapped_type(Reader *reader, const Markers *markers)
{
    const Marker *association = find_marker(markers, "ManyToOne OneToOne ");
    if (association) {
        Str target = class_option(reader, association, 0, "targetEntity");
        return target.length ? type_of_class(reader->arena, target) : type_of(TYPE_OBJECT);
    }
    Str type = option_of(reader->tree, find_marker(markers, "Column "), COLUMN_TYPE, "type");
    if (!type.length || is_among(type, "string text ascii_string guid decimal ")) return type_of(TYPE_STRING);
    if (is_among(type, "integer smallint bigint boolean float ")) return type_of(TYPE_SCALAR);
    return type_of(starts_among(type, "date time ") ? TYPE_OBJECT : 0);
}

static void map_property(FactReader *state, const Node *source, Str name, const Markers *markers)
{
    Reader *reader = state->reader;
    Property *property =
        (Property *)members_find(&state->declaration->properties, sizeof *property, member_key(name, false));
    NullHint hint = hint_of(reader->tree, markers);
    if (!property || !hint.reason || property->declared.hint) return;
    facts_from(state, source);
    hint.path = reader->path;
    Declared *declared = &property->declared;
    // With no native type to stop it, Doctrine stores null whatever the doc comment says.
    if (hint.is_expected && !declared->native.kinds) {
        Type type = declared->type.kinds ? declared->type : mapped_type(reader, markers);
        if (type_refuses_null(type)) declared->type = type_with_null(type);
        // A column's type is what is read from it. Code may store anything there.
        if (!(property->info_flags & PROPERTY_DOCUMENTED)) property->written = arena_new(reader->arena, Declared);
    }
    declared->hint = reader_keep(reader, &hint, sizeof hint);
}

static void map_member(FactReader *state, const Node *member)
{
    const Tree *tree = state->reader->tree;
    if (member->kind == NODE_PROPERTIES && (member->group.doc || member->group.attributes)) {
        Markers markers = markers_of(state->reader, member->group.doc, member->group.attributes);
        node_each (item, markers.count ? member->group.items : NULL) {
            if (item->kind == NODE_DECLARATOR)
                map_property(state, item, tree_variable_name(tree, item->named.name), &markers);
        }
    }
    if (member->kind != NODE_METHOD || !str_equal(tree_text(tree, member->function.name), STR("__construct"))) return;
    node_each (item, member->function.parameters) {
        if (item->kind != NODE_PARAMETER || !(item->flags & FLAG_MODIFIERS)) continue;
        Markers markers = markers_of(state->reader, item->parameter.doc, item->parameter.attributes);
        if (markers.count) map_property(state, item, tree_variable_name(tree, item->parameter.variable), &markers);
    }
}

static void map_getter(FactReader *state, const Node *method)
{
    const Class *declaration = state->declaration;
    char next;
    Str name = returned_member(state->reader->tree, method, &next);
    const Property *property =
        next == ';' ? members_find(&declaration->properties, sizeof *property, member_key(name, false)) : NULL;
    if (!property || !property->declared.hint) return;
    MemberKey key = member_key(tree_text(state->reader->tree, method->function.name), true);
    Function *getter = (Function *)members_find(&declaration->methods, sizeof *getter, key);
    if (getter && !getter->result.hint) getter->result.hint = property->declared.hint;
}

bool is_repository_constructor(const Tree *tree, const Node *method)
{
    const Node *first = method->function.parameters;
    return first && first->kind == NODE_PARAMETER && first->parameter.type &&
           str_ends_with(tree_text(tree, first->parameter.type), STR("Registry")) &&
           str_equal(tree_text(tree, method->function.name), STR("__construct"));
}

// `parent::__construct($registry, Boat::class)`
static void read_repository(FactReader *state, const Node *constructor)
{
    const Tree *tree = state->reader->tree;
    const Node *body = constructor->function.body;
    node_each (statement, body && body->kind == NODE_BLOCK ? body->list.items : NULL) {
        const Node *call = statement->kind == NODE_EXPRESSION_STATEMENT ? statement->unary.operand : NULL;
        if (!call || call->kind != NODE_STATIC_CALL || !str_is(called_method(tree, call), "__construct")) continue;
        Str entity = class_literal(state->reader, argument_of(tree, call->link.call, 1, "entityClass"), NULL);
        if (entity.length) facts_from(state, call)->entity = entity;
    }
}

static void read_entity(FactReader *state)
{
    Reader *reader = state->reader;
    Markers markers = markers_of(reader, state->node->class_like.doc, state->node->class_like.attributes);
    const Marker *entity = find_marker(&markers, "Entity ");
    Str repository = entity ? class_option(reader, entity, 0, "repositoryClass") : STR("");
    if (!repository.length) return;
    facts_from(state, state->node->class_like.name)->repository = repository;
    state->facts->fingerprint += hash_bytes(repository);
}

void read_doctrine_facts(FactReader *state)
{
    node_each (member, state->node->class_like.members) {
        map_member(state, member);
        if (member->kind == NODE_METHOD && is_repository_constructor(state->reader->tree, member))
            read_repository(state, member);
    }
    if (!state->facts && !state->node->class_like.attributes) return;
    if (state->node->class_like.name) read_entity(state);
    node_each (member, state->node->class_like.members) {
        if (member->kind == NODE_METHOD && !member->function.parameters) map_getter(state, member);
    }
}

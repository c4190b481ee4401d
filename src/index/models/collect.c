// The models' part in reading and linking files.
#include "base/search.h"
#include "index/models/facts.h"
#include "index/models/models.h"
#include "syntax/parse.h"

ClassFacts *facts_from(FactReader *state, const Node *source)
{
    if (!state->facts) state->declaration->facts = state->facts = arena_new(state->reader->arena, ClassFacts);
    state->facts->fingerprint = state->facts->fingerprint * 31 + hash_bytes(tree_text(state->reader->tree, source));
    return state->facts;
}

static bool may_be_model(const Class *declaration)
{
    for (uint32_t i = 0; i < declaration->base_count; i++) {
        if (declaration->bases[i].kind == BASE_PARENT) return true;
    }
    return declaration->kind == CLASS_TRAIT;
}

bool models_need_bodies(const Tree *tree, const Node *class_node, const Class *declaration)
{
    if (!declaration->path || !may_be_model(declaration)) return false;
    node_each (member, class_node->class_like.members) {
        if (member->kind != NODE_METHOD) continue;
        if (is_relation_or_accessor(tree, member) || is_repository_constructor(tree, member)) return true;
    }
    return is_migration(declaration);
}

static bool has_skipped_body(const Node *class_node)
{
    node_each (member, class_node->class_like.members) {
        if (member->kind == NODE_METHOD && member->function.body) return member->function.body->flags & FLAG_SKIPPED;
    }
    return false;
}

// The same class in a tree that has its bodies. All that a Reader does with a tree is to slice its source, so the
// reader of the first tree serves for the nodes of both.
static const Node *with_bodies(Reader *reader, const Node *class_node)
{
    if (!reader->whole) {
        reader->whole = parse(reader->scratch, reader->tree->source, &(ParseOptions){.dialect = reader->tree->dialect});
    }
    const NodeList *classes = &reader->whole->sites[SITE_CLASS];
    uint32_t at = lower_bound(i, classes->count, classes->items[i]->span.end < class_node->span.end);
    bool is_found = at < classes->count && classes->items[at]->span.start == class_node->span.start;
    return is_found ? classes->items[at] : class_node;
}

void models_read_class(Reader *reader, const Node *node, Class *declaration)
{
    if (!reader->path || declaration->kind == CLASS_INTERFACE) return;
    if (has_skipped_body(node) && models_need_bodies(reader->tree, node, declaration)) node = with_bodies(reader, node);
    FactReader state = {reader, node, declaration, NULL};
    if (is_migration(declaration)) {
        facts_from(&state, node)->migration = read_migration(reader, node);
        return;
    }
    if (may_be_model(declaration)) read_eloquent_facts(&state);
    read_doctrine_facts(&state);
}

uint64_t models_fingerprint(const Class *declaration)
{
    return declaration->facts ? declaration->facts->fingerprint : 0;
}

void models_add_class(Arena *arena, Models *models, const Class *declaration)
{
    if (declaration->facts->migration) vec_push(arena, &models->migrations, declaration->facts->migration);
}

void models_link(Arena *arena, Models *models)
{
    models->schema = schema_of(arena, models->migrations.items, models->migrations.count);
}

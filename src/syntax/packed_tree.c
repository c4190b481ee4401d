// The parser has laid the nodes side by side, each before its next sibling. So packing is one pass over that memory,
// and unpacking is one pass back, in which each node puts itself at the head of a list of its parent's.
#include "syntax/packed_tree.h"

#include "base/search.h"
#include "syntax/parse.h"

// Places among the nodes, and distances between them, are counted in words of this many bytes.
enum { WORD = ARENA_ALIGNMENT };
_Static_assert((int)NODE_MOST_FIELDS <= WORD, "a field's number fits below a word");

// A node with no flags, whose numbers are all small. Any other has a `link` of 0, and a LongRecord too.
typedef struct {
    NodeKind kind;
    TokenKind op;
    uint16_t length;
    int16_t link; // the bytes to its parent, which are whole words, plus its field
    int8_t step;  // from the start of the node before to its own
    uint8_t mark; // from its start; 0 if it has none
} Record;

typedef struct {
    uint32_t step, length, bits;
    int32_t parent; // in words from the node; 0 if there is none
    uint16_t flags;
} LongRecord;

// A place between two nodes, by what precedes it.
typedef struct {
    uint32_t records, long_records, words;
    uint32_t start; // of the last node's span
} Place;

typedef struct {
    Span span;
    uint32_t first_word, root_word;
    Place end;
} PackedFunction;

typedef struct {
    uint32_t word, span_end;
} PackedSite;

struct PackedTree {
    FileModes modes;
    bool ternary_was_set, may_hide_code, has_inline_html;
    uint32_t halt_compiler_word; // or 0, where the root is
    Place end;
    const Record *records;
    const LongRecord *long_records;
    Vec(PackedFunction) functions; // the named ones that stand in no other, in order
    const PackedSite *sites;       // kind after kind
    uint32_t site_starts[SITE_COUNT + 1];
    Spans comments;
    VariableTokens variables;
    size_t size;
};

typedef struct {
    const char *first, *end; // of the nodes
    Place place;
    Record *records;
    LongRecord *long_records;
} Packer;

static uint32_t word_of(const Packer *packer, const Node *node)
{
    return (uint32_t)(((const char *)node - packer->first) / WORD);
}

// Packs nodes for as long as they start within `span`. `root` may be unpacked without its parent.
static void pack_run(Packer *packer, Span span, const Node *root)
{
    Record *record = packer->records + packer->place.records;
    uint32_t previous = packer->place.start;
    const char *at = packer->first + (size_t)packer->place.words * WORD, *end = packer->end;
    while (at < end) {
        const Node *node = (const Node *)at;
        uint32_t start = node->span.start, step = start - previous, length = node->span.end - start;
        if (start - span.start >= span.end - span.start) break;
        ASSERT(!node->next || node->next > node);
        uint32_t mark = (node->mark - start) & -(uint32_t)(node->mark != 0);
        intptr_t link = (intptr_t)node->parent - (intptr_t)node + node->field;
        ASSERT(mark || !node->mark);
        *record = (Record){node->kind, node->op, (uint16_t)length, (int16_t)link, (int8_t)step, (uint8_t)mark};
        bool fits = ((step - INT8_MIN) | mark) <= UINT8_MAX && length <= UINT16_MAX && link == (int16_t)link &&
                    !node->flags && !node->is_in_constant && node != root;
        if (UNLIKELY(!fits)) {
            int32_t parent = node->parent ? (int32_t)(((const char *)node->parent - at) / WORD) : 0;
            packer->long_records[packer->place.long_records++] =
                (LongRecord){step, length, node->bits, parent, node->flags};
            record->link = 0;
        }
        record++;
        previous = start;
        at += node_footprint(node->kind);
    }
    packer->place.records = (uint32_t)(record - packer->records);
    packer->place.words = word_of(packer, (const Node *)at);
    packer->place.start = previous;
}

// Last first.
static NodeList outermost_functions(const Tree *tree)
{
    const NodeList *all = &tree->sites[SITE_FUNCTION];
    NodeList outermost = {0};
    for (uint32_t i = all->count; i--;) {
        const Node *function = all->items[i];
        if ((function->kind != NODE_FUNCTION && function->kind != NODE_METHOD) || !function->function.body) continue;
        if (!outermost.count || function->span.end <= vec_last(&outermost)->span.start)
            vec_push(tree->arena, &outermost, function);
    }
    return outermost;
}

static void *take_room(Arena *arena, PackedTree *packed, size_t size)
{
    packed->size += size;
    return size ? arena_alloc(arena, size) : NULL;
}

static void *keep(Arena *arena, PackedTree *packed, const void *items, size_t size)
{
    return size ? memcpy(take_room(arena, packed, size), items, size) : NULL;
}

static void pack_nodes(Arena *arena, PackedTree *packed, Packer *packer, const Tree *tree)
{
    NodeList functions = outermost_functions(tree);
    packed->functions.items = take_room(arena, packed, functions.count * sizeof(PackedFunction));
    size_t most = (size_t)(packer->end - packer->first) / node_footprint(NODE_MISSING);
    packer->records = arena_alloc(tree->arena, most * sizeof(Record));
    packer->long_records = arena_alloc(tree->arena, most * sizeof(LongRecord));
    while (functions.count) {
        const Node *function = functions.items[--functions.count];
        pack_run(packer, (Span){0, function->span.start}, NULL);
        uint32_t first_word = packer->place.words;
        pack_run(packer, function->span, function);
        packed->functions.items[packed->functions.count++] =
            (PackedFunction){function->span, first_word, word_of(packer, function), packer->place};
    }
    pack_run(packer, (Span){0, UINT32_MAX}, NULL);
    packed->end = packer->place;
    packed->records = keep(arena, packed, packer->records, packed->end.records * sizeof(Record));
    packed->long_records = keep(arena, packed, packer->long_records, packed->end.long_records * sizeof(LongRecord));
}

static void pack_sites(Arena *arena, PackedTree *packed, const Packer *packer, const Tree *tree)
{
    for (SiteKind kind = 0; kind < SITE_COUNT; kind++)
        packed->site_starts[kind + 1] = packed->site_starts[kind] + tree->sites[kind].count;
    PackedSite *site = take_room(arena, packed, packed->site_starts[SITE_COUNT] * sizeof *site);
    packed->sites = site;
    for (SiteKind kind = 0; kind < SITE_COUNT; kind++) {
        vec_each (node, &tree->sites[kind]) *site++ = (PackedSite){word_of(packer, *node), (*node)->span.end};
    }
}

const PackedTree *tree_pack(Arena *arena, const Tree *tree)
{
    if (!tree->nodes_end) return NULL;
    Packer packer = {.first = (const char *)tree->root, .end = tree->nodes_end};
    PackedTree *packed = arena_alloc(arena, sizeof *packed);
    *packed = (PackedTree){tree_modes(tree), tree->ternary_was_set, tree->may_hide_code, tree->has_inline_html,
                           .size = sizeof *packed};
    if (tree->halt_compiler) packed->halt_compiler_word = word_of(&packer, tree->halt_compiler);
    pack_nodes(arena, packed, &packer, tree);
    pack_sites(arena, packed, &packer, tree);
    packed->comments.count = tree->comments.count;
    packed->comments.items = keep(arena, packed, tree->comments.items, tree->comments.count * sizeof(Span));
    VariableTokens variables = tree_variables_in(tree, tree->root->span);
    packed->variables.count = variables.count;
    packed->variables.items = keep(arena, packed, variables.items, variables.count * sizeof(VariableToken));
    return packed;
}

size_t packed_tree_size(const PackedTree *packed)
{
    return packed->size;
}

static ALWAYS_INLINE void prepend(Node *parent, unsigned field, Node *node)
{
    node->parent = parent;
    node->next = parent->fields[field];
    parent->fields[field] = node;
}

// Fills the zeroed memory from `first` to `at` with the nodes before `end`. `root` gets no parent.
static NEVER_INLINE void unpack_nodes(const PackedTree *packed, Place end, const char *first, char *at,
                                      const Node *root)
{
    const Record *record = packed->records + end.records;
    const LongRecord *long_record = packed->long_records + end.long_records;
    for (uint32_t start = end.start; at > first;) {
        Record read = *--record;
        Node *node = (Node *)(at -= node_footprint(read.kind));
        node->kind = read.kind;
        node->op = read.op;
        if (LIKELY(read.link)) {
            unsigned field = (unsigned)read.link % WORD;
            node->span = (Span){start, start + read.length};
            node->bits = node_bits(read.mark ? start + read.mark : 0, field);
            start -= (uint32_t)read.step;
            prepend((Node *)(at + read.link - field), field, node);
        } else {
            long_record--;
            node->flags = long_record->flags;
            node->span = (Span){start, start + long_record->length};
            node->bits = long_record->bits;
            start -= long_record->step;
            if (long_record->parent && node != root)
                prepend((Node *)(at + (ptrdiff_t)long_record->parent * WORD), node->field, node);
        }
    }
}

// Nodes that end within `span` and lie from `part->first_word` on.
static void unpack_sites(Tree *tree, const PackedTree *packed, const PackedFunction *part, const char *first)
{
    for (SiteKind kind = 0; kind < SITE_COUNT; kind++) {
        uint32_t count = packed->site_starts[kind + 1] - packed->site_starts[kind];
        if (!count) continue;
        const PackedSite *sites = packed->sites + packed->site_starts[kind];
        uint32_t i = lower_bound(at, count, sites[at].span_end <= part->span.start);
        for (; i < count && sites[i].span_end <= part->span.end; i++) {
            const Node *node = (const Node *)(first + (size_t)(sites[i].word - part->first_word) * WORD);
            vec_push(tree->arena, &tree->sites[kind], node);
        }
    }
}

static Tree *unpack(Arena *arena, const PackedTree *packed, const Source *source, const PackedFunction *part)
{
    Tree *tree = tree_in_modes(arena, source, &packed->modes);
    size_t size = (size_t)(part->end.words - part->first_word) * WORD;
    char *first = arena_alloc_zeroed(arena, size);
    tree->root = (const Node *)(first + (size_t)(part->root_word - part->first_word) * WORD);
    unpack_nodes(packed, part->end, first, first + size, tree->root);
    unpack_sites(tree, packed, part, first);
    tree->comments = packed->comments;
    tree->variables = packed->variables;
    tree->is_unpacked = true;
    return tree;
}

Tree *tree_unpack(Arena *arena, const PackedTree *packed, const Source *source)
{
    PackedFunction whole = {.span = {0, (uint32_t)source->text.length}, .end = packed->end};
    Tree *tree = unpack(arena, packed, source, &whole);
    tree->ternary_was_set = packed->ternary_was_set;
    tree->may_hide_code = packed->may_hide_code;
    tree->has_inline_html = packed->has_inline_html;
    if (packed->halt_compiler_word)
        tree->halt_compiler = (const Node *)((const char *)tree->root + (size_t)packed->halt_compiler_word * WORD);
    return tree;
}

Tree *tree_unpack_function(Arena *arena, const PackedTree *packed, const Source *source, Span span)
{
    const PackedFunction *functions = packed->functions.items;
    uint32_t at = lower_bound(i, packed->functions.count, functions[i].span.start < span.start);
    if (at == packed->functions.count || functions[at].span.start != span.start) return NULL;
    prefetch(source->text.bytes + span.start, span.end - span.start);
    return unpack(arena, packed, source, &functions[at]);
}

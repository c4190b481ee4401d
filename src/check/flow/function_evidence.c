// What the code around a finding says of its confidence.
#include "check/flow/functions.h"
#include "check/summary/properties.h"

static bool is_test_code(Flow *flow, const Class *within)
{
    // Pest's tests are closures outside any class.
    const char *path = flow->check->tree->source->path;
    if (!within) return path && str_ends_with(str_of(path), STR("Test.php"));
    Str name = within->name;
    if (is_test_case(flow->resolver, flow->check->arena, within)) return true;
    for (uint32_t i = 0; i < within->base_count; i++) {
        if (str_starts_with(within->bases[i].part.name, STR("Behat\\"))) return true;
    }
    return str_ends_with(name, STR("Test")) || str_ends_with(name, STR("Cest")) ||
           str_starts_with(name, STR("spec\\")) || str_starts_with(name, STR("Tests\\")) ||
           str_find(name, STR("\\Tests\\")) || str_find(name, STR("\\Behat\\"));
}

static bool is_tested(const Flow *flow, uint64_t origin)
{
    vec_each (tally, &flow->tallies) {
        if (tally->origin == origin && tally->kind == TALLY_TESTED) return true;
    }
    return false;
}

static bool says_deprecated(const Tree *tree, const Node *doc)
{
    return doc && str_find(tree_text(tree, doc), STR("* @deprecated"));
}

// By the doc comment of a function or class around the code, or by the one that heads its file.
static bool is_deprecated(const Tree *tree, const Node *node)
{
    for (; node; node = node->parent) {
        if (node_is_function(node) && says_deprecated(tree, node->function.doc)) return true;
        if (node->kind == NODE_CLASS && says_deprecated(tree, node->class_like.doc)) return true;
    }
    const Node *head = tree->root->list.items;
    return head && head->kind == NODE_DOC && says_deprecated(tree, head);
}

// Findings come in the order of the walk, so the first of a pair is the one that PHP meets first.
static bool repeats(const Tree *tree, const Diagnostic *finding, const Diagnostic *earlier)
{
    if (finding->evidence.origin != earlier->evidence.origin || finding->span.start < earlier->span.start) return false;
    if (!str_equal(source_slice(tree->source, finding->span), source_slice(tree->source, earlier->span))) return false;
    return !str_find(source_slice(tree->source, (Span){earlier->span.start, finding->span.start}), STR("\n"));
}

// `Shop\Vendor\Stripe\Card`, as the tools that prefix a package name it. `Shop\Vendor\Invoice` is about sellers.
static bool is_prefixed_class(const Class *within)
{
    static const char *const prefixes[] = {"\\Vendor\\", "\\Vendors\\", "\\Dependencies\\", "\\ThirdParty\\"};
    const char *first = within ? str_find(within->name, STR("\\")) : NULL;
    if (!first || str_starts_with(within->name, STR("App\\"))) return false;
    Str rest = {first, within->name.length - (size_t)(first - within->name.bytes)};
    for (size_t i = 0; i < COUNT_OF(prefixes); i++) {
        Str prefix = str_of(prefixes[i]);
        if (str_starts_with(rest, prefix)) return rest.length > prefix.length + type_short_name(rest).length;
    }
    return false;
}

// `$this->owner` or `$this->getOwner()`, but not `$this->order->owner`.
static bool is_own_member(const Tree *tree, Span span)
{
    Str text = source_slice(tree->source, span), start = STR("$this->");
    return str_starts_with(text, start) &&
           !str_find((Str){text.bytes + start.length, text.length - start.length}, STR("->"));
}

// Helper files for IDEs declare methods whose body is only a comment.
static bool is_left_blank(const Tree *tree, const Node *function)
{
    const Node *body = function ? function->function.body : NULL;
    return body && body->kind == NODE_BLOCK && !body->list.items && tree_has_comment_in(tree, body->span);
}

void add_function_evidence(Flow *flow, uint32_t first)
{
    bool is_test = is_test_code(flow, flow->within);
    const Tree *tree = flow->check->tree;
    bool is_old = is_deprecated(tree, flow->frame.function);
    bool is_bundled = is_prefixed_class(flow->within);
    bool is_blank_body = is_left_blank(tree, flow->frame.function);
    Diagnostics *findings = &flow->check->diagnostics;
    for (uint32_t i = first; i < findings->count; i++) {
        Evidence *evidence = &findings->items[i].evidence;
        if (is_tested(flow, evidence->origin)) evidence->flags &= (uint32_t)~EVIDENCE_UNTESTED_PROPERTY;
        if (is_blank_body) evidence->flags &= (uint32_t)~EVIDENCE_ALWAYS;
        if (is_old) evidence->flags |= EVIDENCE_DEPRECATED;
        if (is_bundled) evidence->flags |= EVIDENCE_BUNDLED;
        if (is_own_member(tree, findings->items[i].span)) evidence->flags |= EVIDENCE_OWN_MEMBER;
        if (i > first && repeats(tree, &findings->items[i], &findings->items[i - 1]))
            evidence->flags |= EVIDENCE_REPEATED;
        if (!is_test) continue;
        evidence->flags |= EVIDENCE_IN_TEST;
        // The object may be a double, whose methods give something whatever their class says, or are left empty.
        if (evidence->source == SOURCE_DECLARED || evidence->source == SOURCE_RETURNED ||
            evidence->source == SOURCE_NO_RETURN) {
            evidence->flags &= (uint32_t)~EVIDENCE_ALWAYS;
        }
    }
}

bool parameters_are_doubles(const Flow *flow)
{
    const Class *within = flow->frame.is_closure ? NULL : flow->within;
    for (uint32_t i = 0; within && i < within->base_count; i++) {
        if (str_is(within->bases[i].part.name, "PhpSpec\\ObjectBehavior")) return true;
    }
    return false;
}

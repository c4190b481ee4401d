// What the code around a finding says of its confidence.
#include "check/flow/functions.h"
#include "check/flow/narrowing/narrowing.h"
#include "check/summary/properties.h"
#include "index/models/request.h"

// Each finding reads the function before it, so only this much of one is read.
enum { MOST_BYTES = 64 * 1024, MOST_EARLIER_FINDINGS = 64 };

bool is_test_code(Flow *flow)
{
    const Class *within = flow->within;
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
static bool repeats(const Tree *tree, const Diagnostic *first, const Diagnostic *finding)
{
    if (finding - first > MOST_EARLIER_FINDINGS) first = finding - MOST_EARLIER_FINDINGS;
    for (const Diagnostic *earlier = first; earlier < finding; earlier++) {
        if (finding->evidence.origin == earlier->evidence.origin &&
            str_equal(source_slice(tree->source, finding->span), source_slice(tree->source, earlier->span))) {
            return true;
        }
    }
    return false;
}

// Whether the code around a value tells null from other values.
static bool is_null_test(const Tree *tree, const Node *value)
{
    if (value->parent->kind == NODE_ASSIGN && value->parent->assign.target == value) value = value->parent;
    value = node_with_parens(value);
    const Node *parent = value->parent;
    switch (parent->kind) {
    case NODE_ISSET:
    case NODE_EMPTY:
    case NODE_INSTANCEOF: return true;
    case NODE_ARGUMENT: {
        Str name = last_name(tree, parent->parent->parent);
        // Laravel's `when($value, $closure)` calls the closure only for a value that is truthy.
        return str_is(name, "when") || (str_starts_with(name, STR("is_")) && !str_is(name, "is_wp_error"));
    }
    case NODE_BINARY:
        if (parent->binary.left->kind == NODE_NULL || parent->binary.right->kind == NODE_NULL) return true;
        return is_condition(value);
    default: return is_condition(value);
    }
}

// Whether the function has tested the value since it last assigned it. The walk has found a way past that test, but
// it may be closed by a flag, a list of errors or a call that ends the request. Where the test is the only evidence
// of null, it takes a further condition or a closure between the two.
static bool is_guarded(const Flow *flow, const Diagnostic *finding)
{
    const Tree *tree = flow->check->tree;
    const Node *root = flow->frame.function ? flow->frame.function : tree->root, *test = NULL;
    Str text = source_slice(tree->source, finding->span);
    bool is_in_condition = false;
    if (finding->span.start - root->span.start > MOST_BYTES) return false;
    for (const Node *node = root; node && node->span.start < finding->span.start; node = node_next(node, root)) {
        if (node->span.end > finding->span.start) {
            is_in_condition |= test && (node->kind == NODE_IF || node_is_function(node));
        } else if (node->span.end - node->span.start == text.length && str_equal(tree_text(tree, node), text)) {
            bool is_assigned = node->parent->kind == NODE_ASSIGN && node->parent->assign.target == node;
            if (is_assigned && node->parent->span.end > finding->span.start) continue;
            if (is_null_test(tree, node)) {
                test = node;
            } else if (is_assigned) {
                test = NULL;
                is_in_condition = false;
            }
        }
    }
    return test && (is_in_condition || finding->evidence.source != SOURCE_TESTED);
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

// A stand-in for one of PHP's own functions, which no longer runs once PHP has that.
static bool is_polyfill(Flow *flow)
{
    const Node *function = flow->frame.function;
    if (!function || function->kind != NODE_FUNCTION || function->parent->kind != NODE_BLOCK ||
        function->parent->parent->kind != NODE_BRANCH) {
        return false;
    }
    const Callee *found = resolve_function_named(flow->resolver, tree_text(flow->check->tree, function->function.name));
    return found && found->function->info_flags & FUNCTION_BUILTIN;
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
    bool is_test = is_test_code(flow);
    const Tree *tree = flow->check->tree;
    bool is_old = is_deprecated(tree, flow->frame.function);
    bool is_bundled = is_prefixed_class(flow->within) || is_polyfill(flow);
    bool is_blank_body = is_left_blank(tree, flow->frame.function);
    Diagnostics *findings = &flow->check->diagnostics;
    for (uint32_t i = first; i < findings->count; i++) {
        Evidence *evidence = &findings->items[i].evidence;
        if (evidence->source && is_guarded(flow, &findings->items[i])) evidence->flags |= EVIDENCE_GUARDED;
        if (is_blank_body) evidence->flags &= (uint32_t)~EVIDENCE_ALWAYS;
        if (is_old) evidence->flags |= EVIDENCE_DEPRECATED;
        if (is_bundled) evidence->flags |= EVIDENCE_BUNDLED;
        if (is_own_member(tree, findings->items[i].span)) evidence->flags |= EVIDENCE_OWN_MEMBER;
        if (repeats(tree, &findings->items[first], &findings->items[i])) evidence->flags |= EVIDENCE_REPEATED;
        if (!is_test) continue;
        evidence->flags |= EVIDENCE_IN_TEST;
        // The object may be a double, whose methods give something whatever their class says, or are left empty.
        // And a test may pass null to see it refused.
        if (findings->items[i].rule != RULE_NULL_DEREFERENCE || evidence->source == SOURCE_DECLARED ||
            evidence->source == SOURCE_RETURNED || evidence->source == SOURCE_NO_RETURN) {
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

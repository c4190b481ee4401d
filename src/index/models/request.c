// This goes by the text before a use, whatever branch that is in.
#include "index/models/request.h"

#include "base/scan.h"
#include "index/models/lookups.h"

// Each question reads the function around it, so only this much of one is read. A value is followed so many steps back.
enum { MOST_NODES = 4000, MOST_BYTES = 48 * 1024, MOST_STEPS = 12 };

const NullHint left_out_of_request = {
    .is_expected = true, .is_outside = true, .reason = "the request may leave this value out"};

static const char bags[] = "request query files cookies headers server attributes getPayload json post get ";
static const char whole_getters[] = "all only except input post query json toArray getContent getBody getParsedBody "
                                    "getQueryParams getParams getPost getPayload getBodyParams getRawBody ";
// These leave a key as good or as bad as it was.
static const char cleaning_functions[] = "intval absint strval trim strtolower strtoupper urldecode rawurldecode "
                                         "stripslashes wp_unslash sanitize_ esc_ strip_tags htmlspecialchars "
                                         "html_entity_decode base64_decode json_decode explode array_map is_ ";

Str last_name(const Tree *tree, const Node *node)
{
    if (node->kind == NODE_VARIABLE) return tree_variable_name(tree, node);
    if (node_is_link(node) && node->kind != NODE_INDEX)
        node = node->kind == NODE_CALL ? node->link.receiver : node->link.member;
    bool is_name = node->kind == NODE_NAME || node->kind == NODE_IDENTIFIER;
    return is_name ? type_short_name(tree_text(tree, node)) : STR("");
}

static const Node *first_argument(const Node *call)
{
    const Node *argument = call->link.call ? call->link.call->list.items : NULL;
    return argument && argument->kind == NODE_ARGUMENT ? argument->named.value : NULL;
}

static bool is_request(const Tree *tree, const Node *node)
{
    Str name = last_name(tree, node);
    if (node->kind == NODE_NAME) return str_ends_with(name, STR("Request")) || str_is(name, "Input");
    return is_among(name, "request getRequest getCurrentRequest getMainRequest ") &&
           !(node_is_link(node) && first_argument(node));
}

// The bag in `$request->files->get('photo')`, or else the method; empty if the call asks no request.
static Str part_asked(const Tree *tree, const Node *call)
{
    Str method = called_method(tree, call);
    if (!method.length) return method;
    const Node *receiver = call->link.receiver;
    Str name = last_name(tree, receiver);
    bool is_member = receiver->kind == NODE_PROPERTY || receiver->kind == NODE_METHOD_CALL;
    if (is_member && is_request(tree, receiver->link.receiver)) return is_among(name, bags) ? name : STR("");
    // CodeIgniter's and Joomla's. A console command has an `input` too, with other methods.
    if (is_member && is_among(name, "input getInput ") && is_among(method, "get post get_post post_get cookie "))
        return method;
    return is_request(tree, receiver) ? method : STR("");
}

// The literal under which a call or a property asks a request; otherwise empty.
static Str key_asked(const Tree *tree, const Node *node)
{
    if (node->kind == NODE_PROPERTY) {
        Str name = is_request(tree, node->link.receiver) ? last_name(tree, node) : STR("");
        return is_among(name, bags) ? STR("") : name;
    }
    const Node *key = node_is_link(node) ? first_argument(node) : NULL;
    if (!key || key->kind != NODE_STRING) return STR("");
    Str text = tree_string_value(tree, key);
    if (node->kind == NODE_CALL) return str_is(last_name(tree, node), "request") ? text : STR("");
    Str part = part_asked(tree, node);
    if (starts_among(part, "server getServer ")) return str_starts_with(text, STR("HTTP_")) ? text : STR("");
    // Symfony's own attributes start with an underscore, and `Request::get()` reads them too.
    bool is_own =
        str_starts_with(text, STR("_")) || starts_among(part, "attribute getAttribute user session valid create ");
    return part.length && !is_own ? text : STR("");
}

bool reads_request(const Tree *tree, const Node *node)
{
    if (!node_is_link(node)) return false;
    if (node->kind == NODE_INDEX) {
        while (node->kind == NODE_INDEX) node = node->link.receiver;
        return node->kind == NODE_VARIABLE &&
               is_among(tree_text(tree, node), "$_GET $_POST $_REQUEST $_COOKIE $_FILES ");
    }
    if (key_asked(tree, node).length) return true;
    const Node *first = first_argument(node);
    if (node->kind == NODE_CALL) {
        return str_is(last_name(tree, node), "filter_input") ||
               (first && first->kind == NODE_STRING && str_is(tree_string_value(tree, first), "php://input"));
    }
    Str part = part_asked(tree, node);
    return part.length && !starts_among(part, "server attributes ") &&
           is_among(called_method(tree, node), whole_getters);
}

Str optional_key(const Tree *tree, const Node *node)
{
    if (!node_is_link(node) || (node->link.call && node_count(node->link.call->list.items) != 1)) return STR("");
    Str key = key_asked(tree, node);
    return key.length && !str_is(called_method(tree, node), "route") ? key : STR("");
}

typedef struct {
    Resolver *resolver;
    const Tree *tree;
    const Node *root; // the outermost function around the use, or its file
    int nodes_left;
    bool takes_answers; // of other servers
} InputSearch;

// The search has no nodes left if the function starts too far before.
static InputSearch search_around(Resolver *resolver, const Node *node)
{
    InputSearch search = {resolver, resolver->reader.tree, NULL, MOST_NODES, false};
    uint32_t start = node->span.start;
    for (; node && search.nodes_left-- > 0; node = node->parent) {
        if (node_is_function(node) || (!node->parent && !search.root)) search.root = node;
        if (node->kind == NODE_METHOD) break;
    }
    if (search.root && start - search.root->span.start > MOST_BYTES) search.nodes_left = 0;
    return search;
}

// The nodes that start before `end`, as far as the search has nodes left.
#define each_before(node, search, end)                                                                      \
    for (const Node *node = (search)->root; node && node->span.start < (end) && (search)->nodes_left-- > 0; \
         node = node_next(node, (search)->root))

static bool is_in_controller(const InputSearch *search)
{
    const Node *owner = search->root->kind == NODE_METHOD ? search->root->parent : NULL;
    const Node *name = owner && owner->kind == NODE_CLASS ? owner->class_like.name : NULL;
    return name && str_ends_with(tree_text(search->tree, name), STR("Controller"));
}

// Whether the request may have been validated before the function got it.
static bool may_come_validated(const InputSearch *search, const Node *read)
{
    const Tree *tree = search->tree;
    // WordPress gives a REST request the defaults of its route, and refuses one that lacks a required value.
    if (str_is(called_method(tree, read), "get_param")) return true;
    if (!search->root || !node_is_function(search->root)) return false;
    const Node *request = read;
    while (node_is_link(request) && request->kind != NODE_CALL) request = request->link.receiver;
    bool is_helper = search->root->flags & (FLAG_PRIVATE | FLAG_PROTECTED | FLAG_STATIC);
    // Laravel's `request()` serves code that an action calls, too.
    if (request->kind == NODE_CALL && str_is(last_name(tree, request), "request") &&
        (is_helper || (search->root->kind == NODE_METHOD && !is_in_controller(search)))) {
        return true;
    }
    node_each (parameter, search->root->function.parameters) {
        if (parameter->kind != NODE_PARAMETER) continue;
        if (is_helper && str_equal(tree_text(tree, parameter->parameter.variable), tree_text(tree, request)))
            return true;
        const Node *type = parameter->parameter.type;
        if (type && type->kind == NODE_NAME &&
            resolve_method(search->resolver, resolve_class_name(search->resolver, type, NULL), STR("rules"))) {
            return true;
        }
    }
    return false;
}

// A call of a validator whose rules are not written out in it.
static bool validates_unseen(const Tree *tree, const Node *call)
{
    Str method = called_method(tree, call);
    if (!method.length) return false;
    bool is_maker = str_is(method, "make") && str_is(last_name(tree, call->link.receiver), "Validator");
    if (!is_maker && !starts_among(method, "validate isValid isFormValid ")) return false;
    node_each (argument, call->link.call ? call->link.call->list.items : NULL) {
        if (argument->kind == NODE_ARGUMENT && argument->named.value->kind == NODE_ARRAY) return false;
    }
    return true;
}

typedef struct {
    bool is_unseen; // rules that cannot be read may apply
    bool is_named;  // other code has read, tested or stored it
    bool throws;    // if it fails the rule
    Str rule;
} Checks;

static Checks checks_before(InputSearch *search, const Node *read, Str key)
{
    const Tree *tree = search->tree;
    bool is_field = !starts_among(part_asked(tree, read), "header getHeader server getServer cookie getCookie route ");
    // A Symfony form reads the body alone.
    bool is_in_body = is_field && !str_is(part_asked(tree, read), "query");
    Checks checks = {.is_unseen = is_field && may_come_validated(search, read), .rule = STR("")};
    each_before(node, search, read->span.start)
    {
        if (node->span.end > read->span.start) continue;
        checks.is_unseen |= is_in_body && validates_unseen(tree, node);
        // A request that the function makes is one that it sends.
        if (read->kind == NODE_PROPERTY && node->kind == NODE_ASSIGN)
            checks.is_unseen |= is_request(tree, node->assign.target) && !is_request(tree, node->assign.value);
        if (node->kind == NODE_PROPERTY) checks.is_named |= key.length && str_equal(key_asked(tree, node), key);
        if (node->kind != NODE_STRING || !key.length || !str_equal(tree_string_value(tree, node), key)) continue;
        const Node *item = node->parent;
        const Node *rule = item->kind == NODE_ARRAY_ITEM && item->pair.key == node ? item->pair.value : NULL;
        if (rule && rule->span.end > read->span.start) continue;
        if (!rule || (rule->kind != NODE_STRING && rule->kind != NODE_ARRAY && rule->kind != NODE_BINARY)) {
            checks.is_named = true;
        } else if (!checks.throws) {
            const Node *holder = item->parent->parent;
            checks.rule = tree_text(tree, rule);
            checks.throws = holder->kind == NODE_ARGUMENT &&
                            is_among(called_method(tree, holder->parent->parent), "validate validateWithBag ");
        }
    }
    checks.is_unseen |= search->nodes_left <= 0;
    return checks;
}

KeyCheck check_of_key(Resolver *resolver, const Node *read, Str key)
{
    InputSearch search = search_around(resolver, read);
    Checks checks = checks_before(&search, read, key);
    const char *word = str_find(checks.rule, STR("required"));
    // `required_if` and its kin, and `sometimes`, let it be missing.
    if (word && checks.throws && !is_word_byte(word[STR("required").length]) &&
        !str_find(checks.rule, STR("sometimes"))) {
        return KEY_REQUIRED;
    }
    return word || checks.is_unseen || checks.is_named ? KEY_MAYBE_CHECKED : KEY_UNCHECKED;
}

static bool is_cleaning(const Tree *tree, const Node *call)
{
    return call->kind == NODE_CALL && call->link.call && starts_among(last_name(tree, call), cleaning_functions);
}

// Code that was given the same value since `start` has most likely refused a bad one.
static bool was_handed_on(InputSearch *search, const Node *value, uint32_t start)
{
    Str text = tree_text(search->tree, value);
    each_before(node, search, value->span.start)
    {
        if (node->kind != value->kind || node->span.start < start) continue;
        const Node *parent = node->parent;
        bool is_handed = parent->kind == NODE_ARRAY_ITEM ||
                         (parent->kind == NODE_ARGUMENT && !is_cleaning(search->tree, parent->parent->parent));
        if (is_handed && str_equal(tree_text(search->tree, node), text)) return true;
    }
    return search->nodes_left <= 0;
}

// The router fills the scalar parameters of a controller's actions.
static bool is_route_parameter(const InputSearch *search, const Node *parameter)
{
    const Node *type = parameter->parameter.type;
    return parameter->parent == search->root && is_in_controller(search) &&
           !(search->root->flags & (FLAG_PRIVATE | FLAG_PROTECTED | FLAG_STATIC)) &&
           (!type || is_among(tree_text(search->tree, type), "int string "));
}

// The last assignment, `foreach` or parameter before a variable that gives it a value; or NULL.
static const Node *last_write(InputSearch *search, const Node *variable)
{
    Str name = tree_text(search->tree, variable);
    const Node *write = NULL;
    each_before(node, search, variable->span.start)
    {
        const Node *target = node->kind == NODE_FOREACH     ? node->foreach.value
                             : node->kind == NODE_PARAMETER ? node->parameter.variable
                             : node->kind == NODE_ASSIGN && node->span.end < variable->span.start ? node->assign.target
                                                                                                  : NULL;
        if (target && str_equal(tree_text(search->tree, target), name)) write = node;
    }
    return search->nodes_left > 0 ? write : NULL;
}

// These give false or '' if the server cannot be reached, and an error page like any other.
static bool is_unchecked_answer(const InputSearch *search, const Node *node)
{
    static const char *const tests[] = {"response_code", "curl_err", "curl_getinfo", "200"};
    if (node->kind != NODE_CALL || !is_among(last_name(search->tree, node), "wp_remote_retrieve_body curl_exec "))
        return false;
    for (size_t i = 0; i < COUNT_OF(tests); i++) {
        if (str_find(tree_text(search->tree, search->root), str_of(tests[i]))) return false;
    }
    return true;
}

// For a node that reads the request.
static bool is_unchecked_input(InputSearch *search, const Node *read)
{
    static const char *const strict_rules[] = {"xists", "in:", "Rule", "json"};
    const Tree *tree = search->tree;
    if (was_handed_on(search, read, 0)) return false;
    // PHP builds the entries of `$_FILES`, and middleware mostly sees to a header that names a row.
    if (read->kind == NODE_INDEX) return !str_starts_with(tree_text(tree, read), STR("$_FILES"));
    if (starts_among(part_asked(tree, read), "header getHeader server getServer ")) return false;
    Checks checks = checks_before(search, read, key_asked(tree, read));
    for (size_t i = 0; i < COUNT_OF(strict_rules); i++) {
        if (str_find(checks.rule, str_of(strict_rules[i]))) return false;
    }
    return !checks.is_unseen;
}

static bool is_outside(InputSearch *search, const Node *node, unsigned steps)
{
    const Tree *tree = search->tree;
    if (!node || !steps-- || search->nodes_left-- <= 0) return false;
    if (search->takes_answers && is_unchecked_answer(search, node)) return true;
    if (reads_request(tree, node)) return is_unchecked_input(search, node);
    switch (node->kind) {
    case NODE_PAREN:
    case NODE_CAST: return is_outside(search, node->unary.operand, steps);
    case NODE_COALESCE: return is_outside(search, node->binary.left, steps);
    case NODE_TERNARY:
        return is_outside(search, node->ternary.then ? node->ternary.then : node->ternary.condition, steps) ||
               is_outside(search, node->ternary.otherwise, steps);
    case NODE_ARGUMENT: return is_outside(search, node->named.value, steps);
    case NODE_ARRAY_ITEM: return is_outside(search, node->pair.value, steps);
    case NODE_ARRAY:
    case NODE_ARGUMENTS:
        node_each (item, node->list.items) {
            if (is_outside(search, item, steps)) return true;
        }
        return false;
    case NODE_CALL: return is_cleaning(tree, node) && is_outside(search, node->link.call, steps);
    case NODE_METHOD_CALL:
        return str_is(called_method(tree, node), "getContents") && is_outside(search, node->link.receiver, steps);
    case NODE_INDEX: return is_outside(search, node->link.receiver, steps) && !was_handed_on(search, node, 0);
    case NODE_VARIABLE: {
        const Node *write = last_write(search, node);
        if (!write) return false;
        bool is_chosen = write->kind == NODE_PARAMETER ? is_route_parameter(search, write)
                         : write->kind == NODE_FOREACH ? is_outside(search, write->foreach.subject, steps)
                                                       : is_outside(search, write->assign.value, steps);
        return is_chosen && !was_handed_on(search, node, write->kind == NODE_ASSIGN ? write->span.end : 0);
    }
    default: return false;
    }
}

bool has_outside_argument(Resolver *resolver, const Node *call)
{
    InputSearch search = search_around(resolver, call);
    return is_outside(&search, call->link.call, MOST_STEPS);
}

bool is_outside_text(Resolver *resolver, const Node *text)
{
    InputSearch search = search_around(resolver, text);
    search.takes_answers = true;
    return is_outside(&search, text, MOST_STEPS);
}

static const NullHint *lookup_hint(Resolver *resolver, const Node *call)
{
    static const NullHint outside = {
        .is_expected = true, .is_outside = true, .reason = "its key comes from the request, and may match no row"};
    InputSearch search = search_around(resolver, call);
    // In `where('slug', $slug)->first()` the key is that of an earlier call.
    for (; (call->kind == NODE_METHOD_CALL || call->kind == NODE_STATIC_CALL) && search.nodes_left-- > 0;
         call = call->link.receiver) {
        bool has_key = starts_among(called_method(search.tree, call), "find firstWhere where ");
        if (has_key && is_outside(&search, call->link.call, MOST_STEPS)) return &outside;
    }
    return NULL;
}

Declared lookup_result(Resolver *resolver, const Callee *callee, CallArguments arguments)
{
    Declared result = callee->function->result;
    result.hint = arguments.call ? lookup_hint(resolver, arguments.call) : NULL;
    return result;
}

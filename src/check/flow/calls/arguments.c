// The arguments of a call: walking them, and checking them against their parameters.
#include "check/flow/calls/calls.h"
#include "check/flow/expressions/expressions.h"
#include "check/flow/narrowing/narrowing.h"
#include "check/flow/summary/collector.h"

static Str argument_name(const Flow *flow, const Node *argument)
{
    return argument->named.name ? tree_text(flow->check->tree, argument->named.name) : STR("");
}

// Over a union, a null is reported only if no class takes it.
static bool others_refuse_null(Flow *flow, const Callee *callee, uint32_t position, Str name)
{
    for (const Callee *other = callee->next; other; other = other->next) {
        const Parameter *parameter = function_parameter(other->function, position, name);
        if (!parameter || !type_refuses_null(callee_parameter(flow->resolver, other, parameter).type)) return false;
    }
    return true;
}

static void note_passed_argument(Flow *flow, const Call *call, uint32_t position, const Parameter *parameter, Type type)
{
    Arena *arena = flow->tracker.arena;
    const Node *node = call->nodes[position];
    Str message = str_format(arena, "it is passed here to %s, which takes `%s` for `$%.*s`",
                             describe_function(arena, call->callee->function), type_spelling(arena, type),
                             STR_ARG(parameter->name));
    collect_use(flow, &call->operands[position], node, (UseStep){{NULL, node->span, message.bytes}, NULL}, true);
}

static void report_argument(Flow *flow, Call *call, uint32_t position, const Parameter *parameter, Declared declared)
{
    const Function *function = call->callee->function;
    Operand *operand = &call->operands[position];
    Diagnostics *findings = &flow->check->diagnostics;
    uint32_t count = findings->count;
    if (flow_reports_null(flow, RULE_NULL_ARGUMENT, &operand->value)) {
        report_null_argument(flow->check, call->nodes[position], &operand->value, function, parameter, declared);
    }
    // A fix edits an argument that stands between the callee's own parentheses.
    if (findings->count > count && call->is_indirect) {
        vec_last(findings).fix = (Edits){0};
    }
    if (null_argument_settles_null(flow->check, function, parameter, declared)) mark_null_reported(flow, operand);
}

// PHP 7 also takes `implode($pieces, $separator)`, where a null separator is ''.
static bool is_legacy_separator(const Flow *flow, const Call *call, uint32_t position)
{
    Str name = call->callee->function->name;
    return position == 1 && !dialect_reaches(&flow->check->tree->dialect, PHP_8_0) &&
           (str_is(name, "implode") || str_is(name, "join")) && !(call->operands[1].value.type.kinds & TYPE_ARRAY) &&
           !type_is_within(call->operands[0].value.type, TYPE_STRING | TYPE_NULL);
}

NEVER_INLINE void check_argument(Flow *flow, Call *call, uint32_t position, const Parameter *parameter, Refusal refusal)
{
    const Callee *callee = call->callee;
    Operand *operand = &call->operands[position];
    Declared declared = callee_parameter(flow->resolver, callee, parameter);
    bool is_enforced = type_refuses_null(declared.native) || callee->function->info_flags & FUNCTION_BUILTIN;
    if (is_enforced != (refusal == REFUSAL_BY_PHP)) return;
    if (is_legacy_separator(flow, call, position)) return;
    if (takes_array_key(callee->function, parameter)) {
        if (!call->is_indirect) check_array_key(flow, call->nodes[position], &operand->value);
        return;
    }
    // The doc comment of a reference mostly tells what comes out.
    if (parameter->flags & FLAG_BY_REFERENCE && !type_refuses_null(declared.native)) return;
    if (!type_refuses_null(declared.type) || !null_argument_matters(flow->check, callee->function, parameter, declared))
        return;
    if (!others_refuse_null(flow, callee, position, call->arguments.items[position].name)) return;
    if (is_enforced && operand->value.null_arguments & NULL_ARGUMENTS_ANY) {
        note_passed_argument(flow, call, position, parameter, declared.type);
    }
    if (value_may_be_null(&operand->value)) report_argument(flow, call, position, parameter, declared);
}

static bool is_passed(const Call *call, uint32_t position, const Parameter *parameter)
{
    const CallArguments *arguments = &call->arguments;
    if (position < arguments->count && !arguments->items[position].name.length) return true;
    for (uint32_t i = arguments->count; i-- > 0 && arguments->items[i].name.length;) {
        if (str_equal(arguments->items[i].name, parameter->name)) return true;
    }
    return false;
}

// How many required parameters get no argument; `first` is the first of them.
static uint32_t count_missing(const Call *call, const Function *function, const Parameter **first)
{
    // A @method tag is often a loose sketch of what __call takes.
    if (function->info_flags & FUNCTION_VIRTUAL) return 0;
    uint32_t count = 0;
    for (uint32_t i = function->required_count; i-- > 0;) {
        if (is_passed(call, i, &function->parameters[i])) continue;
        *first = &function->parameters[i];
        count++;
    }
    return count;
}

static NEVER_INLINE void check_count(Flow *flow, const Call *call)
{
    const Parameter *first = NULL, *other_first;
    uint32_t count = count_missing(call, call->callee->function, &first);
    if (!count) return;
    for (uint32_t i = 0; i < call->arguments.count; i++) {
        if (call->arguments.items[i].is_spread) return;
    }
    for (const Callee *other = call->callee->next; other; other = other->next) {
        if (!count_missing(call, other->function, &other_first)) return;
    }
    if (flow_reports(flow, RULE_MISSING_ARGUMENT)) {
        report_missing_argument(flow->check, call->node, call->callee->function, first, count);
    }
}

CallArgument *make_room_for_arguments(Flow *flow, Call *call, uint32_t count)
{
    if (!count) return NULL;
    CallArgument *items = arena_alloc(flow->tracker.arena, count * (sizeof *items + sizeof(Operand) + sizeof(Node *)));
    call->operands = (Operand *)(items + count);
    call->nodes = (const Node **)(call->operands + count);
    call->arguments = (CallArguments){items, count, NULL};
    return items;
}

// False, with nothing walked, unless the callee has a use for the elements.
static NEVER_INLINE bool walk_array_argument(Flow *flow, Call *call, uint32_t position, const Parameter *parameter)
{
    const Node *array = call->nodes[position];
    if (gives_elements_to_callback(call)) {
        call->operands[position] = eval_shaped_array(flow, array);
        return true;
    }
    if (!parameter || !parameter->declared.type.part_count) return false;
    call->operands[position] = eval_array_argument(flow, call, array, parameter);
    return true;
}

// For an argument that goes two ways, as a test does.
static NEVER_INLINE void weigh_outcomes(Flow *flow, Call *call, const Parameter *parameter, Operand *operand)
{
    assume_condition(flow, call, parameter, operand);
    if (operand->other && parameter) assume_demanded_test(flow, call, parameter, operand);
}

static bool may_have_elements(const Operand *operand)
{
    const Type *type = &operand->value.type;
    if (operand->path && operand->path->dependents.count) return true;
    return type->part_count && type->parts->form != PART_CLASS;
}

static void walk_argument(Flow *flow, Call *call, uint32_t position, const Node *argument, CallArgument *item)
{
    const Node *node = call->nodes[position];
    const Parameter *parameter = call_parameter(call, position);
    Operand *operand = &call->operands[position];
    bool is_reference = parameter && parameter->flags & FLAG_BY_REFERENCE;
    if (node->kind != NODE_ARRAY || !walk_array_argument(flow, call, position, parameter))
        eval_into(flow, node, is_reference ? FETCH_WRITE : FETCH_READ, operand);
    if (UNLIKELY(node->kind == NODE_MISSING) && flow->piped_node) call->nodes[position] = flow->piped_node;
    if (UNLIKELY(operand->other)) weigh_outcomes(flow, call, parameter, operand);
    if (flow->tracker.is_precise && parameter) split_on_empty_argument(flow, call, position, argument);
    merge_split(flow, operand);
    if (UNLIKELY(item->is_spread)) dereference(flow, argument, node, operand);
    item->type = value_passed_type(&operand->value);
    if (!parameter) return;
    if (UNLIKELY(value_needs_guard(&operand->value) || is_reference)) {
        call->is_plain = false;
        if (value_needs_guard(&operand->value)) check_argument(flow, call, position, parameter, REFUSAL_BY_PHP);
    }
    if (parameter->declared.type.part_count && node->kind != NODE_ARRAY && may_have_elements(operand))
        check_elements_passed(flow, call, position, parameter);
    const Function *function = call->callee->function;
    if (flow->depth == DEPTH_OWN && function->flags & FLAG_PRIVATE && !parameter->declared.type.kinds) {
        collect_private_argument(flow, function->name, (uint32_t)(parameter - function->parameters), &operand->value);
    }
}

void walk_arguments(Flow *flow, Call *call, const Node *first)
{
    CallArgument *items = make_room_for_arguments(flow, call, node_count(first));
    const Node *written = UNLIKELY(flow->piped_node) ? call_as_written(flow, call->node) : call->node;
    call->arguments.call = written != call->node && call_is_partial(written) ? written : call->node;
    call->is_plain = true;
    bool may_call_back = call->arguments.count > 1 && gives_elements_to_callback(call), has_names = false;
    uint32_t position = 0, callback = UINT32_MAX;
    node_each (argument, first) {
        const Node *node = argument->kind == NODE_ARGUMENT ? argument->named.value : argument;
        items[position].name = node == argument ? STR("") : argument_name(flow, argument);
        items[position].is_spread = argument->flags & FLAG_SPREAD;
        has_names |= items[position].name.length != 0;
        call->nodes[position] = node;
        if (UNLIKELY(may_call_back) && is_element_callback(call, position, node)) {
            call->operands[position] = UNKNOWN_OPERAND;
            callback = position;
        } else {
            walk_argument(flow, call, position, argument, &items[position]);
        }
        position++;
    }
    if (UNLIKELY(callback < position)) {
        call->operands[callback] = eval_element_callback(flow, call, call->nodes[callback]);
        items[callback].type = call->operands[callback].value.type;
        call->is_plain = false;
    }
    if (call->callee && UNLIKELY(has_names || position < call->callee->function->required_count))
        check_count(flow, call);
}

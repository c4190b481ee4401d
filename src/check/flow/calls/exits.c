// Follows a call through the exits of its targets: which it can take, what holds after each, and what each gives.
#include "check/flow/calls/passage.h"
#include "check/flow/expressions/expressions.h"
#include "check/flow/narrowing/narrowing.h"
#include "check/flow/summary/collector.h"

// The outcomes that `is_string($parameter)`, `$parameter instanceof A` or the like may have, by the argument's type.
static ValueSet outcomes_of_type_test(const Passage *passage, const MemberPath *test, uint32_t position)
{
    const Value *given = &passage->bound[position].value;
    // PHP converts an argument to a native scalar type.
    if (!value_has_type(given) || passage->target->function->parameters[position].declared.native.kinds & TYPE_SCALAR)
        return ~0u;
    if (given->type.kinds & (TYPE_CALLABLE | TYPE_ITERABLE) || given->values & VALUE_POSSIBLE_NULL) return ~0u;
    unsigned possible = TYPE_OBJECT, certain = 0;
    if (!read_kind_test(test->name, test->operand->name, &possible, &certain) && given->type.part_count) {
        Type tested = type_of_class(passage->flow->check->arena, test->operand->name);
        if (resolve_is_instance(passage->flow->resolver, given->type, tested) == ANSWER_YES) certain = TYPE_OBJECT;
    }
    return (given->type.kinds & possible ? VALUE_TRUE : 0) | (given->type.kinds & ~certain ? VALUE_FALSE : 0);
}

static bool read_decimal(Str text, long *number)
{
    *number = 0;
    for (size_t i = 0; i < text.length; i++) {
        if (i == 9 || text.bytes[i] < '0' || text.bytes[i] > '9' || (i && !*number)) return false;
        *number = *number * 10 + (text.bytes[i] - '0');
    }
    return text.length;
}

// The same for `$parameter > 3`, if the argument is an integer literal.
static ValueSet outcomes_of_comparison(const Passage *passage, const MemberPath *test, uint32_t position)
{
    const Node *node = passage->bound[position].node;
    long given, limit;
    if (!node || node->kind != NODE_INTEGER || !read_decimal(tree_text(passage->flow->check->tree, node), &given) ||
        !read_decimal(test->operand->name, &limit)) {
        return ~0u;
    }
    return (str_is(test->name, "<") ? given < limit : given > limit) ? VALUE_TRUE : VALUE_FALSE;
}

// A fact may be the outcome of a test of a parameter, which the argument can decide.
static bool test_can_hold(const Passage *passage, const Fact *fact)
{
    const MemberPath *test = fact->path;
    if (test->kind != PATH_OPERATOR || test->parent->kind != PATH_VARIABLE || test->parent->argument == ARGUMENT_THIS ||
        test->operand->kind != PATH_CONSTANT) {
        return true;
    }
    uint32_t position = test->parent->argument - 1u;
    if (str_is(test->name, token_spelling(TOKEN_INSTANCEOF)))
        return fact->value.values & outcomes_of_type_test(passage, test, position);
    bool is_order = str_is(test->name, "<") || str_is(test->name, ">");
    return !is_order || fact->value.values & outcomes_of_comparison(passage, test, position);
}

// Whether what the caller knows of members leaves this exit open.
static bool facts_can_hold(Passage *passage, const Exit *exit)
{
    for (const Fact *fact = exit->facts; fact && fact < exit->facts + exit->fact_count; fact++) {
        if (!fact->held_at_call || fact->is_assumed) continue;
        if (!test_can_hold(passage, fact)) return false;
        const AccessPath *path = caller_path(passage, fact);
        const Value *known = path ? state_fact(&passage->flow->state, path) : NULL;
        if (!known) continue;
        ValueSet values = fact->value.values & VALUES_NULL ? fact->value.values | VALUES_NULL : fact->value.values;
        // What the caller takes to be null, code that was not followed may have filled since.
        if (!(known->values & values) && !(known->values & VALUES_NULL)) return false;
    }
    return true;
}

// The parameters of which one must be null for the exit to be taken.
static unsigned null_arguments_needed(const Summary *summary, Precondition precondition)
{
    for (uint32_t i = 0; precondition.values && i < summary->parameter_count; i++) {
        if (!(precondition.values[i] & VALUES_NOT_NULL)) return 1u << i;
    }
    return precondition.one_null_of;
}

static Value result_of_exit(const Passage *passage, const Exit *exit)
{
    Value result = exit->result;
    unsigned needed = null_arguments_needed(passage->target->summary, exit->precondition);
    if (!needed || !value_may_be_null(&result) || result.argument) return caller_value(passage, result);
    // `if ($name === null) { return null; }` gives null on no more evidence than there is for the argument.
    result = result.values == VALUE_NULL ? (Value){0} : caller_value(passage, value_narrowed(result, VALUES_UNKNOWN));
    return with_nulls_of(passage, result, needed);
}

static void apply_write(const Passage *passage, const Fact *fact, AccessPath *path)
{
    Flow *flow = passage->flow;
    Value value = value_shapeless(caller_value(passage, fact->value));
    if (!value.values) return;
    bool is_own_null = value_may_be_null(&value) && !value.origin->cause;
    if (path->kind == PATH_VARIABLE) {
        // A reference keeps what its declaration says, unless the body leaves null in it.
        const Parameter *parameter = &passage->target->function->parameters[fact->path->argument - 1];
        if (parameter->out || (is_own_null && !origin_is_written(value.origin))) return;
        // A variable is passed to be filled, so the null that it comes with is not taken to outlast the call.
        if (!is_own_null) value = value_silenced(value);
        value.null_arguments = 0;
        if (is_own_null) {
            const Function *function = passage->target->function;
            value.origin = new_origin(flow, (Origin){ORIGIN_REFERENCE, true, .span = parameter->span, function->path,
                                                     function->name, .behind = value.origin});
        }
        if (value_may_be_null(&value) || flow->tracker.is_precise) write_path(flow, path, &value);
        return;
    }
    // The quick walk may not have followed the call, and so only knows the null that a declaration or an argument
    // shows.
    Value now = state_value(&flow->state, path);
    if (is_own_null && !value_may_be_null(&now)) value = value_silenced(value);
    if (is_own_null && value_may_be_null(&value)) {
        Origin origin = *origin_root(now.origin);
        if (origin.kind == ORIGIN_PROPERTY && origin_is_written(value.origin)) origin.behind = value.origin;
        value.origin = new_origin(flow, origin);
    }
    if (path->kind == PATH_PROPERTY && path->parent == flow->this_path) collect_store(flow, path->name, value);
    if (!value_may_be_null(&value) && !(value.type.kinds & TYPE_OBJECT && value.type.part_count))
        value.type = (Type){0};
    write_path(flow, path, &value);
}

// Changes the flow's state to what holds after the exit.
static void follow_exit(Passage *passage, const Exit *exit)
{
    Flow *flow = passage->flow;
    const Summary *summary = passage->target->summary;
    for (uint32_t i = 0; exit->precondition.values && i < summary->parameter_count; i++) {
        const Operand *operand = passage->bound[i].operand;
        ValueSet values = caller_values(passage, exit->precondition.values[i], passage->bound[i].value.argument);
        bool is_reference = passage->target->function->parameters[i].flags & FLAG_BY_REFERENCE;
        if (!operand || !~values || is_reference || (operand->path && operand->path->kind == PATH_CONSTANT)) continue;
        // What the argument was says nothing of a property that the callee has since cleared.
        if (operand->path && may_clear(flow, passage->call, operand->path)) continue;
        if (!operand->path || state_value(&flow->state, operand->path).values & values) {
            narrow_unchecked(flow, &flow->state, operand, values);
        }
    }
    for (const Fact *fact = exit->facts; fact && fact < exit->facts + exit->fact_count; fact++) {
        // A comparison that the callee makes is of use to a caller only as the answer to a test.
        bool is_wanted = fact->path->kind != PATH_OPERATOR || type_is_within(exit->result.type, TYPE_BOOL);
        AccessPath *path = is_wanted ? caller_path(passage, fact) : NULL;
        if (!path || path->kind == PATH_CONSTANT) continue;
        if (!path->declared_as && path->parent) path->declared_as = fact->declared_as;
        ValueSet values = fact->value.values & VALUES_NULL ? fact->value.values | VALUES_NULL : fact->value.values;
        if (fact->is_written) {
            apply_write(passage, fact, path);
        } else if (state_value(&flow->state, path).values & values) {
            state_narrow(&flow->tracker, &flow->state, path, values);
        } else if (!(values & VALUES_NULL)) {
            state_assign(&flow->tracker, &flow->state, path, &(Value){.values = values});
        }
    }
}

// A null that a body writes says more than one that an argument brings, and that more than one that is declared.
static unsigned worth_of(const Origin *origin)
{
    return !origin ? 0 : origin->cause ? 2 : origin_is_written(origin) ? 3 : 1;
}

typedef struct {
    JoinSet all, truthy, falsy, null, not_null;
    Value result;
    bool is_from_override, has_exit_for_arguments, has_own_unknown_null, gives_other;
} Gathering;

// A summary of `return $this->inner->get($key);` should tell when it is null as well as that of `get()` does.
static bool passes_exits_on(const Flow *flow, const Call *call)
{
    return flow->tracker.is_summary && call->node->parent->kind == NODE_RETURN;
}

static void gather_exit(Passage *passage, const Exit *exit, bool splits, Gathering *gathering)
{
    Flow *flow = passage->flow;
    if (!precondition_can_hold(exit->precondition, passage->target->summary, passage->bound)) return;
    gathering->has_exit_for_arguments = true;
    if (flow->tracker.is_precise && !facts_can_hold(passage, exit)) return;
    Value result = result_of_exit(passage, exit);
    if (!result.values) return;
    // A body that counts its arguments may choose its exit by that count, which a summary does not record.
    bool is_in_doubt = passage->target->summary->counts_arguments && result.origin && !result.origin->cause &&
                       passage->target->summary->exit_count > 1;
    if (is_in_doubt) result = value_silenced(result);
    gathering->gives_other |= exit->result.argument != ARGUMENT_THIS;
    gathering->has_own_unknown_null |= is_in_doubt;
    gathering->has_own_unknown_null |= value_has_unknown_null(&exit->result) && !exit->result.argument;
    State before = flow->state;
    follow_exit(passage, exit);
    join_set_add(&flow->tracker, &gathering->all, flow->state);
    if (splits && result.values & VALUES_TRUTHY) join_set_add(&flow->tracker, &gathering->truthy, flow->state);
    if (splits && result.values & VALUES_FALSY) join_set_add(&flow->tracker, &gathering->falsy, flow->state);
    if (passes_exits_on(flow, passage->call)) {
        join_set_add(&flow->tracker, value_needs_guard(&result) ? &gathering->null : &gathering->not_null, flow->state);
    }
    flow->state = before;
    const Origin *origin =
        worth_of(result.origin) > worth_of(gathering->result.origin) ? result.origin : gathering->result.origin;
    gathering->result = gathering->result.values ? value_join(flow->check->arena, &gathering->result, &result) : result;
    if (origin && origin == result.origin)
        gathering->is_from_override =
            passage->target->function->body.span.start != passage->call->callee->function->body.span.start &&
            passage->call->target_count > 1;
    gathering->result.origin = origin;
}

static bool is_used_for_truth(const Call *call)
{
    return type_is_within(call->callee->function->result.type, TYPE_BOOL) || is_condition(call->node) ||
           may_be_tested(call);
}

static bool may_be_split_by_truth(const Flow *flow, const Call *call)
{
    if (!flow->tracker.is_precise || call->node->parent->kind == NODE_EXPRESSION_STATEMENT) return false;
    if (is_used_for_truth(call)) return true;
    for (const Target *target = call->targets; target < call->targets + call->target_count; target++) {
        for (uint32_t i = 0; i < target->summary->exit_count; i++) {
            const Value *result = &target->summary->exits[i].result;
            if (result->argument || type_is_within(result->type, TYPE_BOOL)) return true;
        }
    }
    return false;
}

bool take_exits(Flow *flow, Call *call, CallEnd *end)
{
    bool splits = may_be_split_by_truth(flow, call);
    Gathering gathering = {0};
    for (const Target *target = call->targets; target < call->targets + call->target_count; target++) {
        Passage passage; // its arguments are too large to clear for each call
        passage.flow = flow;
        passage.call = call;
        passage.target = target;
        passage.known_paths = 0;
        bind_arguments(flow, call, target, passage.bound);
        for (uint32_t i = 0; i < target->summary->exit_count; i++) {
            gather_exit(&passage, &target->summary->exits[i], splits, &gathering);
        }
    }
    end->result = gathering.result;
    if (gathering.is_from_override && !end->result.origin->cause && call->callee->function->body.file) {
        static const NullHint hint = {.reason =
                                          "only an override returns null, and the object may never be of its class"};
        Origin origin = *end->result.origin;
        origin.hint = &hint;
        end->result.origin = new_origin(flow, origin);
    }
    end->has_own_unknown_null = gathering.has_own_unknown_null;
    end->gives_receiver = !gathering.gives_other;
    end->state = join_set_take(&flow->tracker, &gathering.all);
    end->with_null = join_set_take(&flow->tracker, &gathering.null);
    end->without_null = join_set_take(&flow->tracker, &gathering.not_null);
    end->states = (Fork){0};
    if (splits && (type_is_within(end->result.type, TYPE_BOOL) || is_used_for_truth(call))) {
        end->states.yes = join_set_take(&flow->tracker, &gathering.truthy);
        end->states.no = join_set_take(&flow->tracker, &gathering.falsy);
    }
    // If only the caller's facts close every exit, those facts are out of date.
    return end->state.is_reached || !gathering.has_exit_for_arguments;
}

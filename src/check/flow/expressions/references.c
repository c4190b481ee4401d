// References. A variable that other code can reach keeps what is assigned to it only until such code may have run.
#include "check/flow/expressions/expressions.h"
#include "check/flow/narrowing/narrowing.h"
#include "check/flow/summary/collector.h"

void share_variable(Flow *flow, AccessPath *path)
{
    vec_each (shared, &flow->shared) {
        if (*shared == path) return;
    }
    path->is_shared = path->is_written = true;
    if (flow->shared.count < MOST_SHARED_VARIABLES) {
        vec_push(flow->tracker.arena, &flow->shared, path);
    } else {
        path->is_untracked = path->is_past_limit = true;
    }
}

void invalidate_references(Flow *flow, const AccessPath *spared)
{
    vec_each (shared, &flow->shared) {
        const Value *fact = *shared == spared ? NULL : state_fact(&flow->state, *shared);
        if (!fact || (fact->values == VALUES_UNKNOWN && !(fact->type.kinds & TYPE_ARRAY))) continue;
        // A null that is declared outlasts a call, but not a write through another name.
        if (!spared && value_may_be_null(fact) && !value_has_literal_null(fact) && !value_is_null(fact)) continue;
        Value widened = value_widened(*fact);
        if (!value_equal(&widened, fact)) state_refine(&flow->tracker, &flow->state, *shared, widened);
    }
}

Operand take_reference(Flow *flow, const Node *node)
{
    Operand operand = eval_split(flow, node, FETCH_WRITE);
    merge_split(flow, &operand);
    AccessPath *path = operand.path;
    if (path && path->kind == PATH_VARIABLE) {
        share_variable(flow, path);
        Value widened = value_widened(operand.value);
        state_assign(&flow->tracker, &flow->state, path, &widened);
    } else if (path && (path->kind == PATH_PROPERTY || path->kind == PATH_ELEMENT)) {
        if (path->kind == PATH_PROPERTY) collect_store(flow, path->name, value_unknown());
        path->is_untracked = true;
    }
    return operand;
}

// The variable's own path, no longer tied to any other name.
static AccessPath *unbind(Flow *flow, const Node *variable)
{
    AccessPath *path =
        access_path_root(&flow->tracker.paths, PATH_VARIABLE, tree_variable_name(flow->check->tree, variable));
    if (flow->frame.is_closure) return path;
    // This may be on one branch only, so the two may still be one.
    if (path->alias) {
        path->alias->is_untracked = path->is_untracked = true;
        path->alias = NULL;
    }
    path->is_untracked |= path->is_aliased;
    return path;
}

void bind_variable(Flow *flow, const Node *variable, Value value)
{
    AccessPath *path = unbind(flow, variable);
    share_variable(flow, path);
    Str name = tree_variable_name(flow->check->tree, variable);
    vec_each (tag, &flow->inline_vars) {
        if (str_equal(tag->variable, name))
            value = declared_value(flow, tag->declared, ORIGIN_DOC, name, variable->span);
    }
    state_assign(&flow->tracker, &flow->state, path, &value);
}

void release_variable(Flow *flow, const Node *variable)
{
    AccessPath *path = unbind(flow, variable);
    Origin origin = {ORIGIN_UNSET, true, .span = variable->parent->span, .name = path->name,
                     .type = type_of(TYPE_NULL)};
    bool is_local = flow->frame.function && !path->is_shared && !path->is_predefined;
    Value left = is_local ? null_from(flow, origin) : value_undefined();
    state_assign(&flow->tracker, &flow->state, path, &left);
}

// `$b = &$a;` directly in a function's body, where `$b` is new, makes the two names one variable.
static bool makes_alias(Flow *flow, const Node *node)
{
    const Node *target = node->assign.target, *source = node->assign.value, *statement = node->parent;
    if (target->kind != NODE_VARIABLE || source->kind != NODE_VARIABLE) return false;
    if (!flow->frame.function || flow->frame.is_closure || statement->kind != NODE_EXPRESSION_STATEMENT) return false;
    if (statement->parent != flow->frame.function->function.body) return false;
    AccessPath *name =
        access_path_root(&flow->tracker.paths, PATH_VARIABLE, tree_variable_name(flow->check->tree, target));
    AccessPath *original = variable_path(flow, source);
    if (name->slot || name->alias || name->is_aliased || name == original) return false;
    name->alias = original;
    original->is_aliased = true;
    original->last_use = UINT32_MAX;
    return true;
}

Operand eval_reference_assignment(Flow *flow, const Node *node)
{
    const Node *target = node->assign.target;
    if (makes_alias(flow, node)) return eval(flow, node->assign.value);
    Operand source = take_reference(flow, node->assign.value);
    if (target->kind == NODE_VARIABLE) {
        bind_variable(flow, target, source.value);
        return operand_of(source.value);
    }
    Operand bound = eval_split(flow, target, FETCH_WRITE);
    if (bound.path) bound.path->is_untracked = true;
    return (Operand){.value = value_silenced(source.value), .other = bound.other};
}

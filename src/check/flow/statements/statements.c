#include "check/flow/statements/statements.h"
#include "check/flow/expressions/expressions.h"
#include "check/flow/functions.h"
#include "check/flow/narrowing/narrowing.h"
#include "index/models/models.h"

static void read_inline_vars(Flow *flow, const Node *doc)
{
    flow->inline_vars = resolve_inline_vars(flow->resolver, doc, flow->within, flow->frame.callee);
    vec_each (tag, &flow->inline_vars) {
        if (!tag->variable.length) continue;
        AccessPath *path = access_path_root(&flow->tracker.paths, PATH_VARIABLE, tag->variable);
        Value now = state_value(&flow->state, path);
        Value told = declared_value(flow, tag->declared, ORIGIN_DOC, tag->variable, doc->span);
        // The tag may be about a value that is still to be assigned, so it does not undo a test.
        if (!(now.values & VALUES_NULL) && told.values & VALUES_NOT_NULL) told = value_narrowed(told, VALUES_NOT_NULL);
        state_refine(&flow->tracker, &flow->state, path, told);
    }
}

// Phan's form of @var is a string that stands alone: `'@phan-var Title $title';`.
static void read_phan_var(Flow *flow, const Node *string)
{
    Str text = tree_string_value(flow->check->tree, string);
    const char *dollar = str_find(text, STR("$"));
    if (!dollar || !str_starts_with(text, STR("@phan-var"))) return;
    Str type = str_slice(text, 0, (size_t)(dollar - text.bytes));
    if (str_find(type, STR("null")) || str_find(type, STR(" ?"))) return;
    AccessPath *path =
        access_path_root(&flow->tracker.paths, PATH_VARIABLE, str_slice(text, type.length + 1, text.length));
    state_refine(&flow->tracker, &flow->state, path, value_silenced(state_value(&flow->state, path)));
}

static void advance_to(Flow *flow, uint32_t offset)
{
    if (!flow->loop_depth && !flow->finally_depth) flow->tracker.position = offset;
}

static void walk_statements(Flow *flow, const Node *first)
{
    node_each (statement, first) {
        if (flow->must_stop) return;
        advance_to(flow, statement->span.start);
        // Past the last suspect, the rest counts as dead code.
        if (flow->tracker.is_precise && flow->tracker.position > flow->suspects.last) flow->state = (State){0};
        if (flow->tracker.clause_budget < MOST_CLAUSE_BUDGET)
            flow->tracker.clause_budget += CLAUSE_BUDGET_PER_STATEMENT;
        if (!flow->state.is_reached && statement->kind != NODE_LABEL) continue;
        if (statement->kind == NODE_DOC) {
            read_inline_vars(flow, statement);
        } else {
            walk_statement(flow, statement);
            flow->inline_vars.count = 0;
        }
    }
}

static void walk_if(Flow *flow, const Node *statement)
{
    JoinSet ends = {0};
    State last_end = {0};
    node_each (branch, statement->list.items) {
        Fork fork =
            branch->branch.condition ? eval_condition(flow, branch->branch.condition) : (Fork){.yes = flow->state};
        flow->state = fork.yes;
        walk_statement(flow, branch->branch.body);
        join_set_add(&flow->tracker, &ends, last_end);
        last_end = flow->state;
        flow->state = fork.no;
    }
    advance_to(flow, statement->span.end);
    flow->state = flow_join(flow, last_end, flow->state);
    flow->state = flow_join(flow, join_set_take(&flow->tracker, &ends), flow->state);
}

static void walk_declarations(Flow *flow, const Node *statement)
{
    node_each (item, statement->list.items) {
        const Node *variable = item->kind == NODE_DECLARATOR ? item->named.name : item;
        if (variable->kind == NODE_VARIABLE) {
            Str name = tree_variable_name(flow->check->tree, variable);
            Type type = statement->kind == NODE_GLOBAL ? model_global(flow->resolver, name) : (Type){0};
            bind_variable(flow, variable, value_widened(value_of(type)));
        } else {
            state_forget_variables(&flow->tracker, &flow->state);
        }
    }
}

void walk_statement(Flow *flow, const Node *statement)
{
    if (!statement) return;
    switch (statement->kind) {
    case NODE_EXPRESSION_STATEMENT:
        if (statement->unary.operand->kind == NODE_STRING) read_phan_var(flow, statement->unary.operand);
        walk_expression(flow, statement->unary.operand);
        break;
    case NODE_BLOCK:
    case NODE_FILE:
        flow->inline_vars.count = 0;
        walk_statements(flow, statement->list.items);
        break;
    case NODE_IF: walk_if(flow, statement); break;
    case NODE_RETURN: walk_return(flow, statement); break;
    case NODE_ECHO: eval_each(flow, statement->list.items); break;
    case NODE_WHILE:
    case NODE_DO_WHILE:
    case NODE_FOR:
    case NODE_FOREACH: walk_loop(flow, statement); break;
    case NODE_SWITCH: walk_switch(flow, statement); break;
    case NODE_TRY: walk_try(flow, statement); break;
    case NODE_BREAK:
    case NODE_CONTINUE:
    case NODE_GOTO: walk_jump(flow, statement); break;
    case NODE_LABEL: walk_label(flow, statement); break;
    case NODE_GLOBAL:
    case NODE_STATIC: walk_declarations(flow, statement); break;
    case NODE_UNSET:
        node_each (target, statement->list.items) walk_unset(flow, target);
        break;
    case NODE_NAMESPACE: walk_statement(flow, statement->named.value); break;
    case NODE_DECLARE: walk_statement(flow, statement->declare.body); break;
    default: break; // functions and methods get walks of their own
    }
}

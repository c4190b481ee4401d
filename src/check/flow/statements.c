#include "check/flow/walk.h"

static void read_inline_vars(Flow *flow, const Node *doc)
{
    flow->inline_vars = resolve_inline_vars(flow->resolver, doc, flow->within, flow->scope.callee);
    vec_each (tag, &flow->inline_vars) {
        if (!tag->variable.length) continue;
        Place *place = place_root(&flow->tracker.places, PLACE_VARIABLE, tag->variable);
        Value now = state_value(&flow->state, place);
        Value told = declared_value(flow, tag->declared, ORIGIN_DOC, tag->variable, doc->span);
        // The tag may be about a value that is still to be assigned, so it does not undo a test.
        if (!(now.shades & SHADES_NULL) && told.shades & SHADES_NOT_NULL) told = value_narrowed(told, SHADES_NOT_NULL);
        state_refine(&flow->tracker, &flow->state, place, told);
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
    Place *place = place_root(&flow->tracker.places, PLACE_VARIABLE, str_slice(text, type.length + 1, text.length));
    state_refine(&flow->tracker, &flow->state, place, value_silenced(state_value(&flow->state, place)));
}

static void walk_statements(Flow *flow, const Node *first)
{
    node_each (statement, first) {
        if (flow->needs_precision) return;
        if (!flow->loop_depth && !flow->finally_depth) flow->tracker.position = statement->span.start;
        if (flow->tracker.patience < MOST_PATIENCE) flow->tracker.patience += PATIENCE_PER_STATEMENT;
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
    Confluence ends = {0};
    State last_end = {0};
    node_each (branch, statement->list.items) {
        Fork fork = branch->branch.condition ? test(flow, branch->branch.condition) : (Fork){.yes = flow->state};
        flow->state = fork.yes;
        walk_statement(flow, branch->branch.body);
        confluence_add(&flow->tracker, &ends, last_end);
        last_end = flow->state;
        flow->state = fork.no;
    }
    flow->state = flow_join(flow, last_end, flow->state);
    flow->state = flow_join(flow, confluence_take(&flow->tracker, &ends), flow->state);
}

static void walk_declarations(Flow *flow, const Node *statement)
{
    node_each (item, statement->list.items) {
        const Node *variable = item->kind == NODE_DECLARATOR ? item->named.name : item;
        if (variable->kind == NODE_VARIABLE) {
            bind_variable(flow, variable, value_unknown());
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
        evaluate(flow, statement->unary.operand);
        break;
    case NODE_BLOCK:
    case NODE_FILE:
        flow->inline_vars.count = 0;
        walk_statements(flow, statement->list.items);
        break;
    case NODE_IF: walk_if(flow, statement); break;
    case NODE_RETURN: walk_return(flow, statement); break;
    case NODE_ECHO: evaluate_each(flow, statement->list.items); break;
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

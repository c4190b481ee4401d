// The statements of a migration.
#include "index/models/laravel/interpreter.h"

// Loops and calls are unrolled, so a migration gets work in proportion to its size. One that needs more makes all that
// came before it unknown.
enum { MOST_DEPTH = 200, LEAST_WORK = 20000, WORK_PER_BYTE = 4 };

uint32_t add_step(Interpreter *run, SchemaStep step)
{
    if (step.kind >= STEP_CREATE) step.guard = run->guard;
    vec_push(run->reader->scratch, &run->steps, step);
    return run->steps.count - 1;
}

uint32_t test_not(Interpreter *run, uint32_t test)
{
    return test <= TRUTH_YES ? TRUTH_YES - test : add_step(run, (SchemaStep){.kind = STEP_NOT, .guard = test});
}

uint32_t test_and(Interpreter *run, uint32_t a, uint32_t b)
{
    if (a == b || a == TRUTH_NO || b == TRUTH_YES) return a;
    if (a == TRUTH_YES || b == TRUTH_NO) return b;
    return add_step(run, (SchemaStep){.kind = STEP_AND, .guard = a, .operand = b});
}

uint32_t test_or(Interpreter *run, uint32_t a, uint32_t b)
{
    if (a == TRUTH_NO || b == TRUTH_NO) return a == TRUTH_NO ? b : a;
    uint32_t not_a = test_not(run, a);
    return test_not(run, test_and(run, not_a, test_not(run, b)));
}

static void forget_assigned(Interpreter *run, const Node *root)
{
    for (const Node *node = root; node && run->work_left-- > 0; node = node_next(node, root)) {
        if (node->kind == NODE_ASSIGN) assign(run, node->assign.target, (Datum){0});
        if (node->kind != NODE_FOREACH) continue;
        assign(run, node->foreach.key, (Datum){0});
        assign(run, node->foreach.value, (Datum){0});
    }
}

static void interpret_if(Interpreter *run, const Node *node)
{
    uint32_t entry = run->guard, remaining = entry, after = TRUTH_NO;
    bool all_come_back = true;
    node_each (branch, node->list.items) {
        if (branch->kind != NODE_BRANCH) continue;
        run->guard = remaining;
        uint32_t test = branch->branch.condition ? test_of(interpret(run, branch->branch.condition)) : TRUTH_YES;
        uint32_t taken = run->guard = test_and(run, remaining, test);
        interpret(run, branch->branch.body);
        all_come_back &= run->guard == taken;
        after = test_or(run, after, run->guard);
        remaining = test_and(run, remaining, test_not(run, test));
        forget_assigned(run, branch->branch.body);
    }
    run->guard = all_come_back ? entry : test_or(run, after, remaining);
}

// The guard after code that was entered under `entry`, in which a `return` may have run since `returned`.
static uint32_t guard_after(Interpreter *run, uint32_t entry, uint32_t returned)
{
    return run->returned == returned ? entry : test_and(run, entry, test_not(run, run->returned));
}

void interpret_in_doubt(Interpreter *run, const Node *node)
{
    uint32_t entry = run->guard, returned = run->returned, broken = run->broken;
    uint32_t maybe = test_and(run, entry, TRUTH_MAYBE);
    forget_assigned(run, node);
    for (unsigned i = 0; i < node_field_count(node->kind); i++) {
        node_each (child, node->fields[i]) {
            run->guard = maybe;
            interpret(run, child);
        }
    }
    forget_assigned(run, node);
    run->broken = broken;
    run->guard = guard_after(run, entry, returned);
}

static void interpret_foreach(Interpreter *run, const Node *node)
{
    Datum subject = interpret(run, node->foreach.subject);
    if (subject.kind != DATUM_ARRAY) {
        interpret_in_doubt(run, node);
        return;
    }
    uint32_t entry = run->guard, returned = run->returned, broken = run->broken;
    run->broken = TRUTH_NO;
    for (size_t i = 0; i < subject.count && run->work_left > 0; i++) {
        assign(run, node->foreach.key, subject.items[2 * i]);
        assign(run, node->foreach.value, subject.items[2 * i + 1]);
        interpret(run, node->foreach.body);
        uint32_t unbroken = test_not(run, run->broken);
        run->guard = test_and(run, guard_after(run, entry, returned), unbroken);
    }
    run->broken = broken;
    run->guard = guard_after(run, entry, returned);
}

// A migration that has run to its end is taken to have thrown nothing.
static void interpret_try(Interpreter *run, const Node *node)
{
    interpret(run, node->try_block.body);
    uint32_t returned = run->returned, guard = run->guard;
    node_each (handler, node->try_block.catches) interpret_in_doubt(run, handler);
    run->returned = returned;
    run->guard = guard;
    interpret(run, node->try_block.finally);
}

static void interpret_jump(Interpreter *run, const Node *node)
{
    Datum value = interpret(run, node->unary.operand);
    if (node->kind == NODE_BREAK) run->broken = test_or(run, run->broken, run->guard);
    if (node->kind == NODE_RETURN) {
        run->result = run->returned == TRUTH_NO ? value : (Datum){0};
        run->returned = test_or(run, run->returned, run->guard);
    } else if (node->unary.operand || node->kind == NODE_GOTO) {
        // A jump over several levels is not followed, so the rest of the function only may run.
        run->returned = test_or(run, run->returned, TRUTH_MAYBE);
    }
    run->guard = node->kind == NODE_GOTO ? test_and(run, run->guard, TRUTH_MAYBE) : TRUTH_NO;
}

static Datum interpret_node(Interpreter *run, const Node *node)
{
    switch (node->kind) {
    case NODE_BLOCK:
        node_each (statement, node->list.items) interpret(run, statement);
        break;
    case NODE_EXPRESSION_STATEMENT: interpret(run, node->unary.operand); break;
    case NODE_IF: interpret_if(run, node); break;
    case NODE_FOREACH: interpret_foreach(run, node); break;
    case NODE_TRY: interpret_try(run, node); break;
    case NODE_RETURN:
    case NODE_BREAK:
    case NODE_CONTINUE:
    case NODE_GOTO: interpret_jump(run, node); break;
    case NODE_CLASS:
    case NODE_FUNCTION: break;
    default: return interpret_expression(run, node);
    }
    return (Datum){0};
}

static uint32_t work_of_leaf(const Node *node)
{
    return node && !node_field_count(node->kind) ? (node->span.end - node->span.start) / BYTES_PER_WORK : 0;
}

// A node's names and strings are copied or hashed each time that it runs.
static int64_t work_of(const Node *node)
{
    int64_t work = 1 + work_of_leaf(node);
    for (unsigned i = 0; i < node_field_count(node->kind); i++) work += work_of_leaf(node->fields[i]);
    return work;
}

Datum interpret(Interpreter *run, const Node *node)
{
    if (run->depth == MOST_DEPTH) run->work_left = 0;
    if (!node || run->work_left <= 0) return (Datum){0};
    run->work_left -= work_of(node);
    if (run->guard == TRUTH_NO) return (Datum){0};
    run->depth++;
    Datum datum = interpret_node(run, node);
    run->depth--;
    return datum;
}

Datum call_function(Interpreter *run, const Node *function, const Variables *outer, const Datum *arguments,
                    uint32_t count)
{
    Interpreter caller = *run;
    run->variables = arena_new(run->reader->scratch, Variables);
    run->variables->outer = outer;
    run->returned = run->broken = TRUTH_NO;
    run->result = (Datum){0};
    uint32_t position = 0;
    node_each (parameter, function->function.parameters) {
        if (parameter->kind != NODE_PARAMETER || run->work_left-- <= 0) break;
        Datum value = {0};
        if (arguments && !(parameter->flags & FLAG_SPREAD)) {
            value = position < count ? arguments[position] : interpret(run, parameter->parameter.default_value);
        }
        assign(run, parameter->parameter.variable, value);
        position++;
    }
    Datum result = interpret(run, function->function.body);
    if (function->kind != NODE_ARROW_FUNCTION) result = run->result;
    run->variables = caller.variables;
    run->guard = caller.guard;
    run->returned = caller.returned;
    run->broken = caller.broken;
    run->result = caller.result;
    return result;
}

void call_in_doubt(Interpreter *run, Datum closure)
{
    uint32_t entry = run->guard;
    run->guard = test_and(run, entry, TRUTH_MAYBE);
    call_function(run, closure.function, closure.captured, NULL, 0);
    run->guard = entry;
}

static void declare_members(Interpreter *run, const Node *class_node)
{
    const Tree *tree = run->reader->tree;
    Arena *scratch = run->reader->scratch;
    node_each (member, class_node->class_like.members) {
        if (member->kind == NODE_METHOD) {
            map_put(scratch, &run->methods, tree_text(tree, member->function.name), (void *)member);
        }
        node_each (item, member->kind == NODE_CONSTANTS ? member->group.items : NULL) {
            if (item->kind != NODE_DECLARATOR) continue;
            map_put(scratch, &run->constants, tree_text(tree, item->named.name), item->named.value);
        }
    }
    node_each (member, class_node->class_like.members) {
        node_each (item, member->kind == NODE_PROPERTIES ? member->group.items : NULL) {
            if (item->kind != NODE_DECLARATOR) continue;
            Datum *value = arena_new(scratch, Datum);
            *value = interpret(run, item->named.value);
            map_put(scratch, &run->properties, tree_variable_name(tree, item->named.name), value);
        }
    }
}

static Datum call_own(Interpreter *run, Str name)
{
    const Node *method = map_get(&run->methods, name);
    return method ? call_function(run, method, NULL, NULL, 0) : (Datum){0};
}

// A package's migrations run only if the project publishes or loads them.
static bool is_in_package(const char *path)
{
    return strstr(path, "/vendor/") || str_starts_with(str_of(path), STR("vendor/"));
}

bool is_migration(const Class *declaration)
{
    for (uint32_t i = 0; i < declaration->base_count; i++) {
        const Base *base = &declaration->bases[i];
        if (base->kind != BASE_PARENT || !str_ends_with(base->part.name, STR("Migration"))) continue;
        const Function *up = members_find(&declaration->methods, sizeof *up, member_key(STR("up"), true));
        return up && !up->parameter_count && !is_in_package(declaration->path);
    }
    return false;
}

const Migration *read_migration(Reader *reader, const Node *class_node)
{
    Variables none = {0};
    Interpreter run = {.reader = reader, .methods.folded = true, .variables = &none, .guard = TRUTH_YES};
    run.work_left = LEAST_WORK + (int64_t)WORK_PER_BYTE * (class_node->span.end - class_node->span.start);
    for (int kind = STEP_NO; kind <= STEP_YES; kind++) add_step(&run, (SchemaStep){.kind = (StepKind)kind});
    declare_members(&run, class_node);
    call_own(&run, STR("__construct"));
    const Datum *connection = map_get(&run.properties, STR("connection"));
    run.connection = name_of(connection ? *connection : call_own(&run, STR("getConnection")));
    call_own(&run, STR("up"));
    if (run.work_left <= 0) {
        run.guard = TRUTH_YES;
        run.steps.count = STEP_YES + 1;
        add_step(&run, (SchemaStep){.kind = STEP_FORGET});
    }
    vec_each (step, &run.steps) {
        step->table = step->table.length ? reader_word(reader, step->table) : STR("");
        step->name = step->name.length ? reader_word(reader, step->name) : STR("");
        step->other = step->other.length ? reader_word(reader, step->other) : STR("");
    }
    Migration migration = {reader->path, class_node->span, reader_keep_vec(reader, &run.steps), run.steps.count};
    return reader_keep(reader, &migration, sizeof migration);
}

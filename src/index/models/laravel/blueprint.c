// What the methods of Laravel's schema builder, blueprints and column definitions do.
#include "index/models/laravel/interpreter.h"

enum { NUMERIC = TYPE_INT | TYPE_FLOAT | TYPE_STRING };

// Methods that add the column that their first argument names.
static const struct {
    const char *methods;
    uint16_t kinds;
} column_methods[] = {
    {"string char text tinyText mediumText longText enum set json jsonb date dateTime dateTimeTz time timeTz timestamp "
     "timestampTz uuid ulid foreignUuid foreignUlid ipAddress macAddress ",
     TYPE_STRING},
    {"integer tinyInteger smallInteger mediumInteger bigInteger unsignedInteger unsignedTinyInteger "
     "unsignedSmallInteger unsignedMediumInteger unsignedBigInteger foreignId id increments integerIncrements "
     "tinyIncrements smallIncrements mediumIncrements bigIncrements ",
     TYPE_INT},
    {"boolean ", TYPE_BOOL | TYPE_INT},
    {"decimal unsignedDecimal float unsignedFloat double unsignedDouble year ", NUMERIC},
    {"binary geometry geography point lineString polygon multiPoint multiLineString multiPolygon geometryCollection "
     "vector tsvector ",
     TYPE_STRING | TYPE_RESOURCE},
};

static const char harmless_methods[] =
    "index unique primary fullText spatialIndex vectorIndex rawIndex renameIndex dropIndex dropUnique dropPrimary "
    "dropFullText dropSpatialIndex comment engine charset collation temporary innoDb getTable ";

// The name that a call gives, or `fallback` if it has no arguments.
static Str given_name(const SchemaCall *call, Str fallback)
{
    return call->count ? name_of(call->arguments[0]) : fallback;
}

static Str with_suffix(Interpreter *run, Str name, const char *suffix)
{
    return name.length ? str_format(run->reader->scratch, "%.*s%s", STR_ARG(name), suffix) : name;
}

static Datum add_column(Interpreter *run, const SchemaCall *call, Str name, Column column)
{
    column.path = run->reader->path;
    column.span = call->node->span;
    column.is_added_later = run->steps.items[call->receiver.step].kind != STEP_CREATE;
    SchemaStep step = {.kind = STEP_ADD_COLUMN, .operand = TRUTH_MAYBE, .table = call->receiver.text, .name = name};
    step.column = column;
    return (Datum){.kind = DATUM_COLUMN, .step = add_step(run, step)};
}

static void change_column(Interpreter *run, StepKind kind, Str table, Str name)
{
    add_step(run, (SchemaStep){.kind = kind, .table = table, .name = name});
}

// For one name, an array of them, or several arguments.
static void change_columns(Interpreter *run, StepKind kind, Str table, const Datum *names, uint32_t count)
{
    for (const Datum *name = names; name < names + count; name++) {
        if (name->kind != DATUM_ARRAY) change_column(run, kind, table, name_of(*name));
        for (size_t i = 0; i < name->count && run->work_left-- > 0; i++) {
            change_column(run, kind, table, name_of(name->items[2 * i + 1]));
        }
    }
}

static void constrain(Interpreter *run, Str table, Str name)
{
    add_step(run, (SchemaStep){.kind = STEP_CONSTRAIN, .table = table, .name = name, .column.is_constrained = true});
}

// By default a foreign key is called `TABLE_COLUMN_foreign`.
static void drop_foreign(Interpreter *run, Str table, Datum key)
{
    Str name = name_of(key), suffix = STR("_foreign");
    if (str_starts_with(name, table) && str_ends_with(name, suffix) && name.length > table.length + suffix.length) {
        key.text = str_slice(name, table.length + 1, name.length - suffix.length);
    }
    change_columns(run, STEP_CONSTRAIN, table, &key, 1);
}

void lose_blueprint(Interpreter *run, Datum blueprint)
{
    // In a new table there is nothing to change yet.
    bool is_new = run->steps.items[blueprint.step].kind == STEP_CREATE;
    change_column(run, is_new ? STEP_ADD_COLUMN : STEP_FORGET, blueprint.text, STR(""));
}

// The methods that choose their columns' names or nullability.
static bool add_conventional_columns(Interpreter *run, const SchemaCall *call, Datum *result)
{
    Str method = call->method, name = given_name(call, STR(""));
    Column nullable = {.is_nullable = TRUTH_YES, .kinds = TYPE_STRING};
    if (is_among(method, "timestamps timestampsTz nullableTimestamps nullableTimestampsTz datetimes ")) {
        add_column(run, call, STR("created_at"), nullable);
        add_column(run, call, STR("updated_at"), nullable);
    } else if (is_among(method, "softDeletes softDeletesTz softDeletesDatetime ")) {
        *result = add_column(run, call, given_name(call, STR("deleted_at")), nullable);
    } else if (is_among(method, "rememberToken ")) {
        *result = add_column(run, call, STR("remember_token"), nullable);
    } else if (is_among(method, "morphs numericMorphs uuidMorphs ulidMorphs nullableMorphs nullableNumericMorphs "
                                "nullableUuidMorphs nullableUlidMorphs ")) {
        Truth is_nullable = starts_among(method, "nullable ") ? TRUTH_YES : TRUTH_NO;
        add_column(run, call, with_suffix(run, name, "_type"), (Column){is_nullable, .kinds = TYPE_STRING});
        add_column(run, call, with_suffix(run, name, "_id"), (Column){is_nullable, .kinds = TYPE_INT | TYPE_STRING});
    } else if (is_among(method, "foreignIdFor ")) {
        name = with_suffix(run, snake_case(run->reader->scratch, type_short_name(name)), "_id");
        if (call->count > 1) name = name_of(call->arguments[1]);
        *result = add_column(run, call, name, (Column){.kinds = TYPE_INT | TYPE_STRING});
    } else {
        return false;
    }
    return true;
}

static bool remove_columns(Interpreter *run, const SchemaCall *call)
{
    Str method = call->method, table = call->receiver.text, name = given_name(call, STR(""));
    if (is_among(method, "dropColumn dropConstrainedForeignId ")) {
        change_columns(run, STEP_DROP_COLUMN, table, call->arguments, call->count);
    } else if (is_among(method, "dropTimestamps dropTimestampsTz ")) {
        change_column(run, STEP_DROP_COLUMN, table, STR("created_at"));
        change_column(run, STEP_DROP_COLUMN, table, STR("updated_at"));
    } else if (is_among(method, "dropSoftDeletes dropSoftDeletesTz ")) {
        change_column(run, STEP_DROP_COLUMN, table, given_name(call, STR("deleted_at")));
    } else if (is_among(method, "dropRememberToken ")) {
        change_column(run, STEP_DROP_COLUMN, table, STR("remember_token"));
    } else if (is_among(method, "dropMorphs ")) {
        change_column(run, STEP_DROP_COLUMN, table, with_suffix(run, name, "_type"));
        change_column(run, STEP_DROP_COLUMN, table, with_suffix(run, name, "_id"));
    } else if (is_among(method, "removeColumn ")) {
        change_column(run, STEP_FORGET, table, name);
    } else {
        return false;
    }
    return true;
}

static Datum call_blueprint(Interpreter *run, const SchemaCall *call)
{
    Str method = call->method, table = call->receiver.text;
    for (size_t i = 0; i < COUNT_OF(column_methods); i++) {
        if (!is_among(method, column_methods[i].methods)) continue;
        Str name = given_name(call, snake_case(run->reader->scratch, method));
        return add_column(run, call, name, (Column){.kinds = column_methods[i].kinds});
    }
    Datum result = {0};
    if (add_conventional_columns(run, call, &result) || remove_columns(run, call)) return result;
    const Datum *first = &call->arguments[0], *second = &call->arguments[1];
    if (is_among(method, "renameColumn ")) {
        add_step(run, (SchemaStep){STEP_RENAME_COLUMN, .table = table, .name = name_of(*first), name_of(*second)});
    } else if (is_among(method, "foreign ")) {
        constrain(run, table, name_of(first->count == 1 ? first->items[1] : *first));
    } else if (is_among(method, "dropForeign ")) {
        drop_foreign(run, table, *first);
    } else if (is_among(method, "after ") && second->kind == DATUM_CLOSURE) {
        call_function(run, second->function, second->captured, &call->receiver, 1);
    } else if (!is_among(method, harmless_methods)) {
        lose_blueprint(run, call->receiver);
    }
    return result;
}

static Datum call_column(Interpreter *run, const SchemaCall *call)
{
    SchemaStep *step = &run->steps.items[call->receiver.step];
    Column *column = &step->column;
    Str method = call->method;
    // These give the key, on which `nullable()` has no effect.
    if (is_among(method, "constrained references ")) {
        constrain(run, step->table, step->name);
        return (Datum){0};
    }
    if (call->node->span.start == column->span.start) column->span.end = call->node->span.end;
    if (is_among(method, "nullable ")) {
        uint32_t test = call->count ? test_of(call->arguments[0]) : TRUTH_YES;
        column->is_nullable = test <= TRUTH_YES && step->guard == run->guard ? (Truth)test : TRUTH_MAYBE;
        step->operand = TRUTH_YES;
    } else if (is_among(method, "default useCurrent ")) {
        column->is_filled = call->arguments[0].kind != DATUM_NULL;
    } else if (is_among(method, "change ")) {
        step->kind = STEP_CHANGE_COLUMN;
    } else if (!method.length || is_among(method, "virtualAs storedAs virtualAsJson storedAsJson ")) {
        column->is_nullable = TRUTH_MAYBE;
    }
    return call->receiver;
}

static void define_table(Interpreter *run, const SchemaCall *call)
{
    Datum blueprint = {.kind = DATUM_BLUEPRINT, .text = name_of(call->arguments[0])};
    if (is_among(call->method, "create ")) {
        Str connection = call->receiver.kind == DATUM_SCHEMA ? call->receiver.text : run->connection;
        blueprint.step = add_step(run, (SchemaStep){STEP_CREATE, .table = blueprint.text, .other = connection});
    }
    const Datum *closure = &call->arguments[1];
    if (closure->kind == DATUM_CLOSURE) {
        call_function(run, closure->function, closure->captured, &blueprint, 1);
    } else {
        lose_blueprint(run, blueprint);
    }
}

static bool call_schema(Interpreter *run, const SchemaCall *call, Datum *result)
{
    Str method = call->method, table = name_of(call->arguments[0]), second = name_of(call->arguments[1]);
    if (is_among(method, "create table ")) {
        define_table(run, call);
    } else if (is_among(method, "hasTable hasColumn ")) {
        StepKind kind = is_among(method, "hasTable ") ? STEP_HAS_TABLE : STEP_HAS_COLUMN;
        *result =
            (Datum){.kind = DATUM_TEST, .step = add_step(run, (SchemaStep){kind, .table = table, .name = second})};
    } else if (is_among(method, "drop dropIfExists ")) {
        add_step(run, (SchemaStep){STEP_DROP, .table = table});
    } else if (is_among(method, "rename ")) {
        add_step(run, (SchemaStep){STEP_RENAME, .table = table, .other = second});
    } else if (is_among(method, "dropColumns ")) {
        change_columns(run, STEP_DROP_COLUMN, table, &call->arguments[1], 1);
    } else if (starts_among(method, "whenTable ") && call->arguments[2].kind == DATUM_CLOSURE) {
        SchemaCall inner = {.method = STR("table"), .arguments = {call->arguments[0], call->arguments[2]}};
        uint32_t entry = run->guard;
        run->guard = test_and(run, entry, TRUTH_MAYBE);
        define_table(run, &inner);
        run->guard = entry;
    } else {
        return false;
    }
    return true;
}

// What the schema builder and the connection share, and the ways from one to the other.
static bool call_connection(Interpreter *run, const SchemaCall *call, Datum *result)
{
    Str method = call->method;
    const Datum *first = &call->arguments[0];
    if (is_among(method, "connection ")) {
        *result = (Datum){.kind = call->receiver.kind, .text = given_name(call, run->connection)};
    } else if (is_among(method, "getSchemaBuilder getConnection ")) {
        DatumKind kind = call->receiver.kind == DATUM_SCHEMA ? DATUM_DATABASE : DATUM_SCHEMA;
        *result = (Datum){.kind = kind, .text = call->receiver.text};
    } else if (is_among(method, "transaction withoutForeignKeyConstraints ") && first->kind == DATUM_CLOSURE) {
        call_function(run, first->function, first->captured, NULL, 0);
    } else if (is_among(method, "statement unprepared affectingStatement ")) {
        Str sql = first->kind == DATUM_TEXT ? first->text : STR(UNKNOWN_TEXT);
        run->work_left -= (int64_t)sql.length / 4;
        add_step(run, (SchemaStep){STEP_SQL, .other = sql});
    } else if (is_among(method, "raw ")) {
        *result = *first;
    } else {
        return false;
    }
    return true;
}

// Whatever takes a name and a closure for a blueprint is a schema builder, however it was come by.
static bool takes_blueprint(Interpreter *run, const SchemaCall *call)
{
    const Node *closure = call->arguments[1].function, *parameter = closure ? closure->function.parameters : NULL;
    return parameter && parameter->kind == NODE_PARAMETER && parameter->parameter.type &&
           str_ends_with(tree_text(run->reader->tree, parameter->parameter.type), STR("Blueprint"));
}

bool call_laravel(Interpreter *run, const SchemaCall *call, Datum *result)
{
    switch (call->receiver.kind) {
    case DATUM_BLUEPRINT: *result = call_blueprint(run, call); return true;
    case DATUM_COLUMN: *result = call_column(run, call); return true;
    case DATUM_SCHEMA: return call_schema(run, call, result) || call_connection(run, call, result);
    case DATUM_DATABASE: return call_connection(run, call, result);
    default: break;
    }
    if (takes_blueprint(run, call) && call_schema(run, call, result)) return true;
    // A change through a blueprint that was lost from sight may be to any column.
    if (is_among(call->method, "change ") && !call->count) add_step(run, (SchemaStep){.kind = STEP_FORGET});
    return false;
}

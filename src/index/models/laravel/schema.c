// Replays migrations. A change that may or may not be made leaves known only what holds either way.
#include "index/models/laravel/schema.h"

#include "base/scan.h"
#include "index/models/source_text.h"

enum { MOST_TABLES_IN_SQL = 8 };

// Steps are counted, so that forgetting any number of columns is to note a time.
typedef uint64_t Time;

typedef struct {
    Column column;
    Time defined;
    bool is_dropped;
} ColumnState;

struct SchemaTable {
    Map columns; // to a ColumnState
    Str connection;
    Time created, forgotten;
    Truth exists;
    bool is_repeated; // it is created twice, so there may be two, of which a later change is for one
    bool is_open;     // it may have columns that were not seen
};

struct Schema {
    Arena *arena;
    Map tables;
    Map forgotten_columns; // of any table, to a Time
    Time now, forgotten;
};

static SchemaTable *new_table(Schema *schema, Str name, Truth exists)
{
    SchemaTable *table = arena_new(schema->arena, SchemaTable);
    table->exists = exists;
    map_put(schema->arena, &schema->tables, name, table);
    return table;
}

static SchemaTable *table_named(Schema *schema, Str name)
{
    SchemaTable *table = map_get(&schema->tables, name);
    return table ? table : new_table(schema, name, TRUTH_MAYBE);
}

static bool still_holds(const Schema *schema, const SchemaTable *table, Str name, Time since)
{
    const Time *forgotten = map_get(&schema->forgotten_columns, name);
    return since > schema->forgotten && since > table->forgotten && (!forgotten || since > *forgotten);
}

const SchemaTable *schema_table(const Schema *schema, Str connection, Str name)
{
    const SchemaTable *table = schema ? map_get(&schema->tables, name) : NULL;
    return table && table->exists != TRUTH_NO && str_equal(table->connection, connection) ? table : NULL;
}

const Column *schema_column(const Schema *schema, const SchemaTable *table, Str name)
{
    const ColumnState *state = table ? map_get(&table->columns, name) : NULL;
    bool is_known = state && !state->is_dropped && state->column.is_nullable != TRUTH_MAYBE &&
                    still_holds(schema, table, name, state->defined);
    return is_known ? &state->column : NULL;
}

static Truth has_column(const Schema *schema, const SchemaTable *table, Str name)
{
    const ColumnState *state = map_get(&table->columns, name);
    if (schema_column(schema, table, name)) return TRUTH_YES;
    if (state) return state->is_dropped && still_holds(schema, table, name, state->defined) ? TRUTH_NO : TRUTH_MAYBE;
    return !table->is_open && still_holds(schema, table, name, table->created) ? TRUTH_NO : TRUTH_MAYBE;
}

static ColumnState *define(Schema *schema, SchemaTable *table, Str name, Column column)
{
    ColumnState *state = arena_new(schema->arena, ColumnState);
    *state = (ColumnState){column, schema->now, false};
    map_put(schema->arena, &table->columns, name, state);
    return state;
}

static void forget(Schema *schema, SchemaTable *table, Str name)
{
    if (table && name.length) {
        define(schema, table, name, (Column){.is_nullable = TRUTH_MAYBE});
    } else if (name.length) {
        Time *time = arena_new(schema->arena, Time);
        *time = schema->now;
        map_put(schema->arena, &schema->forgotten_columns, name, time);
    } else {
        *(table ? &table->forgotten : &schema->forgotten) = schema->now;
    }
}

static void add_column(Schema *schema, SchemaTable *table, const SchemaStep *step, bool is_certain)
{
    const ColumnState *state = map_get(&table->columns, step->name);
    const Column *old = schema_column(schema, table, step->name);
    if (!state || state->is_dropped || (!old && is_certain)) {
        define(schema, table, step->name, step->column);
    } else if (!old || old->is_nullable != step->column.is_nullable) {
        forget(schema, table, step->name);
    }
}

static void change_column(Schema *schema, SchemaTable *table, const SchemaStep *step, bool is_certain)
{
    const Column *old = schema_column(schema, table, step->name);
    Column column = step->column;
    // `change()` with no `nullable()` keeps null up to Laravel 10, and drops it since 11.
    if (step->operand == TRUTH_MAYBE) is_certain = false;
    if (!is_certain && (!old || old->is_nullable != column.is_nullable)) column.is_nullable = TRUTH_MAYBE;
    column.is_constrained = old && old->is_constrained;
    column.is_added_later = old && old->is_added_later;
    column.is_filled |= old && old->is_filled;
    define(schema, table, step->name, column);
}

static void drop_column(Schema *schema, SchemaTable *table, Str name, bool is_certain)
{
    define(schema, table, name, (Column){.is_nullable = TRUTH_MAYBE})->is_dropped = is_certain;
}

static void rename_column(Schema *schema, SchemaTable *table, const SchemaStep *step, bool is_certain)
{
    const Column *old = is_certain ? schema_column(schema, table, step->name) : NULL;
    if (step->name.length) drop_column(schema, table, step->name, is_certain);
    if (old && step->other.length) {
        define(schema, table, step->other, *old);
    } else {
        forget(schema, table, step->other);
    }
}

static void create_table(Schema *schema, SchemaTable *table, const SchemaStep *step)
{
    if (table->exists == TRUTH_YES) {
        table->is_repeated = true;
        return;
    }
    *table = (SchemaTable){.connection = step->other, .created = schema->now, .exists = TRUTH_YES};
}

static void rename_table(Schema *schema, SchemaTable *table, const SchemaStep *step, bool is_certain)
{
    new_table(schema, step->table, is_certain ? TRUTH_NO : TRUTH_MAYBE);
    if (!step->other.length) return;
    if (is_certain) {
        map_put(schema->arena, &schema->tables, step->other, table);
    } else {
        new_table(schema, step->other, TRUTH_MAYBE);
    }
}

static bool next_word(Str *text, Str *word)
{
    while (text->length && !is_word_byte(*text->bytes)) *text = str_slice(*text, 1, text->length);
    *word = (Str){text->bytes, 0};
    while (word->length < text->length && is_word_byte(word->bytes[word->length])) word->length++;
    *text = str_slice(*text, word->length, text->length);
    return word->length;
}

static bool mentions(Str sql, const char *words)
{
    for (Str word; next_word(&sql, &word);) {
        if (is_among(word, words)) return true;
    }
    return false;
}

// SQL is not parsed. If it may change a column, each column that it names is forgotten.
static void run_sql(Schema *schema, Str sql)
{
    bool alters = mentions(sql, "alter ") && mentions(sql, "modify change null rename ");
    bool replaces = !alters && mentions(sql, "table ") && mentions(sql, "drop rename ") && !mentions(sql, "alter ");
    if (!alters && !replaces && mentions(sql, "alter create drop insert update delete select set pragma truncate "))
        return;
    SchemaTable *named[MOST_TABLES_IN_SQL];
    size_t count = 0;
    for (Str rest = sql, word; count < MOST_TABLES_IN_SQL && next_word(&rest, &word);) {
        named[count] = map_get(&schema->tables, word);
        count += named[count] != NULL;
    }
    bool has_gap = str_find(sql, STR(UNKNOWN_TEXT)) != NULL;
    if (count == MOST_TABLES_IN_SQL || (!count && has_gap)) forget(schema, NULL, STR(""));
    for (size_t i = 0; i < count; i++) {
        if (has_gap || replaces || mentions(sql, "rename ")) forget(schema, named[i], STR(""));
        for (Str rest = sql, word; next_word(&rest, &word);) forget(schema, named[i], word);
    }
}

// A change to a table whose name is not known may be to any table.
static void change_any_table(Schema *schema, const SchemaStep *step)
{
    if (step->kind == STEP_SQL) run_sql(schema, step->other);
    if (step->kind == STEP_CHANGE_COLUMN || step->kind == STEP_FORGET) forget(schema, NULL, step->name);
    if (step->kind == STEP_RENAME_COLUMN) forget(schema, NULL, step->other);
    if (step->kind == STEP_RENAME && step->other.length) new_table(schema, step->other, TRUTH_MAYBE);
}

static void change_table(Schema *schema, const SchemaStep *step, bool is_certain)
{
    SchemaTable *table = table_named(schema, step->table);
    ColumnState *state = map_get(&table->columns, step->name);
    is_certain &= !table->is_repeated;
    bool is_named = step->name.length;
    switch (step->kind) {
    case STEP_CREATE: create_table(schema, table, step); break;
    case STEP_DROP: new_table(schema, step->table, is_certain ? TRUTH_NO : TRUTH_MAYBE); break;
    case STEP_RENAME: rename_table(schema, table, step, is_certain); break;
    case STEP_ADD_COLUMN:
        if (is_named) add_column(schema, table, step, is_certain);
        table->is_open |= !is_named;
        break;
    case STEP_CHANGE_COLUMN:
        if (is_named) change_column(schema, table, step, is_certain);
        if (!is_named) forget(schema, table, step->name);
        break;
    case STEP_DROP_COLUMN:
        if (is_named) drop_column(schema, table, step->name, is_certain);
        break;
    case STEP_RENAME_COLUMN: rename_column(schema, table, step, is_certain); break;
    case STEP_CONSTRAIN:
        if (state) state->column.is_constrained = step->column.is_constrained;
        break;
    default: forget(schema, table, step->name); break;
    }
}

static Truth test(Schema *schema, const SchemaStep *step, const Truth *outcomes)
{
    if (step->kind <= STEP_YES) return (Truth)step->kind;
    Truth first = outcomes[step->guard];
    if (step->kind == STEP_NOT) return (Truth)(TRUTH_YES - first);
    if (step->kind == STEP_AND) return first < outcomes[step->operand] ? first : outcomes[step->operand];
    const SchemaTable *table = map_get(&schema->tables, step->table);
    if (!table || table->is_repeated) return TRUTH_MAYBE;
    if (step->kind == STEP_HAS_TABLE || table->exists == TRUTH_NO) return table->exists;
    return step->name.length ? has_column(schema, table, step->name) : TRUTH_MAYBE;
}

static void replay(Schema *schema, const Migration *migration)
{
    Truth *outcomes = arena_new_array(schema->arena, Truth, migration->step_count);
    for (uint32_t i = 0; i < migration->step_count; i++) {
        const SchemaStep *step = &migration->steps[i];
        schema->now++;
        if (step->kind < STEP_CREATE) {
            outcomes[i] = test(schema, step, outcomes);
        } else if (outcomes[step->guard] != TRUTH_NO && step->table.length) {
            change_table(schema, step, outcomes[step->guard] == TRUTH_YES);
        } else if (outcomes[step->guard] != TRUTH_NO) {
            change_any_table(schema, step);
        }
    }
}

static const char *file_name(const char *path)
{
    const char *slash = strrchr(path, '/');
    return slash ? slash + 1 : path;
}

// Laravel runs them by the name of the file, in whichever folder it is.
static int compare_migrations(const void *left, const void *right)
{
    const Migration *a = *(const Migration *const *)left, *b = *(const Migration *const *)right;
    int order = strcmp(file_name(a->path), file_name(b->path));
    if (!order) order = strcmp(a->path, b->path);
    return order ? order : (a->span.start > b->span.start) - (a->span.start < b->span.start);
}

const Schema *schema_of(Arena *arena, const Migration **migrations, uint32_t count)
{
    if (!count) return NULL;
    qsort((void *)migrations, count, sizeof(Migration *), compare_migrations);
    Schema *schema = arena_new(arena, Schema);
    schema->arena = arena;
    for (uint32_t i = 0; i < count; i++) replay(schema, migrations[i]);
    return schema;
}

// The columns that a project's migrations leave behind. Each migration is read alone, into steps (migration.c), and the
// steps of all are replayed in Laravel's order when the index is linked (schema.c).
#pragma once

#include "index/collect/reader.h"

// Ordered so that `and` is the lesser of two, and `not` is the mirror image.
typedef enum __attribute__((packed)) { TRUTH_NO, TRUTH_MAYBE, TRUTH_YES } Truth;

typedef struct {
    Truth is_nullable;
    bool is_filled;      // a default or Eloquent itself gives it a value
    bool is_constrained; // it is a foreign key, so the row that it names exists
    bool is_added_later; // to a table that was already there
    uint16_t kinds;      // the TYPE_ kinds that a driver may give for it
    const char *path;
    Span span; // of its definition
} Column;

typedef enum __attribute__((packed)) {
    // Tests. The first steps of each migration are these constants, so a Truth is also the number of a step.
    STEP_NO = TRUTH_NO,
    STEP_MAYBE = TRUTH_MAYBE,
    STEP_YES = TRUTH_YES,
    STEP_NOT, // of `guard`
    STEP_AND, // of `guard` and `operand`
    STEP_HAS_TABLE,
    STEP_HAS_COLUMN,
    // Changes, which are made if the test `guard` holds.
    STEP_CREATE, // on the connection `other`
    STEP_DROP,
    STEP_RENAME, // to `other`
    STEP_ADD_COLUMN,
    STEP_CHANGE_COLUMN, // `operand` is TRUTH_MAYBE unless it calls `nullable()`
    STEP_DROP_COLUMN,
    STEP_RENAME_COLUMN, // to `other`
    STEP_CONSTRAIN,     // as `column.is_constrained` says
    STEP_FORGET,        // something unreadable may have changed it
    STEP_SQL,           // in `other`
} StepKind;

// Stands in a text for a part that is not known.
#define UNKNOWN_TEXT "\1"

typedef struct {
    StepKind kind;
    uint32_t guard, operand; // the numbers of earlier steps
    Str table, name, other;  // a table or a column whose name is not known has an empty one
    Column column;
} SchemaStep;

typedef struct Migration {
    const char *path;
    Span span;
    const SchemaStep *steps;
    uint32_t step_count;
} Migration;

// Whether a class is taken for a migration. This needs no bodies.
bool is_migration(const Class *declaration);
const Migration *read_migration(Reader *reader, const Node *class_node);

typedef struct Schema Schema;
typedef struct SchemaTable SchemaTable;

// Sorts `migrations`.
const Schema *schema_of(Arena *arena, const Migration **migrations, uint32_t count);
// `connection` is empty for the default one. NULL if there is no such table; `schema` may be NULL too.
const SchemaTable *schema_table(const Schema *schema, Str connection, Str name);
// NULL unless it is certain whether the column is nullable.
const Column *schema_column(const Schema *schema, const SchemaTable *table, Str name);

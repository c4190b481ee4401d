// Runs a migration's `up()` on what its own text gives: literals, loops over them, closures and its own methods. Tests
// are not decided here. They become steps, since `Schema::hasColumn()` depends on the migrations that came before.
#pragma once

#include "index/models/laravel/schema.h"
#include "index/models/source_text.h"

// Handling this much text counts as much work as one node.
enum { BYTES_PER_WORK = 16 };

typedef enum {
    DATUM_UNKNOWN,
    DATUM_NULL,
    DATUM_TEST, // a boolean: the outcome of `step`
    DATUM_TEXT, // may hold UNKNOWN_TEXT
    DATUM_ARRAY,
    DATUM_CLOSURE,
    DATUM_SCHEMA,    // the schema builder of the connection `text`
    DATUM_DATABASE,  // the connection `text`
    DATUM_BLUEPRINT, // of the table `text`, which `step` creates or changes
    DATUM_COLUMN,    // the definition that `step` makes
} DatumKind;

typedef struct Datum Datum;
typedef struct Variables Variables;

// What an expression gives. A zeroed one is unknown.
struct Datum {
    DatumKind kind;
    uint32_t step;
    Str text;
    const Datum *items; // of an array: a key, then its value
    uint32_t count;     // of those pairs
    const Node *function;
    Variables *captured;
};

struct Variables {
    Map values; // to a Datum
    const Variables *outer;
};

typedef struct {
    Reader *reader;
    Map methods, constants; // of the class, to a node
    Map properties;         // to a Datum
    Variables *variables;
    Str connection;
    Vec(SchemaStep) steps;
    uint32_t guard;    // the test under which the code at hand runs
    uint32_t returned; // the test under which this function has returned
    uint32_t broken;   // the same for a `break` of this loop
    Datum result;
    int64_t work_left;
    unsigned depth;
} Interpreter;

// migration.c

// Adds a step, and gives its number. A change gets the guard at hand.
uint32_t add_step(Interpreter *run, SchemaStep step);
uint32_t test_not(Interpreter *run, uint32_t test);
uint32_t test_and(Interpreter *run, uint32_t a, uint32_t b);
uint32_t test_or(Interpreter *run, uint32_t a, uint32_t b);
// Runs a statement, or gives what an expression gives. `node` may be NULL.
Datum interpret(Interpreter *run, const Node *node);
// Calls a method, or a closure with the variables that it captured.
Datum call_function(Interpreter *run, const Node *function, const Variables *outer, const Datum *arguments,
                    uint32_t count);
// The same with arguments that are not known, for a call that may not happen.
void call_in_doubt(Interpreter *run, Datum closure);
// For a node whose course is not followed: any part of it may run, any number of times.
void interpret_in_doubt(Interpreter *run, const Node *node);

// expressions.c

Datum interpret_expression(Interpreter *run, const Node *node);
void assign(Interpreter *run, const Node *target, Datum value);
uint32_t test_of(Datum datum);
// A text with no unknown part; otherwise empty.
Str name_of(Datum datum);

// blueprint.c

enum { MOST_ARGUMENTS = 8 };

typedef struct {
    const Node *node;
    Datum receiver;
    Str method;
    Datum arguments[MOST_ARGUMENTS]; // unknown past the last
    uint32_t count;
} SchemaCall;

// Makes a call on one of Laravel's objects. False if it is none that is known.
bool call_laravel(Interpreter *run, const SchemaCall *call, Datum *result);
// For a blueprint that goes to code that is not seen.
void lose_blueprint(Interpreter *run, Datum blueprint);

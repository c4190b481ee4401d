// Runs tasks on several threads, each with a large stack and arenas of its own. Threads live only during a run.
#pragma once

#include "base/arena.h"

enum { POOL_MOST_WORKERS = 256 };

typedef struct Pool Pool;

// Both arenas are under an arena_try while a task runs.
typedef struct {
    Pool *pool;
    unsigned number; // below pool_size: an index into results that are gathered without a lock
    Arena scratch;   // reset after each task
    Arena kept;      // lasts until pool_destroy
} Worker;

typedef void (*Task)(Worker *worker, void *context);
typedef void (*IndexedTask)(Worker *worker, void *context, size_t index);

// `jobs` of zero means one for each processor that this process may use. NULL if memory ran out.
Pool *pool_create(unsigned jobs);
void pool_destroy(Pool *pool);
unsigned pool_size(const Pool *pool);

// Runs `task` and all that it adds. Returns false if memory ran out; the tasks not yet started were then dropped.
bool pool_run(Pool *pool, Task task, void *context);
// From inside a task. The newest task runs first.
void pool_add(Worker *worker, Task task, void *context);
// Runs `task` for each index below `count`, starting them in order. Returns as pool_run does.
bool pool_each(Pool *pool, size_t count, IndexedTask task, void *context);

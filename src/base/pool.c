#ifdef __linux__
#define _GNU_SOURCE // NOLINT: sched_getaffinity
#include <sched.h>
#endif

#include "base/pool.h"

#include <pthread.h>
#include <stdatomic.h>
#include <stdlib.h>
#include <unistd.h>

// The stack is ample for the deepest tree that the parser allows; only the pages that are touched cost memory.
enum { STACK_BYTES = 16 * 1024 * 1024, CACHE_LINE = 128, SMALLEST_QUEUE = 64, LONGEST_RUN = 128 };

typedef struct {
    Task task;
    void *context;
} QueuedTask;

typedef struct {
    Worker worker;
    QueuedTask job;
    pthread_t thread;
    char padding[CACHE_LINE]; // keeps two workers' cursors out of one cache line
} Seat;

struct Pool {
    pthread_mutex_t lock;
    pthread_cond_t changed;
    QueuedTask *queue;
    size_t queued, capacity;
    unsigned size, started, busy;
    atomic_bool failed;
    Seat seats[];
};

static unsigned processor_count(void)
{
#ifdef __linux__
    cpu_set_t allowed;
    if (sched_getaffinity(0, sizeof allowed, &allowed) == 0) return (unsigned)CPU_COUNT(&allowed);
#endif
    long online = sysconf(_SC_NPROCESSORS_ONLN);
    return online > 0 ? (unsigned)online : 1;
}

Pool *pool_create(unsigned jobs)
{
    if (!jobs) jobs = processor_count();
    if (jobs > POOL_MOST_WORKERS) jobs = POOL_MOST_WORKERS;
    Pool *pool = calloc(1, sizeof(Pool) + jobs * sizeof(Seat));
    if (!pool) return NULL;
    pthread_mutex_init(&pool->lock, NULL);
    pthread_cond_init(&pool->changed, NULL);
    pool->size = jobs;
    for (unsigned i = 0; i < jobs; i++) {
        Worker *worker = &pool->seats[i].worker;
        *worker = (Worker){.pool = pool, .number = i, .kept.guardian = &worker->scratch};
    }
    return pool;
}

void pool_destroy(Pool *pool)
{
    if (!pool) return;
    for (unsigned i = 0; i < pool->size; i++) {
        arena_free(&pool->seats[i].worker.scratch);
        arena_free(&pool->seats[i].worker.kept);
    }
    pthread_cond_destroy(&pool->changed);
    pthread_mutex_destroy(&pool->lock);
    free(pool->queue);
    free(pool);
}

unsigned pool_size(const Pool *pool)
{
    return pool->size;
}

static void run_job(void *context)
{
    Seat *seat = context;
    seat->job.task(&seat->worker, seat->job.context);
}

static void *serve(void *context)
{
    Seat *seat = context;
    Pool *pool = seat->worker.pool;
    pthread_mutex_lock(&pool->lock);
    while (pool->queued || pool->busy) {
        if (!pool->queued) {
            pthread_cond_wait(&pool->changed, &pool->lock);
            continue;
        }
        seat->job = pool->queue[--pool->queued];
        pool->busy++;
        pthread_mutex_unlock(&pool->lock);
        if (!pool->failed && !arena_try(&seat->worker.scratch, run_job, seat)) pool->failed = true;
        arena_reset(&seat->worker.scratch);
        pthread_mutex_lock(&pool->lock);
        pool->busy--;
    }
    pthread_cond_broadcast(&pool->changed);
    pthread_mutex_unlock(&pool->lock);
    return NULL;
}

// Under the lock. If the system refuses a thread, those already running do its share.
static bool start_thread(Pool *pool)
{
    Seat *seat = &pool->seats[pool->started];
    pthread_attr_t attributes;
    if (pthread_attr_init(&attributes) != 0) return false;
    bool started = pthread_attr_setstacksize(&attributes, STACK_BYTES) == 0 &&
                   pthread_create(&seat->thread, &attributes, serve, seat) == 0;
    pthread_attr_destroy(&attributes);
    if (started) pool->started++;
    return started;
}

// Under the lock.
static bool enqueue(Pool *pool, QueuedTask job)
{
    if (pool->queued == pool->capacity) {
        size_t capacity = pool->capacity ? pool->capacity * 2 : SMALLEST_QUEUE;
        QueuedTask *queue = realloc(pool->queue, capacity * sizeof(QueuedTask));
        if (!queue) return false;
        pool->queue = queue;
        pool->capacity = capacity;
    }
    pool->queue[pool->queued++] = job;
    return true;
}

void pool_add(Worker *worker, Task task, void *context)
{
    Pool *pool = worker->pool;
    pthread_mutex_lock(&pool->lock);
    bool added = enqueue(pool, (QueuedTask){task, context});
    if (pool->started < pool->size && pool->busy + pool->queued > pool->started) start_thread(pool);
    pthread_cond_signal(&pool->changed);
    pthread_mutex_unlock(&pool->lock);
    if (!added) arena_fail(&worker->scratch);
}

bool pool_run(Pool *pool, Task task, void *context)
{
    pthread_mutex_lock(&pool->lock);
    pool->failed = !enqueue(pool, (QueuedTask){task, context});
    bool has_thread = start_thread(pool);
    if (!has_thread) pool->started = 1;
    pthread_mutex_unlock(&pool->lock);
    if (has_thread) {
        pthread_join(pool->seats[0].thread, NULL);
    } else {
        serve(&pool->seats[0]);
    }
    // A worker leaves only when no task is left, so no thread starts after the first has ended.
    for (unsigned i = 1; i < pool->started; i++) pthread_join(pool->seats[i].thread, NULL);
    pool->started = 0;
    return !pool->failed;
}

typedef struct {
    IndexedTask task;
    void *context;
    size_t count;
    atomic_size_t next;
} Range;

// Neighbours mostly need the same things, so a worker takes a run of them. Runs are short at the start, where callers
// put their long tasks, and at the end, so that the workers finish together.
static size_t length_of_run(const Range *range, unsigned workers)
{
    size_t done = range->next, left = done < range->count ? range->count - done : 0;
    size_t length = (done < left ? done : left) / ((size_t)workers * 8);
    return 1 + (length < LONGEST_RUN ? length : LONGEST_RUN);
}

static void take_indices(Worker *worker, void *context)
{
    Range *range = context;
    for (size_t index = 0, end = 0; !worker->pool->failed; index++) {
        if (index == end) {
            size_t length = length_of_run(range, worker->pool->size);
            index = atomic_fetch_add(&range->next, length);
            end = index + length;
        }
        if (index >= range->count) return;
        range->task(worker, range->context, index);
        arena_reset(&worker->scratch);
    }
}

static void share_range(Worker *worker, void *context)
{
    Range *range = context;
    for (size_t i = 1; i < worker->pool->size && i < range->count; i++) pool_add(worker, take_indices, range);
    take_indices(worker, range);
}

bool pool_each(Pool *pool, size_t count, IndexedTask task, void *context)
{
    Range range = {.task = task, .context = context, .count = count};
    return !count || pool_run(pool, share_range, &range);
}

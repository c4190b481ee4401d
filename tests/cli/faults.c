// Preloaded into qmark, on glibc, to make rare things happen. Each is turned on by a variable:
//   FAIL_ALLOCATION=N  the Nth allocation fails, and "allocation failed" goes to standard error
//   FAIL_THREADS=1     no thread can be started
//   FAST_CLOCK=1       a second passes between any two looks at the clock
#include <dlfcn.h>
#include <errno.h>
#include <pthread.h>
#include <stdatomic.h>
#include <stdbool.h>
#include <stdlib.h>
#include <time.h>
#include <unistd.h>

void *__libc_malloc(size_t size);
void *__libc_calloc(size_t count, size_t size);
void *__libc_realloc(void *memory, size_t size);

// NOLINTBEGIN(readability-inconsistent-declaration-parameter-name): libc's headers use reserved names

static bool must_fail(void)
{
    static atomic_long count;
    static const char message[] = "allocation failed\n";
    const char *chosen = getenv("FAIL_ALLOCATION");
    if (!chosen || ++count != strtol(chosen, NULL, 10)) return false;
    ssize_t written = write(STDERR_FILENO, message, sizeof message - 1);
    errno = ENOMEM;
    return written > 0;
}

void *malloc(size_t size)
{
    return must_fail() ? NULL : __libc_malloc(size);
}

void *calloc(size_t count, size_t size)
{
    return must_fail() ? NULL : __libc_calloc(count, size);
}

void *realloc(void *memory, size_t size)
{
    return must_fail() ? NULL : __libc_realloc(memory, size);
}

int pthread_create(pthread_t *thread, const pthread_attr_t *attributes, void *(*start)(void *), void *argument)
{
    __typeof__(pthread_create) *real = (__typeof__(pthread_create) *)dlsym(RTLD_NEXT, "pthread_create");
    return getenv("FAIL_THREADS") ? EAGAIN : real(thread, attributes, start, argument);
}

int clock_gettime(clockid_t clock, struct timespec *time)
{
    static atomic_long seconds;
    __typeof__(clock_gettime) *real = (__typeof__(clock_gettime) *)dlsym(RTLD_NEXT, "clock_gettime");
    int result = real(clock, time);
    if (getenv("FAST_CLOCK")) time->tv_sec += seconds++;
    return result;
}

// NOLINTEND(readability-inconsistent-declaration-parameter-name)

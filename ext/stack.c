// PHP may be running on the process's first stack, on a thread's, or on a Fiber's. Each has its own way to tell where
// it ends.
#include "php_qmark.h"

#include "stack.h"
#include "syntax/parse.h"

#include <Zend/zend_fibers.h>
#include <pthread.h>
#include <sys/resource.h>
#ifdef __linux__
#include <sys/auxv.h>
// Before glibc 2.34 these are in libpthread, which only a PHP that has threads loads.
#pragma weak pthread_getattr_np
#pragma weak pthread_attr_getstack
#endif

// The costliest construct takes about 700 bytes a level when optimised. tests/extension/phpt/fiber-stack.phpt tries
// each.
#if defined(__OPTIMIZE__) && !defined(__SANITIZE_ADDRESS__)
enum { BYTES_PER_LEVEL = 1024, RESERVED_BYTES = 16 * 1024 };
#else
enum { BYTES_PER_LEVEL = 4096, RESERVED_BYTES = 64 * 1024 };
#endif

// An unlimited first stack is taken to be this large, which is more than NESTING_LIMIT needs.
enum { LARGEST_FIRST_STACK = 1 << 30 };

// A stack grows down from `top` to `floor`. Both are 0 if they are not known.
typedef struct {
    uintptr_t floor, top;
} StackBounds;

static bool holds(StackBounds stack, uintptr_t address)
{
    return address >= stack.floor && address < stack.top;
}

// The lowest address of the running Fiber's stack, or 0 outside a Fiber.
static uintptr_t fiber_floor(void)
{
    zend_fiber_context *context = EG(current_fiber_context);
    if (!context || !context->stack) return 0;
#if PHP_VERSION_ID >= 80300 && defined(ZEND_CHECK_STACK_LIMIT)
    // PHP's limit leaves 48 KB for code that does not check its depth, which is most of a small Fiber.
    return (uintptr_t)zend_fiber_stack_limit(context->stack) - EG(reserved_stack_size);
#else
    // There is no accessor. The private zend_fiber_stack starts with this address.
    return *(const uintptr_t *)context->stack;
#endif
}

#ifdef __linux__
// The kernel puts the program's name at the top. pthread_getattr_np would read /proc with glibc, and with musl give
// only the part that has been used so far.
static StackBounds first_stack(void)
{
    struct rlimit limit;
    uintptr_t top = getauxval(AT_EXECFN);
    if (!top || getrlimit(RLIMIT_STACK, &limit) != 0) return (StackBounds){0};
    top += strlen((const char *)top) + 1 + sizeof(void *); // NOLINT(performance-no-int-to-ptr)
    return (StackBounds){top - MIN(limit.rlim_cur, LARGEST_FIRST_STACK), top};
}

static StackBounds thread_stack(void)
{
    uintptr_t here = (uintptr_t)__builtin_frame_address(0);
    StackBounds first = first_stack();
    pthread_attr_t attributes;
    if (holds(first, here) || !pthread_getattr_np || pthread_getattr_np(pthread_self(), &attributes) != 0) return first;
    void *floor = NULL;
    size_t size = 0;
    pthread_attr_getstack(&attributes, &floor, &size);
    pthread_attr_destroy(&attributes);
    return (StackBounds){(uintptr_t)floor, (uintptr_t)floor + size};
}
#elif defined(__APPLE__)
static StackBounds thread_stack(void)
{
    uintptr_t top = (uintptr_t)pthread_get_stackaddr_np(pthread_self());
    return (StackBounds){top - pthread_get_stacksize_np(pthread_self()), top};
}
#else
static StackBounds thread_stack(void)
{
    return (StackBounds){0};
}
#endif

// For a stack that only PHP or another extension knows, such as a coroutine's. Where nothing tells, half of the usual
// size is taken to be in use.
static size_t room_on_foreign_stack(void)
{
#ifdef ZEND_CHECK_STACK_LIMIT
    uintptr_t here = (uintptr_t)__builtin_frame_address(0), php_limit = (uintptr_t)EG(stack_limit);
    if (php_limit) return here > php_limit ? here - php_limit : 0;
#endif
    struct rlimit limit;
    return getrlimit(RLIMIT_STACK, &limit) == 0 ? (size_t)(limit.rlim_cur / 2) : 0;
}

static size_t stack_room(void)
{
    uintptr_t here = (uintptr_t)__builtin_frame_address(0), floor = fiber_floor();
    if (floor) return here > floor ? here - floor : 0;
    StackBounds stack = thread_stack();
    return holds(stack, here) ? here - stack.floor : room_on_foreign_stack();
}

unsigned stack_nesting_limit(void)
{
    size_t room = stack_room();
    size_t levels = room > RESERVED_BYTES ? (room - RESERVED_BYTES) / BYTES_PER_LEVEL : 0;
    return levels < NESTING_LIMIT ? (unsigned)levels : NESTING_LIMIT;
}

#include "php_qmark.h"

#include "stack.h"
#include "syntax/parse.h"

#include <Zend/zend_fibers.h>
#include <sys/resource.h>

// The costliest construct takes about 700 bytes a level when optimised. tests/extension/phpt/fiber-stack.phpt tries
// each.
#if defined(__OPTIMIZE__) && !defined(__SANITIZE_ADDRESS__)
enum { BYTES_PER_LEVEL = 1024, RESERVED_BYTES = 16 * 1024 };
#else
enum { BYTES_PER_LEVEL = 4096, RESERVED_BYTES = 64 * 1024 };
#endif

// The lowest address that may be used, or NULL if it is not known.
static const char *stack_floor(void)
{
#if PHP_VERSION_ID < 80300
    // PHP 8.2 has no accessor. Its private zend_fiber_stack starts with this address.
    const zend_fiber_context *context = EG(current_fiber_context);
    return context && context->stack ? *(const char *const *)context->stack : NULL;
#elif defined(ZEND_CHECK_STACK_LIMIT)
    zend_fiber_context *context = EG(current_fiber_context);
    return context && context->stack ? zend_fiber_stack_limit(context->stack) : EG(stack_limit);
#else
    return NULL;
#endif
}

// Where the floor is not known, half of the stack is taken to be in use.
static size_t stack_room(void)
{
    uintptr_t floor = (uintptr_t)stack_floor(), here = (uintptr_t)__builtin_frame_address(0);
    if (floor) return here > floor ? here - floor : 0;
    if (EG(active_fiber)) return (size_t)EG(fiber_stack_size) / 2;
    struct rlimit limit;
    return getrlimit(RLIMIT_STACK, &limit) == 0 ? (size_t)(limit.rlim_cur / 2) : 0;
}

unsigned stack_nesting_limit(void)
{
    size_t room = stack_room();
    size_t levels = room > RESERVED_BYTES ? (room - RESERVED_BYTES) / BYTES_PER_LEVEL : 0;
    return levels < NESTING_LIMIT ? (unsigned)levels : NESTING_LIMIT;
}

// Invariants. The sanitized and fuzz builds define QMARK_ASSERTIONS and abort on a broken one. Other builds compile the
// condition but never evaluate it, so it may be costly, and must have no side effect.
#pragma once

#ifdef QMARK_ASSERTIONS
#undef NDEBUG
#include <assert.h>

#define ASSERTIONS_ENABLED 1
#define ASSERT(condition) assert(condition)
#else
#define ASSERTIONS_ENABLED 0
#define ASSERT(condition) ((void)(0 && (condition)))
#endif

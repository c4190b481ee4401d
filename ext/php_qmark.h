// What the files of the extension share: PHP's headers, and the state of one thread.
#pragma once

#include <php.h>

#include "base/arena.h"
#include "syntax/dialect.h"

#if PHP_VERSION_ID < 80200
#error "qmark's extension needs PHP 8.2 or later. For an older PHP, compile your code with `qmark build`."
#endif

ZEND_BEGIN_MODULE_GLOBALS(qmark)
TernaryMode ternary;
SettypeNull settype_null;
// It outlives each compile, so the engine may bail out at any point and leak nothing.
Arena arena;
zval held; // see constant_casts.c
ZEND_END_MODULE_GLOBALS(qmark)

ZEND_EXTERN_MODULE_GLOBALS(qmark)

#define QMARK_G(field) ZEND_MODULE_GLOBALS_ACCESSOR(qmark, field)

#ifdef ZTS
ZEND_TSRMLS_CACHE_EXTERN()
#endif

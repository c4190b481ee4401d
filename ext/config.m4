dnl Builds the extension alone, for phpize and PIE: cd ext && phpize && ./configure && make
PHP_ARG_ENABLE([qmark], [whether to enable qmark], [AS_HELP_STRING([--enable-qmark], [Enable qmark])], [yes])

if test "$PHP_QMARK" != no; then
  AC_CHECK_HEADER([xxhash.h], [], [AC_MSG_ERROR([qmark needs xxhash.h to build; Debian has it in libxxhash-dev])])
  qmark_root=`cd "$abs_srcdir/.." && pwd`
  qmark_version=`$SED -n 's/^VERSION := //p' "$qmark_root/Makefile"`

  dnl Lowering has no use for the two files that need more than libc.
  QMARK_CORE=`find "$qmark_root"/src/base "$qmark_root"/src/source "$qmark_root"/src/syntax "$qmark_root"/src/lower \
    -name '*.c' ! -name pool.c ! -name utf8.c | sort | tr '\n' ' '`
  QMARK_FLAGS="-I$qmark_root/src -DQMARK_VERSION='\"$qmark_version\"' -fvisibility=hidden"
  QMARK_SHARED_DEPENDENCIES=core.o
  QMARK_SHARED_LIBADD=-Wl,core.o
  PHP_SUBST([QMARK_CORE])
  PHP_SUBST([QMARK_FLAGS])
  PHP_SUBST([QMARK_SHARED_DEPENDENCIES])
  PHP_SUBST([QMARK_SHARED_LIBADD])

  qmark_sources=`cd "$abs_srcdir" && echo *.c`
  PHP_NEW_EXTENSION([qmark], [$qmark_sources], [$ext_shared],, [$QMARK_FLAGS -DZEND_ENABLE_STATIC_TSRMLS_CACHE=1])
  PHP_ADD_MAKEFILE_FRAGMENT
fi

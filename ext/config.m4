dnl Builds the extension alone, for phpize and PIE: cd ext && phpize && ./configure && make
PHP_ARG_ENABLE([qmark], [whether to enable qmark], [AS_HELP_STRING([--enable-qmark], [Enable qmark])], [yes])

if test "$PHP_QMARK" != no; then
  qmark_root=`cd "$abs_srcdir/.." && pwd`
  qmark_version=`$SED -n 's/^VERSION := //p' "$qmark_root/Makefile"`
  qmark_flags="-I$qmark_root/src -D_GNU_SOURCE -DQMARK_VERSION='\"$qmark_version\"' -fvisibility=hidden"
  qmark_flags="$qmark_flags -DZEND_ENABLE_STATIC_TSRMLS_CACHE=1"

  dnl PHP's build puts each object beside its source. A one-line stand-in for each file of the core keeps src/ clean.
  dnl Lowering has no use for the thread pool or for maps, which would need more than libc.
  mkdir -p core
  qmark_core=
  for qmark_file in `cd "$qmark_root/src" && find base source syntax lower -name '*.c' ! -name pool.c ! -name map.c`; do
    qmark_stand_in=`echo "$qmark_file" | tr / _`
    echo "#include \"$qmark_file\"" > "core/$qmark_stand_in"
    qmark_core="$qmark_core $qmark_stand_in"
  done
  PHP_ADD_SOURCES_X([/core], [$qmark_core], [$qmark_flags], [shared_objects_qmark], [yes])

  qmark_sources=`cd "$abs_srcdir" && echo *.c`
  PHP_NEW_EXTENSION([qmark], [$qmark_sources], [$ext_shared],, [$qmark_flags])
fi

<?php
// PHP's functions on text. A result whose null is ignored is null only for a bad pattern or a failure of the engine.

/** @return non-empty-list<string> */
function explode() {}

/** @return list<string> */
function str_split() {}

/** @return ($return is true ? string : null) */
function var_export($value, $return) {}

/**
 * @return (func_num_args() is 1 ? array|false : array|string|int|false|null)
 * @qmark-null-expected a URL may lack this part
 */
function parse_url() {}

/** @return (func_num_args() is 2 ? array|null : int) */
function sscanf() {}

/** @return (func_num_args() is 2 ? array|false|null : int|false) */
function fscanf() {}

/**
 * @return ($subject is array ? array : string|null)
 * @qmark-null-expected the pattern may not match
 */
function preg_filter($pattern, $replacement, $subject) {}

/** @psalm-ignore-nullable-return */
function preg_replace() {}
/** @psalm-ignore-nullable-return */
function preg_replace_callback() {}
/** @psalm-ignore-nullable-return */
function preg_replace_callback_array() {}
/** @psalm-ignore-nullable-return */
function mb_ereg_replace() {}
/** @psalm-ignore-nullable-return */
function mb_eregi_replace() {}
/** @psalm-ignore-nullable-return */
function mb_ereg_replace_callback() {}
/** @psalm-ignore-nullable-return */
function mb_get_info() {}

<?php
// What PHP reads from outside. src/check/flow/calls/builtin_filters.c works out the types of the filter functions.

/** @qmark-null-expected the request may lack this value */
function filter_input() {}

/** @qmark-null-expected the request may have no values of this kind */
function filter_input_array() {}

/** @qmark-null-expected `FILTER_NULL_ON_FAILURE` gives null for a value that fails the filter */
function filter_var() {}

/** @qmark-null-expected a command that prints nothing gives null */
function shell_exec() {}

/** @qmark-null-rare it is null only if no error came before */
function error_get_last() {}

/** @psalm-ignore-nullable-return */
function filter_var_array() {}
/** @psalm-ignore-nullable-return */
function cli_get_process_title() {}
/** @psalm-ignore-nullable-return */
function curl_strerror() {}
/** @psalm-ignore-nullable-return */
function curl_multi_strerror() {}
/** @psalm-ignore-nullable-return */
function curl_share_strerror() {}
/** @psalm-ignore-nullable-return */
function socket_cmsg_space() {}

class Phar
{
    /** @psalm-ignore-nullable-return */
    function compress() {}
    /** @psalm-ignore-nullable-return */
    function decompress() {}
    /** @psalm-ignore-nullable-return */
    function convertToData() {}
    /** @psalm-ignore-nullable-return */
    function convertToExecutable() {}
}

class PharData
{
    /** @psalm-ignore-nullable-return */
    function compress() {}
    /** @psalm-ignore-nullable-return */
    function decompress() {}
    /** @psalm-ignore-nullable-return */
    function convertToData() {}
    /** @psalm-ignore-nullable-return */
    function convertToExecutable() {}
}

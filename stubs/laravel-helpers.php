<?php
// Laravel's global helpers. Other frameworks have functions of the same names.
// @qmark-requires Illuminate\Foundation\Application

/** @return ($key is null ? \Illuminate\Contracts\Translation\Translator : array|string) */
function trans($key = null) {}

/** @return ($key is null ? null : array|string) */
function __($key = null) {}

/** @return ($guard is null ? \Illuminate\Auth\AuthManager : \Illuminate\Contracts\Auth\Guard) */
function auth($guard = null) {}

/** @return never */
function abort() {}

/**
 * @param mixed $boolean
 * @phpstan-assert falsy $boolean
 */
function abort_if($boolean) {}

/**
 * @param mixed $boolean
 * @phpstan-assert truthy $boolean
 */
function abort_unless($boolean) {}

/** @return ($message is null ? \Illuminate\Log\LogManager : null) */
function logger($message = null) {}

/** @return ($key is null ? \Illuminate\Http\Request : mixed) */
function request($key = null) {}

/** @return mixed */
function old() {}

/** @qmark-null-rare a session has a token once it has started */
function csrf_token() {}

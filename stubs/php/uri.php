<?php
// The URI classes of PHP 8.5.

namespace Uri\Rfc3986;

class Uri
{
    /** @qmark-null-expected text that is no valid URL gives null */
    function parse() {}
    /** @qmark-null-expected a URL may lack this part */
    function getScheme() {}
    /** @qmark-null-expected a URL may lack this part */
    function getHost() {}
    /** @qmark-null-expected a URL may lack this part */
    function getPort() {}
    /** @qmark-null-expected a URL may lack this part */
    function getQuery() {}
    /** @qmark-null-expected a URL may lack this part */
    function getFragment() {}
    /** @qmark-null-expected a URL may lack this part */
    function getUserInfo() {}
    /** @qmark-null-expected a URL may lack this part */
    function getUsername() {}
    /** @qmark-null-expected a URL may lack this part */
    function getPassword() {}
}

namespace Uri\WhatWg;

class Url
{
    /** @qmark-null-expected text that is no valid URL gives null */
    function parse() {}
    /** @qmark-null-expected a URL may lack this part */
    function getPort() {}
    /** @qmark-null-expected a URL may lack this part */
    function getQuery() {}
    /** @qmark-null-expected a URL may lack this part */
    function getFragment() {}
    /** @qmark-null-expected a URL may lack this part */
    function getUsername() {}
    /** @qmark-null-expected a URL may lack this part */
    function getPassword() {}
    /** @qmark-null-rare every http and https URL has a host */
    function getAsciiHost() {}
    /** @qmark-null-rare every http and https URL has a host */
    function getUnicodeHost() {}
}

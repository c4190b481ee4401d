<?php
// The intl extension. These give null only for a bad locale, pattern or code point.

/** @psalm-ignore-nullable-return */
function collator_create() {}
/** @psalm-ignore-nullable-return */
function datefmt_create() {}
/** @psalm-ignore-nullable-return */
function grapheme_strlen() {}
/** @psalm-ignore-nullable-return */
function intlcal_create_instance() {}
/** @psalm-ignore-nullable-return */
function intlcal_from_date_time() {}
/** @psalm-ignore-nullable-return */
function intlgregcal_create_instance() {}
/** @psalm-ignore-nullable-return */
function intltz_create_time_zone() {}
/** @psalm-ignore-nullable-return */
function intltz_from_date_time_zone() {}
/** @psalm-ignore-nullable-return */
function locale_canonicalize() {}
/** @psalm-ignore-nullable-return */
function locale_parse() {}
/** @psalm-ignore-nullable-return */
function msgfmt_create() {}
/** @psalm-ignore-nullable-return */
function numfmt_create() {}

class Collator
{
    /** @psalm-ignore-nullable-return */
    function create() {}
}

class IntlBreakIterator
{
    /** @psalm-ignore-nullable-return */
    function createCharacterInstance() {}
    /** @psalm-ignore-nullable-return */
    function createLineInstance() {}
    /** @psalm-ignore-nullable-return */
    function createSentenceInstance() {}
    /** @psalm-ignore-nullable-return */
    function createTitleInstance() {}
    /** @psalm-ignore-nullable-return */
    function createWordInstance() {}
}

class IntlCalendar
{
    /** @psalm-ignore-nullable-return */
    function createInstance() {}
    /** @psalm-ignore-nullable-return */
    function fromDateTime() {}
}

class IntlChar
{
    /** @psalm-ignore-nullable-return */
    function charType() {}
    /** @psalm-ignore-nullable-return */
    function chr() {}
    /** @psalm-ignore-nullable-return */
    function foldCase() {}
    /** @psalm-ignore-nullable-return */
    function isIDIgnorable() {}
    /** @psalm-ignore-nullable-return */
    function isIDPart() {}
    /** @psalm-ignore-nullable-return */
    function isIDStart() {}
    /** @psalm-ignore-nullable-return */
    function isISOControl() {}
    /** @psalm-ignore-nullable-return */
    function isJavaIDPart() {}
    /** @psalm-ignore-nullable-return */
    function isJavaIDStart() {}
    /** @psalm-ignore-nullable-return */
    function isJavaSpaceChar() {}
    /** @psalm-ignore-nullable-return */
    function isMirrored() {}
    /** @psalm-ignore-nullable-return */
    function isUAlphabetic() {}
    /** @psalm-ignore-nullable-return */
    function isULowercase() {}
    /** @psalm-ignore-nullable-return */
    function isUUppercase() {}
    /** @psalm-ignore-nullable-return */
    function isUWhiteSpace() {}
    /** @psalm-ignore-nullable-return */
    function isWhitespace() {}
    /** @psalm-ignore-nullable-return */
    function isalnum() {}
    /** @psalm-ignore-nullable-return */
    function isalpha() {}
    /** @psalm-ignore-nullable-return */
    function isbase() {}
    /** @psalm-ignore-nullable-return */
    function isblank() {}
    /** @psalm-ignore-nullable-return */
    function iscntrl() {}
    /** @psalm-ignore-nullable-return */
    function isdefined() {}
    /** @psalm-ignore-nullable-return */
    function isdigit() {}
    /** @psalm-ignore-nullable-return */
    function isgraph() {}
    /** @psalm-ignore-nullable-return */
    function islower() {}
    /** @psalm-ignore-nullable-return */
    function isprint() {}
    /** @psalm-ignore-nullable-return */
    function ispunct() {}
    /** @psalm-ignore-nullable-return */
    function isspace() {}
    /** @psalm-ignore-nullable-return */
    function istitle() {}
    /** @psalm-ignore-nullable-return */
    function isupper() {}
    /** @psalm-ignore-nullable-return */
    function isxdigit() {}
    /** @psalm-ignore-nullable-return */
    function ord() {}
    /** @psalm-ignore-nullable-return */
    function tolower() {}
    /** @psalm-ignore-nullable-return */
    function totitle() {}
    /** @psalm-ignore-nullable-return */
    function toupper() {}
}

class IntlDateFormatter
{
    /** @psalm-ignore-nullable-return */
    function create() {}
}

class IntlDatePatternGenerator
{
    /** @psalm-ignore-nullable-return */
    function create() {}
}

class IntlTimeZone
{
    /** @psalm-ignore-nullable-return */
    function createTimeZone() {}
    /** @psalm-ignore-nullable-return */
    function fromDateTimeZone() {}
}

class Locale
{
    /** @psalm-ignore-nullable-return */
    function canonicalize() {}
    /** @psalm-ignore-nullable-return */
    function parseLocale() {}
}

class MessageFormatter
{
    /** @psalm-ignore-nullable-return */
    function create() {}
}

class NumberFormatter
{
    /** @psalm-ignore-nullable-return */
    function create() {}
}

class UConverter
{
    /** @psalm-ignore-nullable-return */
    function getStandards() {}
}

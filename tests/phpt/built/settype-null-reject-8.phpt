--TEST--
"?null" under `reject` throws when built for PHP 8
--DESCRIPTION--
Not for 7.0, 7.1, 7.2, 7.3 and 7.4.
--INI--
qmark.settype_null=reject
--FILE--
<?php
set_error_handler(function ($level, $message) {
    echo [E_USER_NOTICE => 'notice', E_USER_WARNING => 'warning'][$level] ?? 'other', ": $message ";
});
foreach ([1, null] as $value) {
    try { echo json_encode(settype($value, '?NULL')); } catch (ValueError $e) { echo $e->getMessage(); }
    echo ' ', json_encode($value), "\n";
}
--EXPECT--
Cannot convert to nullable null type 1
Cannot convert to nullable null type null

--TEST--
"?null" under `reject` is a warning when built for PHP 7
--DESCRIPTION--
Not for 8.0, 8.1, 8.2, 8.3, 8.4 and 8.5.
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
warning: settype(): Cannot convert to nullable null type false 1
warning: settype(): Cannot convert to nullable null type false null

--TEST--
"?null" is allowed with a notice, by default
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
notice: settype(): "?null" is the same as "null" true null
notice: settype(): "?null" is the same as "null" true null

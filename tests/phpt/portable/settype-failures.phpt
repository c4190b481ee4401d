--TEST--
A type that settype refuses fails the same with a mark, also on null
--FILE--
<?php
set_error_handler(function ($level, $message) { echo $message; });
function outcome($value, $type) {
    ob_start();
    try { var_dump(settype($value, $type)); } catch (Error $e) { echo $e->getMessage(); }
    var_dump($value);
    return ob_get_clean();
}
foreach (['resource', 'nothing', 'real', '', ' int'] as $type) {
    echo json_encode([outcome(1, "?$type") === outcome(1, $type), outcome(null, "?$type") === outcome(null, $type)]);
}
echo json_encode(outcome(null, '??int') === outcome(null, 'nothing'));
--EXPECT--
[true,true][true,true][true,true][true,true][true,true]true

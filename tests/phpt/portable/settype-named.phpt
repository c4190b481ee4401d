--TEST--
Named and unpacked arguments reach settype as they would
--DESCRIPTION--
Not for 7.0, 7.1, 7.2, 7.3 and 7.4, which have no named arguments.
--FILE--
<?php
declare(strict_types=1);
function show(...$values) { echo json_encode($values, JSON_PRESERVE_ZERO_FRACTION), "\n"; }
[$a, $b, $c] = [null, '1', '2'];
settype(type: '?int', var: $a);
settype($b, type: '?int');
settype(...['type' => '?float', 'var' => &$c]);
show($a, $b, $c);
foreach ([[null, '?int', 'extra'], [null], [null, 1]] as $arguments) {
    try { settype(...$arguments); } catch (TypeError $e) { echo get_class($e), "\n"; }
}
--EXPECT--
[null,1,2.0]
ArgumentCountError
ArgumentCountError
TypeError

--TEST--
T|null is ?T
--DESCRIPTION--
Not on 7.1, whose WebAssembly build lets a wrong value through a nullable scalar type.
--FILE--
<?php
function show(...$values) { echo json_encode($values, JSON_PRESERVE_ZERO_FRACTION), "\n"; }
function attempt($code, ...$arguments) { try { show($code(...$arguments)); } catch (Error $e) { echo $e instanceof TypeError ? 'TypeError' : $e->getMessage(), "\n"; } }
function first(array|null $v): null|array { return $v; }
function second(NULL | \stdClass $v = null, array /* or */
    | Null ...$more): \stdClass|null { return $v; }
attempt('first', null);
attempt('first', [1]);
attempt('first', 1);
attempt('first');
attempt('second');
attempt('second', new stdClass, null, []);
attempt('second', null, 1);
show(__LINE__);
--EXPECT--
[null]
[[1]]
TypeError
TypeError
[null]
[{}]
TypeError
[14]

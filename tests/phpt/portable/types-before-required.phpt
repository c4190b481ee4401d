--TEST--
A nullable parameter may stand before a required one, with no deprecation
--FILE--
<?php
function show(...$values) { echo json_encode($values, JSON_PRESERVE_ZERO_FRACTION), "\n"; }
function attempt($code, ...$arguments) { try { show($code(...$arguments)); } catch (Error $e) { echo $e instanceof TypeError ? 'TypeError' : $e->getMessage(), "\n"; } }
function between(?array $first, array $second, array|null $third) { return [$first, $second, $third]; }
attempt('between', null, [], null);
attempt('between', null, []);
attempt('between');
--EXPECT--
[[null,[],null]]
TypeError
TypeError

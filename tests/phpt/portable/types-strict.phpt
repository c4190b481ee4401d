--TEST--
Under strict_types only an int widens to a float
--DESCRIPTION--
Not on 7.1, whose WebAssembly build lets a wrong value through a nullable scalar type.
--FILE--
<?php
declare(strict_types=1);
function show(...$values) { echo json_encode($values, JSON_PRESERVE_ZERO_FRACTION), "\n"; }
function a(?int $v = 1) { return $v; }
function b(?float ...$v) { return $v[0]; }
function c($v): ?int { return $v; }
function d($v): ?float { return [$v][0]; }
function e($v): ?string { return 5; }
foreach (range('a', 'e') as $function) {
    $results = [];
    foreach ([null, 1, 2.0, '3'] as $value) {
        try { $results[] = $function($value); } catch (TypeError $e) { $results[] = '!'; }
    }
    show(...$results);
}
--EXPECT--
[null,1,"!","!"]
[null,1.0,2.0,"!"]
[null,1,"!","!"]
[null,1.0,2.0,"!"]
["!","!","!","!"]

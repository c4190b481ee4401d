--TEST--
Each place that holds a nullable type coerces as a plain type does
--DESCRIPTION--
Not on 7.1, whose WebAssembly build lets a wrong value through a nullable scalar type.
--FILE--
<?php
function show(...$values) { echo json_encode($values, JSON_PRESERVE_ZERO_FRACTION), "\n"; }
class Word { function __toString() { return 'word'; } }
function a(?int $v) { return $v; }
function b(?int $v = 1) { return $v; }
function c(?int ...$v) { return $v[0]; }
function d($v): ?int { return $v; }
function e($v): ?float { return [$v][0]; }
function f($v): ?string { try { return [$v][0]; } finally { } }
function g($v): ?bool { return $v; }
function h($v): ?array { return $v; }
function i($v): ?callable { return $v; }
function j($v): ?Word { return $v; }
function &k($v): ?string { return $v; }
foreach (range('a', 'k') as $function) {
    $results = [];
    foreach ([null, 0, 2.0, '3', 'strlen', true, [], new Word] as $value) {
        try { $results[] = $function($value); } catch (TypeError $e) { $results[] = '!'; }
    }
    show(...$results);
}
--EXPECT--
[null,0,2,3,"!",1,"!","!"]
[null,0,2,3,"!",1,"!","!"]
[null,0,2,3,"!",1,"!","!"]
[null,0,2,3,"!",1,"!","!"]
[null,0.0,2.0,3.0,"!",1.0,"!","!"]
[null,"0","2","3","strlen","1","!","word"]
[null,false,true,true,true,true,"!","!"]
[null,"!","!","!","!","!",[],"!"]
[null,"!","!","!","strlen","!","!","!"]
[null,"!","!","!","!","!","!",{}]
[null,"0","2","3","strlen","1","!","word"]

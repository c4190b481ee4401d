--TEST--
Overrides that the RFC allows stay compatible
--DESCRIPTION--
Not on 7.1, whose WebAssembly build lets a wrong value through a nullable scalar type.
--FILE--
<?php
function show(...$values) { echo json_encode($values, JSON_PRESERVE_ZERO_FRACTION), "\n"; }
function attempt($code, ...$arguments) { try { show($code(...$arguments)); } catch (Error $e) { echo $e instanceof TypeError ? 'TypeError' : $e->getMessage(), "\n"; } }
interface Shape {
    function grow(Shape $by): ?Shape;
    function join(?Shape $with);
    function tag(array $tags);
    function scale(?float $by = 1);
    function name(?string $name = null): ?string;
}
interface Solid extends Shape {
    function grow(?Shape $by): Shape;
    function tag(?array $tags = []);
}
class Cube implements Solid {
    const NAME = 'cube';
    function grow(?Shape $by): Shape { return $this; }
    function join(?Shape $with = null) { return $with === null; }
    function tag(?array $tags = [
        'plain', // the usual one
        self::NAME => 1,
    ]) { return $tags; }
    function scale(?float $by = 2) { return $by; }
    function name(?string $name = self::NAME . '!'): ?string { return $name; }
    function line(?int $line = __LINE__) { return $line; }
    function motto(?string $motto = 'two
        lines') { return $motto; }
    function same($v): ?self { return $v; }
}
class Die6 extends Cube { function base($v): ?parent { return $v; } }
$cube = new Die6;
show($cube->grow(null) === $cube, $cube->join(), $cube->tag(), $cube->tag(null), $cube->scale(), $cube->scale(null));
show($cube->name(), $cube->name(null), $cube->line(), $cube->motto(), $cube->same(new Cube), $cube->base(new Cube));
attempt([$cube, 'tag'], 1);
attempt([$cube, 'base'], new stdClass);
--EXPECT--
[true,true,{"0":"plain","cube":1},null,2.0,null]
["cube!",null,25,"two\n        lines",{},{}]
TypeError
TypeError

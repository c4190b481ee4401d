--TEST--
settype keeps to typed references, callables and PHP's own argument errors
--FILE--
<?php
final class Box { public ?int $n = null; }
$box = new Box;
var_dump(settype($box->n, '?array'), $box->n, settype($unset, '?INT'), $unset);
$box->n = 1;
try { settype($box->n, '?array'); } catch (TypeError $e) { echo $e->getMessage(), "\n"; }
[$a, $b, $c] = ['1', '2', null];
settype(...)($a, '?int');
(new ReflectionFunction('settype'))->invokeArgs([&$b, new class { function __toString(): string { return '?float'; } }]);
settype($c, 'int');
var_dump($a, $b, $c);
try { settype($a, []); } catch (TypeError $e) { echo $e->getMessage(), "\n"; }
ini_set('qmark.settype_null', 'allow');
settype($a, '?NULL');
var_dump($a);
--EXPECT--
bool(true)
NULL
bool(true)
NULL
Cannot assign array to reference held by property Box::$n of type ?int
int(1)
float(2)
int(0)
settype(): Argument #2 ($type) must be of type string, array given
NULL

--TEST--
The operands of settype run once, in order, in any form
--FILE--
<?php
function show(...$values) { echo json_encode($values, JSON_PRESERVE_ZERO_FRACTION), "\n"; }
function say($label, $value) { echo "<$label>"; return $value; }
class Name { function __toString() { return say('name', '?int'); } }
class Box { public $value = '1'; static $shared; }
$box = new Box;
settype(say('box', $box)->value, say('type', '?float'));
settype(Box::$shared, "\x3fint");
settype($fresh, '?string');
settype($rows['new'], '?string');
show($box, Box::$shared, array_key_exists('fresh', get_defined_vars()), $rows);
$arguments = [null, '?int'];
$text = '4';
show(settype(...$arguments), $arguments, settype($text, new Name), $text);
$text = '?bool';
settype($text, $text);
$mark = '?';
show($text, "{$arguments[(int) settype($none, "{$mark}int")]}", $none, settype($none, <<<TYPE
?array
TYPE
), $none, __LINE__);
--EXPECT--
<box><type>[{"value":1.0},null,true,{"new":null}]
<name>[true,[null,"?int"],true,4]
[true,"?int",null,true,null,21]

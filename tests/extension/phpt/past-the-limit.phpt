--TEST--
Code nested past the limit is left to PHP, whether or not PHP can take it
--FILE--
<?php
$deep = str_repeat('(', 2500) . '7' . str_repeat(')', 2500);
var_dump(eval("/* (?int) */ return $deep;"));
try { eval("return (?int) $deep;"); } catch (ParseError $e) { echo $e->getMessage(), "\n"; }
try { eval('/* (?int) */' . str_repeat('[', 1000000)); } catch (ParseError $e) { echo $e->getMessage(), "\n"; }
--EXPECT--
int(7)
syntax error, unexpected token "?"
memory exhausted

--TEST--
Grouping to the right in constants, strings, templates and mixed runs
--FILE--
<?php
declare(ternary='right');
function show(...$values) { echo json_encode($values, JSON_PRESERVE_ZERO_FRACTION), "\n"; }
const FOLDED = 1 ? 2 : 3 ? 4 : 5;
function fallback(?int $n = FOLDED ? 2 : 3 ? 4 : 5) { return $n; }
$keys = ['a', 'b', 'c'];
list($d, $e) = ['d', 'e'];
show(FOLDED, fallback(), "{$keys[1 ? 0 : 1 ? 1 : 2]}", ${1 ? 'd' : 0 ? 'e' : 'e'});
show(1 ?: 0 ?: 2 ? 3 : 4, 0 ?: 1 ?: 2 ? 3 : 4, 1 ? 0 : 1 ?: 0 ?: 4, 1 ? 'a' : 0 ?: 0 ? 'b' : 'c');
?>
<<?= 1 ? 'yes' : 0 ? 'no' : 'never' ?>>
<?php
echo 1 ? 'first' : 0 ? 'second' : <<<TEXT
third
TEXT;

echo ' ', __LINE__;
--EXPECT--
[2,2,"a","d"]
[1,1,0,"a"]
<yes>
first 17

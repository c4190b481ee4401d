--TEST--
`?[` in a constant expression reads its left side once
--SKIPIF--
<?php if (PHP_VERSION_ID < 80500) die('skip older versions copy the left side');
--FILE--
<?php
declare(nullsafe_index=1);
#[Deprecated] const OLD = ['a' => ['b' => 4], 'none' => null, 'key' => 'a'];
const PLAIN = ['key' => 'a'];
const ONE = OLD?['a']?['b'];
const SKIPPED = OLD?['none']?[MISSING][MISSING]?[MISSING];
const NESTED = OLD ?[PLAIN?['key']]['b'] + (?int) PLAIN?['key'];
const WARNED = PLAIN['absent']?[0];
const GROUPED = (PLAIN['key']?[0])[0];
echo json_encode([ONE, SKIPPED, NESTED, WARNED, GROUPED]);
--EXPECTF--
Deprecated: Constant OLD is deprecated in %s on line 5

Deprecated: Constant OLD is deprecated in %s on line 6

Deprecated: Constant OLD is deprecated in %s on line 7

Warning: Undefined array key "absent" in %s on line 8
[4,null,4,null,"a"]

--TEST--
What the running PHP lacks, it refuses in its own words
--SKIPIF--
<?php if (PHP_VERSION_ID >= 80500) die('skip PHP 8.5 allows the cast');
--FILE--
<?php
const A = (?int) null;
--EXPECTF--
Fatal error: Constant expression contains invalid operations in %s on line 2

--TEST--
Every way of reading the halt offset gives the place in the file on disk
--FILE--
<?php
function offsets(): array { return [__COMPILER_HALT_OFFSET__, \__COMPILER_HALT_OFFSET__, constant('__COMPILER_HALT_OFFSET__')]; }
$none = null;
$none?->b = (?int) strtoupper('1');
foreach (offsets() as $offset) echo trim(file_get_contents(__FILE__, offset: $offset)), "\n";
__halt_compiler();data
--EXPECT--
data
data
data

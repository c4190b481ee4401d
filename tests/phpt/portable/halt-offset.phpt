--TEST--
The halt offset finds the data after code that changed its length
--FILE--
<?php
declare(ternary='right');
namespace App;
const START = \__COMPILER_HALT_OFFSET__;
function data(int $at = __COMPILER_HALT_OFFSET__): ?string { return file_get_contents(__FILE__, false, null, $at); }
echo (?string) data(), data(START), data(constant('__COMPILER_HALT_OFFSET__')), data(''.__COMPILER_HALT_OFFSET__.'');
__halt_compiler();(?int) 1 ? 2 : 3 ? 4 : 5
--EXPECT--
(?int) 1 ? 2 : 3 ? 4 : 5
(?int) 1 ? 2 : 3 ? 4 : 5
(?int) 1 ? 2 : 3 ? 4 : 5
(?int) 1 ? 2 : 3 ? 4 : 5

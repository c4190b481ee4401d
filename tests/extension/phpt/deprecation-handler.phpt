--TEST--
An error handler may compile more code, or throw, while a deprecation is raised
--FILE--
<?php
$code = 'declare(ternary="deprecated"); echo 1 ? 2 : 3 ? 4 : 5, 1 ?: 2 ? 3 : 4, "\n";';
set_error_handler(function (): void { echo eval('return (?int) "1x";'), ' '; });
eval($code);
set_error_handler(function (): void { throw new LogicException('stopped'); });
try { eval($code); } catch (LogicException $e) { echo $e->getMessage(), "\n"; }
set_error_handler(function (): void { exit('left'); });
eval($code);
--EXPECT--
1 1 43
stopped
left

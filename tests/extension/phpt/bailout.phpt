--TEST--
PHP may bail out of a lowered file, and compile another afterwards
--FILE--
<?php
register_shutdown_function(function (): void { var_dump(eval('return (?int) "3";')); });
file_put_contents(__DIR__ . '/twice.php', "<?php (?int) 1;\nfunction strlen() {}");
require __DIR__ . '/twice.php';
--EXPECTF--
Fatal error: Cannot redeclare %Sstrlen() in %stwice.php on line 2
int(3)

--TEST--
A parse error is a ParseError with its own file and line, and PHP's own where PHP can get that far
--FILE--
<?php
$scripts = ["(?int) 1;\n\necho 1 1;", "\$a?->b = 1;\nfunction f(", "// (?int)\nif (1) {", "echo 1 1;\n(?int) 1;", 'function f(?int) {}', '$a (?int) 1;'];
foreach ($scripts as $code) {
    file_put_contents(__DIR__ . '/broken.php', "<?php $code");
    try { require __DIR__ . '/broken.php'; } catch (ParseError $e) { echo basename($e->getFile()), ":{$e->getLine()} {$e->getMessage()}\n"; }
}
try { eval("(?int) 1;\necho 1 1;"); } catch (ParseError $e) { echo basename($e->getFile()), ":{$e->getLine()}\n"; }
--EXPECTF--
broken.php:3 syntax error, unexpected integer "1"%S
broken.php:2 Unclosed '('
broken.php:2 Unclosed '{'
broken.php:1 syntax error, unexpected integer "1", expecting "," or ";"
broken.php:1 syntax error, unexpected token ")", expecting variable
broken.php:1 syntax error, unexpected token "(?int)"%S
case.php(7) : eval()'d code:2

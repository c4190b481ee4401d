--TEST--
At any depth, code in a Fiber is either compiled or left to PHP
--INI--
fiber.stack_size=256K
--FILE--
<?php
$shapes = [
    ['(', ')'], ['[', ']'], ['f(', ')'], ['!', ''], ['(?int) ', ''], ['$a = ', ''], ['$a ?? ', ''], ['$a ? ', ' : 0'],
    ['$a?->b = ', ''], ['$a?->b(', ')->c++'], ['$a[', ']'], ['fn() => ', ''], ['new A(', ')'], ['"{$a[', ']}"'],
    ['match (1) { 1 => ', '}'], ['function () { return ', '; }'], ['function () { if (1) try { ', '; } finally {} }'],
    ['new class { function f() { ', '; } }'], ['new class { public $a = ', '; }'],
];
// PHP 8.2's own compiler would overflow first, so it is stopped at the statement before the deep one.
function compile(string $code): string {
    try {
        eval("(?int) 1; abstract final class A {} $code;");
    } catch (CompileError $e) {
        return $e instanceof ParseError ? 'left' : 'compiled';
    }
}
(new Fiber(function () use ($shapes): void {
    foreach ($shapes as [$open, $close]) {
        $outcomes = [];
        for ($depth = 1; $depth < 3000; $depth += 1 + ($depth >> 3)) {
            $outcomes[compile(str_repeat($open, $depth) . '1' . str_repeat($close, $depth))] = true;
        }
        if (array_keys($outcomes) !== ['compiled', 'left']) echo "$open: ", json_encode($outcomes), "\n";
    }
    var_dump(eval('return (?int) "1x";'));
}))->start();
--EXPECT--
int(1)

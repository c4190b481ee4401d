--TEST--
A nullable parameter stays required wherever it stands
--FILE--
<?php
namespace App;
use Error, TypeError;
function show(...$values) { echo json_encode($values, JSON_PRESERVE_ZERO_FRACTION), "\n"; }
function attempt($code, ...$arguments) { try { show($code(...$arguments)); } catch (Error $e) { echo $e instanceof TypeError ? 'TypeError' : $e->getMessage(), "\n"; } }
function func_num_args() { return 9; }
class Box {
    function __construct(?array $items) {}
    static function pair(?array $first, ? Box $second, $third = 3) { return func_get_args(); }
    static function items(?array $items) { yield $items; }
}
attempt([Box::class, 'pair']);
attempt([Box::class, 'pair'], null);
attempt([Box::class, 'pair'], null, null);
attempt([Box::class, 'pair'], [], 1);
attempt(function () { return new Box; });
attempt(function (?Box$box, ?array &$more = NULL) { ?>html <?php return [$box, $more]; }, null);
attempt(function () { return Box::items(null)->current(); });
attempt(function () { return Box::items()->current(); });
--EXPECT--
TypeError
TypeError
[[null,null]]
TypeError
TypeError
html [[null,null]]
[null]
TypeError

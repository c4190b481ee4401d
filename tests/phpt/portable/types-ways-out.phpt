--TEST--
Every way out of a function is checked, and only its own
--FILE--
<?php
function show(...$values) { echo json_encode($values, JSON_PRESERVE_ZERO_FRACTION), "\n"; }
function attempt($code, ...$arguments) { try { show($code(...$arguments)); } catch (Error $e) { echo $e instanceof TypeError ? 'TypeError' : $e->getMessage(), "\n"; } }
function nested($v): ?array {
    $inner = function () { return 'free'; };
    $object = new class { function get() { return 'free'; } };
    switch ($v) {
        case 1: return[$inner(), $object->get()];
        case 2: return($v);
        case 3: goto end;
    }
    foreach ([$v] as $each) if ($each === 4) return null; else if ($each === 5) return$each;
    end:
}
foreach (range(1, 6) as $v) attempt('nested', $v);
function loose($a, $b): ?bool { return $a and $b; }
attempt('loose', 1, 0);
function caught(): ?array { try { return strlen('a'); } catch (TypeError $e) { return ['caught']; } }
attempt('caught');
function text($name): ?string {
    return <<<TEXT
dear $name
TEXT;
}
attempt('text', __LINE__);
function tagged($v): ?array { if ($v) return $v ?>none <?php }
attempt('tagged', 0);
function nothing(): ?array {}
attempt('nothing');
function numbers($n): ?Generator { if (!$n) return; yield $n; return 'done'; }
show(iterator_to_array(numbers(0)), iterator_to_array(numbers(2)));
--EXPECT--
[["free","free"]]
TypeError
TypeError
[null]
TypeError
TypeError
[false]
[["caught"]]
["dear 25"]
none TypeError
TypeError
[[],[2]]

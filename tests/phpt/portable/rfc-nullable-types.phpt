--TEST--
The valid examples of the Nullable Types RFC
--DESCRIPTION--
Not on 7.1, whose WebAssembly build lets a wrong value through a nullable scalar type.
--FILE--
<?php
function show(...$values) { echo json_encode($values, JSON_PRESERVE_ZERO_FRACTION), "\n"; }
function attempt($code, ...$arguments) { try { show($code(...$arguments)); } catch (Error $e) { echo $e instanceof TypeError ? 'TypeError' : $e->getMessage(), "\n"; } }
class Cup {}
attempt(function (): ?int { return null; });
attempt(function (): ?int { return 7; });
attempt(function (): ?int { return new Cup; });

function shout(?string $word) { return $word ? "$word!" : 'silence'; }
attempt('shout', 'hey');
attempt('shout', null);
attempt('shout');
attempt('shout', new Cup);
attempt(function (?callable $then) {});

function required(?Cup $cup) { return (bool) $cup; }
function optional(?Cup $cup = null) { return (bool) $cup; }
foreach (['required', 'optional'] as $function) {
    attempt($function, new Cup);
    attempt($function, null);
    attempt($function);
}

interface Linked { function next(): ?Linked; function add(Linked $link); function has(?Cup $cup): bool; }
interface Endless extends Linked { function next(): Linked; }
interface Lenient extends Linked { function add(?Linked $link); }
abstract class Tray implements Linked { function has(?Cup $cup = null): bool { return $cup !== null; } }
echo "compatible\n";
--EXPECT--
[null]
[7]
TypeError
["hey!"]
["silence"]
TypeError
TypeError
TypeError
[true]
[false]
TypeError
[true]
[false]
[false]
compatible

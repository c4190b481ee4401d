<?php
// What a call's arguments rule out, in the forms that callees test them.
class Rope { function length(): int { return 30; } }

// A parameter that is assigned
function trimmed(?string $text): ?string { $text = $text === null ? null : trim($text); return $text; }
function tidied($text, $fallback = null) { if (is_string($text)) { $text = trim($text); } return $text ?? $fallback; }
function rope(int $number, $demand = true): ?Rope
{
    $demand = (bool) $demand;
    if ($number) { return new Rope; }
    if ($demand) { throw new RangeException; }
    return null;
}
function named($name = null) { if ($name === null) { $name = 'none'; error_log($name); return null; } return new Rope; }
function measure($rope, $units = null) { if ($units === null) { return 0; } $units = (array) $units; return $rope->length(); }
function swapped($rope, $spare = null) { $rope = $spare; if ($rope === null) { return null; } return new Rope; }
function assigned(string $text, ?string $unsure, ?Rope $rope)
{
    echo strlen(trimmed($text)), strlen(tidied('a')), rope(rand())->length(), named('a')->length(), measure($rope);
    echo strlen(trimmed($unsure)); // expect: null-argument
    echo rope(rand(), false)->length(); // expect: null-dereference
    echo named()->length(); // expect: null-dereference
    echo swapped(new Rope)->length(); // expect: null-dereference
    echo measure($rope, 'm'); // expect: null-argument
}

// Constants, cases, flags and options
enum Mode { case Must; case May; const USUAL = self::May; }
class Locker
{
    const MUST = 1, MAY = 2;
    function byConstant($key, $mode = self::MUST): ?Rope { if ($key) { return new Rope; } return $mode === self::MUST ? throw new RangeException : null; }
    function byCase($key, Mode $mode = Mode::Must): ?Rope { if ($key) { return new Rope; } return $mode === Mode::May ? null : throw new RangeException; }
    function byFlag($key, int $flags = 0): ?Rope { if ($key) { return new Rope; } return $flags & self::MAY ? null : throw new RangeException; }
    function byOption($key, array $options = []): ?Rope { if ($key) { return new Rope; } return empty($options['quiet']) ? throw new RangeException : null; }
}
function modes(Locker $locker)
{
    echo $locker->byConstant(rand())->length(), $locker->byConstant(rand(), Locker::MUST)->length(), $locker->byConstant(rand(), 1)->length();
    echo $locker->byCase(rand())->length(), $locker->byCase(rand(), Mode::Must)->length();
    echo $locker->byFlag(rand())->length(), $locker->byOption(rand())->length();
    echo $locker->byConstant(rand(), Locker::MAY)->length(); // expect: null-dereference
    echo $locker->byCase(rand(), Mode::May)->length(); // expect: null-dereference
    echo $locker->byCase(rand(), Mode::USUAL)->length(); // expect: null-dereference
    echo $locker->byFlag(rand(), Locker::MAY)->length(); // expect: null-dereference
    echo $locker->byOption(rand(), ['quiet' => true])->length(); // expect: null-dereference
}

// Numbers, classes, text and counts
function inBay($bay) { return $bay > 3 ? null : new Rope; }
function asRope($thing) { return $thing instanceof Rope ? $thing : null; }
function orNull(string $text): ?string { return $text === '' ? null : $text; }
function dial($value = null) { if (func_num_args()) { return; } return 'a'; }
function literals(Rope $rope, Locker $locker, string $text)
{
    echo inBay(3)->length(), asRope($rope)->length(), strlen(orNull("a$text")), strlen(orNull($text . 'a')), strlen(dial());
    echo inBay(4)->length(); // expect: null-dereference
    echo asRope($locker)->length(); // expect: null-dereference
    echo strlen(orNull("$text$text")); // expect: null-argument
}

// A flag that remembers a test of another argument
function measureIf($rope, $wanted) { return $wanted ? $rope->length() : 0; }
function flagged(?Rope $rope, bool $other)
{
    $known = $rope !== null;
    measureIf($rope, $known);
    measureIf($rope, $other); // expect: null-argument
}

// Results that are more than a truth
function fault($rope) { if (!$rope) { return 'missing'; } return null; }
function faults($rope): array { $faults = []; if (!$rope) { $faults[] = 'missing'; } return $faults; }
function stop() { throw new LogicException; }
function compared(?Rope $rope) { return fault($rope) !== null ? 0 : $rope->length(); }
function kept(?Rope $rope) { $fault = fault($rope); return $fault ?: $rope->length(); }
function listed(?Rope $rope) { $faults = faults($rope); return $faults ? 0 : $rope->length(); }
function wrongWay(?Rope $rope) { return fault($rope) === null ? 0 : $rope->length(); } // expect: null-dereference
function stopped(?Rope $rope) { if (!$rope) { stop(); echo 'never'; } return $rope->length(); }

// Containers
class Chest
{
    private array $items = [];
    function count() { return count($this->items); }
    function isEmpty() { return !$this->items; }
    function take() { if (!$this->items) { return null; } return array_shift($this->items); }
    function isSet($key) { return isset($this->items[$key]); }
    function hasKey($key) { return array_key_exists($key, $this->items); }
    function byKey($key) { return array_key_exists($key, $this->items) ? $this->items[$key] : null; }
    function quietly($key) { return $this->items[$key] ?? null; }
}
function counted(Chest $chest) { return $chest->count() > 0 ? strlen($chest->take()) : 0; }
function full(Chest $chest) { return $chest->isEmpty() ? 0 : strlen($chest->take()); }
function setThenKey(Chest $chest) { return $chest->isSet('a') ? strlen($chest->byKey('a')) : 0; }
function keyThenSet(Chest $chest) { return $chest->hasKey('a') ? strlen($chest->quietly('a')) : 0; }
function otherKey(Chest $chest) { return $chest->hasKey('a') ? strlen($chest->quietly('b')) : 0; } // expect: null-argument
function none(Chest $chest) { return $chest->count() > 0 ? 0 : strlen($chest->take()); } // expect: null-argument

// Setters and constructors
class Boat
{
    private ?string $name = null;
    function __construct(private ?Rope $rope = null) {}
    function setName(?string $name): static { $this->name = $name; return $this; }
    function setRope(?Rope $rope): static { $this->rope = $rope; return $this; }
    function name(): ?string { return $this->name; }
    function rope(): ?Rope { return $this->rope; }
}
function constructed() { $boat = new Boat(new Rope); return $boat->rope()->length(); }
function chained(Boat $boat) { $boat->setName('Tern')->setRope(new Rope); return $boat->rope()->length(); }
function built() { $boat = (new Boat)->setName('Tern')->setRope(new Rope); return strlen($boat->name()); }
function undone(Boat $boat) { $boat->setName('Tern')->setName(null); return strlen($boat->name()); } // expect: null-argument

// Null inside an array
/** @param list<Rope> $ropes */
function coil(array $ropes) {}
/** @param array{rope: R} $gear */
function stow(array $gear) {}
class R {}
function passed(?R $rope) { $gear = ['rope' => $rope]; stow($gear); } // expect: null-argument
function stored(?R $rope, array $gear) { $gear['rope'] = $rope; stow($gear); } // expect: null-argument
function testedAfter(?R $rope) { $gear = ['rope' => $rope]; if ($rope) { stow($gear); } }
function replaced(?R $rope) { $gear = ['rope' => $rope]; $gear['rope'] ??= new R; stow($gear); }
/** @param list<?Rope> $ropes */
function searched(array $ropes) { if (!in_array(null, $ropes, true)) { coil($ropes); } }

<?php
// Null in operators, callbacks and arrays, and the facts that rule it out there.
function spreadCall(?array $a) { return max(...$a); } // expect: null-dereference
function spreadNew(?array $a) { return new ArrayObject(...$a); } // expect: null-dereference
function spreadArray($a = null) { return [1, ...$a]; } // expect: null-dereference
function spreadMended(?array $a) { return [...$a ?? []]; }
function unionRight(?array $a) { return [1] + $a; } // expect: null-dereference
function unionAssigned(?array $a) { $a += [1]; } // expect: null-dereference
function unionUntyped($a = null) { return $a + ['k' => 1]; } // expect: null-dereference
function sum(?int $a) { return $a + 1; }
function delegated(?Generator $a) { yield from $a; } // expect: null-dereference
function yielded(?array $a) { yield $a; }
function thrown(array $all) { $last = null; foreach ($all as $e) { $last = $e; } throw $last; } // expect: null-dereference
function thrownIfAny(?Exception $e) { if ($e) { throw $e; } }

function shout(string $a) { return $a; }
function untypedShout($a) { return strtoupper($a); }
/** @param list<?string> $a */
function callbacks(array $a) {
    array_map('trim', $a); // expect: null-argument
    array_map(shout(...), $a); // expect: null-argument
    array_map('untypedShout', $a); // expect: null-argument
    array_map(fn (string $s) => $s, $a); // expect: null-argument
    array_map(fn (?string $s) => $s, $a);
    array_map(function ($s) { return strlen($s); }, $a); // expect: null-argument
    array_map(fn ($s) => strlen($s ?? ''), $a);
    array_filter($a, 'strlen'); // expect: null-argument
    array_filter($a, 'is_string');
    array_filter($a, 'strlen', ARRAY_FILTER_USE_KEY);
    array_map('trim', array_filter($a, fn ($s) => $s !== null));
    array_map('trim', array_filter($a, 'is_string'));
    array_map('trim', array_values($a)); // expect: null-argument
    array_reduce($a, fn ($sum, $s) => $sum + strlen($s), 0); // expect: null-argument
    usort($a, 'strcmp'); // expect: null-argument
}
function literalList(?string $a) { return array_map('trim', ['a', $a]); } // expect: null-argument
/** @param list<?string> $a */
function keptCallback(array $a) { $f = fn (string $s) => $s; return array_map($f, $a); } // expect: null-argument
/** @param list<?string> $b */
function secondArray(array $a, array $b) { return array_map(fn ($x, $y) => strlen($y), $a, $b); } // expect: null-argument

/** @param list<string> $a */
function takesList(array $a) {}
/** @param array{name: string, note: ?string} $a */
function takesShape(array $a) {}
/** @param array<string, list<string>> $a */
function takesNested(array $a) {}
function inList(?string $s) { takesList(['a', $s]); } // expect: null-argument
function inShape(?string $s) { takesShape(['name' => $s, 'note' => '']); } // expect: null-argument
function inOptionalKey(?string $s) { takesShape(['name' => '', 'note' => $s]); }
function inVariable(?string $s) { $a = ['name' => $s, 'note' => '']; takesShape($a); } // expect: null-argument
function inMendedVariable(?string $s) { $a = ['name' => $s, 'note' => '']; $a['name'] ??= ''; takesShape($a); }
function inNested(?string $s) { takesNested(['k' => [$s]]); } // expect: null-argument
/** @param list<?string> $a */
function inDeclared(array $a) { takesList(array_filter($a)); takesList($a); } // expect: null-argument

/** @return array{ok: true, at: DateTime}|array{ok: false, at: null} */
function lookUp() { return elsewhere(); }
function shapeUntested() { return lookUp()['at']->format('c'); } // expect: null-dereference
function shapeTested() { $r = lookUp(); if (!$r['ok']) { return ''; } return $r['at']->format('c'); }
function shapeWrongWay() { $r = lookUp(); return $r['ok'] === false ? $r['at']->format('c') : ''; } // expect: null-dereference

function firstKey(array $a): int|string { return array_key_first($a); } // expect: null-return
function firstKeyCounted(array $a): int|string { return count($a) > 0 ? array_key_first($a) : 0; }
function lastOfLiteral(): int { $last = null; foreach ([1, 2] as $n) { $last = $n; } return $last; }
function lastOfSplit(string $s): string { $last = null; foreach (explode(',', $s) as $p) { $last = $p; } return $last; }
function lastOfRange(): int { $last = null; foreach (range(1, 3) as $n) { $last = $n; } return $last; }
function lastOfAppended(array $a): int { $a[] = 1; $last = null; foreach ($a as $n) { $last = 1; } return $last; }
function lastOfAny(array $a): int { $last = null; foreach ($a as $n) { $last = 1; } return $last; } // expect: null-return

enum Tack { case Port; case Starboard; }
function overEnum(Tack $t): int { switch ($t) { case Tack::Port: return 1; case Tack::Starboard: return 2; } }
function overPart(Tack $t): int { switch ($t) { case Tack::Port: return 1; } } // expect: null-return
function overBool(bool $b): int { switch ($b) { case true: return 1; case false: return 2; } }
/** @param 1|2 $n */
function overNumbers(int $n): int { $a = null; switch ($n) { case 1: $a = 1; break; case 2: $a = 2; break; } return $a; }
/** @param 'a'|'b'|'c' $s */
function overSomeStrings(string $s): int { switch ($s) { case 'a': return 1; case 'b': return 2; } } // expect: null-return

const DEPTH = 3;
class Limits { const LEAST = 0.5; const NONE = 0; const NAME = 'a'; }
function aboveFloat(?float $a): float { return $a > 0.5 ? $a : 0.0; }
function belowFloat(?float $a): float { return $a < 0.5 ? $a : 0.0; } // expect: null-return
function aboveConstant(?int $a): int { return $a >= DEPTH ? $a : 0; }
function aboveZero(?int $a): int { return $a >= Limits::NONE ? $a : 0; } // expect: null-return
function fromFloat(?float $a): float { return $a >= 0.5 ? $a : 0.0; }
function fromZeroFloat(?float $a): float { return $a >= 0.0 ? $a : 0.0; } // expect: null-return
function aboveClassConstant(?float $a): float { return $a >= Limits::LEAST ? $a : 0.0; }
function sameAsConstant(?string $a): string { return $a === Limits::NAME ? $a : ''; }

class Hull { public ?Hull $inner = null; public ?string $name = null; }
/** @phpstan-assert !null $hull->inner */
function needInner(Hull $hull): void { elsewhere($hull); }
/** @phpstan-assert-if-false !null $hull->name */
function isNameless(Hull $hull): bool { return elsewhere($hull); }
function asserted(Hull $h): Hull { needInner($h); return $h->inner; }
function assertedOther(Hull $h): string { needInner($h); return $h->name; } // expect: null-return
function assertedIfFalse(Hull $h): string { return isNameless($h) ? '' : $h->name; }
/** @return ($a is null ? ($b is null ? null : string) : string) */
function either(?string $a, ?string $b) { return elsewhere($a, $b); }
function nested(?string $a): string { return either($a, 'b'); }
function nestedNull(?string $a): string { return either($a, null); } // expect: null-return

function pushed(array $a): int|string { array_push($a, 1); return array_key_last($a); }
function pushedAny(array $a, array $b): int|string { array_push($a, ...$b); return array_key_last($a); } // expect: null-return
function spreadAfter(array $a): int|string { return array_key_first([...$a, 1]); }
function spreadAlone(array $a): int|string { return array_key_first([...$a, ...$a]); } // expect: null-return
function withDefault(array $a): int|string { return array_key_first($a + ['a' => 1]); }
function padded(array $a): int|string { return array_key_first(array_pad($a, 3, 0)); }
function paddedBy(array $a, int $size): int|string { return array_key_first(array_pad($a, $size, 0)); } // expect: null-return

/** @phpstan-assert list<DateTime> $days */
function allDays(array $days): void { unseen($days); }
/** @param list<?DateTime> $days */
function assertedElements(array $days): void { allDays($days); foreach ($days as $day) { $day->format('c'); } }

/** @param array{at: DateTime}|array{at: null, fault: string} $found */
function withoutFault(array $found): string { return isset($found['fault']) ? '' : $found['at']->format('c'); }

function shortCircuited($form): int { return strlen($form?->title); } // expect: null-argument
function shortCircuitedInVain($form): int { return $form ? strlen($form?->title) : 0; } // expect: needless-nullsafe

// PHP refuses these, but an editor sends them.
function misplaced(...$rest, $last) { return $last ? null : 'a'; }
function afterVariadic(): int { $pick = fn (...$rest, $last) => $last; $pick(1, 2); return strlen(misplaced(1, 2)); } // expect: null-argument

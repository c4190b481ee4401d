<?php
// Assertion tags in each form, on each kind of path, and what a conditional result asserts.
class Bulb { public int $watts = 0; public ?string $tint = null; }

class Lamp
{
    public ?Bulb $bulb = null;
    /** @var array<string, ?Bulb> */
    public array $spares = [];
    public static ?Bulb $sample = null;

    /** @phpstan-assert-if-true !null $this->bulb->tint */
    function isTinted(): bool { return ask(); }
    /** @psalm-assert-if-true !null self::$sample */
    static function hasSample(): bool { return ask(); }
    /** @psalm-assert !null Lamp::$sample */
    static function stock(): void { ask(); }
    /** @phpstan-assert-if-true !null $this->spares['main'] */
    function hasMain(): bool { return ask(); }
    /** @phpstan-assert-if-false Bulb $this->spares[$name] */
    function lacks(string $name): bool { return ask(); }
    /** @phpstan-assert-if-true =Bulb $this->find($name) */
    function has(string $name): bool { return ask(); }
    function find(string $name): ?Bulb { return ask(); }
}

function paths(Lamp $a, Lamp $b, Lamp $c, Lamp $d, string $name): void
{
    if ($a->isTinted()) { echo strlen($a->bulb->tint); }
    if ($b->hasMain()) { echo $b->spares['main']->watts; }
    if ($b->hasMain()) { echo $b->spares['other']->watts; } // expect: null-dereference
    if (!$c->lacks($name)) { echo $c->spares[$name]->watts; }
    if ($d->has('desk')) { echo $d->find('desk')->watts; }
    if ($d->has('desk')) { echo $d->find('hall')->watts; } // expect: null-dereference
}
function staticIfTrue(): int { return Lamp::hasSample() ? Lamp::$sample->watts : 0; }
function staticIfFalse(): int { return Lamp::hasSample() ? 0 : Lamp::$sample->watts; } // expect: null-dereference
function staticAlways(): int { Lamp::stock(); return Lamp::$sample->watts; }

/** @psalm-assert falsy $fault */
function stopWhen($fault): void { ask($fault); }
/** @psalm-assert truthy $fact */
function stopUnless($fact): void { ask($fact); }
/** @phpstan-assert-if-true empty $value */
function isBlank($value): bool { return ask($value); }
/** @psalm-assert ~string $value */
function looksLikeText($value): void { ask($value); }
/** @phpstan-assert non-empty-array $items */
function needItems(array $items): void { ask($items); }

function falsy(?Bulb $bulb): int { stopWhen($bulb === null); return $bulb->watts; }
function falsyOtherWay(?Bulb $bulb): int { stopWhen($bulb !== null); return $bulb->watts; } // expect: null-dereference
function truthy(?Bulb $a, ?Bulb $b): int { stopUnless($a); stopUnless($b !== null); return $a->watts + $b->watts; }
function opposite(?Bulb $bulb): int { return isBlank($bulb) ? 0 : $bulb->watts; }
function loose(?string $text): int { looksLikeText($text); return strlen($text); } // expect: null-argument
function filled(array $items): int|string { needItems($items); return array_key_first($items); }

/**
 * @template T
 * @param T $expected
 * @phpstan-assert =T $actual
 */
function same($expected, $actual): void { ask($expected, $actual); }

function sameSwapped(?Bulb $found, Bulb $made): int { same($found, $made); return $found->watts; }
function sameUnsure(?Bulb $a, ?Bulb $b): int { same($a, $b); return $a->watts; } // expect: null-dereference

/**
 * @template T
 * @param T $value
 * @return ($value is false ? never : ($value is non-empty-mixed ? T : never))
 */
function insist($value) { return ask($value); }
/** @return ($value is true ? never : ($value is non-empty-mixed ? never : null)) */
function forbid($value) { return ask($value); }
/** @return ($strict is true ? ($value is null ? never : int) : int) */
function mayInsist($value, bool $strict) { return ask($value); }
/**
 * @template T
 * @param T $value
 * @return (T is null ? never : T)
 */
function present($value) { return ask($value); }

function nested(?Bulb $a, ?Bulb $b, ?Bulb $c, ?Bulb $d, ?Bulb $e): void
{
    echo insist($a)->watts, $a->watts;
    insist($b !== null);
    forbid($c === null);
    echo $b->watts, $c->watts, present($d)->watts, $d->watts;
    mayInsist($e, false);
    echo $e->watts; // expect: null-dereference
}

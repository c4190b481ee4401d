<?php
// A finding that the bodies disprove is dropped, and a name alone disproves nothing.
class Buoy { function ring(): void {} }
function fail($why) { throw new Exception($why); }
function failFurther($why) { echo $why; fail($why); }
function leave() { exit(1); }
function abort() { echo 'aborted'; }
function maybe_die($n) { if ($n) { exit; } }
function need($a) { if ($a === null) { throw new Exception; } }
function needFurther($a) { need($a); }
function needBoth($a, $b) { if (!$a || !$b) { fail('none'); } }
function needTrue($holds) { if (!$holds) { throw new Exception; } }
function needFalse($holds) { if ($holds) { throw new Exception; } }
function needIfStrict($a, $strict) { if ($strict && $a === null) { throw new Exception; } }
function needCaught($a) { try { need($a); } catch (Exception) {} }
function needLater($a) { need($a); yield 1; }
function assertPresent($a) { echo $a === null; }
function present($a) { return $a !== null; }
function absent($a): bool { return !present($a); }
function isBuoy($a) { if ($a instanceof Buoy) { return true; } return false; }
function orFail(?Buoy $a): ?Buoy { return $a ?? throw new Exception; }

function a(?Buoy $b) { if (!$b) { fail('x'); } $b->ring(); }
function b(?Buoy $b) { if (!$b) { failFurther('x'); } $b->ring(); }
function c(?Buoy $b) { $b or leave(); $b->ring(); }
function d(?Buoy $b) { if (!$b) { abort(); } $b->ring(); } // expect: null-dereference
function e(?Buoy $b, $n) { if (!$b) { maybe_die($n); } $b->ring(); } // expect: null-dereference
function f(?Buoy $b) { if (!$b) { maybe_die(true); } $b->ring(); }
function g(?Buoy $b) { need($b); $b->ring(); }
function h(?Buoy $b) { needFurther(a: $b); $b->ring(); }
function i(?Buoy $b, ?Buoy $c) { needBoth($b, $c); $b->ring(); $c->ring(); }
function j(?Buoy $b, ?Buoy $c) { need($c); $b->ring(); } // expect: null-dereference
function k(?Buoy $b) { needTrue($b !== null); $b->ring(); }
function l(?Buoy $b) { needFalse(!$b); $b->ring(); }
function m(?Buoy $b) { needFalse($b !== null); $b->ring(); } // expect: null-dereference
function n(?Buoy $b) { needIfStrict($b, true); $b->ring(); }
function o(?Buoy $b) { needIfStrict($b, false); $b->ring(); } // expect: null-dereference
function p(?Buoy $b) { needCaught($b); $b->ring(); } // expect: null-dereference
function q(?Buoy $b) { needLater($b); $b->ring(); } // expect: null-dereference
function r(?Buoy $b) { assertPresent($b); $b->ring(); } // expect: null-dereference
function s(?Buoy $b) { if (present($b)) { $b->ring(); } if (!absent($b)) { $b->ring(); } isBuoy($b) && $b->ring(); }
function t(?Buoy $b) { if (absent($b)) { $b->ring(); } } // expect: null-dereference
function u(?Buoy $b) { $there = present($b); if ($there) { $b->ring(); } }
function v(?Buoy $b) { orFail($b)->ring(); $b->ring(); }
function w(?Buoy $b) { try { need($b); } catch (Exception) {} $b->ring(); } // expect: null-dereference
function x(?Buoy $b) { ($b ?? fail('x'))->ring(); }
function y(?Buoy $b) { $need = function ($a) { if (!$a) { throw new Exception; } }; $need($b); $b->ring(); }
function z(?Buoy $b) { $fail = fn () => throw new Exception; if (!$b) { $fail(); } $b->ring(); }
function za(?Buoy $b) { $present = fn ($a) => $a !== null; if ($present($b)) { $b->ring(); } }

trait Demands { function demand($a) { if (!$a) { throw new Exception; } } }
class Strict { function refuse() { throw new Exception; } static function that($a) { $a ?? throw new Exception; } }
class Lenient extends Strict { function refuse() {} }
class Channel {
    use Demands;
    public ?Buoy $buoy = null;
    private static ?Buoy $spare = null;
    /** @var array<string, ?Buoy> */
    private array $named = [];
    function hasBuoy() { return isset($this->buoy); }
    function lacksBuoy(): bool { return null === $this->buoy; }
    function isReady(): bool { return $this->hasBuoy() && rand(); }
    function hasAny(): bool { return $this->buoy !== null || rand(); }
    function getBuoy(): ?Buoy { return $this->buoy; }
    function has(string $name): bool { return isset($this->named[$name]); }
    function get(string $name): ?Buoy { return $this->named[$name] ?? null; }
    function setBuoy(?Buoy $buoy) { $this->buoy = $buoy; }
    function ensure() { if (!$this->buoy) { throw new Exception; } }
    function lay() { $this->buoy ??= new Buoy; }
    function lift() { $this->buoy = null; }
    function setup() { echo 'nothing'; }
    static function hasSpare() { return self::$spare !== null; }
    static function setSpare(?Buoy $buoy) { self::$spare = $buoy; }
    static function spare(): ?Buoy { return self::$spare; }
    function a() { $this->ensure(); $this->buoy->ring(); }
    function b() { $this->lay(); $this->buoy->ring(); }
    function c() { $this->setup(); $this->buoy->ring(); } // expect: null-dereference
    function d(?Buoy $b) { $this->demand($b); $b->ring(); }
    static function e() { if (self::hasSpare()) { self::$spare->ring(); } }
}
function ma(Channel $c) { if ($c->hasBuoy()) { $c->getBuoy()->ring(); $c->buoy->ring(); } }
function mb(Channel $c) { if ($c->lacksBuoy()) { return; } $c->getBuoy()->ring(); }
function mc(Channel $c) { while ($c->isReady()) { $c->getBuoy()->ring(); } }
function md(Channel $c) { if ($c->hasAny()) { $c->getBuoy()->ring(); } } // expect: null-dereference
function me(Channel $c, Channel $d) { if ($c->hasBuoy()) { $d->getBuoy()->ring(); } } // expect: null-dereference
function mf(Channel $c) { if ($c->hasBuoy()) { $c->lift(); $c->getBuoy()->ring(); } } // expect: null-dereference
function mg(Channel $c, string $k) { if ($c->has($k)) { $c->get($k)->ring(); } }
function mh(Channel $c) { if ($c->has('a')) { $c->get('b')->ring(); } } // expect: null-dereference
function mi(Channel $c) { $c->setBuoy(new Buoy); $c->getBuoy()->ring(); }
function mj(Channel $c, ?Buoy $b) { $c->setBuoy($b); $c->getBuoy()->ring(); } // expect: null-dereference
function mk() { if (Channel::hasSpare()) { Channel::spare()->ring(); } }
function ml(?Buoy $b, Strict $s) { if (!$b) { $s->refuse(); } $b->ring(); } // expect: null-dereference
function mm(?Buoy $b) { Strict::that($b); $b->ring(); }
function mn(?Channel $c) { if ($c?->hasBuoy()) { $c->getBuoy()->ring(); } }

function upper(?string $a): ?string { return $a === null ? null : strtoupper($a); }
function lookUp(int $n, bool $quiet = false): ?Buoy { if ($n) { return new Buoy; } return $quiet ? null : fail('x'); }
function byMode(string $mode): ?Buoy { return $mode === 'none' ? null : new Buoy; }
/** @return Buoy|null */
function stale() { return new Buoy; }
function neverNull(): ?Buoy { return new Buoy; }
function results(string $sure, ?string $unsure, int $n, bool $quiet) {
    strlen(upper($sure));
    strlen(upper(upper('a')));
    strlen(upper($unsure)); // expect: null-argument
    lookUp(rand())->ring();
    lookUp(rand(), quiet: true)->ring(); // expect: null-dereference
    lookUp($n, $quiet)->ring(); // expect: null-dereference
    byMode('some')->ring();
    byMode('none')->ring(); // expect: null-dereference
    stale()->ring();
    neverNull()->ring();
}

<?php
// What a call gives is read from the bodies that it may reach.
class Oar { function pull(): int { return 1; } }
function someOar($n) { if ($n > 3) { return null; } return new Oar; }
function sureOar($n) { if ($n > 3) { throw new Exception; } return new Oar; }
function fallsOff($n) { if ($n > 3) { return new Oar; } }
function bare($n) { if ($n > 3) { return; } return new Oar; }
function byTernary($n) { return $n > 3 ? null : new Oar; }
function byMatch($n) { return match ($n) { 1 => new Oar, default => null }; }
function bySwitch($n) { switch ($n) { case 1: return new Oar; case 2: return new Oar; } }
function byFullSwitch($n) { switch ($n) { case 1: return new Oar; default: return new Oar; } }
function byLoop($all) { foreach ($all as $one) { if ($one->fits()) { return $one; } } return null; }
function byVariable($all) { $found = null; foreach ($all as $one) { $found = $one; } return $found; }
function byCatch($n) { try { return sureOar($n); } catch (Exception) { return null; } }
function pastFinally($n) { try { return someOar($n); } finally { echo 'done'; } }
function byNullsafe($boat) { return $boat?->oar; }
function relayed($n) { return someOar($n); }
function mended($n) { return someOar($n) ?? new Oar; }
function lazily($n) { if ($n > 3) { return null; } yield new Oar; }
function countdown($n) { if ($n < 0) { return null; } return $n ? countdown($n - 1) : new Oar; }
function countdownSure($n) { return $n ? countdownSure($n - 1) : new Oar; }
function ping($n) { return $n > 9 ? new Oar : pong($n + 1); }
function pong($n) { return $n < 0 ? null : ping($n + 1); }

function functions($n) {
    someOar($n)->pull(); // expect: null-dereference
    sureOar($n)->pull();
    fallsOff($n)->pull(); // expect: null-dereference
    bare($n)->pull(); // expect: null-dereference
    byTernary($n)->pull(); // expect: null-dereference
    byMatch($n)->pull(); // expect: null-dereference
    bySwitch($n)->pull(); // expect: null-dereference
    byFullSwitch($n)->pull();
    byLoop($n)->pull(); // expect: null-dereference
    byVariable($n)->pull(); // expect: null-dereference
    byCatch($n)->pull(); // expect: null-dereference
    pastFinally($n)->pull(); // expect: null-dereference
    relayed(rand())->pull(); // expect: null-dereference
    mended($n)->pull();
    lazily($n)->current();
    countdown($n)->pull(); // expect: null-dereference
    countdownSure($n)->pull();
    ping($n)->pull(); // expect: null-dereference
    pong($n)->pull(); // expect: null-dereference
}
function testedFirst($n) { return someOar($n) ? someOar($n)->pull() : 0; }
function asResult($n): Oar { return someOar($n); } // expect: null-return
function asProperty($n, Skiff $skiff) { $skiff->oar = someOar($n); } // expect: null-assignment
function inLoop($n) { foreach (byTernary($n) as $each) {} } // expect: null-dereference

trait Lends { function lend($n) { return $n ? new Oar : null; } }
interface Store { function take($n); }
class FullStore implements Store { function take($n) { return new Oar; } }
class ThinStore implements Store { function take($n) { return $n ? new Oar : null; } }
interface Maker { function make(); }
class OarMaker implements Maker { function make() { return new Oar; } }
class Yard { function spare() { return new Oar; } function use() { return $this->spare()->pull(); } } // expect: null-dereference
class EmptyYard extends Yard { function spare() { return null; } }
class FullYard extends Yard { function own() { return parent::spare()->pull(); } }
interface Lender { function lend($n); }
class TraitLender implements Lender { use Lends; }
class Dock { function spare(): ?Oar { return new Oar; } }
trait Empties { function spare(): ?Oar { return null; } }
class DryDock extends Dock { use Empties; }
class Skiff {
    use Lends;
    public Oar $oar;
    static function find($n) { return $n ? new static : null; }
    static function create() { return new static; }
    function next() { return self::find(rand()); }
    function itself() { return $this; }
    function __invoke($n) { return $n ? new Oar : null; }
    function own($n) {
        $this->lend($n)->pull(); // expect: null-dereference
        self::find($n)->itself(); // expect: null-dereference
        static::find($n + 1)->itself(); // expect: null-dereference
    }
}
function methods($n, Store $store, FullStore $full, Maker $maker, Skiff $skiff, Lender $lender, Dock $dock) {
    $store->take($n)->pull(); // expect: null-dereference
    $full->take($n)->pull();
    $maker->make()->pull();
    $lender->lend($n)->pull(); // expect: null-dereference
    $dock->spare()->pull(); // expect: null-dereference
    Skiff::find($n)->itself(); // expect: null-dereference
    Skiff::create()->itself()->next()->itself(); // expect: null-dereference
    $skiff($n)->pull(); // expect: null-dereference
    (new Yard)->spare()->pull();
}

function closures($n) {
    $some = function ($n) { if ($n) { return new Oar; } return null; };
    $arrow = fn ($n) => $n ? new Oar : null;
    $sure = fn () => new Oar;
    $some($n)->pull(); // expect: null-dereference
    $arrow($n)->pull(); // expect: null-dereference
    $sure()->pull();
    (fn () => $n ? new Oar : null)()->pull(); // expect: null-dereference
}
function firstClass($n) {
    $find = someOar(...);
    $find($n)->pull(); // expect: null-dereference
}
function byName($n, Skiff $skiff) {
    call_user_func('someOar', $n)->pull(); // expect: null-dereference
    call_user_func('sureOar', $n)->pull();
    call_user_func([$skiff, 'lend'], $n)->pull(); // expect: null-dereference
    call_user_func_array([Skiff::class, 'find'], [$n])->itself(); // expect: null-dereference
    call_user_func('Skiff::find', $n + 1)->itself(); // expect: null-dereference
    call_user_func(['Skiff', 'find'], $n + 2)->itself(); // expect: null-dereference
}

function setting(array $all, $name, $fallback = null) { return $all[$name] ?? $fallback; }
function option(array $all, $name, $fallback = null) { return isset($all[$name]) ? $all[$name] : $fallback; }
function relayedSetting(array $all, $name, $fallback = null) { return setting($all, $name, $fallback); }
function fallbacks(array $all, ?string $maybe) {
    strlen(setting($all, 'a')); // expect: null-argument
    strlen(setting($all, 'b', ''));
    strlen(setting($all, 'c', null)); // expect: null-argument
    strlen(setting($all, 'd', $maybe)); // expect: null-argument
    strlen(setting($all, fallback: '', name: 'e'));
    strlen(setting(name: 'f', all: $all)); // expect: null-argument
    strlen(option($all, 'a')); // expect: null-argument
    strlen(option($all, 'b', ''));
    strlen(relayedSetting($all, 'a')); // expect: null-argument
    strlen(relayedSetting($all, 'b', ''));
}

function fill(&$oar, $n) { $oar = $n ? new Oar : null; }
function fillSurely(&$oar) { $oar = new Oar; }
function references($n) {
    fill($a, $n);
    $a->pull(); // expect: null-dereference
    $b = null;
    fillSurely($b);
    $b->pull();
}

function fillAtLength(&$oar, array &$log, $n) {
    $spare = null;
    if ($n) { $spare = new Oar; }
    $log[] = 'a line that makes this body too long to be followed without a reason, number 0';
    $log[] = 'a line that makes this body too long to be followed without a reason, number 1';
    $log[] = 'a line that makes this body too long to be followed without a reason, number 2';
    $log[] = 'a line that makes this body too long to be followed without a reason, number 3';
    $log[] = 'a line that makes this body too long to be followed without a reason, number 4';
    $log[] = 'a line that makes this body too long to be followed without a reason, number 5';
    $log[] = 'a line that makes this body too long to be followed without a reason, number 6';
    $oar = $spare;
}
function referenceInLongBody($n) {
    $log = [];
    fillAtLength($a, $log, $n);
    $a->pull(); // expect: null-dereference
}

class Horn { function blow(): void {} static function reset(): void {} /** @return void */ function wipe() { echo 1; } }
function nothing(): void {}
function voids(Horn $horn) {
    strlen(nothing()); // expect: null-argument
    Horn::reset()->blow(); // expect: null-dereference
    $horn->wipe()->blow(); // expect: null-dereference
    $result = $horn->blow();
    return $result['a']; // expect: null-dereference
}

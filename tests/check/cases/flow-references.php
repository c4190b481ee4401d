<?php
class User {
    public ?User $boss = null;
    public string $name = '';
    public bool $active = true;
    public ?array $tags = null;
    public static ?User $current = null;
    const KIND = 1;
    function boss(): ?User { return $this->boss; }
    function name(): string { return $this->name; }
    function same(User $other): bool { return $other === $this; }
    function lookup(string $key): ?User { return rand() ? $this : null; }
    static function find(int $id): ?static { return null; }
}
function need(User $user): void {}

function fill(?User &$u): void { $u = new User; }
/** @param-out User $u */
function surely(?User &$u): void { $u = new User; }
/** @param-out ?User $u */
function perhaps(&$u): void {}

function out() { $u = null; fill($u); $u->name(); }
function outNamed() { $u = null; surely(u: $u); $u->boss->name(); } // expect: null-dereference
function outNullable() { perhaps($u); $u->name(); } // expect: null-dereference
function outMember(User $u) { fill($u->boss); $u->boss->name(); }
function outUnknown($o) { $u = null; $o->fill($u); $u->name(); }
function notOut() { $u = null; var_dump($u); $u->name(); } // expect: null-dereference
function sorted(?array $a) { sort($a); } // expect: null-argument
function alias() { $u = null; $r = &$u; $r = new User; $u->name(); }
function aliasCleared() { $u = new User; $r = &$u; $r = null; $u->name(); } // expect: null-dereference
function aliasTested(?User $u) { $r = &$u; if ($r) { $u->name(); } }
function aliasDropped() { $u = new User; $r = &$u; unset($r); $r = null; $u->name(); }
function aliasInBranch(?User $u) { if (rand()) { $r = &$u; $r = new User; $u->name(); } }
function inArray() { $u = null; $all = [&$u]; absent($all); $u->name(); }
function intoElement(array $a) { $u = null; $a['u'] = &$u; $a['u'] = new User; $u->name(); }
function eachReference(array $a) { foreach ($a as &$u) { $u = User::find(1); $u->name(); } } // expect: null-dereference
function parameter(?User &$u) { need(new User); $u->name(); } // expect: null-dereference
function globals() { global $g; $g->name(); $g = null; need(new User); $g->name(); }
function statics() { static $u = null; if (!$u) { $u = new User; } $u->name(); }
function extracted(array $a) { $u = null; extract($a); $u->name(); }
function included() { $u = null; require 'file.php'; $u->name(); }
function variable(string $n) { $u = null; $$n = new User; $u->name(); }
function typeSet(?string $s, ?string $t) { settype($s, 'string'); strlen($s); settype($t, '?string'); strlen($t); } // expect: null-argument

function captured(?User $u) { return function () use ($u) { $u->name(); }; } // expect: null-dereference
function capturedTested(?User $u) { if ($u) { return function () use ($u) { $u->name(); }; } }
function capturedEarly() { $u = null; $f = function () use ($u) { $u->name(); }; $u = new User; } // expect: null-dereference
function capturedLate() { $u = null; $f = function () use (&$u) { $u->name(); }; $u = new User; $f(); }
function setByClosure() { $u = null; $f = function () use (&$u) { $u = new User; }; $f(); $u->name(); }
function setByCallback(?User $u) { array_map(function () use (&$u) { $u = new User; }, [1]); $u->name(); }
function notSetByClosure() { $u = null; $f = function () use ($u) { $u = new User; }; $f(); $u->name(); } // expect: null-dereference
function notCaptured(?User $u) { return function () { $u->name(); }; } // expect: null-dereference
function arrow(?User $u) { return fn () => $u->name(); } // expect: null-dereference
function arrowShadow(?User $u) { return fn (User $u) => $u->name(); }
function arrowKeepsToItself(?User $u) { $f = fn () => $u = new User; $u->name(); } // expect: null-dereference
function closureReturn(?User $u) { $f = function () use ($u) { if (!$u) { return; } }; $u->name(); } // expect: null-dereference
function closureResult() { $f = fn (): ?User => null; $f()->name(); } // expect: null-dereference
function closureArgument() { $f = function (User $u) {}; $f(null); } // expect: null-argument
function closureCount() { $f = function (?User $u) {}; $f(); } // expect: missing-argument
/** @param callable(): ?User $make */
function callableResult(callable $make) { $make()->name(); } // expect: null-dereference
function firstClassResult() { $f = User::find(...); $f(1)->name(); } // expect: null-dereference
function clearedByClosure(User $u) { $f = function () use (&$u) { $u = null; }; $f(); $u->name(); } // expect: null-dereference
function closureNotCalled(User $u) { $f = function () use (&$u) { $u = null; }; $u->name(); }
function loadedOnce(?User $u) { require_once 'file.php'; $u->name(); } // expect: null-dereference
class Binder {
    function run(int $n) {}
    function bind(User $u) { return [Closure::bind(fn () => $this->run(), $u), (fn () => $this->run())->call($u)]; }
}
function clear(?User &$u): void { $u = null; }
function outCleared(User $u) { clear($u); $u->name(); } // expect: null-dereference

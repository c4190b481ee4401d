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

interface Named { function title(): ?string; }
class Admin extends User { function deputy(): ?User { return null; } }
enum Suit { case Hearts; case Spades; }
function stop(): never { throw new Exception; }
/** @return never */
function halt() { absent(); }
function fail() { throw new Exception; }

function a1(?User $u) { if (null !== $u) { $u->name(); } }
function a2(?User $u) { if ($u != null) { $u->name(); } }
function a3(?User $u) { if (NULL == $u) { return; } $u->name(); }
function a4(?User $u) { if ($u == false) { return; } $u->name(); }
function a5(?User $u, User $v) { if ($u === $v) { $u->name(); } }
function a6(?User $u, User $v) { if ($v != $u) { return; } $u->name(); }
function a7(?User $u, ?User $v) { if ($u === $v) { $u->name(); } } // expect: null-dereference
function a8(?User $u, User $v) { if ($u !== $v) { $u->name(); } } // expect: null-dereference
function a9(?string $s) { if ($s === 'a') { strlen($s); } }
function b1(?string $s) { if ($s !== '') { strlen($s); } } // expect: null-argument
function b2(?string $s) { if ($s != '') { strlen($s); } }
function b3(?string $s) { if ($s == '') { strlen($s); } } // expect: null-argument
function b4(?string $s) { if ($s == 'a') { strlen($s); } }
function b5(?int $n) { if ($n > 0) { abs($n); } }
function b6(?int $n) { if ($n >= 0) { abs($n); } } // expect: null-argument
function b7(?int $n) { if ($n < 5) { abs($n); } } // expect: null-argument
function b8(?int $n) { if ($n < 5) { return; } abs($n); }
function b9(?int $n) { if (0 >= $n) { return; } abs($n); }
function c1(?int $n) { if ($n == 0) { abs($n); } } // expect: null-argument
function c2(?int $n) { if ($n === 0) { abs($n); } }
function c3(?int $n) { if ($n === User::KIND || $n === PHP_INT_MAX || $n === ABSENT || $n === -1) { abs($n); } }
function c4(?string $s) { if ((string) $s !== '') { strlen($s); } }
function c5(?Suit $s) { if ($s === Suit::Hearts) { return $s->name; } }
function c6(?Suit $s) { if ($s !== Suit::Hearts) { return $s->name; } } // expect: null-dereference
function c7(User|false|null $u) { if ($u !== false) { $u->name(); } } // expect: null-dereference
function c8(?array $a) { if ($a !== []) { return $a[0]; } } // expect: null-dereference

function d1(?User $u) { $u && $u->name(); !$u or $u->name(); }
function d2(?User $u) { $u || $u->name(); } // expect: null-dereference
function d3(?User $u) { return $u ? $u->name() : ''; }
function d4(?User $u) { return $u ? '' : $u->name(); } // expect: null-dereference
function d5(?User $u) { return ($u ?: new User)->name(); }
function d6(?User $u) { if ((bool) $u && !!$u) { $u->name(); } }
function d7() { if ($u = User::find(1)) { $u->name(); } }
function d8() { if (($u = User::find(1)) === null) { return; } $u->name(); }
function d9(?User $u, bool $b) { if ($u || $b) { $u->name(); } } // expect: null-dereference
function e1(?User $u, bool $b) { if (!$u && $b) { return; } $u->name(); } // expect: null-dereference
function e2(?User $u, bool $b) { if (!$u || $b) { return; } $u->name(); }
function e3(?User $u) { if (!$u) { echo 1; } elseif ($u->active) { echo 2; } else { $u->name(); } }
function e4(?User $u) { if ($u) { echo 1; } $u->name(); } // expect: null-dereference
function e5(?User $u) { if (!$u): return; endif; $u->name(); }
function e6(?User $u) { if ($u) { $u = User::find(1); $u->name(); } } // expect: null-dereference
function e7(?User $a, ?User $b) { if ($a xor $b) { ($a ?? $b)->name(); } }

function f1(?User $a, ?User $b) { if (isset($a, $b)) { $a->same($b); } }
function f2(?User $u) { if (!isset($u)) { $u->name(); } } // expect: null-dereference
function f3(?User $u) { if (!empty($u->boss->tags)) { $u->name(); count($u->boss->tags); } }
function f4(?User $u) { if (empty($u->name)) { $u->name(); } } // expect: null-dereference
function f5(?array $a) { if (isset($a['k'])) { return $a['j']; } }
function f6(?User $u) { if (isset($u) === false) { return; } $u->name(); }
function f7(?User $u) { if (($u->name ?? null) !== null) { $u->name(); } }
function f8(?User $u) { if ($u->active ?? false) { $u->name(); } }
function f9(?User $u) { if ($u->active ?? true) { $u->name(); } } // expect: null-dereference

function g1(?User $u) { if (!$u instanceof Admin) { return; } $u->deputy()->name(); } // expect: null-dereference
function g2(?User $u) { if ($u instanceof Admin) { return; } $u->name(); } // expect: null-dereference
function g3($u) { if ($u instanceof User) { $u->boss->name(); } } // expect: null-dereference
function g4(?User $u, string $class) { if ($u instanceof $class) { $u->name(); } }
function g5(User $u) { if ($u instanceof Named) { $u->boss->name(); } } // expect: null-dereference
function g6(User|Named $x) { $r = null; if ($x instanceof User) { $r = $x; } elseif ($x instanceof Named) { $r = new User; } $r->name(); }
function g7(?string $s, ?int $n, ?array $a) { return is_string($s) && is_int($n) && \is_array($a) && strlen($s) + abs($n) + count($a); }
function g8(?string $s) { if (is_numeric($s) || is_callable($s)) { strlen($s); } }
function g9(string|int|null $v) { if (!is_string($v)) { abs($v); } } // expect: null-argument
function h1(?User $u) { if (is_a($u, Admin::class) || is_object($u)) { $u->name(); } }
function h2(?User $u) { if (false === is_null($u)) { $u->name(); } }
function h3(?iterable $all) { if (is_iterable($all)) { foreach ($all as $_) {} } }
function h4(string|int $v) { $r = null; if (is_string($v)) { $r = new User; } elseif (is_int($v)) { $r = new User; } $r->name(); }
function h5(?string $s) { if (in_array($s, ['a', ''], true)) { strlen($s); } }
function h6(?string $s) { if (in_array($s, ['a', ''])) { strlen($s); } } // expect: null-argument
function h7(?string $s) { if (in_array($s, ['a', null], true)) { strlen($s); } } // expect: null-argument
function h8(?string $s) { if (!in_array($s, ['', null], true)) { strlen($s); } }
function h9(?string $s) { if (!in_array($s, ['a'], true)) { strlen($s); } } // expect: null-argument
/** @param list<string> $all */
function i1(?string $s, array $all) { if (in_array($s, $all, strict: true)) { strlen($s); } }
function i2(string $s, ?array $all) { return in_array($s, $all); } // expect: null-argument
function i3(?User $u) { assert($u instanceof User, 'no user'); $u->name(); }
function i4(?User $u, ?User $v) { \assert($u && $v); $u->same($v); }
function i5(?User $u, bool $b) { assert($u || $b); $u->name(); } // expect: null-dereference
function i6(?User $u) { if (is_a($u, 'User', true) || is_subclass_of($u, User::class)) { $u->name(); } }

function j1(?User $u) { return match ($u) { null => '', default => $u->name() }; }
function j2(?User $u) { return match (true) { default => $u->name(), is_null($u) => '' }; }
function j3(?User $u) { return match (true) { $u instanceof Admin, $u !== null => $u->name(), default => '' }; }
function j4(?User $u, bool $b) { return match (true) { $u !== null, $b => $u->name(), default => '' }; } // expect: null-dereference
function j5(?string $s) { match ($s) { 'a', 'b' => 1 }; strlen($s); }
function j6(?string $s) { return match ($s) { 'a' => 1, default => strlen($s) }; } // expect: null-argument
function j7(?User $u) { switch (true) { case $u === null: break; default: $u->name(); } }
function j8(?User $u) { switch (true) { case $u === null: echo 1; default: $u->name(); } } // expect: null-dereference
function j9(?string $s) { switch ($s) { case 'a': case 'b': return strlen($s); } }
function k1(?string $s) { switch ($s) { case '': return strlen($s); } } // expect: null-argument
function k2(?string $s) { switch ($s) { case null: return 0; default: return strlen($s); } }
function k3(int $n) { $u = null; switch ($n) { case 1: $u = new User; break; default: $u = new Admin; } $u->name(); }
function k4(int $n) { $u = null; switch ($n) { case 1: $u = new User; break; case 2: return; } $u->name(); } // expect: null-dereference
function k5(Suit $s) { $u = null; switch ($s) { case Suit::Hearts: case Suit::Spades: $u = new User; } $u->name(); }
function k6(Suit $s) { $u = null; switch ($s) { case Suit::Hearts: $u = new User; } $u->name(); } // expect: null-dereference
function k7(?User $u) { switch (false) { case $u: return; } $u->name(); }

function l1(User $u) { $u->boss ??= new User; $u->boss->name(); }
function l2(?User $u) { $u ??= User::find(1); $u->name(); } // expect: null-dereference
function l3(?User $u) { $u ?? throw new Exception; $u->name(); }
function l4(?User $u) { $u or die('none'); $u->name(); }
function l5(?User $u) { if (!$u) { halt(); } $u->name(); }
function l6(?User $u) { if (!$u) { fail(); } $u->name(); }
function l7(?User $u) { $u ?: stop(); $u->name(); }
function l8(?User $u) { if (!$u) { trigger_error('none', E_USER_ERROR); } $u->name(); }
function l9(?User $u) { if (!$u) { trigger_error('none', E_USER_NOTICE); } $u->name(); } // expect: null-dereference
function m1(?User $u) { if (!$u) { goto end; } $u->name(); end: }
function m2(?User $u) { if (!$u) { goto end; } return; end: $u->name(); } // expect: null-dereference
function m3(?User $u) { Absent::assertNotNull($u); $u->name(); }

/** @phpstan-assert true $condition */
function ensure($condition): void {}
/** @return ($condition is true ? never : void) */
function abortIf(bool $condition) {}
/** @phpstan-assert-if-false User $value */
function isBad($value): bool { return true; }
/** @psalm-assert-if-true null $value */
function isNone($value): bool { return true; }
/**
 * @template T of object
 * @param class-string<T> $class
 * @psalm-assert T $value
 */
function ensureInstance($value, string $class): void {}
function n1(?User $u) { ensure($u !== null); $u->name(); }
function n2(?User $u) { abortIf($u === null); $u->name(); }
function n3(?User $u) { abortIf($u !== null); $u->name(); } // expect: null-dereference
function n4(?User $u) { if (!isBad($u)) { $u->name(); } }
function n5(?User $u) { if (isBad($u)) { $u->name(); } } // expect: null-dereference
function n6(?User $u) { if (isNone($u) === false) { $u->name(); } }
function n7(?User $u) { ensureInstance($u, Admin::class); $u->deputy()->name(); } // expect: null-dereference
function n8(?User $u) { ensureInstance($u?->boss, Admin::class); $u->name(); }
function n9(?User $u, string $class) { ensureInstance($u, $class); $u->name(); }
function o1(?string $s) { if (ctype_digit($s)) { strlen($s); } } // expect: null-argument
function o2(?string $s) { if ($s < '0') { strlen($s); } } // expect: null-argument
function o3(array $a) { if ($a) { strlen(key($a)); } }
class Assert { static function invariant(bool $condition): void {} static function isFalse(bool $condition): void {} }
function app_die($message) { $GLOBALS['handler']($message); }
function app_log($message) { $GLOBALS['handler']($message); }
function p1(?User $u) { Assert::invariant($u !== null); $u->name(); }
function p2(?User $u) { Assert::isFalse($u !== null); $u->name(); } // expect: null-dereference
function p3(?User $u) { if (!$u) { app_die('none'); } $u->name(); } // expect: null-dereference
function p4(?User $u) { if (!$u) { app_log('none'); } $u->name(); } // expect: null-dereference

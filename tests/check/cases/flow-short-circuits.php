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

class Team { public User $lead; /** @var User */ public $coach; function lead(): User { return $this->lead; } }

function a1(?User $u) { if ($u?->boss !== null) { $u->boss->name(); } }
function a2(?User $u) { if ($u?->boss === null) { $u->name(); } } // expect: null-dereference
function a3(?User $u) { if (!$u?->active) { return; } $u->name(); }
function a4(?User $u) { if (!$u?->active) { $u->name(); } } // expect: null-dereference
function a5(?User $u) { if ($u?->name() === 'a') { $u->name(); } }
function a6(?User $u) { if ($u?->name() !== 'a') { $u->name(); } } // expect: null-dereference
function a7(?User $u) { if ($u?->active == false) { $u->name(); } } // expect: null-dereference
function a8(?User $u, string $s) { if ($s === $u?->name()) { $u->name(); } }
function a9(?User $u, ?string $s) { if ($u?->name() === $s) { $u->name(); } } // expect: null-dereference
function b1(?User $u) { if (isset($u?->boss?->boss)) { $u->boss->boss->name(); } }
function b2(?User $u) { if (!empty($u?->name) || !is_null($u?->boss())) { $u->name(); } }
function b3(?User $u) { if (is_string($u?->name())) { $u->name(); } }
function b4(?User $u) { $n = $u?->name(); if ($n !== null) { $u->name(); } }
function b5(?User $u) { $n = $u?->name(); if ($u !== null) { strlen($n); } }
function b6(?User $u) { if ($u?->same(new User)) { $u->name(); } }
function b7(?User $u) { return match ($u?->name) { 'a' => $u->name(), default => '' }; }
function b8(?User $u) { if (in_array($u?->name(), ['a'], true)) { $u->name(); } }
function b9(?User $u) { $u?->name(); $u->name(); } // expect: null-dereference
function c1(?User $u) { $u?->boss() ?? throw new Exception; $u->name(); }
function c2(?User $u) { return ($u?->boss)->name; } // expect: null-dereference
function c3(?Team $t) { return ($t?->lead)->name; }
function c4(?Team $t) { return $t?->lead::find(1); }
function c5(?Team $t) { return $t?->lead::KIND; } // expect: null-dereference
function c6(?User $u) { strlen($u?->name); } // expect: null-argument
function c7(?User $u) { $made = null; if ($u?->same($made = new User)) { $made->name(); } }
function c8(?User $u) { $u?->name = $u->name() . 'a'; }
function c9(?User $u): string { return $u?->name = 'a'; } // expect: null-return
function d1(?User $u) { $u?->boss->name = 'a'; } // expect: null-dereference
function d2(?User $u) { $u->boss?->boss ??= new User; }
function d3(?string $s): int { return (?int) $s; } // expect: null-return
function d4(string $s, $unknown): int { abs((?int) $unknown); return (?int) $s; }
function d5(?string $s) { if ((?int) $s !== null) { strlen($s); } }

function n1(Team $t) { return $t->lead?->name; } // expect: needless-nullsafe
function n2(Team $t) { return $t->lead()?->name; } // expect: needless-nullsafe
function n3() { $u = new User; return $u?->name; } // expect: needless-nullsafe
function n4(?User $u) { if ($u instanceof User) { return $u?->name; } } // expect: needless-nullsafe
function n5(?User $u) { return $u && $u?->active; } // expect: needless-nullsafe
function n6(?User $u) { $u ??= new User; return $u?->name; } // expect: needless-nullsafe
function n7(User $u) { $u?->name = 'a'; } // expect: needless-nullsafe
function n8(?Team $t) { return $t?->lead?->name; } // expect: needless-nullsafe
function o1(User $u) { return $u?->name ?? $u?->boss()?->name() ?? ''; }
function o2(Team $t) { return $t->coach?->name; }
/** @param Team $t */
function o3($t) { return $t->lead()?->name; }
function o4(User $u) { if ($u->boss) { return $u->boss?->name; } }
function o5(User $u) { if ($u->boss()) { $b = $u->boss(); return $b?->name; } }
function o6($u) { assert($u instanceof Team); return [$u?->lead, $u->lead()?->name]; }
function o7(Team $t) { return isset($t->lead?->name); }
/** @param list<User> $all */
function o8(array $all) { foreach ($all as $u) { $u?->name(); } return $all[0]?->name; }
function o9(User $u) { while (rand()) { $u?->name(); $u = User::find(1); } }
function p1(User $u) { $f = function () use (&$u) { $u = null; }; $u = new User; $f(); return $u?->name; }
function p2(User $u) { absent($u); return $u?->name; }
function p3(User &$u) { need(new User); return $u?->name; }
function p4() { if (rand()) { $u = new User; } return $u?->name; }
/** @param User $documented */
function p5($documented) { $u = new User; if (!$documented) { $u = null; } return $u?->name; }
function p6(User $u) { again: $u?->name(); $u = null; goto again; }
function p7(?User $u) { $v = User::find(1); if ($u === $v) { return $u?->name; } }
function p8(User $u) { try { $u = null; echo 1 % 0; $u = new User; } catch (Error) {} return $u?->name; }
function p9(User $u) { try { risky(); $u = null; echo 1 % 0; $u = new User; } catch (Error) {} return $u?->name; }
function q1(User $u, User $v, int $n) { try { risky(); $u = null; echo 1 % $n; $u = $v; } catch (Error) {} return $u?->name; }
function q2(Team $t) { if ($t->coach instanceof Team) { return $t->coach->lead()?->name; } }
function q3(User $u) { foreach ($u?->tags ?? [] as $_) {} }
function q4(ArrayObject $o) { foreach ($o?->list as &$v) { $v = 2; } foreach ($o?->list as [&$w]) { $w = 2; } }
function q5(ArrayObject $o) { foreach ($o?->list as $v) {} } // expect: needless-nullsafe
function q6(?User $u) { assert($u = new User); return $u?->name; }

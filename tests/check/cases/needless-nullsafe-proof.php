<?php
// flags: --rule needless-nullsafe
// Each kind of proof, and beside it what only looks like one.
class User {
    public string $name = '';
    public array $tags = [];
    function name(): string { return $this->name; }
    function same(User $other): static { return $this; }
    function fill(&$target) {}
}
class Team {
    public User $lead;
    public ?User $coach = null;
    public static User $founder;
    protected User $guarded;
    private User $hidden;
    function lead(): User { return $this->lead; }
    function &shared(): User { return $this->lead; }
    protected function guarded(): User { return $this->lead; }
    private function hidden(): User { return $this->lead; }
    private static function secret(): User { return new User; }

    function a() { return $this->hidden()?->name; } // expect: needless-nullsafe
    function b(Team $t) { return $t->hidden?->name; } // expect: needless-nullsafe
    function c() { return $this->guarded?->name; } // expect: needless-nullsafe
    function d() { return self::secret()?->name; } // expect: needless-nullsafe
    function e() { return static::$founder?->name; } // expect: needless-nullsafe
    function f() { return static::secret()?->name; }
    function g() { return fn() => [$this->lead?->name, $this->lead()?->name, self::secret()?->name, (new self)->lead?->name]; }
    function h() { return $this->founder?->name; }
}
enum Suit: string { case Hearts = 'H'; const NONE = null; }
function user(): User { return new User; }
function stop(): never { exit; }

// Values
function v1() { return (new User)?->name; } // expect: needless-nullsafe
function v2() { return user()?->name; } // expect: needless-nullsafe
function v3() { return Suit::Hearts?->value; } // expect: needless-nullsafe
function v4(?User $u) { return ($u ?? user())?->name; } // expect: needless-nullsafe
function v5(User $u) { return $u->same($u)->same($u)?->name; } // expect: needless-nullsafe
function v6() { try { user(); } catch (Error | Exception $e) { return $e?->getCode(); } } // expect: needless-nullsafe
function v7(User $u) { return fn() => $u?->name; } // expect: needless-nullsafe
function v8(User $u) { return function () use ($u) { return $u?->name; }; } // expect: needless-nullsafe
function v9(User $u = null, User $v = NOBODY) { return [Suit::NONE?->value, $u?->name, $v?->name]; }
function w1(Team|false $t, ?Team $maybe) { return [$t->lead?->name, $maybe->lead?->name]; }
function w2(Team $t) { return [$t->shared()?->name, $t->guarded()?->name, $t->guarded?->name, $t->hidden()?->name]; }
function w3(DateTime $d, DOMNode $n) { return [$d->setTime(0, 0)?->format('Y'), $n->childNodes?->length]; }
function w4(?Team $t) { $t['lead'] = 1; return $t === null ? null : $t->lead?->name; }

// Tests
function t1($u) { if (!is_object($u)) { stop(); } return $u?->name; } // expect: needless-nullsafe
function t2($u) { if ($u?->name !== null) { return $u?->tags; } } // expect: needless-nullsafe
function t3($t) { return $t instanceof Team ? $t->lead?->name : ''; } // expect: needless-nullsafe
function t4($u) { return match (true) { $u === null => '', default => $u?->name }; } // expect: needless-nullsafe
function t5($all) { while ($u = array_pop($all)) { echo $u?->name; } } // expect: needless-nullsafe
function t6($u) { while (true) { if ($u) { break; } $u = user(); } return $u?->name; } // expect: needless-nullsafe
function t7($u) { if ($u?->same($u = null)) { return $u?->name; } }
function t8($u) { if ($u == false) { return $u?->name; } }
function t9($u) { while (rand()) { try { $u = user(); break; } finally { $u = null; } } return $u?->name; }
function u1($n) { switch ($n) { case 1: $u = user(); case 2: return $u?->name; } }
function u2(?User $o) { $u = null; $o?->same($u = user()); return $u?->name; }

// References
function r1(User $u, User $v) { $v->same($u); return $u?->name; } // expect: needless-nullsafe
function r2(User $u, $v) { echo $u?->name; $v->same($u); } // expect: needless-nullsafe
function r3(User $v) { $v->fill($u); $u = new User; $v->name(); return $u?->name; }
function r4(User $u, $v) { while (rand()) { echo $u?->name; $v->fill($u); } }
function r5(User $u, User $v) { $v->same($v, $u); return $u?->name; }
function r6(User $u, User $v) { $v->same(other: $u); return $u?->name; }
function r7(User $u) { $all = [&$u]; $all[0] = null; return $u?->name; }
function r8(User $u, array $row) { extract($row); return $u?->name; }
function &r9(User $u) { yield $u; echo $u?->name; }
function s1(User $u) { array_multisort($u?->tags); }

// `->` would fetch the property after the key or the value has been worked out.
function o1(Team $t) { $t->lead?->name = rand(); return $t->lead?->tags[rand()]; }
function o2(Team $t, int $i) { return $t->lead?->tags[$i]; } // expect: needless-nullsafe

// Declarations that may be replaced
trait Owned {
    function owner(): User { return new User; }
    function a() { return [$this->owner()?->name, self::owner()?->name]; }
}
class Cart { use Owned; }
class Basket { use Owned { owner as private; } }
function d1(Cart $c) { return $c->owner()?->name; } // expect: needless-nullsafe
function d2(Basket $b) { return $b->owner()?->name; }
if (!function_exists('auth')) { function auth(): User { return new User; } }
if (!class_exists('Polyfill')) { class Polyfill { function user(): User { return new User; } } }
function d3(Polyfill $p) { return [auth()?->name, $p->user()?->name]; }
/**
 * @mixin Team
 * @method User boss()
 * @property User $boss
 */
class Proxy {}
function d4(Proxy $p) { return [$p->lead()?->name, $p->lead?->name, $p->boss()?->name, $p->boss?->name]; }
class Base {
    private ?User $user = null;
    private function user(): ?User { return null; }
    function a(Derived $d) { return [$d->user?->name, $d->user()?->name]; }
}
class Derived extends Base {
    public User $user;
    function user(): User { return new User; }
}
interface Sink { public User $user { set; } }
function d5(Sink $s) { return $s->user?->name; }

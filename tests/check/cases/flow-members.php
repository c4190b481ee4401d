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

class Holder {
    private ?User $user = null;
    private ?Holder $next = null;
    private ?array $rows = null;
    private static ?User $shared = null;
    private int $calls = 0;
    function user(): ?User { return $this->user; }
    function getLazy(): ?User { return rand() ? $this->user : null; }
    /** @phpstan-impure */
    function pop(): ?User { return null; }
    function count(): void { $this->calls++; }
    function clear(): void { $this->user = null; }
    function clearAll(): void { $this->count(); $this->clear(); }
    function set(?User $user): void { $this->user = $user; }
    function load(): void { $this->user = new User; }
    static function clearShared(): void { self::$shared = null; }
    /** @phpstan-assert-if-true !null $this->user() */
    function hasUser(): bool { return $this->user !== null; }
    /** @phpstan-assert User $this->user */
    function ensure(): void {}

    function path() { if ($this->next && $this->next->user) { $this->next->user->name(); } }
    function halfPath() { if ($this->next) { $this->next->user->name(); } } // expect: null-dereference
    function assigned() { $this->user = new User; $this->user->name(); }
    function assignedNull() { if ($this->user) { $this->user = null; $this->user->name(); } } // expect: null-dereference
    function assignedUnknown($u) { $this->user = $u; $this->user->name(); }
    function lazy() { if ($this->user === null) { $this->user = new User; } return $this->user->name(); }
    function lazyByCall() { if ($this->user === null) { $this->load(); } return $this->user->name(); }
    function oneBranch() { if (rand()) { $this->user = new User; } $this->user->name(); } // expect: null-dereference
    function harmless() { if ($this->user) { $this->count(); strlen('a'); absent(); $this->user->name(); } }
    function refilled() { if ($this->user) { $this->load(); $this->user->name(); } }
    function cleared() { if ($this->user) { $this->clear(); $this->user->name(); } } // expect: null-dereference
    function clearedDeeper() { if ($this->user) { $this->clearAll(); $this->user->name(); } } // expect: null-dereference
    function clearedBySelf() { if ($this->user) { self::clear(); $this->user->name(); } } // expect: null-dereference
    function overwritten(?User $u) { if ($this->user) { $this->set($u); $this->user->name(); } } // expect: null-dereference
    function anotherCleared(Holder $h) { if ($this->user) { $h->clear(); $this->user->name(); } }
    function innerCleared() { if (isset($this->next->user)) { $this->next->clear(); $this->next->user->name(); } } // expect: null-dereference
    function parentReplaced() { if (isset($this->next->user)) { $this->next = new Holder; $this->next->user->name(); } } // expect: null-dereference
    function unsetAgain() { if ($this->user) { unset($this->user); $this->user->name(); } } // expect: null-dereference
    function flagCleared() { $has = $this->user !== null; $this->clear(); if ($has) { $this->user->name(); } } // expect: null-dereference
    function viaGetter() { if ($this->user()) { $this->user->name(); } }
    function ofClass() { if (self::$shared === null) { static::$shared = new User; } return Holder::$shared->name(); }
    function ofClassCleared() { if (self::$shared) { self::clearShared(); self::$shared->name(); } } // expect: null-dereference
    function filled() { $this->rows['a'] = 1; return $this->rows['b']; }
    function byReference() { $user = &$this->user; $user ??= new User; $this->user->name(); }
    function ensured() { $this->ensure(); $this->user->name(); }
    function inClosure() { if ($this->user) { return [fn () => $this->user->name, function () { $this->user->name(); }]; } }
    function inClosureUntested() { return function () { $this->user->name(); }; } // expect: null-dereference
    function dynamic(string $p) { if ($this->$p) { $this->{'user'}->name(); } } // expect: null-dereference
}
function wipe(User $u): void { $u->boss = null; }
function passed(User $u) { if ($u->boss) { need($u); $u->boss->name(); } }
function passedAndWiped(User $u) { if ($u->boss) { wipe($u); $u->boss->name(); } } // expect: null-dereference
function rebound(User $u, User $v) { if ($u->boss) { $u = $v; $u->boss->name(); } } // expect: null-dereference
function otherObject(User $u, User $v) { if ($u->boss) { $v->boss->name(); } } // expect: null-dereference

function getter(Holder $h) { if ($h->getLazy()) { $h->count(); $h->getLazy()->name(); } }
function getterCleared(Holder $h) { if ($h->user()) { $h->clear(); $h->user()->name(); } } // expect: null-dereference
function getterChain(User $u) { if ($u->boss() && $u->boss()->boss()) { $u->BOSS()->boss()->name(); } }
function impure(Holder $h) { if ($h->pop()) { $h->pop()->name(); } } // expect: null-dereference
function sameKey(User $u, string $k) { if ($u->lookup('a') && $u->lookup($k)) { $u->lookup("a")->same($u->lookup($k)); } }
function otherKey(User $u) { if ($u->lookup('a')) { $u->lookup('b')->name(); } } // expect: null-dereference
function keyChanged(User $u, string $k) { if ($u->lookup($k)) { $k .= 'a'; $u->lookup($k)->name(); } } // expect: null-dereference
function staticAgain() { if (User::find(1)) { User::find(1)->name(); } }
function nextResult(User $u) { $a = $u->lookup('a'); if ($a) { $b = $u->lookup('b'); $b->name(); } } // expect: null-dereference
function asserted(Holder $h) { if ($h->hasUser()) { $h->user()->name(); } }
function assertedNot(Holder $h) { if (!$h->hasUser()) { $h->user()->name(); } } // expect: null-dereference

/** @param array{a: ?User, b: ?User, c: User} $row */
function shape(array $row) {
    if ($row['a'] !== null) { $row["a"]->name(); }
    $row['c']->name();
    $row['b']->name(); // expect: null-dereference
}
/** @param array<?User> $all */
function keyed(array $all, int $i) {
    if (isset($all[0], $all[$i], $all[$i + 1], $all[User::KIND])) { $all[0]->same($all[$i]); $all[$i + 1]->same($all[User::KIND]); }
    if ($all[$i]) { $i++; $all[$i]->name(); } // expect: null-dereference
    $all[1] ??= new User;
    $all[1]->name();
}
function literalShape() { $a = ['u' => null, 'v' => new User]; $a['v']->name(); $a['u']->name(); } // expect: null-dereference
function literalFilled() { $a = ['u' => null]; $a['u'] = new User; $a['u']->name(); ['u' => $u] = $a; $u->name(); }
function literalHalfFilled() { $a = ['u' => null]; if (rand()) { $a['u'] = new User; } $a['u']->name(); } // expect: null-dereference
function literalAnyKey(string $k) { $a = ['u' => null]; $a[$k] = new User; $a['u']->name(); }
function stored(array $a) { $a['u'] = User::find(1); $a['u']->name(); } // expect: null-dereference
function removed(array $a) { $a['u'] = null; unset($a['u']); $a['u']->name(); }
function swapped(?User $a, User $b) { [$a, $b] = [$b, $a]; $a->name(); $b->name(); } // expect: null-dereference
function inlineVar(array $a) {
    /** @var User $u */
    $u = User::find(1);
    $u->name();
    /** @var ?User $v */
    $v = $a[0];
    $v->name(); // expect: null-dereference
    /** @var User|null $w */
    foreach ($a as $w) { $w->name(); } // expect: null-dereference
    /** @var User */
    $x = User::find(2);
    $x->name();
}
function logOut(): void { User::$current = null; }
function staticKept() { if (User::$current) { need(new User); User::$current->name(); } }
function staticLost() { if (User::$current) { logOut(); User::$current->name(); } } // expect: null-dereference
function setter(Holder $h) { $h->set(new User); $h->user()->name(); }
function setterOfNull(Holder $h) { $h->set(null); $h->user()->name(); } // expect: null-dereference
function mergedArrays(array $a) { if (!$a) { $a = [null]; } foreach ($a as $u) { $u->name(); } }
function quietKey(User $o, ?User $u) { if (isset($o->tags[$u = new User])) { return; } $u->name(); }
function testedTwice(User $u, ?User $other) {
    if (!$u->boss || !$u->tags) { return; }
    if ($u->boss !== null && isset($u->boss->boss)) { echo $u->boss?->name; }
    unset($u->tags['a']);
    echo $u->boss->name, count($u->tags);
    $other->name(); // expect: null-dereference
}

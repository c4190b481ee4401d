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

/** @param string $s */
function documented($s) {}
function several(int $a, ?int $b, int $c = 0, string ...$rest) {}
function loose($a, mixed $b, string|null $c) {}
class Made { function __construct(public User $owner) {} function __invoke(int $n) {} }
class Heir extends Made { function __construct() { parent::__construct(); } } // expect: missing-argument
/** @method void sketch(int $a) */
class Magic { function __call($name, $arguments) {} }
class Left { function take(User $u, int $n) {} }
class Right { function take(?User $u) {} }

function arguments(?int $n, ?string $s, array $all, Magic $magic, Left|Right $either, Made $made) {
    loose(null, null, null);
    several(1, null);
    several(b: null, a: 1);
    several(...$all);
    several(1, ...$all);
    $magic->sketch();
    $magic->other(null);
    $either->take(null);
    several(b: 1, a: null); // expect: null-argument
    several(1, 2, null); // expect: null-argument
    several(1, 2, 3, 'a', $s); // expect: null-argument
    documented(null); // expect: null-argument
    new Made(null); // expect: null-argument
    $made(null); // expect: null-argument
    several(1); // expect: missing-argument
    several(1, c: 2); // expect: missing-argument
    several(b: 1); // expect: missing-argument
    new Made; // expect: missing-argument
    new class extends Made {}; // expect: missing-argument
    User::find(); // expect: missing-argument
    strlen(); // expect: missing-argument
    several(...);
    intdiv($n, 2); // expect: null-argument
    count(null); // expect: null-argument
}
function defaulted(Made $m = new Made(null)) {} // expect: null-argument

function r1(): User { return null; } // expect: null-return
function r2(bool $b): User { return $b ? new User : null; } // expect: null-return
function r3(?User $u): ?User { return $u; }
function r4(): void { return; }
function r5(): mixed { return; } // expect: null-return
function r6(bool $b): int { if ($b) { return 1; } } // expect: null-return
function r7(bool $b): ?int { if ($b) { return 1; } } // expect: null-return
function r8(bool $b): int { if ($b) { return 1; } else { throw new Exception; } }
function r9(): int { while (true) { if (rand()) { return 1; } } }
function s1(bool $b): int { if ($b) { return 1; } absent(); }
function s2(): Generator { yield 1; return null; }
function s3(): iterable { if (rand()) { return; } yield 1; }
function s4(): int { try { return 1; } finally { echo 1; } }
function s5(int $n): int { switch ($n) { case 1: return 1; default: return 2; } }
function s6(int $n): int { switch ($n) { case 1: return 1; } } // expect: null-return
function s7(bool $b): int { if ($b) { return 1; } if (!$b) { return 2; } }
function s8(): never { exit; }
/** @return User */
function t1() { return User::find(1); } // expect: null-return
/** @return ?User */
function t2() { if (rand()) { return; } }
/** @return User */
function t3() {}
function t4($u): User { return $u; }
function t5(?int $n) { return fn (): int => $n; } // expect: null-return
function t6(?int $n): ?int { return (function () use ($n): int { return $n ?? 0; })(); }
function t7(?User $u): User {
    /** @var User */
    return $u;
}
abstract class Contract { abstract function get(): User; }

class Store {
    public User $user;
    public static int $count = 0;
    /** @var string */
    public $label;
    public $anything;
    public ?string $nick = null;
    public string $title { get => $this->nick; } // expect: null-return
    public string $slug { set(?string $slug) => $slug; } // expect: null-assignment
    public int $size { set(?int $size) { $this->nick = null; } }
    function a(?User $u) { $this->user = $u; } // expect: null-assignment
    function b() { self::$count = null; } // expect: null-assignment
    function c() { $this->label = null; } // expect: null-assignment
    function d() { $this->anything = $this->nick = $this->size = null; }
    function e(?User $u) { $this->user ??= $u; } // expect: null-assignment
    function f(?User $u) { [$this->user] = [$u]; } // expect: null-assignment
    function g(?string $s, $unknown) { $this->label .= $s; $this->user = $unknown; }
    function h(?Store $other) { $other?->user = null; } // expect: null-assignment
}
/** @return string|void */
function sometimes() { if (rand()) { return 'a'; } }
function nothing(): void {}
function results() {
    strlen(nothing()); // expect: null-argument
    strlen(sometimes()); // expect: null-argument
}

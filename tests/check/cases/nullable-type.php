<?php // flags: --rule nullable-type --rule null-variance --rule implicit-nullable
// Each line that expects a finding is one that PHP refuses, and it accepts the others; tests/index holds them to that.
function a(): ?void {} // expect: nullable-type
function b(): ? NEVER {} // expect: nullable-type
function c(?mixed $a = null) {} // expect: nullable-type
function d(?null $a) {} // expect: nullable-type
function e(mixed|null $a) {} // expect: nullable-type
function f(): null|void {} // expect: nullable-type
function g(null|int|NULL $a) {} // expect: nullable-type
function h(?false $a, null $b, int|null $c, ?iterable $d, mixed $e = null): ?callable {}
$arrow = fn (): ?mixed => 1; // expect: nullable-type
class P1 { public ?mixed $a; } // expect: nullable-type
class P2 { public int $a = 1, $b = NULL; } // expect: nullable-type
class P3 { public static int|string $a = (\null); } // expect: nullable-type
class P4 { public array $a = false ? [] : null ?? null; } // expect: nullable-type
class P5 { function __construct(private int $a = null) {} } // expect: nullable-type
class P6 { function __construct(readonly Countable&Traversable $a = null) {} } // expect: nullable-type
class P7 { public ?int $a = null; public mixed $b = null; public $c = null; public int|null $d = null; public int $e = null ?? 1; }
class P8 { function __construct(public ?int $a = null, public $b = null) {} }
class C1 { const int A = null; } // expect: nullable-type
class C2 { const ?int A = null; const B = null; }
enum E1: ?int {} // expect: nullable-type
class Sure { public int $a; function get(): int {} }
class Once extends Sure { function get(): ?void {} } // expect: nullable-type

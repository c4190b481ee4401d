<?php
$a = $b + $c * -$d ** 2 . 'x' << 1;
!$a = f() and $b or $c xor print $d;
$a ?? $b ?? $c;
$a ? $b : ($c ?: $d);
$a = &$b->c[0] + 1;
$a ??= $b .= $c **= 2;
++$a + $b-- <=> ~$c & @$d | (int) $e ^ (?string) $f;
!$a instanceof B && $c instanceof $d->e || $f instanceof (g());
$a <> ($b === $c >= 2);
throw include 'a' or die('b');
clone $a->b ** 2;
clone ($a)->b;
isset($a, $b[1],) || empty($c) || eval('1;') || exit;
function g() { yield; yield $a => $b; $c = yield from $d; yield -1; yield * 2; }
$a = match ($b) { 1, 2, => 'x', default, => 'y', };
0x1F + 0b11 + 0o17 + 017 + 1_000 + 1.5e-3 + .5 + 6.;
NULL . \true . False . A\B . namespace\C . __LINE__ . __COMPILER_HALT_OFFSET__;

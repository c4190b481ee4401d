<?php
// Null that is handed to a callee which uses it is reported at the call.
class Sail { function area(): int { return 1; } }
function calls($a) { return $a->area(); }
function reads($a) { return $a->size; }
function indexes($a) { return $a['k']; }
function loops($a) { foreach ($a as $b) {} }
function invokes($a) { return $a(); }
function measures($a) { return strlen($a); }
function returns($a): Sail { return $a; }
function copies($a) { $b = $a; return $b->area(); }
function inTry($a) { try { return $a->area(); } finally { echo 1; } }
function recurses($a, $n) { return $n ? recurses($a, $n - 1) : $a->area(); }
function second($a, $b) { return $b->area(); }
function ifAsked($a, $asked = false) { return $asked ? $a->area() : 0; }
function guards($a) { if (!$a) { return 0; } return $a->area(); }
function replaces($a) { $a ??= new Sail; return $a->area(); }
function asks($a) { return $a?->area(); }
function checksClass($a) { return $a instanceof Sail ? $a->area() : 0; }
function refuses($a) { if ($a === null) { throw new Exception; } return $a->area(); }
function appends($a) { $a[] = 1; return count($a); }
function mixedOne(mixed $a) { return $a->area(); }
function generates($a) { yield $a->area(); }
function inArrow($a) { return array_map(fn ($n) => $a->area() * $n, [1]); }
function byReference(&$a) { return $a->area(); }

function a(?Sail $s) { calls($s); } // expect: null-argument
function b() { reads(null); } // expect: null-argument
function c(?array $s) { indexes($s); } // expect: null-argument
function d(?array $s) { loops($s); } // expect: null-argument
function e(?Closure $s) { invokes($s); } // expect: null-argument
function f(?string $s) { measures($s); } // expect: null-argument
function g(?Sail $s) { returns($s); } // expect: null-argument
function h(?Sail $s) { copies($s); } // expect: null-argument
function i(?Sail $s) { inTry($s); } // expect: null-argument
function j(?Sail $s) { recurses($s, 2); } // expect: null-argument
function k(?Sail $s) { second(b: $s, a: 1); } // expect: null-argument
function l(?Sail $s) { second(b: new Sail, a: $s); second($s, new Sail); }
function m(?Sail $s) { ifAsked($s, true); } // expect: null-argument
function n(?Sail $s) { ifAsked($s); ifAsked($s, false); }
function o(?Sail $s) { guards($s); replaces($s); asks($s); checksClass($s); appends(null); refuses($s); }
function p(?Sail $s) { mixedOne($s); } // expect: null-argument
function q(?Sail $s) { return generates($s); } // expect: null-argument
function r(?Sail $s) { inArrow($s); } // expect: null-argument
function s(?Sail $s) { byReference($s); } // expect: null-argument
function t($s = null) { calls($s); } // expect: null-argument
function u(?Sail $s) { call_user_func('calls', $s); } // expect: null-argument
function v(?Sail $s) { if ($s) { calls($s); } }

interface Hoist { function up($sail); }
class Winch implements Hoist { function up($sail) { $sail->area(); } }
class Crane implements Hoist { function up($sail) { $sail->area(); } }
class Loft { function fold($sail) { $sail->area(); } }
class KindLoft extends Loft { function fold($sail) { $sail?->area(); } }
trait Patches { function patch($sail) { $sail->area(); } }
class Rig {
    use Patches;
    private Sail $kept;
    function __construct($sail) { $sail->area(); }
    static function weigh($sail) { return $sail->area(); }
    function keep($sail) { $this->kept = $sail; }
    function __invoke($sail) { $sail->area(); }
    private function trim($sail) { $sail->area(); }
    function own(?Sail $s) { $this->trim($s); } // expect: null-argument
}
class TallRig extends Rig { function __construct(?Sail $s) { parent::__construct($s); } } // expect: null-argument
function ma(?Sail $s, Hoist $hoist) { $hoist->up($s); } // expect: null-argument
function mb(?Sail $s, Loft $loft) { $loft->fold($s); }
function mc(?Sail $s) { (new Loft)->fold($s); } // expect: null-argument
function md(?Sail $s) { new Rig($s); } // expect: null-argument
function me(?Sail $s) { Rig::weigh($s); } // expect: null-argument
function mf(?Sail $s, Rig $rig) { $rig->patch($s); } // expect: null-argument
function mg(?Sail $s, Rig $rig) { $rig->keep($s); } // expect: null-argument
function mh(?Sail $s, Rig $rig) { $rig($s); } // expect: null-argument
function mi(?Sail $s, ?Rig $rig) { $rig?->patch($s); } // expect: null-argument
function ca(?Sail $s) { $f = function ($a) { return $a->area(); }; $f($s); } // expect: null-argument
function cb(?Sail $s) { $f = fn ($a) => calls($a); $f($s); } // expect: null-argument
function cc(?Sail $s) { $f = fn ($a) => $a?->area(); $f($s); }
function cd(?Sail $s) { $f = calls(...); $f($s); } // expect: null-argument
function ce(?string $s) { $f = strlen(...); $f($s); } // expect: null-argument

<?php
// Evidence of null outlives an unknown type. With no evidence, there is no finding.
function noEvidence($a) { return $a->b(); }
function byDefault($a = null) { return $a->b(); } // expect: null-dereference
function byMixedDefault(mixed $a = null) { return $a['k']; } // expect: null-dereference
function defaultReplaced($a = null) { if (!$a) { $a = new stdClass; } return $a->b; }
function defaultElvis($a = null) { $a = $a ?: 'x'; return strlen($a); }
function defaultIsset($a = null) { return isset($a) ? strlen($a) : 0; }
function defaultCounted($a = null) { return func_num_args() ? strlen($a) : 0; }
function defaultTyped($a = null) { return is_array($a) ? count($a) : 0; }
function inClosure() { return function ($a = null) { return $a->b(); }; } // expect: null-dereference
function inArrow() { return fn ($a = null) => strlen($a); } // expect: null-argument
function captured($a = null) { return function () use ($a) { return $a->b(); }; } // expect: null-dereference
function inGenerator($a = null) { yield $a->b(); } // expect: null-dereference
function onOnePath($a, $b) { $c = $b ? $a : null; return $c->d(); } // expect: null-dereference
function samePath($a, $b) { $c = null; if ($b) { $c = $a; } return $b ? $c->d() : 0; }
function afterTry($a) { $c = null; try { $c = $a->open(); } catch (Exception) {} return $c->d(); } // expect: null-dereference
function afterRethrow($a) { $c = null; try { $c = $a->open(); } catch (Exception $e) { throw $e; } return $c->d(); }
function inFinally($a) { $c = null; try { $c = $a->open(); } finally { $c->close(); } } // expect: null-dereference
function coalesced($a) { return ($a->b ?? null)->c(); } // expect: null-dereference
function coalescedTwice($a) { return strlen($a['x'] ?? $a['y'] ?? null); } // expect: null-argument
function coalescedAway($a) { return strlen($a['x'] ?? null ?? ''); }
function issetTernary($a) { $b = isset($a['x']) ? $a['x'] : null; return trim($b); } // expect: null-argument

function testedIdentical($a) { if ($a === null) { echo 'none'; } return $a->b(); } // expect: null-dereference
function testedIsNull($a) { if (is_null($a)) { echo 'none'; } return $a->b(); } // expect: null-dereference
function testedYoda($a) { if (null !== $a) { echo 'some'; } return $a->b(); } // expect: null-dereference
function testedLoosely($a) { if ($a == null) { echo 'none'; } return $a->b(); } // expect: null-dereference
function testedWrongWay($a) { return $a === null && $a->b(); } // expect: null-dereference
function testedWithOr($a) { return $a !== null || $a->b(); } // expect: null-dereference
function testedResult($a) { $b = $a->b(); if ($b === null) { echo 'none'; } return $b->c(); } // expect: null-dereference
function testedForTruth($a) { if (!$a) { echo 'none'; } return strlen($a); }
function testedAndLeft($a) { if ($a === null) { throw new Exception; } return $a->b(); }
function testedAndSkipped($all) { foreach ($all as $a) { if ($a === null) { continue; } $a->b(); } }
function testedTwice($a) { if ($a !== null) { echo 1; } if ($a !== null) { $a->b(); } }

function unsetInSwitch($n) { switch ($n) { case 1: $a = new stdClass; break; } return $a->b; } // expect: null-dereference
function unsetInLoop($all) { foreach ($all as $one) { $last = $one; } return $last->b; } // expect: null-dereference
function unsetInTry($a) { try { $b = $a->b(); } catch (Exception) {} return $b->c(); } // expect: null-dereference
function neverSet() { return $misspelt->b(); } // expect: null-dereference
function removed($a) { unset($a); return $a->b(); } // expect: null-dereference
function notCaptured($a) { return function () { return $a->b(); }; } // expect: null-dereference
function sameCondition($n) { if ($n) { $a = new stdClass; } if ($n) { return $a->b; } }
function byReference($s) { preg_match('/a/', $s, $m); return $m[0]; }
function byExtract($all) { extract($all); return $a->b(); }
function byInclude() { include 'a.php'; return $a->b(); }
function byGlobal() { global $a; return $a->b(); }
function byAppend($all) { $a[] = 1; return count($a); }
function byUnknown() { elsewhere($a); return $a->b(); }

class Mast { function raise(): void {} }
class Sloop {
    private $cleared;
    private $never;
    private $late = null;
    private $built;
    private $helped;
    private $injected;
    private $optional;
    private $closed;
    protected $inherited;
    public $open;
    private static $shared = null;
    private static $lazy;
    function __construct($injected, $optional = null) {
        $this->cleared = $this->built = $this->closed = new Mast;
        $this->injected = $injected;
        $this->optional = $optional;
        $this->help();
    }
    function __destruct() { $this->closed = null; }
    private function help() { $this->helped = new Mast; }
    function clear() { $this->cleared = null; }
    function fit() { $this->late = new Mast; }
    static function share() { self::$shared = new Mast; }
    function a() { $this->cleared->raise(); } // expect: null-dereference
    function b() { $this->never->raise(); } // expect: null-dereference
    function c() { $this->late->raise(); } // expect: null-dereference
    function d() { $this->built->raise(); $this->helped->raise(); $this->injected->raise(); $this->closed->raise(); }
    function e() { $this->optional->raise(); } // expect: null-dereference
    function f() { $this->inherited->raise(); $this->open->raise(); }
    function g() { $this->fit(); $this->late->raise(); }
    function h() { if ($this->cleared) { $this->cleared->raise(); } }
    function i() { if ($this->cleared) { $this->clear(); $this->cleared->raise(); } } // expect: null-dereference
    function j() { return fn () => $this->cleared->raise(); } // expect: null-dereference
    function cleared() { return $this->cleared; }
    static function k() { self::$shared->raise(); } // expect: null-dereference
    static function lazy() { if (self::$lazy === null) { self::$lazy = new Mast; } return self::$lazy; }
    function misspelt() { $this->biult->raise(); } // expect: null-dereference
}
class Cutter extends Sloop { function rig() { $this->inherited = new Mast; } }
function throughGetter(Sloop $sloop) { $sloop->cleared()->raise(); } // expect: null-dereference
function throughLazyGetter() { Sloop::lazy()->raise(); }
trait Rigged { private $mast = null; function rig() { $this->mast = new Mast; } }
class Ketch { use Rigged; function sail() { $this->mast->raise(); } } // expect: null-dereference
class Yawl {
    function __construct(private $mast = null, private $boom = 1) {}
    function sail() { $this->mast->raise(); } // expect: null-dereference
    function swing() { $this->boom->raise(); }
}

class Log { function entry(): ?string { return rand() ? 'a' : null; } }
class Reader {
    private $log;
    function __construct(Log $log) { $this->log = $log; }
    function length() { return strlen($this->log->entry()); } // expect: null-argument
    static function start(Log $log) { return self::first($log); }
    private static function first($log) { return strlen($log->entry()); } // expect: null-argument
}

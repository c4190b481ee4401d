<?php
// Code that is safe for a reason that spans several functions. Only the marked lines are reported.
namespace SentinelStaticProperty {
    class G { static $FAILED;
      function use($s) { return strlen($s); }
      function p($in) {
        if ($in === 0) { $r = self::$FAILED; goto seq; }
        $s = 'x'; $r = true;
        seq:
        if ($r !== self::$FAILED) { return $this->use($s); }
        return 0; } }
    G::$FAILED = new \stdClass; (new G)->p(0); (new G)->p(1);
}
namespace HasThenGetDelegated {
    class Params { private $o = [];
      function hasOption($n) { return isset($this->o[$n]); }
      function getOption($n, $default = null) { if ($this->hasOption($n)) { return $this->o[$n]; } return $default; } }
    class Script { protected Params $p;
      function __construct() { $this->p = new Params; }
      function hasOption($n) { return $this->p->hasOption($n); }
      function getOption($n, $default = null) { return $this->p->getOption($n, $default); }
      function run() { if ($this->hasOption('t')) { return explode('|', $this->getOption('t')); } return []; } }
    (new Script)->run();
}
namespace HasThenGetTwoKeys {
    class Cache { private $c = []; private $t = [];
      function hasField($k, $f, $age = INF) { return isset($this->c[$k][$f]) && ($age === INF || $this->t[$k] <= $age); }
      function getField($k, $f, $age = INF) { if (!$this->hasField($k, $f, $age)) { return null; } return $this->c[$k][$f]; } }
    function f(Cache $c, $k) { if ($c->hasField($k, 'a')) { return $c->getField($k, 'a')['x']; } return 0; }
    f(new Cache, 1);
}
namespace DefaultIntForwarded {
    function part($parts, $component = -1) { if (-1 === $component) { return $parts; } return null; }
    function parse($component = -1) { return part(['a' => 1], $component); }
    echo parse()['a'];
}
namespace DefaultNegativeInt {
    function part($component = -1) { if (-1 === $component) { return ['a' => 1]; } return null; }
    echo part()['a'];
}
namespace InArrayExcludesCase {
    function f(string $prefix, $env) {
      if (null === $env) { if (!in_array($prefix, ['string', 'int'], true)) { return null; } }
      if ('string' === $prefix) { return (string) $env; }
      if ('int' === $prefix) { return (int) $env; }
      return defined($env); }
    f('const', null); f('int', null);
}
namespace ByrefBuiltinWritesProperty {
    class Dsn { private $options;
      function __construct(string $q) { parse_str($q, $this->options); }
      function has(string $k) { return array_key_exists($k, $this->options); } }
    (new Dsn(''))->has('a');
}
namespace ByrefFunctionWritesProperty {
    function setVar(&$dest, $source) { if ($source !== null) { $dest = $source; } }
    class B { protected $hard;
      function __construct() { $this->hard(true); }
      function hard($x = null): bool { setVar($this->hard, $x); return $this->hard; } }
    (new B)->hard();
}
namespace BoundClosureWritesProperty {
    final class Item { protected $key; function getKey(): string { return $this->key; } }
    class Pool { function make($key) { return \Closure::bind(static function ($key) { $item = new Item(); $item->key = $key; return $item; }, null, Item::class)($key); } }
    (new Pool)->make('a')->getKey();
}
namespace ListAsKey {
    interface Axis { function shadow(array $path): ?string; }
    function same(Axis $axis) { return $axis->shadow(['size', 'x']) !== null ? trim($axis->shadow(['size', 'x'])) : ''; }
    function other(Axis $axis) { return $axis->shadow(['size', 'x']) !== null ? trim($axis->shadow(['size', 'y'])) : ''; } // expect: null-argument
}
namespace TheirTwins {
    function part($component = -1) { if (-1 === $component) { return ['a' => 1]; } return null; }
    function other() { return part(2)['a']; } // expect: null-dereference
    function prefixed(string $prefix, $env) {
        if (null === $env && !in_array($prefix, ['string', 'int'], true)) { return null; }
        if ('string' === $prefix) { return (string) $env; }
        return defined($env); // expect: null-argument
    }
}

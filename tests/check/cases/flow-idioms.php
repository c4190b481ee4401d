<?php
namespace Shop;

enum Level: int { case Low = 1; case High = 2; const USUAL = self::Low; function label(): string { return 'a'; } }
class Item {
    public ?Item $next = null;
    public ?string $note = null;
    public int $price = 0;
    function __construct(public readonly ?Item $parent = null) {}
    function next(): ?Item { return $this->next; }
    function price(): int { return $this->price; }
    function withNote(string $note): static { return $this; }
    function advance(): void { $this->next = $this->next?->next; }
}
interface Source { function fetch(): ?Item; function close(): void; }
abstract class Base {
    protected ?Item $item = null;
    protected function fail(): never { throw new \Exception; }
    protected function refuse() { throw new \Exception; }
    protected function forget(): void { $this->item = null; }
    static function stop(): never { exit; }
}
trait Resets { function reset(): void { $this->item = null; } }
class Cart extends Base {
    use Resets;
    private ?array $cache = null;
    /** @var array<string, Item> */
    private array $byName = [];
    /** @var Item|null */
    private $legacy;
    private static ?self $instance = null;
    function __construct(private ?Source $source) { $this->source->close(); } // expect: null-dereference
    static function instance(): self { return self::$instance ??= new self(null); }
    static function older(): self { if (!isset(self::$instance)) { self::$instance = new self(null); } return self::$instance; }
    function a() { if (!$this->item) { $this->fail(); } return $this->item->price; }
    function b() { if (!$this->item) { static::stop(); } return $this->item->price; }
    function c() { if (!$this->item) { $this->refuse(); } return $this->item->price; }
    function d() { if ($this->item) { parent::forget(); return $this->item->price; } } // expect: null-dereference
    function e() { if ($this->item) { $this->reset(); return $this->item->price; } } // expect: null-dereference
    function f(): array { if ($this->cache === null) { $this->cache = []; foreach ([1] as $n) { $this->cache[$n] = $this->a(); } } return $this->cache; }
    function g(string $k): Item { return $this->byName[$k] ?? null; } // expect: null-return
    function h(string $k): Item { return $this->byName[$k] ??= new Item; }
    function i(string $k) { $item = $this->byName[$k] ?? null; return $item->price; } // expect: null-dereference
    function j(): Item { return $this->legacy ?: $this->legacy = new Item; }
    function k(): Item { return $this->legacy; } // expect: null-return
    function l() { while ($item = $this->source?->fetch()) { $item->price(); $this->source->close(); } }
    function m() { if ($this->source) { $this->source->close(); $this->source->close(); } }
    function n() { if ($this->item) { yield 1; return $this->item->price; } }
    function o(): int { return $this?->a(); } // expect: needless-nullsafe
    function p() { $this->item = $this->source?->fetch(); if ($this->item) { $this->item->price(); } }
    function q() { $item = $this->item = new Item; return $item->price + $this->item->price; }
    function r() { if (($this->item = $this->source?->fetch()) !== null) { return $this->item->price; } }
    function s() { if ($this->item) { $f = function () { $this->item = null; }; return $this->item->price; } }
    function t() { if ($this->item) { $self = $this; return $self->item->price; } }
    function u(?Item $i) { if ($this->item = $i) { return $i->price + $this->item->price; } }
    function v() { [$this->item, $n] = [new Item, 1]; return $this->item->price; }
    function w() { return new class($this->item) { function __construct(private ?Item $i) {} function f() { return $this->i->price; } }; } // expect: null-dereference
}
function a(int $n) { return Level::tryFrom($n)->label(); } // expect: null-dereference
function b(int $n) { return (Level::tryFrom($n) ?? Level::USUAL)->label() . Level::from($n)->label(); }
function c(?int $n) { return Level::from($n); } // expect: null-argument
function d(?Level $l) { return match ($l) { Level::Low, Level::High => $l->label(), null => '' }; }
function e(Level $l): int { if ($l === Level::Low) { return 1; } elseif ($l === Level::High) { return 2; } }
function f(Level $l) { $i = null; if ($l === Level::Low) { $i = new Item; } if ($l === Level::Low) { $i->price(); } }
function g(Item $i) { return $i->withNote('a')->next->price; } // expect: null-dereference
function h(Item $i) { if ($i->next) { $i->advance(); return $i->next->price; } } // expect: null-dereference
function i(Item $i) { if ($i->parent) { $i->advance(); return $i->parent->price; } }
function j(Item $i) { $copy = clone $i; return $copy->next->price; } // expect: null-dereference
function k(?Item $a, ?Item $b) { if ($a === null || $b === null) { return; } return $a->price <=> $b->price; }
function l(?Item $a, ?Item $b) { if ($a === $b) { return; } if ($a === null) { return $b->price; } }
function m(?Item $a) { $n = $a === null ? 0 : 1; if ($n === 1) { $a->price(); } }
function n(?Item $a) { $empty = empty($a); return $empty ? 0 : $a->price; }
function o(?Item $a) { if (gettype($a) === 'object') { $a->price(); } }
function p(?Item $a) { if (!($a?->price > 0)) { return; } $a->price(); }
function q(?Item $a) { if (($a?->price ?? 0) > 0) { $a->price(); } }
function r(?Item $a) { if (strlen($a?->note ?? '') > 0) { strlen($a->note); } }
function s(?string $s) { if (($s ?? '') !== '') { strlen($s); } }
function t(?string $s) { if (trim($s ?? '') === '') { return; } strlen($s); }
function u(?array $a) { if (count($a ?? []) > 0) { return $a[0]; } }
function v(?Item $a) { foreach ($a?->next ? [1] : [] as $_) { $a->price(); } }
function w(?array $a) { foreach ($a ?? [] as $k => $_) { echo $a[$k]; } }
function x(?array $a) { foreach ((array) $a as $k => $_) { echo $a[$k]; } }
function y(?Item $a) { switch ($a?->price) { case 1: return $a->price(); } }
function z(?Item $a) { switch ($a?->price) { case 0: return $a->price(); } } // expect: null-dereference
function aa(?Item $a) { do { if (!$a) { break; } $a->price(); } while (false); }
function ab(?Item $a) { if ($a?->next()?->next() !== null) { $a->next()->next()->price(); } }
function ac(?Item $a) { $ok = $a?->next !== null; if ($ok) { $a->next->price(); } }
function ad(?Item $a, ?Item $b) { $x = $a ?? $b; if ($x === null) { return; } if ($a === null) { $b->price(); } }
function ae(Item ...$all) { $best = null; foreach ($all as $i) { if ($best === null || $i->price > $best->price) { $best = $i; } } return $best->price; } // expect: null-dereference
function af(?Item $a) { return array_map(fn ($n) => $n * $a->price, [1]); } // expect: null-dereference
function ag(?Item $a) { if ($a === null) { $a = new Item; } return function () use ($a) { return fn () => $a->price; }; }
function ah(?Item $a) { unset($a); return $a?->price; }
function ai(?bool $b, Item $i) { if ($b === true || $b === false) { $i->price = $b; } }
function aj(?Item $a) { try { $a ?? throw new \Exception; } catch (\Exception) { return; } $a->price(); }
function ak(?Item $a) { if (!$a instanceof Item and true) { exit; } $a->price(); }
function al(string $s) { return preg_replace('/a/', '', $s)[0] . json_decode($s)->a; }
function am(?Item $a) { $list = ['item' => $a]; if ($list['item']) { $list['item']->price(); } }
function an(?Item $a) { $r = ['ok' => false, 'item' => null]; if ($a) { $r['ok'] = true; $r['item'] = $a; } if ($r['ok']) { $r['item']->price(); } }
function ao(?Item $a) { if (get_debug_type($a) === Item::class || $a?->next) { return 1; } return $a->price; } // expect: null-dereference
function ap(?Item $a) { if (is_null($a) === true) { return; } $a->price(); }
function aq(?Item $a) { if (match (true) { $a === null => false, default => true }) { $a->price(); } }
function ar(?Item $a, int $n) { $i = match ($n) { 1 => new Item, default => null }; if ($n === 1) { $i->price(); } }
function at(?Item $a) { if (array_key_exists('a', $GLOBALS) && $a) { $a->price(); } }
function au(\ArrayAccess|null $a) { $a['k'] = 1; return $a['k']; }
function av(?Item $a) { return $a == new Item ? $a->price : 0; }
function aw(?Item $a) { $a && $a->next && print $a->next->price; }
function ax(?Item $a) { if ($a !== null && $a->next !== null) { $a = $a->next; $a->price(); } }
function az(Item $a, Item $b) { if ($a->next) { $b->next = null; $a->next->price(); } }
function ba(?string $s) { return match (gettype($s)) { 'string' => strlen($s), default => 0 }; }
function bb(?string $s) { if (gettype($s) !== 'NULL') { strlen($s); } }
function bc(?string $s) { if (gettype($s) !== 'string') { strlen($s); } } // expect: null-argument
function bd(?string $s) { if (strval($s) !== '' || intval($s) > 0 || boolval($s)) { strlen($s); } }
function be(array $a) { if (count($a) === 1) { reset($a); strlen(key($a)); } }
function bf(?Item $a, ?Item $b) { '@phan-var Item $a'; '@phan-var ?Item $b'; $a->price();
    $b->price(); // expect: null-dereference
}
class Rows {
    private ?array $rows = null;
    private ?string $mode = null;
    function load(): array { $this->rows = []; $this->absent(); return $this->rows; }
    function mode(): string { $this->mode = 'a'; $this->absent(); return $this->mode !== 'a' ? $this->mode : ''; }
}
function bg(?Item $a, bool $b) {
    if ($b) { $a->price(); } // expect: null-dereference
    $a->price();
}
function bh(Item $a, array $all) {
    foreach ($all as $n) { if ($n) { $a->next->price(); } } // expect: null-dereference
    $a->next->price();
}
function bi(?Item $a, Item $b) {
    if (rand()) { $a->price(); } // expect: null-dereference
    else { $a = $b->next; }
    $a->price(); // expect: null-dereference
}
/** @param array<string, ?Item> $all */
function bj(array $all, int $n) { if (isset($all["a$n"])) { $all["a$n"]->price(); } }
/** @param list<?Item> $all */
function bk(array $all) { foreach ($all as &$a) { $a ??= new Item; } foreach ($all as $b) { $b->price(); } }
/** @param list<?Item> $all */
function bl(array $all) { foreach ($all as $k => $a) { if (!$a) { unset($all[$k]); } } foreach ($all as $a) { $a->price(); } }
function bm(array $all) { $a = null; if (count($all) > 1) { $a = new Item; } if (count($all) > 1) { $a->price(); } }
function bn(?Item $a) { absent_if(!$a, 404); $a->price(); }
/** @param array{Item, null}|array{null, string} $r */
function bo(array $r) { [$a, $error] = $r; if ($error === null) { $a->price(); $r[0]->price(); } }
class Orphan extends Absent {
    private ?Item $item = null;
    function __construct(private ?Item $first) { if ($first) { $this->first->price(); } }
    private function ensure(): void { if ($this->item === null) { $this->item = new Item; } }
    function item(): Item { $this->ensure(); return $this->item; }
    function skipped(?Item $a) { if (!$a) { $this->markSkipped(); } $a->price(); }
    function __toString() { return $this->item()->note; } // expect: null-return
}
function bp(Item|\Exception $result) { $result->next()->price(); } // expect: null-dereference
function bq(Item|Absent $result) { $result->next()->price(); }
function br(Item $a) { if ($a->next) { $copy = clone $a; $copy->next->price(); } }
function bs(?Item $a) { return match (false) { $a !== null => 0, default => $a->price() }; }
function bt(?Item $a) { return match (false) { $a => 0, default => $a?->price() }; }
const NONE = null;
class Modes { const OWN = null; function a(?string $s) { if ($s !== self::OWN) { strlen($s); } } }
function bu(?string $s) { if (NONE !== $s) { strlen($s); } }
function bv(?string $s) { if ($s === Modes::OWN) { strlen($s); } } // expect: null-argument

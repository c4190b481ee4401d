<?php
// target: 8.5
// Hooks, `clone()` with changes, and the pipe as a call.
class Crate {
    public string $label = '' { set(?string $text) => $text ?? 'none'; }
    public string $code = '' { set(?string $text) => $text; } // expect: null-assignment
    public string $mark = '' { set(?string $text) { $this->mark = $text; } } // expect: null-assignment
    public string $plain = '' { set => trim($value); }
    public ?string $note = null { set => trim($value); } // expect: null-argument
    public ?string $shown = null { get => $this->shown ?? 'none'; }
    public ?string $hidden { get => rand() ? $this->note : null; }
    public string $wrong { get => $this->note; } // expect: null-return
    public string $block { get { if ($this->note !== null) { return $this->note; } return ''; } }
    public ?string $blanked = null { set => $value === '' ? null : $value; }
    function __construct(public string $title = '' { set(?string $text) => $text ?? ''; }) {}
}
function setTakesNull(Crate $c, ?string $s): string { $c->label = $s; $c->title = null; return $c->label . trim($c->title); }
function setRefusesNull(Crate $c, ?string $s) { $c->plain = $s; } // expect: null-assignment
function setMayStoreNull(Crate $c, string $s): string { $c->blanked = $s; return $c->blanked; } // expect: null-return
function getMayGiveNull(Crate $c): string { return $c->hidden; } // expect: null-return
interface Named { public ?string $name { get; } }
function throughInterface(Named $n): string { return $n->name; } // expect: null-return

final class Berth {
    function __construct(public string $name = '', public ?DateTime $until = null) {}
    function named(?string $name): static { return clone($this, ['name' => $name]); } // expect: null-assignment
    function withName($name): static { return clone($this, ['name' => $name]); }
}
function cloneOfNull(?Berth $b) { return clone($b, ['name' => '']); } // expect: null-dereference
function cloneCleared(Berth $b) { $c = clone($b, ['until' => null]); $c->until->format('c'); } // expect: null-dereference
function cloneKeeps(Berth $b) { if ($b->until) { $c = clone($b, ['name' => '']); $c->until->format('c'); } }
function cloneLeavesOriginal(Berth $b) { $c = clone($b, ['until' => new DateTime]); $b->until->format('c'); } // expect: null-dereference
function cloneQualified(Berth $b, ?string $s) { return \clone($b, ['name' => $s]); } // expect: null-assignment
function cloneNamed(Berth $b, ?string $s) { return clone(withProperties: ['name' => $s], object: $b); } // expect: null-assignment
function cloneInCallee(Berth $b, ?string $s) { return $b->withName($s); } // expect: null-argument
function cloneHooked(Crate $c) { return clone($c, ['label' => null]); }

function find($n) { return $n ? new Berth : null; }
function nameOf($berth) { return $berth->name; }
function need($a) { if ($a === null) { throw new Exception; } return $a; }
function upper(?string $a): ?string { return $a === null ? null : strtoupper($a); }
class Tools { static function size(string $a): int { return 1; } function __invoke(string $a) {} function cut(string $a) {} }
function pa(?string $s) { return $s |> trim(...); } // expect: null-argument
function pb(?string $s) { return $s |> 'trim'; } // expect: null-argument
function pc(?string $s) { return $s |> Tools::size(...); } // expect: null-argument
function pd(?string $s, Tools $t) { return $s |> $t->cut(...); } // expect: null-argument
function pe(?string $s, Tools $t) { return $s |> $t; } // expect: null-argument
function pf(?string $s, Tools $t) { return $s |> [$t, 'cut']; } // expect: null-argument
function pg(?string $s) { return $s |> (fn (string $a) => $a); } // expect: null-argument
function ph(?string $s) { return $s |> (fn ($a) => $a ?? '') |> trim(...); }
function pi_(?string $s) { return $s |> (fn ($a) => $a) |> trim(...); } // expect: null-argument
function pj($n) { return $n |> find(...) |> nameOf(...); } // expect: null-argument
function pk($n) { return $n |> find(...) |> need(...) |> nameOf(...); }
function pl(?string $s): string { $s |> need(...); return $s; }
function pm(string $s): string { return $s |> upper(...); }
function pn(?string $s): string { return $s |> upper(...); } // expect: null-return
function po(string $s, ?Closure $f) { return $s |> $f; } // expect: null-dereference
function pp(?string $s): string { if ($s |> is_null(...)) { return ''; } return $s; }
function pq(string $s) { return $s |> str_replace(...); } // expect: missing-argument
function pr(?Berth $b) { $f = fn ($a) => $a->name; return $b |> $f; } // expect: null-argument

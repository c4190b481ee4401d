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

function property(?User $u) { return $u->name; } // expect: null-dereference
function write(?User $u) { $u->name = 'a'; } // expect: null-dereference
function writeDeep(User $u) { $u->boss->name = 'a'; } // expect: null-dereference
function increment(?stdClass $o) { $o->n++; } // expect: null-dereference
function coalesceWrite(?User $u) { $u->boss ??= new User; } // expect: null-dereference
function staticCall(?User $u) { $u::find(1); } // expect: null-dereference
function staticProperty(?User $u) { return $u::$current; } // expect: null-dereference
function constant(?User $u) { return $u::KIND; } // expect: null-dereference
function className(?User $u) { return $u::class; } // expect: null-dereference
function element(?array $a) { return $a['k']; } // expect: null-dereference
function offset(?string $s) { return $s[0]; } // expect: null-dereference
function invoke(?Closure $f) { return $f(); } // expect: null-dereference
function copy(?User $u) { return clone $u; } // expect: null-dereference
function each(?array $a) { foreach ($a as $v) {} } // expect: null-dereference
function embedded(?User $u) { return "a {$u->name} b"; } // expect: null-dereference
function simplyEmbedded(?User $u) { return "a $u->name b"; } // expect: null-dereference
function dynamic(?User $u, string $n) { return $u->$n(); } // expect: null-dereference
function firstClass(?User $u) { return $u->name(...); } // expect: null-dereference
function inArray(?User $u) { return ['a' => [1, $u->name]]; } // expect: null-dereference
function inKey(?User $u) { return [$u->name => 1]; } // expect: null-dereference
function inEcho(?User $u) { echo 1, $u->name; } // expect: null-dereference
function inThrow(?User $u) { throw new Exception($u->name); } // expect: null-dereference
function inYield(?User $u) { yield 1 => $u->name; } // expect: null-dereference
function inExit(?User $u) { exit($u->name); } // expect: null-dereference
function inPrint(?User $u) { print -strlen(@$u->name . 'a'); } // expect: null-dereference
function inInclude(?User $u) { require $u->name; } // expect: null-dereference
function inNew(?User $u) { return new class($u->name) {}; } // expect: null-dereference
function ofResult() { return User::find(1)->name; } // expect: null-dereference
function ofStatic() { return User::$current->name; } // expect: null-dereference
function ofParens(?User $u) { return (($u))->name; } // expect: null-dereference
function ofTernary(bool $b) { return ($b ? new User : null)->name; } // expect: null-dereference
function ofCoalesce(?User $a, ?User $b) { return ($a ?? $b)->name; } // expect: null-dereference
function ofMatch(int $n) { return (match ($n) { 1 => new User, default => null })->name; } // expect: null-dereference
function ofAssignment() { return ($u = User::find(1))->name; } // expect: null-dereference
function ofDefault(User $u = null) { return $u->name; } // expect: implicit-nullable, null-dereference
function ofUnion(User|false|null $u) { return $u->name; } // expect: null-dereference
function ofVariadic(?User ...$all) { foreach ($all as $u) { $u->name(); } } // expect: null-dereference
function overLines(User $u) {
    return $u
        ->lookup('a')
        ->name(); // expect: null-dereference
}

function quietIsset(?User $u, ?array $a) { return isset($u->boss->name, $a['a']['b']); }
function quietEmpty(?User $u, ?array $a) { return empty($u->boss->tags['a']) && empty($a[0]); }
function quietCoalesce(?User $u, ?array $a) { return $u->boss->name ?? ($a['k']) ?? ''; }
function quietUnset(?User $u, ?array $a) { unset($u->boss->boss, $a['k']); }
function quietAppend(?array $a, User $u) { $a[] = 1; $u->tags['a']['b'] = 2; return count($a) + count($u->tags); }
function quietCompound(?array $a, ?string $s, ?int $n) { $a['k'] ??= 1; $s .= 'a'; $n++; return strlen($s) + abs($n); }
function quietDestructuring(?array $a) { [$x, ['k' => $y]] = $a; list(, $z) = $a; }
function quietReference(?array $a) { $r = &$a['k']; }
function quietOperators(?int $n, ?string $s) { return $n + 1 . $s . "$s" . (int) $s; }
function loudCallInIsset(?User $u) { return isset($u->boss()->name); } // expect: null-dereference
function loudCallInEmpty(?User $u) { return empty($u->name()); } // expect: null-dereference
function loudBeforeCall(User $u) { return $u->boss->name() ?? ''; } // expect: null-dereference
function loudKey(?User $u, array $a) { return isset($a[$u->name]); } // expect: null-dereference
function loudAppend(?User $u) { $u->tags[] = 1; } // expect: null-dereference
function loudValue(?array $a) { $a['x'] = $a['y']; } // expect: null-dereference

function unknown($untyped, mixed $mixed, $defaulted = null) {
    $untyped->a()->b;
    $mixed['a']();
    $defaulted->a(); // expect: null-dereference
    absent()->a;
    (new Absent)->a->b;
    $undefined->a; // expect: null-dereference
}
function unknownTested($untyped) { if ($untyped === null) { echo 1; } $untyped->a(); } // expect: null-dereference
function unknownLater(array $rows) { $last = null; foreach ($rows as $row) { $last = $row; } $last->a(); } // expect: null-dereference
function declaredOrUnknown(?User $u, $other) { if (rand()) { $u = $other; } $u->name(); } // expect: null-dereference

function onceProperty(User $u) {
    $u->boss->name(); // expect: null-dereference
    need($u->boss);
}
function onceArgument(?User $u) {
    need($u); // expect: null-argument
    need($u);
    $u->name();
}
function onceCopy(?User $u) {
    $v = $u;
    $v->name(); // expect: null-dereference
    $u->name();
}
function onceLiteral() {
    $u = null;
    $u->name(); // expect: null-dereference
    $u->name();
}
function onceInLoop(?User $u, array $all) {
    foreach ($all as $_) {
        $u->name(); // expect: null-dereference
        $u->name();
    }
}
function twoNulls(?User $u) {
    $u->name(); // expect: null-dereference
    $u = User::find(1);
    $u->name(); // expect: null-dereference
}
function dead(?User $u) { return; $u->name(); }
$top = User::find(1);
$top->name(); // expect: null-dereference
$global = null;
need(new User);
$global->name();

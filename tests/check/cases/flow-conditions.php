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

function kept(?User $u) { $none = $u === null; if (!$none) { $u->name(); } }
function keptAnd(?User $u, bool $b) { $ok = $b && isset($u->boss); if ($ok) { $u->boss->name(); } }
function keptOr(?User $u, bool $b) { $ok = $b || $u !== null; if ($ok) { $u->name(); } } // expect: null-dereference
function keptWrongWay(?User $u) { $ok = $u !== null; if (!$ok) { $u->name(); } } // expect: null-dereference
function keptTwice(?User $u) { $ok = $u instanceof User; $bad = !$ok; if ($bad) { return; } $u->name(); }
function keptCopy(?User $u) { $ok = $u !== null; $also = $ok; if ($also === true) { $u->name(); } }
function subjectChanged(?User $u) { $ok = $u !== null; $u = User::find(1); if ($ok) { $u->name(); } } // expect: null-dereference
function flagChanged(?User $u, bool $b) { $ok = $u !== null; $ok = $b; if ($ok) { $u->name(); } } // expect: null-dereference
function keptInClosure(?User $u) { $ok = $u !== null; return function () use ($u, $ok) { return $ok && $u->active; }; }

function flag(bool $b) { $u = null; if ($b) { $u = new User; } echo 1; if ($b) { $u->name(); } }
function flagUntyped($b) { $u = $b ? new User : null; if (!$b) { return; } $u->name(); }
function flagOpposite(bool $b) { $u = null; if ($b) { $u = new User; } if (!$b) { $u->name(); } } // expect: null-dereference
function flagOther(bool $b, bool $c) { $u = null; if ($b) { $u = new User; } if ($c) { $u->name(); } } // expect: null-dereference
function flagReassigned(bool $b) { $u = null; if ($b) { $u = new User; } $b = rand() > 1; if ($b) { $u->name(); } } // expect: null-dereference
function flagPair(bool $b, bool $c) { $u = null; if ($b && $c) { $u = new User; } if ($c && $b) { $u->name(); } }
function flagHalf(bool $b, bool $c) { $u = null; if ($b && $c) { $u = new User; } if ($b) { $u->name(); } } // expect: null-dereference
function flagEither(bool $b, bool $c) { $u = null; if ($b || $c) { $u = new User; } if ($c) { $u->name(); } }
function flagProperty(User $o) { $u = null; if ($o->active) { $u = new User; } if ($o->active) { $u->name(); } }
function flagCall(User $o) { $u = null; if ($o->same($o)) { $u = new User; } if ($o->same($o)) { $u->name(); } }
function flagConstant() { $u = null; if (DEBUG) { $u = new User; } if (DEBUG) { $u->name(); } }
function flagText(string $m) { $u = null; if ($m === 'a') { $u = new User; } if ($m === 'a') { $u->name(); } }
function flagOtherText(string $m) { $u = null; if ($m === 'a') { $u = new User; } if ($m === 'b') { $u->name(); } } // expect: null-dereference
function flagOrder(int $n) { $u = null; if ($n > 3) { $u = new User; } if ($n <= 3) { return; } $u->name(); }
function flagBits(int $n) { $u = null; if ($n & User::KIND) { $u = new User; } if ($n & User::KIND) { $u->name(); } }
function flagClass(object $o) { $u = null; if ($o instanceof Countable) { $u = new User; } if ($o instanceof Countable) { $u->name(); } }
function flagKey(array $o) { $u = null; if (isset($o['k'])) { $u = new User; } if (isset($o['k'])) { $u->name(); } }
function flagGuard(?User $u, bool $b) { if ($b && $u === null) { return; } if ($b) { $u->name(); } }
function setTogether() { $found = false; $u = null; if (rand()) { $u = new User; $found = true; } if ($found) { $u->name(); } }
function setKind(int $n) {
    $kind = 'none';
    $u = null;
    if ($n) { $kind = 'user'; $u = new User; }
    switch ($kind) { case 'user': $u->name(); }
}
function setError(int $n) { $error = $u = null; if ($n) { $error = 'bad'; } else { $u = new User; } if ($error === null) { $u->name(); } }
function derived(?User $u) { $name = $u ? $u->name() : null; if ($name !== null) { $u->name(); } }
function copied(User $u) { $boss = $u->boss; if ($boss) { $u->boss->name(); } }
function copiedBack(User $u) { $boss = $u->boss; if ($u->boss) { $boss->name(); } }
function copiedPath(User $u) { if (isset($u->boss->boss)) { $boss = $u->boss; $boss->boss->name(); } }

function notBoth(?User $a, ?User $b) { if ($a === null && $b === null) { return; } if ($a === null) { $b->name(); } }
function notBothCoalesce(?User $a, ?User $b) { if (!$a && !$b) { return; } ($b ?? $a)->name(); }
function notBothTernary(?User $a, ?User $b) { if ($a || $b) { return $a ? $a->name : $b->name; } }
function notBothUntested(?User $a, ?User $b) { if (!$a && !$b) { return; } $b->name(); } // expect: null-dereference
function notBothWrongWay(?User $a, ?User $b) { if (!$a && !$b) { return; } if ($a) { $b->name(); } } // expect: null-dereference
function notBothChanged(?User $a, ?User $b) { if (!$a && !$b) { return; } $a = User::find(1); if (!$a) { $b->name(); } } // expect: null-dereference
function notAllThree(?User $a, ?User $b, ?User $c) { if (!$a && !$b && !$c) { return; } ($a ?? $b ?? $c)->name(); }
function cases(?User $a, ?User $b) {
    if ($a && $b) { return $a->same($b); } elseif (!$a && !$b) { return true; } elseif ($a) { return $a->active; }
    return $b->active;
}
function bothOrNeither(?User $a, ?User $b) { if (($a === null) !== ($b === null)) { return; } if ($a) { $b->name(); } }
/** @param User $documented */
function alwaysTrue($documented) { $u = null; if ($documented) { $u = new User; } $u->name(); }
/** @param User $documented */
function stillChecked($documented) { if (!$documented) { User::find(1)->name(); } } // expect: null-dereference

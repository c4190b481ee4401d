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

function walk(User $u) { while ($u->boss !== null) { $u = $u->boss; } return $u->name(); }
function walkPast(?User $u) { while ($u) { $u = $u->boss; } $u->name(); } // expect: null-dereference
function walkFor(?User $u) { for (; $u !== null; $u = $u->boss) { $u->name(); } }
function walkDo(User $u) { do { $u->name(); } while ($u = $u->boss); }
function walkDoUntested(User $u) { do { $u = $u->boss; } while (rand()); } // expect: null-dereference
function step(User $u) { for ($i = 0; $i < 3; $i++, $u = $u->boss) {} } // expect: null-dereference
function retry() { $u = null; while ($u === null) { $u = User::find(1); } $u->name(); }
function retryBreak() { $u = null; while (!$u) { if (rand()) { break; } $u = User::find(1); } $u->name(); } // expect: null-dereference
function forever() { while (true) { $u = User::find(1); if ($u) { break; } } $u->name(); }
function foreverFor() { $u = null; for (;;) { if ($u = User::find(1)) { break; } } $u->name(); }
function foreverOne() { $u = null; while (1) { $u = new User; break; } $u->name(); }
function skip(array $ids) { foreach ($ids as $id) { $u = User::find(1); if (!$u) { continue; } $u->name(); } }
function skipOuter(array $ids) { foreach ($ids as $_) { $u = User::find(1); while (!$u) { continue 2; } $u->name(); } }
function skipSwitch(?User $u, array $ids) { foreach ($ids as $id) { switch (true) { case !$u: continue 2; } $u->name(); } }
function breakOuter(User $u, array $a) { foreach ($a as $_) { foreach ($a as $_) { $u = null; break 2; } $u->name(); } }
function breakInner(User $u, array $a) { foreach ($a as $_) { foreach ($a as $_) { $u = null; break; } $u->name(); } } // expect: null-dereference
function continued(User $u, array $a) { foreach ($a as $x) { $u->name(); if ($x) { $u = null; continue; } } } // expect: null-dereference
function maybeEmpty(array $a) { $u = null; foreach ($a as $_) { $u = new User; } $u->name(); } // expect: null-dereference
function literal() { $u = null; foreach ([1, 2] as $_) { $u = new User; } $u->name(); }
function testedEmpty(array $a) { if (!$a) { return; } $u = null; foreach ($a as $_) { $u = new User; } $u->name(); }
function counted(array $a) { $u = null; foreach ($a as $_) { $u = new User; } if (count($a) > 0) { $u->name(); } }
function countedFirst(array $a) { if (count($a) < 1) { return; } $u = null; foreach ($a as $_) { $u = new User; } $u->name(); }
function thrice() { $u = null; for ($i = 0; $i < 3; $i++) { $u = new User; } $u->name(); }
function someTimes(int $n) { $u = null; for ($i = 0; $i < $n; $i++) { $u = new User; } $u->name(); } // expect: null-dereference
function previous(array $a) { $last = null; foreach ($a as $_) { if ($last) { $last->name(); } $last = new User; } }
function previousUntested(array $a) { $last = null; foreach ($a as $_) { $last->name(); $last = new User; } } // expect: null-dereference
function notFirst(array $a) {
    $first = true;
    $last = null;
    foreach ($a as $_) { if (!$first) { $last->name(); } $first = false; $last = new User; }
}
function notZero(array $a) {
    $n = 0;
    $last = null;
    foreach ($a as $_) { if ($n > 0) { $last->name(); } $n++; $last = new User; }
}
function search(array $a) {
    $found = false;
    $u = null;
    foreach ($a as $x) { if ($x) { $u = new User; $found = true; break; } }
    if ($found) { $u->name(); }
}
function slowNull(User $a, User $b, User $c) { while (rand()) { $a->name(); $a = $b; $b = $c; $c = null; } } // expect: null-dereference
function nested(User $u) { while (rand()) { while (rand()) { while (rand()) { $u->name(); } } $u = null; } } // expect: null-dereference
function nestedReset() { while (rand()) { $u = new User; while (rand()) { $u->name(); } $u = null; } }
function definedInside() { while (rand()) { $u = User::find(1); } $u->name(); } // expect: null-dereference
function member(User $u) { if ($u->boss) { while (rand()) { $u->boss->name(); } } }
function memberLost(User $u) { if ($u->boss) { while (rand()) { $u->boss->name(); $u->boss = null; } } } // expect: null-dereference
/** @param array<int, ?User> $all */
function elements(array $all) { foreach ($all as $u) { $u->name(); } } // expect: null-dereference
/** @param list<array{User, ?User}> $pairs */
function pairs(array $pairs) {
    foreach ($pairs as [$a, $b]) {
        $a->name();
        $b->name(); // expect: null-dereference
    }
}
function again() { $u = null; start: if (rand()) { $u = new User; goto start; } return $u; }

function rethrown() { $u = null; try { $u = new User; } catch (Exception $e) { throw $e; } $u->name(); }
function replaced() { $u = null; try { $u = new User; } catch (Exception) { $u = new User; } $u->name(); }
function inCatch() { $u = null; try { risky(); $u = new User; risky(); } catch (Exception) { $u->name(); } } // expect: null-dereference
function midway(User $u) { try { $u = null; risky(); $u = new User; } catch (Exception) { $u->name(); } } // expect: null-dereference
function testedBefore(?User $u) { if ($u) { try { risky(); } catch (Exception) { $u->name(); } finally { $u->name(); } } }
function inFinally() { $u = null; try { risky(); $u = new User; } finally { $u->name(); } } // expect: null-dereference
function afterFinally() { $u = null; try { risky(); $u = new User; } finally { if ($u) { $u->name(); } } $u->name(); }
function setInFinally(?User $u) { try { risky(); } finally { $u = new User; } $u->name(); }
function clearedInFinally(User $u) { try { risky(); } finally { $u = null; } $u->name(); } // expect: null-dereference
function returnThrough(User $u) { try { if (rand()) { $u = null; return; } } finally { $u->name(); } } // expect: null-dereference
function breakThrough() { $u = null; while (true) { try { break; } finally { $u = new User; } } $u->name(); }
function nestedTry(User $u) { try { try { $u = null; risky(); } finally { echo 1; } $u = new User; } catch (Error) { $u->name(); } } // expect: null-dereference
function caughtType() { try { risky(); } catch (LogicException | RuntimeException $e) { $e->getPrevious()->getCode(); } } // expect: null-dereference
function exploded(string $s) { $u = null; foreach (explode(',', $s) as $_) { $u = new User; } $u->name(); }
function sized(?array $a) { $n = $a === null ? 0 : count($a); for ($i = 0; $i < $n; $i++) { echo $a[$i]; } }
function withoutCalls(User $u, int $n) { try { echo 1 % $n; } catch (Error) { $u = null; } $u->name(); } // expect: null-dereference

// A second pass is spared only where it would find the same.
function setEachRound(array $l) { foreach ($l as $i) { $u = new User; $u->name(); $u = null; } }
function setLate(array $l) { $u = new User; foreach ($l as $i) { $u->name(); $u = null; } } // expect: null-dereference
function setInBranch(array $l) { $u = new User; foreach ($l as $i) { if ($i) { $u = new User; } $u->name(); $u = null; } } // expect: null-dereference
function setAfterAnd(array $l) { $u = new User; foreach ($l as $i) { $i && $u = new User; $u->name(); $u = null; } } // expect: null-dereference
function setOutsideInner(array $l) { foreach ($l as $i) { $u = new User; foreach ($l as $j) { $u->name(); $u = null; } } } // expect: null-dereference
function setByFor(array $l) { foreach ($l as $i) { for ($u = new User; rand(); $u = null) { $u->name(); } } } // expect: null-dereference
function leftByBreak(array $l) { $u = new User; foreach ($l as $i) { if ($i) { break; } $u = null; } $u->name(); } // expect: null-dereference
function leftByTest() { $u = new User; while (rand()) { $u = null; } $u->name(); } // expect: null-dereference
function leftByThrow(array $l) { $u = new User; try { foreach ($l as $i) { need(new User); $u = null; } } catch (Exception) { $u->name(); } } // expect: null-dereference
function leftFromInner(array $l) { while (true) { $u = new User; foreach ($l as $i) { if ($i) { break 2; } $u = null; } } $u->name(); } // expect: null-dereference
function capturedLate(array $l) { $u = new User; foreach ($l as $i) { array_map(function () use ($u) { $u->name(); }, $l); $u = null; } } // expect: null-dereference
function bothInTheEnd(array $l) { $a = $b = false; $u = null; foreach ($l as $i) { if ($i) { $a = true; } else { $b = true; } } if (!$a || !$b) { $u = new User; } $u->name(); } // expect: null-dereference
function countedInTest(array $l) { $n = 0; $u = new User; foreach ($l as $i) { if ($n++) { $u = null; } } $u->name(); } // expect: null-dereference
function reportedInEachPass(array $l) { $n = 0; $u = new User; foreach ($l as $i) { if ($n++) { echo 1; } if ($i) { $u = User::find(1); } $u->name(); } } // expect: null-dereference

/** @param list<?DateTime> $days */
function filteredInDeadCode(array $days): void {
    foreach ($days as $key => $day) { if (!'on') { unset($days[$key]); } }
    foreach ($days as $day) { $day->format('c'); } // expect: null-dereference
}

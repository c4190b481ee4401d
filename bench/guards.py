#!/usr/bin/env python3
"""Compares the run time of built code with that of the guard that a person would write.

Fails if the guard on a plain variable takes more than 1.1 times as long. The last two cases show what exactness costs.
"""
import json
import subprocess
import sys
from typing import NamedTuple

from timing import QMARK, hardware, table

LIMIT = 1.1
ROUNDS, LOOPS = 201, 2000


class Case(NamedTuple):
    source: str
    by_hand: str
    is_bound: bool = True  # by LIMIT


CASES = [
    Case("$x = $a?->n;", "$x = $a === null ? null : $a->n;"),
    Case("$x = $a?->get();", "$x = $a !== null ? $a->get() : null;"),
    Case("$a?->get();", "if ($a !== null) { $a->get(); }"),
    Case("$x = $a?->next?->n ?? 0;", "$x = $a->next->n ?? 0;"),
    Case("$a?->n += 1;", "if ($a !== null) { $a->n += 1; }"),
    Case("$x = (?int) $v;", "$x = $v === null ? null : (int) $v;"),
    Case("$v ??= '1';", "$v = $v ?? '1';"),
    Case("$x = $b->next?->get();", "$t = $b->next; $x = $t === null ? null : $t->get();", False),
    Case("$b->set($a?->get());", "$b->set($a === null ? null : $a->get());", False),
]

# The two forms take turns in one process, and the best round of each counts: other load only ever adds time.
PROGRAM = """<?php
class Link { public $n = 1, $next; function get() { return $this->n; } function set($n) {} }
function built($a, $b, $v) { for ($i = 0; $i < LOOPS; $i++) { SOURCE } }
function by_hand($a, $b, $v) { for ($i = 0; $i < LOOPS; $i++) { BY_HAND } }
$link = new Link; $link->next = new Link;
$best = ['built' => INF, 'by_hand' => INF];
for ($round = 0; $round < ROUNDS; $round++) {
    foreach ($best as $form => $time) {
        $start = hrtime(true);
        $form($link, $link, '7');
        $form(null, $link->next, null);
        $best[$form] = min($time, (hrtime(true) - $start) / (2 * 10 * LOOPS));
    }
}
echo json_encode($best);
"""


def nanoseconds(case: Case) -> tuple[float, float]:
    """For the built form and the hand-written one. Each stands ten times in its loop, which then counts for little."""
    program = PROGRAM.replace("SOURCE", case.source * 10).replace("BY_HAND", case.by_hand * 10)
    program = program.replace("LOOPS", str(LOOPS)).replace("ROUNDS", str(ROUNDS))
    built = subprocess.run([QMARK, "build", "--target", "7.3", "-"], input=program, stdout=subprocess.PIPE, text=True,
                           check=True).stdout
    best = json.loads(subprocess.run(["php", "-n"], input=built, stdout=subprocess.PIPE, text=True, check=True).stdout)
    return best["built"], best["by_hand"]


def main() -> int:
    times = {case: nanoseconds(case) for case in CASES}
    rows = [[f"`{case.source}`", f"`{case.by_hand}`", f"{built:.1f}", f"{by_hand:.1f}", f"{built / by_hand:.2f}"]
            for case, (built, by_hand) in times.items()]
    print(table(["source", "by hand", "built, ns", "by hand, ns", "ratio"], rows) + f"\nOn {hardware()}.")
    return int(any(case.is_bound and built > LIMIT * by_hand for case, (built, by_hand) in times.items()))


if __name__ == "__main__":
    sys.exit(main())

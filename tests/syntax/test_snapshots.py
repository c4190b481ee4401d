"""Each file in snapshots/ parses to the tree beside it. UPDATE_SNAPSHOTS=1 rewrites those."""
import os
from pathlib import Path

import pytest

from syntax.trees import dump

SNAPSHOTS = sorted((Path(__file__).parent / "snapshots").glob("*.php"))


def target_of(path):
    return path.stem.partition(".")[2] or "8.6"


@pytest.mark.parametrize("path", SNAPSHOTS, ids=lambda path: path.name)
def test_tree_matches_its_snapshot(path):
    [tree] = dump([path.read_bytes()], target_of(path))
    if os.environ.get("UPDATE_SNAPSHOTS"):
        path.with_suffix(".tree").write_text(tree)
    assert tree == path.with_suffix(".tree").read_text()


def test_a_parse_for_declarations_skips_bodies_but_sees_generators():
    [tree] = dump(['<?php function f() { if (1) { yield "{$a} ${b}"; } } function g() { not ( php }'],
                  mode="declarations")
    assert tree == ("(FILE\n  (FUNCTION:generator - - (IDENTIFIER `f`) - - - (BLOCK:skipped))\n"
                    "  (FUNCTION - - (IDENTIFIER `g`) - - - (BLOCK:skipped)))\n")

"""The target that composer.json implies, held against Composer's own reading of the constraint."""
import json
import os
import random
import re
from pathlib import Path

import pytest

from support import run

WRITTEN = """
* | x | v*.* | @dev | *@stable | 7 | 8 | 7.4 | v7.4.3 | V8.1 | 8.1.2.3 | =8.2 | == 8.2.1 | 8.0.0RC1 | 8.3.0-dev
>=7.4 | >= 7.4 | >7.4 | >7.4.99 | >=7.5 | >=5.3.3 | >=9 | >=8.10 | >=7.10 | <8 | <=7.3 | !=7.0 | <>7.0.1 | >=7.4,!=7.4.0
^7 | ^8 | ^7.2.5 | ^5.6 | ^0.3 | ~7 | ~7.3 | ~8.1.0 | ~8.2.0.1 | ^8.1@dev | ^8.0-beta.2 | ^8.2+build.5 | ~8.1.x-dev
7.* | 8.x | 7.3.* | 7.4.X | 8.*.* | 8.1.x-dev | 8.x-dev | 8.1.x-dev#abc123 | 7.1 - 7.4 | 7.2.0 - 8.1.99 | 8 - 9
8.1 - 8.0 | >=7.1 <8 | >=7.1,<8 | >=7.1 , <8 | <8.3  >=8.1 | >=8 <7 | ^7.1 >=7.3 | ~7.1.0 >=7.2 | 7.* >7.3.5 <=7.4
dev-main | master | main-dev | dev-main as 8.1 | 8.1.0 as 8.2.0 | >=8.1.0-RC1 | >=8.1.0-p1 | >=7.4.0-stable | >=08.1
eight | >= | ~>7.4 | ^ | 7..4 | >=7.* | ^7.* | 7.4-foo | =>7.4 | 7.4 - | 7.1 - 8.* | php7 | >=7.4; | 1.2.3.4.5
"""
ALTERNATIVES = ["^8.0 || ^7.4", "^8.0|^7.4", "~8.1.0||~8.0.0", "^5.6 || ^7.2", ">=8 <7 || ^8.2", "dev-main || ^8.3",
                " ^7.4 ", "^7.4 ||", "", "7.1 - 7.3 || 8.*"]


def random_constraint(rng):
    def version():
        parts = [rng.choice([5, 7, 7, 8, 8, 8]), rng.randrange(7), rng.randrange(3)][:rng.randint(1, 3)]
        return ".".join(map(str, parts))

    def term():
        sign = rng.choice(["^", "~", ">=", ">=", ">", "<", "<=", "", "*", "-"])
        if sign in "*-" and sign:
            return f"{version()}.*" if sign == "*" else f"{version()} - {version()}"
        return sign + version() + rng.choice(["", "", "", "", "-dev", "-RC1", "@stable"])
    groups = [rng.choice([" ", ",", ", "]).join(term() for _ in range(rng.randint(1, 2)))
              for _ in range(rng.randint(1, 2))]
    return rng.choice(["|", " || "]).join(groups)


def our_reading(workspace, constraint):
    workspace.write("composer.json", json.dumps({"require": {"php": constraint}}))
    done = workspace.qmark("init")
    if done.returncode:
        assert "is not a version constraint" in done.stderr
        return "invalid"
    (workspace.path / "qmark.json").unlink()
    found = re.search(r"PHP (\S+), from composer.json", done.stderr)
    return found[1] if found else "none"


def disagreements(workspace, constraints):
    done = run("php", Path(__file__).with_name("lowest_php.php"), stdin=json.dumps(constraints))
    readings = zip(constraints, json.loads(done.stdout), (our_reading(workspace, text) for text in constraints))
    return [(text, theirs, ours) for text, theirs, ours in readings if theirs != ours]


@pytest.mark.once
def test_each_form(workspace):
    assert disagreements(workspace, re.split(r" \| |\n", WRITTEN.strip()) + ALTERNATIVES) == []


@pytest.mark.once
def test_random_constraints(workspace):
    rng = random.Random(1)
    count = int(os.environ.get("QMARK_CONSTRAINTS", 150))
    assert disagreements(workspace, [random_constraint(rng) for _ in range(count)]) == []

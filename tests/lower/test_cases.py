"""Each program of cases/ prints its .out file under the extension, and on the real engines when it is built.

A case follows prelude.inc, and may open with a `declare`. QMARK_TARGETS=all takes every target.
"""
import os
import re
from pathlib import Path

import pytest

from engines import VERSIONS, on_engines
from support import PHP_SETTINGS, QMARK, run

FOLDER = Path(__file__).with_name("cases")
# Each of these is another case in another mode.
VARIANTS = {"calls-one-level": ("calls-eager", "one_level"), "coalesce-eager": ("coalesce-references", "eager"),
            "coalesce-one-level": ("coalesce-references", "one_level")}
NAMES = sorted({*VARIANTS, *(path.stem for path in FOLDER.glob("*.out"))})
TARGETS = VERSIONS if os.environ.get("QMARK_TARGETS") == "all" else ["7.0", "7.4", "8.5"]
ONLY_FOR = {
    "cast-constants": ["8.5"],
    "coalesce-calls": VERSIONS[:4],  # PHP's own ??= may run a call twice
    "read-callees": VERSIONS[:5] + VERSIONS[6:],  # as for read-references
    "read-positions": VERSIONS[:5] + VERSIONS[7:],  # under ??, 8.0 and 8.1 warn of an undefined variable before ?->
    "read-references": VERSIONS[:5] + VERSIONS[6:],  # 8.0 refuses the whole file for its own ?-> passed by reference
}


def source_of(name):
    if name in VARIANTS:
        original, mode = VARIANTS[name]
        return re.sub(r"nullsafe='\w+'", f"nullsafe='{mode}'", source_of(original))
    directive, code = re.fullmatch(r"(declare.*?\n|)(.*)", (FOLDER / f"{name}.php").read_text(), re.S).groups()
    return f"<?php {directive}{(FOLDER / 'prelude.inc').read_text()}{code}"


def expected_of(name):
    path = FOLDER / f"{name}.out"
    return path.read_text() if path.exists() else expected_of(VARIANTS[name][0])


def build(name, target):
    done = run(QMARK, "build", "--target", target, "-", stdin=source_of(name))
    assert done.returncode == 0, done.stderr
    assert done.stdout.count("\n") == source_of(name).count("\n")
    return done.stdout


@pytest.mark.parametrize("name", NAMES)
def test_a_case_on_the_installed_php(name):
    target = ONLY_FOR.get(name, VERSIONS)[0]
    built = build(name, target)
    if target < "8.2":
        assert run("php", "-n", *PHP_SETTINGS, stdin=built).stdout == expected_of(name)
    if "8.2" in ONLY_FOR.get(name, VERSIONS):
        assert run(QMARK, "run", *PHP_SETTINGS, stdin=source_of(name)).stdout == expected_of(name)


@pytest.mark.once
def test_every_case_on_the_real_engines():
    runs = [(name, target, version) for name in NAMES for target in TARGETS if target in ONLY_FOR.get(name, VERSIONS)
            for version in sorted({target, VERSIONS[-1]})]
    outputs = on_engines([(version, build(name, target)) for name, target, version in runs])
    failures = [f"{name}, built for {target}, printed on {version}:\n{output}"
                for (name, target, version), output in zip(runs, outputs) if output != expected_of(name)]
    assert not failures, "\n\n".join(failures)

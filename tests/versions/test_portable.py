"""Builds each program of tests/phpt/portable, and runs it on its target's real engine and on a later one.

So too those of tests/phpt/built, which hold for `build` alone.
A case's DESCRIPTION names the versions that it is not for.
"""
import re

import pytest

from engines import VERSIONS, on_engines
from phpt_case import is_expected, sections
from support import QMARK, ROOT, run
from versions.targets import EVERY_TARGET, TARGETS

PATHS = [path for folder in ("portable", "built") for path in sorted((ROOT / "tests/phpt" / folder).glob("*.phpt"))]
CASES = {path.stem: sections(path) for path in PATHS}


def build(case, target):
    settings = re.findall(r"^qmark\.(\w+)=(.*)", case.get("INI", ""), re.M)
    flags = [f"--{name.replace('_', '-')}={value}" for name, value in settings]
    return run(QMARK, "build", "--target", target, *flags, "-", stdin=case["FILE"])


def cases_for(target):
    return {name: case for name, case in CASES.items() if target not in case.get("DESCRIPTION", "")}


def engines_for(target):
    if target == "7.0":  # PHP 8.4 deprecates the form that ?T takes for it
        return [target, "8.3"] if EVERY_TARGET else [target, "7.4"]
    return sorted({target, VERSIONS[-1]})


@pytest.mark.parametrize("target", TARGETS)
def test_a_build_keeps_every_line(target):
    for name, case in cases_for(target).items():
        done = build(case, target)
        assert done.returncode == 0, f"{name}: {done.stderr}"
        assert done.stdout.count("\n") == case["FILE"].count("\n"), name


@pytest.mark.once
def test_built_code_prints_what_is_expected():
    runs = [(name, target, build(case, target).stdout)
            for target in TARGETS for name, case in cases_for(target).items()]
    runs = [(name, target, version, code) for name, target, code in runs for version in engines_for(target)]
    outputs = on_engines([(version, code) for _, _, version, code in runs])
    failures = [f"{name}, built for {target}, printed on {version}:\n{output}"
                for (name, target, version, _), output in zip(runs, outputs) if not is_expected(CASES[name], output)]
    assert runs and not failures, "\n\n".join(failures)

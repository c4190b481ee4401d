"""Null flow walks a function precisely only if a quick walk meets something, which must lose no finding."""
import json
import shutil
from pathlib import Path

import pytest

import random_functions
import random_programs
from support import BUILD, QMARK, run

CASES = Path(__file__).parent / "cases"


def assert_same_findings(workspace, *paths):
    arguments = ["check", "--format", "json", "--target", "8.5", *paths]
    usual, precise = (
        {(finding["file"], finding["line"], finding["column"], finding["message"])
         for finding in json.loads(run(command, *arguments, cwd=workspace.path).stdout)["diagnostics"]}
        for command in (QMARK, BUILD / "tests/qmark_precise"))
    assert sorted(usual ^ precise) == []
    return len(usual)


def test_cases(workspace):
    shutil.copytree(CASES, workspace.path / "cases")
    assert sum(assert_same_findings(workspace, case) for case in (workspace.path / "cases").iterdir()) > 500


def test_random_functions(workspace):
    assert assert_same_findings(workspace, workspace.write("a.php", random_functions.program(250, seed=2)[0])) > 250


@pytest.mark.parametrize("is_typed", [False, True], ids=["untyped", "typed"])
def test_random_programs(workspace, is_typed):
    text = random_programs.programs(200, 1, is_typed)[0]
    assert assert_same_findings(workspace, workspace.write("a.php", text)) > 400

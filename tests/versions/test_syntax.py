"""Holds the table in syntax.txt against qmark for every target, and against the real engines."""
import re
from pathlib import Path

import pytest

import engines
from engines import compile_errors, on_engines
from support import ROOT, Workspace
from versions.targets import TARGETS

VERSIONS = [*engines.VERSIONS, "8.6"]
LINES = Path(__file__).with_name("syntax.txt").read_text().splitlines()
ROWS = [(dict(zip(VERSIONS, line[:13].replace(" ", ""))), "<?php\n" + line[15:].replace("⏎", "\n") + "\n")
        for line in LINES if line and not line.startswith("#")]


@pytest.fixture(scope="module")
def project(tmp_path_factory):
    workspace = Workspace(tmp_path_factory.mktemp("syntax"))
    for number, (_, code) in enumerate(ROWS):
        workspace.write(f"src/{number}.php", code)
    return workspace


@pytest.fixture(scope="module")
def built(project):
    """For each target, each row's output, or None."""
    def build(target):
        project.qmark("build", "--target", target, "src", "-o", target)
        names = [f"{target}/{number}.php" for number in range(len(ROWS))]
        return [project.read(name) if (project.path / name).exists() else None for name in names]
    return {target: build(target) for target in VERSIONS}


def mark_for(code, output):
    if output is None:
        return "-"
    has_nested_ternary = re.search(r"\?.*:.*\?.*:", code) and " ? " in code
    return "+" if output == code or (has_nested_ternary and output.count("(") == code.count("(") + 1) else "~"


@pytest.mark.parametrize("target", VERSIONS)
def test_build_keeps_lowers_or_refuses_as_the_table_says(built, target):
    assert [code for (marks, code), output in zip(ROWS, built[target])
            if mark_for(code, output) != marks[target].replace("!", "-")] == []


def test_too_new_names_the_first_version_that_will_do(project):
    said = set()
    for index, target in enumerate(VERSIONS):
        findings = project.findings("--rule", "too-new", "--target", target, "src")
        said |= {re.sub(r" (needs|was removed).*", "", finding["message"]) for finding in findings}
        for number, (marks, code) in enumerate(ROWS):
            needed = next((version for version in VERSIONS[index:] if marks[version] not in "-!"), target)
            errors = [finding["message"] for finding in findings
                      if finding["file"] == f"src/{number}.php" and finding["severity"] == "error"]
            assert max(re.findall(r"needs PHP (\d\.\d)", " ".join(errors)), default=target) == needed, (target, code)
    assert set(re.findall(r'X\(.*"(.*)"\)', (ROOT / "src/syntax/feature.h").read_text())) - said == set()


@pytest.mark.once
def test_the_real_engines_agree_with_the_table(built):
    jobs = [(target, code, marks[target] in "+!") for target in TARGETS for marks, code in ROWS]
    jobs += [(target, output, True) for target in TARGETS for output in built[target] if output]
    errors = compile_errors([(target, code) for target, code, _ in jobs])
    assert [(job, error) for job, error in zip(jobs, errors) if job[2] == bool(error)] == []


@pytest.mark.once
def test_what_is_built_runs_and_what_is_refused_would_not(built):
    jobs = [(target, output or code, output is not None) for target in TARGETS
            for (_, code), output in zip(ROWS, built[target]) if "'ok'" in code]
    outputs = on_engines([(target, code) for target, code, _ in jobs])
    assert [(job, output) for job, output in zip(jobs, outputs) if job[2] != (output.strip() == "ok")] == []

"""Each file or folder in cases/ is a project, in which exactly the lines marked `// expect: RULE, RULE` are reported.

In its first file, `// target: 7.4` sets the target, which is otherwise 8.4, and `// flags: ...` adds flags.
"""
import re
import shutil
from pathlib import Path

import pytest

CASES = sorted((Path(__file__).parent / "cases").iterdir())


def text_of(file):
    return file.read_bytes().decode(errors="surrogateescape")


def expected_findings(files):
    return {
        (file.name, number, rule)
        for file in files
        for number, line in enumerate(re.split(r"\r\n|\r|\n", text_of(file)), 1)
        for rules in re.findall(r"// expect: ([a-z, -]*[a-z])", line)
        for rule in rules.split(", ")
    }


@pytest.mark.parametrize("case", CASES, ids=lambda case: case.name)
def test_case(workspace, case):
    files = sorted(case.rglob("*.php")) if case.is_dir() else [case]
    # Checked away from this repository, whose own composer.json would make all cases one project.
    (shutil.copytree if case.is_dir() else shutil.copy)(case, workspace.path / case.name)
    settings = dict(re.findall(r"// (target|flags): ([^\r\n]*)", text_of(files[0])))
    findings = workspace.findings("--target", settings.get("target", "8.4"), *settings.get("flags", "").split(),
                                  case.name)
    found = {(Path(finding["file"]).name, finding["line"], finding["rule"]) for finding in findings}
    assert sorted(found) == sorted(expected_findings(files))

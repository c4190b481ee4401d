"""The example project's settings for phpcbf and PHP-CS-Fixer leave the new syntax intact."""
import re
import shutil
from pathlib import Path

import pytest

from composer_tools import EXAMPLE, tool
from support import run

FORMS = Path(__file__).with_name("forms")
SPLIT = "<?php declare(nullsafe_index=1);\n"
CAUSE = 'a formatter may have turned "?[" into "? ["'


@pytest.mark.parametrize("code", ["echo $row ? ['id'];", "f($row ? ['a']->b() ? [0], 2);", "$c ? $row ? ['id'] : 2;"])
def test_the_error_names_the_cause(workspace, code):
    workspace.write("a.php", SPLIT + code)
    finding = workspace.findings("a.php")[0]
    assert CAUSE in finding["message"] and "OperatorSpacing" in finding["help"]
    done = workspace.qmark("run", "a.php")
    assert CAUSE in done.stdout + done.stderr


@pytest.mark.parametrize("source, help", [
    ("<?php echo $row ? ['id'];", None),
    (SPLIT + "echo $c ? 1;", None),
    ("<?php echo $row?['id'];", "for a nullsafe index, start the file with `declare(nullsafe_index=1);`"),
])
def test_another_missing_colon_blames_no_formatter(workspace, source, help):
    workspace.write("a.php", source)
    [finding] = workspace.findings("a.php")
    assert finding["message"].endswith('expecting ":"') and finding.get("help") == help


@pytest.fixture
def project(workspace):
    shutil.copytree(EXAMPLE, workspace.path, dirs_exist_ok=True, ignore=shutil.ignore_patterns("vendor"))
    shutil.copytree(FORMS, workspace.path / "src", dirs_exist_ok=True)
    workspace.write("src/Ladder.php", """<?php declare(ternary='right');
        $a = 0; $b = true; echo isset($a) ? $a : $b ? 1 : 2;""")
    return workspace


def marks(project):
    return {path.name: re.findall(r"\?\[|\(\?\w+\)|\?->|nullsafe\w*|ternary", path.read_text())
            for path in (project.path / "src").iterdir()}


@pytest.mark.once
@pytest.mark.parametrize("command", [["phpcbf"], ["php-cs-fixer", "fix"]], ids=lambda command: command[0])
def test_the_settings_leave_the_syntax_intact(project, command):
    before, writes = marks(project), project.read("src/Writes.php")
    done = run(tool(command[0]), *command[1:], cwd=project.path)
    assert project.read("src/Writes.php") != writes, done.stdout + done.stderr
    assert "FAILED" not in done.stdout and "not fixed" not in done.stdout + done.stderr
    assert marks(project) == before and project.findings("--rule", "syntax") == []
    assert project.qmark("run", "src/Ladder.php").stdout == "0"


@pytest.mark.once
def test_without_them_the_formatters_do_harm(project):
    run(tool("php-cs-fixer"), "fix", "--config=-", "--rules=ternary_to_null_coalescing", "src/Ladder.php",
        cwd=project.path)
    assert project.qmark("run", "src/Ladder.php").stdout == "2"
    run(tool("phpcbf"), "--standard=PSR12", "src/Till.php", cwd=project.path)
    assert CAUSE in project.findings("src/Till.php")[0]["message"]

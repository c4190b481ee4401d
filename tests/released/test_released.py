"""What was written for release 0.1.0, or stored by it, keeps working.

That release wrote the baseline, the built folder and the report in 0.1.0/. Never write them again with a later one.
"""
import json
import shutil
from pathlib import Path

import pytest

from support import BUILD, Workspace, run

RELEASE = Path(__file__).parent / "0.1.0"
NULL_FAULT = "<?php function f(?DateTime $day) { return $day->format('c'); }\n"
FIXABLE = "<?php function f(int $count = null) {}\n"


@pytest.fixture
def project(tmp_path):
    shutil.copytree(RELEASE, tmp_path / "copy", symlinks=True)
    return Workspace(tmp_path / "copy/project")


def assert_has_shape(now, then):
    """Every key is still there, with a value of the same type."""
    assert type(now) is type(then)
    if isinstance(then, dict):
        for key, value in then.items():
            assert_has_shape(now[key], value)
    elif isinstance(then, list) and then:
        assert_has_shape(now[0], then[0])


def test_the_settings_give_the_same_findings_under_the_same_keys(project):
    def gist(report):
        keys = ("file", "line", "column", "end_line", "end_column", "rule", "severity", "fixable")
        return [[finding[key] for key in keys] for finding in report["diagnostics"]]

    then = json.loads((RELEASE / "report.json").read_text())
    now = json.loads(project.qmark("check", "--no-baseline", "--format", "json").stdout)
    assert gist(now) == gist(then)
    assert [key for key in ("files", "errors", "warnings") if now[key] != then[key]] == []
    assert_has_shape(now, then)


def test_the_baseline_hides_all_that_it_did_and_no_more(project):
    done = project.qmark("check", "--format", "json")
    report = json.loads(done.stdout)
    assert (done.returncode, report["diagnostics"], report["baselined"], report["stale"]) == (0, [], 7, 0)
    third = "function third(?DateTime $day) {\n    return $day->getOffset();\n}\n"
    project.write("src/app.php", project.read("src/app.php") + third)
    assert [finding["rule"] for finding in project.findings()] == ["null-dereference"]


def test_the_manifest_still_says_what_a_build_made(project):
    built = project.path.parent / "built"
    (built / "theirs.txt").write_text("not made by qmark")
    assert project.qmark("build", "src", "-o", "../built").returncode == 0
    assert sorted(path.name for path in built.iterdir()) == [".qmark-build", "app.php", "page.phtml", "theirs.txt"]
    assert (built / "app.php").read_text() == (RELEASE / "built/app.php").read_text()


@pytest.mark.once
def test_commands_flags_and_rules_keep_their_names(workspace):
    flags = [line.split() for line in (RELEASE / "flags.txt").read_text().splitlines()]
    helps = {command: workspace.qmark(command, "--help").stdout.split() for command in dict(flags)}
    assert [(command, flag) for command, flag in flags if flag not in helps[command]] == []
    assert workspace.qmark("explain", *(RELEASE / "rules.txt").read_text().split()).returncode == 0


@pytest.mark.once
@pytest.mark.parametrize("arguments, code, status", [
    ("check a.php", "<?php\n", 0),
    ("check a.php", FIXABLE, 0),
    ("check a.php -j 1 --color=never --max-findings 1", NULL_FAULT, 1),
    *((f"check a.php --format {name}", NULL_FAULT, 1)
      for name in ("human", "json", "sarif", "github", "gitlab", "checkstyle")),
    ("check a.php --syntax-only", NULL_FAULT, 0),
    ("check absent.php", "", 2),
    ("check --no-such-flag", "", 2),
    ("fix a.php --target 8.4", FIXABLE, 0),
    ("fix a.php --target 8.4 --diff", FIXABLE, 1),
    ("fix a.php", "<?php (", 1),
    ("build a.php -o out.php --target 7.0 --ternary left --settype-null reject", "<?php $a?->b = (?int) $c;", 0),
    ("build a.php", "<?php (", 1),
    ("build absent.php", "", 2),
    ("run a.php", "<?php exit((?int) '7');", 7),
])
def test_exit_statuses(workspace, arguments, code, status):
    workspace.write("a.php", code)
    assert workspace.qmark(*arguments.split()).returncode == status


@pytest.mark.once
def test_a_c_program_links_and_gets_the_same_answers(tmp_path):
    program = tmp_path / "program"
    compiled = run("cc", RELEASE / "program.c", BUILD / "libqmark.so.0", f"-Wl,-rpath,{BUILD}", "-o", program)
    assert compiled.returncode == 0, compiled.stderr
    finding, *built = run(program).stdout.splitlines()
    assert finding.startswith("2:42 error null-dereference `$d`")
    assert built[-1] == "echo $n === null ? null : (int) $n;"

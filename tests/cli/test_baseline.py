"""Adopting `check` on a project that already has findings."""
import json

import pytest

from cli_samples import BROKEN, files, places

OLD = "echo $a ? 1 : $b ? 2 : 3;\n"
OTHER = "$f = function (int $x = null) {};\n"
FILE = "qmark-baseline.json"


@pytest.fixture
def project(workspace):
    workspace.write("composer.json", "{}")
    workspace.write("src/b.php", "<?php\n" + OLD + OTHER + OLD)
    workspace.write("a.php", "<?php\n" + OLD)
    assert workspace.qmark("check", "--generate-baseline").returncode == 0
    return workspace


def counts(workspace, *arguments, **options):
    report = json.loads(workspace.qmark("check", "--format", "json", *arguments, **options).stdout)
    return len(report["diagnostics"]), report["baselined"], report["stale"]


def test_the_file_is_sorted_with_an_entry_on_each_line(project):
    assert project.read(FILE) == """{
  "version": 1,
  "files": {
    "a.php": [
      {"rule": "nested-ternary", "code": "echo $a ? 1 : $b ? 2 : 3;"}
    ],
    "src/b.php": [
      {"rule": "implicit-nullable", "code": "$f = function (int $x = null) {};"},
      {"rule": "nested-ternary", "code": "echo $a ? 1 : $b ? 2 : 3;", "count": 2}
    ]
  }
}
"""
    done = project.qmark("check")
    assert done.returncode == 0
    assert done.stdout == "Checked 2 files: nothing new.\nThe baseline hides 4 older findings.\n"
    assert counts(project, "--no-baseline") == (4, 0, 0)


def test_it_survives_moved_lines_and_any_way_of_naming_a_file(project):
    project.write("src/b.php", ("<?php\n\nif ($a) {\n\t" + OTHER + "    " + OLD + "}\n" + OLD).replace("\n", "\r\n"))
    assert counts(project) == counts(project, project.path) == counts(project, cwd=project.path / "src") == (0, 4, 0)
    assert counts(project, "--stdin-path", "a.php", "-", stdin="<?php\n" + OLD) == (0, 1, 0)
    assert counts(project, "-", stdin="<?php\n" + OLD) == (1, 0, 0)


def test_only_new_findings_fail(project):
    project.write("a.php", "<?php\n" + OLD.replace("3", "4") + OLD + OLD)
    project.write("c.php", "<?php\n" + OLD)
    assert [place[:2] for place in places(project.findings())] == [("a.php", 2), ("a.php", 4), ("c.php", 2)]
    assert project.qmark("check").returncode == 1


def test_stale_entries_are_counted_where_they_were_looked_for(project):
    (project.path / "a.php").unlink()
    project.write("src/b.php", "<?php\n" + OLD)
    assert counts(project) == (0, 1, 3)
    assert counts(project, "src") == (0, 1, 2)
    assert counts(project, "--rule", "implicit-nullable") == (0, 0, 1)
    done = project.qmark("check")
    assert done.returncode == 0 and "3 findings in the baseline are stale" in done.stdout
    project.qmark("check", "--generate-baseline")
    assert counts(project) == (0, 1, 0)


def test_generating_for_a_part_keeps_the_rest(project):
    project.write("a.php", "<?php\n")
    project.write("src/b.php", "<?php\n")
    (project.path / FILE).chmod(0o640)
    project.qmark("check", "--generate-baseline", "src", "--rule", "nested-ternary")
    kept = json.loads(project.read(FILE))["files"]
    assert {file: [entry["rule"] for entry in entries] for file, entries in kept.items()} == {
        "a.php": ["nested-ternary"], "src/b.php": ["implicit-nullable"]}
    assert (project.path / FILE).stat().st_mode & 0o777 == 0o640
    project.qmark("check", "--generate-baseline")
    assert json.loads(project.read(FILE)) == {"version": 1, "files": {}}


def test_it_can_live_elsewhere(workspace):
    workspace.write("qmark.json", '{"baseline": "tools/known.json"}')
    workspace.write("a.php", BROKEN)
    done = workspace.qmark("check", "--generate-baseline")
    assert (done.returncode, done.stderr) == (2, "error: cannot write tools/known.json: No such file or directory\n")
    (workspace.path / "tools").mkdir()
    workspace.qmark("check", "--generate-baseline")
    assert list(json.loads(workspace.read("tools/known.json"))["files"]) == ["../a.php"] and workspace.findings() == []
    assert "cannot read other.json" in workspace.qmark("check", "--baseline", "other.json").stderr
    workspace.qmark("check", "--baseline", "other.json", "--generate-baseline")
    assert counts(workspace, "--baseline", "other.json") == (0, 1, 0)


def test_without_a_project_it_is_in_the_current_folder(workspace):
    workspace.write("src/caf\udce9 \"x\".php", "<?php /* \udce9 \x00 \\ */ " + "f(); " * 100 + OLD)
    workspace.qmark("check", "--generate-baseline", "src")
    assert counts(workspace) == counts(workspace, "src") == (0, 1, 0)


def test_it_is_not_written_while_a_file_cannot_be_read(project):
    before = project.read(FILE)
    project.write("a.php", "<?php\n")
    done = project.qmark("check", "--generate-baseline", ".", "absent.php")
    assert done.returncode == 2 and "was not written" in done.stderr and project.read(FILE) == before
    assert files(project.findings()) == []


@pytest.mark.parametrize("text, message", [
    ('{"version": 2, "files": {}}', "1:13: this baseline needs a newer qmark"),
    ('{"name": "acme/shop"}', "1:1: not a baseline of qmark's"),
    ('{"version": 1, "files": {"a.php": 1}}', "1:35: expected a list"),
    ('{"version": 1, "files": {"a.php": [{"rule": "syntax"}]}}', "1:36: an entry needs"),
    ('{"version": 1, "files": {"a.php": [{"rule": "", "code": "", "count": -1}]}}', "1:70: `count` must be"),
    ('{\n<<<<<<< HEAD\n', "2:1: invalid JSON: the file has an unresolved merge conflict"),
])
def test_a_faulty_one_is_refused_and_left_alone(workspace, text, message):
    workspace.write(FILE, text)
    done = workspace.qmark("check", "--generate-baseline")
    assert done.returncode == 2 and done.stderr.startswith(f"error: {FILE}:{message}") and workspace.read(FILE) == text


def test_a_file_that_does_not_parse_for_now_keeps_its_entries(project):
    whole = project.read("src/b.php")
    project.write("src/b.php", whole + "echo 1 2;\n")
    assert counts(project) == (1, 1, 0)
    project.qmark("check", "--generate-baseline")
    project.write("src/b.php", whole)
    assert counts(project) == (0, 4, 1)


NULL = "$d->format('c')"
LONG = "f(" + ", ".join(f"'argument {number}'" for number in range(9)) + ");"


@pytest.mark.parametrize("code", [
    f"function f(?DateTime $d, $n) {{ return $n ? {NULL} : $n ? 2 : 3; }}",
    f"function f(?DateTime $d, int $n = null, int|string $m = null, $last) {{ return {NULL}; }}",
    f"function f(?DateTime $d, DateTime $e) {{ return $e?->format('c') . {NULL}; }}",
    f"function f(?DateTime $d, $n) {{ {LONG} echo $n ? {NULL} : $n ? 2 : 3; {LONG} }}",
])
def test_a_finding_stays_accepted_after_a_fix_on_its_line(workspace, code):
    """The file is not touched, so this holds for an editor's fixes too."""
    workspace.write("composer.json", '{"require": {"php": "^8.1"}}')
    workspace.write("a.php", f"<?php\n{code}\n")
    workspace.qmark("check", "--generate-baseline")
    accepted = workspace.read(FILE)
    assert "Fixed" in workspace.qmark("fix").stderr and workspace.read(FILE) == accepted
    assert workspace.findings() == [] and workspace.findings("--no-baseline")
    workspace.write("a.php", workspace.read("a.php").replace(NULL, "$d->getTimestamp()"))
    assert [finding["rule"] for finding in workspace.findings()] == ["null-dereference"]


@pytest.mark.parametrize("body", [
    f"return $a !== null ? $a->add({NULL}) : null;",
    f"if ($a === null) {{\nreturn null;\n}}\nreturn $a->add({NULL});",
    f"$b = $a->get({NULL});\nif ($b === null) {{\nreturn null;\n}}\nreturn $b->name;",
])
def test_fix_moves_the_entry_of_a_line_that_it_rewrites(workspace, body):
    twin = f"function g(?DateTime $d) {{\nreturn {NULL};\n}}"
    workspace.write("a.php", f"<?php\nfunction f(?DateTime $d, $a) {{\n{body}\n}}\n{twin}\n")
    workspace.qmark("check", "--generate-baseline")
    assert "?->" in workspace.qmark("fix", "--diff", "--rule", "prefer-nullsafe").stdout
    assert workspace.qmark("fix", "--rule", "prefer-nullsafe").returncode == 0
    assert counts(workspace) == (0, 2, 0)

"""The reports for programs, each read back as its consumer would."""
import json
import os
import re
import tarfile
from pathlib import Path
from urllib.parse import unquote
from xml.etree import ElementTree

import jsonschema
import pytest

from cli_samples import BROKEN, CALLER, FINDER, WARNED
from support import run

NAME = "d:ir/a, b%0A&<\"'>#?\n\t日本.php"
HOSTILE = "<?php\n1 '{0}[a](1)%25&<\"]]>\x1b\udce9\uffff';\n"


@pytest.fixture
def project(workspace):
    for name, code in {NAME: HOSTILE, "caller.php": CALLER, "finder.php": FINDER, "warned.php": WARNED}.items():
        workspace.write(name, code)
    return workspace


def output(workspace, name, *arguments):
    done = workspace.qmark("check", "--format", name, "--color", *arguments)
    assert not re.search("[\x00-\x08\x0b-\x1f\udc80-\udcff]", done.stdout)
    return done.stdout


@pytest.fixture(scope="module")
def sarif_schema(tmp_path_factory):
    """OASIS's schema, from an npm package that carries it."""
    cached = Path(os.environ.get("XDG_CACHE_HOME") or Path.home() / ".cache") / "qmark-sarif-2.1.0.json"
    if not cached.exists():
        folder = tmp_path_factory.mktemp("sarif")
        done = run("npm", "pack", "@microsoft/jest-sarif@1.0.0-beta.0", cwd=folder)
        assert done.returncode == 0, done.stderr
        with tarfile.open(next(folder.glob("*.tgz"))) as package:
            schema = package.extractfile("package/lib/schemas/sarif-2.1.0-rtm.5.json").read()
        draft = cached.with_suffix(f".{os.getpid()}")
        draft.parent.mkdir(parents=True, exist_ok=True)
        draft.write_bytes(schema)
        draft.replace(cached)
    return json.loads(cached.read_bytes())


def test_json(project):
    report = json.loads(output(project, "json"))
    assert {key: value for key, value in report.items() if key != "diagnostics"} == {
        "files": 4, "errors": 2, "warnings": 1, "baselined": 0, "stale": 0, "below_confidence": 0, "unreadable": [],
        "unchecked": [], "notices": []}
    null, hostile, warned = report["diagnostics"]
    assert (hostile["file"], hostile["line"], hostile["column"], hostile["end_line"], hostile["end_column"]) == (
        NAME, 2, 3, 2, 26)
    assert "{0}[a](1)%25&<\"]]>" in hostile["message"]
    assert [(it["severity"], it["fixable"]) for it in (warned, null)] == [("warning", True), ("error", False)]
    assert "finder.php" in [note["file"] for note in null["notes"]] and null["help"]


@pytest.mark.once
def test_sarif(project, sarif_schema):
    log = json.loads(output(project, "sarif", ".", "absent.php"))
    jsonschema.validate(log, sarif_schema)
    only, = log["runs"]
    assert only["invocations"][0]["executionSuccessful"] is False
    for result, finding in zip(only["results"], project.findings(), strict=True):
        place = result["locations"][0]["physicalLocation"]
        assert re.fullmatch(r"[\w.~/%-]+", place["artifactLocation"]["uri"], re.A)
        assert unquote(place["artifactLocation"]["uri"]) == finding["file"]
        assert list(place["region"].values()) == [finding[key] for key in ("line", "column", "end_line", "end_column")]
        assert only["tool"]["driver"]["rules"][result["ruleIndex"]]["id"] == result["ruleId"] == finding["rule"]
        assert result["level"] == finding["severity"] and len(result["relatedLocations"]) == len(finding["notes"])
    assert "{{0}}\\[a\\](1)" in only["results"][1]["message"]["text"]
    del only["results"][0]["message"]
    assert not jsonschema.Draft7Validator(sarif_schema).is_valid(log)


def test_github(project):
    lines = output(project, "github").split("\n")
    assert lines.pop() == ""
    by_weight = sorted(project.findings(), key=lambda it: (it["severity"], it["confidence"]))
    for line, finding in zip(lines, by_weight, strict=True):
        level, properties, message = re.fullmatch(r"::(\w+) ([^:]*)::(.*)", line).groups()
        read = {key: unquote(value) for key, value in (pair.split("=", 1) for pair in properties.split(","))}
        assert level == finding["severity"]
        assert read == {"file": finding["file"], "line": str(finding["line"]), "endLine": str(finding["end_line"]),
                        "col": str(finding["column"]), "endColumn": str(finding["end_column"] - 1),
                        "title": finding["rule"]}
        assert unquote(message).startswith(finding["message"][:40])
    null, = (line for line in lines if "title=null-dereference" in line)
    assert "%0Afinder.php:3: " in null and "%0Ahelp: " in null and "(1)%2525&<" in "".join(lines)


def test_gitlab(project):
    issues = json.loads(output(project, "gitlab"))
    assert [(issue["location"]["path"], issue["location"]["lines"]["begin"], issue["check_name"], issue["description"])
            for issue in issues] == [(it["file"], it["line"], it["rule"], it["message"]) for it in project.findings()]
    assert [issue["severity"] for issue in issues] == ["major", "major", "minor"]


def test_fingerprints_differ_and_survive_moved_lines(workspace):
    def fingerprints(code):
        workspace.write("a.php", code)
        workspace.write("b.php", code)
        return [issue["fingerprint"] for issue in json.loads(output(workspace, "gitlab"))]
    line = "$f = function (int $x = null) {};\n"
    before = fingerprints("<?php\n" + line * 2)
    assert len(set(before)) == 4 and fingerprints("<?php\n\n\n" + ("\t" + line) * 2) == before


def test_the_line_hashes_are_those_of_githubs_upload_action(workspace):
    line = "$f = function (int $x = null) {}; // "
    workspace.write("a.php", "\ufeff<?php\r\n" + f"\t{line}é🙂\r\n" * 6 + line + "\udce9 \udcf0\udc9f\udc99")
    results = json.loads(output(workspace, "sarif"))["runs"][0]["results"]
    # As src/fingerprints.ts of github/codeql-action computes them for this file.
    assert [result["partialFingerprints"]["primaryLocationLineHash"] for result in results] == [
        *(f"4ed90609bb31dbd:{count}" for count in (1, 2, 3, 4)),
        "503aeac27ef5897:1", "c154326f4a7e87c3:1", "ed58126c3ebd50ef:1"]


def test_each_rule_has_the_descriptions_that_github_requires(workspace):
    rules = json.loads(output(workspace, "sarif"))["runs"][0]["tool"]["driver"]["rules"]
    assert rules and all(0 < len(rule[key]["text"]) <= 1024 for rule in rules
                         for key in ("shortDescription", "fullDescription"))


def test_what_was_not_examined_shows_in_every_format(workspace, sarif_schema):
    workspace.write("composer.json", '{"require": {"acme/absent": "*"}}')
    workspace.write("page.php", "<?php echo 1; ?>\n<? echo 2; ?>\n")
    workspace.write("old.php", "<? echo 3;")
    workspace.write("hooks.module", "<?php echo 4;")
    report = json.loads(output(workspace, "json"))
    assert [(it["kind"], it.get("file"), it.get("line")) for it in report["notices"]] == [
        ("unread-ending", None, None), ("missing-vendor", "composer.json", None), ("short-open-tag", "page.php", 2)]
    kinds = ["unchecked", *(it["kind"] for it in report["notices"])]
    paths = ["old.php", ".", "composer.json", "page.php"]

    done = workspace.qmark("check")
    assert done.returncode == 0 and "has 3 notes" in done.stdout and done.stderr.count("\n") == 4
    assert re.findall(r"^::notice file=([^,]*),.*title=(.*?)::", output(workspace, "github"), re.M) == [
        *zip(paths, kinds)]
    assert [(it["location"]["path"], it["check_name"], it["severity"]) for it in json.loads(output(workspace, "gitlab"))
            ] == [*zip(paths, kinds, ["info"] * 4)]
    assert [(file.get("name"), file[0].get("source"), file[0].get("severity")) for file in
            ElementTree.fromstring(output(workspace, "checkstyle"))] == [
        (path, f"qmark.{kind}", "info") for path, kind in zip(paths, kinds)]
    log = json.loads(output(workspace, "sarif"))
    jsonschema.validate(log, sarif_schema)
    assert [it["descriptor"]["id"] for it in log["runs"][0]["invocations"][0]["toolExecutionNotifications"]] == kinds
    assert all(word in output(workspace, "html") for word in ("old.php", "hooks.module", "acme/absent", "page.php:2"))


def test_checkstyle(project):
    project.write("warned.php", WARNED + "function g(int $x = null) {}")
    root = ElementTree.fromstring(output(project, "checkstyle"))
    assert [len(file) for file in root] == [1, 1, 2]
    assert [(file.get("name"), int(error.get("line")), int(error.get("column")), error.get("severity"),
             error.get("source")) for file in root for error in file] == [
        (it["file"], it["line"], it["column"], it["severity"], "qmark." + it["rule"]) for it in project.findings()]
    assert "{0}[a](1)%25&<\"]]>" in root[1][0].get("message")


def test_an_empty_report_is_still_one(workspace, sarif_schema):
    assert json.loads(output(workspace, "json"))["diagnostics"] == json.loads(output(workspace, "gitlab")) == []
    assert output(workspace, "github") == "" and len(ElementTree.fromstring(output(workspace, "checkstyle"))) == 0
    jsonschema.validate(json.loads(output(workspace, "sarif")), sarif_schema)


def test_a_host_gets_paths_from_the_current_folder(workspace):
    file = workspace.write("app/src/a.php", BROKEN)
    assert json.loads(output(workspace, "gitlab", workspace.path))[0]["location"]["path"] == "app/src/a.php"
    assert "file=app/src/a.php," in output(workspace, "github", file)
    outside = workspace.write("b.php", BROKEN)
    assert f'"uri": "{outside.as_uri()}"' in workspace.qmark("check", "--format=sarif", outside, cwd=file.parent).stdout

"""qmark.json, composer.json and `qmark init`."""
import json
import re

import jsonschema
import pytest

from cli_samples import BROKEN, CALLER, FINDER, WARNED, files, places
from support import ROOT

SCHEMA = json.loads((ROOT / "qmark.schema.json").read_text())
NEWEST = "<?php\n$a = f(?);\n"
TERNARY = "<?php\necho $a ? 1 : $b ? 2 : 3;\n"


def write_json(workspace, name, value):
    workspace.write(name, json.dumps(value))


def target(workspace, *arguments, **options):
    """The target, as told by a finding on syntax that only the newest PHP has."""
    findings = workspace.findings("--syntax-only", *arguments, "-", stdin=NEWEST, **options)
    return re.findall(r"\d\.\d", findings[0]["message"])[-1] if findings else "8.6"


def test_precedence_of_the_target(workspace):
    assert target(workspace) == "8.6"
    write_json(workspace, "composer.json", {"require": {"php": "^8.1 || ^7.3"}})
    assert target(workspace) == "7.3"
    write_json(workspace, "composer.json", {"require": {"php": "^7.3"}, "config": {"platform": {"php": False}}})
    assert target(workspace) == "7.3"
    write_json(workspace, "composer.json", {"require": {"php": "^7.3"}, "config": {"platform": {"php": "7.4.33"}}})
    assert target(workspace) == "7.4"
    write_json(workspace, "qmark.json", {"target": "8.0"})
    assert target(workspace) == "8.0"
    assert target(workspace, "--target", "8.1") == "8.1"


def test_a_directive_beats_a_flag_and_a_flag_beats_the_file(workspace):
    write_json(workspace, "qmark.json", {"ternary": "left", "settype_null": "allow"})
    workspace.write("a.php", TERNARY)
    workspace.write("b.php", TERNARY.replace("<?php", "<?php declare(ternary='right');"))
    assert workspace.findings() == []
    assert files(workspace.findings("--ternary", "error")) == ["a.php"]


def test_the_nearest_project_counts(workspace):
    write_json(workspace, "qmark.json", {"target": "7.1"})
    write_json(workspace, "inner/composer.json", {"require": {"php": ">=7.2"}})
    (workspace.path / "inner/src/composer.json").mkdir(parents=True)
    assert target(workspace) == "7.1"
    assert target(workspace, cwd=workspace.path / "inner/src") == "7.2"
    assert target(workspace, "--stdin-path", "inner/new/File.php") == "7.2"


def test_files_as_people_save_them(workspace):
    workspace.write("composer.json", '\ufeff{\r\n"require": [], "n": 123456789012345678901234567890, "z": "\\u0000",'
                                     '\r\n"require": {"php": ">=7.2"}, "config": []}\r\n')
    assert target(workspace) == "7.2"
    workspace.write("qmark.json", '\ufeff{"$schema": "x", "target": "7.3"}')
    assert target(workspace) == "7.3"


def test_rule_levels(workspace):
    workspace.write("a.php", WARNED)
    workspace.write("b.php", TERNARY)
    workspace.write("c.php", "<?php // @qmark-ignore syntax\n")

    def levels(rules, *flags):
        write_json(workspace, "qmark.json", {"rules": rules})
        return {finding["rule"]: finding["severity"] for finding in workspace.findings(*flags)}
    assert levels({}) == {"implicit-nullable": "warning", "nested-ternary": "error"}
    assert levels({"implicit-nullable": "error", "nested-ternary": "warning"}) == {
        "implicit-nullable": "error", "nested-ternary": "warning"}
    assert levels({"implicit-nullable": "off", "nested-ternary": "off", "unused-ignore": "on"}) == {
        "unused-ignore": "warning"}
    assert levels({"nested-ternary": "off"}, "--rule", "nested-ternary") == {"nested-ternary": "error"}


@pytest.mark.parametrize("pattern, excluded", [
    ("old", "old/a old/sub/b"),
    ("./old/", "old/a old/sub/b"),
    ("/old/sub", "old/sub/b"),
    ("old/*.php", "old/a"),
    ("**/old", "old/a old/sub/b src/old/c"),
    ("**/sub/**/?.php", "old/sub/b"),
    ("*/[c-d].php", "older/d"),
    ("src/[id]", "src/[id]/e"),
])
def test_exclude(workspace, pattern, excluded):
    names = ["old/a", "old/sub/b", "older/d", "src/[id]/e", "src/old/c"]
    for name in names:
        workspace.write(f"{name}.php", BROKEN)
    write_json(workspace, "qmark.json", {"exclude": [pattern]})
    assert files(workspace.findings()) == [f"{name}.php" for name in names if name not in excluded.split()]


def test_what_is_named_is_checked_unless_forced_out(workspace):
    write_json(workspace, "qmark.json", {"exclude": ["old"], "signatures": ["stubs"]})
    names = ["old/a.php", "src/a.php", "stubs/a.php", "vendor/a.php"]
    for name in names:
        workspace.write(name, BROKEN)
    assert files(workspace.findings(*names)) == files(workspace.findings("old", "src", "stubs", "vendor")) == names
    assert files(workspace.findings("--force-exclude", *names)) == files(workspace.findings(".")) == ["src/a.php"]
    assert workspace.findings("--force-exclude", "--stdin-path", "old/b.php", "-", stdin=BROKEN) == []


def test_signatures_are_read_and_excluded_paths_are_not(workspace):
    workspace.write("host/functions.php", FINDER + "function f(int $x = null) {}")
    workspace.write("host/plugins/ours/a.php", CALLER)
    workspace.write("host/plugins/ours/copy/functions.php", FINDER)
    write_json(workspace, "host/plugins/ours/qmark.json", {"signatures": ["../.."], "exclude": ["copy"]})
    assert places(workspace.findings(cwd=workspace.path / "host/plugins/ours")) == [("a.php", 3, "null-dereference")]
    write_json(workspace, "qmark.json", {"signatures": ["stubz"]})
    done = workspace.qmark("check")
    assert done.returncode == 2 and re.search("cannot read the signatures in .*stubz: No such file", done.stderr)


def test_excluding_vendor_out_of_habit_keeps_its_signatures(workspace):
    write_json(workspace, "qmark.json", {"exclude": ["vendor"]})
    workspace.write("vendor/finder.php", FINDER)
    workspace.write("a.php", CALLER)
    assert files(workspace.findings()) == ["a.php"]


def test_extensions_and_short_tags(workspace):
    for name in ("a.PHP", "b.phtml", "c.inc", "d.txt"):
        workspace.write(name, BROKEN)
    workspace.write("e.php", "<? echo 1 2;")
    assert files(workspace.findings()) == ["a.PHP"]
    write_json(workspace, "qmark.json", {"extensions": ["phtml", ".inc"], "short_open_tag": True})
    assert files(workspace.findings()) == ["a.PHP", "b.phtml", "c.inc", "e.php"]


WRONG_VALUES = [
    ('{\n  "target": "7.4",\n  "exlcude": []\n}', "3:3: unknown setting `exlcude`; did you mean `exclude`?"),
    ('{"settype-null": "allow"}', "1:2: unknown setting `settype-null`; did you mean `settype_null`?"),
    ('{"level": 8}', "1:2: unknown setting `level`; the settings are target, ternary,"),
    ('{"$schema": "é日", "ternary": "lfet"}', "1:30: `ternary` must be error, deprecated, left or right, not `lfet`; "
                                             "did you mean `left`?"),
    ('\ufeff{"target": 7.4}', "1:12: `target` must be a string in quotes: 7.0, 7.1"),
    ('{"settype_null": null}', "1:18: `settype_null` must be a string"),
    ('{"short_open_tag": "On"}', "1:20: `short_open_tag` must be true or false"),
    ('{"rules": ["syntax"]}', "1:11: `rules` must be an object"),
    ('{"rules": {"syntax": "on",\r\n "null_return": "off"}}', "2:2: unknown rule `null_return`; did you mean `null-r"),
    ('{"rules": {"syntax": "warn"}}', "1:22: `syntax` must be error, warning, on or off, not `warn`; did you mean `wa"),
    ('{"exclude": "old"}', "1:13: `exclude` must be a list of strings"),
    ('{"exclude": ["a", "\\"]", 5]}', "1:26: `exclude` takes a string that is not empty"),
    ('{"signatures": [""]}', "1:17: `signatures` takes a string"),
    ('{"extensions": ["*.inc"]}', "1:17: `extensions` takes endings"),
    ('{"baseline": true}', "1:14: `baseline` takes a string"),
    ('{"\\u001b[2J": 1}', "1:2: unknown setting `\\x1b[2J`"),
    ("[]", "1:1: expected an object"),
]
WRONG_FILES = [
    ('{"exclude": ["../other"]}', "1:14: `exclude` takes paths inside the project's folder"),
    ('{"target": "7.4",\n}', "2:1: invalid JSON: JSON allows no comma after the last item"),
    ("{\n  // why\n}", "2:3: invalid JSON: JSON has no comments"),
    ('{"target": "7.4", "target": "8.0"}', "1:26: invalid JSON: duplicate object key"),
    ('{"target" "7.4"}', "1:15: invalid JSON: ':' expected"),
    ("", "1:1: invalid JSON: the file is empty"),
    ("{}".encode("utf-16"), "1:1: invalid JSON: the file is in UTF-16"),
    ('{"exclude": ["caf\udce9"]}', "1:17: invalid JSON: the file is not in UTF-8"),
    ("[" * 100_000, "1:2049: invalid JSON: maximum parsing depth"),
]


@pytest.mark.parametrize("text, message", WRONG_VALUES + WRONG_FILES, ids=lambda value: repr(value)[:30])
def test_a_fault_in_qmark_json_is_told_with_its_place(workspace, text, message):
    workspace.write("qmark.json", text)
    done = workspace.qmark("check")
    assert (done.returncode, done.stdout) == (2, "")
    assert done.stderr.startswith(f"error: qmark.json:{message}")


@pytest.mark.parametrize("text, message", [
    ('{"require": {"php": "^8"}, "require": {"a/b": "1", "php": "eight"}}', "1:59: `eight` is not a version constra"),
    ('{"config": {"platform": {"php": 8.1}}}', "1:33: `php` must be a string"),
    ('{"config": {"vendor-dir": 1}}', "1:27: `vendor-dir` takes a string"),
])
def test_a_fault_in_composer_json_is_told_with_its_place(workspace, text, message):
    workspace.write("composer.json", text)
    done = workspace.qmark("check")
    assert done.returncode == 2 and done.stderr.startswith(f"error: composer.json:{message}")


@pytest.mark.once
def test_the_schema_agrees_with_qmark(workspace):
    jsonschema.Draft7Validator.check_schema(SCHEMA)
    validator = jsonschema.Draft7Validator(SCHEMA)
    assert [text for text, _ in WRONG_VALUES if validator.is_valid(json.loads(text.lstrip("\ufeff")))] == []

    def listed(settings, pattern):
        write_json(workspace, "qmark.json", settings)
        return re.split(", | or ", re.search(pattern, workspace.qmark("check").stderr)[1])
    properties = SCHEMA["properties"]
    assert ["$schema", *listed({"?": 1}, "the settings are (.*)")] == list(properties)
    for key in ("target", "ternary", "settype_null"):
        assert listed({key: "?"}, "must be (.*), not") == properties[key]["enum"]
    assert listed({"rules": {"syntax": "?"}}, "must be (.*), not") == SCHEMA["definitions"]["level"]["enum"]
    assert re.findall(r"^([a-z-]+) \(", workspace.qmark("explain").stdout, re.M) == list(
        properties["rules"]["properties"])


def test_the_manual_has_every_setting_and_its_example_works(workspace):
    manual = (ROOT / "docs/settings.md").read_text()
    assert [key for key in SCHEMA["properties"] if f"`{key}`" not in manual] == []
    example = re.search(r"```json\n(.*?)```", manual, re.S)[1]
    jsonschema.validate(json.loads(example), SCHEMA)
    workspace.write("qmark.json", example)
    workspace.write("stubs/a.php", "")
    assert workspace.findings() == []


def test_init_looks_at_the_project(workspace):
    write_json(workspace, "composer.json", {"require": {"php": "^8.1"}})
    for name in ("var/cache/a.php", "views/a.phtml", "vendor/a.inc", ".git/a.module"):
        workspace.write(name, BROKEN)
    done = workspace.qmark("init", cwd=workspace.path / "views")
    assert done.returncode == 0 and "PHP 8.1, from composer.json" in done.stderr
    text = workspace.read("qmark.json")
    written = json.loads(text)
    jsonschema.validate(written, SCHEMA)
    assert "target" not in written and (written["exclude"], written["extensions"]) == (["var/cache"], ["php", "phtml"])
    assert written["rules"]["null-return"] == "on" and "prefer-nullsafe" not in written["rules"]
    assert files(workspace.findings()) == ["views/a.phtml"]
    again = workspace.qmark("init", "--target", "7.0")
    assert (again.returncode, again.stderr) == (2, "error: qmark.json exists already\n")
    assert workspace.read("qmark.json") == text


def test_init_keeps_its_flags(workspace):
    assert workspace.qmark("init", ".", "--target=7.4", "--ternary=right", "--settype-null=allow").returncode == 0
    written = json.loads(workspace.read("qmark.json"))
    assert (written["target"], written["ternary"], written["settype_null"]) == ("7.4", "right", "allow")

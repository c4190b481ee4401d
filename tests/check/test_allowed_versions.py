"""Deprecations follow the versions that composer.json allows."""
import json

import pytest

CODE = """<?php
function a(?string $text) { return trim($text); }
function b(array $tally, ?string $colour) { return $tally[$colour]; }
function c(string $text, ?int $length) { return substr($text, 0, $length); }
"""
ARGUMENT, OFFSET = (2, "null-argument", "warning"), (3, "null-offset", "warning")


def found(workspace, *flags):
    return [(finding["line"], finding["rule"], finding["severity"]) for finding in workspace.findings(*flags)]


def require(workspace, constraint, **more):
    workspace.write("composer.json", json.dumps({"require": {"php": constraint}, **more}))


@pytest.mark.parametrize("constraint, expected", [
    ("~7.4.0", []), ("^7.4", []), ("7.4 - 8.0", []), (">=7.4 <8.1", []), ("^7.4 || ~8.1.0", [ARGUMENT]),
    (">=7.4 <8.5", [ARGUMENT]), (">=7.4 <=8.5", [ARGUMENT, OFFSET]), ("^8.0 || ^7.4", [ARGUMENT, OFFSET]),
    (">=7.0", [ARGUMENT, OFFSET]), ("^8.1", [(2, "null-argument", "error"), OFFSET]),
])
def test_constraints(workspace, constraint, expected):
    workspace.write("a.php", CODE)
    require(workspace, constraint)
    assert found(workspace) == expected


def test_only_the_flag_sets_the_range_aside(workspace):
    workspace.write("a.php", CODE)
    require(workspace, "^7.4 || ^8.0", config={"platform": {"php": "7.4.33"}})
    assert found(workspace) == [ARGUMENT, OFFSET]
    workspace.write("qmark.json", json.dumps({"target": "8.0"}))
    assert found(workspace) == [ARGUMENT, OFFSET]
    assert found(workspace, "--target=7.4") == []


def test_a_warning_hides_no_error(workspace):
    workspace.write("a.php", "<?php function a(?string $text): string {\ntrim($text);\nreturn $text; }")
    require(workspace, "^7.4 || ^8.0")
    assert found(workspace) == [ARGUMENT, (3, "null-return", "error")]


def test_a_fix_must_hold_on_every_allowed_version(workspace):
    code = "<?php function a(?string $text) { return [strpos('a', $text), trim($text)]; }"
    for constraint, fixed in ((">=7.4", 1), (">=8.0", 2)):
        workspace.write("a.php", code)
        require(workspace, constraint)
        workspace.qmark("fix", "--rule=null-argument")
        assert workspace.read("a.php").count("$text ?? ''") == fixed

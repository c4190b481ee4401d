"""Null is followed through large programs in bounded memory, and a function that is too much to follow is named."""
import json
import resource

import pytest

from shapes import PROGRAMS, each, in_files, in_function
from support import SANITIZED

TOO_MANY = "it has too many variables and members to follow"


def check(workspace, megabytes=1024):
    """The lines of the findings, and the messages about work limits."""
    def bound_memory():
        if not SANITIZED:  # AddressSanitizer reserves terabytes
            resource.setrlimit(resource.RLIMIT_AS, (megabytes << 20, megabytes << 20))

    done = workspace.qmark("check", "--format=json", "--target=8.2", "--jobs=2", ".", preexec_fn=bound_memory)
    assert done.returncode in (0, 1), done.stderr[-2000:]
    report = json.loads(done.stdout)
    return ([finding["line"] for finding in report["diagnostics"]],
            [notice["message"] for notice in report["notices"] if notice["kind"] == "work-limit"])


def in_loop(selection):
    return ("<?php function f(?DateTime $at, $in, $out) { while ($in->more()) { try {\n"
            f"{selection}\n}} catch (Exception $e) {{}} }}\nreturn $at->format('Y'); }}")


@pytest.mark.parametrize("count, case", [
    (300, "$v# = $in->take(#); if (!$v#) { $w# = null; continue 2; }"),
    (10000, "$v = $in->take(#); if (!$v) { continue 2; } $out->list[] = $v;"),
])
def test_a_switch_in_a_loop_is_checked_whole(workspace, count, case):
    workspace.write("a.php", in_loop("switch ($in->type) { " + each(count, f"case #: {case} break;") + " }"))
    assert check(workspace) == ([count + 3], [])


def test_the_cases_of_a_switch_leave_room_for_members(workspace):
    workspace.write("a.php", in_function("switch ($sure->type) { " + each(300, "case #: break;", " ") + " }\n"
                                         "$sure->other = null; $sure->other->n;"))
    assert check(workspace) == ([5], [])


@pytest.mark.parametrize("body, reason", [
    (each(33000, "$v# = null;", " "), TOO_MANY),
    (each(300, "$sure->p# = null;", " "), TOO_MANY),
    (each(40, "global $v#; $v# = null;", " "), TOO_MANY),
    (each(20, "$v# = $sure;", " ") + "while ($i--) { $v0->n;" + each(19, "$v# = $v@;", " ") + "$v19 = null; }",
     "a loop in it hands null on for too many rounds"),
    (each(3000, "if (g()) goto l#;") + each(3000, "$v# = 1;") + each(3000, "l#:"), "it has too many paths to follow"),
], ids=["variables", "members", "references", "passes", "joins"])
def test_a_function_past_a_limit_is_named(workspace, body, reason):
    workspace.write("a.php", in_function(body))
    assert check(workspace)[1] == [f"`f()` was checked for null only in part: {reason}; split it"]


@pytest.mark.parametrize("body", [
    each(300, "$sure->p# = 1;", " "),
    "$v = []; while ($i--) { $v = [$v]; }",
], ids=["members", "passes"])
def test_a_limit_that_hides_no_null_is_not_named(workspace, body):
    workspace.write("a.php", in_function(body))
    assert check(workspace) == ([], [])


@pytest.mark.parametrize("share", [10**6, 50], ids=["one file", "many files"])
@pytest.mark.parametrize("name", PROGRAMS)
def test_null_is_found_in_a_large_program(workspace, name, share):
    for number, text in enumerate(in_files(PROGRAMS[name](5000 if "a chain of" in name else 1200), share)):
        workspace.write(f"{number}.php", text)
    lines, limits = check(workspace)
    assert lines and all(TOO_MANY in message for message in limits)

"""Long code just works in every command, and code past a limit is refused in a sentence."""
import resource

import pytest

from shapes import DEEP, LONG, deep_doc_type
from support import SANITIZED

TOO_DEEP = "nesting is deeper than qmark's limit of 2000 levels"
EVERY_RULE = [f"--rule={rule}" for rule in ("prefer-nullsafe", "prefer-nullsafe-write", "prefer-nullable-cast",
                                            "needless-nullsafe", "implicit-nullable", "nested-ternary")]


def within_two_gigabytes():
    if not SANITIZED:  # AddressSanitizer reserves terabytes
        resource.setrlimit(resource.RLIMIT_AS, (2 << 30, 2 << 30))


def write_all(workspace, shapes, size):
    for number, shape in enumerate(shapes.values()):
        workspace.write(f"src/{number}.php", shape(size))


def assert_every_command_copes(workspace, target):
    findings = workspace.findings("src", "--target=8.5", "--ternary=left", preexec_fn=within_two_gigabytes)
    assert [finding for finding in findings if finding["rule"] == "syntax"] == []
    built = workspace.qmark("build", "src", "-o", "out", "--target", target, "--ternary=left",
                            preexec_fn=within_two_gigabytes)
    assert built.returncode in (0, 1), built.stderr[-2000:]
    fixed = workspace.qmark("fix", "src", "--diff", "--target=8.5", *EVERY_RULE, preexec_fn=within_two_gigabytes)
    assert fixed.returncode in (0, 1), fixed.stderr[-2000:]
    return built


def test_flat_code_has_no_limit(workspace):
    write_all(workspace, LONG, 2000 if SANITIZED else 20000)
    built = assert_every_command_copes(workspace, "7.4")
    assert built.returncode == 0, built.stderr[-2000:]
    # Its parentheses make this one deep.
    (workspace.path / f"out/{list(LONG).index('nested ternaries')}.php").unlink()
    assert workspace.qmark("check", "--syntax-only", "--target=7.4", "out").returncode == 0


def test_code_near_the_nesting_limit_fits_the_stack(workspace):
    """Some shapes take two or three levels for each repeat, so each is tried at the depth that it can reach."""
    write_all(workspace, DEEP, 1990)
    for depth in (990, 660):
        for finding in workspace.findings("src", "--syntax-only", "--target=8.5"):
            workspace.write(finding["file"], list(DEEP.values())[int(finding["file"][4:-4])](depth))
    assert_every_command_copes(workspace, "7.3")


@pytest.mark.once
def test_a_million_levels_are_refused(workspace):
    write_all(workspace, DEEP, 1_000_000)
    findings = workspace.findings("src", preexec_fn=within_two_gigabytes)
    assert [finding["message"] for finding in findings] == [TOO_DEEP] * len(DEEP)


@pytest.mark.parametrize("command", [["build"], ["fix"]], ids=" ".join)
def test_the_other_commands_refuse_too(workspace, command):
    source = DEEP["parentheses"](1_000_000)
    workspace.write("deep.php", source)
    done = workspace.qmark(*command, "deep.php", preexec_fn=within_two_gigabytes)
    assert (done.returncode, TOO_DEEP in done.stdout + done.stderr) == (1, True)
    assert workspace.read("deep.php") == source


def test_a_deep_doc_comment_is_just_unknown(workspace):
    workspace.write("a.php", deep_doc_type(1_000_000))
    assert workspace.findings("a.php", preexec_fn=within_two_gigabytes) == []


def test_a_file_past_the_size_limit_is_refused(workspace):
    with open(workspace.write("large.php", "<?php "), "r+") as file:
        file.truncate(64 * 2**20 + 1)
    done = workspace.qmark("check", "large.php")
    assert done.returncode != 0 and "limit of 64 MiB" in done.stdout + done.stderr

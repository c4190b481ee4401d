"""Which files a check reads, in trees as they are."""
import json
import os

import pytest

from cli_samples import BROKEN, CALLER, FINDER, WARNED, files, places
from support import QMARK, run
from trees_on_disk import bound_by_modes

MODES = pytest.mark.parametrize("mode", [[], ["--syntax-only"]], ids=["indexed", "syntax-only"])


def report(workspace, *arguments, **options):
    return json.loads(workspace.qmark("check", "--format", "json", *arguments, **options).stdout)


@MODES
def test_a_tree_with_everything_in_it(workspace, mode):
    wanted = [".hidden.php", "caf\udce9.php", "new\nline.php", "src/vendor/a.php", "with space/a b.php", "x.php/a.php"]
    for name in wanted + [".git/a.php", "src/.cache/a.php", "src/node_modules/a.php", "vendor/a.php", "dist/a.php"]:
        workspace.write(name, BROKEN)
    workspace.write("dist/.qmark-build", f"qmark build manifest 1\n../src\nf {0:016} {0:016} a.php\n")
    workspace.write("composer.json", "{}")
    os.mkfifo(workspace.path / "pipe.php")
    for link, target in {"loop": ".", "self.php": "self.php", "broken.php": "absent", "twin.php": ".hidden.php",
                         "vendor/up": "..", "vendor/loop": "loop", "vendor/pipe.php": "../pipe.php"}.items():
        (workspace.path / link).symlink_to(target)
    done = workspace.qmark("check", "--format", "json", *mode)
    assert (done.returncode, done.stderr) == (1, "")
    assert files(json.loads(done.stdout)["diagnostics"]) == [name.replace("\udce9", "\ufffd") for name in wanted]
    assert files(workspace.findings(*mode, ".git", "dist", "src/node_modules", "twin.php")) == [
        ".git/a.php", "dist/a.php", "src/node_modules/a.php", "twin.php"]


@MODES
def test_paths_that_overlap_give_each_file_once(workspace, mode):
    workspace.write("src/a.php", BROKEN)
    workspace.write("src/sub/b.php", BROKEN)
    workspace.write("bin/console", BROKEN)
    (workspace.path / "alias").symlink_to("src")
    found = report(workspace, *mode, "./src/", "src/a.php", ".", "src//sub/../sub", "alias", "src", "bin/console")
    assert found["files"] == 3 and len(found["diagnostics"]) == 3
    assert files(workspace.findings(*mode, "./src/")) == ["src/a.php", "src/sub/b.php"]
    assert files(workspace.findings(*mode, "alias")) == ["alias/a.php", "alias/sub/b.php"]
    assert files(workspace.findings(*mode, workspace.path / "src/sub")) == [f"{workspace.path}/src/sub/b.php"]


def test_with_no_path_the_whole_project_is_shown_from_here(workspace):
    for name in ("a.php", "src/b.php", "tests/c.php"):
        workspace.write(name, BROKEN)
    assert files(workspace.findings(cwd=workspace.path / "src")) == ["b.php"]
    workspace.write("composer.json", "{}")
    assert files(workspace.findings(cwd=workspace.path / "src")) == ["../a.php", "../tests/c.php", "b.php"]


def test_a_named_file_is_checked_against_its_project(workspace):
    workspace.write("lib/finder.php", FINDER + "function f(int $x = null) {}")
    workspace.write("src/caller.php", CALLER)
    assert workspace.findings("src/caller.php") == []
    workspace.write("composer.json", "{}")
    found = report(workspace, "src/caller.php")
    assert found["files"] == 1 and places(found["diagnostics"]) == [("src/caller.php", 3, "null-dereference")]
    assert ("lib/finder.php", 3) in [(note["file"], note["line"]) for note in found["diagnostics"][0]["notes"]]
    assert workspace.findings("--syntax-only", "src/caller.php") == []


def test_vendor_gives_signatures_also_through_links(workspace):
    workspace.write("app/composer.json", '{"config": {"vendor-dir": "./lib/.deps/"}}')
    workspace.write("app/caller.php", CALLER)
    workspace.write("app/lib/.deps/acme/broken.php", BROKEN)
    workspace.write("packages/finder/src/finder.php", FINDER)
    for name, target in {"one": "packages/finder", "again": "packages/finder", "inner": "packages/finder/src"}.items():
        (workspace.path / "app/lib/.deps/acme" / name).symlink_to(workspace.path / target)
    assert places(workspace.findings("app")) == [("app/caller.php", 3, "null-dereference")]


def test_standard_input(workspace):
    assert places(workspace.findings("-", stdin=BROKEN)) == [("<stdin>", 2, "syntax")]
    assert report(workspace, "-", "-", stdin="")["files"] == 1
    large = "<?php\n" + "$a = 1;\n" * 50_000 + "1 2;"
    assert places(workspace.findings("--syntax-only", "-", stdin=large)) == [("<stdin>", 50_002, "syntax")]


def test_standard_input_stands_in_for_a_file(workspace):
    workspace.write("composer.json", "{}")
    workspace.write("finder.php", FINDER.replace("?User", "User"))
    workspace.write("caller.php", CALLER)
    found = workspace.findings("--stdin-path", "finder.php", ".", "-", stdin=FINDER.replace("\n", "\n\n"))
    assert places(found) == [("caller.php", 3, "null-dereference")]
    assert ("finder.php", 5) in [(note["file"], note["line"]) for note in found[0]["notes"]]


def test_what_is_named_and_cannot_be_read_is_an_error(workspace):
    os.mkfifo(workspace.path / "pipe.php")
    (workspace.path / "broken.php").symlink_to("absent")
    with open(workspace.path / "huge.php", "wb") as huge:
        huge.truncate(64 * 1024 * 1024 + 1)
    done = workspace.qmark("check", "--format", "json", "pipe.php", "broken.php", "huge.php", "/dev/stdin")
    assert done.returncode == 2
    assert done.stderr.splitlines() == ["error: cannot read /dev/stdin: it is not a regular file",
                                        "error: cannot read broken.php: No such file or directory",
                                        "error: cannot read huge.php: it is larger than the limit of 64 MiB",
                                        "error: cannot read pipe.php: it is not a regular file"]
    assert files(json.loads(done.stdout)["unreadable"]) == ["/dev/stdin", "broken.php", "huge.php", "pipe.php"]


@MODES
def test_the_rest_is_checked_around_what_is_forbidden(workspace, mode):
    workspace.write("composer.json", "{}")
    for name in ("src/a.php", "secret.php", "closed/b.php", "vendor/closed/c.php"):
        workspace.write(name, BROKEN)
    for name in ("secret.php", "closed", "vendor/closed"):
        (workspace.path / name).chmod(0)
    done = bound_by_modes(workspace, "check", *mode)
    assert done.returncode == 2 and "src/a.php:2:8" in done.stdout and "2 could not be read" in done.stdout
    assert done.stderr.splitlines() == ["error: cannot read closed: Permission denied",
                                        "error: cannot read secret.php: Permission denied"]
    assert bound_by_modes(workspace, "check", "src", *mode).returncode == 1
    (workspace.path / "composer.json").chmod(0)
    assert bound_by_modes(workspace, "check").stderr == (
        "error: cannot read composer.json: Permission denied\n")


@MODES
def test_the_report_is_the_same_for_any_number_of_threads(workspace, mode):
    workspace.write("finder.php", FINDER)
    for number in range(150):
        code = [BROKEN, WARNED, CALLER.replace("greet", f"greet{number}")][number % 3]
        workspace.write(f"d{number % 7 // 3}/e{number % 2}/{number}.php" if number % 5 > 2 else f"{number}.php", code)
    outputs = {workspace.qmark("check", *mode, "--jobs", jobs).stdout for jobs in (1, 2, 3, 16)}
    assert len(outputs) == 1 and "Checked 151 files" in outputs.pop()


def test_the_deepest_code_fits_a_workers_stack(workspace):
    """Whatever the stack of the main thread is."""
    shapes = [("f(", "$a", ")"), ("[", "$a", "]"), ("fn() => ", "$a", ""), ("function () { return ", "$a", "; }"),
              ("$a ? 1 : (", "$a", ")"), ("new class { function f() { ", "$a", "; } }"), ("!", "$a", "")]
    for number, (before, middle, after) in enumerate(shapes):
        for depth in (480, 650, 990, 1990, 10_000):
            workspace.write(f"{number}-{depth}.php", f"<?php {before * depth}{middle}{after * depth};")
    done = run("sh", "-c", 'ulimit -s 256; exec "$0" check --format json', QMARK, cwd=workspace.path)
    refused = set(files(json.loads(done.stdout)["diagnostics"]))
    assert {f"{number}-10000.php" for number in range(len(shapes))} <= refused
    assert [name for name in refused if name.endswith("-480.php")] == []


def test_what_composer_installed_for_a_tool_is_passed_over(workspace):
    workspace.write("app/composer.json", "{}")
    workspace.write("app/qmark.json", '{"signatures": ["../host"]}')
    for vendor in ("app/tools/vendor", "host/vendor"):
        workspace.write(f"{vendor}/composer/installed.json", "{}")
    workspace.write("host/vendor/find.php", FINDER)
    workspace.write("app/tools/vendor/find.php", WARNED + "function find(): User {}\n")
    workspace.write("app/views/vendor/own.php", CALLER)
    assert places(workspace.findings("app")) == [("app/views/vendor/own.php", 3, "null-dereference")]
    assert workspace.qmark("fix", "app").stderr == "Nothing to fix.\n"
    assert "app/tools/vendor/find.php" in files(workspace.findings("app", "app/tools/vendor"))

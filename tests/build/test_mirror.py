"""`qmark build` of a folder."""
import os
import shutil

import pytest

from trees_on_disk import MANIFEST, ODD_NAMES, bound_by_modes, identity, snapshot, with_faults

NEW = "<?php function f(int|null $x) {}\n"
BUILT = "<?php function f(?int $x) {}\n"
BUILD = ["build", "src", "-o", "dist", "--target", "7.4"]


def build(workspace, *arguments, status=0, **options):
    done = workspace.qmark(*BUILD, *arguments, **options)
    assert (done.returncode, done.stdout) == (status, ""), done.stderr
    return done.stderr


def output(workspace, folder="dist"):
    found = snapshot(workspace.path / folder)
    del found[MANIFEST]
    return found


def expected(workspace):
    return {path: (mode, content.replace(b"int|null", b"?int") if isinstance(content, bytes) else content)
            for path, (mode, content) in snapshot(workspace.path / "src").items()}


def test_files_modes_and_links_are_mirrored(workspace):
    for name in ODD_NAMES + ["a.php", ".hidden/b.php", "vendor/c.php"]:
        workspace.write(f"src/{name}", NEW)
    workspace.write("src/bin/console", "#!/usr/bin/env php\n" + NEW).chmod(0o775)
    workspace.write("src/.htaccess", "deny").chmod(0o600)
    workspace.write("src/empty.php", "")
    for size in (0, 128 * 1024, 300_000):
        workspace.write(f"src/{size}.bin", os.urandom(size))
    source = workspace.path / "src"
    (source / "nothing").mkdir(mode=0o750)
    for name, target in {"link.php": "a.php", "broken": "nowhere", "loop": "loop", "up": ".."}.items():
        (source / name).symlink_to(target)
    assert "23 files written." in build(workspace, umask=0o077)
    assert output(workspace) == expected(workspace)
    assert "0 files written, 23 unchanged." in build(workspace)


def test_only_php_is_compiled(workspace):
    workspace.write("qmark.json", '{"extensions": [".phtml"]}')
    for name in ("a.phtml", "a.txt", "plain"):
        workspace.write(f"src/{name}", NEW)
    workspace.write("src/script", "#!/bin/sh\n" + NEW)
    build(workspace)
    assert [path for path, (_, content) in output(workspace).items() if b"?int" in content] == ["a.phtml"]


def test_fifos_and_repositories_are_left_out(workspace):
    workspace.write("src/.git/HEAD", "source")
    workspace.write("dist/.git/HEAD", "deployed")
    os.mkfifo(workspace.path / "src/pipe.php")
    build(workspace)
    assert set(output(workspace)) == {".git", ".git/HEAD"}
    assert workspace.read("dist/.git/HEAD") == "deployed"


def test_the_output_is_the_same_for_any_number_of_jobs(workspace):
    for number in range(150):
        workspace.write(f"src/{number % 2}/{number}.php", NEW if number % 50 else "<?php }")
    reports = [build(workspace, "-o", f"dist{jobs}", "--jobs", jobs, status=1).replace(f"dist{jobs}", "")
               for jobs in (1, 7)]
    assert reports[0] == reports[1]
    assert snapshot(workspace.path / "dist1") == snapshot(workspace.path / "dist7")


def test_a_second_build_writes_only_what_changed(workspace):
    names = ["same.php", "same.txt", "edited.php", "edited.txt", "mode.php", "damaged.php", "damaged.txt", "lost.php"]
    for name in names:
        workspace.write(f"src/{name}", NEW if name.endswith("php") else "text")
    (workspace.path / "src/link").symlink_to("old")
    build(workspace)
    before = {name: identity(workspace.path / "dist" / name) for name in names[:2]}
    # Neither the size nor the time gives these edits away.
    for name in ("src/edited.php", "src/edited.txt", "dist/damaged.php", "dist/damaged.txt"):
        status = (workspace.path / name).stat()
        os.utime(workspace.write(name, workspace.read(name).replace("x", "y")),
                 ns=(status.st_atime_ns, status.st_mtime_ns))
    (workspace.path / "src/same.php").touch()
    (workspace.path / "src/mode.php").chmod(0o700)
    (workspace.path / "dist/lost.php").unlink()
    (workspace.path / "src/link").unlink()
    (workspace.path / "src/link").symlink_to("new")
    assert "7 files written, 2 unchanged." in build(workspace)
    assert output(workspace) == expected(workspace)
    assert {name: identity(workspace.path / "dist" / name) for name in before} == before


def test_a_changed_target_or_setting_is_noticed(workspace):
    workspace.write("src/a.php", NEW)
    workspace.write("src/b.php", "<?php echo $a ? 1 : $b ? 2 : 3;")
    workspace.write("src/plain.php", "<?php echo 1;")
    workspace.write("qmark.json", '{"ternary": "left"}')
    build(workspace)
    assert "1 file written, 2 unchanged" in build(workspace, "--target", "8.0")
    assert workspace.read("dist/a.php") == NEW
    workspace.write("qmark.json", '{"ternary": "right"}')
    assert "1 file written, 2 unchanged" in build(workspace, "--target", "8.0")
    assert workspace.read("dist/b.php") == "<?php echo $a ? 1 : ($b ? 2 : 3);"


def test_a_file_with_an_error_keeps_its_last_output_and_the_rest_are_built(workspace):
    workspace.write("src/a.php", NEW)
    build(workspace)
    workspace.write("src/a.php", "<?php }")
    workspace.write("src/b.php", "<?php enum E {}")
    workspace.write("src/c.php", "<?php echo $a ? 1 : $b ? 2 : 3;")
    for _ in range(2):
        report = build(workspace, status=1)
        assert all(f"src/{name}.php:1:" in report for name in "abc") and "2 not built" in report
    assert set(output(workspace)) == {"a.php", "c.php"} and workspace.read("dist/a.php") == BUILT
    for name in "ab":
        (workspace.path / f"src/{name}.php").unlink()
    assert "1 removed" in build(workspace)


def test_an_excluded_file_is_built_if_it_can_be_and_else_copied(workspace):
    workspace.write("qmark.json", '{"exclude": ["src/fixtures"]}')
    workspace.write("src/fixtures/good.php", NEW)
    workspace.write("src/fixtures/bad.php", "<?php }")
    build(workspace)
    assert output(workspace) == expected(workspace)


def test_only_what_was_built_and_is_unchanged_is_removed(workspace):
    for name in ODD_NAMES + ["gone/deep/a.php", "shared/a.php", "edited.php", "theirs/a.php"]:
        workspace.write(f"src/{name}", NEW)
    for name in ("link", "moved"):
        (workspace.path / "src" / name).symlink_to("a")
    (workspace.path / "dist/theirs").mkdir(parents=True)
    build(workspace)
    workspace.write("dist/shared/upload.jpg", "mine")
    workspace.write("dist/edited.php", "mine")
    (workspace.path / "dist/moved").unlink()
    (workspace.path / "dist/moved").symlink_to("mine")
    shutil.rmtree(workspace.path / "src")
    (workspace.path / "src").mkdir()
    assert "14 removed" in build(workspace)
    assert set(output(workspace)) == {"shared", "shared/upload.jpg", "edited.php", "moved", "theirs"}


def test_an_entry_may_change_its_kind(workspace):
    makers = [lambda name: workspace.write(name, NEW), lambda name: workspace.write(f"{name}/in/a.php", NEW),
              lambda name: (workspace.path / name).symlink_to("../elsewhere")]
    workspace.write("elsewhere/in/a.php", NEW)
    for turn in range(2):
        shutil.rmtree(workspace.path / "src", ignore_errors=True)
        (workspace.path / "src").mkdir()
        for kinds in ((first, second) for first in range(3) for second in range(3)):
            makers[kinds[turn]](f"src/{kinds[0]}{kinds[1]}.php")
        build(workspace)
        assert output(workspace) == expected(workspace)
    assert workspace.read("elsewhere/in/a.php") == NEW


def test_nothing_is_written_or_removed_through_a_link(workspace):
    for name in ("file.php", "hard.php", "folder/a.php", "gone/a.php", "blocked.php", "fine.php"):
        workspace.write(f"src/{name}", NEW)
    build(workspace)
    dist, outside = workspace.path / "dist", workspace.path / "outside"
    outside.mkdir()
    for name in ("file.php", "folder", "gone", MANIFEST):
        (dist / name).rename(outside / name)
        (dist / name).symlink_to(outside / name)
    os.link(dist / "hard.php", outside / "hard.php")
    (dist / "blocked.php").unlink()
    workspace.write("dist/blocked.php/mine", "")
    shutil.rmtree(workspace.path / "src/gone")
    for name in ("file.php", "folder/a.php", "fine.php"):
        workspace.write(f"src/{name}", "<?php // changed")
    (workspace.path / "src/hard.php").chmod(0o700)
    before = snapshot(outside)
    report = build(workspace, status=2)
    for name, kind in (("file.php", "link"), ("folder", "link"), ("blocked.php", "folder")):
        assert f"cannot write dist/{name}: a {kind} that qmark did not make is in the way" in report
    assert snapshot(outside) == before
    assert (dist / "file.php").is_symlink() and workspace.read("dist/fine.php") == "<?php // changed"


@pytest.mark.parametrize("damage", [("manifest 1", "manifest 2"), ("../src", "../lib"), (" a.php", " ../a.php"),
                                    ("\nf ", "\nx "), (" b.php", " a.php"), (" b.php", "")])
def test_a_manifest_that_is_not_for_this_build_removes_nothing(workspace, damage):
    for name in ("src/a.php", "src/b.php", "a.php"):
        workspace.write(name, BUILT)
    build(workspace)
    manifest = workspace.read(f"dist/{MANIFEST}")
    assert damage[0] in manifest
    workspace.write(f"dist/{MANIFEST}", manifest.replace(*damage))
    (workspace.path / "src/a.php").unlink()
    assert "0 files written, 1 unchanged." in build(workspace)
    assert set(output(workspace)) == {"a.php", "b.php"} and workspace.read("a.php") == BUILT


def test_outputs_inside_the_input_are_passed_over(workspace):
    workspace.write("a.php", NEW)
    for folder in ("one", "two", "one"):
        assert workspace.qmark("build", ".", "-o", folder).returncode == 0
        assert set(output(workspace, folder)) == {"a.php"}


def test_an_output_inside_the_input_overwrites_no_source(workspace):
    workspace.write("a.php", "<?php // outer")
    workspace.write("lib/a.php", "<?php // inner")
    (workspace.path / "link").symlink_to("outer")
    (workspace.path / "lib/link").symlink_to("inner")
    before = snapshot(workspace.path / "lib")
    for _ in range(2):
        done = workspace.qmark("build", ".", "-o", "lib")
        assert done.returncode == 2 and "cannot write lib/a.php: a file that qmark did not make" in done.stderr
        assert output(workspace, "lib") == before


def test_what_vanishes_during_the_build_is_left_out(workspace):
    """The input goes while the first file is being written."""
    for name in ("a.php", "b.php", "c.txt", "sub/d.php"):
        workspace.write(f"src/{name}", BUILT)
    done = with_faults(workspace, *BUILD, "--jobs", "1", write=1, remove="src")
    assert (done.returncode, done.stderr) == (0, "Built dist for PHP 7.4: 1 file written.\n")


@pytest.mark.once
@pytest.mark.parametrize("arguments, message", [
    ([], "name the folder to build it into"),
    (["-o", "src/"], "is the input"),
    (["-o", "alias"], "is the input"),
    (["-o", "new/../src"], "is the input"),
    (["-o", "new/../alias"], "is the input"),
    (["-o", "."], "holds the input"),
    (["-o", "src/a.php"], "cannot make the folder src/a.php"),
    (["-o", "src", "--watch"], "is the input"),
])
def test_refusals(workspace, arguments, message):
    workspace.write("src/a.php", NEW)
    (workspace.path / "alias").symlink_to("src")
    before = snapshot(workspace.path)
    done = workspace.qmark("build", "--target", "7.4", "src", *arguments)
    assert done.returncode == 2 and message in done.stderr
    assert snapshot(workspace.path) == before


def test_read_only_folders_are_built_and_rebuilt(workspace):
    folder = workspace.path / "src/locked"
    for names in (["a.php", "b.php"], ["b.php", "c.php"]):
        shutil.rmtree(folder, ignore_errors=True)
        for name in names:
            workspace.write(f"src/locked/{name}", NEW).chmod(0o444)
        folder.chmod(0o555)
        done = bound_by_modes(workspace, *BUILD)
        assert done.returncode == 0, done.stderr
        assert output(workspace) == expected(workspace)
        folder.chmod(0o755)


def test_what_cannot_be_read_is_named_and_its_output_stays(workspace):
    for name in ("secret.php", "closed/a.php"):
        workspace.write(f"src/{name}", NEW)
    build(workspace)
    workspace.write("src/fine.php", NEW)
    for name in ("secret.php", "closed"):
        (workspace.path / "src" / name).chmod(0)
    done = bound_by_modes(workspace, *BUILD)
    assert done.returncode == 2
    assert all(f"cannot read src/{name}: Permission denied" in done.stderr for name in ("secret.php", "closed"))
    for name in ("src/closed", "dist/closed"):
        (workspace.path / name).chmod(0o755)
    assert set(output(workspace)) == {"secret.php", "closed", "closed/a.php", "fine.php"}


def test_what_cannot_be_written_is_named(workspace):
    workspace.write("src/theirs/new/a.php", NEW)
    (workspace.path / "src/theirs/link").symlink_to("new")
    (workspace.path / "dist/theirs").mkdir(parents=True, mode=0o555)
    (workspace.path / "closed").mkdir(mode=0)
    done = bound_by_modes(workspace, *BUILD)
    assert done.returncode == 2 and "Built part of dist" in done.stderr
    assert all(f"cannot write dist/theirs/{name}: Permission denied" in done.stderr for name in ("new", "link"))
    for arguments, message in ((["src", "-o", "closed"], "cannot write closed"),
                               (["closed", "-o", "dist"], "cannot read closed")):
        done = bound_by_modes(workspace, "build", *arguments)
        assert done.returncode == 2 and message in done.stderr, done.stderr
    (workspace.path / "closed").chmod(0o700)

"""How `qmark fix` treats files, whatever the rule."""
import os
import subprocess

import pytest

from support import QMARK, run
from trees_on_disk import ODD_NAMES, bound_by_modes, identity, snapshot, with_faults

OLD = "<?php function f(int $x = null) {}\n"
FIXED = "<?php function f(?int $x = null) {}\n"


def fix(workspace, *arguments, status=0, **options):
    done = workspace.qmark("fix", *arguments, **options)
    assert done.returncode == status, done.stderr
    return done


def test_the_summary_counts_by_rule_and_a_second_run_does_nothing(workspace):
    workspace.write("a.php", OLD + "echo $a ? 1 : $b ? 2 : 3;")
    workspace.write("b.php", OLD.replace(" f(", " g("))
    clean = workspace.write("clean.php", "<?php echo 1;")
    before = identity(clean)
    done = fix(workspace)
    assert done.stdout == ""
    assert done.stderr == "Fixed 3 findings in 2 files:\n      1  nested-ternary\n      2  implicit-nullable\n"
    assert workspace.read("a.php") == FIXED + "echo ($a ? 1 : $b) ? 2 : 3;"
    assert identity(clean) == before
    assert fix(workspace).stderr == "Nothing to fix.\n"


def test_rules_can_be_chosen(workspace):
    workspace.write("a.php", OLD + "echo $a ? 1 : $b ? 2 : 3;")
    done = fix(workspace, "--rule", "nested-ternary", "--rule", "null-return", "--ternary", "right")
    assert "The rule null-return has no fix." in done.stderr
    assert workspace.read("a.php") == OLD + "echo $a ? 1 : ($b ? 2 : 3);"


def test_fixes_inside_fixes_are_all_applied(workspace):
    before = after = "1"
    for _ in range(300):
        before, after = f"$a ? f({before}) : $b ? 2 : 3", f"($a ? f({after}) : $b) ? 2 : 3"
    assert fix(workspace, "-", stdin=f"<?php echo {before};").stdout == f"<?php echo {after};"


def test_a_changed_signature_is_followed_into_every_override(workspace):
    """The `?->` would be needless if the parameter stayed as it is."""
    def chain(kind):
        classes = [f"class C{number} extends C{number - 1} {{ function m({kind} $c) {{ return $c?->m($c); }} }}\n"
                   for number in range(1, 6)]
        return {"a.php": classes[4], "b.php": "".join(classes[1:4]), "c.php": classes[0]}

    workspace.write("root.php", "<?php class C0 { function m(?C0 $c) {} }")
    for name, code in chain("C0").items():
        workspace.write(name, "<?php " + code)
    assert "Would fix 5 findings in 3 files" in fix(workspace, "--diff", status=1).stderr
    assert fix(workspace).stderr == "Fixed 5 findings in 3 files:\n      5  null-variance\n"
    assert {name: workspace.read(name)[6:] for name in chain("")} == chain("?C0")


def test_two_fixes_that_are_wrong_together_are_not_both_applied(workspace):
    code = "<?php function f(?Exception $e) { return $e !== null ? $e?->getCode() : null; }"
    done = fix(workspace, "-", "--rule", "needless-nullsafe,prefer-nullsafe", stdin=code)
    assert done.stdout == "<?php function f(?Exception $e) { return $e?->getCode(); }"


def test_a_fix_that_would_nest_too_deeply_is_not_applied(workspace):
    code = "<?php echo " + "$a ? 1 : " * 5000 + "2;"
    done = fix(workspace, "-", stdin=code, status=1)
    assert done.stdout == code and "too deeply nested" in done.stderr


def test_a_finding_with_no_safe_fix_is_shown(workspace):
    done = fix(workspace, "--target", "7.0", "--rule", "implicit-nullable", "-",
               stdin="<?php function f(?int $x = null, $y) {}")
    assert "<stdin>:1:" in done.stderr and "No safe fix for 1 finding" in done.stderr


def test_mode_owner_and_attributes_are_kept(workspace):
    file = workspace.write("a.php", OLD)
    if os.geteuid() == 0:
        os.chown(file, 1234, 5678)
    file.chmod(0o2751)
    try:
        os.setxattr(file, "user.origin", b"here")
    except OSError:
        pass
    describe = lambda: (file.stat().st_mode, file.stat().st_uid, file.stat().st_gid, os.listxattr(file))  # noqa: E731
    before = describe()
    with open(file) as reader:
        fix(workspace, umask=0o077)
        assert reader.read() == OLD, "a reader that has the file open sees it wholly old"
    assert describe() == before
    assert snapshot(workspace.path).keys() == {"a.php"} and workspace.read("a.php") == FIXED


def test_links_are_kept_and_a_file_named_twice_is_fixed_once(workspace):
    workspace.write("real/a.php", OLD)
    (workspace.path / "link.php").symlink_to("real/a.php")
    assert "Fixed 1 finding in 1 file" in fix(workspace, "link.php", "real", "real/a.php", "./real/a.php").stderr
    assert (workspace.path / "link.php").is_symlink() and workspace.read("real/a.php") == FIXED


@pytest.mark.parametrize("old, fixed", [(OLD, FIXED), ("<?php function f(int $x = null, $y) {}",
                                                       "<?php function f(?int $x, $y) {}")])
def test_hard_links_are_kept(workspace, old, fixed):
    names = [workspace.write("a.php", old), workspace.path / "b.php", workspace.path / "c.txt"]
    for name in names[1:]:
        os.link(names[0], name)
    fix(workspace)
    assert all(name.samefile(names[0]) for name in names) and workspace.read("c.txt") == fixed


def test_a_file_that_a_new_one_cannot_replace_is_written_in_place(workspace):
    for name, runner in (("theirs/a.php", lambda: with_faults(workspace, "fix", "theirs", owner=1)),
                         ("locked/a.php", lambda: bound_by_modes(workspace, "fix", "locked"))):
        file = workspace.write(name, OLD)
        file.parent.chmod(0o555 if "locked" in name else 0o755)
        number = file.stat().st_ino
        assert runner().returncode == 0
        assert (file.stat().st_ino, file.read_text(), os.listdir(file.parent)) == (number, FIXED, ["a.php"])


def test_odd_trees(workspace):
    for name in ODD_NAMES:
        workspace.write(f"src/{name}", OLD)
    for name in ("src/.hidden/a.php", "src/node_modules/a.php", "src/a.txt", "outside.php"):
        workspace.write(name, OLD)
    links = {"broken.php": "nowhere", "loop.php": "loop.php", "up": "..", "out.php": "../outside.php"}
    for name, target in links.items():
        (workspace.path / "src" / name).symlink_to(target)
    os.mkfifo(workspace.path / "src/pipe.php")
    before = snapshot(workspace.path)
    fix(workspace, "src")
    after = snapshot(workspace.path)
    assert {path for path in after if after[path] != before.get(path)} == {f"src/{name}" for name in ODD_NAMES}


def test_vendor_is_fixed_only_when_named(workspace):
    workspace.write("composer.json", "{}")
    workspace.write("vendor/lib/a.php", OLD)
    assert fix(workspace).stderr == "Nothing to fix.\n"
    fix(workspace, "vendor/lib")
    assert workspace.read("vendor/lib/a.php") == FIXED


def test_a_file_that_does_not_parse_is_left_alone_and_named(workspace):
    broken = workspace.write("broken.php", OLD + "}")
    workspace.write("fine.php", OLD)
    before = identity(broken)
    report = fix(workspace, status=1).stderr
    assert "broken.php:2:1" in report and "broken.php does not parse, and was left alone" in report
    assert identity(broken) == before and workspace.read("fine.php") == FIXED


def test_files_that_cannot_be_read_or_written_are_named(workspace):
    for name, mode in {"secret.php": 0, "read-only.php": 0o444, "fine.php": 0o644}.items():
        workspace.write(name, OLD).chmod(mode)
    done = bound_by_modes(workspace, "fix", ".", "missing.php")
    assert done.returncode == 2
    for message in ("cannot read secret.php", "cannot write read-only.php: Permission", "cannot read missing.php"):
        assert message in done.stderr
    assert (workspace.read("read-only.php"), workspace.read("fine.php")) == (OLD, FIXED)


@pytest.mark.parametrize("edited, other", [("a.php", "b.php"), ("b.php", "a.php")])
def test_a_file_that_changed_meanwhile_is_left_alone_and_named(workspace, edited, other):
    """The edit comes while a.php's draft is being written."""
    for name in (edited, other):
        workspace.write(name, OLD)
    done = with_faults(workspace, "fix", write=1, edit=edited)
    assert done.returncode == 2 and f"{edited} changed on disk" in done.stderr
    assert {name: content.decode() for name, (_, content) in snapshot(workspace.path).items()} == {
        edited: OLD + "// edited\n", other: FIXED}


@pytest.mark.parametrize("removed", ["a.php", "sub/b.php", "sub"])
def test_a_file_that_vanished_meanwhile_is_not_brought_back(workspace, removed):
    for name in ("a.php", "sub/b.php"):
        workspace.write(name, OLD)
    done = with_faults(workspace, "fix", write=1, remove=removed)
    assert done.returncode == 2 and "changed on disk" in done.stderr
    assert not (workspace.path / removed).exists()


def test_a_patch_on_a_terminal_shows_control_characters_as_text(workspace):
    workspace.write("a.php", OLD + "// \x1b[2J\r\n")
    reader, terminal = os.openpty()
    subprocess.run([QMARK, "fix", "--diff", "--color=always"], cwd=workspace.path, stdout=terminal, timeout=60)
    shown = os.read(reader, 4096).decode()
    os.close(reader)
    os.close(terminal)
    assert " // \\x1b[2J\r\n" in shown and f"m+{FIXED[:-1]}\x1b[0m" in shown


@pytest.mark.parametrize("given, back, status", [(OLD, FIXED, 0), (FIXED, FIXED, 0), (OLD + "}", OLD + "}", 1),
                                                 ("", "", 0)])
def test_standard_input_always_comes_back(workspace, given, back, status):
    workspace.write("a.php", OLD)
    for named in ([], ["--stdin-path", "a.php"]):
        assert fix(workspace, "-", *named, stdin=given, status=status).stdout == back
    assert workspace.read("a.php") == OLD


def test_the_patch_is_as_git_writes_it(workspace):
    workspace.write("a.php", "<?php\n1;\n2;\n3;\nfunction f(int $x = null) {}\n4;\n5;\n6;\n7;\n")
    assert fix(workspace, "--diff", status=1).stdout == (
        "--- a/a.php\n+++ b/a.php\n@@ -2,7 +2,7 @@\n 1;\n 2;\n 3;\n-function f(int $x = null) {}\n"
        "+function f(?int $x = null) {}\n 4;\n 5;\n 6;\n")
    fix(workspace)
    assert fix(workspace, "--diff").stdout == ""


def patched_files():
    function = "function f{}(int $x =\n null, $y) {{}}"
    spaced = "<?php\n" + "".join(function.format(gap) + "\n" * gap for gap in range(10))
    yield from ((name, OLD) for name in ODD_NAMES)
    yield from {"gaps.php": spaced, "crlf.php": spaced.replace("\n", "\r\n"), "cr.php": spaced.replace("\n", "\r"),
                "no-end.php": OLD[:-1], "no-end-later.php": OLD + "1;\n2;", "mark.php": "\ufeff" + OLD,
                "bytes.php": OLD + "// \udce9\0\n",
                "rounds.php": "<?php\necho $a ? function (int $x = null) {\n\n} : $b\n? 2 : 3;\n"}.items()


def test_the_patch_applies_and_gives_what_fix_writes(workspace):
    run("git", "init", "-q", cwd=workspace.path)
    for name, content in patched_files():
        for copy in ("patched", "fixed"):
            workspace.write(f"{copy}/{name}", content)
    patched, fixed = workspace.path / "patched", workspace.path / "fixed"
    before = snapshot(patched)
    patch = fix(workspace, "--diff", patched, cwd=patched, status=1).stdout
    assert snapshot(patched) == before
    done = run("git", "apply", stdin=patch, cwd=patched)
    assert done.returncode == 0, done.stdout + done.stderr
    fix(workspace, cwd=fixed)
    assert snapshot(patched) == snapshot(fixed) != before


def test_a_patch_for_files_above_this_folder_says_where_it_applies(workspace):
    workspace.write("composer.json", "{}")
    workspace.write("src/a.php", OLD)
    workspace.write("tests/b.php", OLD)
    done = fix(workspace, "--diff", cwd=workspace.path / "tests", status=1)
    assert f"start from {workspace.path}." in done.stderr
    assert "--- a/src/a.php\n" in done.stdout and "--- a/tests/b.php\n" in done.stdout


@pytest.mark.parametrize("has_other_name", [False, True])
def test_a_file_that_cannot_be_flushed_keeps_its_old_bytes(workspace, has_other_name):
    file = workspace.write("a.php", OLD)
    if has_other_name:
        os.link(file, workspace.path / "other")
    before = snapshot(workspace.path)
    done = with_faults(workspace, "fix", sync=1)
    assert done.returncode == 2 and "cannot write a.php: Input/output error" in done.stderr
    assert snapshot(workspace.path) == before

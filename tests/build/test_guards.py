"""`qmark build` loses no source, and names what it could not build."""
import shutil

import pytest

from support import ROOT
from trees_on_disk import MANIFEST, snapshot

SOURCE = "<?php $order?->total += (?int) $input;\n"
NULLSAFE = "<?php echo $a?->b;\n"


def build(workspace, source, output, target="7.4", status=0):
    done = workspace.qmark("build", source, "-o", output, "--target", target)
    assert done.returncode == status, done.stderr
    return done.stderr


def assert_refused(workspace, source, output, reason):
    before = snapshot(workspace.path)
    assert reason in build(workspace, source, output, status=2)
    assert snapshot(workspace.path) == before


@pytest.mark.parametrize("source, output", [("dist", "src"), ("dist/", "alias"), ("dist/sub", "src/sub"),
                                            ("dist/sub/a.php", "src/sub/a.php"), ("dist/sub/a.php", "src/sub")])
def test_the_manifest_tells_swapped_arguments(workspace, source, output):
    workspace.write("src/sub/a.php", "<?php echo 1;")
    (workspace.path / "alias").symlink_to("src")
    build(workspace, "src", "dist")
    workspace.write("src/sub/a.php", "<?php echo 'a day of work';")
    assert_refused(workspace, source, output, "are the input and the output swapped?")
    build(workspace, "dist", "again")


@pytest.mark.parametrize("name, start", [("z.php", ""), ("bin/console", "#!/usr/bin/env php\n")])
@pytest.mark.parametrize("work", [SOURCE, NULLSAFE, SOURCE + "if (unfinished"])
def test_syntax_that_a_build_lowers_tells_source(workspace, name, start, work):
    workspace.write(f"src/{name}", start + SOURCE)
    workspace.write("src/a.txt", "built")
    build(workspace, "src", "dist")
    (workspace.path / "dist" / MANIFEST).unlink()
    workspace.write(f"src/{name}", start + work)
    workspace.write("src/a.txt", "edited")
    assert_refused(workspace, "dist", "src", f"src/{name} is source")
    assert_refused(workspace, f"dist/{name}", f"src/{name}", f"src/{name} is source")


@pytest.mark.parametrize("source, edit", [("<?php echo $a?->b;", ""), ("<?php function f(?int $a) { $a ??= 1; }", ""),
                                          ("<?php echo f()?->b;", " // a day of work")])
@pytest.mark.parametrize("target", ["7.0", "7.3"])
def test_a_build_for_php_7_does_not_replace_its_source_under_a_later_target(workspace, source, edit, target):
    workspace.write("src/a.php", source)
    build(workspace, "src", "dist", target)
    (workspace.path / "dist" / MANIFEST).unlink()
    workspace.write("src/a.php", source + edit)
    assert "src/a.php is source" in build(workspace, "dist", "src", "8.4", status=2)
    assert workspace.read("src/a.php") == source + edit
    build(workspace, "src", "dist", "8.4")


def test_work_done_in_the_output_by_mistake_is_kept(workspace):
    workspace.write("src/a.php", SOURCE)
    build(workspace, "src", "dist")
    workspace.write("dist/a.php", SOURCE + "$a?->b = 1;")
    assert_refused(workspace, "src", "dist", "dist/a.php is source")


def test_a_rebuild_whose_manifest_is_lost_goes_through(workspace):
    workspace.write("src/a.php", SOURCE + "echo $a?->b;")
    shutil.copytree(workspace.path / "src", workspace.path / "dist")
    for target in ("8.2", "7.4", "8.2"):
        assert "1 file written" in build(workspace, "src", "dist", target)
        (workspace.path / "dist" / MANIFEST).unlink()


@pytest.mark.parametrize("target", ["7.0", "7.4", "8.2"])
def test_no_built_file_is_taken_for_source(workspace, target):
    for number, case in enumerate(sorted((ROOT / "tests").rglob("*.phpt"))):
        workspace.write(f"src/{number}.php", case.read_bytes().split(b"--FILE--\n")[-1].split(b"\n--EXPECT")[0])
    workspace.qmark("build", "src", "-o", "dist", "--target", target)
    (workspace.path / "dist" / MANIFEST).unlink()
    built = list((workspace.path / "dist").iterdir())
    for file in built:
        workspace.write(f"src/{file.name}", "<?php // changed")
    assert len(built) > 20
    assert "is source" not in workspace.qmark("build", "src", "-o", "dist", "--target", target).stderr


def test_blade_templates_reach_the_output(workspace):
    templates = {"mixed": "<?php if ($user): ?>\n@endif\n", "comment": "{{-- <?php foreach ($a as $b) { ?> --}}",
                 "new": "<?php if ($a?->b): ?>\n@endif\n", "whole": NULLSAFE}
    for name, text in templates.items():
        workspace.write(f"src/{name}.blade.php", text)
    for _ in range(2):
        told = build(workspace, "src", "dist")
        assert told.count("note:") == 1 and "src/new.blade.php: this Blade template was copied as it is" in told
    assert [name for name, text in templates.items() if workspace.read(f"dist/{name}.blade.php") != text] == ["whole"]
    assert workspace.qmark("build", "src/mixed.blade.php").stdout == templates["mixed"]


def test_a_link_that_leaves_the_input_is_named(workspace):
    workspace.write("src/sub/a.php", SOURCE)
    links = {"sub/inner": "../sub/./a.php", "top": ".", "sub/out": "../../lib", "round": "../src/sub",
             "absolute": workspace.path / "src/sub"}
    for name, target in links.items():
        (workspace.path / "src" / name).symlink_to(target)
    for _ in range(2):
        told = build(workspace, "src", "dist")
        assert [name for name in links if f"note: src/{name}: this link" in told] == ["sub/out", "round", "absolute"]


def test_a_bare_tag_is_named(workspace):
    workspace.write("src/a.php", "<?php echo 1; ?>\n<? $a?->b = 1; ?>")
    for source, output in [("src", "dist"), ("src", "dist"), ("src/a.php", "a.php")]:
        assert "note: src/a.php:2: what follows this `<?`" in build(workspace, source, output)


def test_a_nested_project_keeps_its_meaning_and_takes_the_builds_target(workspace):
    workspace.write("src/qmark.json", '{"ternary": "left", "target": "7.4"}')
    workspace.write("src/sdk/qmark.json", '{"ternary": "right", "target": "8.2"}')
    for name in ("a.php", "sdk/a.php"):
        workspace.write(f"src/{name}", "<?php echo $a?->b ? 1 : $c ? 2 : 3;")
    assert workspace.qmark("build", "src", "-o", "dist").returncode == 0
    assert workspace.read("dist/a.php").endswith(": $c) ? 2 : 3;")
    assert workspace.read("dist/sdk/a.php").endswith(": ($c ? 2 : 3);")
    assert "?->" not in workspace.read("dist/sdk/a.php")
    workspace.write("src/sdk/qmark.json", '{"ternary": 1}')
    assert "sdk/qmark.json:1:13" in build(workspace, "src", "dist", status=2)

"""`qmark build` of one file or of standard input."""
import os

import pytest

from support import QMARK, run
from trees_on_disk import identity, snapshot

NEW = "<?php function f(int|null $x) {}\n"
BUILT = "<?php function f(?int $x) {}\n"


def test_a_file_and_standard_input_go_to_standard_output(workspace):
    workspace.write("a.php", NEW)
    for arguments in (["a.php"], ["-"], ["a.php", "-o", "-"]):
        done = workspace.qmark("build", "--target", "7.4", *arguments, stdin=NEW)
        assert (done.returncode, done.stdout, done.stderr) == (0, BUILT, "")


def test_a_named_pipe_is_waited_for(workspace):
    done = run("bash", "-c", '"$0" build --target 7.4 <(sleep 0.05; cat <<< "$1")', QMARK, NEW[:-1], cwd=workspace.path)
    assert done.stdout == BUILT


def test_the_output_gets_its_folders_and_the_mode_and_is_written_once(workspace):
    workspace.write("a.php", NEW).chmod(0o775)
    command = ["build", "--target", "7.4", "a.php", "-o", "out/deep/b.php"]
    assert workspace.qmark(*command, umask=0o077).returncode == 0
    assert snapshot(workspace.path / "out/deep") == {"b.php": ("-rwxrwxr-x", BUILT.encode())}
    before = identity(workspace.path / "out/deep/b.php")
    assert workspace.qmark(*command).returncode == 0
    assert identity(workspace.path / "out/deep/b.php") == before


def test_standard_input_leaves_the_mode_to_the_umask_or_the_old_file(workspace):
    workspace.write("out/old.php", "old").chmod(0o751)
    for name in ("old.php", "new.php"):
        workspace.qmark("build", "-", "-o", f"out/{name}", stdin="<?php\n", umask=0o027)
    assert snapshot(workspace.path / "out") == {"old.php": ("-rwxr-x--x", b"<?php\n"),
                                                "new.php": ("-rw-r-----", b"<?php\n")}


def test_a_folder_as_the_output_takes_the_files_name(workspace):
    workspace.write("src/a.php", NEW)
    workspace.write("there/other", "")
    for output in ("there", "planned/"):
        assert workspace.qmark("build", "--target", "7.4", "src/a.php", "-o", output).returncode == 0
        assert workspace.read(f"{output}/a.php") == BUILT


def test_a_fifo_as_the_output_is_written_to_and_not_replaced(workspace):
    os.mkfifo(workspace.path / "pipe")
    reader = os.open(workspace.path / "pipe", os.O_RDONLY | os.O_NONBLOCK)
    assert workspace.qmark("build", "--target", "7.4", "-", "-o", "pipe", stdin=NEW).returncode == 0
    assert os.read(reader, 100) == BUILT.encode()
    os.close(reader)


def test_an_error_writes_nothing(workspace):
    workspace.write("a.php", "<?php\nfunction (")
    workspace.write("b.php", "old")
    for output in ([], ["-o", "b.php"]):
        done = workspace.qmark("build", "a.php", *output)
        assert (done.returncode, done.stdout) == (1, "")
        assert "a.php:2:" in done.stderr
    assert workspace.read("b.php") == "old"


def test_a_warning_is_printed_and_the_file_is_built(workspace):
    done = workspace.qmark("build", "--target", "7.4", "-", stdin="<?php echo $a ? 1 : $b ? 2 : 3;")
    assert (done.returncode, done.stdout) == (0, "<?php echo ($a ? 1 : $b) ? 2 : 3;")
    assert "deprecated" in done.stderr


@pytest.mark.once
@pytest.mark.parametrize("arguments, message", [
    (["a.php", "-o", "a.php"], "would overwrite the input"),
    (["a.php", "-o", "."], "would overwrite the input"),
    (["a.php", "-o", "new/../a.php"], "would overwrite the input"),
    (["a.php", "-o", "alias.php"], "would overwrite the input"),
    (["a.php", "-o", "hard.php"], "would overwrite the input"),
    (["a.php", "-o", "link.php"], "it is a link"),
    (["a.php", "-o", "precious/x.php"], "cannot make the folder precious"),
    (["missing.php"], "cannot read missing.php: No such file"),
    (["a.php", "a.php"], "name one file or folder"),
    ([], "name one file or folder"),
    (["a.php", "-o", ""], "needs a path"),
    (["a.php", "--watch"], "`--watch` needs"),
    (["a.php", "--poll"], "`--poll` goes with"),
])
def test_refusals(workspace, arguments, message):
    os.link(workspace.write("a.php", NEW), workspace.path / "hard.php")
    workspace.write("precious", "mine")
    (workspace.path / "alias.php").symlink_to("a.php")
    (workspace.path / "link.php").symlink_to("precious")
    before = snapshot(workspace.path)
    done = workspace.qmark("build", "--target", "7.4", *arguments)
    assert done.returncode == 2 and message in done.stderr
    assert snapshot(workspace.path) == before

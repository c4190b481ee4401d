"""`qmark build --watch`. Each step waits for the line that ends a build."""
import os
import select
import signal
import subprocess
import time

import pytest

from trees_on_disk import FAULTY

NEW = "<?php function f(int|null $x) {}\n"
BUILT = "<?php function f(?int $x) {}\n"


class Watcher:
    def __init__(self, workspace, *arguments, **env):
        self.process = subprocess.Popen([FAULTY, "build", "--watch", *arguments], cwd=workspace.path, bufsize=0,
                                        stderr=subprocess.PIPE, env={**os.environ, **env},
                                        preexec_fn=lambda: signal.signal(signal.SIGINT, signal.SIG_DFL))

    def says(self, text):
        while select.select([self.process.stderr], [], [], 30)[0] and (line := self.process.stderr.readline().decode()):
            if text in line:
                return line
        pytest.fail(f"the watcher never said {text!r}")

    def __enter__(self):
        return self

    def __exit__(self, *failure):
        self.process.send_signal(signal.SIGINT)
        self.process.communicate(timeout=30)
        assert failure[0] or self.process.returncode == -signal.SIGINT


def save(workspace, name, content):
    """In one step, as most editors do, so that no build sees half of it."""
    workspace.write("saving", content).rename(workspace.path / name)


@pytest.mark.parametrize("flags, env, polls", [([], {}, False), (["--poll"], {}, True),
                                               ([], {"FAULT_INOTIFY": "1"}, True)])
def test_a_folder_is_rebuilt(workspace, flags, env, polls):
    workspace.write("qmark.json", '{"target": "7.4"}')
    workspace.write("src/a.php", "<?php }")
    with Watcher(workspace, "src", "-o", "src/dist", *flags, **env) as watcher:
        assert ("polling" in watcher.says("Watching src")) == polls
        save(workspace, "src/a.php", NEW)
        watcher.says("1 file written")
        assert workspace.read("src/dist/a.php") == BUILT

        workspace.write("new/deep/b.php", "<?php")
        (workspace.path / "new").rename(workspace.path / "src/new")
        watcher.says("1 file written")
        with open(workspace.path / "src/new/deep/b.php", "a") as file:
            file.write(" echo 1;")
        watcher.says("1 file written")
        assert workspace.read("src/dist/new/deep/b.php") == "<?php echo 1;"

        save(workspace, "qmark.json", "{")
        watcher.says("qmark.json")
        save(workspace, "qmark.json", '{"target": "8.0"}')
        watcher.says("for PHP 8.0: 1 file written")
        assert workspace.read("src/dist/a.php") == NEW

        (workspace.path / "src/a.php").unlink()
        watcher.says("1 removed")


def test_one_file_is_rebuilt(workspace):
    workspace.write("a.php", "<?php")
    with Watcher(workspace, "a.php", "-o", "b.php", "--target", "7.4") as watcher:
        watcher.says("Watching")
        for content, built in ((NEW, BUILT), ("<?php // again", "<?php // again")):
            save(workspace, "a.php", content)
            watcher.says("Built b.php")
            assert workspace.read("b.php") == built


@pytest.mark.once
def test_files_that_have_long_been_left_alone_are_still_followed(workspace):
    """After two seconds a rebuild trusts a file's status, and no longer reads it."""
    for name in "abc":
        workspace.write(f"src/{name}.php", NEW)
    with Watcher(workspace, "src", "-o", "dist", "--target", "7.4") as watcher:
        watcher.says("Watching")
        time.sleep(3.1)
        save(workspace, "src/first.txt", "")
        watcher.says("1 file written, 3 unchanged")
        workspace.write("dist/b.php", BUILT.replace("x", "y"))
        save(workspace, "src/a.php", NEW.replace("x", "z"))
        watcher.says("2 files written, 2 unchanged")
        assert [workspace.read(f"dist/{name}.php") for name in "abc"] == [BUILT.replace("x", "z"), BUILT, BUILT]

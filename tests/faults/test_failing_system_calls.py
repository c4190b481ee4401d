"""Whatever goes wrong in `build` or `fix`, each file is wholly old or wholly new, and the status is not 0."""
import itertools
import os
import shutil
import signal
import subprocess

import pytest

from support import QMARK
from trees_on_disk import MANIFEST, into_closed_pipe, snapshot, with_faults

SOURCE = "<?php function f(int|null $x, int $y = null) {}\n" + "// padding\n" * 20
COMMANDS = {
    "build": ["build", "src", "-o", "dist", "--target", "7.4", "--jobs", "1"],
    "first-build": ["build", "src", "-o", "new", "--target", "7.4", "--jobs", "1"],
    "build-file": ["build", "src/a.php", "-o", "dist/a.php", "--target", "7.4"],
    "fix": ["fix", "src", "--jobs", "1"],
}


class Trial:
    def __init__(self, workspace, command):
        self.workspace, self.command = workspace, command
        self.reset()
        self.old = self.files()
        assert workspace.qmark(*command).returncode == 0
        self.new = self.files()
        assert self.new != self.old

    def reset(self):
        for folder in ("src", "dist", "new"):
            shutil.rmtree(self.workspace.path / folder, ignore_errors=True)
        for name in ("a.php", "b.php", "sub/c.php", "d.txt"):
            self.workspace.write(f"src/{name}", SOURCE)
        os.link(self.workspace.path / "src/b.php", self.workspace.path / "src/b.link")
        self.workspace.write("dist/a.php", "old")

    def files(self):
        return {path: content for path, (_, content) in snapshot(self.workspace.path).items()
                if content is not None and not path.endswith(MANIFEST)}

    def run(self, **faults):
        self.reset()
        return with_faults(self.workspace, *self.command, **faults)

    def assert_whole(self, may_leave_draft=False):
        found = self.files()
        for path in found.keys() | self.old.keys():
            if not (may_leave_draft and ".qmark-" in path):
                assert found.get(path) in (self.old.get(path), self.new.get(path)), path

    def assert_next_run_finishes(self):
        assert self.workspace.qmark(*self.command).returncode == 0
        assert self.files() == self.new


@pytest.fixture(params=COMMANDS)
def trial(workspace, request):
    return Trial(workspace, COMMANDS[request.param])


def test_a_full_disk(trial):
    for room in itertools.count(0, len(SOURCE) // 2 + 1):
        done = trial.run(disk=room)
        if done.returncode == 0:
            break
        assert done.returncode == 2 and "No space left on device" in done.stderr
        trial.assert_whole()
        trial.assert_next_run_finishes()
    assert room > 0 and trial.files() == trial.new


def test_each_failed_allocation(trial):
    for number in itertools.count(1):
        done = trial.run(allocation=number)
        if "(an allocation failed)" not in done.stderr:
            break
        assert done.returncode == 2 and "memory" in done.stderr, (number, done.stderr)
        trial.assert_whole()
    assert number > 3 and trial.files() == trial.new


@pytest.mark.once
@pytest.mark.parametrize("number", [signal.SIGINT, signal.SIGTERM, signal.SIGHUP])
def test_a_signal_in_the_middle_of_a_write(trial, number):
    # qmark leaves a signal ignored if it finds it so, as under nohup.
    inherited = signal.signal(number, signal.SIG_DFL)
    try:
        for write in (1,) if "dist/a.php" in trial.command else (1, 2, 3):
            assert trial.run(write=write, signal=int(number)).returncode == -number
            trial.assert_whole()
            trial.assert_next_run_finishes()
    finally:
        signal.signal(number, inherited)


@pytest.mark.once
def test_being_killed_in_the_middle_of_a_write(trial):
    assert trial.run(write=1, signal=int(signal.SIGKILL)).returncode == -signal.SIGKILL
    trial.assert_whole(may_leave_draft=True)
    if trial.command[:2] == ["build", "src"]:
        trial.assert_next_run_finishes()


@pytest.mark.parametrize("command", [["build", "a.php"], ["fix", "--diff"], ["fix", "-"]])
def test_standard_output_that_is_closed_or_full(workspace, command):
    workspace.write("a.php", SOURCE)
    assert into_closed_pipe(workspace, *command, stdin=SOURCE.encode()).returncode == 2
    with open("/dev/full", "wb") as full:
        done = subprocess.run([QMARK, *command], cwd=workspace.path, input=SOURCE.encode(), stdout=full,
                              stderr=subprocess.PIPE, timeout=60)
    assert done.returncode == 2 and b"No space left on device" in done.stderr
    assert workspace.read("a.php") == SOURCE

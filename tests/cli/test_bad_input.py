"""A closed pipe, a full disk, failed allocations, and work that lasts."""
import itertools
import os
import subprocess
import re

import pytest

from cli_samples import BROKEN, CALLER, FINDER, WARNED, on_terminal
from support import QMARK, run
from trees_on_disk import FAULTY, into_closed_pipe, with_faults


@pytest.fixture
def project(workspace):
    for name, code in {"caller.php": CALLER, "vendor/finder.php": FINDER, "src/a.php": WARNED, "b.php": BROKEN}.items():
        workspace.write(name, code)
    workspace.write("composer.json", '{"require": {"php": "^8.1"}}')
    return workspace


def in_shell(workspace, script):
    return run("sh", "-c", script, QMARK, cwd=workspace.path)


def test_a_closed_pipe_ends_the_report_quietly(workspace):
    workspace.write("a.php", "<?php\n" + "function (int $x = null) {};\n" * 1000)
    done = into_closed_pipe(workspace, "check")
    assert (done.returncode, done.stderr) == (2, b"")


def test_a_pipe_that_does_not_block_gets_everything(workspace):
    workspace.write("a.php", "<?php\n" + "function (int $x = null) {};\n" * 1000)
    reader, writer = os.pipe()
    os.set_blocking(writer, False)
    with subprocess.Popen([QMARK, "check"], cwd=workspace.path, stdout=writer), open(reader, buffering=16) as pipe:
        os.close(writer)
        assert pipe.read() == workspace.qmark("check").stdout


@pytest.mark.skipif(not os.path.exists("/dev/full"), reason="needs a device that is always full")
@pytest.mark.parametrize("command", ["check", "check --format json", "explain", "--help"])
def test_a_full_disk_is_reported(project, command):
    done = in_shell(project, f'"$0" {command} > /dev/full')
    assert (done.returncode, done.stderr) == (2, "error: cannot write to standard output: No space left on device\n")


def test_closed_descriptors_are_reported(project):
    assert in_shell(project, '"$0" check >&-').stderr == "error: cannot write to standard output: Bad file descriptor\n"
    assert in_shell(project, '"$0" check - <&-').stderr == "error: cannot read standard input: Bad file descriptor\n"


def test_a_current_folder_that_was_removed_is_reported(workspace):
    done = in_shell(workspace, 'mkdir gone; cd gone; rmdir ../gone; exec "$0" check')
    assert done.returncode == 2 and "error: cannot read .: No such file or directory\n" in done.stderr


def test_a_baseline_that_cannot_be_written_stays_as_it_was(project):
    old = '{"version": 1, "files": {}}'
    project.write("qmark-baseline.json", old)
    before = sorted(os.listdir(project.path))
    done = in_shell(project, 'ulimit -f 0; exec "$0" check --generate-baseline')
    assert done.returncode == 2 and done.stderr.startswith("error: cannot write qmark-baseline.json: File too large\n")
    assert project.read("qmark-baseline.json") == old and sorted(os.listdir(project.path)) == before


def test_endless_standard_input_is_refused(workspace):
    done = in_shell(workspace, '"$0" check - < /dev/zero')
    assert done.returncode == 2 and "larger than the limit of 64 MiB" in done.stderr


@pytest.mark.once
@pytest.mark.parametrize("flags", [["--jobs=1", "--format=sarif"], ["--jobs=3"]])
def test_each_allocation_may_fail(project, flags):
    project.write("qmark.json", '{"exclude": ["old"], "rules": {"null-return": "warning"}}')
    project.qmark("check", "src", "--generate-baseline")
    whole, refusals = project.qmark("check", *flags), []
    for number in itertools.count(1):
        done = with_faults(project, "check", *flags, allocation=number)
        if "allocation failed" not in done.stderr:
            break
        if (done.returncode, done.stdout) != (whole.returncode, whole.stdout):
            told = re.fullmatch(r"\(an allocation failed\)\nerror: out of memory(?: in (.+))?\n", done.stderr)
            assert done.returncode == 2 and told, number
            refusals.append(told[1])
    assert len(refusals) > 20 and "b.php" in refusals


def test_it_works_where_no_thread_can_start(project):
    assert with_faults(project, "check", "-j4", threads=1).stdout == project.qmark("check").stdout


def test_progress_shows_on_a_terminal_when_work_lasts(project):
    output = on_terminal(project, "check", "-j1", "--color=never", program=FAULTY, env={"FAULT_CLOCK": "1"})
    *frames, report = output.split("\r\x1b[K")
    assert "Reading files: 4" in frames and "Checking [=============       ] 2/3" in frames
    piped = with_faults(project, "check", clock=1)
    assert (piped.stdout, piped.stderr) == (report, "")

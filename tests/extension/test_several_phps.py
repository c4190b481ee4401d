"""One qmark for several versions of PHP, each of which may start the other."""
import os
import shutil

import pytest

import newest_php as newest
from newest_php import newest_php
from php_environment import php_config, php_program
from support import BUILD, PHP_SETTINGS, QMARK, ROOT, run

pytestmark = pytest.mark.once

# The installed PHP's ini files name extensions that the other lacks.
NO_OTHER_INI = {"PHP_INI_SCAN_DIR": ""}
REPORT = """<?php
echo PHP_VERSION_ID >= 80500 ? 'new ' : 'old ', ini_get('qmark.ternary'), json_encode([(?int) '4', (?int) null]), ' ';
if (isset($argv[1])) passthru(implode(' ', array_map('escapeshellarg', array_slice($argv, 1))));
"""


@pytest.fixture(autouse=True)
def two_versions():
    if int(php_config("--vernum")) >= 80500:
        pytest.skip("the installed PHP is no older than the one from conda-forge")


def test_each_process_gets_the_extension_for_its_version(workspace):
    workspace.write("a.php", REPORT)
    done = workspace.qmark("run", "--ternary=left", "a.php", newest_php(), "a.php", php_program(), "a.php",
                           env=NO_OTHER_INI)
    assert (done.stdout, done.stderr) == ("old left[4,null] new left[4,null] old left[4,null] ", "")
    done = workspace.qmark("run", "-n", "a.php", php_program(), "a.php",
                           env={**NO_OTHER_INI, "QMARK_PHP": str(newest_php())})
    assert (done.stdout, done.stderr) == ("new error[4,null] old error[4,null] ", "")


def test_a_child_that_has_no_extension_runs_as_it_always_did(workspace):
    php = newest_php()
    shutil.copytree(BUILD / "ini", workspace.path / "ini")
    shutil.copytree(BUILD / "ext", workspace.path / "ext", ignore=shutil.ignore_patterns(newest.EXTENSION.parent.name))
    shutil.copy(BUILD / "loader.so", workspace.path)
    qmark = shutil.copy(QMARK, workspace.path)
    done = run(qmark, "run", "-r", f"passthru('{php} {' '.join(PHP_SETTINGS)} -v');", env=NO_OTHER_INI)
    assert (done.stdout, done.stderr) == (run(php, "-v", env=NO_OTHER_INI).stdout, "")
    done = run(qmark, "run", "-v", env={"QMARK_PHP": str(php)})
    assert done.returncode == 2 and "is PHP 8.5." in done.stderr


def test_installing_for_a_second_php_keeps_the_first(tmp_path):
    php = newest_php()
    # A build folder of its own, as installing makes qmark.so there the extension for that PHP.
    build = shutil.copytree(BUILD, tmp_path / "build", ignore=shutil.ignore_patterns("sanitize*", "tests", "dist"))
    make = ["make", "-s", "-C", ROOT, f"BUILD={build}", f"PREFIX={tmp_path}/prefix"]
    newest.succeed(*make, "install")
    newest.succeed(*make, "install", f"PHP_CONFIG={php}-config")
    for program in (php_program(), php):
        done = run(tmp_path / "prefix/bin/qmark", "run", "-r", "echo (?int) '1x';",
                   env={**NO_OTHER_INI, "QMARK_PHP": str(program)})
        assert (done.stdout, done.stderr) == ("1", "")
    newest.succeed(*make, "uninstall")
    assert [name for _, _, names in os.walk(tmp_path / "prefix") for name in names] == []


def test_a_fiber_with_room_for_a_plain_cast_has_room_for_a_nullable_one(workspace):
    code = """(new Fiber(fn() => print eval('return (int) "3";') . eval('return (?int) "4";')))->start();"""
    for php in (php_program(), newest_php()):
        done = workspace.qmark("run", "-n", "-d", "fiber.stack_size=64K", "-r", code, env={"QMARK_PHP": str(php)})
        assert done.stdout == "34"

"""Every .phpt file, under PHP's own run-tests.php. QMARK_VALGRIND=1 runs each in Valgrind."""
import os
import shutil
from pathlib import Path

import pytest

import newest_php as newest
from php_environment import EXTENSION, php_config, php_program
from support import ROOT, run

FOLDERS = ("tests/phpt/portable", "tests/phpt/engine", "tests/extension/phpt")
CASES = sorted(case for folder in FOLDERS for case in (ROOT / folder).glob("*.phpt"))
# Loading no more than the cases use halves the time that each takes.
MODULES = [f"extension={name}" for name in ("mbstring", "phar", "simplexml", EXTENSION)]
JIT = ["opcache.enable_cli=1", "opcache.jit=function", "opcache.jit_buffer_size=16M", "opcache.memory_consumption=128"]
VALGRIND = {"USE_TRACKED_ALLOC": "1", "VALGRIND_OPTS": "--leak-check=full --show-leak-kinds=definite"}


def run_tests_script():
    places = [Path(php_config("--extension-dir"), "build"), Path(php_config("--prefix"), "lib/php/build")]
    return next(place / "run-tests.php" for place in places if (place / "run-tests.php").exists())


def case_name(path):
    return f"{path.parent.name}-{path.stem}"


def run_cases(folder, php, script, settings, version):
    # The cases expect to be called case.php, and run-tests.php writes beside them and beside itself.
    shutil.copy(script, folder)
    for case in CASES:
        (folder / case_name(case)).mkdir()
        shutil.copy(case, folder / case_name(case) / "case.phpt")
    # Given dl(), run-tests.php would try out every installed extension.
    options = ["-n", "-d", "enable_dl=0", *(word for setting in settings for word in ("-d", setting))]
    if JIT[0] in settings:
        assert run(php, *options, "-r", "echo opcache_get_status()['jit']['on'];").stdout == "1"
    in_valgrind = bool(os.environ.get("QMARK_VALGRIND"))
    if in_valgrind:
        options += ["-m", f"-j{os.cpu_count()}"]
    done = run("php", "-n", "run-tests.php", "-q", "-p", php, "--no-color", "--show-diff", "--show-mem",
               "-g", "FAIL,BORK,LEAK,SKIP", "--no-progress", "-W", "results", *options, ".",
               cwd=folder, env=VALGRIND if in_valgrind else None, timeout=3600 if in_valgrind else 300)
    results = [line.split() for line in (folder / "results").read_text().splitlines()]
    expected = {case_name(case): "PASSED" for case in CASES}
    for_newer = ["engine-constant-cast", "engine-constant-index-once"]
    others = ["engine-refuse-constant-cast"] if version >= 80500 else for_newer
    expected.update(dict.fromkeys(others, "SKIPPED"))
    assert {Path(path).parent.name: verdict for verdict, path in results} == expected, done.stdout


@pytest.mark.parametrize("jit", [pytest.param([], id="plain"), pytest.param(JIT, id="jit", marks=pytest.mark.once)])
def test_cases(tmp_path, jit):
    version = int(php_config("--vernum"))
    opcache = ["zend_extension=opcache"] if jit and version < 80500 else []
    run_cases(tmp_path, php_program(), run_tests_script(), MODULES + opcache + jit, version)


@pytest.mark.once
@pytest.mark.parametrize("jit", [[], JIT], ids=["plain", "jit"])
def test_cases_on_php_8_5(tmp_path, jit):
    run_cases(tmp_path, newest.newest_php(), newest.HOME / "lib/php/build/run-tests.php",
              [f"extension={newest.EXTENSION}", *jit], 80500)

"""The extension as a file that PHP loads."""
import re

import pytest

from php_environment import EXTENSION
from support import PHP_SETTINGS, ROOT, run

pytestmark = pytest.mark.once


def test_exports_one_symbol():
    assert run("nm", "-D", "--defined-only", "--format=just-symbols", EXTENSION).stdout.split() == ["get_module"]


def test_needs_libc_and_php_alone():
    assert re.findall(r"NEEDED\s+(\w+)", run("objdump", "-p", EXTENSION).stdout) == ["libc"]
    done = run("php", "-n", "-d", f"extension={EXTENSION}", "-r", "echo (?int) '1x';", env={"LD_BIND_NOW": "1"})
    assert done.stdout == "1"


def test_links_only_what_lowering_needs():
    symbols = run("nm", "--format=just-symbols", EXTENSION).stdout.split()
    assert "lower" in symbols
    unwanted = ("check_file", "index_link", "pool_", "pthread_create", "cli_")
    assert not [name for name in symbols if name.startswith(unwanted)]


def test_dl_is_refused():
    done = run("php", "-n", *PHP_SETTINGS, "-d", f"extension_dir={EXTENSION.parent}", "-r", "dl('qmark.so');")
    assert done.returncode == 255 and "must be loaded by php.ini" in done.stdout


def test_a_wrong_value_in_php_ini_names_the_known_ones():
    done = run("php", "-n", *PHP_SETTINGS, "-d", f"extension={EXTENSION}", "-d", "qmark.ternary=up",
               "-r", "echo ini_get('qmark.ternary');")
    assert 'qmark.ternary must be error, deprecated, left or right, not "up"' in done.stdout
    assert done.stdout.endswith("\nerror")


def test_running_out_of_memory_is_a_fatal_error():
    code = """$code = str_repeat('(?int) 1;', 2_000_000);
              preg_match('/VmSize:\\s+(\\d+)/', file_get_contents('/proc/self/status'), $size);
              posix_setrlimit(POSIX_RLIMIT_AS, $bytes = ($size[1] + 30_000) * 1024, $bytes);
              eval($code);"""
    done = run("php", *PHP_SETTINGS, "-d", f"extension={EXTENSION}", "-r", code)
    assert done.returncode == 255 and "qmark ran out of memory" in done.stdout


# PHP's own parser refuses the first line's cast, so deep code that is left to PHP goes no further.
DEEP = """foreach ([100, 1500] as $depth) {
    try {
        echo eval('return (?int) ' . str_repeat('(', $depth) . '1' . str_repeat(')', $depth) . ';');
    } catch (ParseError) {
        echo ' left to PHP';
    }
}"""


def test_nesting_is_bounded_by_the_stack_that_php_runs_on(tmp_path):
    php = ["php", "-n", "-d", f"extension={EXTENSION}", "-r", DEEP]
    assert run(*php).stdout == "11"
    assert run("sh", "-c", 'ulimit -s 256 && exec "$@"', "sh", *php).stdout == "1 left to PHP"
    shim = tmp_path / "small_thread.so"
    run("cc", "-D_GNU_SOURCE", "-fPIC", "-shared", "-pthread", "-o", shim, ROOT / "tests/extension/small_thread.c")
    assert run(*php, env={"LD_PRELOAD": str(shim)}).stdout == "1 left to PHP"

"""Makes the installed PHP the same on every machine, and able to load a sanitized extension."""
import os
import re
import shlex
import shutil
from functools import cache
from pathlib import Path

from support import BUILD, SANITIZED, run

EXTENSION = BUILD / "qmark.so"
# apt turns the first two on for the whole machine, where they change output and turn the JIT off.
LEFT_OUT = ("xdebug", "pcov", "qmark")


@cache
def php_config(option):
    return run("php-config", option).stdout.strip()


@cache
def sanitizer_environment():
    """What a PHP needs to load this build's extension. PHP's own allocator would hide faults from the sanitizer."""
    if not SANITIZED:
        return {}
    runtime = run("cc", "-print-file-name=libasan.so").stdout.strip()
    return {"LD_PRELOAD": f"{BUILD}/tests/plain_dlopen.so {runtime}", "USE_ZEND_ALLOC": "0", "USE_TRACKED_ALLOC": "1",
            "ZEND_DONT_UNLOAD_MODULES": "1", "ASAN_OPTIONS": "verify_asan_link_order=0:detect_leaks=0"}


def php_program():
    """The PHP that `qmark run` starts."""
    return os.environ.get("QMARK_PHP") or shutil.which("php")


def prepare(folder):
    """Sets PHP_INI_SCAN_DIR and QMARK_PHP for all that the tests start."""
    if not shutil.which("php"):
        return
    for file in run("php", "-r", "echo php_ini_scanned_files();").stdout.replace(",", "").splitlines():
        if file.endswith(".ini") and not any(name in Path(file).name for name in LEFT_OUT):
            shutil.copy(file, folder)
    os.environ["PHP_INI_SCAN_DIR"] = str(folder)
    if SANITIZED:
        variables = shlex.join(f"{name}={value}" for name, value in sanitizer_environment().items())
        wrapper = folder / "php"
        # With PHP's build id among its strings, `qmark run` does not start it a second time to ask.
        build_id = re.search(r"PHP Extension Build => (.*)", run("php", "-n", "-i").stdout)[1]
        wrapper.write_text(f'#!/bin/sh\nexec env {variables} {shlex.quote(php_program())} "$@"\n# {build_id}\0')
        wrapper.chmod(0o755)
        os.environ["QMARK_PHP"] = str(wrapper)

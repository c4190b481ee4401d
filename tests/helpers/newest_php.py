"""A native PHP 8.5 from conda-forge, kept in the user's cache folder, with this build's extension for it."""
import fcntl
import os
import shutil
from functools import cache
from pathlib import Path

import pytest

from support import BUILD, ROOT, run

PACKAGE = "php=8.5.9"
HOME = Path(os.environ.get("XDG_CACHE_HOME", Path.home() / ".cache"), "qmark-php-8.5")
EXTENSION = BUILD / "ext/API20250925-NTS/qmark.so"


def succeed(*command):
    done = run(*command, env={"MAKEFLAGS": ""}, timeout=600)
    assert done.returncode == 0, done.stdout + done.stderr


@cache
def newest_php():
    """The path of the program. Skips the test where it cannot be had."""
    program = HOME / "bin/php"
    if not program.exists() and not shutil.which("micromamba"):
        pytest.skip("PHP 8.5 comes from conda-forge, and micromamba is not installed")
    HOME.parent.mkdir(parents=True, exist_ok=True)
    with open(f"{HOME}.lock", "w") as lock:
        fcntl.flock(lock, fcntl.LOCK_EX)
        if not program.exists():
            succeed("micromamba", "create", "-q", "-y", "-p", HOME, "-c", "conda-forge", PACKAGE)
        succeed("make", "-s", "-C", ROOT, f"BUILD={os.path.relpath(BUILD, ROOT)}", "add-extension",
                f"PHP_CONFIG={HOME}/bin/php-config")
    return program

"""The real analysers, formatters and test runner, at the versions that the example project pins."""
import fcntl
import hashlib
import json
import os
from functools import cache
from pathlib import Path

from support import ROOT, run

EXAMPLE = ROOT / "examples/till"
PINS = {name: version for name, version in json.loads((EXAMPLE / "composer.json").read_text())["require-dev"].items()
        if name != "qmark/cli"}
AS_ROOT = {"COMPOSER_ALLOW_SUPERUSER": "1"}
PCOV = "extension=pcov"
# Psalm forces on the JIT, which is known to crash its workers. Without OPcache it still restarts itself, and forks.
NO_JIT = "opcache.enable=0"


def succeed(*command, **options):
    done = run(*command, **options)
    assert done.returncode == 0, done.stdout + done.stderr
    return done.stdout


def vendor_folder(packages):
    """Installs into the user's cache folder, once for all the processes of a test run."""
    manifest = json.dumps({"require": packages}, sort_keys=True)
    home = Path(os.environ.get("XDG_CACHE_HOME") or Path.home() / ".cache")
    folder = home / "qmark-tools" / hashlib.sha256(manifest.encode()).hexdigest()[:12]
    folder.mkdir(parents=True, exist_ok=True)
    with open(folder / "lock", "w") as lock:
        fcntl.flock(lock, fcntl.LOCK_EX)
        if not (folder / "vendor/autoload.php").exists():
            (folder / "composer.json").write_text(manifest)
            succeed("composer", "update", "--no-interaction", "--no-plugins", "--no-audit", cwd=folder, env=AS_ROOT,
                    timeout=600)
    return folder / "vendor"


@cache
def tool(name):
    return vendor_folder(PINS) / "bin" / name


def with_settings(folder, *lines):
    """The environment in which PHP reads these lines of php.ini too."""
    folder.mkdir()
    (folder / "settings.ini").write_text("".join(f"{line}\n" for line in lines))
    return {"PHP_INI_SCAN_DIR": f"{os.environ['PHP_INI_SCAN_DIR']}:{folder}"}

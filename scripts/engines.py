"""Runs PHP code on the real engines, 7.0 to 8.5, as npm's php-wasm packages build them.

The packages are installed in the user's cache folder on first use. An engine takes about a second to start and a few
milliseconds for each program, so ask for everything in one call. Each program is /case.php in a request of its own.
"""
import base64
import fcntl
import json
import os
import shutil
import subprocess
import sys
from collections.abc import Sequence
from pathlib import Path

VERSIONS = ["7.0", "7.1", "7.2", "7.3", "7.4", "8.0", "8.1", "8.2", "8.3", "8.4", "8.5"]
HOME = Path(os.environ.get("XDG_CACHE_HOME") or Path.home() / ".cache") / "qmark-engines"
PACKAGES = {
    "php-wasm-old": "npm:@php-wasm/node@0.6.16",  # 7.0 to 7.3, which later releases dropped
    "@php-wasm/node": "3.1.56",
    "@php-wasm/universal": "3.1.56",
}
# Programs are short, so optimising the whole engine would cost more than it saves.
NODE_FLAGS = ["--no-wasm-tier-up", "--no-wasm-dynamic-tiering", "--wasm-lazy-compilation", "--wasm-lazy-validation"]
COMPILED = "No syntax errors detected"

Job = tuple[str, str]  # a version and a whole PHP file


class EngineError(Exception):
    """The engines could not be installed or started."""


def is_installed() -> bool:
    """npm writes its own list last, so an interrupted installation does not count."""
    try:
        installed = json.loads((HOME / "node_modules/.package-lock.json").read_text())["packages"]
        return all(installed[f"node_modules/{name}"]["version"] == wanted.rpartition("@")[2]
                   for name, wanted in PACKAGES.items())
    except (OSError, ValueError, KeyError):
        return False


def require_program(name: str) -> None:
    if not shutil.which(name):
        raise EngineError(f"the real PHP engines need `{name}`; install Node.js 20 or later, with npm")


def install() -> None:
    """Installs the packages unless they are there. Processes that ask at the same time take turns."""
    require_program("node")
    HOME.mkdir(parents=True, exist_ok=True)
    with open(HOME / "install.lock", "w") as lock:
        fcntl.flock(lock, fcntl.LOCK_EX)
        if is_installed():
            return
        require_program("npm")
        print(f"Installing PHP 7.0 to 8.5 for WebAssembly in {HOME}", file=sys.stderr)
        packages = [f"{name}@{wanted}" for name, wanted in PACKAGES.items()]
        done = subprocess.run(["npm", "install", "--no-audit", "--no-fund", "--prefix", str(HOME), *packages],
                              stdin=subprocess.DEVNULL, capture_output=True, text=True)
        if done.returncode:
            raise EngineError(f"npm could not install the engines:\n{done.stderr}")


def ask_engine(version: str, action: str, programs: list[str]) -> list[str]:
    if version not in VERSIONS:
        raise EngineError(f"there is no engine for PHP {version}; the versions are {', '.join(VERSIONS)}")
    request = json.dumps([base64.b64encode(code.encode(errors="surrogateescape")).decode() for code in programs])
    command = ["node", *NODE_FLAGS, str(Path(__file__).with_suffix(".mjs")), str(HOME), version, action]
    done = subprocess.run(command, input=request, capture_output=True, text=True, timeout=300 + len(programs))
    if done.returncode or not done.stdout:
        raise EngineError(f"PHP {version} did not run:\n{done.stderr[-2000:]}")
    return [base64.b64decode(output).decode(errors="surrogateescape") for output in json.loads(done.stdout)]


def ask_engines(action: str, jobs: Sequence[Job]) -> list[str]:
    install()
    outputs: dict[Job, str] = {}
    for version in sorted({version for version, _ in jobs}):
        programs = list(dict.fromkeys(code for wanted, code in jobs if wanted == version))
        outputs.update(zip([(version, code) for code in programs], ask_engine(version, action, programs)))
    return [outputs[job] for job in jobs]


def on_engines(jobs: Sequence[Job]) -> list[str]:
    """What each program prints on its version, PHP's own messages included. Equal jobs run once."""
    return ask_engines("run", jobs)


def compile_errors(jobs: Sequence[Job]) -> list[str | None]:
    """Compiles each program without running it, as `php -l` does. Gives PHP's complaint, or None."""
    return [None if output.endswith(COMPILED) else output.strip() for output in ask_engines("compile", jobs)]

"""Finding and running what was built."""
import json
import os
import subprocess
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]
BUILD = Path(os.environ.get("QMARK_BUILD", ROOT / "build")).resolve()
QMARK = BUILD / "qmark"
SANITIZED = BUILD.name.startswith("sanitize")
PHP_SETTINGS = ["-d", "error_reporting=-1", "-d", "display_errors=1", "-d", "log_errors=0", "-d", "html_errors=0"]


def to_bytes(content):
    return content if isinstance(content, bytes) else content.encode(errors="surrogateescape")


def run(*command, stdin="", env=None, timeout=120, **options):
    """Runs a command. Its output comes back as text, with line ends and stray bytes kept."""
    done = subprocess.run([str(word) for word in command], input=to_bytes(stdin), capture_output=True, timeout=timeout,
                          env={**os.environ, **(env or {})}, **options)
    done.stdout, done.stderr = (output.decode(errors="surrogateescape") for output in (done.stdout, done.stderr))
    assert "Sanitizer" not in done.stderr and "runtime error:" not in done.stderr, done.stderr
    return done


class Workspace:
    def __init__(self, path):
        self.path = path

    def write(self, name, content):
        file = self.path / name
        file.parent.mkdir(parents=True, exist_ok=True)
        file.write_bytes(to_bytes(content))
        return file

    def read(self, name):
        return (self.path / name).read_bytes().decode(errors="surrogateescape")

    def qmark(self, *arguments, **options):
        return run(QMARK, *arguments, **{"cwd": self.path, **options})

    def findings(self, *arguments, **options):
        """The diagnostics of `qmark check --format json`."""
        done = self.qmark("check", "--format", "json", *arguments, **options)
        assert done.returncode in (0, 1), done.stderr
        return json.loads(done.stdout)["diagnostics"]

"""The usual linters on all code, and the type checker on the scripts."""
import os
import shlex

import pytest

from support import ROOT, run

pytestmark = pytest.mark.lint

FOLDERS = [".ci", "bench", "examples", "ext", "include", "packaging", "scripts", "src", "tests"]
FILES = sorted(path.relative_to(ROOT) for folder in FOLDERS for path in (ROOT / folder).rglob("*") if path.is_file())
C_FILES = [path for path in FILES if path.suffix in (".c", ".h")]


def scripts(suffix, *interpreters):
    def has_shebang(path):
        first = (ROOT / path).read_bytes().partition(b"\n")[0].decode(errors="replace")
        return not path.suffix and first.startswith("#!") and first.endswith(interpreters)
    return [path for path in FILES if path.suffix == suffix or has_shebang(path)]


def assert_clean(*command):
    done = run(*command, cwd=ROOT, timeout=600)
    assert done.returncode == 0, done.stdout + done.stderr


def test_clang_format():
    assert_clean("clang-format", "--dry-run", "--Werror", *C_FILES)


@pytest.mark.parametrize("path", [path for path in C_FILES if path.suffix == ".c"], ids=str)
def test_clang_tidy(path):
    flags = shlex.split(os.environ["QMARK_TIDY_FLAGS"])
    assert_clean("clang-tidy", "--quiet", path, "--", *flags, *(["-D_GNU_SOURCE"] if path.parts[0] != "src" else []))


def test_flake8():
    assert_clean("flake8", *scripts(".py", "python3"))


def test_mypy():
    sources = [path for path in scripts(".py", "python3") if path.parts[0] != "tests"]
    assert_clean("mypy", "--strict", "--scripts-are-modules", "--cache-dir", "build/mypy", *sources)


def test_shellcheck():
    assert_clean("shellcheck", *scripts(".sh", "sh"))

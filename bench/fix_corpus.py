#!/usr/bin/env python3
"""Applies every fix to a copy of the corpus, and has the real engines judge the result.

Each changed file must compile under `qmark run -l` with no message that it did not have before, PHP 8.4 must find no
implicit nullable left, and a second run must change nothing. Each fault is printed, and makes the exit status 1.
"""
import re
import shutil
import subprocess
import sys
import tempfile
from collections import Counter
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

from downloads import corpus
from timing import CORES, QMARK, ROOT

sys.path.append(str(ROOT / "scripts"))
from engines import COMPILED, ask_engines  # noqa: E402

RULES = ("nested-ternary,null-variance,implicit-nullable,needless-nullsafe,"
         "prefer-nullsafe,prefer-nullsafe-write,prefer-nullable-cast")
IMPLICIT = "Implicitly marking parameter"
NULL_DEFAULT = re.compile(r"=[\s(\\]*null\b", re.IGNORECASE)


def read(path: Path) -> str:
    return path.read_bytes().decode(errors="surrogateescape")


def qmark(*arguments: str | Path) -> "subprocess.CompletedProcess[str]":
    return subprocess.run([QMARK, *arguments], capture_output=True, text=True, errors="surrogateescape")


def fix(project: Path, *flags: str) -> "subprocess.CompletedProcess[str]":
    return qmark("fix", "--target", "8.4", "--rule", RULES, project, *flags)


def compiler_messages(path: Path) -> Counter[str]:
    """Without their places, since a fix may remove lines."""
    done = qmark("run", "-n", "-d", "error_reporting=-1", "-d", "display_errors=1", "-l", path)
    lines = (done.stdout + done.stderr).replace(str(path), "FILE").splitlines()
    return Counter(re.sub(r" on line \d+", "", line) for line in lines if line)


def implicit_nullables(programs: list[str]) -> list[int]:
    return [output.count(IMPLICIT) for output in ask_engines("compile", [("8.4", code) for code in programs])]


def faults_in(original: Path, copy: Path) -> list[str]:
    shutil.copytree(original, copy, symlinks=True)
    first, second = fix(copy), fix(copy, "--diff")
    print(f"{original.name}: {first.stderr[first.stderr.rfind('Fixed '):].strip()}")
    faults = [f"{original.name}: the first run ended with {first.returncode}"] if first.returncode else []
    if second.returncode:
        faults.append(f"{original.name}: a second run had more to do\n{second.stdout}")

    names = sorted(path.relative_to(copy) for path in copy.rglob("*.php") if path.is_file())
    changed = [name for name in names if read(original / name) != read(copy / name)]
    with ThreadPoolExecutor(CORES) as pool:
        before = list(pool.map(compiler_messages, [original / name for name in changed]))
        after = list(pool.map(compiler_messages, [copy / name for name in changed]))
    for name, old, new in zip(changed, before, after):
        faults += [f"{original / name}: {message}" for message in new - old]
        if not new[f"{COMPILED} in FILE"]:
            faults.append(f"{original / name}: does not compile")

    # Built first, because plain PHP 8.4 cannot read the writes and casts that need qmark.
    built = copy.with_suffix(".built")
    if qmark("build", "--target", "8.4", copy, "-o", built).returncode:
        return [*faults, f"{original.name}: the fixed code does not build"]
    suspects = [name for name in names if NULL_DEFAULT.search(read(original / name))]
    had = implicit_nullables([read(original / name) for name in changed])
    left = implicit_nullables([read(built / name) for name in suspects])
    print(f"  PHP 8.4 finds {sum(had)} implicit nullables before, and {sum(left)} after", flush=True)
    return faults + [f"{original / name}: implicit nullables left" for name, count in zip(suspects, left) if count]


def main() -> None:
    with tempfile.TemporaryDirectory() as scratch:
        projects = sorted(path for path in corpus().iterdir() if path.is_dir())
        faults = [fault for project in projects for fault in faults_in(project, Path(scratch, project.name))]
    print(*faults, f"{len(faults)} faults", sep="\n")
    sys.exit(bool(faults))


if __name__ == "__main__":
    main()

"""The code bases that accuracy is measured on, and what qmark and PHPStan find in them."""
import json
import os
import subprocess
import sys
from dataclasses import dataclass
from functools import cache
from pathlib import Path

from downloads import CACHE, PHPSTAN, corpus, install
from timing import QMARK

RESULTS = CACHE / "accuracy"
FLOW_RULES = ("null-dereference", "null-argument", "null-return", "null-assignment", "missing-argument",
              "needless-nullsafe")
LIBRARIES = {
    "brick/math": "1.0.0",
    "doctrine/dbal": "4.5.*",
    "league/commonmark": "2.10.7",
    "phpstan/phpdoc-parser": "2.4.1",
    "ramsey/uuid": "4.10.0",
    "webonyx/graphql-php": "15.39.0",
}


@dataclass(frozen=True)
class CodeBase:
    name: str
    root: Path
    sources: tuple[Path, ...]
    signatures: tuple[Path, ...] = ()  # read by both tools, and reported on by neither


@dataclass(frozen=True, order=True)
class Finding:
    file: str  # relative to the root of its code base
    line: int
    kind: str  # qmark's rule, or PHPStan's identifier
    message: str
    column: int = 0
    is_error: bool = True


def application(name: str) -> CodeBase:
    signatures = (corpus() / "symfony",) if name in ("phpmyadmin", "laravel") else ()
    return CodeBase(name, corpus() / name, (corpus() / name,), signatures)


def libraries() -> CodeBase:
    vendor = install("accuracy/libraries", *LIBRARIES.items())
    return CodeBase("libraries", vendor, tuple(vendor / name / "src" for name in LIBRARIES), (vendor,))


def run_phpstan(base: CodeBase, level: int, result: Path) -> None:
    settings = result.with_suffix(".neon")  # NEON reads JSON
    settings.write_text(json.dumps({"parameters": {
        "level": level,
        "phpVersion": 80200,
        "paths": [str(path) for path in base.sources],
        "scanDirectories": [str(path) for path in base.signatures],
        "tmpDir": str(RESULTS / "tmp" / base.name),
        "reportUnmatchedIgnoredErrors": False,
        "parallel": {"maximumNumberOfProcesses": 1, "processTimeout": 36000.0},
    }}))
    done = subprocess.run([install("phpstan", PHPSTAN) / "bin" / "phpstan", "analyse", "--configuration", settings,
                           "--error-format=json", "--no-progress", "--memory-limit=8G"],
                          cwd=RESULTS, capture_output=True, text=True)
    if not done.stdout.startswith("{") or json.loads(done.stdout)["errors"]:
        sys.exit(f"PHPStan failed on {base.name}:\n{done.stdout[-2000:]}{done.stderr[-2000:]}")
    result.write_text(done.stdout)


@cache
def phpstan_findings(base: CodeBase, level: int) -> list[Finding]:
    """PHPStan takes minutes, so its findings are kept in the cache folder."""
    RESULTS.mkdir(parents=True, exist_ok=True)
    result = RESULTS / f"{base.name}-level-{level}.json"
    if not result.exists():
        run_phpstan(base, level, result)
    # A trait is reported once for each class that uses it.
    return sorted({Finding(os.path.relpath(file.split(" (in context of ")[0], base.root), message["line"] or 0,
                           message.get("identifier", ""), message["message"])
                   for file, entry in (json.loads(result.read_text())["files"] or {}).items()
                   for message in entry["messages"]})


@cache
def qmark_findings(base: CodeBase) -> list[Finding]:
    folder = RESULTS / f"{base.name}-project"
    folder.mkdir(parents=True, exist_ok=True)
    (folder / "qmark.json").write_text(json.dumps({"signatures": [str(path) for path in base.signatures]}))
    (folder / "empty.php").write_text("")  # as the first path, it makes this folder the project
    rules = [f"--rule={rule}" for rule in FLOW_RULES]
    done = subprocess.run([QMARK, "check", "--target=8.2", "--format=json", *rules, folder / "empty.php",
                           *base.sources], capture_output=True, text=True)
    if done.returncode > 1:
        sys.exit(f"qmark failed on {base.name}:\n{done.stderr}")
    return sorted(Finding(os.path.relpath(item["file"], base.root), item["line"], item["rule"], item["message"],
                          item["column"], item["severity"] == "error")
                  for item in json.loads(done.stdout)["diagnostics"])

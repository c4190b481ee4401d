#!/usr/bin/env python3
"""Measures what the extension adds to compiling plain PHP: cold, and with the code in OPcache."""
import argparse
import re
import statistics
import subprocess
from pathlib import Path

from downloads import corpus
from timing import QMARK, figure, hardware, table

HERE = Path(__file__).resolve().parent
COMMON = ["zend_extension=opcache", "opcache.enable_cli=1", "opcache.file_update_protection=0", "memory_limit=-1",
          "display_errors=0", "opcache.memory_consumption=512", "opcache.interned_strings_buffer=64",
          "opcache.max_accelerated_files=100000"]
# OPcache passes a file of more than one byte straight to PHP's compiler, and so adds none of its own work.
COLD = ["opcache.max_file_size=1"]
COUNTER = ["valgrind", "--tool=cachegrind", "--cache-sim=no", "--cachegrind-out-file=/dev/null"]

Result = subprocess.CompletedProcess[str]


def compile_files(files: list[str], settings: list[str], cached: bool = False, counted: bool = False) -> Result:
    command = ["php", "-n", *(f"-d{setting}" for setting in COMMON + settings), str(HERE / "compile.php")]
    return subprocess.run(COUNTER * counted + command + ["--cached"] * cached, input="\n".join(files),
                          capture_output=True, text=True)


def batches_of(files: list[str]) -> list[list[str]]:
    """Groups that one process can compile: a file that declares a name again starts a new one."""
    batches = []
    while files:
        done = compile_files(files, COLD)
        count = len(files) if done.returncode == 0 else int(done.stdout.split()[-1])
        if count:
            batches.append(files[:count])
        files = files[max(count, 1):]
    return batches


def cost(batches: list[list[str]], settings: list[str], cached: bool, counted: bool) -> float:
    """Processor milliseconds of compiling, or millions of instructions of the whole processes."""
    total = 0.0
    for batch in batches:
        done = compile_files(batch, settings + ([] if cached else COLD), cached, counted)
        done.check_returncode()
        if counted:
            total += int(re.findall(r"I +refs: +([\d,]+)", done.stderr)[-1].replace(",", "")) / 1e6
        else:
            total += float(done.stdout.split()[-1]) * 1e3
    return total


def compare(batches: list[list[str]], extension: Path, cached: bool, counted: bool, runs: int) -> list[str]:
    pairs = []
    for run in range(runs):
        order = (False, True) if run % 2 else (True, False)
        costs = {loaded: cost(batches, [f"extension={extension}"] * loaded, cached, counted) for loaded in order}
        pairs.append((costs[False], costs[True]))
    extra = sorted(100 * (ours / plain - 1) for plain, ours in pairs)
    plain, ours = (statistics.median(column) for column in zip(*pairs))
    return ["in OPcache" if cached else "cold", figure(plain), figure(ours), f"{100 * (ours / plain - 1):+.1f}%",
            f"{extra[0]:+.1f}% to {extra[-1]:+.1f}%"]


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("folder", type=Path, nargs="?", help="a tree of plain PHP (default: WordPress)")
    parser.add_argument("--extension", type=Path, default=QMARK.with_suffix(".so"))
    parser.add_argument("--runs", type=int, default=11, help="pairs of runs, in alternating order")
    parser.add_argument("--instructions", action="store_true", help="count instructions with Valgrind, in one run")
    options = parser.parse_args()
    runs = 1 if options.instructions else options.runs
    if not options.extension.is_file():
        parser.error(f"{options.extension} is missing; run make")
    folder = options.folder or corpus() / "wordpress"
    batches = batches_of(sorted(str(path) for path in folder.resolve().rglob("*.php") if path.is_file()))
    if not batches:
        parser.error(f"{folder} holds no PHP that compiles")
    unit = "millions of instructions" if options.instructions else f"processor milliseconds, medians of {runs} runs"
    rows = [compare(batches, options.extension.resolve(), cached, options.instructions, runs)
            for cached in (False, True)]
    print(f"{sum(map(len, batches))} files; {unit}; {hardware()}\n")
    print(table(["compile", "PHP alone", "with qmark", "added", "range"], rows))


if __name__ == "__main__":
    main()

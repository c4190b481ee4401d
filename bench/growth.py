#!/usr/bin/env python3
"""Measures how processor time and memory grow with ten times the input, for docs/benchmarks.md."""
import argparse
import shutil
import subprocess
import sys
import tempfile
from collections.abc import Sequence
from pathlib import Path

from downloads import corpus
from shapes import LONG, PROGRAMS, in_files
from timing import QMARK, Contender, figure, publish, race, table

MOST_TIME, MOST_MEMORY = 15, 10
SHAPE_SIZE, PROGRAM_SIZE, DECLARATIONS_IN_A_FILE = 20000, 2000, 10
CHECK_AND_BUILD = ["`check`, ms", "time", "memory", "`build`, ms", "time", "memory"]


class Bench:
    def __init__(self, scratch: Path, rounds: int) -> None:
        self.scratch, self.rounds = scratch, rounds
        self.past_the_bar: list[str] = []

    def write(self, small: Sequence[str], large: Sequence[str]) -> list[Path]:
        inputs = [self.scratch / "small", self.scratch / "large"]
        for folder, files in zip(inputs, (small, large)):
            shutil.rmtree(folder, ignore_errors=True)
            folder.mkdir()
            for number, text in enumerate(files):
                (folder / f"{number}.php").write_text(text)
        return inputs

    def growth(self, contenders: Sequence[Contender]) -> list[str]:
        race(contenders, self.rounds)
        small, large = contenders
        time, memory = min(large.cpu_seconds) / min(small.cpu_seconds), large.megabytes / small.megabytes
        if time > MOST_TIME or memory > MOST_MEMORY:
            self.past_the_bar.append(large.name)
        return [figure(min(large.cpu_seconds) * 1000), f"{time:.1f}×", f"{memory:.1f}×"]

    def check(self, name: str, inputs: Sequence[Path]) -> list[str]:
        return self.growth([Contender(name, [QMARK, "check", "--target", "8.2", "--format", "json", path])
                            for path in inputs])

    def build(self, name: str, inputs: Sequence[Path], target: str) -> list[str]:
        out = self.scratch / "out"
        return self.growth([Contender(name, [QMARK, "build", "--target", target, "--ternary", "left", path, "-o", out],
                                      lambda: shutil.rmtree(out, ignore_errors=True), statuses=(0,))
                            for path in inputs])


def shapes(bench: Bench) -> str:
    rows = []
    for name, make in LONG.items():
        inputs = bench.write([make(SHAPE_SIZE)], [make(SHAPE_SIZE * 10)])
        rows.append([name, *bench.check(name, inputs), *bench.build(name, inputs, "7.4")])
    return table([f"from {SHAPE_SIZE:,} to {SHAPE_SIZE * 10:,}", *CHECK_AND_BUILD], rows)


def programs(bench: Bench) -> str:
    rows = []
    for name, make in PROGRAMS.items():
        row = [name]
        for share in (sys.maxsize, DECLARATIONS_IN_A_FILE):
            row += bench.check(name, bench.write(in_files(make(PROGRAM_SIZE), share),
                                                 in_files(make(PROGRAM_SIZE * 10), share)))
        rows.append(row)
    return table([f"from {PROGRAM_SIZE:,} to {PROGRAM_SIZE * 10:,}", "one file, ms", "time", "memory",
                  "many files, ms", "time", "memory"], rows)


def copies(bench: Bench) -> str:
    tenfold = bench.scratch / "tenfold"
    tenfold.mkdir()
    for copy in range(10):
        subprocess.run(["cp", "-r", corpus(), tenfold / str(copy)], check=True)
    name, inputs = "the corpus", [corpus(), tenfold]
    return table(["from one copy to ten", *CHECK_AND_BUILD],
                 [[name, *bench.check(name, inputs), *bench.build(name, inputs, "8.2")]])


TABLES = {make.__name__: make for make in (shapes, programs, copies)}


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("tables", nargs="*", metavar="TABLE", help=f"measure only these: {', '.join(TABLES)}")
    parser.add_argument("--rounds", type=int, default=3)
    options = parser.parse_args()
    if unknown := set(options.tables) - set(TABLES):
        parser.error(f"no such table: {', '.join(sorted(unknown))}")
    with tempfile.TemporaryDirectory() as scratch:
        bench = Bench(Path(scratch), options.rounds)
        for name in options.tables or TABLES:
            publish(f"growth_{name}", TABLES[name](bench))
    if bench.past_the_bar:
        sys.exit(f"More than {MOST_TIME} times the time or {MOST_MEMORY} times the memory: "
                 + "; ".join(bench.past_the_bar))


if __name__ == "__main__":
    main()

#!/usr/bin/env python3
"""Measures how time and memory grow with ten times the input, and writes that table of docs/benchmarks.md."""
import argparse
import shutil
import subprocess
import tempfile
from collections.abc import Sequence
from pathlib import Path

from downloads import corpus
from shapes import LONG
from timing import QMARK, Contender, figure, publish, race, table


def growth(small: Contender, large: Contender, rounds: int) -> list[str]:
    race([small, large], rounds)
    return [figure(min(large.seconds) * 1000), f"{min(large.seconds) / min(small.seconds):.1f}×",
            f"{large.megabytes / small.megabytes:.1f}×"]


def row(name: str, inputs: Sequence[Path], target: str, out: Path, rounds: int) -> list[str]:
    def clear() -> None:
        shutil.rmtree(out, ignore_errors=True)

    checks = [Contender(name, [QMARK, "check", "--target", "8.2", "--format", "json", path]) for path in inputs]
    builds = [Contender(name, [QMARK, "build", "--target", target, "--ternary", "left", path, "-o", out], clear,
                        statuses=(0,)) for path in inputs]
    return [name, *growth(checks[0], checks[1], rounds), *growth(builds[0], builds[1], rounds)]


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--size", type=int, default=20000, help="of the smaller input")
    parser.add_argument("--rounds", type=int, default=3)
    options = parser.parse_args()
    rows = []
    with tempfile.TemporaryDirectory() as name:
        scratch = Path(name)
        inputs = [scratch / "small", scratch / "large"]
        for shape, make in LONG.items():
            for folder, size in zip(inputs, (options.size, options.size * 10)):
                folder.mkdir(exist_ok=True)
                (folder / "shape.php").write_text(make(size))
            rows.append(row(shape, inputs, "7.4", scratch / "out", options.rounds))
        (scratch / "tenfold").mkdir()
        for copy in range(10):
            subprocess.run(["cp", "-r", corpus(), scratch / "tenfold" / str(copy)], check=True)
        inputs = [corpus(), scratch / "tenfold"]
        rows.append(row("the corpus, ten copies", inputs, "8.2", scratch / "out", options.rounds))
    publish("growth", table([f"from {options.size:,} to {options.size * 10:,}", "`check`, ms", "time", "memory",
                             "`build`, ms", "time", "memory"], rows))


if __name__ == "__main__":
    main()

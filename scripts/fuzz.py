#!/usr/bin/env python3
"""Runs each libFuzzer target for its share of the time, and records what it did. `make fuzz` calls this."""
import argparse
import os
import re
import resource
import subprocess
import sys
from pathlib import Path

from fuzz_seeds import DICTIONARY, FINDS, LONGEST_INPUT, TARGETS, programs, seeds_of, write_seeds


def children_cpu_seconds() -> float:
    usage = resource.getrusage(resource.RUSAGE_CHILDREN)
    return usage.ru_utime + usage.ru_stime


def fuzz(fuzzer: Path, target: str, seconds: int, seeds: list[bytes]) -> bool:
    """Adds a line to runs.tsv, beside the fuzzer. The corpus stays there too, so each run builds on the last."""
    home = fuzzer.parent / target
    write_seeds(home / "seeds", seeds)
    (home / "corpus").mkdir(exist_ok=True)
    command = [str(fuzzer), f"-max_total_time={seconds}", f"-max_len={LONGEST_INPUT}", f"-dict={DICTIONARY}",
               "-timeout=10", "-print_final_stats=1", f"-artifact_prefix={home}/", str(home / "corpus"),
               str(home / "seeds"), *map(str, FINDS.glob(target))]
    started = children_cpu_seconds()
    done = subprocess.run(command, env={**os.environ, "QMARK_FUZZ_TARGET": target}, stderr=subprocess.PIPE)
    spent = children_cpu_seconds() - started
    log = done.stderr.decode(errors="replace")
    (home / "log").write_text(log)
    executions = sum(map(int, re.findall(r"number_of_executed_units: (\d+)", log)))
    outcome = "failed" if done.returncode else "passed"
    with open(fuzzer.parent / "runs.tsv", "a") as record:
        record.write(f"{target}\t{spent:.0f}\t{executions}\t{outcome}\n")
    print(f"{target}: {outcome} after {executions:,} executions in {spent:.0f} s of CPU", flush=True)
    if done.returncode:
        print(re.split(r"^#\d+\s.*\n", log, flags=re.M)[-1], file=sys.stderr)
    return not done.returncode


def print_totals(record: Path) -> None:
    runs = [line.split("\t") for line in record.read_text().splitlines()]
    print(f"\nAll runs in {record}:\n{'target':10}{'CPU seconds':>12}{'executions':>14}")
    for target in TARGETS:
        seconds, executions = (sum(int(run[column]) for run in runs if run[0] == target) for column in (1, 2))
        print(f"{target:10}{seconds:12,}{executions:14,}")


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("fuzzer", type=Path)
    parser.add_argument("seconds", type=int, help="for all the targets together")
    parser.add_argument("targets", nargs="*", default=TARGETS, help=f"default: {' '.join(TARGETS)}")
    options = parser.parse_args()
    if unknown := set(options.targets) - set(TARGETS):
        parser.error(f"there is no target {min(unknown)}; the targets are {', '.join(TARGETS)}")
    share, sources = max(1, options.seconds // len(options.targets)), programs()
    passed = [fuzz(options.fuzzer, target, share, seeds_of(target, sources)) for target in options.targets]
    print_totals(options.fuzzer.parent / "runs.tsv")
    sys.exit(0 if all(passed) else 1)


if __name__ == "__main__":
    main()

"""Times commands side by side, and puts the results into the docs."""
import os
import platform
import re
import resource
import statistics
import subprocess
import sys
import tempfile
import time
from collections.abc import Callable, Sequence
from dataclasses import dataclass, field
from pathlib import Path

ROOT = Path(__file__).resolve().parent.parent
QMARK = Path(os.environ.get("QMARK", ROOT / "build/qmark")).resolve()
PAGE = ROOT / "docs/benchmarks.md"
CORES = os.cpu_count() or 1

Command = Sequence[str | Path]


def children_cpu_seconds() -> float:
    usage = resource.getrusage(resource.RUSAGE_CHILDREN)
    return usage.ru_utime + usage.ru_stime


@dataclass
class Contender:
    name: str
    command: Command | None  # None for a peer that could not be installed
    prepare: Callable[[], object] = lambda: None  # runs before each run, untimed
    is_slow: bool = False
    did_the_work: Callable[[], bool] = lambda: True  # asked after each run, untimed
    statuses: tuple[int, ...] = (0, 1)
    seconds: list[float] = field(default_factory=list)
    cpu_seconds: list[float] = field(default_factory=list)
    megabytes: float = 0  # the peak of its largest process

    @property
    def median(self) -> float:
        return statistics.median(self.seconds)

    def run(self) -> None:
        if self.command is None:
            return
        self.prepare()
        # GNU time stands between, because a direct child would inherit this interpreter's peak memory.
        with tempfile.NamedTemporaryFile("r") as peak, tempfile.TemporaryFile("w+", errors="replace") as errors:
            start, cpu_start = time.perf_counter(), children_cpu_seconds()
            done = subprocess.run(["time", "-q", "-f", "%M", "-o", peak.name, *self.command],
                                  stdin=subprocess.DEVNULL, stdout=subprocess.DEVNULL, stderr=errors)
            self.seconds.append(time.perf_counter() - start)
            self.cpu_seconds.append(children_cpu_seconds() - cpu_start)
            if done.returncode not in self.statuses:
                errors.seek(0)
                sys.exit(f"{self.name} ended with status {done.returncode}:\n{errors.read()[-2000:]}")
            self.megabytes = max(self.megabytes, int(peak.read()) / 1024)
        if not self.did_the_work():
            sys.exit(f"{self.name} left some of the work undone")


def race(contenders: Sequence[Contender], rounds: int, slow_rounds: int = 0) -> None:
    """Runs them in turn, so that a change in the machine's mood falls on all alike."""
    for number in range(rounds):
        for contender in contenders:
            if not contender.is_slow or number < slow_rounds:
                contender.run()


def figure(value: float) -> str:
    """Three digits, with no exponent."""
    return f"{value:,.0f}" if value >= 99.95 else f"{value:#.3g}"


def table(header: Sequence[str], rows: Sequence[Sequence[str]]) -> str:
    rule = ["---", *["--:"] * (len(header) - 1)]
    return "".join(f"| {' | '.join(row)} |\n" for row in [header, rule, *rows])


def hardware() -> str:
    info = Path("/proc/cpuinfo")
    model = re.search(r"model name\s*: (.*)", info.read_text()) if info.exists() else None
    memory = os.sysconf("SC_PHYS_PAGES") * os.sysconf("SC_PAGE_SIZE") / 2**30
    return f"{CORES} cores of {model[1] if model else platform.machine()}, {memory:.0f} GB, {platform.system()}"


def split_page(section: str) -> tuple[str, str, str]:
    """The page of benchmarks in three parts, of which the middle one lies between the section's two comments."""
    before, opener, rest = PAGE.read_text().partition(f"<!-- {section} -->\n")
    inside, closer, after = rest.partition(f"<!-- /{section} -->\n")
    if not closer:
        sys.exit(f"{PAGE} has no section {section}")
    return before + opener, inside, closer + after


def published(section: str) -> str:
    return split_page(section)[1]


def publish(section: str, text: str) -> None:
    """Prints `text`, and makes it the section's."""
    print(text, flush=True)
    before, _, after = split_page(section)
    PAGE.write_text(before + text + after)

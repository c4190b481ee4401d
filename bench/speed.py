#!/usr/bin/env python3
"""Times qmark beside its peers on the corpus, and writes the tables and the chart of docs/benchmarks.md."""
import argparse
import re
import shutil
import subprocess
import sys
import tempfile
from collections.abc import Callable
from pathlib import Path

import chart
import peers
from downloads import application, corpus
from timing import CORES, QMARK, Command, Contender, figure, hardware, publish, published, race, table

Race = tuple[str, list[Contender]]  # the others are compared with the first
APPLICATION = ("composer/composer", "2.8.5")
EARLIER = ", earlier"


def php_files(folder: Path) -> list[Path]:
    return sorted(path for path in folder.rglob("*.php") if path.is_file())


def size_of(folder: Path) -> str:
    files = php_files(folder)
    megabytes = sum(path.stat().st_size for path in files) / 1e6
    return f"{len(files):,} files, {megabytes:.{0 if megabytes >= 1 else 1}f} MB"


def listing_of(scratch: Path) -> Path:
    listing = scratch / "files"
    listing.write_text("".join(f"{path}\n" for path in php_files(corpus())))
    return listing


def removing(folder: Path) -> Callable[[], None]:
    return lambda: shutil.rmtree(folder, ignore_errors=True)


def parsing(scratch: Path) -> Race:
    listing = listing_of(scratch)
    syntax: Command = [QMARK, "check", "--syntax-only", "--target", "8.2", corpus()]
    return f"Parsing the corpus ({size_of(corpus())})", [
        Contender("`qmark check --syntax-only`", syntax),
        Contender("the same qmark, one thread", [*syntax, "--jobs", "1"]),
        Contender("`cat`, reading alone", peers.on_files(listing, ["cat"], 1000)),
        Contender(f"PHP's parser, {CORES} processes", peers.zend_parser(scratch, listing, CORES)),
        Contender("PHP's parser, one process", peers.zend_parser(scratch, listing, 1)),
        Contender("PHP-Parser, with the JIT", peers.php_parser(listing), is_slow=True),
        Contender("`php -l`", peers.php_lint(listing), is_slow=True),
    ]


def checking_all(scratch: Path) -> Race:
    return "Checking the corpus", [
        Contender("`qmark check`", [QMARK, "check", "--target", "8.2", "--format", "json", corpus()]),
        Contender("PHP's parser, one process", peers.zend_parser(scratch, listing_of(scratch), 1)),
    ]


def checking_wordpress(scratch: Path) -> Race:
    sources = corpus() / "wordpress"
    phpstan = peers.phpstan(scratch, sources)
    return f"Checking WordPress ({size_of(sources)})", [
        Contender("`qmark check`", [QMARK, "check", "--target", "8.2", "--format", "json", sources]),
        Contender("PHPStan level 8, cold", phpstan, removing(scratch / "phpstan"), is_slow=True),
        Contender("PHPStan level 8, with its cache", phpstan, is_slow=True),
    ]


def checking_application(scratch: Path) -> Race:
    project = application(APPLICATION)
    sources = project / "src"
    phpstan = peers.phpstan(scratch, sources, "--autoload-file", project / "vendor/autoload.php")
    psalm = peers.psalm(scratch, project, sources)
    packages = len(php_files(project / "vendor"))
    return f"Checking Composer {APPLICATION[1]} ({size_of(sources)}; {packages:,} more in its packages)", [
        Contender("`qmark check`", [QMARK, "check", "--target", "8.2", "--format", "json", sources]),
        Contender("PHPStan level 8, cold", phpstan, removing(scratch / "phpstan"), is_slow=True),
        Contender("PHPStan level 8, with its cache", phpstan, is_slow=True),
        Contender("Psalm level 3, cold", psalm, removing(scratch / "psalm"), is_slow=True, statuses=(0, 2)),
        Contender("Psalm level 3, with its cache", psalm, is_slow=True, statuses=(0, 2)),
    ]


def building_all(scratch: Path) -> Race:
    out = scratch / "built"
    return "Building the corpus for 8.2", [
        Contender("`qmark build`", [QMARK, "build", "--target", "8.2", corpus(), "-o", out], removing(out)),
        Contender("`cp -r`, one process", ["cp", "-r", corpus(), out], removing(out)),
    ]


def nullsafe_sources(scratch: Path) -> Path:
    """Files of the corpus that use `?->`, and no other syntax of PHP 8, which qmark would refuse and so do less.

    The corpus has next to none, so its hand-written guards are first rewritten to the operator.
    """
    rewritten, built, sources = scratch / "rewritten", scratch / "buildable", scratch / "nullsafe"
    peers.fresh_copy(corpus(), rewritten)
    subprocess.run([QMARK, "fix", "--target", "8.0", "--rule", "prefer-nullsafe", rewritten], capture_output=True)
    subprocess.run([QMARK, "build", "--target", "7.4", rewritten, "-o", built], capture_output=True)
    for name in (path.relative_to(built) for path in php_files(built)):
        if b"?->" in (rewritten / name).read_bytes():
            (sources / name).parent.mkdir(parents=True, exist_ok=True)
            shutil.copy(rewritten / name, sources / name)
    return sources


def count_nullsafe(folder: Path) -> int:
    return sum(path.read_bytes().count(b"?->") for path in php_files(folder))


def downgrading(scratch: Path) -> Race:
    sources, copy, out = nullsafe_sources(scratch), scratch / "downgraded", scratch / "built"
    uses = count_nullsafe(sources)
    if not uses:
        sys.exit("There is no `?->` to lower.")

    def lowered(folder: Path) -> Callable[[], bool]:
        return lambda: count_nullsafe(folder) == 0

    return f"Lowering {uses:,} uses of ?-> for 7.4 ({size_of(sources)})", [
        Contender("`qmark build`", [QMARK, "build", "--target", "7.4", sources, "-o", out], removing(out),
                  statuses=(0,), did_the_work=lowered(out)),
        Contender("Rector, one rule", peers.rector(scratch, "downgrade", copy, peers.RECTOR_DOWNGRADE),
                  lambda: peers.fresh_copy(sources, copy), is_slow=True, did_the_work=lowered(copy)),
    ]


def fixing(scratch: Path) -> Race:
    sources, copy = corpus() / "laravel", scratch / "fixed"
    rules = ["--rule", "nested-ternary", "--rule", "implicit-nullable"]
    return f"Fixing ternaries and implicit nullables in Laravel ({size_of(sources)})", [
        Contender("`qmark fix`", [QMARK, "fix", "--target", "8.4", *rules, copy],
                  lambda: peers.fresh_copy(sources, copy)),
        Contender("Rector, two rules", peers.rector(scratch, "fix", copy, peers.RECTOR_FIXES),
                  lambda: peers.fresh_copy(sources, copy), is_slow=True),
    ]


def row(contender: Contender, ours: Contender) -> list[str]:
    if not contender.seconds:
        return [contender.name, "missing", "", "", "", ""]
    return [contender.name, figure(contender.median), f"{figure(min(contender.seconds))} to "
            f"{figure(max(contender.seconds))}", str(len(contender.seconds)),
            f"{figure(contender.median / ours.median)}×", f"{contender.megabytes:,.0f}"]


def earlier_rows(section: str, title: str) -> dict[str, list[str]]:
    """The published rows by their contender, if they are for the same input."""
    rows = {cells[0]: cells for cells in (line[2:-2].split(" | ") for line in published(section).splitlines())}
    return {name: cells for name, cells in rows.items() if cells[1] != "missing"} if title in rows else {}


def kept_row(cells: list[str], ours: Contender) -> list[str]:
    name, seconds, spread, runs, _, megabytes = cells
    ratio = float(seconds.replace(",", "")) / ours.median
    return [name, seconds, spread, runs.removesuffix(EARLIER) + EARLIER, f"{figure(ratio)}×", megabytes]


def without_our_version(set_up: str) -> str:
    return re.sub(r"qmark [^,]*", "", set_up)


RACES = {make.__name__: make for make in (parsing, checking_all, checking_wordpress, checking_application,
                                          building_all, downgrading, fixing)}


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("races", nargs="*", metavar="RACE", help=f"time only these: {', '.join(RACES)}")
    parser.add_argument("--rounds", type=int, default=11)
    parser.add_argument("--slow-rounds", type=int, default=2, help="for the peers that take minutes")
    parser.add_argument("--keep-slow", action="store_true", help="keep the published figures of those peers, if any")
    options = parser.parse_args()
    if unknown := set(options.races) - set(RACES):
        parser.error(f"no such race: {', '.join(sorted(unknown))}")
    version = subprocess.check_output([QMARK, "--version"], text=True).splitlines()[0]
    set_up = f"Measured on {hardware()}, with {version}, {peers.versions()}.\n"
    if options.keep_slow and without_our_version(set_up) != without_our_version(published("set-up")):
        parser.error(f"the published figures are from another set-up, so none can be kept. This one is:\n{set_up}")
    if not options.races:
        publish("set-up", set_up)
    elif set_up != published("set-up"):
        parser.error(f"the other tables are from another set-up, so time them all. This one is:\n{set_up}")
    for name in options.races or RACES:
        with tempfile.TemporaryDirectory() as scratch:
            title, contenders = RACES[name](Path(scratch))
            print(f"{title}...", flush=True)
            earlier = earlier_rows(name, title) if options.keep_slow else {}
            slow = {each.name for each in contenders if each.is_slow}
            # A run with a cache needs the cold one before it, so the slow rows are kept together or not at all.
            kept = slow if slow <= earlier.keys() else set()
            race([each for each in contenders if each.name not in kept], options.rounds, options.slow_rounds)
        ours = contenders[0]
        rows = [kept_row(earlier[each.name], ours) if each.name in kept else row(each, ours) for each in contenders]
        publish(name, table([title, "seconds", "range", "runs", "time against qmark", "peak MB"], rows))
    chart.draw([published(name) for name in RACES if published(name)])


if __name__ == "__main__":
    main()

#!/usr/bin/env python3
"""Times qmark beside its peers on the corpus, and writes the tables and the chart of docs/benchmarks.md."""
import argparse
import shutil
import subprocess
import sys
import tempfile
from collections.abc import Callable
from pathlib import Path

import chart
import peers
from downloads import corpus
from timing import CORES, QMARK, Command, Contender, figure, hardware, publish, published, race, table

Race = tuple[str, list[Contender]]  # the others are compared with the first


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


RACES = {make.__name__: make for make in (parsing, checking_all, checking_wordpress, building_all, downgrading, fixing)}


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("races", nargs="*", metavar="RACE", help=f"time only these: {', '.join(RACES)}")
    parser.add_argument("--rounds", type=int, default=11)
    parser.add_argument("--slow-rounds", type=int, default=2, help="for the peers that take minutes")
    options = parser.parse_args()
    if unknown := set(options.races) - set(RACES):
        parser.error(f"no such race: {', '.join(sorted(unknown))}")
    version = subprocess.check_output([QMARK, "--version"], text=True).splitlines()[0]
    set_up = f"Measured on {hardware()}, with {version}, {peers.versions()}.\n"
    if not options.races:
        publish("set-up", set_up)
    elif set_up != published("set-up"):
        parser.error(f"the other tables are from another set-up, so time them all. This one is:\n{set_up}")
    for name in options.races or RACES:
        with tempfile.TemporaryDirectory() as scratch:
            title, contenders = RACES[name](Path(scratch))
            print(f"{title}...", flush=True)
            race(contenders, options.rounds, options.slow_rounds)
        publish(name, table([title, "seconds", "range", "runs", "time against qmark", "peak MB"],
                            [row(each, contenders[0]) for each in contenders]))
    chart.draw([published(name) for name in RACES])


if __name__ == "__main__":
    main()

#!/usr/bin/env python3
"""Times qmark beside its peers on the corpus, and writes the tables and the chart of docs/benchmarks.md."""
import argparse
import shutil
import subprocess
import tempfile
from collections.abc import Callable
from pathlib import Path

import chart
import peers
from downloads import corpus
from timing import CORES, QMARK, Command, Contender, figure, hardware, publish, race, table

Race = tuple[str, list[Contender]]  # the others are compared with the first


def php_files(folder: Path) -> list[Path]:
    return sorted(path for path in folder.rglob("*.php") if path.is_file())


def size_of(folder: Path) -> str:
    files = php_files(folder)
    return f"{len(files):,} files, {sum(path.stat().st_size for path in files) / 1e6:.0f} MB"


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


def downgrading(scratch: Path) -> Race:
    """On the files that have no other syntax of PHP 8, since qmark would refuse the rest and so do less."""
    sources, copy, out = scratch / "portable", scratch / "downgraded", scratch / "built"
    subprocess.run([QMARK, "build", "--target", "7.4", corpus() / "laravel", "-o", sources], capture_output=True)
    for path in php_files(sources):
        shutil.copy(corpus() / "laravel" / path.relative_to(sources), path)
    for path in sources.glob(".qmark*"):
        path.unlink()
    return f"Lowering ?-> in Laravel for 7.4 ({size_of(sources)})", [
        Contender("`qmark build`", [QMARK, "build", "--target", "7.4", sources, "-o", out], removing(out)),
        Contender("Rector, one rule", peers.rector(scratch, "downgrade", copy, peers.RECTOR_DOWNGRADE),
                  lambda: peers.fresh_copy(sources, copy), is_slow=True),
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


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--rounds", type=int, default=11)
    parser.add_argument("--slow-rounds", type=int, default=2, help="for the peers that take minutes")
    options = parser.parse_args()
    version = subprocess.check_output([QMARK, "--version"], text=True).splitlines()[0]
    text = f"Measured on {hardware()}, with {version}, {peers.versions()}.\n"
    races = []
    with tempfile.TemporaryDirectory() as scratch:
        for make_race in (parsing, checking_all, checking_wordpress, building_all, downgrading, fixing):
            title, contenders = make_race(Path(scratch))
            print(f"{title}...", flush=True)
            race(contenders, options.rounds, options.slow_rounds)
            races.append((title, contenders))
            text += "\n" + table([title, "seconds", "range", "runs", "time against qmark", "peak MB"],
                                 [row(each, contenders[0]) for each in contenders])
    publish("peers", text)
    chart.draw(races)


if __name__ == "__main__":
    main()

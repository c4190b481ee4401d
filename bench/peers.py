"""The tools that qmark is timed against, each with its best settings."""
import json
import shutil
import subprocess
from collections.abc import Sequence
from pathlib import Path

from downloads import install
from timing import CORES, ROOT, Command

PHP_PARSER = ("nikic/php-parser", "5.9.0")
PHPSTAN = ("phpstan/phpstan", "2.3.7")
PSALM = ("vimeo/psalm", "5.18.0")
RECTOR = ("rector/rector", "2.8.4")
WITH_JIT = ["-d", "opcache.enable_cli=1", "-d", "opcache.jit=tracing", "-d", "opcache.jit_buffer_size=128M"]
RECTOR_FIXES = ["Rector\\Php74\\Rector\\Ternary\\ParenthesizeNestedTernaryRector",
                "Rector\\Php84\\Rector\\Param\\ExplicitNullableParamTypeRector"]
RECTOR_DOWNGRADE = ["Rector\\DowngradePhp80\\Rector\\NullsafeMethodCall\\DowngradeNullsafeToTernaryOperatorRector"]


def vendor_of(package: tuple[str, str]) -> Path | None:
    try:
        return install(package[0].partition("/")[2], package)
    except (OSError, subprocess.CalledProcessError):
        return None


def on_files(listing: Path, command: Command, batch: int, processes: int = CORES) -> Command:
    return ["xargs", "-a", listing, "-d", "\n", "-n", str(batch), "-P", str(processes), *command]


def zend_parser(scratch: Path, listing: Path, processes: int) -> Command:
    """PHP's own lexer and parser, with no compiling."""
    module = scratch / "zend_parse.so"
    includes = subprocess.check_output(["php-config", "--includes"], text=True).split()
    subprocess.run(["cc", "-O2", "-D_GNU_SOURCE", "-shared", "-fPIC", *includes, ROOT / "bench/zend_parse.c",
                    "-o", module], check=True)
    code = ("foreach (file($argv[1], FILE_IGNORE_NEW_LINES) as $number => $file)"
            f" if ($number % {processes} == $argv[2]) @zend_parse(file_get_contents($file));")
    shares = scratch / f"shares-{processes}"
    shares.write_text("".join(f"{share}\n" for share in range(processes)))
    return on_files(shares, ["php", "-n", "-d", f"extension={module}", "-r", code, listing], 1, processes)


def php_lint(listing: Path) -> Command:
    """One file to a process, as PHP before 8.3 demands. A refusal's status 255 would stop xargs."""
    return on_files(listing, ["sh", "-c", 'for file; do php -n -l "$file"; done; true', "sh"], 500)


def php_parser(listing: Path) -> Command | None:
    vendor = vendor_of(PHP_PARSER)
    script = ROOT / "bench/php_parser.php"
    if vendor is None:
        return None
    return on_files(listing, ["php", *WITH_JIT, "-d", "memory_limit=-1", "-d", "zend.enable_gc=0", script,
                              vendor / "autoload.php"], 500)


def phpstan(scratch: Path, sources: Path, *options: str | Path) -> Command | None:
    """Level 8. Its cache is in `scratch`/phpstan."""
    settings = scratch / "phpstan.neon"  # NEON reads JSON
    settings.write_text(json.dumps({"parameters": {
        "level": 8, "phpVersion": 80200, "paths": [str(sources)], "tmpDir": str(scratch / "phpstan"),
        "parallel": {"maximumNumberOfProcesses": CORES, "processTimeout": 3600.0},
    }}))
    vendor = vendor_of(PHPSTAN)
    if vendor is None:
        return None
    return [vendor / "bin/phpstan", "analyse", "--configuration", settings, "--error-format=json",
            "--no-progress", "--memory-limit=-1", *options]


def psalm(scratch: Path, project: Path, sources: Path) -> Command | None:
    """Level 3, the laxest at which a possible null is an error. Its cache is in `scratch`/psalm."""
    settings = scratch / "psalm.xml"
    settings.write_text(
        f'<psalm xmlns="https://getpsalm.org/schema/config" errorLevel="3" phpVersion="8.2" findUnusedCode="false" '
        f'resolveFromConfigFile="false" cacheDirectory="{scratch}/psalm">'
        f'<projectFiles><directory name="{sources}"/></projectFiles></psalm>')
    vendor = vendor_of(PSALM)
    if vendor is None:
        return None
    return ["env", "-C", project, vendor / "bin/psalm", f"--config={settings}", f"--threads={CORES}",
            "--output-format=json", "--no-progress", "--memory-limit=-1"]


def rector(scratch: Path, name: str, sources: Path, rules: Sequence[str]) -> Command | None:
    """Rewrites `sources` in place."""
    settings = scratch / f"rector-{name}.php"
    listed = ", ".join(f"{rule}::class" for rule in rules)
    settings.write_text(f"<?php return Rector\\Config\\RectorConfig::configure()->withPaths(['{sources}'])"
                        f"->withRules([{listed}])->withPhpVersion(80400)->withParallel(3600, {CORES})"
                        f"->withCache('{scratch}/rector');")
    vendor = vendor_of(RECTOR)
    if vendor is None:
        return None
    return [vendor / "bin/rector", "process", "--config", settings, "--clear-cache", "--no-progress-bar",
            "--no-diffs", "--memory-limit=-1"]


def fresh_copy(source: Path, copy: Path) -> None:
    shutil.rmtree(copy, ignore_errors=True)
    shutil.copytree(source, copy)


def versions() -> str:
    php = subprocess.check_output(["php", "-r", "echo PHP_VERSION;"], text=True)
    return f"PHP {php}, PHP-Parser {PHP_PARSER[1]}, PHPStan {PHPSTAN[1]}, Psalm {PSALM[1]}, Rector {RECTOR[1]}"

"""What the benchmarks fetch. All of it is kept in the user's cache folder."""
import json
import os
import subprocess
from functools import cache
from pathlib import Path

CACHE = Path(os.environ.get("XDG_CACHE_HOME") or Path.home() / ".cache") / "qmark-bench"
PHPSTAN = ("phpstan/phpstan", "2.3.7")


@cache
def install(name: str, *packages: tuple[str, str]) -> Path:
    """Installs Composer packages into a folder of their own, and returns its vendor folder."""
    folder = CACHE / name
    if not (folder / "vendor" / "autoload.php").exists():
        folder.mkdir(parents=True, exist_ok=True)
        (folder / "composer.json").write_text(json.dumps({"require": dict(packages)}))
        subprocess.run(["composer", "update", "--quiet", "--no-interaction", "--no-plugins", "--no-scripts",
                        "--no-audit", "--ignore-platform-req=ext-*"], cwd=folder, check=True)
    return folder / "vendor"


@cache
def corpus() -> Path:
    script = Path(__file__).resolve().parent.parent / "scripts" / "get-corpus"
    return Path(subprocess.run([script], check=True, stdout=subprocess.PIPE, text=True).stdout.strip())

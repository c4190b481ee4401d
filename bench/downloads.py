"""What the benchmarks fetch. All of it is kept in the user's cache folder."""
import json
import os
import shutil
import subprocess
from functools import cache
from pathlib import Path

CACHE = Path(os.environ.get("XDG_CACHE_HOME") or Path.home() / ".cache") / "qmark-bench"
COMPOSER_OPTIONS = ["--quiet", "--no-interaction", "--no-plugins", "--no-scripts", "--no-audit",
                    "--ignore-platform-req=ext-*"]


@cache
def install(name: str, *packages: tuple[str, str]) -> Path:
    """Installs Composer packages into a folder of their own, and returns its vendor folder."""
    folder = CACHE / name
    if not (folder / "vendor" / "autoload.php").exists():
        folder.mkdir(parents=True, exist_ok=True)
        (folder / "composer.json").write_text(json.dumps({"require": dict(packages)}))
        subprocess.run(["composer", "update", *COMPOSER_OPTIONS], cwd=folder, check=True)
    return folder / "vendor"


@cache
def application(package: tuple[str, str]) -> Path:
    """A Composer package as a project of its own, with what it needs to run in its vendor folder."""
    name, version = package
    folder = CACHE / f"{name.replace('/', '+')}-{version}"
    if not (folder / "vendor" / "autoload.php").exists():
        shutil.rmtree(folder, ignore_errors=True)
        subprocess.run(["composer", "create-project", "--no-install", *COMPOSER_OPTIONS, name, folder, version],
                       check=True)
        manifest = json.loads((folder / "composer.json").read_text())
        manifest.pop("require-dev", None)
        manifest.get("config", {}).pop("platform", None)
        (folder / "composer.json").write_text(json.dumps(manifest))
        (folder / "composer.lock").unlink(missing_ok=True)
        subprocess.run(["composer", "update", *COMPOSER_OPTIONS], cwd=folder, check=True)
    return folder


@cache
def corpus() -> Path:
    script = Path(__file__).resolve().parent.parent / "scripts" / "get-corpus"
    return Path(subprocess.run([script], check=True, stdout=subprocess.PIPE, text=True).stdout.strip())

"""Holds the probes' claims against the real libraries, on SQLite. `make test-libraries` runs this."""
import json
import os
from pathlib import Path

import pytest

from library_probes import PROJECTS, assert_reports_as_claimed, claims, install
from support import run

CACHE = Path(os.environ.get("XDG_CACHE_HOME", Path.home() / ".cache")) / "qmark-libraries"
LIBRARIES = {
    "laravel-10": {"laravel/framework": "10.50.4", "doctrine/dbal": "3.10.7"},
    "laravel-12": {"laravel/framework": "12.72.0"},
    "doctrine-2": {"doctrine/orm": "2.20.14"},
    "doctrine-3": {"doctrine/orm": "3.7.6"},
    "symfony-6": {"symfony/config": "6.4.50",
                  "symfony/console": "6.4.50",
                  "symfony/dependency-injection": "6.4.49",
                  "symfony/http-foundation": "6.4.50"},
    "symfony-7": {"symfony/config": "7.4.23",
                  "symfony/console": "7.4.23",
                  "symfony/dependency-injection": "7.4.23",
                  "symfony/http-foundation": "7.4.23"},
}
PROJECTS_BY_LIBRARY = {"laravel": ["eloquent", "laravel"], "doctrine": ["doctrine"], "symfony": ["symfony"]}
TRIALS = [(library, project) for library in LIBRARIES for project in PROJECTS_BY_LIBRARY[library.split("-")[0]]]


def vendor_of(library):
    home = CACHE / library
    manifest = json.dumps({"require": LIBRARIES[library]})
    if not (home / "vendor/autoload.php").exists() or (home / "composer.json").read_text() != manifest:
        home.mkdir(parents=True, exist_ok=True)
        (home / "composer.json").write_text(manifest)
        done = run("composer", "update", "--quiet", "--no-interaction", "--no-plugins", "--no-scripts", cwd=home,
                   timeout=600)
        assert done.returncode == 0, done.stderr
    return home / "vendor"


@pytest.mark.parametrize("library, project", TRIALS)
def test_the_library_does_what_is_claimed(library, project):
    done = run("php", PROJECTS / project / "run.php", vendor_of(library))
    assert done.stdout.startswith("{"), done.stdout + done.stderr
    met_null = json.loads(done.stdout)
    expected = {name: met_null[name] if claim == "unknown" else claim != "never"
                for name, claim in claims(project).items()}
    assert met_null == expected


@pytest.mark.parametrize("library, project", TRIALS)
def test_qmark_reports_the_same_with_the_library_installed(workspace, library, project):
    install(workspace, project)
    workspace.write("qmark.json", json.dumps({"signatures": [str(vendor_of(library))]}))
    assert_reports_as_claimed(workspace, project)

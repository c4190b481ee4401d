"""What `make dist` writes, installed as a user would. slow_example.py takes the build with a profile."""
import json
import os
import shutil
import signal
import subprocess
import tarfile
import time

import pytest

from composer_tools import AS_ROOT, succeed
from support import BUILD, ROOT, run

pytestmark = pytest.mark.once

PLATFORM = f"{os.uname().sysname.lower()}-{os.uname().machine}"
DAY = '<?php function day(DateTime $d = null) { return (?int) $d?->format("j"); } var_dump(day());'
WITHOUT_PCNTL = ["php", "-d", "disable_functions=pcntl_exec"]


def make_dist(folder, *settings):
    return run("make", "-s", "-C", ROOT, f"BUILD={os.path.relpath(BUILD, ROOT)}", "dist", "PROFILE=no",
               f"DIST_FOLDER={folder}", *settings, env={"MAKEFLAGS": ""})


def require(folder, packages):
    folder.mkdir()
    repositories = [{"type": "artifact", "url": str(packages)}, {"packagist.org": False}]
    (folder / "composer.json").write_text(json.dumps({"repositories": repositories}))
    succeed("composer", "require", "--no-interaction", "--no-audit", "--no-scripts", "--no-plugins", "--dev",
            "qmark/cli", cwd=folder, env={**AS_ROOT, "COMPOSER_HOME": str(folder.parent / "home")})
    return folder


def try_the_commands(qmark, folder):
    (folder / "a.php").write_text(DAY)
    assert "implicit-nullable" in run(qmark, "check", cwd=folder).stdout
    succeed(qmark, "fix", cwd=folder)
    assert "?DateTime" in (folder / "a.php").read_text()
    assert succeed(qmark, "run", "a.php", cwd=folder) == "NULL\n"
    assert succeed("php", "-n", stdin=succeed(qmark, "build", "a.php", cwd=folder)) == "NULL\n"
    assert "(int)" in succeed(qmark, "exec", "sh", "-c", "php -r 'readfile(\"a.php\");'", cwd=folder)


def wait_until_ended(process_id):
    def is_running():
        return run("ps", "-o", "stat=", "-p", process_id).stdout.strip()[:1] not in ("", "Z")
    deadline = time.monotonic() + 30
    while is_running() and time.monotonic() < deadline:
        time.sleep(0.05)
    assert not is_running()


def the_plain_archive_works(archive, folder):
    succeed("tar", "-xzf", archive, "-C", folder)
    [qmark] = folder.glob("qmark-*/bin/qmark")
    assert "NEEDED" not in succeed("readelf", "-d", qmark)
    for library in qmark.parents[1].rglob("*.so"):
        needed = [line for line in succeed("readelf", "-d", library).split("\n") if "NEEDED" in line]
        assert [line for line in needed if "[libc.so" not in line and "[ld-linux" not in line] == []
    (folder / "project").mkdir()
    try_the_commands(qmark, folder / "project")


def all_passes_through(start):
    words = ["", "it's", "$HOME é", "--", "-h"]
    code = "echo json_encode(array_slice($argv, 1)), fgets(STDIN); fwrite(STDERR, 'err'); exit(7);"
    done = run(*start, "run", "-r", code, "--", *words, stdin="in", env={"LC_ALL": "C"})
    assert (done.returncode, done.stdout, done.stderr) == (7, json.dumps(words, separators=",:") + "in", "err")
    assert run(*start, "exec", "sh", "-c", "kill $$").returncode == -signal.SIGTERM

    with subprocess.Popen([*start, "run", "-r", "echo getmypid(), PHP_EOL; sleep(60);"], stdout=subprocess.PIPE) as php:
        process_id = int(php.stdout.readline())
        php.terminate()
        assert php.wait() == -signal.SIGTERM
    wait_until_ended(process_id)


def it_says_what_to_do(app):
    qmark, platform = app / "vendor/bin/qmark", app / "vendor/qmark/cli/platforms" / PLATFORM
    (platform / "bin/qmark").chmod(0o644)
    assert succeed(qmark, "--version").startswith("qmark ")

    [extension] = (platform / "lib/qmark/ext").iterdir()
    extension.rename(extension.with_name("API20990101-NTS"))
    done = run(qmark, "run", "-v")
    assert done.returncode == 2 and "make dist PHP_CONFIGS=" in done.stderr

    shutil.rmtree(platform)
    done = run(qmark, "check")
    assert done.returncode == 2 and f"has no qmark for {PLATFORM}, only for plan9-mips" in done.stderr
    assert "run `make dist`" in done.stderr


# One test, since two runs of `make` in one build folder must not overlap.
def test_the_package_and_the_archive(tmp_path):
    version = succeed(BUILD / "qmark", "--version").split()[1]
    with tarfile.open(tmp_path / "other.tar.gz", "w:gz") as other:
        other.add(ROOT / "LICENSE", f"qmark-{version}-plan9-mips/bin/qmark")
    done = make_dist(tmp_path / "packages", f"DIST_ARCHIVES={tmp_path / 'other.tar.gz'}")
    assert done.returncode == 0, done.stderr
    archive = tmp_path / f"packages/qmark-{version}-{PLATFORM}.tar.gz"
    assert sorted((tmp_path / "packages").iterdir()) == [archive, tmp_path / f"packages/qmark-cli-{version}.zip"]
    the_plain_archive_works(archive, tmp_path)

    app = require(tmp_path / "my app", tmp_path / "packages")
    try_the_commands(app / "vendor/bin/qmark", app)
    all_passes_through([app / "vendor/bin/qmark"])
    all_passes_through([*WITHOUT_PCNTL, app / "vendor/bin/qmark"])
    it_says_what_to_do(app)

"""`make test-tools`: the example project as its README installs it, and the tools that it does not hold."""
import os
import re
import shutil

from composer_tools import AS_ROOT, EXAMPLE, PCOV, succeed, vendor_folder, with_settings
from support import BUILD, ROOT
from tools.example_project import try_every_command

RECTOR = {"rector/rector": "2.8.4"}
PARATEST = {"brianium/paratest": "7.8.5", "phpunit/phpunit": "11.5.57"}


def test_the_example_with_the_package_that_was_built_with_a_profile(tmp_path):
    folder = shutil.copytree(EXAMPLE, tmp_path / "till", ignore=shutil.ignore_patterns("vendor", "dist", ".cache"))
    succeed("make", "-s", f"-j{os.cpu_count()}", "-C", ROOT, f"BUILD={os.path.relpath(BUILD, ROOT)}", "dist",
            f"DIST_FOLDER={folder / 'packages'}", env={"MAKEFLAGS": ""}, timeout=1800)
    succeed("composer", "install", "--no-interaction", cwd=folder, env=AS_ROOT, timeout=600)
    try_every_command(folder, {})


def test_rector_cannot_write_lowered_code_back(workspace):
    source = "<?php function f(?string $a): ?int { $unused = 1; return (?int) $a; }"
    workspace.write("src/new.php", source)
    workspace.write("src/plain.php", source.replace("(?int)", "(int)"))
    workspace.write("rector.php", """<?php return Rector\\Config\\RectorConfig::configure()->withPaths(['src'])
                                          ->withCache('cache')->withPreparedSets(deadCode: true);""")
    done = workspace.qmark("exec", vendor_folder(RECTOR) / "bin/rector", "--no-progress-bar")
    assert done.returncode != 0 and "does not let tools change" in " ".join(done.stdout.split())
    assert workspace.read("src/new.php") == source and "$unused" not in workspace.read("src/plain.php")


def test_paratest_s_workers_run_and_cover_the_source(workspace):
    folder = shutil.copytree(EXAMPLE, workspace.path / "till", ignore=shutil.ignore_patterns("vendor"))
    shutil.copytree(vendor_folder(PARATEST), folder / "vendor", symlinks=True)
    succeed("composer", "dump-autoload", cwd=folder, env=AS_ROOT)
    done = workspace.qmark("exec", "vendor/bin/paratest", "--processes=2", "--functional", "--coverage-text",
                           cwd=folder, env=with_settings(workspace.path / "ini", PCOV))
    assert done.returncode == 0 and re.search(r"Lines: +100.00% \(7/7\)", done.stdout), done.stdout + done.stderr

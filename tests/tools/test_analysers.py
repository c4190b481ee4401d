"""PHPStan and Psalm, each at its strictest, report the lines of forms/ that end in `// mistake`, and no others."""
import re
import shutil
from pathlib import Path

import pytest

from composer_tools import NO_JIT, tool, with_settings
from support import run

pytestmark = pytest.mark.once

FORMS = Path(__file__).with_name("forms")
PSALM_SETTINGS = """<psalm errorLevel="1" findUnusedCode="false" findUnusedBaselineEntry="false" cacheDirectory="cache">
    <projectFiles><directory name="src"/><ignoreFiles><file name="src/Narrowing.php"/></ignoreFiles></projectFiles>
</psalm>"""
PHPSTAN = ["analyse", "--no-progress", "--error-format", "raw", "-vv"]
PSALM = ["--no-progress", "--output-format=emacs"]


def phpstan_settings(version):
    return f"""parameters: {{level: max, paths: [src], tmpDir: cache, phpVersion: {version},
        parallel: {{jobSize: 4, minimumNumberOfJobsPerProcess: 1, maximumNumberOfProcesses: 2}}}}"""


def mistakes(folder, without=""):
    return {(path.name, number) for path in folder.glob("*.php") if path.name != without
            for number, line in enumerate(path.read_text().split("\n"), 1) if line.endswith("// mistake")}


def assert_reports(done, expected):
    reported = {(name, int(line)) for name, line in re.findall(r"^\S*src/(\w+\.php):(\d+):", done.stdout, re.M)}
    assert expected and reported == expected, done.stdout + done.stderr


def test_phpstan_in_place_with_its_workers_and_its_cache(workspace):
    source = shutil.copytree(FORMS, workspace.path / "src")
    workspace.write("phpstan.neon", phpstan_settings(80200))
    done = workspace.qmark("exec", tool("phpstan"), *PHPSTAN)
    assert_reports(done, mistakes(source))
    assert "workers" in done.stderr

    workspace.write("src/Added.php", "<?php\nForms\\useInt((?int) Forms\\field('a')); // mistake\n")
    workspace.write("src/Casts.php", workspace.read("src/Casts.php").replace("useInt((?int) $text); // mistake", ""))
    done = workspace.qmark("exec", tool("phpstan"), *PHPSTAN)
    assert_reports(done, mistakes(source))
    assert "Result cache restored. 2 files will be reanalysed" in done.stderr


def test_psalm_in_place_with_its_workers(workspace):
    shutil.copytree(FORMS, workspace.path / "src")
    workspace.write("psalm.xml", PSALM_SETTINGS)
    done = workspace.qmark("exec", tool("psalm"), *PSALM, "--threads=2",
                           env=with_settings(workspace.path / "ini", NO_JIT))
    assert_reports(done, mistakes(FORMS, without="Narrowing.php"))


def test_both_on_a_tree_built_for_php_7(workspace):
    shutil.copytree(FORMS, workspace.path / "forms", ignore=shutil.ignore_patterns("Receivers.php"))
    assert workspace.qmark("build", "--for-analysis", "--target", "7.4", "forms", "-o", "src").returncode == 0
    workspace.write("phpstan.neon", phpstan_settings(70400))
    workspace.write("psalm.xml", PSALM_SETTINGS)
    assert_reports(run(tool("phpstan"), *PHPSTAN, cwd=workspace.path), mistakes(FORMS))
    done = run(tool("psalm"), *PSALM, "--threads=1", "--php-version=7.4", cwd=workspace.path,
               env=with_settings(workspace.path / "ini", NO_JIT))
    assert_reports(done, mistakes(FORMS, without="Narrowing.php"))

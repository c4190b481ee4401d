"""The commands in the pre-commit hooks and in the CI examples run as written."""
import re
import shlex

import pytest
import yaml

from cli_samples import BROKEN, WARNED
from support import QMARK, ROOT, run

pytestmark = pytest.mark.once


def test_the_hooks(workspace):
    check, fix = yaml.safe_load((ROOT / ".pre-commit-hooks.yaml").read_text())
    assert [name for name in ("src/A.php", "composer.json", "README.md") if re.search(check["files"], name)] == [
        "src/A.php", "composer.json"]
    workspace.write("composer.json", "{}")
    for name in ("a.php", "vendor/a.php"):
        workspace.write(name, WARNED)
    assert workspace.qmark(*shlex.split(fix["entry"])[1:], "a.php", "vendor/a.php").returncode == 0
    assert "?int" in workspace.read("a.php") and workspace.read("vendor/a.php") == WARNED
    workspace.write("b.php", BROKEN)
    assert workspace.qmark(*shlex.split(check["entry"])[1:]).returncode == 1


def test_the_examples(workspace):
    workspace.write("a.php", BROKEN)
    examples = re.findall(r"```yaml\n(.*?)```", (ROOT / "docs/ci.md").read_text(), re.S)
    assert all(yaml.safe_load(example) for example in examples)
    commands = re.findall(r"- (?:run: )?vendor/bin/qmark (.*)", "".join(examples))
    assert [run("sh", "-c", f'"$0" {command}', QMARK, cwd=workspace.path).returncode for command in commands] == [1] * 3

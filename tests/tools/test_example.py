"""examples/till, with the qmark of this build on the PATH. slow_example.py installs it from the package."""
import os
import re
import shutil

import pytest
import yaml

from composer_tools import AS_ROOT, EXAMPLE, PINS, succeed, vendor_folder
from support import BUILD, ROOT
from tools.example_project import try_every_command

pytestmark = pytest.mark.once


def test_every_command_works(tmp_path):
    folder = shutil.copytree(EXAMPLE, tmp_path / "till", ignore=shutil.ignore_patterns("vendor", "dist", ".cache"))
    shutil.copytree(vendor_folder(PINS), folder / "vendor", symlinks=True)
    succeed("composer", "dump-autoload", cwd=folder, env=AS_ROOT)
    try_every_command(folder, {"PATH": f"{BUILD}:{os.environ['PATH']}"})


def test_the_manual_gives_the_versions_that_were_tried():
    table = (ROOT / "docs/tools.md").read_text()
    assert [name for name, version in PINS.items() if f"| {version} |" not in table] == []


def test_the_manual_has_the_example_s_hooks():
    blocks = re.findall(r"```yaml\n(repos:.*?)```", (ROOT / "docs/ci.md").read_text(), re.S)
    assert yaml.safe_load(blocks[0]) == yaml.safe_load((EXAMPLE / ".pre-commit-config.yaml").read_text())

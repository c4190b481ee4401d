"""A real editor shows a finding and applies its fix."""
import json
from pathlib import Path

import pytest

from support import QMARK, run


@pytest.mark.once
def test_neovim_shows_a_finding_and_applies_its_fix(workspace):
    workspace.write("mon projet é/composer.json", "{}")
    file = workspace.write("mon projet é/a #1.php", "<?php\r\n")
    homes = {f"XDG_{kind}_HOME": str(workspace.path / "home") for kind in ("CACHE", "CONFIG", "DATA", "STATE")}
    done = run("nvim", "--headless", "--clean", "-n", file, "-c", "lua dofile(vim.env.SCRIPT)", cwd=file.parent,
               env={"QMARK": str(QMARK), "SCRIPT": str(Path(__file__).with_name("neovim.lua")), **homes})
    assert done.returncode == 0, done.stdout + done.stderr
    assert json.loads(done.stdout) == {"code": "implicit-nullable", "from": "string $name = null) {}"}
    assert file.read_bytes().decode() == "<?php\r\n/* é😀 */ function greet(?string $name = null) {}\r\n"

"""Runs each cmocka program."""
from pathlib import Path

import pytest

from support import BUILD, run


@pytest.mark.parametrize("name", sorted(path.stem for path in Path(__file__).parent.glob("test_*.c")))
def test_program_passes(name, tmp_path):
    done = run(BUILD / "tests" / name, cwd=tmp_path)
    assert done.returncode == 0 and "PASSED" in done.stderr, done.stdout + done.stderr

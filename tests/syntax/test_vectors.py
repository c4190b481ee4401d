"""SSE2 and NEON find what the portable searches find, and so give the same trees."""
import platform

import pytest

from support import ROOT, run
from syntax.trees import dump

pytestmark = pytest.mark.once

IS_ARM = platform.machine() in ("aarch64", "arm64")
NATIVE = (["cc"], [])
NEON = NATIVE if IS_ARM else (["aarch64-linux-gnu-gcc", "-static"], ["qemu-aarch64"])
PORTABLE = (["cc", "-DQMARK_NO_SIMD"], [])


def build(machine, program, *arguments):
    compiler, emulator = machine
    done = run(*compiler, "-std=c11", "-D_DEFAULT_SOURCE", "-Isrc", "-o", program, *arguments, cwd=ROOT)
    assert done.returncode == 0, done.stderr
    return [*emulator, program]


@pytest.mark.parametrize("machine", [NATIVE, NEON], ids=["native", "neon"])
def test_searches_agree_with_the_portable_ones(machine, tmp_path):
    command = build(machine, tmp_path / "compare", "-O2", "tests/syntax/compare_scans.c")
    assert run(*command).stdout == "400000 of 400000 agree\n"


@pytest.mark.parametrize("machine", [PORTABLE, NEON], ids=["portable", "neon"])
def test_trees_are_the_same(machine, tmp_path):
    base = [f"src/base/{name}.c" for name in ("arena", "buffer", "map", "str", "vec")]
    sources = [*base, *(ROOT / "src/source").glob("*.c"), *(ROOT / "src/syntax").glob("*.c")]
    command = build(machine, tmp_path / "dump_tree", "tests/syntax/dump_tree.c", *sources)
    programs = [path.read_bytes() for path in sorted((ROOT / "tests").rglob("*.php"))]
    assert dump(programs, command=command) == dump(programs)

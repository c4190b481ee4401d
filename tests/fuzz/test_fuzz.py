"""A short, seeded share of the fuzzing: every seed and every earlier find, then mutations of them."""
import pytest

from fuzz_seeds import DICTIONARY, FINDS, TARGETS, programs, seeds_of, write_seeds
from support import BUILD, SANITIZED, run

ROUNDS = 3000 if SANITIZED else 15000


@pytest.fixture(scope="module")
def sources():
    return programs()


@pytest.mark.parametrize("target", TARGETS)
def test_target(tmp_path, sources, target):
    inputs = write_seeds(tmp_path, seeds_of(target, sources)) + sorted(FINDS.glob(f"{target}/*"))
    # Each input of `summaries` is several files, checked twice.
    rounds = ROUNDS // 4 if target == "summaries" else ROUNDS
    done = run(BUILD / "tests/fuzz_replay", 1, rounds, DICTIONARY, *inputs, cwd=tmp_path,
               env={"QMARK_FUZZ_TARGET": target})
    assert done.returncode == 0, f"{done.stderr}\nthe input was {(tmp_path / 'input').read_bytes()!r}"
    assert done.stdout == f"{len(inputs) + rounds} inputs\n"

"""Random programs must print the same when built as they do natively, or as their model does.

QMARK_CHAINS sets how many programs each comparison on the installed PHP takes, and QMARK_SEED the first seed.
`make test-chains` runs 20,000.
"""
import operator
import os
import re
from pathlib import Path

import pytest

from engines import on_engines
from lower.random_code import VARIABLES, Modelled, Reads
from support import PHP_SETTINGS, QMARK, run

COUNT = int(os.environ.get("QMARK_CHAINS", 1000))
FIRST_SEED = int(os.environ.get("QMARK_SEED", 0))
BATCH = 500
WORLD = Path(__file__).with_name("world.php").read_text().removeprefix("<?php")
MODES = [(mode, ternary) for mode in ("full", "full", "one_level", "eager") for ternary in ("left", "right")]


def batches(count, size=BATCH):
    end = FIRST_SEED + count
    return [range(first, min(first + size, end)) for first in range(FIRST_SEED, end, size)]


def program(bodies, directives=""):
    """Every fourth case stands at the top level, and the others in a function."""
    cases = []
    for seed, body in bodies.items():
        code = (f"{VARIABLES} try {{ {body} leftovers(get_defined_vars()); }} catch (Throwable $e) {{ failed($e); }} "
                "echo '| ';")
        if seed % 4:
            cases.append(f"begin({seed}); (function () {{ {code} }})(); gc_collect_cycles();")
        else:
            cases.append(f"begin({seed}); {code} foreach (array_keys(get_defined_vars()) as $v) "
                         "if (preg_match('/^(.$|step|__qm)/', $v) && $v != 'v') $$v = null; gc_collect_cycles();")
    return f"<?php {directives}{WORLD}" + "\n".join(cases) + "\nThing::$s = null; echo \"\\nend\";"


def build(source, target):
    done = run(QMARK, "build", "--target", target, "-", stdin=source)
    assert done.returncode == 0, done.stderr
    assert done.stdout.count("\n") == source.count("\n")
    return done.stdout


def php(source):
    return run("php", "-n", *PHP_SETTINGS, stdin=source).stdout


def cases_in(output):
    assert output.endswith("\nend"), output[-1000:]
    return output.split("\ncase ")[1:]


def assert_same(bodies, expected, actual, agree=operator.eq):
    differences = [f"{body}\nexpected {wanted}\nbut got  {got}"
                   for body, wanted, got in zip(bodies.values(), cases_in(expected), cases_in(actual), strict=True)
                   if not agree(wanted, got)]
    if differences:
        pytest.fail(f"{len(differences)} differ:\n" + "\n\n".join(sorted(differences, key=len)[:3]), pytrace=False)


def agree_but_for_php_7(wanted, got):
    """PHP 7 words its messages differently, counts lines differently, and takes any string as a string's offset."""
    if re.search("offset of type .* on string|string offset", wanted, re.I):
        return True
    return re.sub(" on line [^>]*>", ">", wanted) == re.sub(" on line [^>]*>", ">", got)


def agree_until_the_scope_ends(wanted, got):
    """After an exception the model's variables still hold objects, which changes the order of the last destructors."""
    (wanted_run, _, wanted_end), (got_run, _, got_end) = wanted.rpartition("|"), got.rpartition("|")
    has_thrown = re.search(r"<\w*(Error|Exception) [^>]*> $", wanted_run)
    return wanted == got or bool(has_thrown and wanted_run == got_run and
                                 sorted(wanted_end.split()) == sorted(got_end.split()))


@pytest.mark.parametrize("seeds", batches(COUNT), ids=str)
def test_reads_built_for_7_4_match_the_native_operator(seeds):
    bodies = {seed: Reads(seed).body() for seed in seeds}
    source = program(bodies)
    assert_same(bodies, php(source), php(build(source, "7.4")))


@pytest.mark.once
def test_reads_match_on_the_real_7_4_too():
    sources = [{seed: Reads(seed).body() for seed in seeds} for seeds in batches(COUNT // 3)]
    outputs = on_engines([("7.4", build(program(bodies), "7.4")) for bodies in sources])
    for bodies, output in zip(sources, outputs):
        assert_same(bodies, php(program(bodies)), output, agree_but_for_php_7)


@pytest.mark.parametrize("seeds", batches(COUNT, min(BATCH, max(COUNT // len(MODES), 1))), ids=str)
def test_writes_casts_and_ternaries_match_their_model(seeds):
    mode, ternary = MODES[seeds.start // len(seeds) % len(MODES)]
    pairs = {seed: Modelled(seed, mode, ternary).paired_body() for seed in seeds}
    bodies = {seed: code for seed, (code, _) in pairs.items()}
    source = program(bodies, f"declare(nullsafe='{mode}', nullsafe_index=1, ternary='{ternary}');")
    expected = php(program({seed: model for seed, (_, model) in pairs.items()}))
    for target in "7.0", "8.2":
        assert_same(bodies, expected, php(build(source, target)), agree_until_the_scope_ends)

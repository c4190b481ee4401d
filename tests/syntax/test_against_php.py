"""Seeded programs, right and wrong, on which qmark's parser must agree with PHP's. SCALE=100 tries more."""
import os
import random
import re
from pathlib import Path

import pytest

from engines import on_engines
from syntax.trees import ask_php, dump, php_version

SCALE = int(os.environ.get("SCALE", 1))
TOKEN = re.compile(r"\(\w+\)|\$?[\w\\]+|'[^'\n]*'|\?->|\.\.\.|\*\*=?|[<=>!]=[=>]?|[-=|]>|::|#\[|([-+&|<>?])\1|\S")
REFUSES = """try { token_get_all($code, TOKEN_PARSE); return false; }
             catch (ParseError $e) { return true; } catch (Error $e) { return null; }"""


def seed_statements():
    """Whole statements, one to a line, and the snapshots that span several."""
    for path in sorted((Path(__file__).parent / "snapshots").glob("*.php")):
        lines = path.read_text().split("<?php\n", 1)[1].splitlines()
        yield from (line for line in lines if not line.startswith((" ", "/*", "#", "<")))
        yield from (f"class A {{ {line} }}" for line in lines if line.startswith("    ") and "/*" not in line)


def mutants(count):
    chance = random.Random(2020)
    seeds = [[match[0] for match in TOKEN.finditer(line)] for line in seed_statements() if "declare(" not in line]
    words = sorted({word for seed in seeds for word in seed})
    for _ in range(count):
        tokens = list(chance.choice(seeds))
        for _ in range(chance.choice([0, 1, 1, 1, 2])):
            at = chance.randrange(len(tokens) + 1)
            tokens[at:at + chance.choice([0, 1, 1, 2])] = chance.choice([[], [chance.choice(words)]])
        yield "<?php " + chance.choice([" ", " ", " ", "\n"]).join(tokens)


def assert_same_verdicts(programs, version, refusals):
    lowered = r"\( ?\?" if version >= "8.0" else r"\?|\|\s*null|null\s*\|"
    wrong = [(program, ours, refused)
             for program, ours, refused in zip(programs, dump(programs, version, "errors"), refusals)
             if "misplaced" in ours or (refused is False and "parse at" in ours)
             or (refused and not ours and not re.search(lowered, program, re.I))]
    assert wrong[:10] == []
    assert 0.1 < refusals.count(True) / len(programs) < 0.9


def test_accepts_what_the_installed_php_accepts():
    programs = list(mutants(8000 * SCALE))
    assert_same_verdicts(programs, php_version(), ask_php(REFUSES, programs))


@pytest.mark.once
@pytest.mark.parametrize("version", ["7.0", "7.4", "8.5"])
def test_accepts_what_other_versions_accept(version):
    programs = list(mutants(3000 * SCALE))
    # What is a CompileError today is fatal on PHP 7.0, and would end the batch.
    programs = [program for program, verdict in zip(programs, ask_php(REFUSES, programs)) if verdict is not None]
    batch = ",".join(f"'{program.encode().hex()}'" for program in programs)
    [verdicts] = on_engines([(version, f"""<?php error_reporting(0); function judge($code) {{ {REFUSES} }}
        foreach ([{batch}] as $hex) {{ $said = judge(hex2bin($hex)); echo $said === null ? '-' : +$said; }}""")])
    assert len(verdicts) == len(programs), verdicts[-300:]
    assert_same_verdicts(programs, version, [{"1": True, "0": False, "-": None}[each] for each in verdicts])


INFIXES = "or xor and ?? || && | ^ & == !== <=> < >= . << + - * % ** ?: ?$m:".split()
PREFIXES = ["!", "- ", "~", "@", "(int)", "clone ", "print ", "throw ", "include ", "yield ", "yield from ",
            "yield $k => ", "$v = ", "$v .= ", "fn() => "]


def random_expression(chance):
    def operand():
        prefixes = "".join(chance.choice(PREFIXES) for _ in range(chance.choice([0, 0, 1, 2])))
        return prefixes + chance.choice(["$a", "$b->c", "$d++", "--$e", "$f instanceof G", "$h = &$i", "new J"])
    return operand() + "".join(f" {chance.choice(INFIXES)} {operand()}" for _ in range(chance.randint(1, 3)))


def test_groups_operators_as_php_does():
    """A failed assert() prints the engine's own tree, which parentheses in the right places do not change."""
    chance = random.Random(2014)
    plain = [random_expression(chance) for _ in range(3000 * SCALE)]
    plain = [each for each in plain if len(re.findall(r"\?:|\?\$", each)) < 2]
    answers = dump([f"<?php {each};" for each in plain], php_version(), "grouping")
    pairs = [(each, answer[6:-1]) for each, answer in zip(plain, answers) if answer.startswith("<?php")]
    reprint = """try { eval("assert(!function () { $code; });"); } catch (Error $e) { return $e->getMessage(); }"""
    printed = ask_php(reprint, [form for pair in pairs for form in pair])
    assert len(pairs) > len(plain) * 0.8 and all(each.startswith("assert(") for each in printed)
    assert [pair for pair, php, ours in zip(pairs, printed[::2], printed[1::2]) if php != ours][:5] == []

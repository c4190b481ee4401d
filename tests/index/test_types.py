"""In each case, every `echo` is followed by `// ANSWER`, which dump_types must print for it.

A folder is a project whose first file has the questions. `// target: 7.4` sets the target, which is otherwise 8.4.
"""
import random
import re
from pathlib import Path

import pytest

from support import BUILD, run

CASES = sorted((Path(__file__).parent / "cases").iterdir())


def answers(*files, target="8.4"):
    done = run(BUILD / "tests/dump_types", target, *files)
    assert done.returncode == 0, done.stderr
    return {int(line): answer for line, _, answer in (row.partition(" ") for row in done.stdout.splitlines())}


@pytest.mark.parametrize("case", CASES, ids=lambda case: case.stem)
def test_case(case):
    first, *others = sorted(case.glob("*.php")) if case.is_dir() else [case]
    text = first.read_text()
    target = "".join(re.findall(r"// target: (\S+)", text)) or "8.4"
    lines = text.splitlines()
    expected = {number: line.rpartition("; // ")[2] for number, line in enumerate(lines, 1) if "echo " in line}
    for order in {tuple(others), tuple(reversed(others))}:
        found = answers(first, *order, target=target)
        wrong = [f"{lines[number - 1].strip()} but is {found.get(number)}" for number in expected
                 if found.get(number) != expected[number]]
        assert expected and not wrong, "\n".join(wrong)


@pytest.mark.parametrize("line_end", ["\r\n", "\r"])
def test_line_ends_do_not_matter(workspace, line_end):
    case = Path(__file__).parent / "cases/doc-types.php"
    assert answers(workspace.write("case.php", case.read_text().replace("\n", line_end))) == answers(case)


def test_damaged_doc_comments_leave_native_types_alone(workspace):
    """Whatever a doc comment says, a native type that refuses null keeps doing so."""
    pieces = [piece for case in CASES if case.is_file() for doc in re.findall(r"/\*\*(.*?)\*/", case.read_text(), re.S)
              for piece in re.findall(r"@[\w-]+ |\w+|\W", doc) if piece != "/"]
    chance = random.Random(1)

    def doc(tag):
        start = chance.randrange(len(pieces))
        run_of_pieces = pieces[start:start + chance.randrange(40)] + chance.choices(pieces, k=chance.randrange(6))
        return f"/** @template T @{tag} {''.join(run_of_pieces)} */"

    tags = ["method", "property", "extends", "phpstan-type A", "phpstan-import-type", "mixin", "template U of"]
    classes = [f"{doc(chance.choice(tags))} class C{number} extends ArrayObject {{ {doc('var')} public int $p;"
               f" {doc(chance.choice(['return', 'param', 'phpstan-assert']))} function m(int $x): int"
               f" {{ {doc('var')} echo self::m(1); }} }}".replace("\n", " ") for number in range(3000)]
    found = answers(workspace.write("case.php", "<?php\n" + "\n".join(classes)))
    assert len(found) == len(classes) and set(found.values()) <= {"int", "never"}


@pytest.mark.parametrize("opener, closer", [("(", ")"), ("array<", ">"), ("array{a: ", "}"), ("callable(): ", ""),
                                            ("", "[]"), ("?", ""), ("($x is int ? int : ", ")"), ("T[", "]")])
def test_a_type_of_any_depth_is_unknown(workspace, opener, closer):
    code = f"<?php\n/** @return {opener * 50000}int{closer * 50000} */ function f($x) {{}} echo f(1);"
    assert answers(workspace.write("case.php", code)) == {2: "mixed"}


def test_an_alias_that_doubles_sixty_times_is_cut_short(workspace):
    aliases = "".join(f" * @phpstan-type A{n + 1} array{{l: A{n}, r: A{n}, own: ?int}}\n" for n in range(60))
    code = f"<?php echo C::f()['own'];\n/**\n{aliases} */ class C {{ /** @return A60 */ static function f() {{}} }}"
    assert answers(workspace.write("case.php", code)) == {1: "?int"}


def test_a_deep_hierarchy_is_searched_only_so_far(workspace):
    classes = "".join(f"class C{n + 1} extends C{n} {{}}\n" for n in range(5000))
    code = f"<?php echo C1000::f();\necho C5000::f();\nclass C0 {{ static function f(): ?int {{}} }}\n{classes}"
    assert answers(workspace.write("case.php", code)) == {1: "?int", 2: "mixed"}


def test_a_cycle_of_any_length_is_seen(workspace):
    classes = "".join(f"class C{n + 1} extends C{n} {{}}\n" for n in range(5000))
    code = f"<?php echo C1::f();\nclass C0 extends C5000 {{ static function f(): ?int {{}} }}\n{classes}"
    assert answers(workspace.write("case.php", code)) == {1: "mixed"}

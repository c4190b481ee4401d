"""The text that lowering writes. docs/internals/lowering.md is the list: each `php` block is built and compared."""
import re

import pytest

from support import QMARK, ROOT, run

PAGE = (ROOT / "docs/internals/lowering.md").read_text()
BLOCKS = re.findall(r"```php\n// target ([\d.]+)(.*?)\n(.*?)```", PAGE, re.S)


def build(code, target):
    done = run(QMARK, "build", "--target", target, "-", stdin=f"<?php {code}")
    assert done.returncode == 0, done.stderr
    return done.stdout.removeprefix("<?php").lstrip(" ")


def test_the_page_shows_what_is_written():
    assert len(BLOCKS) == PAGE.count("```php") > 0
    for target, directive, text in BLOCKS:
        pairs = [pair.split("\n// becomes\n") for pair in text.strip().split("\n\n")]
        sources, outputs = ("\n".join(column) for column in zip(*pairs))
        built = build(f"{directive.removeprefix(',')}{sources}", target)
        assert re.sub(r"\$__qm[0-9a-f]*_\d+", "$h", built).replace("__qm", "t") == outputs


@pytest.mark.parametrize("code, target, expected", [
    ("$x = $a // why\n    ?->b()\n    ->c;", "7.4", "$x = $a === null ? null : $a // why\n    ->b()\n    ->c;"),
    ("$x = (?int)\r\n$a;\r$y = 1;", "8.2", "$x = \r\n$a === null ? null : (int) $a;\r$y = 1;"),
    ("function &f() { return$a?->b(); } class A { function b() {} }", "7.4",
     "function &f() { return \\current([$a === null ? null : $a->b()]); } class A { function b() {} }"),
    ("function f($a, &...$b) {} f($a?->b(), 1, $a?->c, $a?->d);", "7.4",
     "function f($a, &...$b) {} ['f'][0]($a === null ? null : $a->b(), 1, $a === null ? null : $a->c, "
     "$a === null ? null : $a->d);"),
    ("use function A\\sort; sort($a?->b);", "7.4", "use function A\\sort; sort($a === null ? null : $a->b);"),
    ("namespace A; function f(&$a) {} f($a?->b); namespace\\f($a?->b); namespace B; use A as C; use function A\\{f}; "
     "C\\f($a?->b); F($a?->b); A\\f($a?->b);", "7.4",
     "namespace A; function f(&$a) {} f(@); ['A\\f'][0](@); namespace B; use A as C; use function A\\{f}; "
     "['A\\f'][0](@); ['A\\f'][0](@); A\\f(@);".replace("@", "$a === null ? null : $a->b")),
    ("array_key_last($a?->b()); str_contains($a?->b(), 'c'); \"abs\\0\"($a?->b());", "7.4",
     "array_key_last(@); str_contains(\\current([@]), 'c'); \"abs\\0\"(\\current([@]));"
     .replace("@", "$a === null ? null : $a->b()")),
    ("sort(++$a?->b); sort($a?->b ??= 1);", "8.0",
     "['sort'][0]($a === null ? null : ++$a->b); ['sort'][0](!isset($a) ? null : $a->b ??= 1);"),
    ("$a?->b()['c'] ??= 1;", "8.3", "if (isset($a)) $a->b()['c'] ??= 1;"),
    ("class A { function m($a) { $this->m($a?->b()); static::M($a?->b()); } } exit($a?->b());", "7.4",
     "class A { function m($a) { $this->m($a === null ? null : $a->b()); static::M($a === null ? null : $a->b()); } } "
     "exit($a === null ? null : $a->b());"),
    ("f() ??= 1; (new A)->b ??= 2;", "7.3", "f() = 1; (new A)->b = 2;"),
    ("const A = B?->c();", "7.4", "const A = B->c();"),
])
def test_a_form(code, target, expected):
    assert build(code, target) == expected


def test_the_list_of_built_ins_is_up_to_date():
    committed = (ROOT / "src/lower/nullsafe/builtin_passing.inc").read_text()
    assert run(ROOT / "scripts/generate-passing").stdout == committed


def test_a_temporary_is_never_one_of_the_file_s_names():
    built = build("$__qm = 1; $x = f()?->b;", "7.4")
    assert re.fullmatch(r"\$__qm = 1; \$x = \((\$__qm\w+) = f\(\)\) === null \? null : \[\1, \1 = null]\[0]->b;", built)


def test_a_held_operand_survives_included_code(workspace):
    workspace.write("inner.php", "<?php " + build("$list[trim('inner')] ??= 1; return 2;", "7.0"))
    outer = build("$list[trim('outer')] ??= require 'inner.php'; echo json_encode($list);", "7.0")
    assert run("php", "-n", stdin=f"<?php {outer}", cwd=workspace.path).stdout == '{"inner":1,"outer":2}'

"""Where a chain is forbidden, `build`, `run` and `check` say what PHP 8 says, on the same line."""
import re

import pytest

from support import PHP_SETTINGS, QMARK, run

WRITE = "Can't use nullsafe operator in write context"
CALL = "Can't use method return value in write context"
REFERENCE = "Cannot take reference of a nullsafe chain"
WRITABLE = "Assignments can only happen to writable values"
CLOSURE = "Cannot combine nullsafe operator with Closure creation"

# PHP 8.2 itself refuses each of these with this message, on the line that holds `!`.
NATIVE = {
    "unset($x,\n$a!\n?->b);": WRITE,
    "unset($a?->b::$c['d']);!": WRITE,
    "unset($a?->b());!": CALL,
    "foreach ($x as\n$a?->b) {}!": WRITE,
    "foreach ($x as $a?->b => $value) {}!": WRITE,
    "foreach ($x as &$a?->b) {}!": WRITE,
    "foreach ($x as [$a?->b]) {}!": WRITABLE,
    "list(, list($a?->b)) = $x;!": WRITABLE,
    "['k' => ($a?->b)->c] = $x;!": WRITABLE,
    "$x = [&$a?->b];!": WRITE,
    "$x = !\n&$a?->b();": REFERENCE,
    "[, [&$x]] = ($a?->b);!": REFERENCE,
    "function &f() { return\n$a?->b; }!": REFERENCE,
    "function &f() { yield 1 => $a?->b; }!": REFERENCE,
    "fn &() => $a?->b;!": REFERENCE,
    "$a\n?->b!\n(...);": CLOSURE,
    "($a?->b)->c(...)->d?->e;!": CLOSURE,
    "$a?->b()++;!": CALL,
    "$a?->b::c() ??= 1;!": CALL,
    "isset($a?->b());!":
        'Cannot use isset() on the result of an expression (you can use "null !== expression" instead)',
}
INDEX = "declare(nullsafe_index=1);\n"
OURS = {
    "declare(nullsafe='eager');\n$a\n?->b;!": "Cannot use \"?->\" on a property under declare(nullsafe='eager')",
    "declare(nullsafe='one_level');\n\"$a?->b\";!":
        "Cannot use \"?->\" on a property under declare(nullsafe='one_level')",
    "declare(nullsafe='eager');\nunset($a?->b()->c);!": WRITE,
    INDEX + "$a?['k'] = 1;!": WRITE,
    INDEX + "$a?->b?['k'][] = 1;!": WRITE,
    INDEX + "$a?['k'] ??= 1;!": WRITE,
    INDEX + "--$a?['k']['j'];!": WRITE,
    INDEX + "$x = &$a?['k'];!": REFERENCE,
    "const A = (?object) [new B];!": 'Cannot use "new" inside a nullable cast in a constant expression',
    "const A = (?int) (1 + (?int) B);!": "Cannot use a nullable cast inside a nullable cast in a constant expression",
    "const A = (?array) f(...);!": "Cannot use a closure inside a nullable cast in a constant expression",
    INDEX + "const A = (new B)?[1]?[2];!": 'Cannot use "new" left of "?[" in a constant expression',
    INDEX + "const A = B[C?[1]]?[2];!": 'Cannot use another chain left of "?[" in a constant expression',
    INDEX + f"const A = B{'?[0]' * 20};!": 'Cannot use more than seven "?[" left of "?[" in a constant expression',
}
ALLOWED = """<?php
foreach ($a?->b as &$value) {}
[$a?->b => $x] = $y;
$x = [$a?->b => &$y];
$x = &$a?->b()();
unset($x[$a?->b], $a?->b()()->c);
function &call() { return $a?->b(); }
function &generator() { yield $a?->b => $x; yield $a?->b(); return $a?->b; }
function &outer() { return function () { return $a?->b; }; }
$a?->b::c(...);
($a?->b)(...);
$this?->b(...);
"""


def source_and_line(case):
    return "<?php " + case.replace("!", ""), case[:case.index("!")].count("\n") + 1


def test_check_reports_each(workspace):
    cases = {**NATIVE, **OURS}
    wanted = []
    for number, case in enumerate(cases):
        source, line = source_and_line(case)
        workspace.write(f"{number:02}.php", source)
        wanted.append((f"{number:02}.php", line, "nullsafe-context", cases[case]))
    workspace.write("allowed.php", ALLOWED)
    found = workspace.findings("--syntax-only", "--target=8.5", ".")
    assert [(item["file"].removeprefix("./"), item["line"], item["rule"], item["message"]) for item in found] == wanted


@pytest.mark.once
def test_php_itself_agrees():
    for case, message in NATIVE.items():
        source, line = source_and_line(case)
        output = run("php", "-n", *PHP_SETTINGS, "-l", stdin=source).stdout
        assert re.search(f"{re.escape(message)} in .* on line {line}\n", output), case
    assert "No syntax errors" in run("php", "-n", "-l", stdin=ALLOWED).stdout


@pytest.mark.parametrize("target", ["7.4", "8.5"])
def test_build_refuses_on_every_target(workspace, target):
    cases = [case for case in NATIVE if "(...)" not in case]
    for number, case in enumerate(cases):
        workspace.write(f"src/{number}.php", source_and_line(case)[0])
    done = workspace.qmark("build", "--target", target, "src", "-o", "out")
    assert done.returncode == 1
    assert not list(workspace.path.glob("out/*.php"))
    assert done.stderr.count("error[nullsafe-context]") == len(cases)


def test_the_extension_raises_a_compile_error_before_any_code_runs():
    output = run(QMARK, "run", *PHP_SETTINGS, stdin="<?php echo 'ran';\n$a?->b = 1;\nunset($a?->b);").stdout
    assert re.fullmatch(f"\nFatal error: {WRITE} in .* on line 3\n", output)


def test_what_is_allowed_is_left_alone():
    assert run(QMARK, "build", "--target", "8.2", "-", stdin=ALLOWED).stdout == ALLOWED


def test_php_8_6_refuses_to_return_a_nullsafe_call_by_reference(workspace):
    workspace.write("allowed.php", ALLOWED)
    found = workspace.findings("--syntax-only", "--target=8.6", ".")
    assert [item["message"] for item in found] == ["Cannot take reference of a nullsafe chain"] * 2

"""The text that `build` writes for directives, settype and nullable types, and what it refuses."""
import pytest


def build(workspace, code, target="8.2"):
    return workspace.qmark("build", "--target", target, "-", stdin=f"<?php {code}")


@pytest.mark.parametrize("target, code, output", [
    ("8.2", "declare(nullsafe='full');\nf();", "\nf();"),
    ("8.2", "\rdeclare(nullsafe='full');\nf();", "\r \nf();"),
    ("8.2", "declare(TERNARY='left') ?>\ntext", "?>\ntext"),
    ("8.2", "declare(ternary='left', nullsafe_index=1, strict_types=1);", "declare(strict_types=1);"),
    ("8.2", "declare(ticks=1, ternary='left',\r\nstrict_types=1);", "declare(ticks=1,\r\nstrict_types=1);"),
    ("8.2", "declare(ternary='left' /* why */, ticks=1);", "declare( /* why */ticks=1);"),
    ("8.2", "settype($a, '?INT');", "settype($a, isset($a) ? 'int' : 'null');"),
    ("7.4", "class A { public null|int $a; function f(A|null $a) {} }",
     "class A { public ?int $a; function f(?A $a) {} }"),
    ("7.0", "interface A { function f(?int $a, ?B ...$b): ?int; }",
     "interface A { function f(int $a = null, ...$b); }"),
    ("7.0", "function f(): ?int { if (g()) return null; return 1; }",
     "function f() { if (g()) return null; return 1; }"),
])
def test_the_output_is_what_a_person_would_write(workspace, target, code, output):
    assert build(workspace, code, target).stdout == f"<?php {output}"


def test_a_settype_that_cannot_be_given_a_nullable_type_keeps_its_bytes(workspace):
    code = """
        settype($a, 'int'); settype($a, ''); settype($a, 1); settype($a, 'in' . $t); settype($a, "in$t");
        settype($a, $b ? 'int' : ($c ? 'bool' : 'array')); settype(type: 'int', var: $a); settype($a);
        settype($a, '?int', 1); $f = settype(...); $o->settype($a, '?int'); A::settype($a, '?int');
        A\\settype($a, '?int'); my_settype($a, '?int'); new settype($a, '?int'); echo __COMPILER_HALT_OFFSET__;
        settype($a, gettype($b)); __halt_compiler();"""
    assert build(workspace, code).stdout == f"<?php {code}"


@pytest.mark.parametrize("code, message", [
    ("function f(): ?int {\nreturn; }", 'did you mean "return null;"'),
    ("function f()\n: ?int { yield; }", "Generators may only declare a return type of"),
])
def test_for_7_0_what_later_versions_refuse_is_refused(workspace, code, message):
    done = build(workspace, code, "7.0")
    assert (done.returncode, done.stdout) == (1, "")
    assert message in done.stderr and "<stdin>:2:" in done.stderr


@pytest.mark.parametrize("code, severities", [
    ("function f(mixed $a): ?object {}", ["error", "error"]),
    ("if (PHP_VERSION_ID >= 80000) { function f(mixed $a) { g(...['b' => $a]); } }", ["warning", "warning"]),
    ("function f(mixed $a = 1) {}", ["error"]),
    ("function f(Object $a) {}", []),
    ("use A\\Mixed; function f(mixed $a) {}", []),
    ("namespace A { function f(object $a) {} class Object {} }", []),
])
def test_a_type_that_the_target_takes_for_a_class(workspace, code, severities):
    found = workspace.findings("--rule=too-new", "--target=7.1", "-", stdin=f"<?php {code}")
    assert [finding["severity"] for finding in found] == severities


def test_a_word_that_became_reserved_says_since_when(workspace):
    assert "`match` is a reserved word from PHP 8.0" in build(workspace, "class Match {}").stderr

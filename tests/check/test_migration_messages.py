"""What the migration rules say, above all where they have no fix."""
import pytest


@pytest.mark.parametrize("target, parameters, words", [
    ("8.4", "int $a = null", ["`$a` is nullable only through its default", "write `?int`"]),
    ("8.4", "A | /* or */ B $a = null, $b", ["write `A|B|null` with no default"]),
    ("8.4", "?int $a = null, $b", ["before the required `$b`, which PHP 8.1 deprecates"]),
    ("8.4", "int|null $a = null, $b", ["which PHP 8.3 deprecates"]),
    ("8.0", "int $a = null, $b", ["not fixed for PHP 8.0", "from target 8.1"]),
    ("7.4", "?int $a = null, $b", ["not fixed for PHP 7.4", "from target 8.1"]),
    ("8.1", "A&B $a = null", ["not fixed for PHP 8.1: `(A&B)|null` needs 8.2"]),
    ("7.0", "int $a = null", ["not fixed for PHP 7.0: `?int` needs 7.1"]),
])
def test_implicit_nullable(workspace, target, parameters, words):
    done = workspace.qmark("check", "--rule=implicit-nullable", "--target", target, "-",
                           stdin=f"<?php function f({parameters}) {{}}")
    assert all(word in done.stdout for word in words), done.stdout


def test_a_ladder_is_one_finding_that_shows_the_result(workspace):
    workspace.write("a.php", """<?php function f($a) {
        if ($a === null) return null;
        $b = $a->b();
        return $b !== null ? $b->c : null;
    }
    function g($a) { return $a !== null ? $a->b(1,
        2) : null; }
    function h($a) { if ($a === null) return null; return $a->b(); }""")
    assert [finding["line"] for finding in workspace.findings("--rule=prefer-nullsafe")] == [2, 6, 8]
    text = workspace.qmark("check", "--rule=prefer-nullsafe").stdout
    assert "write `return $a?->b();`" in text and text.count("write it with `?->`") == 2

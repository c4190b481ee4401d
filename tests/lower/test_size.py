"""Chains of 20,000 links give output of linear size that PHP can compile and run."""
import pytest

from support import PHP_SETTINGS, QMARK, run

LINKS = 20_000
CLASS = """class Link implements ArrayAccess {
    public $self, $n = 0;
    function step() { $this->n++; return $this; }
    function __invoke() { return $this; }
    function offsetGet($key) { return $this->step(); }
    function offsetExists($key) { return true; }
    function offsetSet($key, $value) {}
    function offsetUnset($key) {}
}
$a = new Link; $a->self = $a; $null = null;"""

# A mode, the text that repeats, and a statement in which `#` stands for the repetitions.
SHAPES = {
    "calls": ("full", "?->step()", "$null#; $a#;"),
    "properties in a write": ("full", "?->self", "$null#->n = 1; $a#->n = 20000;"),
    "properties left of ??=": ("full", "->self", "$a->n = null; $a?->self#->n ??= 20000;"),
    "indexes under isset": ("full", "?[$a]", "isset($a#->n);"),
    "chains that end in calls": ("full", "?->step()()", "$a#;"),
    "one_level": ("one_level", "?->step()->self", "$a#;"),
    "one_level in a row": ("one_level", "?->step()", "$null#; $a#;"),
    "eager": ("eager", "?->step()", "$null#; $a#;"),
    "eager among indexes and calls": ("eager", "?->step()()?[0]?->step()->self?->step()", "$a#;"),
    "a string": ("full", "{$a?->step()->n} ", '"#";'),
}


@pytest.mark.once
@pytest.mark.parametrize("shape", SHAPES)
def test_a_long_chain_runs(shape):
    mode, link, statement = SHAPES[shape]
    code = statement.replace("#", link * (LINKS // max(link.count("?"), 1)))
    source = f"<?php declare(nullsafe='{mode}', nullsafe_index=1); {CLASS} {code} echo $a->n;"
    built = run(QMARK, "build", "--target", "7.0", "-", stdin=source)
    assert built.returncode == 0, built.stderr[:1000]
    assert len(built.stdout) < 12 * len(source)
    settings = [*PHP_SETTINGS, "-d", "error_reporting=E_ALL&~E_DEPRECATED", "-d", "memory_limit=-1"]
    assert run("php", "-n", *settings, stdin=built.stdout).stdout == str(LINKS)

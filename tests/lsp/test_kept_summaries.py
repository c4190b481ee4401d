"""The server keeps the summaries that an edit cannot have changed, and no others."""
import pytest


def test_a_cycle_that_an_edit_breaks_is_followed_in_full(editor, workspace):
    workspace.write("chain.php", "<?php " + "".join(f"function f{n}($k) {{ return f{n + 1}($k); }}" for n in range(5)))
    uri, text = editor.uri("a.php"), "<?php function f5($k) { return %s; } function g($k) { echo f0($k)->id; }"
    assert editor.open(uri, text % "f0($k)") == []
    assert len(editor.change(uri, {"text": text % "$k ? new stdClass : null"})) == 1


def test_a_property_follows_the_constructor_that_its_class_inherits(editor, workspace):
    workspace.write("child.php", """<?php class Child extends Base {
        /** @var stdClass */ private $p = null;
        function fill() { $this->p = new stdClass; }
        function held() { return $this->p; } }""")
    uri = editor.uri("a.php")
    text = "<?php class Base { function __construct() { %s } } function g(Child $c) { echo $c->held()->id; }"
    assert editor.open(uri, text % "$this->fill();") == []
    assert len(editor.change(uri, {"text": text % ""})) == 1


@pytest.mark.parametrize(("call", "declaration"), [
    ("take()", "function take(%s) {}"),
    ("$child->take()", "class Base { function take(%s) {} }"),
    ("$child->take()", "class Lender { function take(%s) {} }")])
def test_a_function_that_found_its_callee_in_a_cache_rests_on_it_too(editor, workspace, call, declaration):
    base = "extends Base" if "Base" in declaration else ""
    workspace.write("child.php", f"<?php /** @mixin Lender */ class Child {base} {{}}")
    callee, callers = editor.uri("callee.php"), editor.uri("callers.php")
    editor.open(callee, "<?php " + declaration % "")
    text = "<?php " + "".join(f"function f{n}(Child $child) {{ {call}; }}" for n in range(3))
    assert editor.open(callers, text) == []
    editor.change(callee, {"text": "<?php " + declaration % "$needed"})
    assert len(editor.next_diagnostics(callers)) == 3


def test_a_property_follows_the_writes_of_two_other_files(editor):
    owner, first, second = (editor.uri(f"{name}.php") for name in ("owner", "first", "second"))
    text = "<?php function %s($box) { %s }"
    editor.open(first, text % ("first", ""))
    editor.open(second, text % ("second", ""))
    assert len(editor.open(owner, "<?php final class Box { private $p; function id() { return $this->p->id; } }")) == 1
    for steps, count in [([(first, True)], 0), ([(first, False)], 1), ([(first, True)], 0),
                         ([(second, True), (first, False), (second, False)], 1), ([(first, True)], 0)]:
        for uri, writes in steps:
            editor.change(uri, {"text": text % ("first" if uri == first else "second", "$box->p = 1;" * writes)})
        assert len(editor.next_diagnostics(owner)) == count

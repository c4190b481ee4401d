"""The server keeps the summaries that an edit cannot have changed, and must still agree with a fresh check."""
import random

import pytest

FILES, OPEN_FILES, EDITS = 7, 4, 120
CALLER_NOTE = "this call passes"  # It comes with the rank, which may lag behind an edit.
BASES = ["", "", " extends C0", " extends C1", " implements Countable", " extends ArrayObject"]
RESULTS = ["", "", "", ": ?object", ": object", ": C{n}"]
BODIES = [
    "return new C{n};", "return new C{n};", "return $k ? null : new C{n};", "return f{n}($k);", "return f{n}($k);",
    "return (new C{n})->m{m}($k);", "return (new C{n})->m{m}($k);", "return (new C{n})->held();",
    "return $k ? f{n}($k) : K{n};", "if ($k) {{ return f{n}(1); }} return f{m}($k);", "return $k->id;"]
METHOD_BODIES = BODIES + ["return $this->m{m}($k);", "return $this->m{m}($k);", "return $this->p;",
                          "$this->p = null; return $this;", "$this->p = new C{n}; return $this;"]
EXTRAS = ["", "", "function extra{own}($o) {{ $o->p = 1; }}", "function twice() {{ return null; }}"]
TEXT = """<?php{padding}
const K{own} = {constant};
class C{own}{base} {{
    {property}
    function held() {{ return $this->p; }}
    function m0($k){result} {{ {m0} }}
    function m1($k) {{ {m1} }}
}}
function f{own}($k) {{ {f} }}
{extra}
"""
USES = ["f{n}($k)->id", "f{n}(null)", "$c->m0($k)->id", "$c->m1($k)->id", "$c->held()->id"]
CHOICES = {"padding": ["", "\n", "\n\n// moved"], "constant": ["1", "null"], "base": BASES, "result": RESULTS,
           "property": ["", "protected $p;", "private $p = null;", "public $p;", "protected ?C{n} $p = null;"],
           "m0": METHOD_BODIES, "m1": METHOD_BODIES, "f": BODIES, "extra": EXTRAS}


def choose(dice, own, part):
    text = dice.choice(CHOICES[part]).format(n=dice.randrange(FILES), m=dice.randrange(2), own=own)
    return "" if text == f" extends C{own}" else text


def text_of(own, parts):
    uses = (f"function use{own}_{n}_{i}(C{n} $c, $k) {{ echo {use.format(n=n)}; }}\n"
            for n in range(FILES) for i, use in enumerate(USES))
    return TEXT.format(own=own, **parts) + "".join(uses)


def shown(diagnostics):
    return sorted((each["range"]["start"]["line"] + 1, each["message"].splitlines()[0],
                   [(note["location"]["uri"].rpartition("/")[2], note["location"]["range"]["start"]["line"] + 1)
                    for note in each.get("relatedInformation", []) if CALLER_NOTE not in note["message"]])
                  for each in diagnostics if each["code"].startswith("null-"))


def reported(findings, name):
    return sorted((each["line"], each["message"],
                   [(note["file"], note["line"]) for note in each["notes"] if CALLER_NOTE not in note["message"]])
                  for each in findings if each["file"] == name and each["rule"].startswith("null-"))


@pytest.mark.parametrize("seed", range(3))
def test_findings_equal_those_of_a_fresh_check(editor, workspace, seed):
    dice = random.Random(seed)
    files = [{part: choose(dice, own, part) for part in CHOICES} for own in range(FILES)]
    for own, parts in enumerate(files):
        workspace.write(f"{own}.php", text_of(own, parts))
    names = [f"{own}.php" for own in range(OPEN_FILES)]
    for name in names:
        editor.open(editor.uri(name), workspace.read(name))
    own, outcomes = 0, set()
    for _ in range(EDITS):
        if dice.random() < 0.1:
            own = dice.randrange(OPEN_FILES)
        part = dice.choice([*CHOICES, "m0", "m1", "f", "f"])
        files[own][part] = choose(dice, own, part)
        text = text_of(own, files[own])
        workspace.write(names[own], text)
        findings = workspace.findings()
        assert shown(editor.change(editor.uri(names[own]), {"text": text})) == reported(findings, names[own])
        # The others are published when the server gets to them. It says nothing more if it takes them to be right.
        for name in names:
            while shown(editor.diagnostics[editor.uri(name)]) != reported(findings, name):
                editor.receive()
        outcomes.add(str([message for _, message, _ in reported(findings, names[0])]))
    assert len(outcomes) > 10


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

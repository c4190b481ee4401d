"""After any series of edits, what the server has published equals a fresh `qmark check` of the same texts."""
import json
import random
from pathlib import Path
from typing import Any

import pytest

from lsp_client import Json

FILES, STEPS = 6, 100
BODIES = [
    "return new C{n};", "return new C{n};", "return $k ? null : new C{n};", "return f{n}($k);", "return f{n}($k);",
    "return (new C{n})->m{m}($k);", "return (new C{n})->m{m}($k);", "return (new C{n})->held();", "return;",
    "return $k ? f{n}($k) : K{n};", "if ($k) {{ return f{n}(1); }} return f{m}($k);", "return $k->id;",
    "return C{n}::LIMIT;", "if (!$k) {{ throw new Exception; }} return $k;", "return (new C{n})->m{m}(null);"]
METHOD_BODIES = [*BODIES, "return $this->m{m}($k);", "return $this->m{m}($k);", "return $this->p;",
                 "$this->p = null; return $this;", "$this->p = new C{n}; return $this;", "return $this->lent($k);"]
DOCS = ["", "", "/** @return ?C{n} */", "/** @return C{n} */", "/** @param ?C{n} $k */", "/** @param C{n} $k */",
        "/** @phpstan-assert !null $k */", "/** @return ($k is C{n} ? C{n} : null) */"]
# A change to these has the project linked again.
OUTLINE = {"base": ["", " extends C0", " extends C1", " extends C{n}", " implements I{n}", " extends ArrayObject"],
           "trait": ["", "use T{n};"], "mixin": ["", "/** @mixin C{n} */", "/** @mixin M{n} */"],
           "extra": ["", "", "function extra{own}() {{}}", "function twice() {{ return null; }}"]}
INSIDE = {"padding": ["", " ", "\n", "\n\n// moved"], "constant": ["1", "null"], "limit": ["1", "null"],
          "result": ["", "", "", ": ?object", ": object", ": C{n}"], "parameter": ["$k", "$k = null", "?C{n} $k"],
          "property": ["", "protected $p;", "private $p = null;", "public $p;", "protected ?C{n} $p = null;"],
          "constructor": ["", "function __construct() {{ $this->p = new C{n}; }}",
                          "function __construct() {{ $this->m{m}(1); }}"],
          "doc": DOCS, "demand": DOCS, "mixed_in": DOCS, "kind": ["interface"] * 5 + ["abstract class"],
          "m0": METHOD_BODIES, "m1": METHOD_BODIES, "lent": METHOD_BODIES, "f": BODIES,
          "name": ["string", "?string"], "ignore": ["", "", "// @qmark-ignore null-dereference"],
          "write": ["", "", "", "$x->p = 1;", "$x->q{n} = 1;"], "slip": [""] * 7 + ["if ("]}
CHOICES = OUTLINE | INSIDE
TEXT = """<?php{padding}
const K{own} = {constant};
{kind} I{own} {{ {demand} function m1($k); }}
trait T{own} {{ function lent($k) {{ {lent} }} }}
class M{own} {{ {mixed_in} function mixedIn($k) {{ return new C0; }} }}
{mixin} class C{own}{base} {{ {trait}
    const LIMIT = {limit};
    {property}
    {constructor}
    function undeclared() {{ return $this->q{own}->id; }}
    function held() {{ return $this->p; }}
    final function name(): {name} {{ return $GLOBALS['name']; }}
    {doc} function m0({parameter}){result} {{ {m0} }}
    function m1($k) {{ {m1} {slip} }}
}}
{ignore}
function f{own}($k) {{ {f} }}
function write{own}($x) {{ {write} }}
{extra}
"""
# Each is a function of its own, so that it rests on little. The second of a pair finds its answer in a cache.
USES = ["echo f{n}($k)->id;", "f{n}(null);", "echo $c->m0($k)->id;", "echo $c->m0($k)->id;", "echo $c->m1($k)->id;",
        "$c->m0(null);", "echo $c->held()->id;", "echo $c->lent($k)->id;", "echo $i->m1($k)->id;",
        "echo $c->mixedIn($k)->id;", "echo $c->mixedIn($k)->id;", "if ($c->m1($k)) {{ echo 1; }}",
        "echo strlen($c->name());", "echo $c->name()?->id;", "$c->m0($k); echo $k->id;", "echo f{n}(K{n})->id;"]


def choose(dice: random.Random, own: int, part: str) -> str:
    return dice.choice(CHOICES[part]).format(n=dice.randrange(FILES), m=dice.randrange(2), own=own)


def text_of(own: int, parts: dict[str, str]) -> str:
    """The comments make the file long enough for its check to be done in slices."""
    uses = (f"function use{own}_{n}_{i}({f'I{n} $i' if '$i' in use else f'C{n} $c' if '$c' in use else '$x'}, "
            f"?object $k) {{ {use.format(n=n)} /* {'-' * 300} */ }}\n"
            for n in range(FILES) for i, use in enumerate(USES) if (own + n) % 3)
    return TEXT.format(own=own, **parts) + "".join(uses)


def range_of(place: Json) -> tuple[int, ...]:
    return tuple(place[side][unit] + 1 for side in ("start", "end") for unit in ("line", "character"))


def place_of(place: Json) -> tuple[int, ...]:
    return tuple(place[key] for key in ("line", "column", "end_line", "end_column"))


def shown(diagnostics: list[Json]) -> list[Any]:
    return sorted((range_of(each["range"]), each["code"], each["severity"] == 1, each["message"],
                   [(Path(note["location"]["uri"]).name, range_of(note["location"]["range"]), note["message"])
                    for note in each.get("relatedInformation", [])]) for each in diagnostics)


def reported(findings: list[Json], name: str) -> list[Any]:
    def message(each: Json) -> str:
        rank = each.get("reason") and f"{each['confidence']}: {each['reason']}"
        return "\n".join(filter(None, [each["message"], each.get("help"), rank]))

    return sorted((place_of(each), each["rule"], each["severity"] == "error", message(each),
                   [(note["file"], place_of(note), note["message"]) for note in each["notes"]])
                  for each in findings if each["file"] == name)


def await_fresh_findings(editor: Any, names: list[str]) -> list[Json]:
    """The server says nothing more if it takes its findings to be right, and the wait then fails."""
    findings = editor.workspace.findings()
    expected = {name: reported(findings, name) for name in names}
    # It looks at the disk and counts the closed files again, as it would after a pause.
    editor.notify("workspace/didChangeConfiguration")
    editor.hover(editor.uri("none.php"), 0, 0)
    while wrong := [name for name in names if shown(editor.diagnostics[editor.uri(name)]) != expected[name]]:
        try:
            editor.receive()
        except TimeoutError:
            assert shown(editor.diagnostics[editor.uri(wrong[0])]) == expected[wrong[0]], wrong[0]
    return findings


@pytest.mark.parametrize("seed", range(4))
def test_random_edits(editor: Any, workspace: Any, seed: int) -> None:
    dice = random.Random(seed)
    workspace.write("composer.json", json.dumps({"require": {"php": ">=8.2"}}))
    files = [{part: choose(dice, own, part) for part in CHOICES} for own in range(FILES)]
    for own, parts in enumerate(files):
        workspace.write(f"{own}.php", text_of(own, parts))
    opened = [f"{own}.php" for own in range(FILES - 1)]
    for name in opened:
        editor.open(editor.uri(name), workspace.read(name))
    outcomes = set()
    for _ in range(STEPS):
        # Of several edits in a row, the later ones come while other files are still being checked.
        for _ in range(dice.choice([1, 1, 1, 4])):
            own, part = dice.randrange(FILES), dice.choice([*(OUTLINE if dice.random() < 0.1 else INSIDE)])
            name, is_toggled = f"{own}.php", dice.random() < 0.05
            files[own] |= {"slip": "", part: choose(dice, own, part)}
            workspace.write(name, text := text_of(own, files[own]))
            if name in opened and is_toggled:
                opened.remove(name)
                editor.close(editor.uri(name))
            elif name in opened:
                editor.change(editor.uri(name), {"text": text})
            elif dice.random() < 0.5:
                opened.append(name)
                editor.open(editor.uri(name), text)
        outcomes.add(str([each["message"] for each in await_fresh_findings(editor, opened)]))
    assert len(outcomes) > STEPS / 10


def test_more_open_files_than_the_server_has_bits_for(editor: Any, workspace: Any) -> None:
    count, dice = 80, random.Random(0)

    def write(own: int) -> str:
        body = dice.choice(["new stdClass", "$k ? null : new stdClass", f"f{dice.randrange(count)}($k)"])
        uses = "".join(f"function use{own}_{n}($k) {{ echo f{(own + n) % count}($k)->id; }}\n" for n in (1, 17, 64))
        return workspace.write(f"{own}.php", f"<?php function f{own}($k) {{ return {body}; }}\n{uses}").read_text()

    names = [f"{own}.php" for own in range(count)]
    for name, text in zip(names, [write(own) for own in range(count)], strict=True):
        editor.open(editor.uri(name), text)
    for own in dice.choices(range(count), k=STEPS):
        editor.change(editor.uri(names[own]), {"text": write(own)})
        assert await_fresh_findings(editor, names)

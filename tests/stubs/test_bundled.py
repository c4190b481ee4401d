"""The files in stubs/, and what the table of built-ins says of null arguments."""
import re

import pytest

from engines import on_engines
from support import BUILD, ROOT

STUBS = sorted((ROOT / "stubs").rglob("*.php"))
CALLS = ["implode(', ', $n)", "max($n)", "max($n, 1)", "ctype_digit($n)", "ctype_space($n)", "array_key_exists($n, [])",
         "strtr('a', 'b', $n)", "class_implements($n)", "mime_content_type($n)", "substr('a', 0, $n)", "is_numeric($n)"]


def declarations(file):
    """Each class and function by its full name, and each member as `Class::member`."""
    prefix = owner = ""
    code = re.sub(r"/\*.*?\*/|//[^\n]*", "", file.read_text(), flags=re.S)
    depth = owner_depth = 0
    words = re.findall(r"\b(namespace|class|interface|trait|function|public) +([$\w\\]*)|([{}])", code)
    for keyword, name, brace in words:
        if brace:
            depth += 1 if brace == "{" else -1
            owner = owner if brace == "{" or depth > owner_depth else ""
        elif keyword == "namespace":
            prefix = name + "\\" * bool(name)
        elif owner:
            yield f"{owner}::{name}"
        else:
            owner, owner_depth = ("" if keyword == "function" else prefix + name), depth
            yield prefix + name


def test_the_build_finds_every_declaration():
    bundled = (BUILD / "obj/generated/bundled_stubs.inc").read_text()
    found = [name.replace("\\\\", "\\") for name in re.findall(r'\{SYMBOL_\w+, \d+, \{"([^"]*)"', bundled)]
    assert sorted(found) == sorted(name for file in STUBS for name in declarations(file) if "::" not in name)


def test_every_stub_parses(workspace):
    assert [one for one in workspace.findings("--target", "8.5", ROOT / "stubs") if one["rule"] == "syntax"] == []


def test_a_stub_of_a_built_in_names_one():
    known = {"domnodelist::offsetget", "simplexmlelement::__get", "simplexmlelement::offsetget"}  # not reflected
    for name, code in re.findall(r'^"(\S+) (.*)', (ROOT / "src/index/builtins/table.inc").read_text(), re.M):
        name = name.replace("\\\\", "\\")
        known |= {name, *(f"{name}::{member.lower()}" for member in re.findall(r"(\w+(?=\()|\$\w+(?=;))", code))}
    names = [name for file in STUBS if file.parent.name == "php" for name in declarations(file)]
    assert names and [name for name in names if name.lower() not in known] == []


def test_the_table_of_models_is_sorted():
    names = re.findall(r'^    \{"([^"]+)"', (ROOT / "src/check/flow/calls/builtin_table.c").read_text(), re.M)
    assert names and names == sorted(set(names))


@pytest.mark.once
@pytest.mark.parametrize("version", ["8.0", "8.1", "8.5"])
def test_a_null_argument_is_reported_as_the_engine_takes_it(workspace, version):
    outputs = on_engines([(version, f"<?php $n = null; {call};") for call in CALLS])
    said = [re.search("TypeError|Deprecated|$", output)[0].lower() for output in outputs]
    lines = "".join(f"\nfunction f{number}(?int $n) {{ return {call}; }}" for number, call in enumerate(CALLS))
    found = {one["line"]: re.search("TypeError|deprecated", one["message"])[0].lower()
             for one in workspace.findings("--target", version, workspace.write("case.php", "<?php" + lines))}
    assert dict(zip(CALLS, said)) == {call: found.get(line, "") for line, call in enumerate(CALLS, 2)}


@pytest.mark.parametrize("library, use", [
    ("namespace Symfony\\Component\\Console\\Input; interface InputInterface {"
     "/** @return string|null */ function getArgument($name); }",
     "function f(Symfony\\Component\\Console\\Input\\InputInterface $input) { strlen($input->getArgument('a')); }"),
    ("namespace Symfony\\Component\\Form; interface FormInterface {"
     "function isRoot(): bool; function getParent(): ?self; }",
     "function f(Symfony\\Component\\Form\\FormInterface $form) { $form->isRoot() || $form->getParent()->isRoot(); }"),
    ("namespace Carbon\\Traits; trait Creator { static function create(): ?static { return g(); } }",
     "class Day { use Carbon\\Traits\\Creator; } Day::create()->year;"),
    ("namespace Illuminate\\Support\\Facades; /** @method static string|null get($path) */ class Storage {}",
     "use Illuminate\\Support\\Facades\\Storage; if (Storage::exists('a')) strlen(Storage::get('a'));"),
], ids=["console", "form", "carbon", "storage"])
def test_a_stub_rules_out_a_declared_null(workspace, library, use):
    workspace.write("vendor/library.php", f"<?php {library}")
    workspace.write("a.php", f"<?php {use}")
    assert workspace.findings() == []
    # The same code under another vendor's name has no stub.
    for name, code in (("vendor/library.php", library), ("a.php", use)):
        workspace.write(name, "<?php " + re.sub("Symfony|Carbon|Illuminate", "Acme", code))
    assert len(workspace.findings()) == 1

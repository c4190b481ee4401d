"""Includes point one way, and the core leaves the process to the fronts."""
import re

import pytest

from support import ROOT

pytestmark = pytest.mark.lint

LAYERS = ["base", "source", "syntax", "lower", "index", "check", "fs", "settings", "project", "fix", "build", "report",
          "api", "lsp", "cli"]
EXTENSION_MAY_USE = LAYERS[:LAYERS.index("lower") + 1]


def included_layers(path):
    return set(re.findall(r'^#include "(\w+)/', path.read_text(), re.M)) & set(LAYERS)


def sources(folder):
    return sorted((ROOT / folder).rglob("*.[ch]"))


def test_every_folder_has_its_place():
    assert sorted(path.name for path in (ROOT / "src").iterdir()) == sorted(LAYERS)


@pytest.mark.parametrize("layer", LAYERS)
def test_a_layer_includes_only_those_below_it(layer):
    above = set(LAYERS[LAYERS.index(layer) + 1:])
    assert [str(path) for path in sources(f"src/{layer}") if included_layers(path) & above] == []


def test_the_extension_includes_only_what_lowering_needs():
    assert [str(path) for path in sources("ext") if included_layers(path) - set(EXTENSION_MAY_USE)] == []


@pytest.mark.parametrize("layer", LAYERS[:LAYERS.index("check") + 1])
def test_the_core_never_prints_or_exits(layer):
    def code(path):
        return re.sub(r'"(\\.|[^"\\\n])*"|\'(\\.|[^\'\\\n])+\'|//.*|/\*.*?\*/', "",
                      path.read_text())
    forbidden = re.compile(r"\b(f?printf|f?puts|perror|_?exit)\(|\bstd(out|err)\b")
    assert [str(path) for path in sources(f"src/{layer}") if forbidden.search(code(path))] == []

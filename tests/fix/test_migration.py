"""Follows docs/migrating.md, command by command, on a project for PHP 7.4."""
import json
import re
from pathlib import Path

import pytest

from engines import on_engines
from support import ROOT

pytestmark = pytest.mark.once

PRINTED = 'many for {"":1,"L":1}, many   for Ann{"":1,"L":1}[]'


def test_the_guide_leads_from_php_7_to_a_clean_run_on_the_newest(workspace):
    original = (Path(__file__).parent / "php7-project/Cart.php").read_text()
    workspace.write("src/Cart.php", original)
    workspace.write("composer.json", json.dumps({"require": {"php": "^7.4"}}))
    last_for_7 = None
    guide = (ROOT / "docs/migrating.md").read_text().partition("Two more rules write syntax that only qmark has")[0]
    for constraint, command in re.findall(r'`"php": "(.*?)"`|^    qmark (.*)', guide, re.M):
        if constraint:
            last_for_7 = workspace.read("src/Cart.php")
            workspace.write("composer.json", json.dumps({"require": {"php": constraint}}))
        else:
            assert workspace.qmark(*command.split()).returncode in (0, 1)
    assert workspace.findings() == []
    before, fails, on_the_way, after = on_engines(
        [("7.4", original), ("8.5", original), ("7.4", last_for_7), ("8.5", workspace.read("src/Cart.php"))])
    assert before.endswith(PRINTED) and "Fatal error" in fails
    assert on_the_way == after == PRINTED

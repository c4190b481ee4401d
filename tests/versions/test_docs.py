"""The pages on the language and the targets say what the code and the tests do."""
import re

import pytest

from support import ROOT

pytestmark = pytest.mark.once
TARGETS = (ROOT / "docs/targets.md").read_text()


def test_the_page_lists_each_feature_under_its_version():
    listed = {(version, name) for version, names in re.findall(r"^\| (\d\.\d) \| (.*) \|$", TARGETS, re.M)
              for name in names.replace("`", "").split("; ") if not name.startswith("a class named")}
    rows = re.findall(r'X\(\w+,\s+(\w+), (\w+),\s+"(.*)"\)', (ROOT / "src/syntax/feature.h").read_text())
    assert listed == {((since if removed == "0" else removed)[4:].replace("_", "."), name)
                      for since, removed, name in rows}


def test_the_example_for_7_0_is_what_build_writes(workspace):
    source, output = re.findall(r"```php\n(.*?)```", TARGETS, re.S)
    assert workspace.qmark("build", "--target=7.0", "-", stdin=f"<?php {source}").stdout == f"<?php {output}"


def test_each_test_that_an_rfc_section_names_exists():
    tables = (ROOT / "docs/language.md").read_text().partition("section by section")[2]
    named = {name for cell in re.findall(r"\| ([^|]*) \|$", tables, re.M) for name in re.findall("`(.*?)`", cell)}
    existing = {path.stem for pattern in ("phpt/*/*.phpt", "check/cases/*") for path in (ROOT / "tests").glob(pattern)}
    assert named and named - existing == set()

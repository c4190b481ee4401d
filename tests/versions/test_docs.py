"""The page on building lists the syntax that the parser takes for too new."""
import re

import pytest

from support import ROOT

pytestmark = pytest.mark.once
TARGETS = (ROOT / "docs/building.md").read_text()


def test_the_page_lists_each_feature_under_its_version():
    listed = {(version, name) for version, names in re.findall(r"^\| (\d\.\d) \| (.*) \|$", TARGETS, re.M)
              for name in names.replace("`", "").split("; ") if not name.startswith("a class named")}
    rows = re.findall(r'X\(\w+,\s+(\w+), (\w+),\s+"(.*)"\)', (ROOT / "src/syntax/feature.h").read_text())
    assert listed == {((since if removed == "0" else removed)[4:].replace("_", "."), name)
                      for since, removed, name in rows}

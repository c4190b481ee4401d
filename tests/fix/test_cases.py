"""Each file in cases/ has the sections --ARGS--, --BEFORE-- and --AFTER--; without the last, nothing may change."""
import re
from pathlib import Path

import pytest

CASES = sorted((Path(__file__).parent / "cases").glob("*.case"))


def sections(case):
    parts = re.split(r"^--([A-Z]+)--\n", case.read_bytes().decode(errors="surrogateescape"), flags=re.MULTILINE)
    return dict(zip(parts[1::2], parts[2::2]))


@pytest.mark.parametrize("case", CASES, ids=lambda case: case.stem)
def test_case(workspace, case):
    """The fix is the same for either kind of line end, and a second run changes nothing."""
    section = sections(case)
    for line_end in ("\n", "\r\n"):
        workspace.write("case.php", section["BEFORE"].replace("\n", line_end))
        for _ in range(2):
            done = workspace.qmark("fix", *section["ARGS"].split(), "case.php")
            assert done.returncode == 0, done.stderr
            assert workspace.read("case.php") == section.get("AFTER", section["BEFORE"]).replace("\n", line_end)

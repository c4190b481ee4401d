"""Random programs are run many times, and each fault is held against what `check` says.

With no types, a finding rests on summaries alone. With `?U` on everything, the declarations show each fault, so a
miss is a finding that a summary wrongly dropped.
"""
import json
import os
import re

import pytest

from random_programs import DRIVER, programs
from support import run

COUNT, SEED = int(os.environ.get("QMARK_PROGRAMS", 60)), int(os.environ.get("QMARK_SEED", 0))


def is_covered(line, lines, findings):
    """One null gives one finding, so an earlier one in the function, on a place that the line names, covers it."""
    for earlier in range(line, 0, -1):
        for finding in findings.get(earlier, []):
            subject = re.match(r"\$this->p|\$[ab]", lines[earlier][finding["column"] - 1:])
            if earlier == line or subject and subject[0] in lines[line]:
                return True
        if lines[earlier].startswith("function"):
            return False


@pytest.mark.parametrize("is_typed", [False, True], ids=["untyped", "typed"])
def test_each_fault_has_a_finding(workspace, is_typed):
    checked, traced = programs(COUNT, SEED, is_typed)
    workspace.write("src/random.php", checked)
    done = run("php", workspace.write("driver.php", DRIVER), workspace.write("traced.php", traced), timeout=600)
    faults, lines, findings = json.loads(done.stdout), ["", *checked.split("\n")], {}
    for finding in workspace.findings("src"):
        if finding["rule"].startswith("null-"):
            findings.setdefault(finding["line"], []).append(finding)
    assert len({fault[0] for fault in faults}) > COUNT

    assert [fault for fault in faults if not any(is_covered(line, lines, findings) for line in fault)] == []
    # Reporting everything would pass too.
    assert len(findings) < 0.6 * sum("->use()" in line and "?->" not in line for line in lines)

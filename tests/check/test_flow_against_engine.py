"""Random functions are run on every input, and what happens is held against what `check` says."""
import json

from random_functions import DRIVER, program
from support import run


def test_findings_match_what_happens(workspace):
    text, functions = program(count=250, seed=1)
    source, driver = workspace.write("src/random.php", text), workspace.write("driver.php", DRIVER)
    failed, skipped, passed = map(set, json.loads(run("php", driver, source).stdout))
    findings = workspace.findings("src")
    reported, needless = ({finding["line"] for finding in findings if finding["rule"] == rule}
                          for rule in ("null-dereference", "needless-nullsafe"))
    assert len(failed) > 250 and len(needless) > 20

    assert needless & skipped == set()
    lines = text.split("\n")
    for function in functions:
        # One null gives one finding, so a failure may be covered by an earlier one on the same place.
        for line in failed.intersection(function):
            assert any(lines[earlier - 1] == lines[line - 1] for earlier in reported.intersection(function)), line
    # Some uses are safe for reasons that the walk does not follow. Those that cannot run at all are left out.
    assert len(reported & passed - failed) < 0.03 * len(reported)

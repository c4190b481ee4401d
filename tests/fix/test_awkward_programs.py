"""Each program of awkward_programs.txt prints the same on its real engine before and after `qmark fix`."""
import re
from pathlib import Path

import pytest

from engines import on_engines

HERE = Path(__file__).parent
PRELUDE = (HERE / "awkward_prelude.php").read_text()


def programs():
    for line in (HERE / "awkward_programs.txt").read_text().splitlines():
        if line.startswith("["):
            rules = line.strip("[]")
        elif line and not line.startswith("#"):
            version, code = line.replace("⏎", "\n").split(" ", 1)
            yield rules, version, code


def without_what_a_fix_mends(output):
    return re.sub(r"(?m)^(Deprecated|Warning: Declaration).*|line \d+", "", output).split()


@pytest.mark.once
def test_no_fix_changes_what_a_program_does(workspace):
    def output_of(*command, stdin):
        done = workspace.qmark(*command, "-", stdin=stdin)
        assert done.returncode != 2 and done.stdout, done.stderr
        return done.stdout

    changed, jobs = [], []
    for rules, version, code in programs():
        before = f"{PRELUDE}{code}\n"
        after = output_of("fix", "--target", version, "--rule", rules, stdin=before)
        if after != before:
            changed.append((rules, code))
            # Building would put in a nested ternary's parentheses too.
            if rules != "nested-ternary":
                before, after = (output_of("build", "--target", version, stdin=text) for text in (before, after))
            jobs += [(version, before), (version, after)]
    assert {rules for rules, _ in changed} == {rules for rules, _, _ in programs()}
    outputs = list(map(without_what_a_fix_mends, on_engines(jobs)))
    assert [(code, old, new) for (_, code), old, new in zip(changed, outputs[::2], outputs[1::2])
            if old != new or "Fatal" in old] == []

"""Projects that use a library, and what is claimed of them.

A project's probes.php has one function on each line, which passes a value to `used()`. That refuses null. The comment
after it says what qmark reports, and so what the library must give in a database with the fewest values that it allows:

    // likely, // possible    reported, and null
    // never                  silent, and not null
    // unknown                silent, whatever it is
"""
import re
import shutil
from pathlib import Path

PROJECTS = Path(__file__).parents[1] / "models"


def claims(project):
    """The claim of each probe, by its name."""
    return dict(re.findall(r"function (\w+)\(.*// (\w+)$", (PROJECTS / project / "probes.php").read_text(), re.M))


def install(workspace, project):
    shutil.copytree(PROJECTS / project, workspace.path, dirs_exist_ok=True, ignore=shutil.ignore_patterns("run.php"))


def null_findings(workspace):
    return [finding for finding in workspace.findings("--target", "8.2") if finding["rule"].startswith("null-")]


def own_confidence(finding: dict) -> str:
    """As the schema alone has it: that many probes read one column, and only pass it on, lowers the rank of all."""
    is_lowered = re.search(r"is nullable, but (\d+ of|many such)", finding["reason"])
    return "likely" if is_lowered else finding["confidence"]


def assert_reports_as_claimed(workspace, project):
    lines = workspace.read("probes.php").split("\n")
    reported = {re.search(r"function (\w+)", lines[finding["line"] - 1])[1]: own_confidence(finding)
                for finding in null_findings(workspace) if finding["file"] == "probes.php"}
    claimed = {name: claim for name, claim in claims(project).items() if claim in ("likely", "possible")}
    assert reported == claimed, f"only one side has {sorted(reported.items() ^ claimed.items())}"

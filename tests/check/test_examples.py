"""Each rule reports its own wrong example, passes its right one, and mends the first if it has a fix."""
import re

from support import ROOT

RULES = re.findall(r'X\(\w+, \w+, "([a-z-]+)"\)', (ROOT / "src/source/rule_id.h").read_text())


def test_examples(workspace):
    assert len(RULES) >= 17
    for rule in RULES:
        text = workspace.qmark("explain", "--markdown", rule).stdout
        wrong, right = re.findall(r"^```php\n(.*?)^```$", text, re.M | re.S)[-2:]
        dialect = "".join(re.findall(r"^Wrong \(with `(.*)`\):$", text, re.M)).split()
        # An ignore is judged only if the rule that it names has run.
        flags = [*dialect, "--report-unused-ignores"] if rule == "unused-ignore" else [*dialect, "--rule", rule]

        workspace.write("example.php", right)
        assert workspace.findings(*flags) == workspace.findings(*dialect) == [], rule
        workspace.write("example.php", wrong)
        assert {finding["rule"] for finding in workspace.findings(*flags)} == {rule}
        if "\n`qmark fix`: " in text:
            assert workspace.qmark("fix", *flags).returncode == 0
            assert workspace.read("example.php") != wrong and workspace.findings(*flags) == [], rule


def test_getting_started_quotes_what_check_prints(workspace):
    printed = workspace.qmark("check", cwd=ROOT / "examples/faults").stdout
    assert f"```text\n{printed}```" in (ROOT / "docs/getting-started.md").read_text(), "run `make docs`"

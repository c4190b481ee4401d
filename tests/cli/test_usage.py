"""Commands, flags, help and exit statuses."""
import json
import re

import pytest

from cli_samples import BROKEN, WARNED, on_terminal, places
from support import ROOT

pytestmark = pytest.mark.once


def commands(workspace):
    return re.findall(r"^  ([a-z]+)  ", workspace.qmark("--help").stdout, re.M)


def test_help_fits_a_terminal_and_the_manual_names_all_of_it(workspace):
    manual = (ROOT / "docs/commands.md").read_text()
    assert {"run", "build", "check", "explain", "init"} <= set(commands(workspace))
    for command in commands(workspace):
        done = workspace.qmark(command, "--help")
        assert done.returncode == 0 and done.stdout.startswith(f"Usage: qmark {command}")
        assert [line for line in done.stdout.split("\n") if len(line) > 80] == []
        assert f"qmark {command}" in manual
        assert [flag for flag in re.findall(r"^  (?:-\w, )?(--[a-z-]+)", done.stdout, re.M) if flag not in manual] == []


def test_each_way_to_ask_for_help_and_the_version(workspace):
    assert workspace.qmark("help", "check").stdout == workspace.qmark("check", "-h").stdout != ""
    assert re.fullmatch(r"qmark \d+\.\d+\.\d+\n", workspace.qmark("--version").stdout)
    assert workspace.qmark("check", "--version").stdout == workspace.qmark("-V").stdout
    bare = workspace.qmark()
    assert (bare.returncode, bare.stdout, bare.stderr) == (2, "", workspace.qmark("help").stdout)


@pytest.mark.parametrize("words, message", [
    ("chekc", "unknown command `chekc`; did you mean `check`?"),
    ("analyse", "did you mean `check`?"),
    ("help biuld", "did you mean `build`?"),
    ("index.php", "`qmark run index.php`"),
    ("--verison", "did you mean `--version`?"),
    ("--target 7.4 check", "a command must come before `--target`"),
    ("check --fromat=json", "unknown flag `--fromat`; did you mean `--format`?"),
    ("check --syntax", "unknown flag `--syntax`; did you mean `--syntax-only`?"),
    ("check -format json", "did you mean `--format`?"),
    ("check --no-color", "did you mean `--color=never`?"),
    ("check --watch", "it belongs to `qmark build`"),
    ("check -x", "unknown flag `-x`\n"),
    ("check --target", "`--target` needs a value"),
    ("check -j", "`-j` needs a value"),
    ("check --syntax-only=yes", "`--syntax-only` takes no value"),
    ("check --format jsno", "did you mean `json`?"),
    ("check --target 7.4.3", "not `7.4.3`; did you mean `7.4`?"),
    ("check --target 5.6", "8.5 or 8.6, not `5.6`\n"),
    ("check --ternary rihgt", "did you mean `right`?"),
    ("check --settype-null x", "allow, notice, reject or invalid"),
    ("check --color=sometimes", "auto, always or never"),
    ("check --jobs 0", "1 or more"),
    ("check --jobs -1", "a whole number"),
    ("check --max-findings 99999999999999999999999", "a whole number"),
    ("check --rule null-derefrence", "did you mean `null-dereference`?"),
    ("check --rule null-return --syntax-only", "cannot run with `--syntax-only`"),
    ("check --stdin-path a.php", "needs `-`"),
    ("check --no-baseline --generate-baseline", "does not go with"),
    ("explain tooo-new", "did you mean `too-new`?"),
    ("explain zzz", "`qmark explain` lists the rules"),
    ("init a b", "takes one folder"),
    ("init absent", "absent is not a folder"),
])
def test_wrong_usage(workspace, words, message):
    done = workspace.qmark(*words.split())
    assert (done.returncode, done.stdout) == (2, "")
    assert done.stderr.startswith("error: ") and message in done.stderr


def test_flags_stand_anywhere_and_the_last_counts(workspace):
    workspace.write("-a.php", "<?php\nenum E {}\n")
    done = workspace.qmark("check", "--target=8.1", "./-a.php", "-j1", "--format", "json", "--target", "8.0")
    assert places(json.loads(done.stdout)["diagnostics"]) == [("./-a.php", 2, "too-new")]
    assert workspace.findings("--jobs", "100000", "--", "-a.php") == []


def test_named_rules_run_alone(workspace):
    workspace.write("a.php", WARNED + "enum E {}\n// @qmark-ignore too-new\n$a = 1;\n")

    def rules(*flags):
        return [finding["rule"] for finding in workspace.findings("--target", "8.0", *flags)]
    assert rules("--rule", "too-new") == ["too-new"]
    assert rules("--rule", "too-new", "--rule=implicit-nullable") == rules("--rule", "too-new,implicit-nullable")
    assert rules("--report-unused-ignores") == ["implicit-nullable", "too-new", "unused-ignore"]


def test_a_file_that_no_rule_saw_is_named(workspace):
    workspace.write("broken.php", BROKEN)
    workspace.write("short.php", "\ufeff\n<?\nfunction f(int $x = null) {}\n")
    workspace.write("feed.php", "<?xml version='1.0'?>\n")
    done = workspace.qmark("check", "--rule", "implicit-nullable")
    assert (done.returncode, done.stdout) == (0, "Checked 1 file: nothing found; 2 could not be checked.\n")
    assert done.stderr == (
        "broken.php was not checked: it does not parse, and `--rule syntax` shows why.\n"
        'short.php was not checked: its `<?` opens PHP code only with `"short_open_tag": true` in qmark.json.\n')
    workspace.write("qmark.json", '{"short_open_tag": true}')
    assert workspace.qmark("check", "broken.php", "short.php").stderr == ""


def test_only_json_names_every_file_that_no_rule_saw(workspace):
    names = [f"{number:02}.php" for number in range(12)]
    for name in names:
        workspace.write(name, BROKEN)
    done = workspace.qmark("check", "--rule", "null-return", "--format", "json")
    assert [item["file"] for item in json.loads(done.stdout)["unchecked"]] == names
    assert done.stderr.split("\n")[10:] == ["`--format json` names the other 2.", ""]


def test_a_named_rule_that_the_target_silences_says_so(workspace):
    for command in ("check", "fix"):
        assert "silent below target 8.0" in workspace.qmark(command, "--rule=prefer-nullsafe", "--target=7.4").stderr
        assert "silent" not in workspace.qmark(command, "--rule=prefer-nullsafe", "--target=8.0").stderr


def test_exit_statuses(workspace):
    assert workspace.qmark("check").returncode == 0
    workspace.write("warned.php", WARNED)
    assert workspace.qmark("check").returncode == 0
    workspace.write("broken.php", BROKEN)
    assert workspace.qmark("check").returncode == 1
    done = workspace.qmark("check", "absent.php", "broken.php")
    assert done.returncode == 2 and "broken.php:2:8" in done.stdout
    assert done.stderr == "error: cannot read absent.php: No such file or directory\n"


def test_colour_appears_on_a_terminal_or_on_request(workspace):
    workspace.write("a.php", BROKEN)
    plain, coloured = workspace.qmark("check").stdout, on_terminal(workspace, "check")
    assert "\x1b" not in plain and "\x1b[1;31merror" in coloured
    assert re.sub("(\r\x1b\\[K[^\r\x1b]*)|\x1b\\[[0-9;]*m", "", coloured) == plain
    assert "\x1b[1" not in on_terminal(workspace, "check", env={"NO_COLOR": "1"})
    assert "\x1b[1" not in on_terminal(workspace, "check", "--color", "never")
    assert on_terminal(workspace, "check", env={"TERM": "dumb"}) == plain
    for flags in (["--color"], ["--color", "a.php"], ["--color=always"], ["--color", "always"]):
        assert workspace.qmark("check", *flags, env={"NO_COLOR": "1"}).stdout.startswith("\x1b[1;31merror")


def test_explain(workspace):
    listing = workspace.qmark("explain").stdout
    assert "implicit-nullable (warning, has a fix)" in listing and "prefer-nullsafe (off" in listing
    text = workspace.qmark("explain", "implicit-nullable", "too-new").stdout
    assert len(re.findall(r"^Wrong.*:\n\n    <\?php\n(?:.*\n)*?Right:\n\n    <\?php\n", text, re.M)) == 2
    assert "`qmark fix`: " in text and "(with `--target " in text
    assert workspace.qmark("explain", "--markdown", "syntax").stdout.startswith("## syntax\n")


def test_the_rules_page_is_current(workspace):
    assert workspace.qmark("explain", "--markdown").stdout == (ROOT / "docs/rules.md").read_text(), "run `make docs`"

"""The report for people."""
import re

import pytest

from cli_samples import BROKEN, CALLER, FINDER, WARNED

NULLABLE = "function f(int $x = null) {}"


def shown(workspace, code, *flags, name="a.php"):
    workspace.write(name, code)
    return workspace.qmark("check", *flags).stdout


def marked_rows(output):
    """The first source row that has carets, and the carets, both without the gutter."""
    return re.search(r"^ *\d+ \| ?(.*)\n *\| ( *\^+)", output, re.M).groups()


def test_a_whole_report(workspace):
    workspace.write("b.php", "<?php\n" + "\n" * 7 + "f(\n1,\n2 3);\n")
    output = shown(workspace, BROKEN)
    first, second = workspace.findings()
    assert output == f"""\
error[syntax]: {first["message"]}
 --> a.php:2:8
  |
2 | echo 1 2;
  |        ^

error[syntax]: {second["message"]}
  --> b.php:11:3
   |
 9 | f(
   |  - {second["notes"][0]["message"]}
...
11 | 2 3);
   |   ^

      2  syntax

Checked 2 files: 2 errors.
"""


def test_a_note_in_another_file_shows_its_line(workspace):
    workspace.write("finder.php", FINDER)
    output = shown(workspace, CALLER)
    assert re.search(r"^ ::: finder.php:3:33\n  \|\n3 \| function find\(\): \?User .*\n  \| {33}---- \S", output, re.M)
    assert re.search(r"^  \| {18}----- `find\(\)` returns `\?User`", output, re.M)
    assert re.search(r"^  = help: \S", output, re.M)


def test_the_notes_of_a_long_way_are_numbered_in_their_order(workspace):
    workspace.write("finder.php", FINDER + "function greet(User $user) {}\n")
    output = shown(workspace, "<?php\nfunction main() {\n    $user = find();\n    greet($user);\n}\n")
    notes = workspace.findings()[0]["notes"]
    assert len(notes) >= 3 and output.count(" ::: finder.php:") == 1
    assert [note for at, note in enumerate(notes, 1) if f"- ({at}) {note['message']}\n" not in output] == []


def test_the_summary(workspace):
    assert workspace.qmark("check").stdout == "Checked 0 files: nothing found.\n"
    workspace.write("b.php", BROKEN)
    code = WARNED + NULLABLE.replace("f(", "g(")
    assert shown(workspace, code).endswith("      2  implicit-nullable (2 fixable)\n      1  syntax\n\n"
                                           "Checked 2 files: 1 error and 2 warnings.\n`qmark fix` would mend 2.\n")
    assert shown(workspace, code, "--rule", "implicit-nullable").endswith(
        "2 warnings; 1 could not be checked.\n`qmark fix --rule implicit-nullable` would mend 2.\n")
    assert "`qmark fix --target 7.4 a.php` would" in shown(workspace, code, "a.php", "--target=7.4")
    assert "`qmark fix PATH...` would" in shown(workspace, code, "a b.php", name="a b.php")


def test_a_message_with_a_vast_name_is_cut(workspace):
    assert len(shown(workspace, WARNED.replace("$x", "$" + "é" * 100_000))) < 4000


@pytest.mark.parametrize("before, row, indent, column", [
    ("\t\t", " " * 8, 8, 3),
    ("/*\t*/", "/*    */", 8, 6),
    ("/*日本語*/", "/*日本語*/", 10, 8),
    ("/*🙂*/", "/*🙂*/", 6, 6),
    ("/*e\u0301*/", "/*e\u0301*/", 5, 7),
    ("/*caf\udce9*/", "/*caf\\xe9*/", 11, 9),
    ("/*\x1b[2J\x00\x7f*/", "/*\\x1b[2J\\x00\\x7f*/", 19, 11),
    ("/*\u202e\u009b\u2028*/", "/*\\u{202e}\\u{9b}\\u{2028}*/", 26, 8),
])
def test_carets_line_up_and_nothing_reaches_the_terminal(workspace, before, row, indent, column):
    output = shown(workspace, f"<?php\n{before});")
    assert marked_rows(output) == (row + ");", " " * indent + "^")
    assert f"a.php:2:{column}\n" in output


def test_names_and_messages_are_made_visible_too(workspace):
    output = shown(workspace, "<?php 1 '\x1b]0;x\x07';", name="a\x1b[1m\n.php")
    assert "--> a\\x1b[1m\\n.php:1:9" in output and not re.search("[\x00-\x09\x0b-\x1f]", output)
    assert workspace.qmark("check", "\x1b[2J").stderr.startswith("error: cannot read \\x1b[2J: ")


@pytest.mark.parametrize("change", [
    lambda code: "\ufeff" + code, lambda code: code.replace("\n", "\r\n"), lambda code: code.replace("\n", "\r"),
    lambda code: code.rstrip(),
], ids=["mark", "crlf", "cr", "no-last-newline"])
def test_files_as_people_save_them_look_the_same(workspace, change):
    code = f"<?php {NULLABLE}\n\n{NULLABLE.replace('f(', 'g(')}\n"
    assert shown(workspace, change(code)) == shown(workspace, code)


def test_the_end_of_a_file_can_be_pointed_at(workspace):
    assert re.search(r"a.php:\d:\d+\n.*\n.*\n.*\^", shown(workspace, "<?php\necho 1 +\n"))
    assert marked_rows(shown(workspace, "<?php echo")) == ("<?php echo", " " * 10 + "^")


def test_a_long_line_is_cut_around_the_finding(workspace):
    filler = "/*" + "é" * 50_000 + "*/"
    output = shown(workspace, f"<?php {filler} ); {filler}")
    row, carets = marked_rows(output)
    assert row.startswith("...é") and row.endswith("é...") and len(row) < 170 and row[len(carets) - 1] == ")"
    assert "a.php:1:50012\n" in output
    assert marked_rows(shown(workspace, "<?php\n" + " " * 1000 + ");")) == (");", "^")


def test_many_findings_on_one_line(workspace):
    count = 5000
    piece = "function (int $é = null) {};"
    workspace.write("z.php", BROKEN)
    output = shown(workspace, "<?php\n" + " " * 100_000 + piece * count, "--rule=syntax", "--rule=implicit-nullable")
    assert output.count("-->") == 1000 and len(output) < 600_000 and "z.php:2:8" in output
    assert f"1 error and {count} warnings.\nShowing 1000 of them; `--max-findings 0` shows all." in output
    columns = [finding["column"] for finding in workspace.findings("--syntax-only", "a.php")]
    assert columns == list(range(columns[0], columns[0] + len(piece) * count, len(piece)))
    assert workspace.qmark("check", "--syntax-only", "--max-findings=2").stdout.count("-->") == 2


def test_the_summary_never_offers_a_fix_for_a_later_php_than_the_project_allows(workspace):
    workspace.write("a.php", "<?php function f(int $a = null, int $b) {}\n")
    assert "`qmark fix --target 8.4` would mend 1.\n" in workspace.qmark("check", "--target", "8.4").stdout
    workspace.write("composer.json", '{"require": {"php": "^7.4"}}')
    assert "`qmark fix` would mend 1 once the project needs PHP 8.4." in workspace.qmark("check", "--target=8.4").stdout

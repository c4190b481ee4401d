"""Ranks and summaries as other files change."""
import json

import pytest

from lsp_client import span

ROWS = "<?php\nclass Row { public $id; }\ninterface Rows { function row($key): ?Row; }\n"
ONE = "function one(Rows $rows, $key) { echo $rows->row($key)->id; }\n"
TESTER = "function tester%d(Rows $rows, $key) { if ($rows->row($key)) { echo 1; } }\n"
TESTERS = "<?php\n" + "".join(TESTER % number for number in range(3))
ODD = "likely: 3 of the 3 other uses test it for null"
PLAIN = "possible: only a declaration says that it may be null"


def reasons(diagnostics):
    return [each["message"].splitlines()[-1] for each in diagnostics]


def test_files_that_are_not_open_count(editor, workspace):
    workspace.write("rows.php", ROWS)
    workspace.write("testers.php", TESTERS)
    uri = editor.uri("one.php")
    assert reasons(editor.open(uri, "<?php\n" + ONE)) == [ODD]
    workspace.write("testers.php", "<?php")
    editor.report_on_disk("testers.php", 2)
    assert reasons(editor.next_diagnostics(uri)) == [PLAIN]


def test_a_large_project_is_counted_between_messages(editor, workspace):
    workspace.write("rows.php", ROWS)
    for number in range(3):
        workspace.write(f"{number}.php", "<?php\n" + TESTER % number + "// padding\n" * 20_000)
    uri = editor.uri("one.php")
    assert reasons(editor.open(uri, "<?php\n" + ONE)) == [PLAIN]
    assert reasons(editor.next_diagnostics(uri)) == [ODD]


def test_a_rank_survives_an_edit_that_moves_the_origin(editor, workspace):
    workspace.write("testers.php", TESTERS)
    uri = editor.uri("rows.php")
    assert reasons(editor.open(uri, ROWS + ONE)) == [ODD]
    assert reasons(editor.change(uri, {"range": span(1, 0, 0), "text": "// above\n"})) == [ODD]
    assert reasons(editor.change(uri, {"range": span(5, 0, 0), "text": "// below\n"})) == [ODD]
    assert reasons(editor.change(uri, {"range": span(1, 0, 3), "text": "#"})) == [ODD]


def test_a_caller_that_is_typed_ranks_the_callee(editor):
    callee, caller = editor.uri("callee.php"), editor.uri("caller.php")
    editor.open(caller, "<?php show(new Row);")
    editor.open(callee, ROWS + "function show(?Row $row) { echo $row->id; }")
    editor.change(caller, {"text": "<?php show(null);"})
    shown, = editor.next_diagnostics(callee)
    assert reasons([shown]) == ["likely: a caller passes null"]
    assert shown["relatedInformation"][0]["location"] == {"uri": caller, "range": span(0, 11, 15)}


def test_an_edit_of_a_body_refreshes_what_rests_on_it(editor, workspace):
    workspace.write("relay.php", "<?php function relay($key) { return lookup($key); }")
    text = "<?php function lookup($key) { $row = %s; if ($key) { $row = new stdClass; } return $row; }"
    lookup, use = editor.uri("lookup.php"), editor.uri("use.php")
    editor.open(lookup, text % "new stdClass")
    assert editor.open(use, "<?php function f($key) { echo relay($key)->id; }") == []
    editor.change(lookup, {"text": text % "null"})
    assert [each["code"] for each in editor.next_diagnostics(use)] == ["null-dereference"]
    editor.change(lookup, {"text": text % "new stdClass"})
    assert editor.next_diagnostics(use) == []


@pytest.mark.parametrize("rules, levels", [
    ({}, [1, 2]), ({"null-dereference": "error"}, [1, 1]), ({"null-dereference": "warning"}, [2, 2])])
def test_a_severity_in_the_settings_outranks_the_rule(editor, workspace, rules, levels):
    workspace.write("qmark.json", json.dumps({"rules": rules}))
    text = "<?php function f() { $a = null; $a->b(); } function g($k) { if ($k) { $a = new stdClass; } $a->b(); }"
    assert [each["severity"] for each in editor.open(editor.uri("a.php"), text)] == levels


def test_hover_says_where_an_inferred_null_is_written(editor, workspace):
    workspace.write("lookup.php", "<?php\nfunction lookup($key) {\n if ($key) { return $key; }\n return null;\n}")
    uri = editor.uri("a.php")
    editor.open(uri, "<?php function f($key) {\n$row = lookup($key);\necho $row->id; }")
    assert editor.hover(uri, 2, 6)["contents"]["value"].split("\n\n") == [
        "`$row` may be null here.", "lookup.php, line 2: `lookup()` can return null",
        "lookup.php, line 4: the null comes from here"]

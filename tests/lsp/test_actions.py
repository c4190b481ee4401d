"""Code actions and hover."""
import pytest

from lsp_client import span

USER = "<?php // 😀\r\nclass User { public $name; function boss(): User { return $this; } }\r\n"
FIXES = {
    "implicit-nullable": ("function f(/* 😀 */ int $x = null) {}", "function f(/* 😀 */ ?int $x = null) {}"),
    "nested-ternary": ("echo $a ? 1 : $b ? 2 : $c ? 3 : 4;", "echo (($a ? 1 : $b) ? 2 : $c) ? 3 : 4;"),
    "needless-nullsafe": ("function g(User $u) { return $u?->name; }", "function g(User $u) { return $u->name; }"),
    "null-variance": ("class A { function m(?int $x) {} } class B extends A { function m(int $x) {} }",
                      "class A { function m(?int $x) {} } class B extends A { function m(?int $x) {} }"),
}
REWRITES = {
    "function f(?User $u) { return $u === null ? null : $u->name; }": "function f(?User $u) { return $u?->name; }",
    "function f(?User $u) { if ($u !== null) { $u->name = 1; } }": "function f(?User $u) { $u?->name = 1; }",
    "function f(?string $s) { return $s === null ? null : (int) $s; }": "function f(?string $s) { return (?int) $s; }",
}


def test_each_fix_is_a_quick_fix_for_its_finding(editor):
    uri = editor.uri("a.php")
    for rule, (before, after) in FIXES.items():
        [finding] = editor.open(uri, USER + before)
        action = editor.actions(uri, finding["range"])[0]
        assert (finding["code"], action["kind"], action["isPreferred"]) == (rule, "quickfix", True)
        assert action["diagnostics"] == [finding] and action["title"]
        assert editor.applied(USER + before, action) == USER + after


def test_a_nested_ternary_can_be_grouped_either_way(editor):
    uri, text = editor.uri("a.php"), "<?php echo $a ? 1 : $b ? 2 : 3;"
    editor.open(uri, text)
    left, right = editor.actions(uri, only=["quickfix"])
    assert editor.applied(text, right) == "<?php echo $a ? 1 : ($b ? 2 : 3);"
    assert not right["isPreferred"] and right["title"] != left["title"]
    editor.open(uri, text.replace("echo", "declare(ternary='deprecated'); echo"))
    assert len(editor.actions(uri, only=["quickfix"])) == 1


def test_rules_that_are_not_on_offer_rewrites_and_no_findings(editor):
    uri = editor.uri("a.php")
    for before, after in REWRITES.items():
        assert editor.open(uri, USER + before) == []
        [action] = editor.actions(uri, span(2, 0, 0))
        assert action["kind"] == "refactor.rewrite" and editor.applied(USER + before, action) == USER + after
        assert editor.actions(uri, only=["source.fixAll"]) == []


def test_fix_all_writes_what_the_command_does(editor, workspace):
    below = "class C extends B { function m(int $x) {} }"
    before, after = (USER + "\r\n".join(pair[side] for pair in FIXES.values()) + below.replace("int", kind)
                     for side, kind in enumerate(("int", "?int")))
    uri = editor.uri("a.php")
    editor.open(uri, before)
    [action] = editor.actions(uri, span(0, 0, 0), only=["source"])
    assert action["kind"] == "source.fixAll.qmark"
    assert editor.applied(before, action) == after == workspace.qmark("fix", "-", stdin=before).stdout


def test_a_fix_that_waits_to_be_named_is_offered_but_not_applied_with_the_rest(editor):
    uri, before = editor.uri("a.php"), "<?php\nfunction a(?string $text) { return trim($text); }"
    editor.open(uri, before)
    [action] = editor.actions(uri, span(1, 42, 42))
    assert editor.applied(before, action) == before.replace("($text)", "($text ?? '')")


def test_actions_keep_to_the_range_and_the_kinds_asked_for(editor):
    uri = editor.uri("a.php")
    editor.open(uri, USER + FIXES["implicit-nullable"][0])
    kinds = lambda *place, **context: [each["kind"] for each in editor.actions(uri, *place, **context)]  # noqa: E731
    assert kinds(span(2, 0, 0)) == ["quickfix", "source.fixAll.qmark"]
    assert kinds(span(1, 0, 0)) == kinds(span(2, 0, 3)) == kinds(only=["refactor", "quick", 5]) == []


def test_edits_carry_the_version_for_a_client_that_takes_it(launch):
    editor = launch()
    editor.start(None, workspace={"workspaceEdit": {"documentChanges": True}})
    before, after = (USER + text for text in FIXES["implicit-nullable"])
    editor.open("untitled:1", "")
    editor.change("untitled:1", {"text": before})
    action = editor.actions("untitled:1")[0]
    assert action["edit"]["documentChanges"][0]["textDocument"] == {"uri": "untitled:1", "version": 2}
    assert editor.applied(before, action) == after


@pytest.mark.parametrize("line, word, says", [
    (2, "$user", ["`$user` may be null", "my\\_lib.php, line 2: "]),
    (3, "$user", ["`$user` is not null"]),
    (4, "$other", ["`$other` may be null", "Line 2: "]),
])
def test_hover_says_whether_a_value_may_be_null_and_why(editor, workspace, line, word, says):
    workspace.write("my_lib.php", "<?php class User {}\nfunction find(): ?User { return null; }")
    text = ("<?php\nfunction f(?User $other) { $user = find();\n/* 😀 */ var_dump($user);\n"
            "if ($user !== null) /* 😀 */ return $user;\n/* 😀 */ return $other; }")
    uri = editor.uri("a.php")
    editor.open(uri, text)
    hover = editor.hover(uri, line, text.split("\n")[line].rindex(word) + 2)
    assert all(part in hover["contents"]["value"] for part in says), hover
    assert editor.covered(text, hover["range"]) == word
    assert editor.hover(uri, 0, 1) is None

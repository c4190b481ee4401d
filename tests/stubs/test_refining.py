"""How a stub is laid over a declaration, and which of several wins."""
import json

import pytest


def findings(workspace, code, **files):
    """Checks `code` beside the other files, whose names have `__` for a slash."""
    workspace.write("composer.json", '{"require": {"php": "^8.2"}}')
    folders = sorted({name.split("__")[0] for name in files} - {"vendor"})
    workspace.write("qmark.json", json.dumps({"signatures": folders}))
    for name, text in files.items():
        workspace.write(name.replace("__", "/").replace("_stubs", "-stubs") + ".php", "<?php " + text)
    workspace.write("app.php", "<?php " + code)
    return workspace.findings()


def rules(workspace, code, **files):
    return [finding["rule"] for finding in findings(workspace, code, **files)]


@pytest.mark.parametrize("real, stub, use, expected", [
    ("function a(): ?A { return null; }", "function b(): ?A {}", "$s->a()->x;", ["null-dereference"]),
    ("function a() { return f(); }", "function a(): ?A {}", "$s->a()->x;", ["null-dereference"]),
    ("function a(): ?A { return f(); }", "function a(): A {}", "$s->a()->x;", []),
    ("function a(): ?A { return f(); }", "/** @return A */ function A() {}", "$s->a()->x;", []),
    ("function a(): A { return f(); }", "function a(): ?A {}", "$s->a()->x;", []),
    ("function a(int $n): ?A { return f(); }", "function a(): A {}", "$s->a(null);", ["null-argument"]),
    ("function a($n, $m) { f(); }", "function a(int $renamed) {}", "$s->a(null, 1);", ["null-argument"]),
    ("function a($n, $m) { f(); }", "function a(int $n) {}", "$s->a(1);", ["missing-argument"]),
    ("function a($n = null) { f(); }", "function a(int $n) {}", "$s->a(null);", []),
    ("function a() { return f(); } function b() { return f(); }", "function a(): self {} function b(): ?A {}",
     "$s->a()->b()->x;", ["null-dereference"]),
    ("function __call($n, $a) { return f(); }", "function magic($a): ?A {}", "$s->magic()->x;", ["null-dereference"]),
    ("public $p;", "/** @var ?A */ public $p;", "$s->p->x;", ["null-dereference"]),
    ("public ?A $p;", "public A $p;", "$s->p->x;", []),
    ("public ?A $p; public $q;", "public A $q;", "$s->p->x;", ["null-dereference"]),
    ("function __get($n) { return f(); }", "public ?A $p;", "$s->p->x;", ["null-dereference"]),
    ("function a($v) { f(); }", "/** @phpstan-assert !null $v */ function a($v) {}", "$s->a($maybe); $maybe->x;", []),
    ("/** @template U @param U $v @return U */ function a($v, $w) { return f(); }",
     "/** @template T @param T $w @return T */ function a($v, $w) {}", "$s->a($maybe, $s)->x;", []),
])
def test_a_stub_changes_only_what_it_names(workspace, real, stub, use, expected):
    code = f"class A {{ public $x; }} function use_it(Shelf $s, ?A $maybe) {{ echo 1; {use} }}"
    files = {"vendor__a": f"class Shelf {{ {real} }}", "types__a": f"class Shelf {{ {stub} }}"}
    assert rules(workspace, code, **files) == expected


def test_a_stub_makes_a_class_generic_and_its_children_follow(workspace):
    real = "class Box { function get() { return f(); } } class Crate extends Box {}"
    stub = ("/** @template T */ class Box { /** @return T */ function get() {} }"
            "/** @extends Box<DateTime|null> */ class Crate extends Box {}")
    code = "function f1(Crate $c) { $c->get()->format('c'); }"
    assert rules(workspace, code, vendor__a=real, stubs__a=stub) == ["null-dereference"]


def test_an_override_is_held_to_the_real_signature(workspace):
    code = "class Mine extends Shelf { function a(): ?DateTime { return null; } }"
    assert rules(workspace, code, vendor__a="class Shelf { function a(): ?DateTime { return f(); } }",
                 stubs__a="class Shelf { function a(): DateTime {} }") == []


def test_the_note_points_at_the_stub(workspace):
    found = findings(workspace, "find()->x;", vendor__a="function find() { return f(); }",
                     stubs__a="function find(): ?object {}")
    assert [note["file"] for note in found[0]["notes"]] == ["stubs/a.php"]


@pytest.mark.parametrize("folder, expected", [("stubs", ["null-dereference"]), ("host", [])])
def test_a_file_with_code_is_a_stub_only_in_a_folder_of_that_name(workspace, folder, expected):
    files = {"vendor__a": "function find() { return f(); }", f"{folder}__a": "function find(): ?object { return g(); }"}
    assert rules(workspace, "find()->x;", **files) == expected


GUARDED = "function f1(?DateTime $d) { if (!$d) { wp_send_json(); echo 1; } $d->format('c'); }"
HOST = "class WP_Post {} /** @return int */ function wp_send_json() { return answer(); }"
OUTLINE = "class WP_Post {} /** @return int */ function wp_send_json() {\n// nothing\n}"


@pytest.mark.parametrize("files, expected", [
    ({"vendor__wp": HOST}, []),
    ({"host__wp": HOST}, []),
    ({"vendor__php_stubs__wordpress_stubs__all": OUTLINE}, []),
    ({"vendor__php_stubs__wordpress_stubs__all": OUTLINE, "host__wp": HOST}, []),
    ({"vendor__wp": HOST, "stubs__a": "function wp_send_json(): int {}"}, ["null-dereference"]),
    ({"vendor__wp": HOST.replace("WP_Post", "Other")}, ["null-dereference"]),
])
def test_a_bundled_stub_outranks_the_package_but_not_the_user(workspace, files, expected):
    assert rules(workspace, GUARDED, **files) == expected


def test_a_community_package_refines_the_real_one(workspace):
    assert rules(workspace, "find()->x;", vendor__a="function find() { return f(); }",
                 vendor__acme__a_stubs__all="/** @return ?object */ function find() {}") == ["null-dereference"]


@pytest.mark.parametrize("place, expected", [("stubs", []),
                                             ("vendor__jetbrains__phpstorm_stubs", ["null-dereference"])])
def test_only_the_user_refines_a_built_in(workspace, place, expected):
    stub = "class DOMDocument { function getElementById($id): DOMElement {} }"
    code = "function f1(DOMDocument $d) { echo $d->getElementById('a')->tagName; }"
    assert rules(workspace, code, **{f"{place}__a": stub}) == expected


@pytest.mark.parametrize("real", ["", "function find(): ?DateTime { return f(); }"])
def test_a_stub_is_no_proof_for_a_fix(workspace, real):
    code = "echo find()?->format('c');"
    findings(workspace, code, vendor__a=real, stubs__a="function find(): DateTime {}")
    workspace.qmark("fix", "--rule", "needless-nullsafe")
    assert workspace.read("app.php") == "<?php " + code


@pytest.mark.parametrize("tag, confidence, reason", [
    ("@qmark-null-expected the shelf\n * may be empty.", "likely", "the shelf may be empty"),
    ("@qmark-null-rare only a closed shelf has none", "possible", "only a closed shelf has none"),
])
@pytest.mark.parametrize("member, use", [("function a() {}", "a()"), ("public $p;", "p")])
def test_a_hint_sets_the_confidence_and_the_reason(workspace, tag, confidence, reason, member, use):
    found = findings(workspace, f"function f1(Shelf $s) {{ echo $s->{use}->x; }}",
                     vendor__a="class Shelf { public ?object $p; function a(): ?object { return f(); } }",
                     stubs__a=f"class Shelf {{ /**\n * {tag}\n */ {member} }}")
    assert [(one.get("confidence"), one.get("reason")) for one in found] == [(confidence, reason)]


@pytest.mark.parametrize("real, use, is_proof", [
    ("class S { function a() { return f(); } public $p; }", "$s->a()?->x; $s->p?->x;", False),
    ("function g() { return f(); }", "g()?->x;", False),
    ("", "$s->a()?->x; $s->p?->x; g()?->x;", False),
    ("class S { function a(): A { return f(); } }", "$s->a()?->x;", True),
])
def test_a_stub_neither_gives_nor_takes_the_proof_that_a_fix_needs(workspace, real, use, is_proof):
    stub = "class S { function a(): A {} public A $p; } function g(): A {}"
    found = rules(workspace, f"class A {{}} function h(S $s) {{ {use} }}", vendor__real=real, stubs__s=stub)
    assert found == ["needless-nullsafe"] * is_proof


def test_a_stub_that_does_not_parse_is_named(workspace):
    findings(workspace, "", stubs__a="class Shelf { function a(: A {} }")
    assert "stubs/a.php: this stub has a syntax error" in workspace.qmark("check").stderr
    assert [one["rule"] for one in workspace.findings("stubs/a.php")] == ["syntax"]

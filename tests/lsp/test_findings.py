"""Findings as the buffers, the disk and the settings change."""
import json
import random
import shutil

import pytest

from lsp_client import opening, span

CREATED, CHANGED, DELETED = 1, 2, 3
OLD = "<?php function f(int $x = null) {}"
MAYBE = "<?php\nclass User { public $name; }\nfunction find(): ?User { return null; }\n"
SURELY = "<?php\nclass User { public $name; }\nfunction find(): User { return new User; }\n"
USE = "<?php\necho find()->name;\n"
FINDING = ["null-dereference"]


def rules(diagnostics):
    return [each.get("code") for each in diagnostics]


def test_a_finding_is_the_one_that_check_reports(editor, workspace):
    library = workspace.write("lib é#%.php", "\ufeff" + MAYBE.replace("\n", " "))
    workspace.write("use.php", USE)
    [shown], [reported] = editor.open(editor.uri("use.php"), USE), workspace.findings()
    assert (shown["code"], shown["severity"], shown["source"]) == (reported["rule"], 1, "qmark")
    assert shown["message"].startswith(reported["message"])
    assert shown["range"]["start"] == {"line": reported["line"] - 1, "character": reported["column"] - 1}
    way = [note["location"] for note in shown["relatedInformation"]]
    assert {step["uri"] for step in way} == {library.as_uri()}
    assert [editor.covered(MAYBE.replace("\n", " "), step["range"]) for step in way] == ["null", "?User"]


@pytest.mark.parametrize("ending", ["\n", "\r\n", "\r"])
def test_positions_count_utf_16_units(editor, ending):
    text = f"<?php // 😀{ending}{ending}/* é日😀😀 */ function f(int $é = null, /* 😀 */ int $b = null) {{}}"
    first, second = editor.open(editor.uri("a.php"), text)
    plain = editor.covered(OLD, editor.open(editor.uri("b.php"), OLD.replace("f(", "g("))[0]["range"])
    assert first["range"]["start"]["line"] == 2 and first["severity"] == 2
    assert editor.covered(text, first["range"]) == plain.replace("$x", "$é")
    assert editor.covered(text, second["range"]) == plain.replace("$x", "$b")


def test_edits_by_range_give_the_same_text_as_the_editors(editor):
    chance = random.Random(7)
    lines = [["é", "😀"], ["a"]]
    text_of = lambda: OLD + " /*\n" + "\r\n".join("".join(line) for line in lines) + "*/ function g(int $y = null) {}"  # noqa
    uri = editor.uri("a.php")
    editor.open(uri, text_of())
    for _ in range(40):
        changes = []
        for _ in range(3):
            row = chance.randrange(len(lines))
            start, end = sorted(chance.randint(0, len(lines[row])) for _ in range(2))
            units = [len("".join(lines[row][:cut]).encode("utf-16-le")) // 2 for cut in (start, end)]
            typed = chance.choices("aé日😀", k=chance.randrange(5))
            lines[row][start:end] = typed
            changes.append({"range": span(row + 1, *units), "text": "".join(typed)})
        assert editor.change(uri, *changes)[1]["range"] == editor.open("untitled:1", text_of())[1]["range"]


def test_positions_past_an_end_mean_that_end(editor):
    uri = editor.uri("a.php")
    editor.open(uri, "<?php\r\n$a = \r\n")
    assert rules(editor.change(uri, {"range": span(1, 99, 99), "text": "1 +"})) == ["syntax"]
    assert editor.change(uri, {"range": span(50, 0, 0), "text": "2;"}) == []
    assert rules(editor.change(uri, {"range": span(9, 0, -1, -1), "text": OLD})) == ["implicit-nullable"]


def test_every_stage_of_typing_is_answered(editor):
    text = MAYBE + 'class A { function m(?User $u) { /* c */ return "{$u->name}" . <<<T\n $u?->name\n T; } }'
    uri = editor.uri("a.php")
    editor.open(uri, "")
    for count, character in enumerate(text):
        found = editor.change(uri, {"range": span(99, 0, 0), "text": character})
        editor.hover(uri, text.count("\n", 0, count), count - text.rfind("\n", 0, count) - 2)
        assert editor.actions(uri) is not None
    assert rules(found) == FINDING


def test_an_unsaved_buffer_counts_in_other_files_until_it_is_closed(editor, workspace):
    workspace.write("lib.php", SURELY)
    use, library = editor.uri("use.php"), editor.uri("lib.php")
    assert editor.open(use, USE) == editor.open(library, SURELY) == []
    editor.change(library, {"text": MAYBE})
    assert rules(editor.next_diagnostics(use)) == FINDING
    editor.change(library, {"range": span(0, 5, 5), "text": "\n\n"})
    editor.notify("textDocument/didSave", textDocument={"uri": library})
    assert editor.next_diagnostics(use)[0]["relatedInformation"][0]["location"]["range"]["start"]["line"] == 4
    assert editor.close(library) == []
    assert editor.next_diagnostics(use) == []


def test_buffers_that_open_together_are_checked_together(editor, workspace):
    workspace.write("lib.php", MAYBE)
    editor.versions[editor.uri("use.php")] = 1
    editor.send(opening(editor.uri("use.php"), USE) + opening(editor.uri("lib.php"), SURELY))
    assert editor.next_diagnostics(editor.uri("use.php")) == []


def test_uris_are_decoded_and_links_are_resolved(editor, workspace):
    workspace.write("dé jà/lib.php", SURELY)
    (workspace.path / "alias").symlink_to("dé jà")
    use = editor.uri("use.php")
    editor.open(use, USE)
    for uri in (f"{workspace.path.as_uri()}/d%c3%a9%20j%C3%A0/lib.php", f"file:{workspace.path}/dé jà/lib.php",
                f"FILE://localhost{workspace.path}/alias/lib.php"):
        editor.open(uri, MAYBE)
        assert editor.next_diagnostics(use)[0]["relatedInformation"][0]["location"]["uri"] == uri
        editor.close(uri)
        assert editor.next_diagnostics(use) == []


def test_files_that_change_on_disk(editor, workspace):
    use = editor.uri("use.php")
    assert editor.open(use, USE) == []
    steps = [(lambda: workspace.write("lib/a.php", MAYBE), "lib/a.php", CREATED, FINDING),
             (lambda: workspace.write("lib/a.php", SURELY), "lib/a.php", CHANGED, []),
             (lambda: workspace.write("lib/a.php", MAYBE), "lib/a.php", CHANGED, FINDING),
             (lambda: shutil.rmtree(workspace.path / "lib"), "lib", DELETED, []),
             (lambda: workspace.write("vendor/lib/a.php", MAYBE), "vendor", CREATED, FINDING),
             (lambda: [workspace.write(f"vendor/lib/{name}.php", SURELY if name == "a" else "")
                       for name in ["a", *range(70)]], "vendor/lib/a.php", CHANGED, [])]
    for act, name, kind, expected in steps:
        act()
        editor.report_on_disk(name, kind)
        assert rules(editor.next_diagnostics(use)) == expected, name


def test_the_disk_is_followed_for_a_client_that_reports_nothing(launch, workspace):
    workspace.write("app/qmark.json", '{"signatures": ["../stubs"]}')
    workspace.write("stubs/a.php", SURELY)
    editor = launch()
    editor.start(None)
    use = editor.uri("app/use.php")
    assert editor.open(use, USE) == []
    workspace.write("stubs/a.php", MAYBE)
    assert rules(editor.next_diagnostics(use)) == FINDING


def test_settings_that_change_break_and_are_mended(editor, workspace):
    first, second, settings = editor.uri("a.php"), editor.uri("b.php"), editor.uri("qmark.json")
    assert editor.open(first, "<?php enum E {}") == editor.open(second, "<?php") == []
    workspace.write("composer.json", '{"require": {"php": "^7.4"}}')
    editor.report_on_disk("composer.json", CHANGED)
    assert rules(editor.next_diagnostics(first)) == ["too-new"]

    workspace.write("qmark.json", '{\n  "targt": "8.0"}')
    editor.report_on_disk("qmark.json", CREATED)
    [error] = editor.next_diagnostics(settings)
    assert error["range"]["start"] == {"line": 1, "character": 2} and "target" in error["message"]
    assert editor.next_diagnostics(first) == editor.change(second, {"text": "<?php }"}) == []
    assert sum(each["method"] == "window/showMessage" for each in editor.other_messages) == 1

    workspace.write("qmark.json", '{"target": "8.0"}')
    editor.notify("workspace/didChangeConfiguration", settings={})
    assert editor.next_diagnostics(settings) == []
    assert rules(editor.next_diagnostics(first)) == ["too-new"]


def test_flags_override_the_settings(launch):
    editor = launch("--target", "7.4")
    editor.start(None)
    assert rules(editor.open("untitled:1", "<?php enum E {}")) == ["too-new"]


def test_vendor_and_excluded_files_get_no_findings(editor, workspace):
    workspace.write("qmark.json", '{"exclude": ["old"]}')
    workspace.write("vendor/acme/lib/composer.json", "{}")
    for name in ("vendor/acme/lib/a.php", "a.php", "vendor/acme/lib/b.php", "old/a.php"):
        workspace.write(name, OLD)
        assert bool(editor.open(editor.uri(name), OLD)) == (name == "a.php"), name


def test_each_project_has_its_own_settings_and_classes(editor, workspace):
    workspace.write("one/qmark.json", '{"target": "7.4"}')
    workspace.write("one/lib.php", MAYBE)
    workspace.write("two/qmark.json", "{}")
    text = USE + "enum E {}"
    assert editor.open(editor.uri("two/a.php"), text) == []
    editor.close(editor.uri("two/a.php"))
    assert rules(editor.open(editor.uri("one/a.php"), USE)) == FINDING
    assert editor.open(editor.uri("two/a.php"), text) == []


def test_without_a_project_the_editors_folder_stands_for_one(launch, workspace):
    workspace.write("lib/a.php", MAYBE)
    editor = launch()
    editor.start(None)
    use, folder = editor.uri("web/use.php"), {"uri": workspace.path.as_uri(), "name": "site"}
    assert editor.open(use, USE) == []
    for event, expected in (({"added": [folder], "removed": []}, FINDING), ({"added": [], "removed": [folder]}, [])):
        editor.notify("workspace/didChangeWorkspaceFolders", event=event)
        assert rules(editor.next_diagnostics(use)) == expected
    assert rules(editor.change(use, {"text": MAYBE + "echo find()->name;"})) == FINDING
    assert editor.close(use) == []


def test_a_flood_of_findings_is_cut_short(editor):
    found = editor.open(editor.uri("a.php"), "<?php " + "function (int $x = null) {};" * 1500)
    assert len(found) == 1001 and "not shown" in found[-1]["message"]
    assert len(editor.actions(editor.uri("a.php"), only=["quickfix"])) == 100


def test_an_edit_to_a_migration_refreshes_the_models_users(editor, workspace):
    migration = ("<?php return new class extends Migration { function up() {"
                 " Schema::create('boats', fn ($table) => $table->string('motto')); } };")
    code = "<?php class Boat extends Illuminate\\Database\\Eloquent\\Model {} function f(Boat $b) { $b->motto->a; }"
    use, schema = editor.uri("use.php"), editor.uri("create_boats.php")
    assert editor.open(use, code) == editor.open(schema, migration) == []
    editor.change(schema, {"text": migration.replace("'motto')", "'motto')->nullable()")})
    assert rules(editor.next_diagnostics(use)) == FINDING


def test_what_was_not_examined_in_a_file_is_shown_on_its_line(editor):
    notice, = editor.open(editor.uri("page.php"), "<?php echo 1; ?>\n<? echo 2; ?>\n")
    assert (notice["code"], notice["severity"], notice["range"]["start"]["line"]) == ("short-open-tag", 3, 1)


def test_what_was_not_examined_in_a_project_is_said_once(launch, workspace):
    workspace.write("composer.json", '{"require": {"acme/absent": "*"}}')
    workspace.write("hooks.module", "<?php echo 4;")
    workspace.write("a.php", "<?php")
    editor = launch()
    editor.start(workspace.path)
    assert editor.open(editor.uri("a.php"), "<?php") == editor.open(editor.uri("b.php"), "<?php") == []
    shown, logged = editor.other_messages
    assert shown["method"] == "window/showMessage" and "acme/absent" in shown["params"]["message"]
    assert logged["method"] == "window/logMessage" and "hooks.module" in logged["params"]["message"]


def test_a_module_has_its_projects_classes_and_its_own_target(editor, workspace):
    workspace.write("lib.php", MAYBE)
    workspace.write("Blog/composer.json", '{"require": {"php": "^7.4"}}')
    workspace.write("qmark.json", '{"exclude": ["third"]}')
    workspace.write("third/lib/composer.json", "{}")
    workspace.write(".gitignore", "/out\n")
    assert rules(editor.open(editor.uri("Blog/a.php"), USE + "enum E {}")) == FINDING + ["too-new"]
    assert rules(editor.open(editor.uri("a.php"), USE + "enum F {}")) == FINDING
    for name in ("third/lib/a.php", "out/a.php", "a.blade.php"):
        assert editor.open(editor.uri(name), OLD) == [], name


def test_a_package_that_is_linked_into_vendor_is_followed(launch, workspace):
    for name in ("app/composer.json", "lib/composer.json", "app/vendor/acme/other.txt"):
        workspace.write(name, "{}")
    workspace.write("lib/a.php", SURELY)
    editor = launch()
    editor.start(workspace.path, workspace={"didChangeWatchedFiles": {"dynamicRegistration": True}})
    use, lib = editor.uri("app/use.php"), editor.uri("lib/a.php")
    assert editor.open(use, USE) == []
    workspace.write("lib/a.php", MAYBE)
    (workspace.path / "app/vendor/acme/lib").symlink_to("../../../lib")
    editor.report_on_disk("app/vendor/acme/lib", CREATED)
    assert rules(editor.next_diagnostics(use)) == FINDING
    workspace.write("lib/a.php", SURELY)
    editor.report_on_disk("lib/a.php", CHANGED)
    assert editor.next_diagnostics(use) == []
    editor.open(lib, MAYBE)
    assert rules(editor.next_diagnostics(use)) == FINDING
    editor.close(lib)
    assert editor.next_diagnostics(use) == []


def test_a_package_that_is_read_on_demand_follows_its_buffer_and_the_disk(editor, workspace):
    package = {"name": "acme/lib", "autoload": {"psr-4": {"Acme\\": ""}}}
    workspace.write("vendor/composer/installed.json", json.dumps({"packages": [package]}))
    maps = {"psr4": "'Acme\\\\' => array($vendorDir . '/acme/lib'),", "namespaces": "", "classmap": ""}
    for name, entry in maps.items():
        workspace.write(f"vendor/composer/autoload_{name}.php", f"<?php\nreturn array({entry});")
    name, maybe = "vendor/acme/lib/Shelf.php", "<?php namespace Acme; interface Shelf { function next(): ?Shelf; }"
    workspace.write(name, maybe)
    use = editor.uri("use.php")
    assert rules(editor.open(use, "<?php function f(Acme\\Shelf $shelf) { $shelf->next()->next(); }")) == FINDING
    workspace.write(name, maybe.replace("?Shelf", "Shelf"))
    editor.report_on_disk(name, CHANGED)
    assert editor.next_diagnostics(use) == []
    editor.open(editor.uri(name), maybe)
    assert rules(editor.next_diagnostics(use)) == FINDING
    editor.close(editor.uri(name))
    assert editor.next_diagnostics(use) == []

"""Silence means clean: whatever `check` or `fix` did not examine is named."""
import json

import pytest

from cli_samples import BROKEN, CALLER, FINDER, WARNED, files


def report(workspace, *arguments):
    return json.loads(workspace.qmark("check", "--format", "json", *arguments).stdout)


def notices(workspace, kind, *arguments):
    found = report(workspace, *arguments)["notices"]
    assert {notice["kind"] for notice in found} <= {kind}
    return found


def only_notice(workspace, kind, *arguments):
    [notice] = notices(workspace, kind, *arguments)
    assert notice["message"] in workspace.qmark("check", *arguments).stderr
    return notice


@pytest.mark.parametrize("text", ["<p>\n<? echo $a ?>", "<?php if ($a) { ?>\n<?}?>",
                                  "<?php $a = '<? '; ?>\n<?if ($a):?>"])
def test_a_bare_tag_is_named_with_its_line(workspace, text):
    workspace.write("a.php", text)
    notice = only_notice(workspace, "short-open-tag")
    assert (notice["file"], notice["line"]) == ("a.php", 2) and "short_open_tag" in notice["message"]
    for value in (True, False):
        workspace.write("qmark.json", json.dumps({"short_open_tag": value}))
        assert notices(workspace, None) == []


def test_what_only_looks_like_a_bare_tag_is_not(workspace):
    workspace.write("a.php", '<?xml version="1.0"?>\n<?PHP // <? \n echo "<? "; ?><?= 1 ?>')
    assert notices(workspace, None) == []


def test_fix_leaves_a_file_with_a_bare_tag_alone(workspace):
    text = WARNED + "?><? f(); ?>"
    workspace.write("a.php", text)
    assert [finding["fixable"] for finding in workspace.findings()] == [False]
    done = workspace.qmark("fix")
    assert done.returncode == 0 and "a.php was left alone, since it has a bare `<?`" in done.stderr
    assert workspace.read("a.php") == workspace.qmark("fix", "-", stdin=text).stdout == text
    workspace.write("qmark.json", '{"short_open_tag": true}')
    workspace.qmark("fix")
    assert "?int" in workspace.read("a.php")


def test_a_file_that_does_not_parse_is_named_though_the_baseline_accepts_that(workspace):
    workspace.write("a.php", BROKEN)
    assert report(workspace)["unchecked"] == []
    workspace.qmark("check", "--generate-baseline")
    done = workspace.qmark("check")
    assert done.returncode == 0 and "a.php was not checked: it does not parse" in done.stderr
    assert "1 could not be checked" in done.stdout


def test_the_users_own_files_in_a_builds_output_are_checked(workspace):
    workspace.write("composer.json", "{}")
    workspace.write("src/finder.php", FINDER + WARNED.removeprefix("<?php"))
    workspace.write("src/composer.json", "{}")
    workspace.write("public/index.php", CALLER)
    assert workspace.qmark("build", "src", "-o", "public").returncode == 0
    assert files(workspace.findings()) == ["public/index.php", "src/finder.php"] and notices(workspace, None) == []
    workspace.write("public/.qmark-build", "damaged")
    assert only_notice(workspace, "build-output")["file"] == "public"


def test_a_class_that_a_second_copy_makes_unknown(workspace):
    workspace.write("composer.json", "{}")
    for name in ("src/Repo.php", "old/Repo.php"):
        workspace.write(name, "<?php class Repo { function find(): ?Repo { return null; } } class Unused {}")
    assert notices(workspace, None) == []
    workspace.write("a.php", "<?php function f(Repo $repo) { $repo->find()->find(); }")
    notice = only_notice(workspace, "repeated-class", "a.php")
    assert notice["file"] == "old/Repo.php" and "`Repo` is also declared in src/Repo.php" in notice["message"]
    workspace.write("qmark.json", '{"exclude": ["old"]}')
    assert files(workspace.findings()) == ["a.php"] and notices(workspace, None) == []


def test_php_under_another_ending(workspace):
    for name in ("shop.module", "sub/cart.module", "vendor/a.module", "old/a.module"):
        workspace.write(name, BROKEN)
    workspace.write("debian/qmark.install", "usr/bin\n")
    workspace.write("qmark.json", '{"exclude": ["old"]}')
    assert only_notice(workspace, "unread-ending")["message"] == (
        'the PHP in shop.module, sub/cart.module was not read; add "module" to `extensions` in qmark.json')
    workspace.write("qmark.json", '{"exclude": ["old"], "extensions": ["module"]}')
    assert files(workspace.findings()) == ["shop.module", "sub/cart.module"] and notices(workspace, None) == []


def test_a_blade_template_is_neither_checked_nor_fixed(workspace):
    text = WARNED + "if ($a): ?>\n@endif"
    workspace.write("mixed.blade.php", text)
    workspace.write("plain.blade.php", "{{ $a }}")
    for arguments in ([], ["mixed.blade.php", "plain.blade.php"]):
        assert workspace.findings(*arguments) == []
        assert only_notice(workspace, "template", *arguments)["message"].endswith(": mixed.blade.php")
        assert workspace.qmark("fix", *arguments).returncode == 0 and workspace.read("mixed.blade.php") == text


def test_packages_that_are_not_installed(workspace):
    workspace.write("a.php", "<?php")
    workspace.write("composer.json", json.dumps({"require": {"php": "^8.1", "ext-json": "*", "Acme/Shelf": "^1",
                                                             "acme/meta": "^1"}, "require-dev": {"acme/tests": "^1"}}))
    notice = only_notice(workspace, "missing-vendor")
    assert notice["file"] == "composer.json" and "acme/shelf and 2 more are not installed" in notice["message"]
    assert "`composer install`" in notice["message"] and notices(workspace, None, "--syntax-only") == []
    workspace.write("vendor/acme/shelf/a.php", "<?php")
    workspace.write("vendor/composer/installed.php", "<?php return array('versions' => array('acme/meta' => array()));")
    assert "acme/tests is not installed" in only_notice(workspace, "missing-vendor")["message"]
    workspace.write("vendor/acme/tests/a.php", "<?php")
    assert notices(workspace, None) == []


@pytest.mark.parametrize("marks, host, advice", [
    ({"shop.php": "<?php\n/**\n * Plugin Name: Shop\n */"}, "WP_Query", "php-stubs/wordpress-stubs"),
    ({"style.css": "/*\nTheme Name: Plain\n*/"}, "WP_Query", "php-stubs/wordpress-stubs"),
    ({"composer.json": '{"type": "wordpress-plugin"}'}, "WP_Query", "php-stubs/wordpress-stubs"),
    ({"composer.json": '{"type": "drupal-module"}'}, "Drupal", "drupal/core"),
    ({"composer.json": '{"type": "roundcube-plugin"}'}, "rcube_plugin", "`signatures`"),
])
def test_a_plugin_whose_host_is_absent(workspace, marks, host, advice):
    for name, text in {"src/a.php": "<?php", **marks}.items():
        workspace.write(name, text)
    assert advice in only_notice(workspace, "missing-host")["message"]
    workspace.write("vendor/php-stubs/host-stubs/host.php", f"<?php class {host} {{}}")
    assert notices(workspace, None) == []

"""A file has one project and one set of settings, however it is reached."""
import itertools
import json

import pytest

from cli_samples import BROKEN, CALLER, FINDER, SURE_FINDER, WARNED, files, places

OLD_SYNTAX = "<?php\nreturn function (int $n = null) { return $n == 1 ? 1 : $n == 2 ? 2 : 3; };\n"
NEEDS_PHP_8 = "<?php echo match (1) { default => 2 };\n"


def requiring(php, **more):
    return json.dumps({"require": {"php": php}, **more})


def write_all(workspace, contents):
    for name, text in contents.items():
        workspace.write(name, text)


MONOREPO = {
    "composer.json": requiring("^7.0"),
    "qmark.json": '{"ternary": "right", "exclude": ["third", "**/fixtures"]}',
    "Modules/Blog/composer.json": '{"name": "acme/blog"}',
    "Modules/New/composer.json": requiring("^8.1"),
    "apps/api/composer.json": requiring("^8.2"),
    "apps/api/composer.lock": "{}",
    "sdk/qmark.json": '{"target": "8.0", "ternary": "left"}',
    "quiet/qmark.json": '{"rules": {"null-return": "off"}}',
    "third/lib/composer.json": requiring("^8.1"),
    "vendor/acme/lib/composer.json": requiring("^8.1"),
    "tools/vendor/composer/installed.json": "{}",
    "tools/vendor/acme/tool/composer.json": "{ broken",
}
RIGHT, LEFT = "$n == 1 ? 1 : ($n == 2 ? 2 : 3)", "($n == 1 ? 1 : $n == 2) ? 2 : 3"
OWN = {"src/a.php": ("(int", RIGHT), "Modules/Blog/a.php": ("(int", RIGHT), "Modules/New/src/a.php": ("(?int", RIGHT),
       "apps/api/a.php": ("(?int", RIGHT), "sdk/a.php": ("(?int", LEFT), "quiet/a.php": ("(int", RIGHT)}
WITHHELD = ["third/lib/a.php", "vendor/acme/lib/a.php", "tools/vendor/acme/tool/a.php", "sdk/fixtures/a.php",
            "Modules/Blog/fixtures/a.php", "web/node_modules/a.php"]


@pytest.fixture
def monorepo(workspace):
    write_all(workspace, {**MONOREPO, **dict.fromkeys([*OWN, *WITHHELD], OLD_SYNTAX)})
    return workspace


def assert_fixed_by_own_settings(texts):
    assert {name: [part for part in OWN[name] if part not in texts[name]] for name in OWN} == dict.fromkeys(OWN, [])


@pytest.mark.parametrize("arguments", [[], ["."], ["--force-exclude", *WITHHELD, *OWN],
                                       ["--force-exclude", *reversed(OWN), *WITHHELD], ["sdk/a.php", "apps", "."]])
def test_each_file_is_fixed_by_its_own_settings(monorepo, arguments):
    assert monorepo.qmark("fix", *arguments).returncode == 0
    assert_fixed_by_own_settings({name: monorepo.read(name) for name in OWN})
    assert [name for name in WITHHELD if monorepo.read(name) != OLD_SYNTAX] == []


def test_so_is_standard_input(monorepo):
    def filtered(name):
        return monorepo.qmark("fix", "--force-exclude", "--stdin-path", name, "-", stdin=OLD_SYNTAX).stdout
    assert_fixed_by_own_settings({name: filtered(name) for name in OWN})
    assert [name for name in WITHHELD if filtered(name) != OLD_SYNTAX] == []
    unnamed = monorepo.qmark("fix", "-", stdin=OLD_SYNTAX, cwd=monorepo.path / "Modules/New")
    assert "(?int" in unnamed.stdout


@pytest.mark.parametrize("mode", [[], ["--syntax-only"]])
def test_the_root_gives_the_findings_of_each_file_alone(monorepo, mode):
    write_all(monorepo, {**dict.fromkeys(OWN, CALLER.replace("greet()", "()") + "; enum E {} echo $a?->b;"),
                         "src/finder.php": FINDER.replace(": ?User", "").replace("func", "/** @return ?User */ func")})
    alone = [place for name in sorted(OWN) for place in places(monorepo.findings(*mode, name))]
    assert places(monorepo.findings(*mode)) == places(monorepo.findings(*mode, *OWN)) == alone
    assert {name for name, _, rule in alone if rule == "too-new"} == set(OWN) - {"Modules/New/src/a.php",
                                                                                 "apps/api/a.php"}
    assert {name for name, _, rule in alone if rule == "null-dereference"} == (set() if mode else set(OWN))


def test_a_flag_holds_in_every_folder(monorepo):
    write_all(monorepo, dict.fromkeys(OWN, "<?php enum E {}"))
    assert monorepo.findings("--target", "8.1") == []
    assert files(monorepo.findings("--target", "7.4")) == sorted(OWN)


def test_in_a_module_just_the_module_is_reported_on(monorepo):
    write_all(monorepo, {"Modules/New/src/a.php": CALLER, "Modules/Blog/a.php": FINDER, "src/a.php": BROKEN})
    assert files(monorepo.findings(cwd=monorepo.path / "Modules/New")) == ["src/a.php"]
    assert monorepo.findings(cwd=monorepo.path / "Modules/New")[0]["rule"] == "null-dereference"


def test_inside_a_withheld_package_it_is_the_project(monorepo):
    assert monorepo.qmark("fix", "--force-exclude", "a.php", cwd=monorepo.path / "third/lib").returncode == 0
    assert "(?int" in monorepo.read("third/lib/a.php")


@pytest.mark.parametrize("root", [{}, {"composer.json": "{}", "finder.php": SURE_FINDER}])
def test_applications_side_by_side_keep_their_own_classes(workspace, root):
    write_all(workspace, root)
    for app, finder in {"one": FINDER, "two": SURE_FINDER}.items():
        write_all(workspace, {f"{app}/composer.json": "{}", f"{app}/vendor/finder.php": finder, f"{app}/a.php": CALLER})
    assert files(workspace.findings()) == files(workspace.findings("two/a.php", "one/a.php")) == ["one/a.php"]


@pytest.mark.parametrize("boundary", ["inner/.git/HEAD", "inner/.qmark-build", None])
def test_a_repository_a_build_and_what_is_under_home_stand_alone(workspace, boundary):
    write_all(workspace, {"composer.json": requiring("^7.0"), "inner/composer.json": "{}", "inner/a.php": NEEDS_PHP_8})
    assert files(workspace.findings("inner/a.php")) == ["inner/a.php"]
    if boundary:
        workspace.write(boundary, "")
    assert workspace.findings("inner/a.php", env={} if boundary else {"HOME": str(workspace.path)}) == []


def test_a_folder_with_broken_settings_is_named_and_left_alone(workspace):
    write_all(workspace, {"composer.json": "{}", "old/composer.json": "{{name}}", "old/a.php": WARNED,
                          "bare/composer.json": "{{name}}"})
    for command in ("check", "fix"):
        done = workspace.qmark(command)
        assert done.returncode == 0 and done.stderr.count("note:") == 1
        assert "note: old: the PHP in this folder was passed over" in done.stderr and "composer.json:1:2" in done.stderr
    assert workspace.qmark("fix", "old/a.php").returncode == 2 and workspace.read("old/a.php") == WARNED


@pytest.mark.parametrize("how", ["link", "copy"])
@pytest.mark.parametrize("more", [{}, {"packages/lib/qmark.json": "{}"}, {"qmark.json": '{"exclude": ["packages"]}'},
                                  {"packages/lib/vendor/composer/installed.json": "{}",
                                   "packages/lib/vendor/finder.php": FINDER}])
def test_a_path_repository_is_declared_once(workspace, how, more):
    write_all(workspace, {"composer.json": "{}", "a.php": CALLER, "packages/lib/composer.json": '{"name": "acme/lib"}',
                          "packages/lib/finder.php": FINDER, "vendor/acme/other.txt": "", **more})
    if how == "link":
        (workspace.path / "vendor/acme/lib").symlink_to("../../packages/lib")
    else:
        workspace.write("vendor/acme/lib/finder.php", FINDER)
    assert files(workspace.findings()) == files(workspace.findings("a.php")) == ["a.php"]


@pytest.mark.parametrize("generated_in", [".", "sdk", "apps/api", "Modules/New"])
def test_a_baseline_holds_from_every_folder(monorepo, generated_in):
    monorepo.qmark("check", "--generate-baseline", cwd=monorepo.path / generated_in)
    accepted = [name for name in OWN if generated_in == "." or name.startswith(generated_in)]
    assert not set(files(monorepo.findings())) & set(accepted)
    assert monorepo.findings(*accepted) == monorepo.findings(cwd=monorepo.path / generated_in) == []
    assert json.loads(monorepo.qmark("check", "--format", "json").stdout)["stale"] == 0


def test_one_baseline_for_everything_still_holds(monorepo):
    """As the first release wrote it."""
    monorepo.qmark("check", "--generate-baseline", "--baseline", "qmark-baseline.json")
    assert {"sdk/a.php", "apps/api/a.php"} <= set(json.loads(monorepo.read("qmark-baseline.json"))["files"])
    assert monorepo.findings() == monorepo.findings(cwd=monorepo.path / "sdk") == []


@pytest.mark.parametrize("folder, env", [("deps", {}), ("~/deps", {}), ("$HOME/deps", {}), ("%HOME%/deps", {}),
                                         ("other", {"COMPOSER_VENDOR_DIR": "deps"}),
                                         ("other", {"COMPOSER_VENDOR_DIR": "~/deps/"})])
def test_the_vendor_folder_is_where_composer_puts_it(workspace, folder, env):
    write_all(workspace, {"composer.json": json.dumps({"config": {"vendor-dir": folder}}), "a.php": CALLER,
                          "deps/finder.php": FINDER + WARNED.removeprefix("<?php")})
    assert files(workspace.findings(env={"HOME": str(workspace.path), **env})) == ["a.php"]


def test_the_target_is_where_composer_finds_it(workspace):
    write_all(workspace, {"src/a.php": NEEDS_PHP_8, "composer.json": "{}", "other.json": requiring("^7.4")})
    assert workspace.findings() == []
    for name, cwd in itertools.product(["other.json", " ./other.json", workspace.path / "other.json"], [".", "src"]):
        assert workspace.findings(env={"COMPOSER": str(name)}, cwd=workspace.path / cwd)
    for required, is_too_new in [({"php-64bit": "^7.4"}, True), ({"php": ">=7.1", "php-64bit": ">=8.0"}, False)]:
        workspace.write("composer.json", json.dumps({"require": required}))
        assert bool(workspace.findings()) == is_too_new

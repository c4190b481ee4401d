"""Packages are read on demand through the maps that real Composer writes, with the findings of reading them all."""
import json
import shutil

import pytest

from cli_samples import places
from support import Workspace, run
from trees_on_disk import with_faults

MAYBE = "function find(): ?\\DateTime { return null; }"
SURELY = "function find(): \\DateTime { return new \\DateTime; }"
PACKAGES = {
    "acme/four": ({"autoload": {"psr-4": {"Acme\\": ["src/", "./more"], "Acme\\Deep\\": "deep"},
                                "files": ["boot.php"]}}, {
        "src/Shelf.php": f"namespace Acme; class Shelf {{ {MAYBE} }}",
        "more/Sub/Crate.php": "namespace Acme\\Sub; class Crate extends \\Old_Style_Box {}",
        "deep/Well.php": f"namespace Acme\\Deep; class Well extends Lid {{}} class Lid {{ {MAYBE} }}",
        "src/Base.php": "namespace Acme; class Base { public ?\\DateTime $at = null; function get() { return 1; } }",
        "src/Twin.php": f"namespace Acme; if (PHP_OS) {{ class Twin {{ {MAYBE} }} }} else {{ class Twin {{}} }}",
        "boot.php": "require __DIR__ . '/src/included.php';",
        "src/included.php": f"namespace Acme; {MAYBE}",
        "src/helpers/text_helper.php": MAYBE.replace("find", "loaded_by_hand"),
        "plugins/Extra.php": f"namespace Plugins; class Extra {{ {MAYBE} }}"}),
    "acme/zero": ({"autoload": {"psr-0": {"Old_": "lib"}}}, {
        "lib/Old/Style/Box.php": f"class Old_Style_Box {{ {MAYBE} }}"}),
    "acme/mapped": ({"autoload": {"classmap": ["code"]}}, {"code/class-odd.php": f"class Odd {{ {MAYBE} }}"}),
    "acme/bare": ({}, {"any.php": f"class Bare {{ {MAYBE} }}"}),
    "acme/child": ({"require": {"acme/four": "*"}, "autoload": {"psr-4": {"Child\\": ""}}}, {
        "Hooked.php": "namespace Child; use Acme\\Base as Elder; class Hooked EXTENDS /* it */ Elder {"
                      " public ?\\DateTime $at { get => null; } }"}),
}
USES = ["(new Acme\\Shelf)->find()", "(new acme\\SHELF)->find()", "(new Acme\\Sub\\Crate)->find()",
        "(new Acme\\Deep\\Well)->find()", "Acme\\find()", "loaded_by_hand()", "(new Plugins\\Extra)->find()",
        "(new Odd)->find()", "(new Bare)->find()"]
UNKNOWN = ["(new Acme\\Twin)->find()", "(new Acme\\Absent)->find()", "absent()"]
APP = "<?php\n" + "".join(f"function f{number}() {{ return {use}->format('c'); }}\n"
                          for number, use in enumerate(USES + UNKNOWN))
EXPECTED = [("app.php", line, "null-dereference") for line in range(2, len(USES) + 2)]


def composer(workspace, *arguments):
    done = run("composer", "--no-interaction", "--quiet", *arguments, cwd=workspace.path,
               env={"COMPOSER_ALLOW_SUPERUSER": "1", "COMPOSER_HOME": str(workspace.path.parent / "composer-home")})
    assert done.returncode == 0, done.stderr


@pytest.fixture(scope="module")
def installed(tmp_path_factory):
    origin = Workspace(tmp_path_factory.mktemp("packages"))
    for name, (manifest, sources) in PACKAGES.items():
        origin.write(f"{name}/composer.json", json.dumps({"name": name, "version": "1.0.0", **manifest}))
        for path, code in sources.items():
            origin.write(f"{name}/{path}", f"<?php {code}")
    app = Workspace(origin.path / "app")
    repository = {"type": "path", "url": f"{origin.path}/acme/*", "options": {"symlink": False}}
    app.write("composer.json", json.dumps({"require": dict.fromkeys(PACKAGES, "*"),
                                           "repositories": [repository, {"packagist.org": False}]}))
    app.write("app.php", APP)
    composer(app, "install")
    return app.path


@pytest.fixture
def app(workspace, installed):
    return Workspace(shutil.copytree(installed, workspace.path / "app"))


def remove_maps(app):
    for path in app.path.glob("vendor/composer/autoload_*.php"):
        path.unlink()


def edit(app, name, old, new):
    assert old in app.read(name)
    app.write(name, app.read(name).replace(old, new))


CHANGES = {
    "as installed": lambda app: None,
    "optimised": lambda app: composer(app, "dump-autoload", "--classmap-authoritative"),
    "no maps": remove_maps,
    "no list": lambda app: (app.path / "vendor/composer/installed.json").unlink(),
    "a map cut short": lambda app: edit(app, "vendor/composer/autoload_psr4.php", ");\n", "'"),
    "an old prefix": lambda app: edit(app, "vendor/composer/autoload_psr4.php", "'Acme", "'Former"),
    "an old list of files": lambda app: edit(app, "vendor/composer/autoload_files.php", "boot.php", "old.php"),
    "a moved class": lambda app: shutil.move(app.path / "vendor/acme/mapped/code/class-odd.php",
                                             app.path / "vendor/acme/mapped/Odd.php"),
}


@pytest.mark.parametrize("change", CHANGES)
def test_the_findings_do_not_depend_on_the_maps(app, change):
    whole = app.findings()
    assert places(whole) == EXPECTED
    CHANGES[change](app)
    assert places(app.findings()) == EXPECTED
    assert change == "a moved class" or app.findings() == whole


def test_a_file_that_nothing_reaches_is_not_read(app):
    """Only reading it could show that it declares the class again."""
    app.write("vendor/acme/zero/Unreached.php", "<?php namespace Acme; class Shelf {}")
    assert places(app.findings()) == EXPECTED
    remove_maps(app)
    assert places(app.findings()) == EXPECTED[2:]


def test_a_copy_in_the_project_is_named_and_an_ignored_one_yields(app):
    app.write("patch/Shelf.php", f"<?php namespace Acme; class Shelf {{ {SURELY} }}")
    done = app.qmark("check", "--format", "json")
    assert places(json.loads(done.stdout)["diagnostics"]) == EXPECTED[2:]
    assert "`Acme\\Shelf` is also declared in vendor/acme/four/src/Shelf.php" in done.stderr
    app.write(".gitignore", "patch")
    assert places(app.findings()) == EXPECTED


def test_a_subclass_in_a_dependent_package_is_found(app):
    """Its hook makes two reads of the property differ from one."""
    app.write("app.php", "<?php function f(Acme\\Base $b) { return $b->at !== null ? $b->at->format('c') : null; }")
    assert app.findings("--rule", "prefer-nullsafe") == []
    edit(app, "vendor/acme/child/Hooked.php", "{ get => null; }", "= null;")
    assert len(app.findings("--rule", "prefer-nullsafe")) == 1


def test_a_nested_project_reaches_the_packages_around_it(app):
    app.write("plugin/qmark.json", "{}")
    shutil.move(app.path / "app.php", app.path / "plugin")
    assert places(app.findings(cwd=app.path / "plugin")) == EXPECTED


def test_the_report_is_the_same_for_any_number_of_threads(app):
    for number in range(60):
        app.write(f"src/{number}.php", APP.replace("function f", f"function g{number}_"))
    reports = {app.qmark("check", "--format", "json", "--jobs", jobs).stdout for jobs in (1, 2, 8, 16)}
    assert len(reports) == 1 and len(json.loads(reports.pop())["diagnostics"]) == 61 * len(USES)


def test_running_out_of_memory_while_a_package_is_read(app):
    whole = app.qmark("check").stdout
    for number in range(1, 10_000, 7):
        done = with_faults(app, "check", "--jobs", "2", allocation=number)
        if "allocation failed" not in done.stderr:
            break
        assert done.stdout == whole or (done.returncode == 2 and "out of memory" in done.stderr), number
    assert 50 < number < 9_000


@pytest.mark.parametrize("has_maps", [True, False])
def test_a_body_speaks_only_with_its_overrides_in_dependent_packages(app, has_maps):
    def is_reported():
        return bool(app.findings())
    if not has_maps:
        remove_maps(app)
    app.write("app.php", "<?php function f(Acme\\Base $base) { return $base->get()->format('c'); }")
    gives_null = "<?php namespace Child; class %s extends \\Acme\\Base { function get() { return null; } }"
    app.write("vendor/acme/child/Tests/Fake.php", gives_null % "Fake")
    app.write("vendor/acme/mapped/Stranger.php", gives_null % "Stranger")
    assert not is_reported()
    app.write("vendor/acme/child/Lazy.php", gives_null % "Lazy")
    assert is_reported()
    for number in range(300):
        (app.path / f"vendor/acme/child/Services/S{number}").mkdir(parents=True)
    assert not is_reported()
    shutil.rmtree(app.path / "vendor/acme/child/Services")
    for number in range(15):
        assert number != 14 or is_reported()
        app.write(f"vendor/acme/child/C{number}.php", f"<?php class C{number} extends Acme\\Base {{}}")
    assert not is_reported()

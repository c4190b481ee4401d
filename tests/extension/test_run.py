"""`qmark run`: what it hands to PHP, and what it says when it cannot."""
import json
import os
import shutil
import signal

import pytest

from php_environment import EXTENSION, php_program
from support import BUILD, PHP_SETTINGS, QMARK, run

SETTINGS = "echo ini_get('qmark.ternary'), ' ', ini_get('qmark.settype_null'), ' ';"
IN_BOTH = f"<?php {SETTINGS} passthru(PHP_BINARY . ' -r ' . escapeshellarg(\"{SETTINGS} echo (?int) '1x';\"));"


def fake_php(workspace, version):
    """A program that describes itself as conda-forge's PHP does, and otherwise prints the extension that it got."""
    program = workspace.write("fake-php", f"""#!/bin/sh
[ "$2" = -i ] || exec echo "$QMARK_RUN_EXTENSION"
printf "\nPHP Version => {version}\nPHP Extension Build => API%s0101,NTS\n" 2099
printf "extension_dir => {workspace.path}/ext\\0\\0 => x\n"
""")
    program.chmod(0o755)
    return {"QMARK_PHP": str(program)}


def copy_of_build(folder, *names):
    folder.mkdir()
    for name in ("qmark", *names):
        (shutil.copytree if (BUILD / name).is_dir() else shutil.copy)(BUILD / name, folder / name)
    return folder / "qmark"


def test_arguments_and_status_pass_through(workspace):
    words = ["--help", "--ternary", "up", "-n", "", "a b", "$x\udce9"]
    workspace.write("a.php", "<?php echo implode('|', $argv); exit((?int) '42x');")
    done = workspace.qmark("run", "a.php", *words)
    assert (done.returncode, done.stdout, done.stderr) == (42, "|".join(["a.php", *words]), "")


def test_a_signal_passes_through(workspace):
    assert workspace.qmark("run", "-r", "posix_kill(getmypid(), 15); sleep(9);").returncode == -signal.SIGTERM


@pytest.mark.parametrize("arguments, stdin", [
    ([], "<?php echo (?int) '1x';"),
    (["--", "-r"], "<?php echo (?int) '1x';"),
    (["-nr", "echo (?int) '1x';"], ""),
    (["--no-php-ini", "--run", "echo (?int) '1x';"], ""),
    (["-R", "echo (?int) $argn;"], "1x\n"),
])
def test_every_way_to_give_code(workspace, arguments, stdin):
    assert workspace.qmark("run", *arguments, stdin=stdin).stdout == "1"


def test_lint(workspace):
    workspace.write("good.php", "<?php $a?->b = (?int) $c;")
    workspace.write("bad.php", "<?php (?int) $c;\nunset($a?->b);")
    assert workspace.qmark("run", "-l", "good.php").stdout == "No syntax errors detected in good.php\n"
    done = workspace.qmark("run", *PHP_SETTINGS, "-l", "bad.php")
    assert done.returncode == 255 and "write context in bad.php on line 2" in done.stdout


def test_php_ini_and_the_scan_folder_still_apply(workspace):
    workspace.write("php.ini", "precision=5\nqmark.ternary=left")
    workspace.write("conf/a.ini", "memory_limit=77M")
    code = f"echo ini_get('precision'), ini_get('memory_limit'), ' '; {SETTINGS}"
    done = workspace.qmark("run", "-c", "php.ini", "-r", code, env={"PHP_INI_SCAN_DIR": "conf"})
    assert done.stdout == "577M left notice "


@pytest.mark.parametrize("before, after", [(["-u", "PHP_INI_SCAN_DIR"], ":"), (["PHP_INI_SCAN_DIR="], ""),
                                           (["PHP_INI_SCAN_DIR=a::b"], ":a::b")])
def test_the_scan_path_keeps_its_meaning(before, after):
    done = run("env", *before, QMARK, "run", "-r", "echo getenv('PHP_INI_SCAN_DIR');")
    assert done.stdout == f"{BUILD}/ini/extension{after}"


def test_children_get_the_extension_and_the_settings_of_the_script_s_project(workspace):
    workspace.write("qmark.json", json.dumps({"ternary": "left"}))
    workspace.write("app/qmark.json", json.dumps({"ternary": "right", "settype_null": "allow"}))
    workspace.write("app/bin/a.php", IN_BOTH)
    workspace.write("tool/composer.json", "{}")
    workspace.write("tool/a.php", IN_BOTH)
    assert workspace.qmark("run", "-d", "a=b", "app/bin/a.php").stdout == "right allow right allow 1"
    assert workspace.qmark("run", "-n", "--file=app/bin/a.php").stdout == "right allow right allow 1"
    assert workspace.qmark("run", "tool/a.php").stdout == "left notice left notice 1"


def test_flags_come_before_the_settings_file(workspace):
    workspace.write("a.php", IN_BOTH)
    assert workspace.qmark("run", "--ternary=left", "a.php").stdout == "left notice left notice 1"
    workspace.write("qmark.json", json.dumps({"ternary": "right"}))
    done = workspace.qmark("run", "--ternary", "left", "--settype-null", "reject", "a.php")
    assert done.stdout == "left reject left reject 1"
    assert workspace.qmark("run", "-d", "qmark.ternary=left", "-r", SETTINGS).stdout == "left notice "


def test_an_inner_run_drops_the_outer_settings(workspace):
    workspace.write("php.ini", "qmark.ternary=left")
    inner = f"passthru('{QMARK} run -c php.ini -r ' . escapeshellarg(\"{SETTINGS}\"));"
    assert workspace.qmark("run", "--ternary=right", "-r", inner).stdout == "left notice "


def test_wrong_settings_stop_it_but_a_broken_composer_json_does_not(workspace):
    for flags in (["--ternary", "up"], ["--settype-null"]):
        done = workspace.qmark("run", *flags)
        assert done.returncode == 2 and flags[0] in done.stderr
    workspace.write("composer.json", "{")
    assert workspace.qmark("run", "-r", "echo 1;").stdout == "1"
    workspace.write("composer.json", "{}")
    workspace.write("qmark.json", "{")
    done = workspace.qmark("run", "-r", "echo 1;")
    assert (done.returncode, done.stdout) == (2, "") and "qmark.json" in done.stderr


def test_a_copy_that_php_ini_loads_too_causes_no_warning(workspace):
    other = shutil.copy(EXTENSION, workspace.path / "other.so")
    workspace.write("conf/a.ini", f"extension={other}\nextension={EXTENSION}")
    done = workspace.qmark("run", *PHP_SETTINGS, "-r", "echo (?int) '1x';", env={"PHP_INI_SCAN_DIR": "conf"})
    assert (done.stdout, done.stderr) == ("1", "")


@pytest.mark.parametrize("question", ["-v", "-m"])
def test_the_loader_is_not_seen(workspace, question):
    assert workspace.qmark("run", question).stdout.replace("qmark\n", "") == run("php", question).stdout


def test_the_loader_takes_an_extension_from_php_s_own_folder(workspace):
    loader = shutil.copy(BUILD / "loader.so", workspace.path)
    php = [php_program(), "-n", *PHP_SETTINGS, "-d", f"zend_extension={loader}", "-d", "extension_dir=modules",
           "-r", "echo (int) extension_loaded('qmark');"]
    installed = workspace.write("modules/qmark.so", "qmark for PHP 9.0 (API20980101,NTS)\0")
    done = run(*php, cwd=workspace.path)
    assert (done.stdout, done.stderr) == ("0", "")
    shutil.copy(EXTENSION, installed)
    assert run(*php, cwd=workspace.path).stdout == "1"


def test_another_version_of_php(workspace):
    done = workspace.qmark("run", "a.php", env=fake_php(workspace, "9.1.0"))
    assert (done.returncode, done.stdout) == (2, "")
    assert all(part in done.stderr for part in ("is PHP 9.1.0", "was built for PHP 8.", "QMARK_PHP=php8.", "`make`"))
    assert "qmark build --target 7.4" in workspace.qmark("run", "a.php", env=fake_php(workspace, "7.4.33")).stderr
    workspace.write("ext/qmark.so", "qmark for PHP 9.0 (API20980101,NTS)\0")
    assert workspace.qmark("run", "a.php", env=fake_php(workspace, "9.1.0")).returncode == 2
    installed = workspace.write("ext/qmark.so", "qmark for PHP 9.1 (API20990101,NTS)\0")
    assert workspace.qmark("run", "a.php", env=fake_php(workspace, "9.1.0")).stdout == f"{installed}\n"


def test_no_php(workspace):
    done = workspace.qmark("run", "a.php", env={"PATH": str(workspace.path), "QMARK_PHP": ""})
    assert done.returncode == 2 and "cannot find the program `php`" in done.stderr
    workspace.write("php", "no program").chmod(0o755)
    done = workspace.qmark("run", "a.php", env={"QMARK_PHP": "./php"})
    assert done.returncode == 2 and "cannot start ./php" in done.stderr


def test_a_build_that_was_moved(workspace):
    workspace.write("a.php", IN_BOTH)
    os.symlink(copy_of_build(workspace.path / 'odd "${x}; é', "ext", "loader.so", "ini"), workspace.path / "link")
    assert run("./link", "run", "a.php", cwd=workspace.path).stdout == "error notice error notice 1"

    for kept, missing in (("loader.so", "ini"), ("ini", "loader.so")):
        done = run(copy_of_build(workspace.path / f"no-{missing}", "ext", kept), "run", "-r", "echo (?int) '1x';")
        assert done.stdout == "1" and "child processes will not get the extension" in done.stderr
        assert f"/{missing} is missing" in done.stderr

    done = run(copy_of_build(workspace.path / "alone"), "run", "a.php", env=fake_php(workspace, "8.2.0"))
    assert done.returncode == 2 and "qmark.so is missing" in done.stderr and "php-dev" in done.stderr

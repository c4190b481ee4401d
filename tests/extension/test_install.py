"""`make install`, the Debian package and the phpize build. Nothing is installed outside a temporary folder."""
import os
import re
import shutil

import pytest

from php_environment import php_config
from support import BUILD, QMARK, ROOT, run

pytestmark = pytest.mark.once

CAST = ["-r", "echo (?int) '1x';"]


def succeed(*command, **options):
    done = run(*command, **options)
    assert done.returncode == 0, done.stdout + done.stderr
    return done.stdout


def make(*arguments):
    return succeed("make", "-s", "-C", ROOT, f"BUILD={os.path.relpath(BUILD, ROOT)}", *arguments, env={"MAKEFLAGS": ""})


def commands():
    return re.findall(r"^  ([a-z]+) ", succeed(QMARK, "--help"), re.M)


def flags_of(command):
    return re.findall(r"^  (?:-\w, )?(--[\w-]+)", succeed(QMARK, command, "--help"), re.M)


@pytest.fixture(scope="module")
def prefix(tmp_path_factory):
    folder = tmp_path_factory.mktemp("prefix")
    make("install", f"PREFIX={folder}")
    return folder


def test_a_staged_tree_runs_and_uninstalls_cleanly(tmp_path):
    stage = tmp_path / "with space"
    make("install", f"DESTDIR={stage}", "PREFIX=/opt/q")
    shown = succeed(stage / "opt/q/bin/qmark", "run", "-r", "echo (?int) '1x', getenv('QMARK_RUN_EXTENSION');")
    assert shown == f"1{(stage / 'opt/q/lib/qmark/qmark.so').resolve()}" and "/lib/qmark/ext/API20" in shown
    assert "prefix=/opt/q\n" in (stage / "opt/q/lib/pkgconfig/qmark.pc").read_text()
    make("uninstall", f"DESTDIR={stage}", "PREFIX=/opt/q")
    assert [path for path in stage.rglob("*") if not path.is_dir() or "qmark" in path.name] == []


def test_make_says_why_run_is_unavailable():
    done = run("make", "-s", "-C", ROOT, "extension", "PHP_CONFIG=no-php-config", env={"MAKEFLAGS": ""})
    assert done.returncode == 0 and "`qmark run` is unavailable, because PHP's headers are missing" in done.stderr


def test_the_c_example_builds_with_pkg_config(prefix, tmp_path):
    flags = succeed("pkg-config", "--cflags", "--libs", "qmark", env={"PKG_CONFIG_PATH": f"{prefix}/lib/pkgconfig"})
    succeed("cc", "-std=c99", "-Wall", "-Wextra", "-Wpedantic", "-Werror", ROOT / "examples/c/example.c",
            *flags.split(), "-o", tmp_path / "example")
    output = succeed(tmp_path / "example", env={"LD_LIBRARY_PATH": f"{prefix}/lib"})
    assert re.match(r"2:\d+: .*\$date.* \[null-dereference\]\n<\?php\n", output) and "(int)" in output


def test_the_library_exports_its_header_and_no_more(prefix):
    exported = succeed("nm", "-D", "--defined-only", "--format=just-symbols", prefix / "lib/libqmark.so").split()
    assert set(exported) == set(re.findall(r"\b(qmark_\w+)\(", (prefix / "include/qmark.h").read_text()))


def test_the_manual_has_every_command_and_flag(prefix):
    page = prefix / "share/man/man1/qmark.1"
    assert succeed("mandoc", "-Tlint", "-Werror", page) == ""
    text = re.sub(".\b", "", succeed("mandoc", "-Tascii", page))
    sections = dict(re.findall(r"^   qmark (\w+)\n(.*?)(?=^ {0,3}\S)", text, re.M | re.S))
    assert list(sections) == commands()
    assert all(flag in sections[command] for command in sections for flag in flags_of(command))


# Each prints what its shell offers for each of its arguments, a line apiece.
BASH = r"""source "$0"; for line; do
    read -ra COMP_WORDS <<< "${line/=/ = }"; [[ $line == *' ' ]] && COMP_WORDS+=('')
    COMP_CWORD=$((${#COMP_WORDS[@]} - 1)); _qmark; echo "${COMPREPLY[@]}"
done"""
FISH = r"""source $argv[1]; for line in $argv[2..]; echo (complete -C $line | string replace -r '\t.*' ''); end"""
# zsh completes only in its line editor, so one runs in a terminal, where compadd is made to list what it is given.
ZSH = r"""zmodload zsh/zpty; zpty shell zsh -fi
zpty -w shell "fpath=(${0:h} \$fpath); autoload compinit; compinit -u -D; bindkey -e"
zpty -w shell 'compadd() { local -a m; builtin compadd -O m "$@"; ((${@[(I)-[ODA]]})) || print -rn " $m" >> offers }'
zpty -w shell 'offer() { zle complete-word; print >> offers; BUFFER=; print "DO""NE" }'
zpty -w shell 'zle -N offer; bindkey "^I" offer'
for line; do zpty -wn shell "$line"$'\t'; zpty -r shell seen '*DONE*'; done; zpty -d shell; < offers"""
SHELLS = {
    "bash": (["bash", "-c", BASH], "bash-completion/completions/qmark"),
    "fish": (["fish", "--no-config", "-c", FISH], "fish/vendor_completions.d/qmark.fish"),
    "zsh": (["zsh", "-fc", ZSH], "zsh/site-functions/_qmark"),
}


@pytest.mark.parametrize("shell", SHELLS)
def test_completions(prefix, tmp_path, shell):
    expected = {
        "qmark ": commands(),
        "qmark build --target 7": ["7.0", "7.1", "7.2", "7.3", "7.4"],
        "qmark check --format=gi": ["github", "gitlab"],
        "qmark explain null-a": ["null-argument", "null-assignment"],
        **{f"qmark {command} --": flags_of(command) for command in commands()},
    }
    program, script = SHELLS[shell]
    offers = succeed(*program, prefix / "share" / script, *expected, cwd=tmp_path, env={"HOME": str(tmp_path)})
    found = [{word.rpartition("=")[2] for word in line.split()} for line in offers.splitlines()]
    assert dict(zip(expected, found)) == {line: set(words) for line, words in expected.items()}


def test_the_package(tmp_path):
    make("deb", f"DEB_FOLDER={tmp_path}")
    package, = tmp_path.glob("qmark_*.deb")
    assert "libjansson" in succeed("dpkg-deb", "--field", package, "Depends")
    succeed("dpkg-deb", "--extract", package, tmp_path / "root")
    assert succeed(tmp_path / "root/usr/bin/qmark", "run", *CAST) == "1"
    module_ini, = tmp_path.glob("root/etc/php/*/mods-available/qmark.ini")
    extensions = f"extension_dir={tmp_path}/root{php_config('--extension-dir')}"
    assert succeed("php", "-c", module_ini, "-d", extensions, *CAST, env={"PHP_INI_SCAN_DIR": ""}) == "1"


def test_phpize_builds_the_extension_alone(tmp_path):
    for folder in ("ext", "src"):
        shutil.copytree(ROOT / folder, tmp_path / folder)
    shutil.copy(ROOT / "Makefile", tmp_path)
    succeed("sh", "-c", "phpize && ./configure CFLAGS=-O0 && make -j2", cwd=tmp_path / "ext", env={"MAKEFLAGS": ""},
            timeout=600)
    extension = f"extension={tmp_path}/ext/modules/qmark.so"
    assert succeed("php", "-n", "-d", extension, *CAST, env={"LD_BIND_NOW": "1"}) == "1"
    assert not list(tmp_path.glob("src/**/*.lo"))

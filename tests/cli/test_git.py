"""What git ignores is not reported on. Real git is the judge."""
import json
import random
import shutil

import pytest

from cli_samples import BROKEN, CALLER, FINDER, SURE_FINDER, WARNED, files
from support import run

NO_CONFIG = {"GIT_CONFIG_GLOBAL": "/dev/null", "GIT_CONFIG_NOSYSTEM": "1", "XDG_CONFIG_HOME": "/dev/null"}
FOLDERS = ["", "a/", "b/", "a/a/", "a/b/", "a/b/c/", "ab/", "b/a/", "b/x.php/", "A/", "s p/", "b/[a]/"]
NAMES = ["a.php", "ab.php", "b1.php", "#c.php", "!d.php", "-.php", "é.php"]
PARTS = ["a", "b", "c", "ab", "*", "*", "**", "**", "a*", "*b", "?", "??", "*.php", "a.php", "a*.php", "[ab]", "[!a]*",
         "[^b].php", "[a-c]*", "b[[:digit:]].*", "[[:upper:]]", "\\#c.php", "#c.php", "\\!d.php", "s p", "s\\ p",
         "[]a]", "\\[a]", "[a", "[a-]*", "x.php", "??.php", "*.p?p", "a\\", "***", "*a*.*", "[c-a]", "[[:nil:]]"]


def git(workspace, *arguments, folder="."):
    done = run("git", "-c", "user.name=t", "-c", "user.email=t@example.org", *arguments, cwd=workspace.path / folder,
               env=NO_CONFIG)
    assert done.returncode == 0, done.stderr
    return done.stdout


def seen_by_git(workspace, folder="."):
    listed = git(workspace, "ls-files", "-z", "--cached", "--others", "--exclude-standard", folder=folder).split("\0")
    return sorted(name for name in listed if name.endswith(".php"))


def checked(workspace, *arguments, **options):
    return sorted(files(workspace.findings(*arguments, **options)))


def random_patterns(rng):
    def pattern():
        body = "/".join(rng.choices(PARTS, k=rng.choice([1, 1, 2, 3])))
        return rng.choice(["", "", "!"]) + rng.choice(["", "", "/"]) + body + rng.choice(["", "", "", "/", " ", "\r"])
    return rng.choice(["", "", "\ufeff"]) + "\n".join(pattern() for _ in range(rng.randrange(6)))


@pytest.mark.once
def test_random_patterns_mean_what_they_mean_to_git(workspace):
    git(workspace, "init")
    for name in (folder + name for folder in FOLDERS for name in NAMES):
        workspace.write(name, BROKEN)
    git(workspace, "add", "a/b/a.php", "b1.php")
    rng, outcomes = random.Random(1), set()
    for _ in range(100):
        texts = {name: random_patterns(rng) for name in (".gitignore", "a/.gitignore", ".git/info/exclude")}
        for name, text in texts.items():
            workspace.write(name, text)
        expected = seen_by_git(workspace)
        assert checked(workspace, "--syntax-only") == expected, texts
        outcomes.add(tuple(expected))
    assert len(outcomes) > 40


@pytest.mark.parametrize("init, update", [([], ["--index-version", "2"]), ([], ["--index-version", "4"]),
                                          ([], ["--skip-worktree", "lib/kept.php"]),
                                          (["--object-format=sha256"], ["--index-version", "4"])])
def test_a_tracked_file_is_checked_though_a_pattern_matches_it(workspace, init, update):
    git(workspace, "init", *init)
    tracked = ["lib/" + "long" * 40 + "/a.php", "lib/kept.php"]
    for name in [*tracked, "lib/new.php"]:
        workspace.write(name, BROKEN)
    workspace.write(".gitignore", "lib\n")
    git(workspace, "add", "--force", *tracked)
    git(workspace, "update-index", *update)
    assert checked(workspace) == sorted(tracked)


def test_nothing_is_ignored_where_the_index_cannot_be_read(workspace):
    git(workspace, "init")
    workspace.write("kept.php", BROKEN)
    git(workspace, "add", "kept.php")
    workspace.write(".gitignore", "*.php\n")
    git(workspace, "update-index", "--split-index")
    assert checked(workspace) == ["kept.php"]
    workspace.write(".git/index", "DIRC\0\0\0\2\0\0\0\1 cut short")
    assert checked(workspace) == ["kept.php"]


def test_a_linked_work_tree_and_a_project_below_the_top(workspace):
    for name in ("main/app/a.php", "main/app/out/kept.php"):
        workspace.write(name, BROKEN)
    workspace.write("main/app/composer.json", "{}")
    workspace.write("main/.gitignore", "/app/out\n")
    for command in (["init"], ["add", "--force", "."], ["commit", "-m", "a"], ["worktree", "add", "../other"]):
        git(workspace, *command, folder="main")
    workspace.write("main/.git/info/exclude", "local.php\n")
    for name in ("other/app/out/new.php", "other/app/local.php"):
        workspace.write(name, BROKEN)
    assert checked(workspace, cwd=workspace.path / "other/app") == seen_by_git(workspace, "other/app") == [
        "a.php", "out/kept.php"]


def test_a_project_in_an_ignored_folder_is_checked_from_inside(workspace):
    git(workspace, "init")
    workspace.write(".gitignore", "*\n")
    workspace.write("app/qmark.json", "{}")
    workspace.write("app/a.php", BROKEN)
    assert checked(workspace, cwd=workspace.path / "app") == ["a.php"]


@pytest.mark.parametrize("copy", ["build/finder.php", "var/cache/dev/finder.php", "storage/framework/finder.php"])
def test_what_is_generated_is_named_left_alone_and_yields(workspace, copy):
    workspace.write("composer.json", "{}")
    workspace.write(".gitignore", "/build/\n")
    workspace.write("src/caller.php", CALLER)
    generated = SURE_FINDER + WARNED.removeprefix("<?php")
    workspace.write("src/finder.php", FINDER)
    workspace.write(copy, generated)
    report = json.loads(workspace.qmark("check", "--format", "json").stdout)
    assert files(report["diagnostics"]) == ["src/caller.php"]
    [notice] = report["notices"]
    assert notice["kind"] == "generated" and copy.startswith(notice["message"].split(": ")[-1] + "/")
    for arguments in ([], ["--force-exclude", copy]):
        assert workspace.qmark("fix", *arguments).returncode == 0 and workspace.read(copy) == generated
    assert checked(workspace, copy, "src") == sorted([copy, "src/caller.php"])

    # With no tracked twin, it is the declaration.
    shutil.move(workspace.path / "src/finder.php", workspace.path / copy)
    assert checked(workspace) == ["src/caller.php"]
    workspace.write("qmark.json", json.dumps({"exclude": [copy.split("/")[0]]}))
    assert workspace.qmark("check").stderr == ""


@pytest.mark.parametrize("configs", [
    {},
    {"home/.gitconfig": "[core]\n\texcludesfile = ~/one ; why\n"},
    {"home/.gitconfig": '\ufeff[Core] ExcludesFile="~/two words" \r\n[core "x"]\r\nexcludesFile = ~/one\r\n'},
    {"home/.gitconfig": "[alias]\nx = a \\\n[core]\nexcludesFile = ~/one\n"},
    {"home/.gitconfig": "[include]\npath = more\n", "home/more": "# [x]\n[core]\nexcludesFile = ~/o\\\nne"},
    {"home/.config/git/config": "[core]\nexcludesFile = ~/one\n", "home/.gitconfig": "[core]\nexcludesFile =\n"},
    {"home/.gitconfig": "[core]\nexcludesFile = ~/one\n",
     "repo/.git/config": '[core]\nexcludesFile = "../home/two words"\n'},
    {"repo/.git/info/exclude": "!usual.php\n"},
])
def test_the_global_file_of_patterns_is_found_as_git_finds_it(workspace, configs):
    for name in ("usual", "one", "two", "kept"):
        workspace.write(f"repo/{name}.php", BROKEN)
    git(workspace, "init", folder="repo")
    patterns = {"home/.config/git/ignore": "usual.php", "home/one": "one.php", "home/two words": "two.php"}
    for name, text in {**patterns, **configs}.items():
        workspace.write(name, text)
    user = {"HOME": str(workspace.path / "home"), "XDG_CONFIG_HOME": "", "GIT_CONFIG_NOSYSTEM": "1"}
    listed = run("git", "ls-files", "--others", "--exclude-standard", cwd=workspace.path / "repo", env=user).stdout
    assert checked(workspace, "--syntax-only", "repo", env=user) == [f"repo/{name}" for name in listed.split()] != []


def test_a_hook_passes_over_an_ignored_file_of_no_project(workspace):
    git(workspace, "init")
    workspace.write(".gitignore", "gen/")
    names = ["gen/deep/a.php", "gen/tracked.php", "own.php"]
    for name in names:
        workspace.write(name, BROKEN)
    git(workspace, "add", "-f", "gen/tracked.php")
    assert checked(workspace, "--force-exclude", *names) == names[1:]
    assert checked(workspace, *names) == names

"""Summaries across files: the null's way, packages' bodies, and the same findings in any order."""
import random

import pytest


def way_of(finding):
    return [(note["file"], note["line"]) for note in finding["notes"]]


def test_a_result_shows_its_way_from_where_null_is_written(workspace):
    workspace.write("store.php", "<?php function load($id) {\nif ($id) { return new stdClass; }\nreturn null; }")
    workspace.write("finder.php", "<?php\nfunction find($id) { return load($id); }")
    workspace.write("page.php", "<?php function show($id) {\n$found = find($id);\nreturn $found->name; }")
    [finding] = workspace.findings(".")
    assert (finding["file"], finding["line"]) == ("page.php", 3)
    assert way_of(finding) == [("store.php", 3), ("store.php", 1), ("finder.php", 2), ("page.php", 2)]


def test_an_argument_shows_its_way_down_to_the_use(workspace):
    workspace.write("page.php", "<?php function show($id) {\n$user = $id ? new stdClass : null;\ngreet($user); }")
    workspace.write("greet.php", "<?php function greet($user) {\nreturn name($user); }")
    workspace.write("name.php", "<?php function name($user) {\n\nreturn $user->name; }")
    [finding] = workspace.findings(".")
    assert (finding["file"], finding["line"]) == ("page.php", 3)
    assert way_of(finding)[0] == ("page.php", 2)
    assert way_of(finding)[-2:] == [("greet.php", 2), ("name.php", 3)]


def test_the_bodies_of_packages_count(workspace):
    workspace.write("composer.json", "{}")
    workspace.write("vendor/kit/kit.php", """<?php namespace Kit;
        function find($id) { return $id ? new \\stdClass : null; }
        class Guard {
            static function that($value) { if ($value === null) { self::fail(); } }
            static function note($value) { echo $value === null; }
            static function name($value) { return $value->name; }
            private static function fail() { throw new \\Exception; }
        }""")
    workspace.write("app.php", """<?php use Kit\\Guard;
        function a($id) { return Kit\\find($id)->name; }
        function b(?stdClass $user) { Guard::that($user); return $user->name; }
        function c(?stdClass $user) { Guard::note($user); return $user->name; }
        function d(?stdClass $user) { return Guard::name($user); }""")
    assert [(finding["file"], finding["line"], finding["rule"]) for finding in workspace.findings()] == [
        ("app.php", 2, "null-dereference"), ("app.php", 4, "null-dereference"), ("app.php", 5, "null-argument")]


def chain(length):
    """The last function gives null and uses its argument, far deeper than the walks may nest."""
    steps = [f"function f{n}($a) {{ return f{n + 1}($a); }}" for n in range(length)]
    return steps + [f"function f{length}($a) {{ return $a->next() ? new stdClass : null; }}",
                    "function top(?stdClass $a) { return f0($a)->name; }"]


def tangle(count, seed):
    """Mostly a chain, with calls back up it that close cycles of every length, each within others."""
    rng, functions = random.Random(seed), []
    for n in range(count):
        near, far = min(n + rng.choice([1, 1, 2]), count - 1), rng.randrange(count if rng.random() < 0.2 else n + 1)
        other = far if rng.random() < 0.15 else near
        extra = rng.choice(["", "", "", "if (rand()) { return null; }", "$a->next();", "if (!$a) { return $a; }"])
        functions.append(f"function f{n}($a) {{ {extra} return rand() ? f{near}($a) : f{other}($a); }}\n"
                         f"function top{n}(?stdClass $a) {{ return f{n}($a)->name; }}")
    return functions


def findings_in_order(workspace, functions, seed):
    """Each function has a file, and `seed` decides the order of their names, and the number of threads."""
    names = [f"order{seed}/{n:04}.php" for n in range(len(functions))]
    random.Random(seed).shuffle(names)
    for name, function in zip(names, functions):
        workspace.write(name, f"<?php {function}")
    number = {name: n for n, name in enumerate(names)}
    return sorted((number[finding["file"]], finding["line"], finding["message"], finding["confidence"],
                   [(number[note["file"]], note["message"]) for note in finding["notes"]])
                  for finding in workspace.findings("--jobs", 1 + seed % 4 * 2, f"order{seed}"))


@pytest.mark.parametrize("functions, least", [(chain(300), 2), (tangle(200, 1), 100), (tangle(200, 2), 100)],
                         ids=["chain", "cycles", "other cycles"])
def test_order_and_threads_change_nothing(workspace, functions, least):
    first = findings_in_order(workspace, functions, 0)
    assert len(first) >= least
    for seed in range(1, 6):
        assert findings_in_order(workspace, functions, seed) == first

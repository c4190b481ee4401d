"""What `check` skips or remembers for the sake of speed changes no finding."""
import json

import pytest


def rules(workspace, *arguments):
    return [(each["file"], each["rule"]) for each in workspace.findings(*arguments)]


def test_plain_data_is_counted_as_checked(workspace):
    workspace.write("en.php", "<?php return ['a' => 'b' . 'c', 2 => [-1, 2.5, null, array(NS_MAIN => true,)],];")
    workspace.write("names.php", "<?php /** Names. */ $names = ['a']; $rtl = false;")
    report = json.loads(workspace.qmark("check", "--format", "json").stdout)
    assert (report["files"], report["diagnostics"]) == (2, [])


@pytest.mark.parametrize("code, target, rule", [
    ("return ['a' 'b'];", "8.5", "syntax"),
    ("return ['a' => ];", "8.5", "syntax"),
    ("return array(1];", "8.5", "syntax"),
    ("return ['a' => 1 => 2];", "8.5", "syntax"),
    ("return [1] return 2;", "8.5", "syntax"),
    ("return [09];", "8.5", "syntax"),
    ("return [1_000];", "7.3", "too-new"),
    ("return [[NULL => 1]];", "8.5", "null-offset"),
    ("$a = null; return [$a->b];", "8.5", "null-dereference"),
    ("return [strlen(null)];", "8.5", "null-argument"),
    ("return [1]; // @qmark-ignore null-dereference", "8.5", "unused-ignore"),
])
def test_what_only_resembles_data_is_checked(workspace, code, target, rule):
    workspace.write("data.php", f"<?php {code}\n")
    assert set(rules(workspace, "--target", target, "--report-unused-ignores")) == {("data.php", rule)}


@pytest.mark.parametrize("jobs", ["1", "4"])
def test_a_name_keeps_its_meaning_in_each_file(workspace, jobs):
    use = "class User# { function run() { return find()->id; } }"
    workspace.write("a.php", "<?php function find(): stdClass { return new stdClass; }")
    workspace.write("b.php", "<?php namespace Shop; function find(): ?\\stdClass { return $_GET['a']; }")
    heads = {"c": "namespace Blog;", "d": "namespace Shop;", "e": "use function Shop\\find;", "f": ""}
    for name, head in heads.items():
        workspace.write(f"{name}.php", f"<?php {head} {use.replace('#', name)}")
    assert rules(workspace, "--jobs", jobs) == [("d.php", "null-dereference"), ("e.php", "null-dereference")]


@pytest.mark.parametrize("jobs", ["1", "4"])
def test_each_copy_of_a_class_keeps_its_own_methods(workspace, jobs):
    for name, result in {"a": "Box", "b": "?Box", "c": "Box"}.items():
        workspace.write(f"{name}.php", f"""<?php class Box {{
            function next(): {result} {{ return $_GET['a']; }}
            function last(Box $box) {{ return $box->next()->next(); }}
        }}""")
    assert rules(workspace, "--jobs", jobs) == [("b.php", "null-dereference")]


def test_a_long_function_can_leave_null_in_a_reference(workspace):
    workspace.write("a.php", f"""<?php
        function take(&$item, $count) {{ {"$count++; " * 200} if ($count) {{ $item = null; }} }}
        function run($count) {{ $item = new stdClass; take($item, $count); return $item->id; }}""")
    assert rules(workspace) == [("a.php", "null-dereference")]

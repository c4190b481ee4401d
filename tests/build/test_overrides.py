"""A folder builds for a version just if that version can link its classes. The real engines are the judge."""
import pytest

from engines import on_engines

# The first version that takes the pair, a parent's file, and its child's.
PAIRS = [
    ("7.2", "interface P { function m(int $a); }", "class C implements P { function m($a) {} }"),
    ("7.2", "abstract class P { abstract function m(); }",
     "abstract class C extends P { abstract function m($a = 1); }"),
    ("7.4", "class P { function m(): self {} }", "class C extends P { function m(): self {} }"),
    ("7.4", "interface P { function m(): \\Throwable; }", "class C implements P { function m(): \\Error {} }"),
    ("7.4", "interface P { function m(): iterable; }", "class C implements P { function m(): \\ArrayObject {} }"),
    ("7.4", "interface P { function m(Q $q); } class Q extends \\stdClass {}",
     "class C implements P { function m(\\stdClass $q) {} }"),
    ("8.0", "interface P { function m($a); }", "class C implements P { function m(...$a) {} }"),
    ("8.0", "class P { private function m() {} }", "class C extends P { static function m() {} }"),
    ("8.1", "interface P { const K = 1; }", "class C implements P { const K = 2; }"),
    ("7.1", "interface P { function m(): iterable; }", "class C implements P { function m(): \\Traversable {} }"),
    ("7.1", "class P { function m(): self {} }", "class C extends P { function m(): parent {} }"),
    ("7.1", "class P { function m(): P {} } class_alias(P::class, Q::class);",
     "class C extends P { function m(): Q {} }"),
]
VERSIONS = ["7.1", "7.2", "7.3", "7.4", "8.0", "8.1"]


@pytest.mark.once
def test_overrides_across_files(workspace):
    for number, (_, parent, child) in enumerate(PAIRS):
        workspace.write(f"src/{number}/P.php", f"<?php namespace N{number}; {parent}")
        workspace.write(f"src/{number}/C.php", f"<?php namespace N{number}; {child}")
    for version in VERSIONS:
        programs = [f"<?php namespace N; {parent} eval('namespace N; {child}'); echo 'linked';"
                    for _, parent, child in PAIRS]
        links = ["linked" in output for output in on_engines([(version, program) for program in programs])]
        assert links == [version >= since for since, _, _ in PAIRS]
        done = workspace.qmark("build", "src", "-o", version, "--target", version)
        assert done.returncode == (not all(links))
        assert [(workspace.path / f"{version}/{number}/C.php").exists() for number in range(len(PAIRS))] == links


def test_a_change_to_the_parent_fails_the_unchanged_child(workspace):
    def build(parent):
        workspace.write("src/P.php", f"<?php interface P {{ function m({parent} $a); }}")
        return workspace.qmark("build", "src", "-o", "dist", "--target", "7.1")

    workspace.write("src/C.php", "<?php class C implements P { function m($a) {} }")
    assert build("").returncode == 0
    done = build("int")
    assert done.returncode == 1 and "src/C.php:1:41" in done.stderr and "needs PHP 7.2" in done.stderr
    assert build("").returncode == 0

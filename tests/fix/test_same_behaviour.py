"""Generated code does the same on the real engines before and after a fix. QMARK_SEED picks other programs."""
import os

import pytest

from engines import on_engines
from fix.guard_programs import guards, nested_ternaries
from fix.nullsafe_programs import nullsafes
from support import PHP_SETTINGS, run

SEED = int(os.environ.get("QMARK_SEED", 1))
PREFER = ["--rule=prefer-nullsafe", "--rule=prefer-nullsafe-write", "--rule=prefer-nullable-cast"]


def fixed(workspace, program, *flags):
    workspace.write("program.php", program)
    assert workspace.qmark("fix", *flags, "program.php").returncode == 0
    result = workspace.read("program.php")
    assert workspace.qmark("fix", "--diff", *flags, "program.php").stdout == ""
    return result


def changed_lines(before, after):
    return sum(old != new for old, new in zip(before.splitlines(), after.splitlines(), strict=True))


def assert_same_output(before, after, expected, actual):
    assert "Fatal error" not in expected and expected.count("\n") > 1000, expected[-500:]
    for old, new in zip(expected.splitlines(), actual.splitlines()):
        method = f"function {old.partition(' ')[0]}("
        assert new == old, "\n".join(line for line in (before + after).splitlines() if method in line)
    assert len(actual) == len(expected)


def test_guards(workspace):
    before = guards(SEED, 2000, ["read", "read", "write", "cast"])
    after = fixed(workspace, before, *PREFER)
    assert changed_lines(before, after) > 700
    workspace.write("before.php", before)
    expected = run("php", *PHP_SETTINGS, workspace.path / "before.php").stdout
    assert_same_output(before, after, expected, workspace.qmark("run", *PHP_SETTINGS, "program.php").stdout)


@pytest.mark.once
@pytest.mark.parametrize("version", ["8.0", "8.5"])
def test_guards_on_the_native_operator(workspace, version):
    before = guards(SEED + 1, 500, ["read"])
    after = fixed(workspace, before, "--rule=prefer-nullsafe", "--target", version)
    assert changed_lines(before, after) > 150
    assert_same_output(before, after, *on_engines([(version, before), (version, after)]))


def test_needless_nullsafes(workspace):
    before = nullsafes(SEED, 2500)
    after = fixed(workspace, before, "--rule=needless-nullsafe", "--target=8.2")
    assert changed_lines(before, after) > 500
    workspace.write("before.php", before)
    expected, actual = (run("php", *PHP_SETTINGS, workspace.path / name).stdout
                        for name in ("before.php", "program.php"))
    assert_same_output(before, after, expected, actual)


@pytest.mark.once
def test_nested_ternaries(workspace):
    before = nested_ternaries(SEED, 1200)
    after = fixed(workspace, before, "--rule=nested-ternary")
    assert changed_lines(before, after) > 600
    [expected] = on_engines([("7.3", before)])
    assert_same_output(before, after, expected, run("php", *PHP_SETTINGS, workspace.path / "program.php").stdout)


def signatures():
    types = ["int", "?int", "int|string", "int|null", "Countable", "mixed"]
    defaults = ["", " = null", " = (NULL)"]
    parameters = [f"{type} $%s{default}" for type in types for default in defaults]
    return [f"{first % 'a'}, {second % 'b'}{rest}" for first in parameters for second in parameters
            for rest in ("", ", $c", ", ...$c")]


@pytest.mark.once
@pytest.mark.parametrize("version", ["8.0", "8.1", "8.4"])
def test_implicit_nullables(workspace, version):
    """Reflection sees the same parameters, and the fix brings no deprecation that was not there."""
    functions = "".join(f"function f{number}({text}) {{}}\n" for number, text in enumerate(signatures()))
    before = "<?php\n" + functions + r"""
foreach (get_defined_functions()['user'] as $name) foreach ((new ReflectionFunction($name))->getParameters() as $p) {
    echo "\nseen $name {$p->getType()} ";
    echo json_encode([$p->allowsNull(), $p->isOptional(), $p->isDefaultValueAvailable()]);
}"""
    after = fixed(workspace, before, "--rule=implicit-nullable", "--target", version)
    assert changed_lines(before, after) > 200
    old, new = (output.splitlines() for output in on_engines([(version, before), (version, after)]))
    seen = [line for line in old if line.startswith("seen")]
    assert len(seen) > 2000 and [line for line in new if line.startswith("seen")] == seen
    assert set(new) <= set(old)
    assert not any("Implicitly marking" in line for line in new)

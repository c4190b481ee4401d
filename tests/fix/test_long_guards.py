"""A guard of any length is rewritten whole, in one round."""
COUNT = 20000


def fixed(workspace, body):
    done = workspace.qmark("fix", "--rule=prefer-nullsafe", "-", stdin=f"<?php function f($t0) {{ {body} }}")
    assert done.returncode == 0, done.stderr
    return done.stdout.removeprefix("<?php function f($t0) { ").removesuffix(" }")


def test_ladder(workspace):
    rungs = "".join(f"if ($t{n} === null) return null; $t{n + 1} = $t{n}->a();\n" for n in range(COUNT))
    ladder = f"{rungs}return $t{COUNT} !== null ? $t{COUNT}->b : null;"
    steps = "".join(f"$t{n + 1} = $t{n}?->a();\n" for n in range(COUNT))
    assert fixed(workspace, ladder) == f"{steps}return $t{COUNT}?->b;"


def test_chain(workspace):
    assert fixed(workspace, f"return $t0 !== null ? $t0{'->a' * COUNT} : null;") == f"return $t0?{'->a' * COUNT};"


def test_guards_along_one_line(workspace):
    assert fixed(workspace, "echo 1" + " . ($t0 !== null ? $t0->a : null)" * COUNT + ";") == (
        "echo 1" + " . ($t0?->a)" * COUNT + ";")

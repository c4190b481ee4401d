"""Nested ternaries: what each mode builds, reports and fixes."""
import itertools

import pytest

from support import PHP_SETTINGS, run

LADDER = "<?php\necho $a == 1 ? 'one' : $a == 2 ? 'two' : 'other';\n"
LEFT = "<?php\necho ($a == 1 ? 'one' : $a == 2) ? 'two' : 'other';\n"
RIGHT = "<?php\necho $a == 1 ? 'one' : ($a == 2 ? 'two' : 'other');\n"


def findings(workspace, code, *flags):
    return workspace.findings("--rule", "nested-ternary", *flags, "-", stdin=code)


def fixed(workspace, code, *flags):
    return workspace.qmark("fix", "--rule", "nested-ternary", *flags, "-", stdin=code).stdout


@pytest.mark.parametrize("flags, severity, built, said", [
    (["--target=7.3"], "warning", LEFT, ""),
    (["--target=7.4"], "warning", LEFT, "`a ? b : c ? d : e` is deprecated"),
    (["--target=8.0"], "error", "", "`a ? b : c ? d : e` is not supported"),
    (["--target=7.0", "--ternary=error"], "error", "", "is not supported"),
    (["--ternary=deprecated"], "warning", LEFT, "is deprecated"),
    (["--target=7.4", "--ternary=left"], None, LEFT, ""),
    (["--ternary=right"], None, RIGHT, ""),
])
def test_each_mode(workspace, flags, severity, built, said):
    assert [finding["severity"] for finding in findings(workspace, LADDER, *flags)] == ([severity] if severity else [])
    done = workspace.qmark("build", *flags, "-", stdin=LADDER)
    assert (done.stdout, done.returncode) == (built, 0 if built else 1)
    assert said in done.stderr and bool(said) == bool(done.stderr)
    assert fixed(workspace, LADDER, *flags) == (built or LEFT)


@pytest.mark.parametrize("own, other, result", [("left", "right", LEFT), ("right", "left", RIGHT)])
def test_a_directive_wins_over_a_flag(workspace, own, other, result):
    head = f"<?php declare(ternary='{own}');"
    assert fixed(workspace, LADDER.replace("<?php", head), "--ternary", other) == result.replace("<?php", head)


def test_the_message_shows_both_groupings_once_for_a_run(workspace):
    code = "<?php\n$a ?: $b ? $c : $d;\n$a ? $b : $c ?: $d ?: $e;\n$a ?: $b ?: $c ? $d : $e ? $f : $g;\n"
    groupings = [finding["message"].split("`")[1::2] for finding in findings(workspace, code)]
    assert groupings == [["(a ?: b) ? c : d", "--ternary right", "a ?: (b ? c : d)"],
                         ["(a ? b : c) ?: d", "--ternary right", "a ? b : (c ?: d)"],
                         ["(a ? b : c) ? d : e", "--ternary right", "a ? b : (c ? d : e)"]]


def test_a_ladder_is_told_from_other_nesting(workspace):
    ladders = ["$a ? 'x' : $b ? 'y' : 'z'", "$a > 1 ? $x : ($a > 0) ? $y : !$a ? $z : 0",
               "$a ? f() : isset($b) ? 1 : 2"]
    others = ["$a ? $b : $c ? 1 : 2", "$a ? $b > 1 : $c > 1 ? 1 : 2", "$a ? 'x' : $b ?: 'y'", "$a ? true : $b ? 1 : 2"]
    found = findings(workspace, "<?php\n" + "".join(f"{code};\n" for code in ladders + others))
    assert ["else-if ladder" in finding["message"] for finding in found] == [True] * 3 + [False] * 4


def test_deprecations_come_in_the_order_of_php(workspace):
    done = workspace.qmark("build", "--target=7.4", "-", stdin="<?php $a ?: $b ? $c : $d ?: $e;")
    assert 0 <= done.stderr.find("`a ? b : c ?: d` is") < done.stderr.find("`a ?: b ? c : d` is")


def test_php_takes_one_in_a_constant_expression(workspace):
    code = "<?php const A = 1 ? 2 : 3 ? 4 : 5; #[B(A ?: 1 ? 2 : 3)] function f($a = [A ? 1 : 2 ?: 3]) {} echo A;"
    assert run("php", *PHP_SETTINGS, stdin=code).stdout == "4"
    assert findings(workspace, code) == []
    assert workspace.qmark("build", "-", stdin=code).stdout == fixed(workspace, code) != code
    assert len(findings(workspace, "<?php const A = static function () { return $a ? 1 : $b ? 2 : 3; };")) == 1


def test_the_fix_reaches_templates_and_strings(workspace):
    code = '<p><?= $a ? 1 : $b ? 2 : 3 ?></p><?php echo "{$m[$a ?: $b ? 1 : 2]} ${$a ? $b : $c ?: $d}";'
    assert fixed(workspace, code) == \
        '<p><?= ($a ? 1 : $b) ? 2 : 3 ?></p><?php echo "{$m[($a ?: $b) ? 1 : 2]} ${($a ? $b : $c) ?: $d}";'


@pytest.mark.parametrize("end", ["\n", "\r\n"])
def test_an_old_heredoc_keeps_its_last_line_to_itself(workspace, end):
    code = "<?php $a ? 1 : $b ? 2 : <<<X\nx\nX;\nf();\n".replace("\n", end)
    head = "<?php $a ? 1 : ($b ? 2 : <<<X\nx\nX"
    for command, target, tail in [("fix", "7.2", "\n);\nf();\n"), ("build", "7.2", "\n);f();\n"),
                                  ("fix", "7.3", ");\nf();\n"), ("build", "7.3", ");\nf();\n")]:
        done = workspace.qmark(command, "--ternary=right", "--target", target, "-", stdin=code)
        assert done.stdout == (head + tail).replace("\n", end)


def grouped(steps, last, mode):
    """A run with all its parentheses. A step is an operand and the middle one after it, which `?:` lacks."""
    if mode == "right":
        return "".join(f"({operand} ?{middle}: " for operand, middle in steps) + last + ")" * len(steps)
    following = [operand for operand, _ in steps[1:]] + [last]
    links = "".join(f" ?{middle}: {operand})" for (_, middle), operand in zip(steps, following))
    return "(" * len(steps) + steps[0][0] + links


@pytest.mark.parametrize("mode", ["left", "right"])
def test_every_short_run_means_what_its_full_parentheses_mean(workspace, mode):
    runs = [[(f"v({2 * i})", f" v({2 * i + 1}) " if is_long else "") for i, is_long in enumerate(shape)]
            for length in (2, 3, 4) for shape in itertools.product([False, True], repeat=length)]

    def program(spell):
        calls = "".join(f"echo {spell(steps)}, ' ';\n" for steps in runs)
        return ("<?php function v($n) { echo $n; return $GLOBALS['bits'] >> $n & 1 ? $n + 1 : 0; }\n"
                f"for ($bits = 0; $bits < 512; $bits++) {{\n{calls}}}")
    bare = program(lambda steps: "".join(f"{operand} ?{middle}: " for operand, middle in steps) + "v(8)")
    built = workspace.qmark("build", "--ternary", mode, "-", stdin=bare).stdout
    assert fixed(workspace, bare, "--ternary", mode) == built
    expected = run("php", *PHP_SETTINGS, stdin=program(lambda steps: grouped(steps, "v(8)", mode)))
    assert expected.returncode == 0 and run("php", *PHP_SETTINGS, stdin=built).stdout == expected.stdout


def test_a_long_run_is_one_finding(workspace):
    assert len(findings(workspace, "<?php echo " + "$a ? 1 : " * 20000 + "0;")) == 1

"""`build --for-analysis`, with no analyser: the text, and that it is plain PHP with the source's lines and values."""
import re

import pytest

from lower.random_code import Modelled, Reads
from lower.test_differential import program
from support import PHP_SETTINGS, QMARK, ROOT, run

INDEX = "declare(nullsafe_index=1);"


def for_analysis(source, target="8.2"):
    done = run(QMARK, "build", "--for-analysis", "--target", target, "-", stdin=source)
    assert done.returncode == 0, done.stderr
    assert done.stdout.count("\n") == source.count("\n")
    return done.stdout


def form_of(code, target="8.2"):
    return re.sub(r"\$__qm_\d+", "$t", for_analysis(f"<?php {code}", target)).removeprefix("<?php").lstrip(" ")


def test_the_manual_shows_what_is_written():
    block = re.search(r"```php\n(\$this->cart.*?)\n```", (ROOT / "docs/tools.md").read_text(), re.S)[1]
    sources, outputs = zip(*(pair.split("\n// is read as\n") for pair in block.split("\n\n")))
    assert [form_of(INDEX + source) for source in sources] == list(outputs)


@pytest.mark.parametrize("code, target, expected", [
    ("$x = $a?->b()?->c;", "8.2", "$x = $a?->b()?->c;"),
    ("$x = $a?->b()?->c;", "7.4", "$x = $a !== null && ($t = $a->b()) !== null ? $t->c : null;"),
    ("function f(?int $a, int|null $b) { $a ??= $b; }", "7.0", "function f(?int $a, ?int $b) { $a ??= $b; }"),
    ("A::$b['k'][$this->i]?->c = 1;", "8.2", "if (A::$b['k'][$this->i] !== null) A::$b['k'][$this->i]->c = 1;"),
    ("A::B[0]?->c = 1;", "8.5", "if (($t = A::B[0]) !== null) $t->c = 1;"),
    ("A::B[0]?->c = 1;", "8.6", "if (A::B[0] !== null) A::B[0]->c = 1;"),
    ("$a[f()]?->b ??= 1;", "8.2", "if (($t = $a[f()] ?? null) !== null) $t->b ??= 1;"),
    ("$a['x\ny']?->b = 1;", "8.2", "if (($t = $a['x\ny']) !== null) $t->b = 1;"),
    ("if ($c) $a?->b = 1; else f();", "8.2", "if ($c) if ($a === null) {} else $a->b = 1; else f();"),
    ("return++A::$b?->c;", "8.2", "return A::$b === null ? null : ++A::$b->c;"),
    ("return(?int)A;", "8.2", "return A === null ? null : (int) A;"),
    (INDEX + "isset($a?['k']::$p);", "8.2", "isset([$a === null ? null : $a['k']::$p][0]);"),
    (INDEX + "new $a?['k'](1);", "8.2", "new ($a === null ? null : $a['k'])(1);"),
    (INDEX + "`ls \"\\`{$a?[0]}`;", "8.2", '\\shell_exec("ls \\"`" . (string) ($a === null ? null : $a[0]) . "");'),
    ("$x = settype($a['k'], '?int'); settype($a, $type);", "8.2",
     "$x = ($a['k'] === null || settype($a['k'], 'int')); settype($a, $type);"),
])
def test_a_form(code, target, expected):
    assert form_of(code, target) == expected


VALUES = r"""<?php declare(nullsafe_index=1);
class Box { public ?Box $next = null; public ?int $n = 1; function next(): ?Box { return $this->next; } }
$full = new Box; $full->next = new Box;
foreach ([null, new Box, $full] as $box) {
    $row = $box ? ['box' => $box, 'text' => '7"'] : null;
    var_dump($box?->next()?->n = $full?->next()?->n += 2, --$box?->next?->n, $row?['box']->next?->n ??= 4, $full);
    var_dump((?int) $row?['text'] === 7, $row?['box']->next()?->n ?? 'none', empty($row?['box']->next()->n));
    var_dump("{$row?['text']}$full->n{$row?['text']}[0]", <<<TEXT
        {$row?['text']} "a" \" \\" \\ \$ \t $ {
          $full->n \
        {$row?['box']?->n}
        \
        TEXT);
}
"""


@pytest.mark.parametrize("target", ["7.4", "8.2"])
@pytest.mark.parametrize("line_end", ["\n", "\r\n"])
def test_it_has_the_values_of_the_source(target, line_end):
    source = VALUES.replace("\n", line_end)
    expected = run(QMARK, "run", *PHP_SETTINGS, stdin=source)
    assert expected.returncode == 0 and "Warning" not in expected.stdout
    assert run("php", "-n", *PHP_SETTINGS, stdin=for_analysis(source, target)).stdout == expected.stdout


@pytest.mark.parametrize("mode", ["full", "one_level", "eager"])
@pytest.mark.parametrize("target", ["7.4", "8.2"])
def test_php_compiles_the_form_of_random_programs(mode, target):
    bodies = {seed: Modelled(seed, mode, "right").paired_body()[0] for seed in range(300)}
    if mode == "full":
        bodies.update({seed: Reads(seed).body() for seed in range(300, 600)})
    output = for_analysis(program(bodies, f"declare(nullsafe='{mode}', nullsafe_index=1, ternary='right');"), target)
    assert not re.search(r"\$__qm\w* = null[],]", output)
    assert run("php", "-n", "-l", stdin=output).stdout.startswith("No syntax errors")


def test_the_output_stays_linear():
    small, large = (len(for_analysis("<?php $a" + "?->next" * count + " = 1;")) for count in (1000, 4000))
    assert large < 4.2 * small


def test_a_folder_is_built_again_when_the_form_changes(workspace):
    workspace.write("src/a.php", "<?php f()?->b = 1;")
    for flags, is_cleared in ([], True), (["--for-analysis"], False), ([], True):
        assert workspace.qmark("build", "src", "-o", "out", *flags).returncode == 0
        assert ("$__qm = null" in workspace.read("out/a.php")) == is_cleared

"""The fuzzers' first inputs, taken from the project's own tests. The last byte of an input chooses its dialect."""
import ast
import re
from collections.abc import Iterator
from pathlib import Path

TESTS = Path(__file__).resolve().parent.parent / "tests"
DICTIONARY = TESTS / "fuzz" / "words.dict"
FINDS = TESTS / "fuzz" / "finds"
TARGETS = ["parser", "docs", "lowering", "checker", "fixer", "framing", "gitignore", "autoload", "stubs", "migrations",
           "summaries"]
HEADERS = [b"Content-Length: %d\r\n\r\n", b"content-length:%d\nContent-Type: application/vscode-jsonrpc\n\n"]
GITIGNORES = [b"a/b/c.php\n/a/**/c.*\n!*.php \n**/b/\n# note\n",
              b"var/log1\r\n[!a-c]*/log[[:digit:]]\r\n\\!?\\ \nvar/**"]
AUTOLOAD_MAP = rb"""<?php
return array(
    'Acme\\' => array($vendorDir . '/acme/shelf/./src', $vendorDir . '/acme/old/../new/', $baseDir . '/src'),
    'It\'s' => 'phar://' . $vendorDir . '/acme/tool.phar/a.php',
    '' => $vendorDir . '/acme/shelf/functions.php',
);
"""
CYCLES = [
    b"""<?php function a($x, $y = null) { if (!$x) { return $y; } return b($x->next, $y); }
<?php function b($x, $y) { return rand() ? c($y) : a($y, $x); }
<?php function c($x) { $x->use(); return rand() ? b($x, null) : null; }
<?php function top(?A $x) { a($x)->use(); b($x, $x)->use(); c($x)->use(); }""",
    b"""<?php class A { protected $p = null; function has() { return $this->p !== null; }
    function get() { return $this->p; } function fill($p) { $this->p = $p ?? $this->make(); }
    function make() { return rand() ? new B : $this->get(); } }
<?php class B extends A { use T; function make() { return $this->own($this) ? parent::make() : null; } }
<?php trait T { private function own($a) { $this->fill($a); return $a->get()->has(); } }
<?php function top(A $a) { if ($a->has()) { $a->get()->make()->use(); } $a->fill(null); $a->get()->use(); }""",
]
LONGEST_INPUT = 4096
PHP_8_6, PHP_7_4, PHP_7_0 = b"\x00", b"\x07", b"\x0b"


def programs_in(path: Path) -> Iterator[bytes]:
    if path.suffix == ".php":
        yield path.read_bytes()
    elif path.suffix in (".phpt", ".case"):
        yield from re.findall(rb"^--(?:FILE|BEFORE)--\n(.*?)(?=^--[A-Z]+--\n|\Z)", path.read_bytes(), re.M | re.S)
    elif path.suffix == ".py":
        for node in ast.walk(ast.parse(path.read_bytes())):
            if isinstance(node, ast.Constant) and isinstance(node.value, str) and re.search(r"\$\w|<\?", node.value):
                code = node.value.encode(errors="replace")
                yield code if b"<?" in code else b"<?php " + code + b";"


def with_parts(program: bytes) -> Iterator[bytes]:
    """A short input is mutated to more effect, so each function and class at the top level is a seed too."""
    yield program
    for part in re.findall(rb"^(?:function|class) [^\n]*(?:\}$|\n.*?^\}$)", program, re.M | re.S):
        yield b"<?php " + part


def programs() -> list[bytes]:
    found = {part for path in TESTS.rglob("*.*") for program in programs_in(path) for part in with_parts(program)}
    return sorted(program for program in found if len(program) < LONGEST_INPUT)


def in_files(parts: list[bytes]) -> bytes:
    return b"\n".join(parts)[:LONGEST_INPUT - 1]


def git_index(version: int) -> bytes:
    """Of two files, with one extension."""
    paths = [b"\0a/b.php\0", b"\5c.php\0"] if version == 4 else [b"a/b.php\0\0\0", b"a/c.php\0\0\0"]
    entries = b"".join(bytes(62) + path for path in paths)
    return b"DIRC" + version.to_bytes(4, "big") + b"\0\0\0\2" + entries + b"TREE\0\0\0\1x" + bytes(20)


def seeds_of(target: str, sources: list[bytes]) -> list[bytes]:
    if target == "docs":
        sources = sorted({doc for program in sources for doc in re.findall(rb"/\*\*(.*?)\*/", program, re.S)})
    if target == "stubs":
        sources = [program + b"<?php" + re.sub(rb"\?(?=\w)|\|null", b"", program[5:]) for program in sources[::4]]
    if target == "summaries":
        sources = [in_files(sources[start:start + 6]) for start in range(0, len(sources), 6)] + CYCLES * 40
    if target == "migrations":
        sources = [program for program in sources if re.search(rb"Schema::|DB::|\$table->", program)]
    if target == "autoload":
        sources = [AUTOLOAD_MAP] * 40 + [program for program in sources if re.search(rb"extends|trait", program)][::4]
    if target == "gitignore":
        sources = GITIGNORES + [git_index(version) for version in (2, 4)]
    if target == "framing":
        sources = [(header % len(body) + body) * 2 for body in sources[::50] for header in HEADERS]
    dialects = [PHP_8_6, PHP_7_4, PHP_7_0] if target == "lowering" else [PHP_8_6]
    return [program + dialect for program in sources for dialect in dialects]


def write_seeds(folder: Path, seeds: list[bytes]) -> list[Path]:
    folder.mkdir(parents=True, exist_ok=True)
    paths = [folder / f"seed-{number}" for number in range(len(seeds))]
    for path, seed in zip(paths, seeds):
        path.write_bytes(seed)
    return paths

"""Programs of any size, in the shapes that make compilers and checkers slow down or overflow."""
from collections.abc import Callable

Shape = Callable[[int], str]
NODE = "class N { public ?N $n = null; public N $sure; function next(): ?N { return $this->n; } }\n"


def in_function(body: str) -> str:
    return f"<?php\n{NODE}function f(?N $a, N $sure, array $list, int $i) {{\n{body}\n}}\n"


def each(count: int, pattern: str, separator: str = "\n") -> str:
    """`pattern` for each number, which stands in for `#`, while the next one stands in for `@`."""
    return separator.join(pattern.replace("#", str(number)).replace("@", str(number + 1)) for number in range(count))


def loop_nests(count: int) -> str:
    """Ten nests, which deepen with the size up to 500 levels."""
    depth = min(max(count // 400, 1), 500)
    nest = each(depth, "while ($i--) { $v# = $a; $a = $sure->next();") + "}" * depth
    return in_function(nest * 10)


LONG: dict[str, Shape] = {
    "chain of .": lambda count: in_function("return $i" + " . $i" * count + ";"),
    "chain of ->": lambda count: in_function("return $sure" + "->sure" * count + ";"),
    "chain of ?->": lambda count: in_function("return $a" + "?->next()" * count + ";"),
    "chain of elseif": lambda count: in_function("if (!$a) {}" + each(count, "elseif ($i === #) { $v# = $a->n; }")),
    "clauses joined by &&": lambda count: in_function(f"if ({each(count, '$list[#] !== null', ' && ')}) return 1;"),
    "clauses joined by or": lambda count: in_function(f"if ({each(count, '$a === null && $v#', ' or ')}) return 1;"),
    "nested ternaries": lambda count: in_function("return " + each(count, "$i === # ? # : ", "") + "null;"),
    "branches in a function": lambda count: in_function(each(count, "if ($i > #) { $v# = $sure->next(); }")),
    "variables in a loop": lambda count: in_function("while ($i--) {" + each(count, "$v# = $v@; $v@ = $a;") + "}"),
    "cases in a switch": lambda count: in_function("switch ($i) {" + each(count, "case #: $v# = null; break;") + "}"),
    "try blocks": lambda count: in_function(each(count, "try { $v# = $sure->next(); } catch (E $e) {} finally {}")),
    "closures": lambda count: in_function(each(count, "$v# = $a; $f = fn () => $v#?->n;")),
    "nested loops": loop_nests,
    "deep hierarchy": lambda count: "<?php\nclass C0 { function m(?int $a): int { return 1; } }\n" + each(
        count, "class C@ extends C# { function m@(): int { return $this->m(null); } }"),
    "members of a class": lambda count: "<?php\nclass C {\n" + each(
        count, "public ?C $p# = null; function m#(C $c = null) { $this->p# = $this->m@(); }") + "}\n",
    "findings on one line": lambda count: in_function(each(count, "$sure->next()->n;", " ")),
    "writes and casts": lambda count: in_function(each(count, "$a?->n ??= (?object) $list[#];")),
    "parts of a string": lambda count: in_function('return "' + each(count, "$a?->n {$list[#]} ", "") + '";'),
}


def nested(opener: str, core: str, closer: str = "", end: str = ";") -> Shape:
    return lambda depth: f"<?php {opener * depth}{core}{closer * depth}{end}"


DEEP: dict[str, Shape] = {
    "parentheses": nested("(", "$a?->b", ")"),
    "arrays": nested("[", "(?int) $a", "]"),
    "patterns": nested("[", "$a", "]", " = $b?->c;"),
    "calls": nested("$a?->f(", "1", ")"),
    "indexes": nested("$a[", "$b?->c", "]"),
    "negations": nested("!", "$a?->b"),
    "casts": nested("(?int)", "$a"),
    "assignments": nested("$a?->b = ", "1"),
    "coalescing": nested("$a?->b ?? ", "1"),
    "coalescing assignments": nested("$a[f()] ??= ", "1"),
    "ternaries": nested("$a ? ", "1", " : null"),
    "variable variables": nested("$", "a"),
    "strings": nested('"{$a[', "1", ']}"'),
    "heredocs": nested("<<<A\n{$a[", "1", "]}\nA\n"),
    "arrow functions": nested("fn () => ", "$a?->b"),
    "closures": nested("function () { return ", "1", "; }"),
    "clones": nested("clone(", "$a", ")"),
    "matches": nested("match (1) { 1 => ", "1", "}"),
    "blocks": nested("{", "", "}", ""),
    "ifs": nested("if ($a) ", "$a = null"),
    "loops": nested("while ($a) { $a = null;", "", "}", ""),
    "try blocks": nested("try {", "$a = null;", "} finally { $b = $a; }", ""),
    "finally blocks": nested("try {} finally {", "$a = null;", "}", ""),
    "functions": nested("function f() {", "", "}", ""),
    "classes": nested("new class { function f() { ", "1", "; } }"),
    "attributes": nested("#[A(", "1", ")] fn () => 1"),
    "hooks": lambda depth: "<?php function f(" + "$a { set(" * depth + "); }" * depth + ") {}",
}


def deep_doc_type(depth: int) -> str:
    return f"<?php /** @param {'list<' * depth}?int{'>' * depth} $a */ function f($a) {{ return $a[0]; }}"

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


def in_switch_in_loop(count: int, case: str) -> str:
    cases = each(count // 2, f"case #: {case} break;")
    return in_function(f"while ($i--) {{ try {{ switch ($list[$i]) {{\n{cases}\n}} }} catch (E $e) {{}} }}\n$a->n;")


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
    "a loop round a switch": lambda count: in_switch_in_loop(
        count, "$v = $a?->take(#); if (!$v) { continue 2; } $sure->out[] = $v;"),
    "the same, with a variable a case": lambda count: in_switch_in_loop(
        count, "$v# = $sure->next(); if (!$v#) { $w# = null; continue 2; }"),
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


def lines(count: int, pattern: str) -> list[str]:
    return each(count, pattern).split("\n")


def rings(count: int, size: int) -> list[str]:
    """Functions in cycles of `size`."""
    return [f"function f{number}($a, $i) {{ return $i ? f{number - number % size + (number + 1) % size}($a, $i - 1) "
            f": ($a ? new N : null); }}" for number in range(count - count % size)]


def caller(count: int, pattern: str) -> str:
    return f"function main($a, $i) {{\n{each(count, pattern)}\n}}"


MAYBE = "{ return $a ? new N : null; }"

# Whole programs, as lists of declarations, in which null passes through calls. Each has a finding.
PROGRAMS: dict[str, Callable[[int], list[str]]] = {
    "null returned up a chain of calls": lambda count: [
        caller(1, "f0($a)->n;"), *lines(count, "function f#($a) { return f@($a); }"), f"function f{count}($a) {MAYBE}"],
    "null passed down a chain of calls": lambda count: [
        caller(1, "f0(null);"), *lines(count, "function f#($a) { f@($a); }"), f"function f{count}($a) {{ $a->n; }}"],
    "many callers of a function": lambda count: [
        f"function find($a) {MAYBE}", *lines(count, "function f#($a) { return find($a)->n; }")],
    "a caller of many functions": lambda count: [
        caller(count, "f#($a)->n;"), *lines(count, f"function f#($a) {MAYBE}")],
    "one large cycle": lambda count: [caller(1, "f0($a, $i)->n;"), *rings(count, count)],
    "small cycles under one caller": lambda count: [caller(count, "f#($a, $i)->n;"), *rings(count, 2)],
    "cycles through one dispatcher": lambda count: [
        caller(count, "if ($i === #) { return f#($a, $i)->n; }"),
        *lines(count, "function f#($a, $i) { return $a ? main($a, $i) : null; }")],
    "chains under one caller": lambda count: [
        "function top($a) { return main($a, 1)->n; }", caller(count // 100, "if ($i === #) { return f#00($a); }"),
        *(f"function f{number:03}($a) " + (f"{{ return f{number + 1:03}($a); }}" if (number + 1) % 100 else MAYBE)
          for number in range(count))],
    "properties and their writers": lambda count: ["class C {\n" + each(
        count, "private $p#; function set#() { $this->p# = new N; $this->p@ = null; } "
               "function get#() { return $this->p#->n; }") + "}"],
    "writers of one property": lambda count: ["class C { private $p;\n" + each(
        count, "function clear#() { $this->p = null; } function get#() { return $this->p->n; }") + "}"],
    "a constructor that fills many properties": lambda count: [
        f"class C {{ function __construct($a) {{\n{each(count, '$this->p# = $a ? new N : null;')}\n}}\n"
        + each(count, "private $p#; function get#() { return $this->p#->n; }") + "}"],
    "overrides in a deep hierarchy": lambda count: [
        f"class C0 {{ function m($a) {MAYBE} }}", *lines(
            count, "class C@ extends C# { protected $p@ = null; function m($a) { return parent::m($a); } "
                   "function use@($a) { return $this->m($a)->n . $this->p@->n; } }")],
    "overrides in a wide hierarchy": lambda count: [
        f"class B {{ protected $p; function m($a) {MAYBE} }}", *lines(
            count, f"class C# extends B {{ function m($a) {MAYBE} "
                   "function f(B $b, $a) { $this->p = $b->m($a); return $this->m($a)->n . $this->p->n; } }")],
}


def in_files(declarations: list[str], share: int) -> list[str]:
    """The files of a program, each with `share` of its declarations."""
    declarations = [NODE, *declarations]
    return ["<?php\n" + "\n".join(declarations[at:at + share]) + "\n" for at in range(0, len(declarations), share)]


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

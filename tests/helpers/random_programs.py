"""Random programs of several functions and classes, to hold summaries against the engine.

Each has two texts with the same lines: one to check, and one to run, which also notes where null is passed.
"""
import random

PRELUDE = """<?php
namespace {
final class U { function use() { return true; } }
/** @phpstan-impure */
function coin(): bool { return $GLOBALS['flips']++ < 60 ? mt_rand(0, 1) === 1 : throw new LengthException; }
}
"""

# Prints each fault as its line, and then the lines that passed null before it.
DRIVER = """<?php
require $argv[1];
function passed(int $line, $value) { if ($value === null) { $GLOBALS['passes'][$line] = $line; } return $value; }
$faults = [];
mt_srand(1);
for ($number = 0; function_exists("P$number\\\\main"); $number++) {
    for ($run = 0; $run < 400; $run++) {
        [$flips, $passes] = [0, []];
        try {
            "P$number\\\\main"();
        } catch (Exception) {
        } catch (Error $error) {
            if ($error->getMessage() !== 'Call to a member function use() on null') { throw $error; }
            sort($passes);
            $fault = [$error->getLine(), ...$passes];
            $faults[implode(' ', $fault)] = $fault;
        }
    }
}
echo json_encode(array_values($faults));
"""

FUNCTIONS, METHODS = 4, 3
# These stand around an argument, and are replaced in each of the two texts.
OPEN, CLOSE = "\x01", "\x02"


class Writer:
    def __init__(self, seed, is_typed):
        self.pick = random.Random(seed).choice
        self.type, self.result = ("?U ", ": ?U") if is_typed else ("", "")
        self.callees, self.places, self.in_class = [], [], False

    def call(self, callee=None):
        first, second = (OPEN + self.pick(self.places + ["new U", "new U", "null"]) + CLOSE for _ in range(2))
        arguments = self.pick([f"{first}, {second}", f"{first}, {second}", f"b: {second}, a: {first}", first])
        return f"{callee or self.pick(self.callees)}({arguments})"

    def condition(self, depth=1):
        place = self.pick(self.places)
        if depth and self.pick([True, False, False]):
            return f"({self.condition(0)} {self.pick(['&&', '||'])} {self.condition(0)})"
        tests = [place, f"!{place}", f"{place} === null", f"{place} !== null", f"isset({place})",
                 f"{place} instanceof U", f"present({place})", f"!present({place})", "coin()", "coin()", "coin()"]
        return self.pick(tests + ["$this->has()", "!$this->has()"] * self.in_class)

    def value(self):
        place, other = self.pick(self.places), self.pick(self.places)
        plain = ["null", "new U", "new U", place, place, f"{place} ?? {other}", f"{place} ?? new U",
                 f"{self.condition(0)} ? {place} : new U"]
        return self.call() if self.callees and self.pick([True, False, False]) else self.pick(plain)

    def simple(self):
        place, variable = self.pick(self.places), self.pick(["$a", "$b"])
        choices = [f"{place}->use();", f"{place}?->use();", f"{variable} = {self.value()};",
                   f"{place} ??= new U;", f"need({place});"]
        if self.callees:
            choices += [f"{self.call()};", f"{self.call()}->use();", f"{variable} = {self.call()};"]
        if self.in_class:
            choices += [f"$this->p = {self.pick(['null', 'new U'])};"]
        return self.pick(choices)

    def block(self, depth):
        lines = [line for _ in range(self.pick([1, 1, 2])) for line in self.statement(depth)]
        return lines + self.pick([[], [], [f"return {self.value()};"], [f"return {self.value()};"], ["fail();"]])

    def statement(self, depth):
        kind = self.pick(["simple"] * 5 + ["if", "if", "if", "else", "while", "try"]) if depth else "simple"
        if kind == "simple":
            return [self.simple()]
        body = self.block(depth - 1)
        if kind == "if":
            return [f"if ({self.condition()}) {{", *body, "}"]
        if kind == "else":
            return [f"if ({self.condition()}) {{", *body, "} else {", *self.block(depth - 1), "}"]
        if kind == "while":
            return ["while (coin()) {", *body, "}"]
        return ["try {", *body, "} catch (\\DomainException) {", *self.block(depth - 1), "}"]

    def function(self, name, callees, recursive_callees):
        self.callees, self.places = callees, ["$a", "$b"] + ["$this->p"] * self.in_class
        default = self.pick(["null", "new U", "new U"])
        lines = ["/** @phpstan-impure */",
                 f"function {name}({self.type}$a, {self.type}$b = {default}){self.result} {{"]
        lines += [line for _ in range(self.pick([1, 2])) for line in self.statement(1)]
        # The summaries in a cycle follow three calls, and do not see a null that a callee reads from a property.
        # So with no types to fall back on, only the two lowest functions recurse.
        if not self.type:
            recursive_callees = ["f0", "f1"] if name in ("f0", "f1") else []
        if self.pick([True] + [False] * 7) and recursive_callees:
            lines += ["if (coin()) {", f"return {self.call(self.pick(recursive_callees))};", "}"]
        return lines + [f"return {self.value()};", "}"]

    def classes(self, functions):
        self.in_class = True
        methods = [f"$this->m{number}" for number in range(METHODS)]
        lines = ["class Base {", f"protected {self.type}$p = null;", "function has() { return $this->p !== null; }",
                 "function fill() { $this->p = new U; }"]
        for number in range(METHODS):
            lines += self.function(f"m{number}", functions[:2] + methods[:number] * 2, methods)
        number = self.pick(range(METHODS))
        override = self.function(f"m{number}", functions[:2] + [f"parent::m{number}"], methods)
        if not self.type:
            # A null argument is reported only if every override uses it, so this one differs in its result alone.
            result = self.pick(["null", "new U", "$a", "$b", "$c", "$c ?? $a", "$this->p"])
            override = [override[0], next(line for line in lines if line.startswith(f"function m{number}(")),
                        f"$c = parent::m{number}({OPEN}$a{CLOSE}, {OPEN}$b{CLOSE});",
                        f"return {result};", "}"]
        self.in_class = False
        return lines + ["}", "class Derived extends Base {", *override, "}"]

    def main(self, functions):
        self.callees, self.places = functions + [f"$o->m{number}" for number in range(METHODS)], ["$a", "$b"]
        lines = [f"function main(){self.result} {{", "$o = coin() ? new Base : new Derived;",
                 "if (coin()) { $o->fill(); }", "$a = coin() ? new U : null;", "$b = coin() ? new U : null;"]
        for _ in range(4):
            lines += ["if (coin()) {", *self.statement(1), f"{self.call()}->use();", "return null;", "}"]
        return lines + ["return null;", "}"]

    def program(self, number):
        functions = [f"f{index}" for index in range(FUNCTIONS)]
        lines = [f"namespace P{number} {{ use U;", "function fail() { throw new \\DomainException; }",
                 "function present($a) { return $a !== null; }", "function need($a) { if (!$a) { fail(); } }"]
        for index, name in enumerate(functions):
            lines += self.function(name, functions[:index], functions)
        return lines + self.classes(functions) + self.main(functions) + ["}"]


def programs(count, seed, is_typed):
    """The text to check, and the text to run. With `is_typed`, each parameter, result and property is `?U`."""
    writer = Writer(seed, is_typed)
    text = PRELUDE + "\n".join(line for number in range(count) for line in writer.program(number)) + "\n"
    return text.replace(OPEN, "").replace(CLOSE, ""), text.replace(OPEN, "\\passed(__LINE__, ").replace(CLOSE, ")")

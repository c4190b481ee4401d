"""Random functions whose every path can be run, to hold null flow against the engine."""
import random

PRELUDE = """<?php
final class U {
    public ?U $next = null;
    function use(int $line): bool { return $GLOBALS['passed'][$line] = true; }
    function clear(): void { $this->next = null; }
}
/** @phpstan-impure */
function coin(): bool { $bit = $GLOBALS['tape'] & 1; $GLOBALS['tape'] >>= 1; return $bit === 1; }
function risky(): void { if (coin()) { throw new Exception; } }
/** @phpstan-impure */
function maybe(): ?U { return coin() ? new U : null; }
"""

# Prints the lines that fail on null, those on which `?->` meets null, and those on which a call succeeds.
DRIVER = """<?php
require $argv[1];
$failed = $skipped = $passed = [];
function note(int $line, $result) { if ($result === null) { $GLOBALS['skipped'][$line] = true; } }
for ($number = 0; function_exists("f$number"); $number++) {
    for ($input = 0; $input < 32; $input++) {
        for ($run = 0; $run < 128; $run++) {
            $tape = $run < 64 ? $run : crc32("$run $input") & 0xffff;
            $o = new U;
            $o->next = $input & 16 ? new U : null;
            try {
                "f$number"($input & 1 ? new U : null, $input & 2 ? new U : null, (bool) ($input & 4),
                           (bool) ($input & 8), $o);
            } catch (Exception) {
            } catch (Error $error) {
                while ($error->getPrevious() instanceof Error) { $error = $error->getPrevious(); }
                $failed[$error->getLine()] = true;
            }
        }
    }
}
echo json_encode([array_keys($failed), array_keys($skipped), array_keys($passed)]);
"""

PLACES = ["$a", "$b", "$a", "$b", "$o->next"]
FLAGS = ["$p", "$q"]


class Writer:
    def __init__(self, seed):
        self.pick = random.Random(seed).choice

    def condition(self, depth=2):
        place, flag = self.pick(PLACES), self.pick(FLAGS)
        if depth and self.pick([True, False, False]):
            operator = self.pick(["&&", "||", "&&", "||", "xor"])
            return f"{self.pick(['', '!'])}({self.condition(depth - 1)} {operator} {self.condition(depth - 1)})"
        return self.pick([place, f"!{place}", f"{place} === null", f"null !== {place}", f"isset({place})",
                          f"empty({place})", f"{place} instanceof U", f"is_null({place})", flag, f"!{flag}", flag,
                          "coin()", f"({place} ?? false)"])

    def value(self):
        place, other = self.pick(PLACES), self.pick(PLACES)
        return self.pick(["null", "new U", "new U", "maybe()", place, f"{place} ?? {other}", f"{place} ?: new U",
                          f"{self.condition(1)} ? {place} : new U",
                          f"match (true) {{ (bool) ({self.condition(0)}) => {place}, default => {other} }}"])

    def simple(self):
        place = self.pick(PLACES)
        use = f"{place}->use(__LINE__);"
        return self.pick([use, use, f"note(__LINE__, {place}?->use(__LINE__));",
                          f"{place} = {self.value()};", f"{place} = {self.value()};", f"{place} ??= {self.value()};",
                          f"{self.pick(FLAGS)} = (bool) ({self.condition()});", "risky();", "$o->clear();"])

    def block(self, depth, loops):
        lines = [line for _ in range(self.pick([1, 1, 2, 3])) for line in self.statement(depth, loops)]
        exits = ["return;", "throw new Exception;"] + ["break;", "continue;", f"break {loops};"] * min(loops, 1)
        return lines + [self.pick(exits)] if self.pick([True, False, False, False]) else lines

    def statement(self, depth, loops):
        kind = self.pick(["simple"] * 5 + ["if", "if", "else", "while", "do", "try", "finally"]) if depth else "simple"
        if kind == "simple":
            return [self.simple()]
        body = self.block(depth - 1, loops + (kind in ("while", "do")))
        if kind == "if":
            return [f"if ({self.condition()}) {{", *body, "}"]
        if kind == "else":
            return [f"if ({self.condition()}) {{", *body, "} else {", *self.block(depth - 1, loops), "}"]
        if kind == "while":
            return [f"while (coin() && {self.condition(1)}) {{", *body, "}"]
        if kind == "do":
            return ["do {", *body, "} while (coin());"]
        if kind == "try":
            return ["try {", "risky();", *body, "} catch (Exception) {", *self.block(depth - 1, loops), "}"]
        return ["try {", *body, "} finally {", self.simple(), "}"]


def program(count, seed):
    """The text, and the range of lines of each function."""
    writer, lines, functions = Writer(seed), PRELUDE.splitlines(), []
    for number in range(count):
        start = len(lines) + 1
        lines.append(f"function f{number}(?U $a, ?U $b, bool $p, bool $q, U $o) {{")
        lines += [line for _ in range(4) for line in writer.statement(2, 0)] + ["}"]
        functions.append(range(start, len(lines) + 1))
    return "\n".join(lines) + "\n", functions

"""Generates PHP programs full of null guards, exact and nearly so, that print all that each guard does."""
import random

PRELUDE = r"""<?php
function say($text) { echo " $text"; }
function show($value) { return json_encode($value instanceof Spy ? "Spy($value->path)" : $value); }
function note($value) { say('note'); return $value; }
set_error_handler(function ($level, $message) { say("[$message]"); });

class Spy implements ArrayAccess
{
    public static $shared;
    public $path, $plain;
    public Spy $unset;
    function __construct($path) { $this->path = $path; }
    function give($name) {
        say("$this->path.$name");
        return ['none' => null, 'zero' => 0, 'no' => false][$name] ?? ($name === 'none' ? null : new Spy($name));
    }
    function __get($name) { return $this->give($name); }
    function __call($name, $arguments) { return $name === 'fail' ? throw new Error('failed') : $this->give($name); }
    static function __callStatic($name, $arguments) { say("static $name"); return new Spy($name); }
    function __set($name, $value) { say("$this->path.$name=" . show($value)); }
    function __isset($name) { say("isset $name"); return true; }
    function __destruct() { say("~$this->path"); }
    function __toString() { say('string'); return '7'; }
    function __invoke() { return $this->give('invoked'); }
    function offsetGet($key): mixed { return $this->give("[$key]"); }
    function offsetSet($key, $value): void { say("[$key]=" . show($value)); }
    function offsetExists($key): bool { say("exists $key"); return true; }
    function offsetUnset($key): void {}
}

final class Plain
{
    function __get($name) { return $this->$name(); }
    function __call($name, $arguments) { say("plain.$name"); return $name === 'none' ? null : new Spy($name); }
    function __set($name, $value) { say("plain.$name=" . show($value)); }
    function next(): ?Plain { say('next'); return new Plain; }
}
final class Holder
{
    function __construct(public Spy $plain) {}
    function __get($name) { return $this->$name(); }
    function __call($name, $arguments) { say("holder.$name"); return null; }
}
function plain($u): ?Plain { return $u === null ? null : new Plain; }
function number($u): ?int { return $u === null ? null : 5; }
function holder($u): ?Holder { return $u === null ? null : new Holder(new Spy('held')); }
function builtin($u): ?ArrayObject { return $u === null ? null : new ArrayObject(['a' => new Spy('inside')], 2); }

class Guards
{
    private $held, $result = 'old';
    private array $rows;
    private static $kept;
    function swap() { say('swap'); $this->held = self::$kept = $this->rows['k'] = new Spy('swapped'); return 1; }
    function attempt($method, $value) {
        $this->rows = ['k' => $this->held = self::$kept = $value];
        try { say(show($this->$method($value, new Spy('o')))); } catch (Error $error) { say($error->getMessage()); }
        say(show($this->result) . show($this->held) . show($value instanceof Spy ? $value->plain : null));
    }
"""
EPILOGUE = r"""}
foreach (preg_grep('/^guard/', get_class_methods('Guards')) as $method) {
    foreach ([null, false, 0, '', [], 'text', new Spy('u')] as $value) {
        echo "\n$method ", show($value), ':';
        (new Guards)->attempt($method, $value);
    }
}
"""

PLACES = ["$u"] * 8 + ["$this->held"] * 3 + [
    "self::$kept", "$this->rows['k']", "$undefined", "$o->a", "$o->a()", "$o[1]"]
VALUES = ["note($u)", "$u", "$this->held", "$o->none", "$o->a()", "$u ?? $o", "$u?->a", "new Spy('new')", "$o->zero()",
          "holder($u)", "builtin($u)", "number($u)"] + ["plain($u)"] * 4
LINKS = ["->a", "->a()", "->none", "->none()", "->zero", "->no()", "->a(note(1))", "->a($this->swap())", "->plain",
         "->next()"]
RARE_LINKS = ["[1]", "[$this->swap()]", "?->a", "?->none()", "->unset", "->fail()", "::make()", "::$shared",
              "->{note('a')}", "->{note('a')}()", "->a[$this->swap()]", "->a()()", "->a($u = null)"]
WRITES = ["{} = 1", "{} = note(2)", "{} = $this->swap()", "{} .= 'x'", "{} ??= note(3)", "++{}", "{}--",
          "{} = ($u = 0)"]
CASTS = ["(int) {}", "(string) {}", "(bool) ({})", "(array) {}", "(float){}"]
IS_NULL = ["{} === null", "null === {}", "is_null({})", "!({} !== NULL)"] * 5 + [
    "!{}", "{} == null", "{} === null || !$o"]
IS_SET = ["{} !== null", "null !== {}", "!is_null({})", "!({} === null)"] * 5 + [
    "{}", "{} != null", "$o && {} !== null"]
USES = ["return {};"] * 6 + [
    "$r = {}; return $r;", "$this->result = {};", "{};", "return note({});", "return [{}, note(1)];",
    "return ({}) ?? 'default';", "return empty({});", "return ({})->b;", "return ({})?->b;", "return ({})[2];",
    "return ({})?->b ?? 'default';", "return @({});", "return !({});", "({})?->b();",
    "return (fn() => {})();", "foreach ({} as $item) say('item');", "[$r] = {}; return $r;",
]


class Generator:
    def __init__(self, seed, kinds):
        self.random = random.Random(seed)
        self.choose = self.random.choice
        self.kinds = kinds
        self.temporaries = 0

    def sometimes(self, chance=0.1):
        return self.random.random() < chance

    def chain(self, subject):
        links = [self.choose(RARE_LINKS if self.sometimes(0.2) else LINKS) for _ in range(self.choose([1, 1, 1, 2, 3]))]
        if self.sometimes():
            return f"({subject}{links[0]})" + "".join(links[1:])
        return subject + "".join(links)

    def action(self, subject):
        kind = self.choose(self.kinds)
        if kind == "read":
            return self.chain(subject)
        if kind == "cast":
            return self.choose(CASTS).format(subject)
        path = self.choose(["->plain", "->a", "->a->plain", "->a()->b", "->none->b", "->a[note(1)]"])
        # An exception, as from `++` on an object, may delay the release of what the operator holds.
        return self.choose(WRITES[:4] if "()" in path else WRITES).format(subject + path)

    def null(self):
        return self.choose(["false", "note(null)"]) if self.sometimes(0.05) else "null"

    def temporary(self):
        self.temporaries += not (self.temporaries and self.sometimes(0.3))
        return f"$t{self.temporaries}"

    def subject(self, value=None):
        """A statement that sets it, how the test names it, and how the rest does."""
        if not value and not self.sometimes(0.35):
            place = self.choose(PLACES)
            return "", place, place
        name, value = self.temporary(), value or self.choose(VALUES)
        return ("", f"({name} = {value})", name) if self.sometimes(0.3) else (f"{name} = {value}; ", name, name)

    def ternary(self, tested, value):
        if self.sometimes(0.5):
            return f"{self.choose(IS_SET).format(tested)} ? {value} : {self.null()}"
        return f"{self.choose(IS_NULL).format(tested)} ? {self.null()} : ({value})"

    def rungs(self):
        rungs = [self.subject()]
        while self.sometimes(0.4):
            rungs.append(self.subject(self.chain(rungs[-1][2])))
        return rungs

    def ternaries(self):
        setup, tested, name = self.subject()
        while self.sometimes(0.25):
            more, tested, name = self.subject(self.ternary(tested, self.chain(name)))
            setup += more
        return setup + self.choose(USES).format(self.ternary(tested, self.action(name)))

    def ladder(self):
        rungs = self.rungs()
        guards = "".join(f"{setup}if ({self.choose(IS_NULL).format(tested)}) return {self.choose(['', self.null()])}; "
                         for setup, tested, _ in rungs)
        return guards + self.choose(USES[:9] + ["$r = {};", "{}; say('after');"]).format(self.action(rungs[-1][2]))

    def nest(self):
        rungs = self.rungs()
        before, sink, otherwise, after = self.choose([
            ("", "{};", "", ""), ("", "return {};", "", f"return {self.null()};"),
            ("", "return {};", "return null;", ""),
            ("$r = null; ", "$r = {};", "", "return $r;"), ("$r = 1; ", "$r = {};", "", "return $r;"),
            ("", "$this->result = {};", "$this->result = null;", ""), ("", "$u = {};", "", "return $u;"),
            ("try { $r = null; ", "$r = {};", "", "} finally { say(show($r)); }")])
        code = sink.format(self.action(rungs[-1][2]))
        for setup, tested, _ in reversed(rungs):
            code = f"{setup}if ({self.choose(IS_SET).format(tested)}) {{ {code} }}"
            code += f" else {{ {otherwise} }}" if otherwise and not self.sometimes() else ""
        return f"{before}{code} {after}"

    def method(self, number):
        self.temporaries = 0
        body = self.choose([self.ternaries, self.ternaries, self.ladder, self.nest])()
        if self.sometimes(0.15):
            body = f"foreach ([$o, $u, $o] as $u) {{ {body.replace('return $r;', '')} say('round'); }}"
        if self.temporaries and self.sometimes():
            seen = self.choose(["$t1 ?? 0", "array_keys(get_defined_vars())"])
            body = f"try {{ {body} }} finally {{ say(show({seen})); }}"
        return f"    function guard{number}($u, $o) {{ {body} }}\n"


def guards(seed, count, kinds):
    generator = Generator(seed, kinds)
    return PRELUDE + "".join(generator.method(number) for number in range(count)) + EPILOGUE


def nested_ternaries(seed, count):
    """Runs of ternaries with no parentheses, over operands that say when they are evaluated."""
    choose = random.Random(seed).choice

    def operand():
        return f"v({choose(['null', 'false', '0', '1', '[]', 'new stdClass', repr(''), repr('a')])})"

    def link():
        return choose([f" ? {operand()} : ", f" ? {operand()} : ", " ?: ", " ?? ", f" ? {operand()} ?: {operand()} : "])

    runs = (operand() + "".join(link() + operand() for _ in range(choose([2, 3, 5]))) for _ in range(count))
    return ("<?php function v($value) { echo json_encode($value), ' '; return $value; }\n"
            + "".join(f"echo json_encode({run}), \"\\n\";\n" for run in runs))

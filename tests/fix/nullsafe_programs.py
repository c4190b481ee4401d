"""Generates PHP programs that print what each `?->` does, on values that are proven not null or only seem so."""
import random

PRELUDE = r"""<?php
function say($text) { echo " $text"; }
function show($value) { say(is_object($value) ? get_class($value) : json_encode($value)); }
function coin(): bool { return ($GLOBALS['tape'] = intdiv($GLOBALS['tape'], 2)) % 2 === 1; }
function risky() { if (coin()) { throw new Exception; } }
function maybe(): ?User { return coin() ? new User : null; }
function user(): User { return new User; }
function value($any) {}
function keep(&$target) { $GLOBALS['kept'] = [&$target]; }
function wipe() { $GLOBALS['kept'][0] = null; return 0; }
set_error_handler(function ($level, $message) { say("[$message]"); });

eval('function polyfilled() { return null; } class Polyfill { function user() { return null; } }');
if (!function_exists('polyfilled')) { function polyfilled(): User { return new User; } }
if (!class_exists('Polyfill')) { class Polyfill { function user(): User { return new User; } } }

class User
{
    public $name = 'Ann', $tags = [2, 1];
    function name($ignored = null) { return $this->name; }
    function itself(): static { return $this; }
    function take($any) {}
}
class Grabber extends User { function take($other, &$any = null) { keep($any); } }
class Team
{
    public User $user, $unset;
    public ?User $vacant = null;
    protected User $guarded;
    function __construct() { $this->user = $this->guarded = new User; }
    function user(): User { return $this->user; }
    function swap() { $this->user = new User; $this->user->tags = [8]; return 0; }
    protected function guarded(): User { return $this->user; }
}
class LaxTeam extends Team
{
    function __get($name) { return null; }
    function __call($name, $arguments) { return null; }
}
/**
 * @mixin Team
 * @method User boss()
 * @property User $boss
 */
class Proxy
{
    function __get($name) { return null; }
    function __call($name, $arguments) { return null; }
    static function __callStatic($name, $arguments) { return null; }
}
class Listing extends ArrayObject { public User $user; }
class Clock extends DateTime { #[ReturnTypeWillChange] function setTimestamp($to) { return null; } }

trait InTrait
{
    function mine(): User { return new User; }
    private static function secret(): User { return new User; }
@TRAIT@
}
class TraitUser extends Proxy
{
    use InTrait;
    function mine(): ?User { return null; }
    private static function secret(): ?User { return null; }
}
class InClass extends Team
{
    private ?User $shadowed = null;
    private function shadowed(): ?User { return null; }
    function mine(): User { return new User; }
    private static function secret(): User { return new User; }
@CLASS@
}
class Heir extends InClass
{
    public User $shadowed;
    function shadowed(): User { return new User; }
    static function secret(): ?User { return null; }
}
foreach ([new TraitUser, new Heir] as $object) {
    foreach (preg_grep('/^use/', get_class_methods($object)) as $method) {
        foreach ([0, 0b10101010, 0b11001100, 0b11111110, 0b01010100, 0b00110010] as $run => $tape) {
            echo "\n$method $run:";
            $kept = [];
            try {
                $object->$method(new Grabber, $run % 2 ? new User : null, $run % 3 ? new LaxTeam : new Team, new Proxy,
                                 new Heir, new Clock);
            } catch (Throwable $error) {
                say($error->getMessage());
            }
        }
    }
}
"""
PARAMETERS = "User $a, ?User $b, Team $team, Proxy $proxy, Heir $heir, DateTime $clock"

VARIABLES = ["$a", "$b", "$c"]
SURE = ["new User", "user()", "$team->user", "$team->user()", "$team?->user", "$this->mine()", "self::secret()",
        "clone $team->user"]
UNSURE = ["null", "maybe()", "$team->vacant", "$team->unset", "$team->guarded", "$team->guarded()", "$this->guarded",
          "$proxy->user()", "$proxy->user", "$proxy->boss()", "$proxy->boss", "static::secret()", "polyfilled()",
          "(new Polyfill)->user()", "$heir->shadowed", "$heir->shadowed()", "$clock->setTimestamp(0)",
          "(new Listing([], ArrayObject::ARRAY_AS_PROPS))->user", "(coin() ? $team : null)?->user()"]
USES = ["show({}?->name);"] * 8 + [
    "show({}?->itself()?->name());", "show(isset({}?->name));", "show(empty({}?->name));", "show({}?->name ?? 0);",
    "show({}?->tags[$team->swap()]);", "show({}?->name(wipe()));", "show({}?->tags[(int) ($a = null)]);",
    "array_multisort({0}?->tags); show({0}?->tags);", "foreach ({0}?->tags ?? [] as &$tag) $tag++; unset($tag);",
    "(fn() => show({}?->name))->call($proxy);", "(function () use ($a, $b, $team, $proxy, $heir, $clock) "
    "{{ show({}?->name); }})->call($proxy);"]
TESTS = ["{}", "!{}", "{} === null", "null !== {}", "{} != null", "{} == false", "{} === false", "isset({})",
         "empty({})", "is_null({})", "is_object({})", "{} instanceof User", "{}?->name", "{}?->name !== null",
         "{0}?->name({0} = null)", "({} = maybe())", "null === {} = maybe()", "({} ?? false)", "coin()"]
CHANGES = ["unset({});", "[{}] = [maybe()];", "foreach ([maybe()] as {});", "value({});", "$team->user->take({});",
           "risky();", "wipe();", "wipe();", "assert({} = user());", "maybe()?->name({} = user());",
           "$team->user->name ??= {} = user();"]
REFERENCES = ["keep({});", "$a->take(0, {});", "$a->take(other: 0, any: {});", "'keep'({});",
              "$alias = &{}; keep($alias);",
              "$GLOBALS['kept'] = [&{}];", "(function () use (&{0}) {{ keep({0}); }})();", "extract(['a' => null]);",
              "${{'b'}} = null;", "eval('$a = null;');"]


class Generator:
    def __init__(self, seed):
        self.random = random.Random(seed)
        self.choose = self.random.choice

    def sometimes(self, chance):
        return self.random.random() < chance

    def on_variable(self, patterns):
        return self.choose(patterns).format(self.choose(VARIABLES))

    def test(self):
        if self.sometimes(0.25):
            return f"{self.choose(['', '!'])}(({self.test()}) {self.choose(['&&', '||', 'or', 'xor'])} ({self.test()}))"
        return self.on_variable(TESTS)

    def value(self):
        if self.sometimes(0.25):
            left, right, test = self.value(), self.value(), self.test()
            return self.choose([f"({left} ?? {right})", f"({left} ?: {right})", f"(({test}) ? {left} : {right})",
                                f"(match (true) {{ default => {right}, {test} => {left} }})"])
        return f"({self.choose(self.choose([SURE, SURE, UNSURE, VARIABLES]))})"

    def simple(self):
        return self.choose([
            lambda: self.on_variable(USES), lambda: self.on_variable(USES),
            lambda: self.choose(USES).format(self.value()),
            lambda: f"{self.choose(VARIABLES)} {self.choose(['=', '=', '??='])} {self.value()};",
            lambda: self.on_variable(REFERENCES if self.sometimes(0.3) else CHANGES)])()

    def block(self, depth, loops):
        code = " ".join(self.statement(depth, loops) for _ in range(self.choose([1, 2, 2])))
        exits = ["return;", "throw new Exception;"] + ["break;", f"break {loops};", "continue;"] * min(loops, 1)
        return f"{code} {self.choose(exits)}" if self.sometimes(0.25) else code

    def statement(self, depth, loops):
        if not depth or self.sometimes(0.55):
            return self.simple()
        test, first, second = self.test(), self.block(depth - 1, loops), self.block(depth - 1, loops)
        body = self.block(depth - 1, loops + 1)
        return self.choose([
            f"if ({test}) {{ {first} }}", f"if ({test}) {{ {first} }} else {{ {second} }}",
            f"while (coin() && ({test})) {{ {body} }}", f"do {{ {body} }} while (coin());",
            f"for (; coin(); {self.choose(VARIABLES)} = {self.value()}) {{ {body} }}",
            f"foreach ([1, 2] as $round) {{ {body} }}",
            f"switch (coin()) {{ case true: {body.replace('continue;', 'break;')} default: {self.simple()} }}",
            f"try {{ {first} risky(); }} catch (Exception) {{ {second} }}",
            f"try {{ {first} }} finally {{ {self.simple()} }}"])

    def method(self, number):
        body = " ".join(self.statement(2, 0) for _ in range(self.choose([1, 2, 3])))
        return f"    function use{number}({PARAMETERS}) {{ {body} wipe(); {self.on_variable(USES[:1])} }}\n"


def nullsafes(seed, count):
    methods = list(map(Generator(seed).method, range(count)))
    return PRELUDE.replace("@TRAIT@", "".join(methods[:count // 5])).replace("@CLASS@", "".join(methods[count // 5:]))

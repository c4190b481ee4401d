"""Seeded functions that set, unset and share variables in every kind of statement, and then use them where null is
deprecated. The doc comments lie, so that null flow reports uses whatever the values really are."""
import random

PRELUDE = r"""<?php
class Magic {
    function __get($name) { echo 'get '; return null; }
    function __isset($name) { echo 'isset '; return true; }
}
class Bag implements ArrayAccess {
    function offsetExists($key): bool { echo json_encode($key); return false; }
    function offsetGet($key): mixed { echo json_encode($key); return 1; }
    function offsetSet($key, $value): void { echo json_encode($key); }
    function offsetUnset($key): void {}
}
class Card {
    public ?string $given = null, $missing;
    private ?string $hidden = null;
    public array $tally = [];
    public ?Card $next = null;
    function __construct(public ?string $promoted = null) {}
}
function maybe(): ?string { return null; }
function numbers(): array { return ['' => 1, 'k' => 2]; }
function plain($value) { return 1; }
function change(&$value) { $value = 'k'; return 1; }
function bag(&$value) { $value = new Bag; }
function flip(): bool { return ($GLOBALS['coins'] >>= 1) & 1; }
set_error_handler(function ($level, $message) { if (!str_contains($message, 'null ')) echo "[$message]"; });
"""
KEYS = ["$k", "$k", "$k", "$j", "$j", "($j)", "maybe()", "null", "flip() ? $k : $j", "$j ?? $k", "$j ?? null", "@$j",
        "$j = maybe()", "$card->given", "$card->missing", "$card->hidden", "$card->promoted", "$card->next->given",
        "$card->next?->given", "$row['name']", "(new Card)->given", "$card?->given"]
USES = ["echo strlen(%s);", "echo str_repeat('-', 1) . ucfirst(%s);", "$a[%s] = 1;", "echo $a[%s];", "$b[%s] = 1;",
        "echo isset($b[%s]);", "echo $a[%s] ?? 0;", "$a[%s] = change($k);", "$a[%s] = ($k = 'k');",
        "$a[%s] = plain(1);", "$a[%s] ??= change($j);", "echo json_encode([%s => change($k)]);",
        "$card->tally[%s] = 1;",
        "echo array_key_exists(%s, [change($k) => 1, 'k' => 1]);", "[%s => $n] = $a;", "echo numbers()[%s];",
        "echo (fn() => strlen(%s))();", "echo (function () use ($k, $j, $a, $card) { return $a[%s] ?? 0; })();"]
CHANGES = ["$j = maybe();", "$j = maybe();", "$j = maybe();", "[$j] = [null];", "unset($j);", "unset($k);", "$b = [];",
           "$b = numbers();", "$a = new Bag;", "$a = 'text';", "bag($b);", "$alias = &$a; $alias = new Bag;",
           "sort($a);", "$card = new Magic;", "$card = new Card;", "$card = null;",
           "extract(['a' => new Bag]);", "global $j;",
           "$name = 'k'; unset($$name);", "if (flip()) return;", "if (flip()) throw new Exception;", "plain($a);"]
BLOCKS = ["if (flip()) { @ }", "if (flip()) { @ } else { @ }",
          "if (flip()) { @ } elseif ($j = maybe()) { @ } else { @ }",
          "if (flip()) { @ return; } else { $j = maybe(); }", "if (flip() && ($j = maybe()) === null) { @ }",
          "while (flip()) { @ }", "while (flip()) { if (flip()) break; @ }", "foreach ([null, null] as $j) { @ }",
          "for ($j = maybe(); flip();) { @ }", "do { if (flip()) continue; @ } while (flip());",
          "try { @ } catch (Exception $e) { @ }", "try { @ } finally { @ }",
          "switch (flip()) { case true: @ case false: @ }"]
LIES = "/** @var ?string $j @var ?string $k @var array $a @var array $b @var Card $card */ ".replace(" @", "\n@")


def statements(chance, depth):
    def statement():
        kind = chance.random()
        if kind < 0.3 and depth:
            parts = chance.choice(BLOCKS).split("@")
            return parts[0] + "".join(statements(chance, depth - 1) + part for part in parts[1:])
        return chance.choice(CHANGES) if kind < 0.6 else LIES + chance.choice(USES) % chance.choice(KEYS)
    return " ".join(statement() for _ in range(chance.randint(1, 3)))


def coercions(seed, count):
    """Prints a line for each function, with what it did on each of 16 ways through it."""
    chance = random.Random(seed)
    functions = [f"/** @param array{{name: ?string}} $row */\n"
                 f"function f{number}(?string $k, array $a, Card $card, array $row) {{\n"
                 f"{statements(chance, 2)} {statements(chance, 1)} echo json_encode([$a ?? 0, $b ?? 0]); }}\n"
                 for number in range(count)]
    return PRELUDE + "".join(functions) + f"""
for ($number = 0; $number < {count}; $number++) {{
    echo "\\nf$number ";
    for ($way = 0; $way < 32; $way += 2) {{
        $coins = $way;
        try {{
            "f$number"(null, numbers(), new Card, []);
        }} catch (Throwable $error) {{
            echo $error->getMessage();
        }}
    }}
}}
"""

"""What the flow rules say: the span, where the null came from, and what to do."""
import pytest

LIBRARY = """<?php
class Order {
    public ?Order $parent = null;
    public int $total = 0;
    /** @var string */
    public $note;
    static function find(int $id): ?Order { return null; }
    function pay(int $cents, ?string $note, bool $now = false, int $times): void {}
    /** @param string $text */
    function annotate($text): void {}
}
"""

# The code, then the message, the text under the span, the text under each note with its words, and the help.
CASES = [
    ("function f() { $o = Order::find(1); $o->total; }",
     "`$o` may be null when it is used with `->total`", "$o",
     [("null", "the null comes from here"), ("?Order", "`find()` returns `?Order`"),
      ("$o", "`$o` gets its value here")],
     "test `$o` first, or write `?->` to skip the rest when it is null"),
    ("function f() { $o = null; clone $o; }",
     "`$o` is null when it is cloned", "$o", [("null", "the null comes from here")],
     "give `$o` a value first, or check the test that leads here"),
    ("function f(Order $o) { $o->parent::find(1); }",
     "`$o->parent` may be null when it is used with `::find()`", "$o->parent",
     [("?Order", "the property `$parent` is `?Order`")], "test `$o->parent` first"),
    ("function f() { Order::find(\n1)\n->pay(1, '', true, 1); }",
     "the result of `find()` may be null when it is used with `->pay()`", "->pay",
     [("null", "the null comes from here"), ("?Order", "`find()` returns `?Order`")],
     "test the result of `find()` first, or write `?->` to skip the rest when it is null"),
    ("/** @param list<?array> $rows */ function f($rows) { foreach ($rows[0] as $cell) {} }",
     "`$rows[0]` may be null when it is looped over", "$rows[0]", [("$rows", "an element of `$rows` is `?array`")],
     "test `$rows[0]` first, or loop over `... ?? []`"),
    ("function f($x) { /** @var ?array $x */ $x[0]; }",
     "`$x` may be null when it is indexed", "$x", [("?array", "`$x` is declared `?array` here")],
     "test `$x` first, or put `??` and a fallback after the index"),
    ("function f(Exception $e, $name) { $e->getPrevious()->$name; }",
     "`$e->getPrevious()` may be null when it is used with `->`", "$e->getPrevious()",
     [("$e->getPrevious()", "`getPrevious()` returns `?Throwable`")],
     "test `$e->getPrevious()` first, or write `?->` to skip the rest when it is null"),
    ("function f(?Order $o): int { return $o?->total; }",
     "`$o?->total` may be null, but `f()` must return `int`", "$o?->total",
     [("?Order", "the parameter `$o` is `?Order`"), ("?->", "this gives null when `$o` is null"),
      ("int", "the return type is declared here")],
     "test `$o?->total` first, give a fallback with `??`, or change the type to `?int`"),
    ("function f(): ?int { }", "`f()` can end without returning a value, but must return `?int`", "}",
     [("?int", "the return type is declared here")],
     "write `return null;`: a type that allows null still needs a value"),
    ("$f = function (): int { return; };", "the closure returns nothing here, but must return `int`", "return;",
     [("int", "the return type is declared here")], "return a value, or throw"),
    ("Order::find(null);", "null is passed, but `Order::find()` takes `int` for `$id`: null throws a TypeError", "null",
     [("int", "`$id` is declared here")], "give a value of type `int`, or change the type to `?int`"),
    ("(new Order)->annotate(null);",
     "null is passed, but `Order::annotate()` takes `string` for `$text`: its doc comment does not allow null", "null",
     [("string", "`$text` is declared here")], "give a value of type `string`, or change the type to `?string`"),
    ("function f(?string $s) { trim($s); }",
     "`$s` may be null, but `trim()` takes `string` for `$string`: passing null is deprecated since PHP 8.1", "$s",
     [("?string", "the parameter `$s` is `?string`")], "test `$s` first, or give a fallback with `??`; "
     "`qmark fix --rule null-argument` writes `?? ''`, as PHP converts it"),
    ("declare(strict_types=1); trim(null);",
     "null is passed, but `trim()` takes `string` for `$string`: null throws a TypeError under strict_types",
     "null", [], "give a value of type `string`"),
    ("function f(Order $o) { $o->note = null; }", "null is stored, but `Order::$note` takes only `string`", "null",
     [("string", "the property's type is declared here")],
     "give a value of type `string`, or change the type to `?string`"),
    ("function f(Order $o) { $o->pay(1); }", "`Order::pay()` is called without `$note` and 2 more", "pay(1)",
     [("?string", "`$note` is required")],
     "pass `null`: a nullable parameter is still required unless it has a default"),
    ("function f(Order $o) { $o->pay(1, null, times: 1); }", "`Order::pay()` is called without `$now`",
     "pay(1, null, times: 1)", [("bool", "`$now` is required")],
     "pass it: a default before a required parameter is never used"),
    ("function f(Order $o) { $o?->total; }", "`?->` is not needed: `$o` is never null here", "?->", [], "write `->`"),
]


def text_at(workspace, place):
    line = workspace.read(place["file"]).split("\n")[place["line"] - 1]
    return line[place["column"] - 1:place["end_column"] - 1]


@pytest.mark.parametrize("code, message, text, notes, advice", CASES, ids=range(len(CASES)))
def test_wording(workspace, code, message, text, notes, advice):
    workspace.write("Order.php", LIBRARY)
    workspace.write("use.php", f"<?php {code}")
    [finding] = [finding for finding in workspace.findings() if finding["file"] == "use.php"]
    assert (finding["message"], text_at(workspace, finding), finding["help"]) == (message, text, advice)
    assert [(text_at(workspace, note), note["message"]) for note in finding.get("notes", [])] == notes


@pytest.mark.parametrize("body", ["$box->lid()->open();", "foreach ($all as $one) { $box->lid()->open(); }",
                                  "if ($box->lid()) { echo 1; } $box->lid()->open();"])
def test_a_getter_is_the_origin_of_its_null_wherever_it_stands(workspace, body):
    workspace.write("a.php", """<?php
        class Box { public ?Box $lid = null; function lid(): ?Box { return $this->lid; } function open() {} }
        function unpack_all(Box $box, array $all) { %s }""" % body)
    assert [finding["origin"]["name"] for finding in workspace.findings()] == ["Box::lid()"]

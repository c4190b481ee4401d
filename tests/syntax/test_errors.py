"""What the parser says about code that it refuses."""
import re

from syntax.trees import dump

UNEXPECTED = "syntax error, unexpected "
REFUSED = {
    "<?php $a = 1 1;": UNEXPECTED + 'integer "1", expecting ";"',
    "<?php f(1 $b);": UNEXPECTED + 'variable "$b", expecting ")"',
    "<?php 1 'two\nlines';": UNEXPECTED + 'single-quoted string "two...", expecting ";"',
    '<?php 1 b"' + "x" * 29 + 'é";': UNEXPECTED + 'double-quoted string "' + "x" * 29 + '...", expecting ";"',
    '<?php 1 "$a";': UNEXPECTED + 'double-quote mark, expecting ";"',
    "<?php \x1b;": UNEXPECTED + "character 0x1B, expecting an expression",
    "<?php (?unset) $a;": UNEXPECTED + 'token "?", expecting an expression',
    "<?php $a (?int) $b;": UNEXPECTED + 'token "(?int)", expecting ";"',
    "<?php list($a);": UNEXPECTED + 'token ";", expecting "="',
    "<?php $a = &new A;": UNEXPECTED + 'token ";", expecting "->" or "?->" or "["',
    "<?php if (1) class A {}": UNEXPECTED + 'token "class", expecting an expression',
    "<?php function f() { use A; }": UNEXPECTED + 'token "use", expecting an expression',
    '<?php "$a[ 1]";': UNEXPECTED + 'string content " 1]", expecting "-" or identifier or variable or number',
    "<?php if (1) {": UNEXPECTED + 'end of file, expecting "}"',
    "<?php declare(nullsafe_index=1); 1?[2]:3;":
        UNEXPECTED + 'token "?[", expecting a space after the "?" of a ternary',
    "<?php 'open": "syntax error, unterminated string",
    '<?php "open $a': "syntax error, unterminated string",
    "<?php <<<A\nopen\n": "syntax error, unterminated heredoc",
    "<?php /* open": "Unterminated comment",
    "<?php 089;": "Invalid numeric literal",
    '<?php "\\u{}";': "Invalid UTF-8 codepoint escape sequence",
    '<?php "\\u{110000}";': "Invalid UTF-8 codepoint escape sequence: Codepoint too large",
    "<?php <<<A\n a\n  A;": "Invalid body indentation level (expecting an indentation level of at least 2)",
    "<?php <<<A\n\ta\n A;": "Invalid indentation - tabs and spaces cannot be mixed",
    "<?php class A { public private $a; }": "Multiple access type modifiers are not allowed",
    "<?php class A { static static $a; }": "Multiple static modifiers are not allowed",
    "<?php { __halt_compiler(); }": "__HALT_COMPILER() can only be used from the outermost scope",
    "<?php declare(nullsafe='lazy');": "nullsafe declaration must have full, one_level or eager as its value",
    "<?php declare(nullsafe=full);": "nullsafe declaration must have full, one_level or eager as its value, in quotes",
    "<?php declare(nullsafe_index='1');": "nullsafe_index declaration must have 0 or 1 as its value",
    "<?php ; declare(ternary='left');": "ternary declaration must be the very first statement in the script",
    "<p><?php declare(ternary='left');": "ternary declaration must be the very first statement in the script",
    "<?php declare(ternary='left') {}": "ternary declaration must not use block mode",
    "<?php echo 1;".encode("utf-16"): "the file is encoded as UTF-16, which PHP cannot read",
    "<?php echo 1;".encode("utf-16-be"): "the file is encoded as UTF-16, which PHP cannot read",
    "<?php echo 1;".encode("utf-32"): "the file is encoded as UTF-32, which PHP cannot read",
}


def messages(programs, target="8.5"):
    return [re.findall(r"^\S+ at \d+: (.*)", answer, re.M) for answer in dump(programs, target, "errors")]


def test_each_fault_gets_one_message():
    assert dict(zip(REFUSED, messages(list(REFUSED)))) == {code: [message] for code, message in REFUSED.items()}


def test_directives_may_follow_a_byte_order_mark_and_a_shebang():
    headers = ["\ufeff", "#!/usr/bin/php\r\n", "\ufeff#!/usr/bin/php\n"]
    assert messages([header + "<?php declare(ticks=1); declare(ternary='left');" for header in headers]) == [[]] * 3


def test_a_later_keyword_is_too_new_only_where_the_old_reading_fails():
    assert messages(["<?php match($a);", "<?php match ($a) { 1 => 2 };", "<?php function f(#[A] $a) {}"], "7.4") == [
        [], ["a match expression needs PHP 8.0, but the target is 7.4"],
        ["an attribute needs PHP 8.0, but the target is 7.4"]]


def test_reading_stops_when_a_file_is_plainly_not_php():
    for junk in messages(["<?php " + piece * 10000 for piece in ("1 1;", "089;", '"\\u{}";', "class A { 1; }")]):
        assert 50 <= len(junk) <= 52

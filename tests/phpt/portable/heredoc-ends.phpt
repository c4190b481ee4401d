--TEST--
Code that lowering adds after a heredoc leaves its closing label alone
--FILE--
<?php
class Box { public $text; }
$box = new Box;
$number = (?int) <<<TEXT
12 monkeys
TEXT;
$box?->text = <<<'TEXT'
kept
TEXT;
$unset ??= <<<TEXT
set
TEXT
    ;
echo json_encode([$number, $box, $unset, __LINE__]);
--EXPECT--
[12,{"text":"kept"},"set",14]

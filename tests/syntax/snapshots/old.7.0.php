<?php
#[ a comment, as is all the rest of the line
class Match { function fn() { return $s{0} . 1 + (real) 2 . (unset) 3; } }
function enum() { match(1); new\Foo; return \ A /* spaced */ \ B; }
echo <<<TEXT
  TEXT is not the end
TEXT;

<?php
function a() {
    $b = 1
    return $b;
}
class C {
    function d() { $this->; f(1, ); }
    public int = 1;
    function e() { if ($a { g(); } }
    function still_here() { }
}
$a == $b == $c;
else;
foo(

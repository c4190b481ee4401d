<?php // target: 8.0
function coerced(?string $s) { return strlen($s); }
function stillNull(?string $s) { strlen($s); return $s[0]; } // expect: null-dereference
function refused(?array $a) { return array_keys($a); } // expect: null-argument

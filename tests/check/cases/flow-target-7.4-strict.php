<?php // target: 7.4
declare(strict_types=1);
function refused(?string $s) { return strlen($s); } // expect: null-argument

function joinedTheOldWay(array $pieces, ?string $separator) { return implode($pieces, $separator); }
function joinedNothing(?array $pieces) { return implode(', ', $pieces); } // expect: null-argument

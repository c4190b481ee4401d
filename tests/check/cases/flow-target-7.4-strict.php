<?php // target: 7.4
declare(strict_types=1);
function refused(?string $s) { return strlen($s); } // expect: null-argument

<?php
declare(nullsafe_index=1);
function read(?array $a) { return $a?['k']['j']; }
function tested(?array $a) { if ($a?['k']) { return $a['j']; } }
/** @param ?array{name: string} $a */
function lost(?array $a): string { return $a?['name']; } // expect: null-return
function sure(array $a) { return $a?['k']; }

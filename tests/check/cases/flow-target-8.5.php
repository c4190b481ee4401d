<?php // target: 8.5
function find(string $s): ?string { return null; }
function piped(?string $s) { return $s |> trim(...); } // expect: null-argument
function pipedOn(string $s) { return $s |> find(...) |> strlen(...); } // expect: null-argument
function pipedToClosure(?int $n) { return $n |> (fn (?int $m): int => $m ?? 0) |> abs(...); }
function pipedToNull(?Closure $f) { return 1 |> $f; } // expect: null-dereference
function pipedShort() { return 1 |> intdiv(...); } // expect: missing-argument
function cloned(?stdClass $o) { return clone($o, ['a' => 1]); } // expect: null-dereference

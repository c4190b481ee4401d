<?php
const SIZES = ['small' => 1, 'large' => 2];

function listed(?string $size) { if (isset(SIZES[$size])) { return trim($size); } }
function keyed(?string $size) { if (array_key_exists($size, SIZES)) { return trim($size); } }
function unlisted(?string $size) {
    if (!isset(SIZES[$size])) { return trim($size); } // expect: null-argument
}
function noProof(?DateTime $key, ArrayAccess $map) { if (isset($map[$key])) { return $key?->format('Y'); } }

function allSet(?string $a, ?string $b) {
    if (in_array(null, [$a, $b], true)) { return trim($a); } // expect: null-argument
    return trim($a) . trim($b);
}

function hasKey(?array $row) { if (array_key_exists('id', $row ?? [])) { return $row['id']; } }
function lacksKey(?array $row) {
    if (!array_key_exists('id', $row ?? [])) { return $row['name']; } // expect: null-dereference
}
function bearer(?string $header) { if (str_starts_with($header ?? '', 'Bearer ')) { return substr($header, 7); } }
function anyNeedle(?string $text, string $needle) {
    if (str_contains($text ?? '', $needle)) { return trim($text); } // expect: null-argument
}
function emptyNeedle(?string $text) {
    if (str_ends_with($text ?? '', '')) { return trim($text); } // expect: null-argument
}
function swapped(?string $text) {
    if (str_contains(needle: $text ?? '', haystack: 'abc')) { return trim($text); } // expect: null-argument
}

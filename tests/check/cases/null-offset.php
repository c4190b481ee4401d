<?php
// target: 8.5
function forms(array $counts, ?string $colour): array {
    $counts[$colour] = 1; // expect: null-offset
    echo $counts[$colour] ?? 0; // expect: null-offset
    [$colour => $first] = $counts; // expect: null-offset
    echo array_key_exists($colour, $counts); // expect: null-argument
    echo key_exists(null, $counts); // expect: null-argument
    unset($counts[$colour]['deep']); // expect: null-offset
    unset($counts[$colour]);
    return [$colour => 1]; // expect: null-offset
}
function tested(array $counts, ?string $colour): bool {
    return isset($counts[$colour ?? '']) || ($colour !== null && isset($counts[$colour]));
}
function notArrays(ArrayAccess $bag, $unknown, string $text, array|ArrayAccess $either, ?int $at): void {
    echo $bag[$at], $unknown[$at], $text[$at], $either[$at];
}
function hidesNoError(array $counts, ?string $colour): string {
    $counts[$colour] = 1; // expect: null-offset
    return $colour; // expect: null-return
}

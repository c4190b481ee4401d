<?php
// PHPStan alone reads this file: Psalm learns nothing from a test of PHP's own `?->`, nor from `settype`.
declare(nullsafe_index=1);
namespace Forms;

/** @param ?array{id: int, on: bool, cart: object} $row */
function tests(?array $row, ?Cart $cart, ?string $text): void
{
    if ($row?['id'] !== null) useInt($row['id']);
    if ($row?['id'] === 3) useInt($row['id']);
    if ($row?['on']) useInt($row['id']);
    if ($row?['cart'] instanceof Cart) useInt($row['id']);
    if (is_int($row?['id'])) useInt($row['id']);
    if (isset($row?['id'])) useInt($row['id']);
    if ($cart?->parent() !== null) useInt($cart->total);
    if ($cart?->coupon !== null) useInt($cart->coupon);
    if ((?int) $text !== null) useInt(strlen($text));
    if ($row?['id'] !== 3) useInt($row['id']); // mistake
}

function converted(?string $text): ?int
{
    settype($text, '?int');
    useInt($text); // mistake
    return $text;
}

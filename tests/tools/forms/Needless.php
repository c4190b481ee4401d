<?php
// A `?` that never meets null is reported, as PHP's own `?->` is. An analyser knows what a constant holds.
declare(nullsafe_index=1);
namespace Forms;

final class Needless
{
    public const SETTINGS = ['host' => 'localhost'];
    public const HOST = self::SETTINGS?['host']; // mistake

    public function marks(Cart $cart, Cart $other, string $text): void
    {
        echo $other?->total; // mistake
        $cart?->total = 1; // mistake
        echo (?int) $text; // mistake
    }
}

<?php

declare(strict_types=1, nullsafe_index=1);

namespace Till;

final class Till
{
    private ?Cart $cart = null;

    public function open(): void
    {
        $this->cart = new Cart();
    }

    /**
     * Adds what the scanner read, and returns the total. A closed till takes nothing.
     *
     * @param ?array{cents: string, coupon: ?string} $item null if the scanner read nothing
     */
    public function scan(?array $item): ?int
    {
        $cents = (?int) $item?['cents'];
        $this->cart?->coupon ??= $item?['coupon'];

        return $this->cart?->cents += $cents ?? 0;
    }

    public function receipt(): string
    {
        if ($this->cart === null) {
            return 'closed';
        }

        return sprintf('%.2f, coupon: %s', $this->cart->cents / 100, $this->cart->coupon ?? 'none');
    }
}

<?php
declare(strict_types=1, nullsafe_index=1);

namespace Shop;

final class Import
{
    public int $rowCount = 0;

    /** @param array<string, Order> $orders */
    public function __construct(private readonly array $orders, private readonly ?Journal $journal)
    {
    }

    /** @param array<string, mixed> $row */
    public function book(array $row): void
    {
        Journal::countRow($this->journal, $this->rowCount, $row['order']);
        $order = $this->orders[$row['order']] ?? null;
        $coupon = $row['coupon'] ?? null;

        // Nullable casts: "0" becomes 0, and null stays null.
        $cents = (?int) $row['cents'];
        if ($cents === null) {
            return;
        }

        // The 2020 nullsafe operator, writes included: an unknown order or a guest is passed over.
        $order?->total += $cents + (?int) $coupon?['cents'];
        $order?->coupon ??= $coupon?['code'];
        $order?->customer?->payments++;
    }
}

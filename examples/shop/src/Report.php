<?php
// Nested ternaries group to the right, as in C and JavaScript.
declare(strict_types=1, ternary='right');

namespace Shop;

final class Report
{
    public static function line(Order $order): string
    {
        $state = $order->total === null ? 'pending'
            : $order->total === 0 ? 'free'
            : sprintf('paid %.2f', $order->total / 100);

        return sprintf(
            '%s  %-13s  %-11s  coupon: %-6s  payments: %s',
            $order->id,
            $order->customer?->name ?? 'guest',
            $state,
            $order->coupon ?? '-',
            (?string) $order->customer?->payments ?? '-',
        );
    }
}

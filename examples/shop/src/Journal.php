<?php
// The 2014 nullsafe call: with no journal the call is skipped, but its arguments still run.
declare(strict_types=1, nullsafe='eager');

namespace Shop;

final class Journal
{
    public static function countRow(?self $journal, int &$count, string $orderId): void
    {
        $journal?->write(++$count, $orderId);
    }

    private function write(int $row, string $orderId): void
    {
        echo "row $row is for $orderId\n";
    }
}

<?php

declare(strict_types=1);

namespace Till\Tests;

use PHPUnit\Framework\TestCase;
use Till\Till;

final class TillTest extends TestCase
{
    public function testAClosedTillTakesNothing(): void
    {
        $till = new Till();
        self::assertNull($till->scan(['cents' => '450', 'coupon' => null]));
        self::assertSame('closed', $till->receipt());
    }

    public function testTheFirstCouponCounts(): void
    {
        $till = new Till();
        $till->open();
        self::assertSame(0, $till->scan(null));
        self::assertSame(450, $till->scan(['cents' => '450', 'coupon' => 'SPRING']));
        self::assertSame(500, $till->scan(['cents' => '50', 'coupon' => 'AUTUMN']));
        self::assertSame('5.00, coupon: SPRING', $till->receipt());
    }
}

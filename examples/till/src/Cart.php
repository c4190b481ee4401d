<?php

declare(strict_types=1);

namespace Till;

final class Cart
{
    public int $cents = 0;
    public ?string $coupon = null;
}

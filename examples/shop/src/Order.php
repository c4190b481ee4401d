<?php
declare(strict_types=1);

namespace Shop;

final class Order
{
    // Nullable types: null is "nothing has arrived", which is not the same as 0.
    public ?int $total = null;
    public ?string $coupon = null;

    public function __construct(public readonly string $id, public readonly ?Customer $customer)
    {
    }
}

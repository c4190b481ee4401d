<?php
declare(strict_types=1);

namespace Shop;

final class Customer
{
    public int $payments = 0;

    public function __construct(public readonly string $name)
    {
    }
}

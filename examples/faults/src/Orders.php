<?php
final class Orders
{
    /** @var array<string, Order> */
    private array $byId = [];

    public function find(string $id): ?Order
    {
        return $this->byId[$id] ?? null;
    }
}

<?php
declare(strict_types=1, nullsafe_index=1);
namespace Forms;

/** @psalm-type Row = array{id: int, name: string, cart: Cart, old: ?Cart, tags: ?list<string>, size?: int} */
final class Indexes
{
    /** @var ?Row */
    public ?array $row = null;

    /** @return ?Row */
    public function load(): ?array
    {
        return $this->row;
    }

    /**
     * @param ?Row $row
     * @return array{?int, ?int, ?string, ?int, ?int, ?string, ?int, ?int}
     */
    public function reads(?array $row, ?self $other): array
    {
        return [$row?['id'], $this->row?['id'], $this->load()?['name'], $row?['cart']->self()->total,
                $row?['old']?->total, $row?['tags']?[0], $other?->load()?['id'], ($other?->row?['cart'])->total];
    }

    /**
     * @param ?Row $row
     * @return array{int, int, int, bool, bool, bool, bool}
     */
    public function quiet(?array $row): array
    {
        return [$row?['size'] ?? 0, $this->load()?['old']?->total ?? 0, $row?['cart']->self()->total ?? 0,
                isset($row?['size']), isset($this->row?['id'], $row?['cart']->self()->total), empty($row?['tags']),
                empty($row?['cart']->self()->counts)];
    }

    /** @param ?Row $row */
    public function statements(?array $row): callable
    {
        $row?['cart']->clear();
        $row?['cart']->total = 1;
        $this->load()?['old']?->coupon ??= 2;
        return fn () => $row?['cart']->clear();
    }

    /** @param ?Row $row */
    public function strings(?array $row): string
    {
        return "{$row?['id']}{$row?['name']}" . "Dear {$this->row?['name']}," . <<<TEXT
            "Dear" {$row?['name']},
              yours\
            TEXT;
    }

    /** @param ?array{make: callable(): Cart} $route */
    public function callee(?array $route): Cart
    {
        return $route?['make'](); // mistake
    }

    /** @param ?Row $row */
    public function mistakes(?array $row): void
    {
        echo $row?['nmae']; // mistake
        echo $row?['old']->total; // mistake
        $this->load()?['cart']->absent(); // mistake
        echo <<<TEXT
            First line,
            {$row?['cart']->absent} // mistake
            TEXT;
        useInt($row?['id']); // mistake
    }
}

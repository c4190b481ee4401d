<?php
// What the other files act on. A line that ends in `// mistake` holds one, which the analysers must report. They must
// report no other line.
namespace Forms;

final class Cart
{
    public static ?Cart $current = null;
    public int $total = 0;
    public string $note = '';
    public ?int $coupon = null;
    public ?Cart $next = null;
    /** @var array<string, int> */
    public array $counts = [];

    public function self(): Cart
    {
        return $this;
    }

    public function parent(): ?Cart
    {
        return $this->next;
    }

    public function plus(int $cents): ?Cart
    {
        return $cents > 0 ? $this : null;
    }

    public function clear(): void
    {
        $this->total = 0;
    }

    /** @phpstan-impure */
    public function take(): int
    {
        return $this->total--;
    }
}

function find(int $id): ?Cart
{
    return $id > 0 ? new Cart() : null;
}

function field(string $name): ?string
{
    return $name === '' ? null : $name;
}

function useInt(int $number): void
{
    echo $number;
}

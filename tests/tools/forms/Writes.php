<?php
namespace Forms;

final class Writes
{
    public ?Cart $cart = null;
    /** @var array<string, ?Cart> */
    public array $carts = [];

    public function statements(?Cart $cart, string $key, bool $flag): void
    {
        $cart?->total = 1;
        $cart?->total += 2;
        $cart?->note .= 'x';
        $cart?->total++;
        --$cart?->total;
        $cart?->counts[$key] = 1;
        $cart?->coupon ??= 5;
        $cart?->counts['a'] ??= 5;
        $this->cart?->total = 1;
        $this->cart?->next?->total = 2;
        $this->carts[$key]?->total = 3;
        $this->carts['a']?->coupon ??= 3;
        Cart::$current?->total = 4;
        find(1)?->total = 5;
        find(2)?->parent()?->self()->total *= 6;
        find(3)?->next?->coupon ??= 7;
        if ($flag) $cart?->total = 0; else echo 'no';
        if ($flag) $cart?->parent()?->total = 0; else echo 'no';
        $this->cart
            ?->parent()
            ?->total = 8;
    }

    /** @return list<?int> */
    public function values(?Cart $cart): array
    {
        return [$cart?->total = 1, $this->cart?->total += 2, ++find(1)?->total, $cart?->next?->total--,
                find(2)?->coupon ??= 3, find(3)?->parent()?->parent()?->total = 4];
    }

    public function theValueIsGuarded(?Cart $cart): void
    {
        $cart?->total = $cart->take();
        $this->cart?->total = $this->cart->take();
        find(1)?->coupon = find(2)?->total = 3;
    }

    public function byReference(?Cart $cart, int $number): void
    {
        /** @psalm-suppress UnsupportedPropertyReferenceUsage, UnsupportedReferenceUsage */
        $cart?->total = &$number;
    }

    public function whatWasKnownIsReplaced(): string
    {
        if ($this->cart?->coupon === null) {
            $this->cart?->coupon = 5;
            return $this->cart?->coupon === null ? 'no cart' : 'set';
        }
        return 'had one';
    }

    public function inAnArrowFunction(): callable
    {
        return fn (int $id): ?int => find($id)?->total = $id;
    }

    public function mistakes(?Cart $cart): void
    {
        $cart?->total = 'text'; // mistake
        $this->cart?->missing = 1; // mistake
        find(1)?->next->total = 1; // mistake
        find(2)?->total = null; // mistake
        useInt($cart?->total += 1); // mistake
    }
}

<?php
// This file alone needs PHP 8.
declare(strict_types=1, nullsafe_index=1);
namespace Forms;

/** @property ?Cart $cart */
final class Magic
{
    public function __get(string $name): mixed
    {
        return find(strlen($name));
    }

    public function __set(string $name, mixed $value): void
    {
    }
}

final class Receivers
{
    private const KEY = 'a';
    private static ?Cart $shared = null;

    /** @param array<string, ?Cart> $carts */
    public function __construct(private readonly ?Cart $cart, private readonly array $carts, private string $key)
    {
        self::$shared = $cart;
    }

    /**
     * @param list<?Cart> $list
     * @param \WeakReference<Cart> $weak
     */
    public function eachKind(Magic $magic, array $list, \WeakReference $weak, int $i): void
    {
        $magic->cart?->total = 1;
        $list[$i]?->total = 1;
        $list[$i + 1]?->total = 1;
        $weak->get()?->total = 1;
        $this->cart?->total = 1;
        $this->carts[self::KEY]?->total = 1;
        $this->carts[$this->key]?->total = 1;
        ($this->carts['b'] ?? null)?->total = 1;
        ($i > 0 ? new Cart() : null)?->total = 1;
        self::$shared?->total = 1;
        static::$shared?->coupon ??= 1;
    }

    /**
     * @param ?array{ids: list<int>, kind: 'a'|'b', text: ?string} $row
     * @return \Generator<int, ?int>
     */
    public function eachPlace(?array $row, ?Cart $cart, ?string $text): \Generator
    {
        foreach ($row?['ids'] ?? [] as $id) {
            yield $cart?->total += $id;
        }
        for ($i = 0; $i < 3; $i++, $cart?->total++) {
            echo (?int) $row?['text'];
        }
        while (($id = (?int) field((string) rand())) !== null) {
            useInt($id);
        }
        yield match ($row?['kind']) {
            'a' => (?int) $text,
            'b' => $cart?->coupon = (?int) $text,
            null => null,
        };
        $text !== null && $cart?->note = $text;
        @$cart?->total = 1;
        [$first] = $row?['ids'] ?: [0];
        useInt($first);
        yield from array_map(static fn (?string $one): ?int => (?int) $one, [$text, $row?['text']]);
        yield (?int) $text ?: null;
        yield (?int) $row?['text'] ?? throw new \LogicException();
    }
}

$outside = find(rand());
$outside?->total = (?int) field('a') ?? 0;
find(rand())?->note = "{$outside?->total}";

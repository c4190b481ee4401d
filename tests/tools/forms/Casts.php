<?php
namespace Forms;

final class Casts
{
    public ?string $text = null;

    /**
     * @param array{n: ?string} $row
     * @return array{?int, ?float, ?bool, ?string, ?array<string>, ?object, ?int, ?int, ?int, ?string, int}
     */
    public function each(?string $text, ?int $number, array $row, ?Cart $cart): array
    {
        return [(?int) $text, (?float) $text, (?bool) $number, (?string) $number, (?array) $text, (?object) $text,
                (?int) $row['n'], (?int) $this->text, (?int) $cart?->note, (?string) (?int) field('a'),
                (?int) field('b') ?? 0];
    }

    public function overLines(): ?int
    {
        return (?int)
            field(
                'a'
            );
    }

    public function tested(?string $text): int
    {
        return (?int) $text === 5 ? 1 : 2;
    }

    public function mistakes(?string $text): void
    {
        useInt((?int) $text); // mistake
        useInt((?float) field('a') ?? 'none'); // mistake
        useInt((?int) field('b')); // mistake
    }
}

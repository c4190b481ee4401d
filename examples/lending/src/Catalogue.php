<?php
final class Catalogue
{
    /** @var array<string, Book> */
    private array $byIsbn = [];

    public function add(Book $book): void
    {
        $this->byIsbn[$book->isbn] = $book;
    }

    public function find(string $isbn): ?Book
    {
        return $this->byIsbn[$isbn] ?? null;
    }
}

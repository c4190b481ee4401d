<?php
final class Desk
{
    public function __construct(private Catalogue $catalogue)
    {
    }

    public function titleOf(string $isbn): string
    {
        return $this->catalogue->find($isbn)?->title ?? 'Unknown';
    }

    public function isStocked(string $isbn): bool
    {
        return $this->catalogue->find($isbn) !== null;
    }

    public function borrowerOf(string $isbn): ?Member
    {
        return $this->catalogue->find($isbn)?->borrower;
    }

    public function lend(string $isbn, Member $member): void
    {
        $book = $this->catalogue->find($isbn);
        if ($book === null) {
            throw new DomainException("No book has the ISBN $isbn.");
        }
        $book->borrower = $member;
        $book->due = new DateTimeImmutable('+3 weeks');
    }

    public function renew(string $isbn): void
    {
        $book = $this->catalogue->find($isbn);
        $book->due = new DateTimeImmutable('+3 weeks');
    }

    public function takeBack(Book $book): string
    {
        if ($book->borrower === null) {
            return "Thank you, {$book->borrower->name}.";
        }
        return 'This book was not on loan.';
    }
}

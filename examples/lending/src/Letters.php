<?php
final class Letters
{
    public function __construct(private Wording $wording)
    {
    }

    public function greeting(Member $member): string
    {
        return sprintf($this->wording->phrase('greeting'), $member->name);
    }

    public function reminder(Book $book): string
    {
        return sprintf($this->wording->phrase('reminder'), $book->title);
    }

    public function overdue(Book $book): string
    {
        return sprintf($this->wording->phrase('overdue'), $book->title);
    }

    public function receipt(Book $book): string
    {
        return sprintf($this->wording->phrase('receipt'), $book->title);
    }

    public function closing(): string
    {
        return $this->wording->phrase('closing');
    }

    public function signature(): string
    {
        return $this->wording->phrase('signature');
    }

    public function deadline(Book $book): string
    {
        return $book->due->format('j F');
    }

    public function daysLate(Book $book): int
    {
        return (int) $book->due->diff(new DateTimeImmutable())->days;
    }
}

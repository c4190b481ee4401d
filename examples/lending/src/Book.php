<?php
final class Book
{
    public ?Member $borrower = null;
    public ?DateTimeImmutable $due = null;

    public function __construct(public string $isbn, public string $title)
    {
    }
}

<?php
final class Member
{
    public function __construct(public string $name, public string $email)
    {
    }
}

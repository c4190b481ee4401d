<?php
interface Wording
{
    public function phrase(string $key): ?string;
}

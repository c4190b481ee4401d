<?php
final class Order
{
    public int $paid = 0;

    public function charge(int $cents): void
    {
        $this->paid += $cents;
    }
}

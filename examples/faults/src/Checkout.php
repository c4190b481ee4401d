<?php
function pay(Orders $orders, string $id, int $cents): void
{
    $order = $orders->find($id);
    $order->charge($cents);
}

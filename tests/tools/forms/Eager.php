<?php
declare(nullsafe='eager');
namespace Forms;

function eager(?Cart $cart): ?Cart
{
    $cart?->clear();
    find(1)?->plus(2)?->clear();
    $cart?->plus(1)->clear(); // mistake
    return $cart?->plus(1)?->plus(2);
}

<?php
declare(nullsafe='one_level');
namespace Forms;

function oneLevel(?Cart $cart): ?Cart
{
    $cart?->clear();
    find(1)?->parent()?->clear();
    $cart?->self()->clear(); // mistake
    return $cart?->plus($cart->total)?->parent();
}

<?php
declare(ternary='right');
namespace Forms;

/** @return 'none'|'one'|'many' */
function amount(int $count): string
{
    useInt($count < 0 ? 0 : $count > 9 ? null : 1); // mistake
    return $count === 0 ? 'none' : $count === 1 ? 'one' : 'many';
}

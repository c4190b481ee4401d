<?php
// Carbon. These throw for a date that they cannot make, unless strict mode has been switched off.

namespace Carbon\Traits;

trait Creator
{
    /** @psalm-ignore-nullable-return */
    public static function create() {}

    /** @psalm-ignore-nullable-return */
    public static function createFromFormat() {}
}

--TEST--
The RFC leaves a null default nullable, and mends bug 72119 with a mark
--FILE--
<?php
error_reporting(E_ALL & ~E_DEPRECATED);
eval('
    class Cup {}
    function implied(Cup $cup = null) { return (int) (bool) $cup; }
    interface Sorter { function sort(array $rows = null); }
');
interface Mended extends Sorter { function sort(?array $rows = []); }
echo implied(new Cup), implied(null), implied();
--EXPECT--
100

--TEST--
The examples of the Nullsafe Calls RFC: a ladder of guards, and the chain for it
--FILE--
<?php
declare(nullsafe='eager');
class Step {
    public $left;
    function __construct($left) { $this->left = $left; }
    function next() { echo '.'; return $this->left ? new Step($this->left - 1) : null; }
}
function guarded($step) {
    $second = $step->next();
    if ($second === null) return null;
    $third = $second->next();
    if ($third === null) return null;
    $fourth = $third->next();
    if ($fourth === null) return null;
    return $fourth->next();
}
function chained($step) { return $step?->next()?->next()?->next()?->next(); }
foreach ([0, 2, 4] as $length) {
    echo json_encode(guarded(new Step($length))), ' ', json_encode(chained(new Step($length))), "\n";
}
--EXPECT--
.null .null
...null ...null
....{"left":0} ....{"left":0}

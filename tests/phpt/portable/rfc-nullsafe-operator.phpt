--TEST--
The reading examples of the Nullsafe Operator RFC
--FILE--
<?php
function show(...$values) { echo json_encode($values, JSON_PRESERVE_ZERO_FRACTION), "\n"; }
class Order {
    public $buyer, $name = 'Ada', $count = 0;
    function buyer() { return $this->buyer; }
    function note($text) { echo '<note>'; return [$text]; }
}
$known = new Order;
$known->buyer = new Order;
foreach ([null, new Order, $known] as $order) {
    $buyer = $order !== null ? $order->buyer() : null;
    show($buyer !== null ? $buyer->name : null, $order?->buyer()?->name);
}

$none = null;
function told($order) { echo '<argument>'; return $order; }
show($none?->note(told($known)?->name));
show($known?->note(told($none)?->name));

show($none?->count++, $known?->count++, $known->count);
$none++;
show($none, $none?['yes']:['no']);
--EXPECT--
[null,null]
[null,null]
["Ada","Ada"]
[null]
<argument><note>[[null]]
[null,0,1]
[1,["yes"]]

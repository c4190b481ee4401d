--TEST--
A checked value keeps its reference, and its lifetime
--DESCRIPTION--
Not on 7.1, whose WebAssembly build lets a wrong value through a nullable scalar type.
--FILE--
<?php
function show(...$values) { echo json_encode($values, JSON_PRESERVE_ZERO_FRACTION), "\n"; }
class Store {
    public $list = [1], $none;
    function &list(): ?array { return $this->list; }
    function &none(): ?array { return $this->none; }
    function &again(): ?array { return $this->list(); }
}
$store = new Store;
$list = &$store->again();
$none = &$store->none();
$list[] = 2;
$none = [3];
show($store);
function fill(?int &...$slots) { foreach ($slots as &$slot) $slot = [$slot]; }
function bump(?int &$n = 5) { return ++$n; }
list($a, $b, $c) = ['1', null, '7'];
fill($a, $b);
show($a, $b, bump($c), $c, bump());
class Noisy {
    public $name;
    function __construct($name) { $this->name = $name; }
    function __toString() { return $this->name; }
    function __destruct() { echo "<$this->name>"; }
}
function kept(): ?Noisy { $local = new Noisy('local'); return new Noisy('result'); }
function coerced(): ?string { $local = new Noisy('local'); return new Noisy('result'); }
function seen(): ?Noisy { try { return new Noisy('result'); } finally { show(array_filter(get_defined_vars())); } }
foreach (['kept', 'coerced', 'seen'] as $function) {
    $function();
    echo "\n";
}
--EXPECT--
[{"list":[1,2],"none":[3]}]
[[1],[null],8,8,6]
<result><local>
<result><local>
[[]]
<result>

<?php
namespace Shop;

use Vendor\Money as Price;

class Order { const PAID = 1; }
class order_line {}

/** @var Order|null $a */ echo $a; // ?Order
/** @var null | Order $a */ echo $a; // ?Order
/** @var ?Price $a */ echo $a; // ?Money
/** @var \Shop\Order|NULL|false $a */ echo $a; // Order|false|null
/** @var $a ?Order */ echo $a; // ?Order
/** @var integer|double|boolean $a */ echo $a; // int|float|bool
/** @var non-empty-string|positive-int|null $a */ echo $a; // string|int|null
/** @var 'a'|"b"|-1|2.5 $a */ echo $a; // string|int|float
/** @var int<0, max>|class-string<Order>|Order::class $a */ echo $a; // string|int
/** @var array-key $a */ echo $a; // string|int
/** @var key-of<Order::ALL> $a */ echo $a; // string|int
/** @var ?resource $a */ echo $a; // ?resource
/** @var (Order&\Countable)|null $a */ echo $a; // (Order&Countable)|null
/** @var object{a: int}|null $a */ echo $a; // ?object
/** @var Order|object|int[] $a */ echo $a; // object|array
/** @var object&Order $a */ echo $a; // Order
/** @var A1|A2|A3|A4|A5|A6|A7|A8|A9|Order $a */ echo $a; // object
/** @var order_line $a */ echo $a; // order_line
/** @var Absent $a */ echo $a; // Absent

// What is not understood is unknown, and `mixed` swallows null.
/** @var mixed|null $a */ echo $a; // mixed
/** @var ?mixed $a */ echo $a; // mixed
/** @var mixed[]|null $a */ echo $a; // ?array
/** @var Order::STATE_* $a */ echo $a; // mixed
/** @var Order::PAID|null $a */ echo $a; // mixed|null
/** @var value-of<Order::ALL> $a */ echo $a; // mixed
/** @var Order['id'] $a */ echo $a; // mixed
/** @var TValue $a */ echo $a; // mixed
/** @var some-new-thing $a */ echo $a; // mixed
/** @var array<int, Order $b */ echo $b; // mixed
/** @var string/null $b */ echo $b; // mixed
/** @var 'open $b */ echo $b; // mixed
/** @var Order $b->order */ echo $b; // mixed
/** @var Order $b[0] */ echo $b; // mixed

/** @var (Order|null)[] $a */ echo $a[0]; // ?Order
/** @var Order[]|null $a */ echo $a[0]; // Order
/** @var ?Order[] $a */ echo $a; // ?array
/** @var Order[][] $a */ echo $a[0][$i]; // Order
/** @var list<?Order> $a */ echo _each($a); // ?Order
/** @var non-empty-list<Order> $a */ echo _key($a); // int
/** @var array<string, ?int> $a */ echo _key($a); // string
/** @var array<?int> $a */ echo _key($a); // string|int
/** @var iterable<int, ?Order> $a */ echo _each($a); // ?Order
/** @var array<covariant ?Order> $a */ echo _each($a); // ?Order
/** @var array<*> $a */ echo _each($a); // mixed
/** @var string $a */ echo $a[0]; // string
/** @var array{id: int, 'pay-er'?: ?Order, note?: string, ...} $a */ echo $a['pay-er']; // ?Order
echo $a['note']; // string
echo $a['other']; // mixed
echo $a[$key]; // Order|string|int|null
echo _key($a); // string|int
/** @var array{Order, null|int, Order::PAID} $a */ echo $a[1]; // ?int
/**
 * @var array{
 *     owner: Order|null,
 *     lines: list<array{
 *         price: ?Price,
 *     }>,
 * } $a
 */
echo $a['lines'][0]['price']; // ?Money
/** @var callable(int, string=, Order &...$rest): ?Order $a */ echo $a(); // ?Order
/** @var \Closure(): (Order|null) $a */ echo $a(); // ?Order
/** @var callable($value, &$errors): ?Order $a */ echo $a(); // ?Order
/** @var []|null $a */ echo $a; // ?array
/** @var callable(): Order|null $a */ echo $a; // ?callable
/** @var callable(): mixed|null $a */ echo $a; // ?callable
/**
 * @phpstan-var Order|null $a
 * @var Order $a
 */
echo $a; // ?Order

/** @return the order, if any */
function prose() {}
echo prose(); // mixed
/** @return Order or null */
function either() {}
echo either(); // mixed
/**
 * Mail me@return.example, and see the @return int tag.
 * @return array (sorted)
 */
function remark() {}
echo remark(); // array
/**
 * @phpstan-return Order|null
 * @psalm-return int
 * @return string
 */
function ranked() {}
echo ranked(); // ?Order
/**
 * @return ?string
 * @phpstan-return array<
 */
function fallback() {}
echo fallback(); // ?string
/** @psalm-ignore-nullable-return */
function rarely(): ?Order {}
echo rarely(); // Order
echo _proven(rarely()); // no
/** @return no-return */
function leave(): void {}
echo leave(); // never
/** @return \Generator<Order>|null */
function generate() { yield; }
echo generate(); // Generator

// A native type decides on null; the doc comment adds detail.
class Rush extends Order {}
/** @return Order|null */
function sure(): Order {}
echo sure(); // Order
/** @return Rush */
function narrower(): ?Order {}
echo narrower(); // ?Rush
echo _proven(narrower()); // yes
/** @return Stale */
function stale(): Order {}
echo stale(); // Order
/** @return int */
function wrong(): ?string {}
echo wrong(); // ?string
/** @return ?Order */
function loose(): mixed {}
echo loose(); // ?Order
echo _proven(loose()); // no
/** @return list<?Order> */
function orders(): iterable {}
echo _each(orders()); // ?Order
/** @return \Countable|(Order|null)[] */
function oldStyle(): \Countable {}
echo _each(oldStyle()); // ?Order
/** @return Order[] */
function elementsOnly(): \Countable {}
echo elementsOnly(); // Countable

/**
 * @param Order $a
 * @param Order|null $b
 * @param string
 *     $c on the next line
 * @param int|null &$d
 * @param-out int $d
 * @param Order $nobody
 * @param ?Order ...$rest
 */
function takes($a, Order $b, $c, &$d = 0, $e = null, ...$rest) {}
echo _takes(takes()); // Order, Order, string, ?int= out int, mixed=, ?Order=
/**
 * @param Order $a
 * @param Order[] $rest
 */
function defaults($a = null, int $b = null, ...$rest) {}
echo _takes(defaults()); // ?Order=, ?int=, mixed=

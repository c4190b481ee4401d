<?php
class Order { function id(): int {} }

/**
 * @template TKey of array-key
 * @template-covariant TValue
 * @implements IteratorAggregate<TKey, TValue>
 * @implements ArrayAccess<TKey, TValue>
 */
class Collection implements IteratorAggregate, ArrayAccess {
    /** @var array<TKey, TValue> */
    public $items;
    /** @return TValue|null */
    function find() {}
    /** @param TValue $value */
    function add($value) {}
    /**
     * @template TDefault
     * @param TDefault|(Closure(): TDefault) $default
     * @return TValue|TDefault
     */
    function first($default = null) {}
    /**
     * @template TNew
     * @param callable(TValue): TNew $map
     * @return static<TKey, TNew>
     */
    function map(callable $map) {}
    /** @return $this */
    function sort() {}
    function offsetGet($key): mixed {}
}
/** @extends Collection<int, Order> */
class Orders extends Collection {}

/** @var Collection<int, Order> $orders */
echo $orders->find(); // ?Order
echo $orders->items[0]; // Order
echo $orders[0]; // Order
echo _each($orders); // Order
echo _key($orders); // int
echo _takes($orders->add()); // Order
echo $orders->sort()->find(); // ?Order
echo $orders->first(); // ?Order
echo $orders->first(new Order); // Order
echo $orders->first(default: 1); // Order|int
echo $orders->first(fn (): string => ''); // Order|string
echo $orders->first($unknown); // Order|mixed
echo $orders->first(...$orders); // Order|mixed
echo _each($orders->map(fn (): ?int => 1)); // ?int
echo _each($orders->map('strlen')); // mixed
echo (new Orders)->sort(); // Orders
echo (new Orders)->find(); // ?Order
echo (new Orders)->map(fn (): int => 1); // Orders
/** @var Collection<?Order> $lone */
echo _each($lone); // ?Order
echo (new Collection)->find(); // mixed
echo _takes((new Collection)->add()); // mixed

/**
 * @template T of object
 * @param class-string<T> $class
 * @return T|null
 */
function make(string $class) {}
echo make(Order::class); // ?Order
echo make($unknown); // ?object
/**
 * @template T
 * @param T|null $value
 * @return T
 */
function present($value) {}
/** @var ?Order $maybe */
echo present($maybe); // Order
echo present(null); // mixed
/**
 * @template T of ?string
 * @param T $text
 * @return T
 */
function same(?string $text): ?string {
    echo $text; // ?string
    echo _result(); // ?string
}
echo same('a'); // string
echo _proven(same('a')); // no
echo same(null); // null
echo same($unknown); // string|mixed
/**
 * @template T of Order
 * @param T $order
 * @return T
 */
function bounded(Order $order): ?Order {
    /** @var T $inner */
    echo $inner; // Order
}
echo bounded(new Order); // ?Order
/**
 * @template T
 * @param Collection<int, T>|array{only: T} $from
 * @return T
 */
function pick($from) {}
echo pick(new Orders); // Order
/** @var array{only: ?int} $shape */
echo pick($shape); // ?int
/**
 * @template T
 * @param T ...$values
 * @return T
 */
function any(...$values) {}
echo any(1, null); // ?int
echo any(1, ...$more); // mixed

/** @template T = int */
trait Holds { /** @return T */ function held() {} }
class Box { /** @use Holds<?Order> */ use Holds; }
echo (new Box)->held(); // ?Order
/**
 * @template A
 * @template B = ?string
 */
class Pair { /** @var B */ public $second; }
/** @var Pair<int> $pair */
echo $pair->second; // ?string

/** @template T */
interface Repository {
    /** @return T|null */
    function get();
    /** @param T $entity */
    function put($entity);
    /**
     * @template U
     * @param U $value
     * @return U
     */
    function pass($value);
}
/** @implements Repository<Order> */
class OrderRepository implements Repository {
    function get() {
        echo _result(); // ?Order
    }
    function put($renamed) {
        echo $renamed; // Order
    }
    function pass($value) {}
}
echo (new OrderRepository)->get(); // ?Order
echo (new OrderRepository)->pass($maybe); // ?Order

/**
 * @phpstan-type Row array{order: ?Order, tags: Tags}
 * @psalm-type Tags = list<string|null>
 * @phpstan-type Loop Loop|null
 */
class Table {
    /** @return Row */
    static function row(): array {}
    /** @return Loop */
    static function loop() {}
}
/**
 * @phpstan-import-type Row from Table as Line
 * @phpstan-import-type Lost from Absent
 */
class Report {
    /** @return Line */
    static function line() {}
    /** @return Lost */
    static function lost() {}
}
echo Table::row()['tags'][0]; // ?string
echo Report::line()['order']; // ?Order
echo Report::lost(); // mixed
echo Table::loop(); // mixed|null

class Cursor implements Iterator { function current(): ?Order {} function key(): ?int {} }
class Pages implements IteratorAggregate { /** @return Generator<int, ?Order> */ function getIterator(): Traversable {} }
class Endless implements IteratorAggregate { function getIterator(): static {} }
class Slots implements ArrayAccess { function offsetGet($key): ?Order {} }
echo _each(new Cursor); // Order
echo _key(new Cursor); // int
echo _each(new Pages); // ?Order
echo _each(new Endless); // mixed
echo (new Slots)['a']; // ?Order

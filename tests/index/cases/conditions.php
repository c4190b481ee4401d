<?php
class Order {}
class Rush extends Order {}
/**
 * @var ?string $maybe
 * @var bool $flag
 */

/** @return ($strict is true ? Order : Order|null) */
function load(int $id, bool $strict = false): ?Order {
    echo _result(); // ?Order
}
echo load(1, true); // Order
echo load(1, strict: true); // Order
echo load(1); // ?Order
echo load(1, $flag); // ?Order
echo load(1, $unknown); // Order|mixed
echo load(...$unknown); // Order|mixed

/**
 * @return (
 *     $text is not null
 *         ? string
 *         : null
 * )
 */
function clean(?string $text): ?string {}
echo clean('a'); // string
echo clean(null); // null
echo clean($maybe); // ?string

/**
 * @template T
 * @param T $key
 * @return (T is null ? array : (T is int ? Order : Order|null))
 */
function get($key = null) {}
echo get(); // array
echo get(1); // Order
echo get('a'); // ?Order

/** @return ($order is Rush ? int : null) */
function fee(Order $order) {}
echo fee(new Rush); // int
echo fee(new Order); // int|mixed
/** @return ($mode is 'one' ? Order : null) */
function byLiteral(string $mode) {}
echo byLiteral('one'); // Order|mixed
/** @return ($id is class-string<Order> ? Order : null) */
function service(string $id) {}
echo service('a'); // Order|mixed
echo service(Order::class); // Order
/** @return ($items is iterable ? int : null) */
function size($items) {}
echo size([]); // int
echo size(1); // null
/** @psalm-return (func_num_args() is 0 ? array : string|null) */
function option($name = '') {}
echo option(); // array
echo option('a'); // ?string
echo option(...$unknown); // array|string|mixed
/** @return ($nobody is null ? null : int) */
function misspelt($value) {}
echo misspelt(1); // int|mixed

/** @return ($value is null ? never : void) */
function need($value) {}
echo need(null); // never
echo _asserts(need()); // !=null #0
/** @return ($value is Order ? true : false) */
function isOrder($value): bool {}
echo _asserts(isOrder()); // false: !=Order #0; true: =Order #0

interface Checks {
    /** @phpstan-assert !null $value */
    function present($message, $value);
}
class Assert implements Checks {
    function present($message, $value) {}
    /**
     * @template T of object
     * @param class-string<T> $class
     * @psalm-assert =T $value
     */
    static function instance($value, string $class) {}
    /** @psalm-assert !empty $value */
    static function filled($value) {}
    /**
     * @phpstan-assert-if-true !null $this->order
     * @phpstan-assert-if-false Order $other->get()
     * @phpstan-assert !null $this->a->b
     * @phpstan-assert !null $nobody
     * @assert (1) == 2
     */
    function has($other): bool {}
}
echo _asserts((new Assert)->present()); // !null #1
echo _asserts(Assert::instance($maybe, Order::class)); // =Order #0
echo _asserts(Assert::filled()); // truthy #0
echo _asserts((new Assert)->has()); // true: !null #-1->order; false: Order #0->get(); !null #-1->a->b

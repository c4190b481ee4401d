<?php
namespace Shop;

class Order { public ?Order $next = null; function id(): int { return 1; } }

/** @template T */
class Box {
    /** @param T $value */
    function __construct(private $value) {}
    /** @return T */
    function get() { return $this->value; }
    /** @return T|null */
    function peek() { return null; }
    /** @param T $value */
    function set($value): void { $this->value = $value; }
}
/**
 * @param Box<Order> $sure
 * @param Box<Order|null> $maybe
 */
function generics(Box $sure, Box $maybe, Box $bare) {
    $sure->get()->id();
    $sure->peek()->id(); // expect: null-dereference
    $maybe->get()->id(); // expect: null-dereference
    $bare->get()->id();
    $maybe->set(null);
    $sure->set(null); // expect: null-argument
}
/**
 * @param list<Order|null> $list
 * @param array{buyer: Order, payer: ?Order, note?: string} $shape
 * @param \Generator<int, ?Order> $stream
 * @param callable(): ?Order $load
 */
function elements(array $list, array $shape, \Generator $stream, callable $load) {
    foreach ($list as $order) { $order->id(); } // expect: null-dereference
    foreach (array_filter($list) as $order) { $order->id(); }
    foreach (array_values($list) as $order) { $order->id(); } // expect: null-dereference
    foreach ($stream as $order) { $order->id(); } // expect: null-dereference
    $shape['buyer']->id();
    strlen($shape['note']);
    ['payer' => $payer] = $shape;
    $payer->id(); // expect: null-dereference
    $load()->id(); // expect: null-dereference
}

/**
 * @template T of object
 * @param class-string<T> $class
 * @return T|null
 */
function find(string $class) { return null; }
/**
 * @template T
 * @param T|null $value
 * @return T
 */
function unwrap($value) { return $value ?? throw new \Error; }
/** @phpstan-assert-if-true Order $value */
function isOrder($value): bool { return $value instanceof Order; }
/** @param-out Order $order */
function fill(?Order &$order): void { $order = new Order; }
function calls(?Order $a, ?Order $b, ?Order $c) {
    find(Order::class)->id(); // expect: null-dereference
    unwrap($a)->id();
    unwrap($a)->next->id(); // expect: null-dereference
    if (isOrder($b)) { $b->id(); }
    fill($c);
    $c->id();
}

/**
 * @property Order|null $last
 * @method Order|null find(int $id)
 * @method static Order make(Order $from)
 */
class Model { function __get($name) {} function __call($name, $arguments) {} static function __callStatic($name, $arguments) {} }
enum Suit: string { case Hearts = 'H'; }
trait Loads { static function load(): ?static { return null; } function id(): int { return 1; } }
class Invoice { use Loads { load as fetch; } }
function members(Model $model, ?Order $order) {
    $model->last->id(); // expect: null-dereference
    $model->find(1)->id(); // expect: null-dereference
    $model->other()->id();
    Model::make($order); // expect: null-argument
    Suit::tryFrom('?')->value; // expect: null-dereference
    Suit::from('H')->value;
    Invoice::fetch()->id(); // expect: null-dereference
    (new class { function get(): ?Order { return null; } })->get()->id(); // expect: null-dereference
}

function builtins(?string $text, string $sure, ?array $list, \DOMDocument $page, \ReflectionParameter $parameter) {
    strlen(preg_replace('/a/', '', $sure));
    strlen(var_export($list, true));
    str_replace(search: 'a', replace: 'b', subject: $text); // expect: null-argument
    count($list); // expect: null-argument
    strlen(shell_exec($sure)); // expect: null-argument
    strlen(parse_url($sure, PHP_URL_HOST)); // expect: null-argument
    parse_url($sure)['host'];
    $page->getElementById('a')->remove(); // expect: null-dereference
    $page->getElementsByTagName('a')->item(0)->textContent; // expect: null-dereference
    if ($parameter->hasType()) { $parameter->getType()->allowsNull(); }
    json_decode($sure)->a;
    array_pop($GLOBALS['list'])->a;
    \WeakReference::create($page)->get()->saveHTML(); // expect: null-dereference
    (new \DateTime)->setTimezone(null); // expect: null-argument
    \strlen(); // expect: missing-argument
}

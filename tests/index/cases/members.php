<?php
class Order {}
trait Cached { function get(): ?Order {} function copy(): self {} static function make(): static {} }
trait Direct { function get(): Order {} }
trait Demands { abstract function name(): ?string; }
trait Nested { use Cached { get as inner; } }
class Named { function name(): string {} function parentOf(): ?self {} }
class Store extends Named {
    use Cached, Direct, Demands {
        Direct::get insteadof Cached;
        Cached::get as protected peek;
        copy as twin;
    }
    function up(): parent {
        echo $this->GET(); // Order
        echo parent::parentOf(); // ?Named
        echo static::make(); // Store
        echo new self; // Store
    }
}
class Deep { use Nested { inner as outer; } }
echo (new Store)->peek(); // ?Order
echo (new Store)->twin(); // Store
echo (new Store)->name(); // string
echo (new Store)->up(); // Named
echo (new Deep)->outer(); // ?Order
echo (new Store)->absent(); // mixed
echo (new class extends Named { function own(): ?static {} })->own(); // ?class@anonymous
echo new static; // object

enum Suit: string { case Hearts = 'H'; const Wild = self::Hearts; }
enum Plain { case One; }
echo Suit::Hearts->value; // string
echo Plain::One->name; // string
echo Suit::tryFrom('H'); // ?Suit
echo Suit::from('H'); // Suit
echo _each(Plain::cases()); // Plain

class Model { const TABLE = null; const ?int LIMIT = 1; const SIZE = -1, NAME = 'a' . 'b'; }
/** @var Model $model */
echo Model::TABLE; // null
echo $model::TABLE; // mixed
echo $model::LIMIT; // ?int
echo Model::SIZE; // int
echo Model::NAME; // string
echo Model::ABSENT; // mixed

class Cart {
    /** @var Order|null */
    protected $last;
    /**
     * @var int $count
     * @var ?string $label
     */
    public $count, $label;
    public static ?Order $shared = null;
    public ?Order $lazy {
        get {
            echo _result(); // ?Order
        }
        set {
            echo $value; // ?Order
        }
    }
    public string $title { set(?string $title) => $title ?? ''; }

    /** @param Order[] $orders */
    function __construct(public ?array $orders, /** @var ?int */ public $id, $plain) {
    }
}
class Basket extends Cart { public $last; }
/** @var Basket $basket */
echo $basket->last; // ?Order
echo $basket->LAST; // mixed
echo $basket->count; // int
echo $basket->label; // ?string
echo Basket::$shared; // ?Order
echo $basket->orders[0]; // Order
echo $basket->id; // ?int
echo $basket->plain; // mixed
echo $basket->title; // string
echo _stores($basket->title); // ?string
echo _magic($basket->lazy); // yes
echo _magic($basket->title); // no

/**
 * @property ?Order $order
 * @property-read string $code
 * @property-write ?string $code
 * @method Order|null find(int $id, ?array $with = ['a', ')'], string &$why = null, ...$rest)
 * @method static ?Order first()
 * @method static fresh()
 * @method late(): ?int
 * @method string name()
 * @method broken
 * @mixin Cart
 * @mixin Magic
 */
class Magic extends Named { function __get($name) {} }
/** @var Magic $magic */
echo $magic->order; // ?Order
echo $magic->code; // string
echo _stores($magic->code); // ?string
echo $magic->label; // ?string
echo _magic($magic->anything); // yes
echo $magic->find(); // ?Order
echo _takes($magic->find()); // int=, ?array=, ?string=, mixed=
echo Magic::first(); // ?Order
echo $magic->fresh(); // Magic
echo $magic->late(); // ?int
echo $magic->broken(); // mixed
/**
 * @template T
 * @mixin T
 */
class Proxy {}
/** @var Proxy<Store> $proxy */
echo $proxy->peek(); // ?Order

interface Finder {
    /**
     * @param string $key
     * @return Order|null
     */
    function find($key);
    /** @return null */
    function placeholder();
}
class Plainly implements Finder { /** {@inheritDoc} */ function find($key = null) {} function placeholder() {} }
class Surely extends Plainly { function find($key = ''): Order {} }
echo (new Plainly)->find(); // ?Order
echo _takes((new Plainly)->find()); // ?string=
echo (new Plainly)->placeholder(); // mixed
echo (new Surely)->find(); // Order

class Left { public int $n; function get(): int {} function only(): ?int {} }
class Right { public ?int $n; function get(): ?string {} }
/** @var Left|Right|null $either */
echo $either->get(); // string|int|null
echo $either->n; // ?int
echo $either->only(); // mixed
echo $either->absent; // mixed
/** @var Right&Left $both */
echo $both->get(); // int
echo $both->n; // int
echo $both->only(); // ?int
echo _is($both, new Left); // yes
echo _is($either, new Left); // no
echo _is(new Left, $either); // yes
echo _is(new Left, $both); // no
echo _is(new Surely, new Finder); // yes
echo _is(new Left, new Stringable); // unknown
echo _is($unknown, new Left); // unknown

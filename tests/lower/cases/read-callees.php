use function sort as order;
class Taker {
    static function take(&$value) {}
    private function keep(&$value) {}
    function give($box) { return $this->keep($box?->list); }
    function pass($box) { return self::take($box?->list); }
    function items() { return [9]; }
    function &current() { static $value; return $value; }
    function push(&$list) { $list[] = 'pushed'; }
}
attempt(function () use ($box) { return preg_match('/a/', 'a', $box?->list); });
attempt(function () use ($box) { return sscanf('1 2', '%d %d', $first, $box?->n); });
attempt(function () use ($box) { return order($box?->list); });
attempt(function () use ($box) { return 'sort'($box?->list); });
attempt(function () use ($box) { return Taker::take($box?->list); });
attempt(function () use ($box) { return (new Taker)->give($box); });
attempt(function () use ($box) { return (new Taker)->pass($box); });
$box->list = ['b' => 2, 'a' => 1];
show(array_multisort($box?->list), extract($box?->list), $a, str_pad($box?->me()->class, 4, '!'));
$taker = new Taker;
order($box?->items());
order($taker?->items());
$taker->push($box?->items());
$iterator = new ArrayIterator([1]);
show($box->list, (new ArrayObject)->offsetExists($iterator?->current()));
attempt(function () use ($box) { return settype($box?->n, 'int'); });
attempt(function () use ($box) { return settype($box?->n, '?int'); });
class Base { static function take($value) { return static::class; } }
class Middle extends Base { static function both($box) { return [parent::take($box?->n), self::take($box?->n)]; } }
class Called extends Middle {}
show(Called::both($box));

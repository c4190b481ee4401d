<?php
class Customer
{
    public ?string $nickname = null;
    private string $name;

    public function __construct(string $title = null, string $name) { $this->name = trim("$title $name"); }
    public function name(): string { return $this->name; }
    public function badge(): string { return strtoupper($this->nickname); }
}

class Cart
{
    private array $counts = [];

    public function add(string $size = null): void
    {
        if (!isset($this->counts[$size])) $this->counts[$size] = 0;
        $this->counts[$size]++;
    }

    public function summary(Customer $customer = null, ?int $width = null): string
    {
        $n = array_sum($this->counts);
        $amount = $n == 0 ? 'none' : $n == 1 ? 'one' : 'many';
        $name = $customer !== null ? $customer->name() : null;
        return str_pad($amount, $width) . ' for ' . ucfirst($name) . json_encode($this->counts);
    }
}

$cart = new Cart;
$cart->add();
$cart->add('L');
$ann = new Customer(null, 'ann');
echo $cart->summary(), ', ', $cart->summary($ann, 6), '[', $ann->badge(), ']';

<?php
class Base { function reset() { $this->inherited = null; } }
class Cart extends Base {
    function order() { return $this->order; }
    function fill($any) {
        $this->made = new Cart;
        $this->given = $any;
        $this->list['a']['b'] = null;
        $this->text .= 'a';
        $this->count++;
        self::$shared ??= $any;
        [$this->first, [, $this->second]] = $any;
        foreach ($any as $this->key => $this->value);
        $alias = &$this->aliased;
        $held = [&$this->held];
        $later = function () { $this->captured = null; };
        new class { function other() { $this->foreign = null; } };
    }
    function reset() { parent::reset(); unset($this->gone); $this->again(); }
    function again() { $this->reset(); $this->deep = null; }
    function computed($name) { $this->$name = 1; }
    function delegate($other) { $other->run(); }
    function lends() { sort($this->list); }
    function loads() { require "a.php"; }
    function missing() { $this->absent(); }
    function fail() { throw new Error; }
    final function stop($code) { if ($code) { exit($code); } else { throw new Error; } }
    final function maybe($code) { if ($code) { return; } throw new Error; }
    final function lazily() { yield; throw new Error; }
}
/** @var Cart $cart */
echo _getter($cart->order()); // order
echo _getter($cart->fill()); // no
echo _writes($cart->order(), order); // none
echo _writes($cart->fill(), made); // non-null
echo _writes($cart->fill(), given); // any
echo _writes($cart->fill(), text); // non-null
echo _writes($cart->fill(), count); // non-null
echo _writes($cart->fill(), shared); // non-null
echo _writes($cart->fill(), second); // any
echo _writes($cart->fill(), key); // any
echo _writes($cart->fill(), aliased); // any
echo _writes($cart->fill(), held); // any
echo _writes($cart->fill(), captured); // null
echo _writes($cart->fill(), foreign); // none
echo _writes($cart->reset(), gone); // null
echo _writes($cart->reset(), deep); // null
echo _writes($cart->again(), inherited); // null
echo _writes($cart->again(), order); // none
echo _writes($cart->computed(), order); // non-null
echo _writes($cart->delegate(), order); // unseen
echo _writes($cart->lends(), order); // unseen
echo _writes($cart->missing(), order); // unseen
echo _writes($cart->loads(), order); // unseen
echo _writes(strlen(), order); // none
echo _writes(usort(), order); // unseen

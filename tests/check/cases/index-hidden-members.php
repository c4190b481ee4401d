<?php
class User { public int $id = 1; }
class Guarded {
    private User $owner;
    protected ?User $guest = null;
    private function greet(User $user) {}
    protected static function make(User $user) {}
    function __call($name, $arguments) {}
    static function __callStatic($name, $arguments) {}
    function __get($name) {}
    function __set($name, $value) {}
    function inside() { $this->greet(null); } // expect: null-argument
}
class Heir extends Guarded {
    function toMagic() { $this->greet(null); }
    function inherited() { return $this->guest->id; } // expect: null-dereference
}
class Stranger { function visit(Guarded $other) { return $other->guest->id; } }
function outside(Guarded $guarded) {
    $guarded->greet();
    $guarded->greet(null);
    Guarded::make(null);
    $guarded->owner = null;
    return $guarded->guest->id;
}

interface Strict { function pass(User $user): User; function need(User $user); }
interface Lenient { function pass(?User $user = null): ?User; function need(User $user); }
function both(Strict&Lenient $one, Lenient&Strict $other) {
    $one->pass(null)->id;
    $other->pass()->id;
    $one->need(null); // expect: null-argument
}

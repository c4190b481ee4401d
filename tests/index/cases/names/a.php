<?php
namespace App {
    echo Early::get(); // mixed
    use Lib\{Repo as Store, Early, function find, const NOTHING};
    use Lib as L;
    use function Lib\Deep\{twice as doubled};

    echo Early::get(); // ?int
    echo STORE::get(); // ?string
    echo L\Repo::get(); // ?string
    echo \Lib\Repo::get(); // ?string
    echo Repo::get(); // mixed
    echo find(); // ?Repo
    echo doubled(); // ?float
    echo namespace\own(); // ?bool
    echo own(); // ?bool
    echo strlen(); // ?int
    echo \strlen(); // int
    echo everywhere(); // ?array
    echo NOTHING; // null
    echo nothing; // mixed
    echo \lib\NOTHING; // null
    echo DEFINED; // string
    function own(): ?bool {}
    function strlen(): ?int {}
}
namespace {
    echo Store::get(); // mixed
    echo Twice::get(); // mixed
    echo twice(); // mixed
    echo TWICE; // mixed
    echo Branched::get(); // mixed
    echo Guarded::get(); // ?int
    echo HeirOfTwice::get(); // mixed

    // Whatever other files say, this one runs with its own.
    class Mine { static function get(): int {} }
    echo Mine::get(); // int
    echo HeirOfMine::get(); // ?int

    // A polyfill yields to PHP, but a plain declaration may stand in for an absent extension.
    echo str_contains(); // bool
    echo mb_strlen(); // int
    echo gettext(); // mixed

    interface Finds { static function get(): ?int; }
    class Orphan extends Absent implements Finds { static function own(): ?int {} }
    class Mixer extends Lib\Early { use AbsentTrait; }
    abstract class Signer implements AbsentInterface, Finds {}
    class Misled extends Finds {}
    echo Orphan::own(); // ?int
    echo Orphan::get(); // mixed
    echo Mixer::get(); // mixed
    echo Signer::get(); // ?int
    echo Misled::get(); // mixed
    echo _is(new Orphan, new Finds); // yes
    echo _is(new Orphan, new Mine); // unknown

    class Ping extends Pong { static function own(): ?int {} }
    class Below extends Ping {}
    class Itself extends Itself { use Selfish; }
    trait Selfish { use Selfish; }
    echo Ping::own(); // ?int
    echo Ping::get(); // mixed
    echo Below::own(); // mixed
    echo Itself::get(); // mixed
}

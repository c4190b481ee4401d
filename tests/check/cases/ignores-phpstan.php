<?php
// target: 8.5
// What each comment reaches is as in PHPStan 1.12, 2.1 and 2.3.
class Box { public string $label = ''; public ?Box $inner = null; function open(): Box { return $this; } }

function ownLine(?Box $a, ?Box $b, ?Box $c, ?Box $d) {
    $a->open(); // @phpstan-ignore-line
    $b->open(); # set by the caller, so @phpstan-ignore-line
    /* @phpstan-ignore method.nonObject */ $c->open();
    $d->open(); // expect: null-dereference
}
function nextLine(?Box $a, ?Box $b, ?Box $c, ?Box $d, ?Box $e) {
    // @phpstan-ignore-next-line
    $a->open();
    /**
     * @phpstan-ignore-next-line
     * The caller sets it.
     */
    $b->open();
    // @phpstan-ignore method.nonObject
    $c->open();
    $d->open(); /* @phpstan-ignore-next-line */ // expect: null-dereference
    $e->open();
}
function outOfReach(?Box $a, ?Box $b, ?Box $c, ?Box $d) {
    // @phpstan-ignore-line
    $a->open(); // expect: null-dereference
    // @phpstan-ignore-next-line

    $b->open(); // expect: null-dereference
    // @phpstan-ignore method.nonObject
    // Another comment.
    $c->open(); // expect: null-dereference
    $d->open(); echo '@phpstan-ignore-line'; // expect: null-dereference
}
function identifiers(?Box $a, ?Box $b, ?Box $c, ?Box $d, Box $e) {
    $a->open(); // @phpstan-ignore argument.type (one, (two) three), method.nonObject
    $b->open(); /* @phpstan-ignore argument.type (not method.nonObject) */ // expect: null-dereference
    $c->open(); /* @phpstan-ignore property.nonObject */ // expect: null-dereference
    $d->open(); /* @phpstan-ignore */ // expect: null-dereference
    $e->inner->open(); // @phpstan-ignore method.nonObject
}
function eachUse(?Box $a, ?Box $b, ?Box $c, ?array $d, ?array $e, ?Closure $f, ?string $g, ?string $h, Box $box) {
    echo $a->label; // @phpstan-ignore property.nonObject
    $b::make(); // @phpstan-ignore staticMethod.nonObject
    $copy = clone $c; // @phpstan-ignore clone.nonObject
    echo $d[0]; // @phpstan-ignore offsetAccess.notFound
    foreach ($e as $item) {} // @phpstan-ignore foreach.nonIterable
    $f(); // @phpstan-ignore callable.nonCallable
    strlen($g); // @phpstan-ignore argument.type
    $box->label = $h; // @phpstan-ignore assign.propertyType
    echo $box?->label; // @phpstan-ignore nullsafe.neverNull
}
function keys(array $prices, ?string $a, ?string $b, ?string $c) {
    echo $prices[$a]; // @phpstan-ignore offsetAccess.invalidOffset
    $one = [$b => 1]; // @phpstan-ignore array.invalidKey
    echo $prices[$c]; /* @phpstan-ignore argument.type */ // expect: null-offset
}
function overSeveralLines(?Box $a, ?Box $b, ?string $c, ?string $d, ?string $e): string {
    $a // @phpstan-ignore-line
        ->open();
    $b
        ->open(); // @phpstan-ignore-line
    // @phpstan-ignore argument.type
    echo str_repeat(
        $c, // expect: null-argument
        2
    );
    echo str_repeat(
        $d, // @phpstan-ignore argument.type
        2
    );
    return // @phpstan-ignore return.type
        $e;
}
// @phpstan-ignore-next-line
function notAboutAFault(int $count = null) {} // expect: implicit-nullable

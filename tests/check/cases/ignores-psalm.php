<?php
// target: 8.5
// What each comment reaches is as in Psalm 5.18.
class Box { public string $label = ''; function open(): Box { return $this; } }

/** @psalm-suppress PossiblyNullReference */
function wholeFunction(?Box $a, ?Box $b) {
    $a->open();
    echo $b->label; // expect: null-dereference
}
/**
 * @psalm-suppress PossiblyNullPropertyFetch
 */
class WholeClass {
    /** @psalm-suppress PossiblyNullReference */
    #[Marked]
    function method(?Box $a, ?Box $b) { $a->open(); echo $b->label; }
    function sibling(?Box $a) { $a->open(); } // expect: null-dereference
}
function wholeStatement(?Box $a, ?Box $b, ?Box $c, ?Box $d) {
    /** @psalm-suppress PossiblyNullReference */
    // A plain comment and an empty line may stand between.

    if (rand()) {
        $a->open();
    } else {
        $b->open();
    }
    $c->open(); // expect: null-dereference
    return /** @psalm-suppress PossiblyNullReference */ fn () => $d->open();
}
function notRead(?Box $a, ?Box $b, ?Box $c, ?Box $d, ?Box $e) {
    // @psalm-suppress PossiblyNullReference
    $a->open(); // expect: null-dereference
    /* @psalm-suppress PossiblyNullReference */
    $b->open(); // expect: null-dereference
    /** Not at the start: @psalm-suppress PossiblyNullReference */
    $c->open(); // expect: null-dereference
    /** @psalm-suppress PossiblyNullReference */
    /** Only the last doc comment counts. */
    $d->open(); // expect: null-dereference
    var_dump(
        /** @psalm-suppress PossiblyNullReference */
        $e->open() // expect: null-dereference
    );
}
function keys(array $prices, ?string $a, ?string $b) {
    /** @psalm-suppress PossiblyNullArrayOffset */
    echo $prices[$a];
    /** @psalm-suppress PossiblyNullArrayAccess */
    echo $prices[$b]; // expect: null-offset
}
function names(?Box $a, ?Box $b, ?Box $c, ?Box $d) {
    /** @psalm-suppress DeprecatedMethod, PossiblyNullReference the caller sets it */
    $a->open();
    /** @psalm-suppress DeprecatedMethod PossiblyNullReference */
    $b->open(); // expect: null-dereference
    /** @psalm-suppress all */
    $c->open();
    /** @psalm-suppress NullReference */
    $d->open();
}
/**
 * @psalm-suppress PossiblyNullArrayAccess, PossiblyNullIterator, PossiblyNullFunctionCall, PossiblyInvalidClone
 * @psalm-suppress PossiblyNullArgument, PossiblyNullPropertyAssignment, PossiblyNullPropertyAssignmentValue
 * @psalm-suppress NullableReturnStatement
 */
function eachUse(?array $a, ?array $b, ?Closure $c, ?Box $d, ?Box $e, ?string $f, ?string $g, ?string $h): string {
    echo $a[0];
    foreach ($b as $item) {}
    $c();
    $copy = clone $d;
    $e->label = $f;
    strlen($g);
    return $h;
}

<?php
namespace match { }
namespace {
    class A {
        const ?int B = A::{'C'};
        public private(set) int $d = E { get => __PROPERTY__; #[F] final set(int $value) { } }
        abstract public array $g { &get; }
        function __construct(final protected(set) $h { set => 1; }) { }
    }
    #[I] const J = 1;
    new A()->d |> f(...) |> (fn ($k) => $k);
    new readonly class { }::B;
    (void) clone($a, ['b' => 1]);
    exit(status: 1);
}

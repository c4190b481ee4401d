<?php
namespace A\B;
use C\D as E, \F;
use function G\{h, i as j,};
use K\{L, function m, const N};
/** A constant. */
const O = 1, P = 2;
/** Not its doc. */
/** Its doc. */
#[Q(1, r: 2), S] #[T]
function &u(?int $a, A|B|null &$b = null, (A&B)|C $c, A & B &...$d,): static { }
$f = static function &($a) use ($b, &$c): never { };
$g = #[Pure] static fn (array $a): callable => $a and 1;
abstract readonly class V extends W implements X, Y {
    /** @use Z<int> */
    use Z, A { Z::a insteadof A; b as protected; A::c as private list; d as e; }
    final protected const F = 1, NEW = 2;
    var $g, $h = 1;
    #[I] /** Its doc. */ private static ?int $i = null;
    public function __construct(/** @var int */ private readonly int $j = new K) { }
    abstract function function(): void;
}
interface L extends M, N { function o(); }
trait P { }
enum Q: string implements R { /** A case. */ case S = 's'; case default; }
class Enum extends enum { }

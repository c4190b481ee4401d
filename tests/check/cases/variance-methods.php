<?php // flags: --rule nullable-type --rule null-variance --rule implicit-nullable
// Each line that expects a finding is one that PHP refuses, and it accepts the others; tests/index holds them to that.
class Results { function sure(): int {} function maybe(): ?int {} function loose() {} function none(): void {} function either(): int|string {} }
class R1 extends Results { function sure(): ?int {} } // expect: null-variance
class R2 extends Results { function SURE(): int|null {} } // expect: null-variance
class R3 extends Results { function sure() {} } // expect: null-variance
class R4 extends Results { function sure(): mixed {} } // expect: null-variance
class R5 extends Results { function either(): null {} } // expect: null-variance
class R6 extends Results { function maybe(): int {} function loose(): ?int {} function sure(): never {} }
class R7 extends Results { /** @return int|null */ function sure(): int {} }
class Middle extends Results { function maybe(): int {} }
class R8 extends Middle { function maybe(): ?int {} } // expect: null-variance
class R9 extends Middle { function sure(): ?int {} } // expect: null-variance
class Text { function __toString(): string {} }
class T1 extends Text { function __toString() {} }
$anonymous = new class extends Results { function sure(): ?int {} }; // expect: null-variance

class Takes { function maybe(?int $a) {} function loose($a) {} function many(?int ...$a) {} function two(int $a, ?int $b) {} function optional(?int $a = null) {} static function shared(int|null $a) {} }
class P1 extends Takes { function maybe(int $renamed) {} } // expect: null-variance
class P2 extends Takes { function maybe(int|string $a = 1) {} } // expect: null-variance
class P3 extends Takes { function loose(int $a) {} } // expect: null-variance
class P4 extends Takes { function many(int $first = 1, ?int ...$a) {} } // expect: null-variance
class P5 extends Takes { function many(?int $first, ?int ...$a) {} } // expect: null-variance
class P6 extends Takes { function two(int ...$all) {} } // expect: null-variance
class P7 extends Takes { function optional(?int $a) {} } // expect: null-variance
class P8 extends Takes { static function shared(int $a) {} } // expect: null-variance
class P9 extends Takes { function maybe($a) {} function two(?int ...$all) {} function optional(mixed $a = 1, int $more = 2) {} }
class P10 extends Takes { /** @param int $a */ function maybe(?int $a) {} }
class P11 extends Takes { function maybe(int $a = null) {} } // expect: implicit-nullable
class P12 extends Takes { function maybe(int $a = PHP_INT_MAX) {} } // expect: null-variance

class Hidden { function __construct(?int $a) {} private function own(?int $a): int {} }
class H1 extends Hidden { function __construct(int $a) {} function own(int $a): ?int {} }
interface Built { function __construct(?int $a); }
class Builder implements Built { function __construct(?int $a) {} }
class H2 extends Builder { function __construct(int $a) {} } // expect: null-variance

// Members that meet in a class that declares neither.
interface Wants { function put(?int $a); }
interface Offers { function put(int $a); }
class Strict { function put(int $a) {} }
class Lenient { function put(?int $a) {} }
trait StrictTrait { function put(int $a) {} function other(int $a) {} }
trait LenientTrait { function put(?int $a) {} }
trait Demands { abstract function put(?int $a); }
trait DemandsLittle { abstract function put(int $a); }
abstract class Abstracted { abstract function put(?int $a); }
class M1 extends Strict implements Wants {} // expect: null-variance
class M2 extends Lenient { use StrictTrait; } // expect: null-variance
class M3 implements Wants { use StrictTrait; } // expect: null-variance
class M4 implements Wants { use StrictTrait, LenientTrait { LenientTrait::put insteadof StrictTrait; } }
class M5 implements Wants { use StrictTrait; function put(?int $a) {} }
class M6 { use LenientTrait; function put(int $a) {} }
class M7 { use Demands; function put(int $a) {} } // expect: null-variance
class M8 extends Strict { use Demands; } // expect: null-variance
class M9 extends Lenient { use DemandsLittle; }
abstract class M10 extends Abstracted { use DemandsLittle; }
abstract class M11 implements Wants { use DemandsLittle; } // expect: null-variance
class M12 { use Demands, StrictTrait; } // expect: null-variance
trait Renamed { function store(int $a) {} }
class M13 implements Wants { use Renamed { store as put; } } // expect: null-variance
interface M14 extends Offers, Wants {} // expect: null-variance
interface M15 extends Wants, Offers {}
class UsesLenient { use LenientTrait; }
class M16 extends UsesLenient { function put(int $a) {} } // expect: null-variance
class M17 extends Lenient implements Offers {}
enum M18 implements Wants { function put(int $a) {} } // expect: null-variance

// Built-ins: PHP only deprecates a mismatch with a tentative result.
class B1 implements Countable { #[ReturnTypeWillChange] function count(): ?int {} }
class B2 extends DateTime { static function createFromFormat($format, $text, DateTimeZone $zone = new DateTimeZone('UTC')): DateTime {} } // expect: null-variance
class B3 extends ArrayObject { function offsetGet(string $key): mixed {} } // expect: null-variance
class B4 extends Exception { function __construct(Throwable $previous) {} }

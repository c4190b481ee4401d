<?php
// Each line that expects a finding is one that PHP refuses, and it accepts the others; tests/index holds them to that.
class Base { public ?int $maybe; public int $sure; public $loose; private ?int $own; public static ?int $shared; }
class P1 extends Base { public int $maybe; } // expect: null-variance
class P2 extends Base { public ?int $sure; } // expect: null-variance
class P3 extends Base { public $sure; } // expect: null-variance
class P4 extends Base { public int $loose; } // expect: null-variance
class P5 extends Base { public static int $shared; } // expect: null-variance
class P6 extends Base { function __construct(public int $maybe) {} } // expect: null-variance
class P7 extends Base { public int|null $maybe; public int $own; public ?int $SURE; /** @var int */ public $loose; }
class P8 extends Exception { protected string $message = ''; } // expect: null-variance
trait Holds { public ?int $sure; }
class T1 { use Holds; public int $sure; } // expect: null-variance
class T2 extends Base { use Holds; } // expect: null-variance
class T3 { use Holds; public ?int $sure; }

interface Read { public ?int $maybe { get; } }
interface ReadSure { public int $maybe { get; } }
interface Written { public int $maybe { set; } }
interface Both { public ?int $maybe { get; set; } }
class H1 implements Read { public int $maybe; }
class H2 implements Written { public ?int $maybe; }
class H3 implements Both { public int $maybe; } // expect: null-variance
class H4 extends Base implements ReadSure {} // expect: null-variance
class Hooked { public ?int $backed { get => $this->backed; } public ?int $virtual { get => 1; } public int $wide { set(?int $value) => (int) $value; } }
class H5 extends Hooked { public int $backed; } // expect: null-variance
class H6 extends Hooked { public int $virtual; public int $wide; }
class H7 extends Hooked { public int $wide { set(int $value) => $value; } } // expect: null-variance

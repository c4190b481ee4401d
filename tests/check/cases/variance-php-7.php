<?php // target: 7.4
// flags: --rule null-variance --rule nullable-type
trait Demands { abstract function put(?int $a); }
class Strict { function put(int $a) {} }
class OwnIsFree { use Demands; function put(int $a) {} }
class InheritedIsBound extends Strict { use Demands; } // expect: null-variance
class Failure extends Exception { protected $file; }
function classes(?mixed $a): ?never {}

<?php
class OfTwice extends Twice { function put(int $a) {} }
class Orphan extends Absent { function put(int $a) {} }
class OrphanWithContract extends Absent implements Wants { function put(int $a) {} } // expect: null-variance
class MayBeMended extends Strict implements Wants { use AbsentTrait; }
class ForOneVersion implements Wants { function put(?int $a) {} }
if (PHP_VERSION_ID < 80000) {
    class Branched implements Wants { function put(int $a) {} }
    class OldOnly extends ArrayObject { function offsetGet(string $key) {} }
} else {
    class Branched implements Wants { function put(?int $a) {} }
}

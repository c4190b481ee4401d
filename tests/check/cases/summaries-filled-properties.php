<?php
// Properties that are filled before any other method runs.
class Pump { function run(): void {} }
function pump(int $number) { return $number ? new Pump : null; }

class Checked
{
    private $pump;
    function __construct(int $number) { $this->pump = pump($number); if (!$this->pump) { throw new RangeException; } }
    function draw() { $this->pump->run(); }
}
class Unchecked
{
    private $pump;
    function __construct(int $number) { $this->pump = pump($number); }
    function draw() { $this->pump->run(); } // expect: null-dereference
}
class Delegating
{
    private ?Pump $pump = null;
    private ?Pump $spare = null;
    function __construct(bool $deep) { $this->install($deep); }
    private function install(bool $deep): void { $this->pump = new Pump; if ($deep) { $this->spare = new Pump; } }
    function draw() { $this->pump->run(); }
    function drawMore() { $this->spare->run(); } // expect: null-dereference
}

// Its mapping is in XML, and nothing but the database gives it values.
class Voyage
{
    private $id;
    private $leaves;
    function year() { return $this->leaves->format('Y') . abs($this->id); }
}

class PumpTest extends PHPUnit\Framework\TestCase
{
    private static ?Pump $shared = null;
    private ?Pump $hooked = null;
    private ?Pump $helped = null;
    private ?Pump $late = null;
    static function setUpBeforeClass(): void { self::$shared = new Pump; }
    protected function setUp(): void { $this->help(); }
    private function help(): void { $this->helped = new Pump; }
    #[Before]
    function hook(): void { $this->hooked = new Pump; }
    function testFills(): void { $this->late = new Pump; }
    function testRuns(): void
    {
        self::$shared->run();
        $this->hooked->run();
        $this->helped->run();
        $this->late->run(); // expect: null-dereference
    }
}

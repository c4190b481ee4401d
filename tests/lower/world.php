<?php
// What the random programs act on. Every effect prints, and a member's name says what it yields. Runs on PHP 7.0.

class Thing implements ArrayAccess
{
    const C = 'constant';
    public static $made = 0, $s = null, $t = 'Thing';
    public $id, $none = null, $number = 1, $list = ['n' => null, 'i' => 2];

    public function __construct()
    {
        $this->id = ++self::$made;
    }

    public function __destruct()
    {
        $state = show([$this->none, $this->number, $this->list]);
        say("~$this->id" . ($state === '[null,1,[null,2]]' ? '' : $state));
    }

    public function __get(string $name)
    {
        return say("$this->id->$name", make($name));
    }

    public function __set(string $name, $value)
    {
        say("$this->id->$name=" . show($value));
    }

    public function __isset(string $name): bool
    {
        return say("isset($this->id->$name)", $name !== 'missing');
    }

    public function __call(string $name, array $arguments)
    {
        return say("$this->id->$name" . show($arguments), make($name));
    }

    public static function __callStatic(string $name, array $arguments)
    {
        return say("::$name" . show($arguments), make($name));
    }

    public function __invoke(): Thing
    {
        return say("$this->id()", new Thing());
    }

    public function __toString(): string
    {
        return say("string($this->id)", 'o');
    }

    public function me(): Thing
    {
        return $this;
    }

    public function bump(&$counter): Thing
    {
        $counter = show($counter);
        return new Thing();
    }

    #[ReturnTypeWillChange]
    public function offsetGet($key)
    {
        return say("{$this->id}[" . show($key) . ']', make($key));
    }

    #[ReturnTypeWillChange]
    public function offsetSet($key, $value)
    {
        say("{$this->id}[" . show($key) . ']=' . show($value));
    }

    #[ReturnTypeWillChange]
    public function offsetExists($key)
    {
        return say("isset({$this->id}[" . show($key) . '])', $key !== 'missing');
    }

    #[ReturnTypeWillChange]
    public function offsetUnset($key)
    {
    }
}

function make($name)
{
    if ($name === 'boom') {
        throw new Exception('boom');
    }
    if ($name === 'a') {
        return ['o' => new Thing(), 'n' => null, 'i' => 3];
    }
    return $name === 'o' ? new Thing() : (is_string($name) ? ['f' => false, 'i' => 7][$name] ?? null : null);
}

function say(string $effect, $value = null)
{
    echo $effect, ' ';
    return $value;
}

function show($value): string
{
    if (is_array($value)) {
        return '[' . implode(',', array_map('show', $value)) . ']';
    }
    return $value instanceof Thing ? "#$value->id" : (is_object($value) ? 'object' : json_encode($value));
}

function by_reference(&$value): string
{
    return show($value);
}

// For the models: a variable's value, which the variable then no longer keeps alive.
function take(&$variable)
{
    $value = $variable;
    $variable = null;
    return $value;
}

function same($value)
{
    return $value;
}

function ignore(...$values)
{
}

function drain(Generator $generator)
{
    while ($generator->valid()) {
        $generator->send(say('resumed', 'o'));
    }
    return $generator->getReturn();
}

function begin(int $case)
{
    Thing::$s = null;
    Thing::$made = 0;
    echo "\ncase $case: ";
}

function failed(Throwable $error)
{
    echo '<', get_class($error), ' on line ', $error->getLine(), ': ', strtr($error->getMessage(), '<>', '()'), '> ';
}

// Holds nothing but null, or the lowering has kept a value alive.
function leftovers(array $variables)
{
    foreach ($variables as $name => $value) {
        echo $value !== null && strpos($name, '__qm') === 0 ? "leftover $name " : '';
    }
}

set_error_handler(function (int $level, string $message, string $file, int $line) {
    echo "<warning on line $line: ", strtr($message, '<>', '()'), '> ';
});

<?php
// Calls one built-in function with null in a position, and says how PHP takes it. It runs on PHP 7.0 and later.
// probe_null.py appends the call of probe(). Under strict types, only the kind `weak null` is coerced.
declare(strict_types=1);

/** @return mixed */
function sample(string $kind)
{
    switch ($kind) {
        case 'resource': return fopen('php://memory', 'r+');
        case 'callable': return function (): int { return 0; };
        case 'object': return new ArrayObject([1]);
        case 'weak null': return null;
        case 'class': return 'stdClass';
        case 'path': return __FILE__;
        default:
            return ['null' => null, 'string' => '1', 'int' => 1, 'float' => 1.0, 'bool' => true, 'array' => [1]][$kind];
    }
}

/**
 * The worst that PHP says of a call: nothing, `deprecated`, `warning` or `error`.
 *
 * @param list<string> $kinds
 */
function complaint(string $function, array $kinds): string
{
    $values = array_map('sample', $kinds);
    $arguments = [];
    foreach ($values as &$value) {
        $arguments[] = &$value;
    }
    $worst = '';
    set_error_handler(function (int $level) use (&$worst): bool {
        $worst = $level === E_DEPRECATED && $worst !== 'warning' ? 'deprecated' : 'warning';
        return true;
    });
    try {
        // Reflection calls it as a file without strict types does.
        in_array('weak null', $kinds, true)
            ? (new ReflectionFunction($function))->invokeArgs($arguments)
            : $function(...$arguments);
    } catch (Throwable $thrown) {
        $worst = 'error';
    }
    restore_error_handler();
    return $worst;
}

/**
 * Prints a line of JSON with the complaint about each kind at each position, for each way to fill the others.
 *
 * @param array<int, array{list<string>, list<list<string>>}> $positions the kinds to try, and those ways
 */
function probe(string $function, array $positions)
{
    $report = [];
    foreach ($positions as $position => list($kinds, $fillings)) {
        foreach ($fillings as $number => $filling) {
            foreach ($kinds as $kind) {
                $report[$position][$number][$kind] = complaint($function, array_replace($filling, [$position => $kind]));
            }
        }
    }
    echo "\nreport ", json_encode((object) $report), "\n";
}

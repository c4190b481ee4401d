<?php
// Aliases outside a class, conditions that narrow a template, and arrays that are not empty.

/** @psalm-type Level = float|null */

/**
 * @phpstan-type Row = array{level: Level, loop: Row}
 * @phpstan-import-type Depth from Gauge as Sounding
 * @return Level
 */
function level(bool $broken) { return $broken ? null : 1.5; }
/** @phpstan-type Depth ?int */
class Gauge {}

/**
 * @param Row $row
 * @param Sounding $depth
 */
function aliases(array $row, $depth): void
{
    echo round($row['level']); // expect: null-argument
    echo abs($depth); // expect: null-argument
}

/**
 * @template T of object|null
 * @param T $thing
 * @return (T is null ? Gauge : T)
 */
function orGauge(?object $thing) { return ask($thing); }
/**
 * @template T
 * @param T $thing
 * @return ($thing is not null ? T : Gauge)
 */
function byParameter($thing) { return ask($thing); }
/**
 * @template T
 * @param T $thing
 * @return (T is int ? Gauge : T)
 */
function keepsNull($thing) { return ask($thing); }

function narrowed(?DateTime $when): object { return orGauge($when); }
function narrowedByParameter(?DateTime $when): object { return byParameter($when); }
function notNarrowed(?DateTime $when): object { return keepsNull($when); } // expect: null-return

/** @param non-empty-list<int> $depths */
function last(array $depths): int
{
    $last = null;
    foreach ($depths as $depth) { $last = $depth; }
    return $last;
}
/** @param non-empty-list<int>|list<string> $depths */
function eitherList(array $depths): int { return array_key_first($depths); } // expect: null-return
/** @param non-empty-array $depths */
function bare(array $depths): int|string { return array_key_first($depths); }
/** @param non-empty-array<int> $depths */
function emptied(array $depths): int|string
{
    unset($depths[7]);
    return array_key_first($depths); // expect: null-return
}
/**
 * @template T
 * @param array<T> $items
 * @return ($items is non-empty-array ? T : null)
 */
function head(array $items) { return ask($items); }
/** @param list<Gauge> $gauges */
function tested(array $gauges): Gauge { return $gauges ? head($gauges) : new Gauge; }

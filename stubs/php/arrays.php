<?php
// PHP's array functions. Whether an array is empty is followed by src/check/flow/calls/builtin_table.c.

/** @return list<int|string> */
function array_keys() {}

/**
 * @template V
 * @param array<V> $array
 * @return array<V>
 */
function array_values($array) {}

/**
 * @template V
 * @param array<V> $array
 * @return array<V>
 */
function array_reverse($array) {}

/**
 * @template V
 * @param array<V> $array
 * @return array<V>
 */
function array_slice($array) {}

/**
 * @template V
 * @param array<V> $array
 * @return array<V>
 */
function array_unique($array) {}

/**
 * @template V
 * @param null|callable(): V $callback
 * @return ($callback is null ? array : array<V>)
 */
function array_map($callback) {}

/**
 * A callback may narrow the elements in any way.
 * @template V
 * @param array<V> $array
 * @return ($callback is null ? array<(V is null ? never : V)> : array)
 */
function array_filter($array, $callback) {}

/**
 * @template V
 * @param array<V> $array
 * @return V|null
 */
function array_shift($array) {}

/**
 * @template V
 * @param array<V> $array
 * @return V|null
 */
function array_pop($array) {}

/**
 * @template V
 * @param array<V> $array
 * @return V|null
 */
function array_first($array) {}

/**
 * @template V
 * @param array<V> $array
 * @return V|null
 */
function array_last($array) {}

/**
 * @template V
 * @param array<V> $array
 * @return V|null
 * @qmark-null-expected no element may match
 */
function array_find($array) {}

/**
 * @return int|string|null
 * @qmark-null-expected no element may match
 */
function array_find_key() {}

/**
 * @template V
 * @param iterable<V> $iterator
 * @return array<V>
 */
function iterator_to_array($iterator) {}

/** @return non-empty-array */
function range() {}

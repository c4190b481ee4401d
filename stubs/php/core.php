<?php
// The interfaces and classes of the language itself.

/**
 * @template TKey
 * @template TValue
 */
interface Traversable {}

/**
 * @template TKey
 * @template TValue
 * @extends Traversable<TKey, TValue>
 */
interface Iterator extends Traversable
{
    /** @return TValue */
    function current();
}

/**
 * @template TKey
 * @template TValue
 * @extends Traversable<TKey, TValue>
 */
interface IteratorAggregate extends Traversable
{
    /** @return Traversable<TKey, TValue> */
    function getIterator();
}

/**
 * @template TKey
 * @template TValue
 */
interface ArrayAccess
{
    /** @return TValue */
    function offsetGet();
}

/**
 * @template TKey
 * @template TValue
 * @template TSend
 * @template TReturn
 * @implements Iterator<TKey, TValue>
 */
class Generator implements Iterator
{
    /** @return TValue */
    function current() {}
    /** @return TReturn */
    function getReturn() {}
}

/**
 * @template TKey
 * @template TValue
 * @implements IteratorAggregate<TKey, TValue>
 * @implements ArrayAccess<TKey, TValue>
 */
class WeakMap implements IteratorAggregate, ArrayAccess {}

/** @template T of object */
class WeakReference
{
    /**
     * @template O of object
     * @param O $object
     * @return WeakReference<O>
     */
    function create($object) {}
    /** @return T|null */
    function get() {}
}

interface UnitEnum
{
    /** @return non-empty-list<static> */
    function cases();
}

interface BackedEnum
{
    /** @qmark-null-rare a value that is not read from the request most likely names a case */
    function tryFrom();
}

class Closure
{
    /** @psalm-ignore-nullable-return */
    function bind() {}
    /** @psalm-ignore-nullable-return */
    function bindTo() {}
}

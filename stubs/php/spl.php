<?php
// The iterators and data structures of the SPL. An inner or child iterator is null only if the object is misused.

/**
 * @template TKey
 * @template TValue
 * @extends Iterator<TKey, TValue>
 */
interface OuterIterator extends Iterator
{
    /** @psalm-ignore-nullable-return */
    function getInnerIterator();
}

/**
 * @template TKey
 * @template TValue
 * @extends Iterator<TKey, TValue>
 */
interface RecursiveIterator extends Iterator
{
    /** @psalm-ignore-nullable-return */
    function getChildren();
}

/**
 * @template TKey
 * @template TValue
 * @extends Iterator<TKey, TValue>
 */
interface SeekableIterator extends Iterator {}

/**
 * @template TKey
 * @template TValue
 * @implements Iterator<TKey, TValue>
 * @implements ArrayAccess<TKey, TValue>
 */
class ArrayIterator implements Iterator, ArrayAccess
{
    /** @return TValue */
    function current() {}
    /** @psalm-ignore-nullable-return */
    function key() {}
}

/**
 * @template TKey
 * @template TValue
 * @implements IteratorAggregate<TKey, TValue>
 * @implements ArrayAccess<TKey, TValue>
 */
class ArrayObject implements IteratorAggregate, ArrayAccess
{
    /** @return ArrayIterator<TKey, TValue> */
    function getIterator() {}
    /** @return array<TKey, TValue> */
    function getArrayCopy() {}
}

/**
 * @template T
 * @template TData
 * @implements Iterator<int, T>
 * @implements ArrayAccess<T, TData>
 */
class SplObjectStorage implements Iterator, ArrayAccess {}

/**
 * @template TValue
 * @implements Iterator<int, TValue>
 * @implements ArrayAccess<int, TValue>
 */
class SplDoublyLinkedList implements Iterator, ArrayAccess
{
    /** @return TValue */
    function pop() {}
    /** @return TValue */
    function shift() {}
    /** @return TValue */
    function top() {}
    /** @return TValue */
    function bottom() {}
}

/**
 * @template TValue
 * @extends SplDoublyLinkedList<TValue>
 */
class SplQueue extends SplDoublyLinkedList
{
    /** @return TValue */
    function dequeue() {}
}

/**
 * @template TValue
 * @extends SplDoublyLinkedList<TValue>
 */
class SplStack extends SplDoublyLinkedList {}

/**
 * @template TValue
 * @implements Iterator<int, TValue>
 */
class SplHeap implements Iterator {}

class SplFileInfo
{
    /** @psalm-ignore-nullable-return */
    function getPathInfo() {}
}

class IteratorIterator
{
    /** @psalm-ignore-nullable-return */
    function getInnerIterator() {}
}

class RecursiveArrayIterator
{
    /** @psalm-ignore-nullable-return */
    function getChildren() {}
}

class RecursiveCachingIterator
{
    /** @psalm-ignore-nullable-return */
    function getChildren() {}
}

class RecursiveFilterIterator
{
    /** @psalm-ignore-nullable-return */
    function getChildren() {}
}

class RecursiveIteratorIterator
{
    /** @psalm-ignore-nullable-return */
    function callGetChildren() {}
}

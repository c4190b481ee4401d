<?php
// What PHPUnit's assertions prove, which its own tags say only in part and only in later versions.
// assertCount() is in src/check/flow/calls/assertions.c, since no tag can say what it proves.

namespace PHPUnit\Framework;

class Assert
{
    /** @phpstan-assert true $condition */
    function assertTrue($condition) {}
    /** @phpstan-assert false $condition */
    function assertFalse($condition) {}
    /** @phpstan-assert null $actual */
    function assertNull($actual) {}
    /** @phpstan-assert !null $actual */
    function assertNotNull($actual) {}
    /** @phpstan-assert !empty $actual */
    function assertNotEmpty($actual) {}
    /**
     * @template T of object
     * @param class-string<T> $expected
     * @phpstan-assert =T $actual
     */
    function assertInstanceOf($expected, $actual) {}
    /**
     * @template T
     * @param T $expected
     * @phpstan-assert =T $actual
     */
    function assertSame($expected, $actual) {}
    /**
     * Null equals only a falsy value, which a test that goes on to use the result does not expect.
     * @phpstan-assert ($expected is null ? null : mixed) $actual
     */
    function assertEquals($expected, $actual) {}
    /**
     * Null is greater than nothing.
     * @phpstan-assert !null $actual
     */
    function assertGreaterThan($minimum, $actual) {}
    /** @phpstan-assert !($expected is null ? null : false) $actual */
    function assertNotSame($expected, $actual) {}
    /** @phpstan-assert !($expected is null ? null : false) $actual */
    function assertNotEquals($expected, $actual) {}
    /**
     * A test that goes on to use the value has a constraint that null fails.
     * @phpstan-assert mixed $value
     */
    function assertThat($value) {}
    /**
     * Null passes only for a minimum of zero, which a test that goes on to use the result does not expect.
     * @phpstan-assert mixed $actual
     */
    function assertGreaterThanOrEqual($minimum, $actual) {}
    /** @phpstan-assert !empty $array */
    function assertArrayHasKey($key, $array) {}
    /** @phpstan-assert !empty $haystack */
    function assertContains($needle, $haystack) {}
    /** @phpstan-assert !empty $haystack */
    function assertStringContainsString($needle, $haystack) {}
    /** @phpstan-assert array $actual */
    function assertIsArray($actual) {}
    /** @phpstan-assert bool $actual */
    function assertIsBool($actual) {}
    /** @phpstan-assert callable $actual */
    function assertIsCallable($actual) {}
    /** @phpstan-assert float $actual */
    function assertIsFloat($actual) {}
    /** @phpstan-assert int $actual */
    function assertIsInt($actual) {}
    /** @phpstan-assert iterable $actual */
    function assertIsIterable($actual) {}
    /** @phpstan-assert numeric $actual */
    function assertIsNumeric($actual) {}
    /** @phpstan-assert object $actual */
    function assertIsObject($actual) {}
    /** @phpstan-assert resource $actual */
    function assertIsResource($actual) {}
    /** @phpstan-assert scalar $actual */
    function assertIsScalar($actual) {}
    /** @phpstan-assert string $actual */
    function assertIsString($actual) {}
    /** @return never */
    function fail() {}
    /** @return never */
    function markTestSkipped() {}
    /** @return never */
    function markTestIncomplete() {}
}

/**
 * Null equals only a falsy value, which a test that goes on to use the result does not expect.
 * @phpstan-assert ($expected is null ? null : mixed) $actual
 */
function assertEquals($expected, $actual) {}

/**
 * Null is greater than nothing.
 * @phpstan-assert !null $actual
 */
function assertGreaterThan($minimum, $actual) {}

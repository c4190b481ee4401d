<?php
class Coin { public int $cents = 0; }

abstract class CoinTest extends PHPUnit\Framework\TestCase
{
    function true(?Coin $a): int { $this->assertTrue($a !== null); return $a->cents; }
    function notNull(?Coin $a): int { self::assertNotNull($a); return $a->cents; }
    function notEmpty(?Coin $a): int { $this->assertNotEmpty($a); return $a->cents; }
    function instance(?Coin $a): int { $this->assertInstanceOf(Coin::class, $a); return $a->cents; }
    function same(?Coin $a, Coin $b): int { $this->assertSame($b, $a); return $a->cents; }
    function swapped(?Coin $a, Coin $b): int { $this->assertSame($a, $b); return $a->cents; }
    function equal(?Coin $a): int { $this->assertEquals(new Coin, $a); return $a->cents; }
    function throughNullsafe(?Coin $a): int { $this->assertSame(5, $a?->cents); return $a->cents; }
    function greater(?int $a): int { $this->assertGreaterThan(0, $a); return $a; }
    function atLeast(?int $a): int { $this->assertGreaterThanOrEqual(1, $a); return $a; }
    function notSame(?Coin $a): int { $this->assertNotSame(null, $a); return $a->cents; }
    function unequal(?Coin $a): int { $this->assertNotEquals(null, $a); return $a->cents; }
    function equalThroughNullsafe(?Coin $a): int { $this->assertEquals(5, $a?->cents); return $a->cents; }
    function that(?Coin $a): int { $this->assertThat($a, $this->isInstanceOf(Coin::class)); return $a->cents; }
    function hasKey(?array $a): array { $this->assertArrayHasKey('k', $a ?? []); return $a; }
    function contains(?string $a): string { $this->assertStringContainsString('k', $a ?? ''); return $a; }
    function text(?string $a): string { $this->assertIsString($a); return $a; }
    function skipped(?Coin $a): int { if (!$a) { $this->markTestSkipped(); } return $a->cents; }
    function counted(array $a): int|string { $this->assertCount(2, $a); return array_key_first($a); }

    function notFalse(?Coin $a): int { $this->assertNotFalse($a); return $a->cents; } // expect: null-dereference
    function notAnother(?Coin $a): int { $this->assertNotSame(new Coin, $a); return $a->cents; } // expect: null-dereference
    function bothUnsure(?Coin $a, ?Coin $b): int { $this->assertEquals($b, $a); return $a->cents; } // expect: null-dereference
    function none(array $a): int|string { $this->assertCount(0, $a); return array_key_first($a); } // expect: null-return
}

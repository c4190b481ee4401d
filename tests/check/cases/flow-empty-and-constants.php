<?php
// Tests that the empty stand-in for a null fails.
function sized(?array $a) { return sizeof($a ?? []) >= 2 ? implode($a) : ''; }
function indexed(?array $a) { for ($i = 0; $i < count($a ?? []); $i++) { echo $a[$i]; } }
function member(?array $a) { return in_array('a', $a ?? []) ? implode($a) : ''; }
function matched(?string $a) { return preg_match('/a/', $a ?? '') ? strlen($a) : 0; }
function found(?string $a) { return strpos($a ?? '', 'a') !== false ? strlen($a) : 0; }
function starts(?string $a) { return substr($a ?? '', 0, 1) === '/' ? strlen($a) : 0; }
function onDisk(?string $a) { return is_file($a ?? '') ? strlen($a) : 0; }
function numeric(?string $a) { return is_numeric($a ?? '') ? strlen($a) : 0; }
function digits(?string $a) { return ctype_digit((string) $a) ? strlen($a) : 0; }
function valid(?string $a) { return filter_var($a, FILTER_VALIDATE_EMAIL) !== false ? strlen($a) : 0; }
function few(?array $a) { return count($a ?? []) < 3 ? implode($a) : ''; } // expect: null-argument
function emptyNeedle(?string $a) { return strpos($a ?? '', '') !== false ? strlen($a) : 0; } // expect: null-argument
function sanitised(?string $a) { return filter_var($a, FILTER_UNSAFE_RAW) !== false ? strlen($a) : 0; } // expect: null-argument

// The values of constants
enum Grade: int { case Pass = 1; const BEST = 1, NONE = 7; }
class Tide
{
    const EBB = 'ebb', FLOOD = 'flood', NONE = '', ALL = ['ebb', 'flood'];
    function equal(?string $a) { return $a == self::EBB ? strlen($a) : 0; }
    function blank(?string $a) { return $a == self::NONE ? strlen($a) : 0; } // expect: null-argument
    function among(?string $a) { return in_array($a, self::ALL) ? strlen($a) : 0; }
    function last() { foreach (self::ALL as $tide) { $last = "at $tide"; } return strlen($last); }
    /** @param self::EBB|self::FLOOD $tide */
    function both(string $tide): int { switch ($tide) { case self::EBB: return 1; case self::FLOOD: return 2; } }
    /** @param self::EBB|self::FLOOD $tide */
    function one(string $tide): int { switch ($tide) { case self::EBB: return 1; } } // expect: null-return
    /** @param self::* $tide */
    function any(string $tide): int { switch ($tide) { case self::EBB: return 1; case self::FLOOD: return 2; } }
}
function cases(Grade $grade) { return Grade::tryFrom($grade->value)->name . Grade::tryFrom(Grade::Pass->value)->name . Grade::tryFrom(Grade::BEST)->name; }
function noCase() { return Grade::tryFrom(7)->name; } // expect: null-dereference
function nonZero(?float $a) { return $a != 0.0 ? round($a) : 0; }
function notNegative(?float $a) { return $a >= 0.0 ? round($a) : 0; } // expect: null-argument

// Branches that leave no other case
/** @param 'port'|'starboard' $side */
function sides(string $side): int { if ($side === 'port') { return 1; } elseif ($side === 'starboard') { return 2; } }
/** @param 'port'|'starboard'|'aft' $side */
function someSides(string $side): int { if ($side === 'port') { return 1; } elseif ($side === 'starboard') { return 2; } } // expect: null-return
function ordered(int $a, int $b): int { switch ($a <=> $b) { case -1: return 1; case 0: return 2; case 1: return 3; } }
function halves($n): int { if ($n > 0) { return 1; } elseif ($n <= 0) { return 2; } }
function thirds($n): int { if ($n < 5) { return 1; } elseif ($n > 5) { return 2; } elseif ($n == 5) { return 3; } }
function twoThirds($n): int { if ($n < 5) { return 1; } elseif ($n > 5) { return 2; } } // expect: null-return
function counting() { $i = 0; while ($i < 3) { $text = "at $i"; $i++; } return strlen($text); }
function complained(?string $a) { $faults = ''; if (!$a) { $faults .= 'none'; } return $faults ?: strlen($a); }
function complainedLast(?string $a, $field) { $fault = ''; if (!$a) { $fault = "$field is missing"; } return $fault ?: strlen($a); }
function complainedInFrench(?string $a, $field) { $fault = ''; if (!$a) { $fault = "échec$field"; } return $fault ?: strlen($a); }
function mayBeZero(?string $a, $field) { $fault = ''; if (!$a) { $fault = "0$field"; } return $fault ?: strlen($a); } // expect: null-argument

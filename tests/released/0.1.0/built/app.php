<?php
function year(Host $host) { return $host->clock()->format('Y'); }
function size(?string $text) { return strlen($text); }
function sure(?int $count): int { return $count; }
function old(int $count = null) { return $count == 1 ? 'one' : ($count == 2 ? 'two' : 'many'); }
function silenced(?DateTime $day) { return $day->format('c'); } // @qmark-ignore null-dereference
function first(?DateTime $day) {
    return $day->getOffset();
}
function second(?DateTime $day) {
    return $day->getOffset();
}

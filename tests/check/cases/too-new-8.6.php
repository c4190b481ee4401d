<?php
// target: 8.5
$slug = str_replace(' ', '-', ?); // expect: too-new
$rest = max(1, ...); // expect: too-new
$length = strlen(...);
enum Suit {
    function __debugInfo(): array { return []; } // expect: too-new
}
class Card extends Piece {
    #[Override] const SIDES = 2; // expect: too-new
    #[Override, DelayedTargetValidation] const FACES = 1;
    function __debugInfo(): array { return []; }
}

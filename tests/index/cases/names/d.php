<?php
class twice { static function get(): ?int {} }
function twice(): ?int {}
const TWICE = 1;
if (PHP_VERSION_ID < 80000) { class Branched { static function get(): ?int {} } } else { class Branched {} }
if (!class_exists('Guarded')) { class Guarded { static function get(): ?int {} } }

<?php
class Twice { static function get(): ?int {} }
function twice(): ?int {}
const TWICE = null;
class Mine { static function get(): ?int {} }
class HeirOfMine extends Mine {}
class Pong extends Ping { static function get(): ?int {} }
function everywhere(): ?array {}
define('DEFINED', 'a');
if (!function_exists('str_contains')) { function str_contains(): ?bool {} }
if (!function_exists('mb_strlen')) { function mb_strlen(): ?int {} }
function gettext(): ?string {}

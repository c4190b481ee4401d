--TEST--
A return type may not gain null
--FILE--
<?php
interface Linked { function next(): Linked; }
interface Open extends Linked { function next(): ?Linked; }
--EXPECTF--
Fatal error: Declaration of %s must be compatible with %a

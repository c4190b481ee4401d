--TEST--
A parameter may not lose null
--FILE--
<?php
interface Linked { function add(?Linked $link); }
interface Picky extends Linked { function add(Linked $link); }
--EXPECTF--
Fatal error: Declaration of %s must be compatible with %a

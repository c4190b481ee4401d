--TEST--
An optional parameter may not become only nullable
--DESCRIPTION--
Not for 7.0, where both take one form and only `qmark check` tells them apart.
--FILE--
<?php
interface Linked { function add(?Linked $link = null); }
interface Picky extends Linked { function add(?Linked $link); }
--EXPECTF--
Fatal error: Declaration of %s must be compatible with %a

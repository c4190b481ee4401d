--TEST--
Directives vanish, and what shares their declare stays
--FILE--
<?php
declare(nullsafe_index=1) ?>
<?php
declare(ternary='right', // as a ladder
    strict_types=1,
    nullsafe='full');
try { strlen(1); } catch (TypeError $e) { echo 'strict '; }
$none = null;
echo 1 ? 2 : 3 ? 4 : 5, json_encode($none?['k']), __LINE__;
--EXPECT--
strict 2null9

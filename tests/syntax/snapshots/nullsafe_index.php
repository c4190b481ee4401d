#!/usr/bin/env php
<?php
declare(nullsafe='eager');
declare(NULLSAFE_INDEX=1, ternary="r\x69ght");
$a?['k']?[0]->b;
$c ? [1] : [2];
$a ? 1 : $b ? 2 : 3;

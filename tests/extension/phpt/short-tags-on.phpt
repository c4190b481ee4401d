--TEST--
With short_open_tag, a bare tag opens code
--INI--
short_open_tag=1
--FILE--
<? echo (?int) '1x' ?> <?= (?int) '2x' ?>
--EXPECT--
1 2

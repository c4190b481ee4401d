--TEST--
Without short_open_tag, a bare tag is text
--INI--
short_open_tag=0
--FILE--
<? echo (?int) '1x' ?> <?= (?int) '2x' ?>
--EXPECT--
<? echo (?int) '1x' ?> 2

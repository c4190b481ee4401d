--TEST--
phpinfo() shows the version and the settings, and a wrong value is refused
--INI--
qmark.ternary=right
--FILE--
<?php
var_dump(ini_set('qmark.ternary', 'left'), ini_set('qmark.settype_null', 'maybe'));
(new ReflectionExtension('qmark'))->info();
--EXPECTF--
Warning: qmark.settype_null must be %snotice%s, not "maybe" in %s on line 2
bool(false)
bool(false)

qmark

qmark support => enabled
Version => %d.%d.%d
Build => qmark for PHP %d.%d (API%d,%s)

Directive => Local Value => Master Value
qmark.ternary => right => right
qmark.settype_null => notice => notice

function nothing($n) { static $memo = []; return $memo[$n + 0] ??= $n ? nothing($n - 1) + 1 : 0; }
$name = 'fresh';
$indirect = 'name';
$list = [];
$$name ??= 1;
$$$indirect ??= 2;
$property = 'next'; $name_of_name = 'property'; $box->$$name_of_name ??= 3;
Box::${say('static', 'shared')} ??= 4;
$box->class::$shared ??= say('skipped');
$list[say('a', 1) and say('b', 1)][Box::NAME]['two
lines'] ??= 5;
($list['in'])['parentheses'] ??= 6;
show($fresh, $box->next, Box::$shared, $list, nothing(3), !$null ??= 0, $null, $x ??= $y ??= 7, $x, $y);
$list[say('outer', 'o')] ??= eval('$inner = []; return 8;');
show($list['o']);

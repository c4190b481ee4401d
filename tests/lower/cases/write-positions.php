function named($name) { return new Box($name); }
named('a')?->n = say('value', 1);
echo 'next ';
named('b')?->list[say('key', 'k')] ??= say('value', 1);
echo 'next ';
say('once', $box)?->me(say('call'))->list[say('key', 'k')] ??= 2;
$box?->me()::$shared ??= 3;
($box?->me())->n += 4;
($null?->me())->n += say('skipped');
show($box->list, Box::$shared, $box->n, -++$box?->n, - --$null?->n, $box?->n++ ** 2);
function counts($box) { for ($box?->n = 0; $box?->n < 2; $box?->n++) $box?->list[] = yield; }
$box->list = [];
for ($counter = counts($box); $counter->valid();) $counter->send('sent');
$box?->name = <<<TEXT
TEXT;
$same = $box?->class = <<<'TEXT'
text
TEXT;
show($box->list, $same, "{$box->list[$box?->n = 0]}");

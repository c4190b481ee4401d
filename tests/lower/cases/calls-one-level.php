declare(nullsafe='one_level', nullsafe_index=1);
function push(&$list) { $list[] = 'pushed'; return count($list); }
function &items_of($box) { return $box?->items(say('k')); }
$box?->me()->n = 1;
$box?->items(say('argument'))[] = 2;
say('once', $box)?->me()->list[say('key', 'k')] ??= 3;
$box?->me()()->next ??= 4;
show(push($box?->me()->list), push($box?->items()), push($box?->copy()), ++$box?->me()->n, $box->next);
foreach ($box?->me()->list as &$item) $item = 0;
$items = &items_of($box);
$items[] = 5;
show($box->list, isset($null?->me()->n), $null?->me()->n ?? 'quiet', "{$box?->me()->n}", empty($null?->me()));
attempt(function () use ($null) { return $null?->{say('name', 'm')}(say('argument')); });
attempt(function () use ($null) { return $null?[say('skipped')]?->me(say('skipped'))->me(); });
attempt(function () use ($null) { return [null]?[0]?->me(say('argument'))->me(); });
attempt(function () { return [$ghost?->me(), Box::$shared?->me(), [][0] ?? $ghost['k']['j'] ?? 0, (new Box('a'))?->me()?->none()]; });

function push(&$list) { $list[] = 'pushed'; return count($list); }
function &items_of($box) { return $box?->items(say('k')); }
function &copy_of($box) { return $box?->copy(); }
function &each_of($box) { yield $box?->items(); }
$box->list = [1];
show(push($box?->copy()), push($null?->copy()), end($box?->me()->copy()), $box->list);
show(push($box?->items()), push($box?->me()?->items(say('argument'))), push($null?->items(say('skipped'))), $box->list);
$push = 'push';
show($push($box?->copy()), $push($box?->items()), new Box($null?->copy() ?? ''));
$items = &items_of($box);
$items = [2];
show($box->list, items_of(null), copy_of($box));
foreach ($box?->items() as &$item) $item++;
foreach ($box?->list as &$item) $item = 'lost';
foreach (each_of($box) as &$all) $all[] = 4;
show($box->list);
attempt(function () use ($box) { return push($box?->list); });
attempt(function () use ($null) { return \sort($null?->list); });
attempt(function () use ($box, $push) { return $push($box?->list); });

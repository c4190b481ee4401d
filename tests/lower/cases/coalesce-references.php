declare(nullsafe='full');
$box?->items(say('once'))['k'] ??= 1;
say('receiver', $box)?->me()?->items()['j']['i'] ??= 2;
$box?->items()['k'] ??= say('skipped');
$box?->copy()['lost'] ??= 3;
$box?->me()->next ??= 4;
show($box->list, $box->next);

$box->next = new Box;
show(new $box?->class('made') instanceof Box, $box instanceof $box?->next?->class, $box?->me()::NAME, $box?->me()()?->n);
attempt(function () use ($null) { return new $null?->class; });
if ($null) $box?->me(say('wrong')); else $box?->me(say('else'));
if ($box): $null?->me(); else: echo 'wrong'; endif;
do $box?->me(say('do')); while ($null?->n);
for ($box?->me(say('for')); $null?->n; $null?->me());
switch ($box?->n) { case $box?->next?->n: $box?->me(say('case')); }
list($zero) = [(int) $null?->n => $box?->n];
show($zero, ...$box?->copy());
function tight($box) { return$box?->n or print$box?->n; }
show(tight($box), @$ghost?->n, ${'ghost'}?->n ?? 'quiet', $_GET['x']?->n ?? 'none', isset($box?->me()->n, $box, $null?->me()->n));
show(Box::NAME === $box?->class, null?->n, PHP_EOL?->n ?? 'constant', [$box][0]?->n, "{$null?->n}"?->n ?? 'string');
?>
<?= $box?->class ?> <?php $box?->me(say('tag')) ?> end

function named($name) { return new Box($name); }
$named = 'named';
echo "{$named('a')?->me()}{$box?->me(say('pair'))->n}", "\n";
echo "{$named('b')?->me()} {$box?->me(say('second'))->n}\n";
echo "$$box?->n \$$box?->n \\$$box?->n \{$box?->n} $box?->n[0] $box?->n->n {$box?->me()()->n}\n";
echo <<<TEXT
$$box?->n \$$box?->n \\$$box?->n \{$box?->n} "{$box?->me("{$box?->n}")->n}" {$named('c')?->me()} {$null?->me()}
TEXT
, "\n";
echo -"{$box?->n}1", ' ', strlen("$null?->n"), ' ', b"$box?->n$box?->n$box?->n", "\n";
show(array_filter(get_defined_vars(), function ($value, $name) { return $name[0] === '_' && !is_array($value) && $value !== null; }, ARRAY_FILTER_USE_BOTH));

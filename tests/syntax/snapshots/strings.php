<?php
"a $b $c[0] $c[-1] $c[k] $c[$k] $d->e->f $d?->e {$g['h']->i()} ${j} ${k[1]} ${l . 'm'} \$n {\$o} $ p";
b'it\'s' . B"plain \" \u{1F600}" . `ls $dir`;
<<<TEXT
    one {$a[<<<'INNER'
      $two
      INNER]} $b
    TEXTS go on
    TEXT . <<<"EMPTY"
EMPTY;

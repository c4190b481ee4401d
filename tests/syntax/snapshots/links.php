<?php
$a->b?->c($d, ...$e)['f'][]->class->$g->{$h}->$$i();
A::B; A::class; A::$b; A::$$b; A::${'b'}; A::$b(); A::list(); A::{'b'}(); static::$c::D::e();
f(a: 1, array: 2)(...);
$$a['b']; ${'a'}->b;
'f'(); "$a"[0]; [1][0]; FOO->b; __DIR__[0]; (new A)->b; ($a)();
new A; new \A\B(1); new $a->b['c']::$d(2); new static; new ($a . 'b'); new A::$b;
new #[A] class(1) extends B implements C, D { };
[$a, [, $b], 'c' => &$d] = list($e, list($f)) = array(1, 'k' => &$g, ...$h,);
readonly(1);

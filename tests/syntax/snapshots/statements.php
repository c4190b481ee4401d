<?php
declare(strict_types=1, ticks=1);
if ($a) { 1; } elseif ($b) 2; else if ($c) ; else { 3; }
if ($a): 1; elseif ($b): else: 2; endif;
if ($a) 1; else if ($b): 2; endif;
while ($a): break 2; endwhile;
do continue; while (1);
for ($i = 0, $j = 1; ; $i++): endfor;
foreach ($a as $k => &$v) {}
foreach ($a as [$b, $c]): endforeach;
foreach ($a as list($b)) ;
switch ($a) { ; case 1; case 2: 3; default: }
switch ($a): case 1: endswitch;
try { } catch (A | \B $e) { } catch (C) { } finally { return; }
start: goto start;
/** @var int $a */
/** @var int $b */
global $a, $$b;
static $c = 1, $d;
unset($a[1], $b->c,);
declare(ticks=1): echo 1, 2; enddeclare;
?>
<p><?= $a, $b ?></p>
<?PHP // a comment ?> text <?php
__halt_compiler(); anything ( at all

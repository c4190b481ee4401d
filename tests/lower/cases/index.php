declare(nullsafe_index=1, ternary='left');
const MAP = ['k' => ['j' => 1, 'none' => null], "two\nlines" => [2]], NOTHING = null;
const FOUND = MAP?['k']?['j'], SKIPPED = NOTHING?[UNDEFINED][0], LATER = (MAP?['k'])['none']?[0][1], QUIET = MAP?['x']?['y'] ?? 3;
class Defaults { public $value = MAP?['two
lines']?[0]; }
function fallback($value = NOTHING?[0]) { static $kept = MAP?[false ? 0 : false ? 0 : 'k']?['j']; return [$value, $kept]; }
show(FOUND, SKIPPED, LATER, QUIET, new Defaults, fallback());
$map = ['box' => $box, 'boxes' => [$box], 'text' => 'abc'];
$map?['box']->n = 1;
$map?['boxes'][0]->n++;
say('once', $map)?[say('key', 'box')]->list['k'] ??= 2;
$null?[say('skipped')]->n = say('skipped');
$map?['box']::$shared = 3;
show($box->n, $box->list, Box::$shared, $map?['text']?[1], "{$map?['box']?->n}{$null?[0]}.", isset($map?['box']->me()->n));
try { $map?['missing']->n = 1; } catch (Error $e) { echo '[warning]'; }
show(array_keys($map), empty($ghost?[say('skipped')]), $ghost?[say('skipped')] ?? 'quiet', $ghost?[0]);

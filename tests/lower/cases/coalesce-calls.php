function &shared() { static $list = []; return $list; }
say('once', $box)->list[say('key', 'k')] ??= 1;
foreach (['a', 'b', 'a'] as $key) shared()[$key] ??= say($key, $key);
show($box->list, shared());

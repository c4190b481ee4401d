--TEST--
The examples of the Nullable Casting RFC, in weak mode
--FILE--
<?php
function show(...$values) { echo json_encode($values, JSON_PRESERVE_ZERO_FRACTION), "\n"; }
show((int) null, (bool) null, (float) null, (string) null, (array) null, (object) null);
show((?int) false, (?array) '', ( ? int ) null);
function measure(?string $text) { return $text === null ? 'nothing' : strlen($text); }
function read_as($value, string $type) { settype($value, $type); return $value; }
foreach ([null, 2024] as $year) {
    show(measure($year), measure((?string) $year), measure($year === null ? null : (string) $year));
    show(read_as($year, 'string'), read_as($year, '?string'), gettype($year));
}
--EXPECT--
[0,false,0.0,"",[],{}]
[0,[""],null]
["nothing","nothing","nothing"]
["",null,"NULL"]
[4,4,4]
["2024","2024","integer"]

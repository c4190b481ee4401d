<?php // flags: --report-unused-ignores
function sameLine(int $a = null) {} // @qmark-ignore implicit-nullable
function notTheNext(int $a = null) {} // expect: implicit-nullable

// @qmark-ignore implicit-nullable until the plug-ins have moved on
// Another comment may stand between.
function nextLine(int $a = null) {}

/** @qmark-ignore: nested-ternary, implicit-nullable */
function several(int $a = null) { return $a ? 1 : $a ? 2 : 3; }

# @qmark-ignore implicit-nullable // expect: unused-ignore

function tooFar(int $a = null) {} // expect: implicit-nullable
function otherRule(int $a = null) {} /* @qmark-ignore too-new */ // expect: implicit-nullable, unused-ignore
function mistyped(int $a = null) {} /* @qmark-ignore implicit-nulable */ // expect: implicit-nullable, unused-ignore
function unknown() {} /* @qmark-ignore zzz */ // expect: unused-ignore
function nameless(int $a = null) {} /* @qmark-ignore */ // expect: implicit-nullable, unused-ignore
function inString(int $a = null, $b = '// @qmark-ignore implicit-nullable') {} // expect: implicit-nullable
function didNotRun() {} // @qmark-ignore prefer-nullsafe
function excused() {} // @qmark-ignore too-new, unused-ignore
?>
<?php /* @qmark-ignore nested-ternary */ ?>
<?= $a ? 1 : $b ? 2 : 3 ?>

<?php
function say(...$values) { foreach ($values as $value) { echo is_object($value) ? get_class($value) : json_encode($value), ' '; } }
function attempt($function, ...$inputs) {
    foreach ($inputs ?: [null, new User] as $input) {
        try { say($function($input)); } catch (Throwable $error) { say(get_class($error), $error->getMessage()); }
    }
}
function keep(&$target) { $GLOBALS['kept'] = [&$target]; }
function wipe() { $GLOBALS['kept'][0] = null; }
set_error_handler(function ($level, $message) { if ($level !== E_DEPRECATED) { say($message); } });
class User {
    public $name = 'Ann', $tags = [2, 1], $none, $boss;
    function name() { say('name'); return $this->name; }
    function boss() { say('boss'); return new User; }
    function none() { say('none'); return null; }
    function lock($name = 'lock') { return new Lock($name); }
    function take($any) {}
    function &tags() { return $this->tags; }
}
class Lock {
    public $name;
    function __construct($name) { say('take ' . $this->name = $name); }
    function __destruct() { say("free $this->name"); }
    function __toString() { return $this->name; }
    function inner() { return new Lock("$this->name.inner"); }
    function work() { say("work $this->name"); return 1; }
}

<?php // target: 7.4
echo _takes(substr()); // string, int, int=
echo _takes(mktime()); // int=, int=, int=, int=, int=, int=
echo _takes(method_exists()); // mixed, string
echo _takes(str_contains()); // unknown
echo (new ReflectionClass)->getConstructor(); // ?ReflectionMethod
echo _proven((new Exception)->getPrevious()); // no
echo (new DOMNode)->parentNode; // ?DOMNode

<?php
echo STRLEN('a'); // int
echo _takes(substr()); // string, int, ?int=
echo _takes(fclose()); // resource
echo _takes(method_exists()); // object|string, string
echo array_find([], 'a'); // mixed
echo _takes(mb_trim()); // string, ?string=, ?string=
echo _takes(array_first()); // unknown
echo _takes(each()); // unknown
echo preg_replace('/a/', '', 'a'); // array|string
echo _proven(preg_replace('/a/', '', 'a')); // no
echo error_get_last(); // ?array
echo var_export(1, true); // string
echo var_export(1); // null
echo parse_url('a'); // array|string|int|false
echo parse_url('a', PHP_URL_HOST); // array|string|int|false|null
echo (new RuntimeException)->getPrevious(); // ?Throwable
echo _proven((new RuntimeException)->getPrevious()); // yes
echo (new ReflectionClass)->getConstructor(); // ?ReflectionMethod
echo _proven((new ReflectionClass)->getConstructor()); // no
echo (new DOMDocument)->documentElement; // ?DOMElement
echo (new DOMDocument)->documentElement->ownerDocument; // DOMDocument
echo _stores((new DOMElement)->nodeValue); // ?string
echo (new Random\Randomizer)->engine; // Engine
echo _is(new Random\Engine\Secure, new Random\Engine); // yes
echo WeakReference::create(new DateTime)->get(); // ?DateTime
echo _asserts((new ReflectionParameter)->hasType()); // true: !null #-1->getType()
/** @var ArrayObject<string, ?int> $counts */
echo $counts['a']; // ?int
echo _each($counts->getIterator()); // ?int
echo _each(iterator_to_array($counts)); // ?int
/** @var SplQueue<DateTime> $queue */
echo $queue->dequeue(); // DateTime
echo _each($queue); // DateTime
echo _each(array_map(fn (): ?int => 1, [])); // ?int
echo _each(explode(',', 'a')); // string

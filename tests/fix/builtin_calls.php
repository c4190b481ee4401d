<?php
// Prints, as JSON, a call of each built-in for each of its scalar parameters that refuses null, with `$v` in that place.
// A call is "contained" if it may really be made: it starts no process, opens no connection and changes no setting.

const CONTAINED_EXTENSIONS = ['bcmath', 'bz2', 'calendar', 'Core', 'ctype', 'date', 'dom', 'filter', 'gd', 'gmp', 'hash',
    'iconv', 'intl', 'json', 'mbstring', 'pcre', 'random', 'Reflection', 'SimpleXML', 'sodium', 'SPL', 'standard',
    'tokenizer', 'uri', 'xml', 'xmlwriter', 'zlib'];
const UNCONTAINED = '/^(exec|system|passthru|shell_exec|popen|proc_|mail|mb_send_mail|.*sock|dns_|gethost|getmx|checkdns|
    get_headers|syslog|openlog|error_log|u?sleep|time_|chdir|chroot|dl$|ob_|output_|set_|ini_|putenv|umask|exit|die|cli_|
    phpinfo|phpcredits|debug_|define$|stream_(wrapper|register|filter_register|select)|class_alias|spl_autoload_|imagegrab|
    assert|func_get|config_get|date_default_timezone_set|locale_set|Locale::set|ignore_user|random_|sodium_crypto_pwhash)/x';
const STRINGS = ['pattern' => "'/a|^$/'", 'algo' => "'md5'", 'encoding' => "'UTF-8'", 'locale' => "'en'",
    'from_encoding' => "'UTF-8'", 'to_encoding' => "'UTF-8'", 'format' => "'Y %s'", 'datetime' => "'2020-02-03'",
    'num' => "'12'", 'num1' => "'12'", 'num2' => "'5'", 'mode' => "'r'", 'json' => "'[1]'", 'class' => "'stdClass'"];
const OBJECTS = ['DateTimeInterface' => "new DateTime('2020-02-03')", 'DateTime' => "new DateTime('2020-02-03')",
    'DateTimeZone' => "new DateTimeZone('UTC')", 'DateInterval' => "new DateInterval('P1D')",
    'HashContext' => "hash_init('md5')", 'GdImage' => 'imagecreatetruecolor(4, 4)', 'XMLParser' => 'xml_parser_create()',
    'XMLWriter' => 'xmlwriter_open_memory()', 'NumberFormatter' => "new NumberFormatter('en', 1)",
    'Collator' => "new Collator('en')", 'IntlCalendar' => "IntlCalendar::fromDateTime('2020-02-03')",
    'IntlDateFormatter' => "new IntlDateFormatter('en', 0, 0)", 'IntlTimeZone' => 'IntlTimeZone::getGMT()',
    'Iterator' => 'new ArrayIterator([1, 2])', 'Traversable' => 'new ArrayIterator([1, 2])',
    'CurlHandle' => 'curl_init()', 'mysqli' => 'mysqli_init()', 'finfo' => 'new finfo', 'object' => 'new stdClass'];

/** @return list<string> */
function type_names(ReflectionParameter $parameter): array
{
    return explode('|', ltrim((string) $parameter->getType(), '?'));
}

function sample(ReflectionParameter $parameter, bool $is_contained): string
{
    $types = type_names($parameter);
    return match (true) {
        $parameter->isPassedByReference() => in_array('array', $types) ? '$list' : '$reference',
        $parameter->isDefaultValueAvailable() && !is_object($parameter->getDefaultValue())
            => strtr(var_export($parameter->getDefaultValue(), true), ["\n" => '\' . "\n" . \'', "array (\n)" => '[]']),
        in_array('string', $types) => $is_contained ? STRINGS[$parameter->name] ?? "'a 1,0 Ba'" : "''",
        in_array('int', $types) => $is_contained ? '2' : '0',
        in_array('float', $types) => '1.5',
        in_array('bool', $types) => 'true',
        in_array('array', $types) => "['b', 'a', '']",
        in_array('callable', $types) => "'is_array'",
        $types === [''] && preg_match('/stream|handle|^bz$|^from$|^to$/', $parameter->name) => 'stream()',
        default => OBJECTS[$types[0]] ?? "'1'",
    };
}

/** @return iterable<string, ReflectionFunctionAbstract> */
function callees(): iterable
{
    foreach (get_defined_functions()['internal'] as $name) {
        yield $name => new ReflectionFunction($name);
    }
    foreach (get_declared_classes() as $name) {
        $class = new ReflectionClass($name);
        foreach ($class->getMethods(ReflectionMethod::IS_PUBLIC) as $method) {
            if ($method->class === $name && $method->isStatic()) {
                yield "$name::$method->name" => $method;
            } elseif ($method->class === $name && $method->isConstructor() && $class->isInstantiable()) {
                yield "new $name" => $method;
            } elseif ($method->class === $name && !$class->isFinal() && !$class->isAbstract() && !$class->isInterface()) {
                yield "parent::$method->name" => $method;
            }
        }
    }
}

// A method is called on an object that was never constructed, which is enough for PHP to read the arguments.
function in_subclass(string $class, string $call): string
{
    $constructor = (new ReflectionClass($class))->getConstructor()?->isFinal() ? '' : 'function __construct() {}';
    return "(new class extends $class { $constructor /** @param string|null \$v */ function qmark(\$v) { return $call; } })"
        . '->qmark($v)';
}

$calls = [['code' => 'strtr("ab", $v, "c")', 'position' => 1, 'contained' => true],
    ['code' => 'implode($v, [1, 2])', 'position' => 0, 'contained' => true]];
foreach (callees() as $name => $callee) {
    $is_method = str_starts_with($name, 'parent::');
    $is_contained = !$is_method && in_array($callee->getExtensionName(), CONTAINED_EXTENSIONS)
        && !preg_match(UNCONTAINED, $name);
    foreach ($callee->getParameters() as $position => $parameter) {
        if ($parameter->allowsNull() || !array_intersect(type_names($parameter), ['string', 'int', 'float', 'bool'])) {
            continue;
        }
        $count = in_array($name, ['rand', 'mt_rand']) ? 2 : max($position + 1, $callee->getNumberOfRequiredParameters());
        $passed = array_slice($callee->getParameters(), 0, $count);
        $arguments = array_map(fn(ReflectionParameter $each): string => @sample($each, $is_contained), $passed);
        $arguments[$position] = '$v';
        $code = "$name(" . implode(', ', $arguments) . ')';
        $calls[] = ['code' => $is_method ? in_subclass($callee->class, $code) : $code, 'position' => $position,
            'contained' => $is_contained];
    }
}
echo json_encode($calls, JSON_INVALID_UTF8_SUBSTITUTE);

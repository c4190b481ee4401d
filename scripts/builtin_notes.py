"""What Reflection cannot say about PHP's built-ins. generate-builtins writes these into the table as doc comments."""

# PHP always has these, so a project that declares one of their names holds a polyfill or a stub.
CORE_EXTENSIONS = {"core", "date", "hash", "json", "pcre", "random", "reflection", "spl", "standard"}
OPTIONAL_EXTENSIONS = set("""
    bcmath bz2 calendar ctype curl dom exif fileinfo filter ftp gd gettext gmp iconv intl ldap libxml mbstring mysqli
    openssl pcntl pdo pgsql phar posix readline session shmop simplexml soap sockets sodium sqlite3 sysvmsg sysvsem
    sysvshm tidy tokenizer xml xmlreader xmlwriter xsl zip zlib
""".split())

# Patterns for those that give null only on a programming error, such as a bad pattern, identifier or code point.
RARELY_NULL = """
    preg_replace preg_replace_callback preg_replace_callback_array mb_ereg_replace mb_eregi_replace
    mb_ereg_replace_callback mb_get_info filter_var_array curl_strerror curl_multi_strerror curl_share_strerror
    xml_error_string simplexml_import_dom socket_cmsg_space cli_get_process_title grapheme_strlen
    collator_create datefmt_create numfmt_create msgfmt_create intlcal_create_instance intlcal_from_date_time
    intlgregcal_create_instance intltz_create_time_zone intltz_from_date_time_zone locale_canonicalize
    Closure::bind Closure::bindTo ReflectionClass::newInstanceArgs ReflectionClass::getStaticProperties
    SplFileInfo::getPathInfo *Iterator::getChildren *Iterator::callGetChildren
    *Iterator::getInnerIterator ArrayIterator::key SimpleXMLElement::addChild SimpleXMLElement::children
    SimpleXMLElement::attributes SimpleXMLElement::xpath DOMNode::getNodePath XSLTProcessor::transformToXml
    Phar*::compress Phar*::decompress Phar*::convertTo* Collator::create NumberFormatter::create
    MessageFormatter::create IntlDateFormatter::create IntlDatePatternGenerator::create IntlCalendar::createInstance
    IntlCalendar::fromDateTime IntlTimeZone::createTimeZone IntlTimeZone::fromDateTimeZone IntlBreakIterator::create*
    Locale::canonicalize IntlChar::is* IntlChar::to* IntlChar::chr IntlChar::ord IntlChar::foldCase IntlChar::charType
    UConverter::getStandards locale_parse Locale::parseLocale
""".split()

# Parameters of these names take a resource, which has no native type.
RESOURCE_PARAMETERS = {"stream", "process"}

# Patterns for functions that are safe to call, to learn whether PHP 7 takes null where PHP 8 does.
PROBED = """
    substr* strspn strcspn array_* html* mb_str* mb_substr* mb_convert_case mb_ord mb_chr iconv_str* iconv_substr bc*
    date gmdate idate getdate localtime strtotime mktime gmmktime
""".split()

ITERATOR = "@template TKey @template TValue @implements Iterator<TKey,TValue>"
AGGREGATE = "@template TKey @template TValue @implements IteratorAggregate<TKey,TValue>"
LIST = "@template TValue @implements Iterator<int,TValue>"
OFFSETS = " @implements ArrayAccess<TKey,TValue>"
SAME_ELEMENTS = "@template V @param array<V> $array @return array<V>"

DOCS = {
    "var_export": "@return ($return is true ? string : null)",
    "parse_url": "@return (func_num_args() is 1 ? array|false : array|string|int|false|null)",
    "sscanf": "@return (func_num_args() is 2 ? array|null : int)",
    "fscanf": "@return (func_num_args() is 2 ? array|false|null : int|false)",
    "preg_filter": "@return ($subject is array ? array : string|null)",
    "explode": "@return list<string>",
    "str_split": "@return list<string>",
    "array_keys": "@return list<int|string>",
    "array_values": SAME_ELEMENTS,
    "array_reverse": SAME_ELEMENTS,
    "array_slice": SAME_ELEMENTS,
    "array_unique": SAME_ELEMENTS,
    "array_map": "@template V @param null|callable():V $callback @return ($callback is null ? array : array<V>)",
    "iterator_to_array": "@template V @param iterable<V> $iterator @return array<V>",
    "Traversable": "@template TKey @template TValue",
    "Iterator": "@template TKey @template TValue @extends Traversable<TKey,TValue>",
    "Iterator::current": "@return TValue",
    "IteratorAggregate": "@template TKey @template TValue @extends Traversable<TKey,TValue>",
    "IteratorAggregate::getIterator": "@return Traversable<TKey,TValue>",
    "OuterIterator": "@template TKey @template TValue @extends Iterator<TKey,TValue>",
    "RecursiveIterator": "@template TKey @template TValue @extends Iterator<TKey,TValue>",
    "SeekableIterator": "@template TKey @template TValue @extends Iterator<TKey,TValue>",
    "ArrayAccess": "@template TKey @template TValue",
    "ArrayAccess::offsetGet": "@return TValue",
    "Generator": ITERATOR + " @template TSend @template TReturn",
    "Generator::current": "@return TValue",
    "Generator::getReturn": "@return TReturn",
    "ArrayIterator": ITERATOR + OFFSETS,
    "ArrayIterator::current": "@return TValue",
    "ArrayObject": AGGREGATE + OFFSETS,
    "ArrayObject::getIterator": "@return ArrayIterator<TKey,TValue>",
    "ArrayObject::getArrayCopy": "@return array<TKey,TValue>",
    "WeakMap": AGGREGATE + OFFSETS,
    "WeakReference": "@template T of object",
    "WeakReference::create": "@template O of object @param O $object @return WeakReference<O>",
    "WeakReference::get": "@return T|null",
    "SplObjectStorage": "@template T @template TData @implements Iterator<int,T> @implements ArrayAccess<T,TData>",
    "SplDoublyLinkedList": LIST + " @implements ArrayAccess<int,TValue>",
    "SplDoublyLinkedList::pop": "@return TValue",
    "SplDoublyLinkedList::shift": "@return TValue",
    "SplDoublyLinkedList::top": "@return TValue",
    "SplDoublyLinkedList::bottom": "@return TValue",
    "SplQueue": "@template TValue @extends SplDoublyLinkedList<TValue>",
    "SplQueue::dequeue": "@return TValue",
    "SplStack": "@template TValue @extends SplDoublyLinkedList<TValue>",
    "SplHeap": LIST,
    "UnitEnum::cases": "@return list<static>",
    "ReflectionClass::getMethods": "@return list<ReflectionMethod>",
    "ReflectionClass::getProperties": "@return list<ReflectionProperty>",
    "ReflectionFunctionAbstract::getParameters": "@return list<ReflectionParameter>",
    "ReflectionFunctionAbstract::hasReturnType": "@phpstan-assert-if-true !null $this->getReturnType()",
    "ReflectionParameter::hasType": "@phpstan-assert-if-true !null $this->getType()",
    "ReflectionParameter::isDefaultValueConstant": "@phpstan-assert-if-true !null $this->getDefaultValueConstantName()",
    "ReflectionProperty::hasType": "@phpstan-assert-if-true !null $this->getType()",
    "ReflectionEnum::isBacked": "@phpstan-assert-if-true !null $this->getBackingType()",
    "DOMNodeList::item": "@return DOMNode|null",
    "DOMNode::hasAttributes": "@phpstan-assert-if-true =DOMNamedNodeMap $this->attributes",
    "DOMNode::hasChildNodes": "@phpstan-assert-if-true !null $this->firstChild"
                              " @phpstan-assert-if-true !null $this->lastChild",
    # What a node may lack, an element, an attribute or a text always has. Null may still be assigned to `nodeValue`.
    "DOMElement": "@property DOMNamedNodeMap $attributes @property DOMDocument $ownerDocument"
                  " @property string $localName @property string $nodeValue @property-write ?string $nodeValue",
    "DOMAttr": "@property string $localName @property string $nodeValue @property-write ?string $nodeValue",
    "DOMCharacterData": "@property string $nodeValue @property-write ?string $nodeValue",
}

# PHP 7 answers false to null in these.
DOCS_FROM_PHP_8 = {
    "method_exists": "@param object|string $object_or_class",
    "property_exists": "@param object|string $object_or_class",
}

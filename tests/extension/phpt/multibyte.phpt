--TEST--
Under zend.multibyte, a backslash that is part of a character escapes nothing
--INI--
zend.multibyte=1
internal_encoding=UTF-8
--FILE--
<?php
$scripts = [
    "<?php declare(encoding='SJIS'); return ['\x83\x5c', (?int) '1x'];",
    "\xff\xfe" . mb_convert_encoding("<?php return ['é', (?int) '2x'];", 'UTF-16LE'),
    "<?php declare(ternary='left'); return ['é', 1 ? 2 : 0 ? 3 : 4];",
    "<?php declare(encoding='ISO-8859-1'); return ['\xe9', 4];",
];
foreach ($scripts as $number => $script) {
    file_put_contents(__DIR__ . "/$number.php", $script);
    echo implode(' ', require __DIR__ . "/$number.php"), "\n";
}
--EXPECT--
ソ 1
é 2
é 3
é 4

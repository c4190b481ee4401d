--TEST--
Files as people save them keep their meaning and their lines
--FILE--
<?php
$code = "<?php\ndeclare(nullsafe_index=1);\n\$a = null;\n\$a\n?->b = 1;\nreturn [\$a?['k'], (?int) '1x', __LINE__];";
$files = [
    'crlf' => strtr($code, ["\n" => "\r\n"]),
    'cr' => strtr($code, "\n", "\r"),
    'upper' => strtr($code, ['<?php' => '<?PHP', 'declare' => 'DECLARE', 'int' => 'INT']),
    'bytes' => strtr($code, ['= null' => "/* \xe9\0 */ = null"]),
    'shebang' => "#!/usr/bin/env php\n$code",
    'mark' => "\xef\xbb\xbf<?php return [(?int) '1x'];",
    'template' => "<p><?= (?int) '1x' ?></p>",
    'empty' => '',
];
foreach ($files as $name => $text) {
    file_put_contents(__DIR__ . "/$name.php", $text);
    ob_start();
    $result = require __DIR__ . "/$name.php";
    $output = ob_get_clean();
    echo $name, ' ', json_encode([$result, $output], JSON_UNESCAPED_SLASHES), "\n";
}
--EXPECT--
crlf [[null,1,6],""]
cr [[null,1,6],""]
upper [[null,1,6],""]
bytes [[null,1,6],""]
shebang [[null,1,7],""]
mark [[1],"\ufeff"]
template [1,"<p>1</p>"]
empty [1,""]

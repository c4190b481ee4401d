--TEST--
The stub of an archive is compiled, in each format
--INI--
phar.readonly=0
--FILE--
<?php
foreach (['plain.phar', 'tar.phar.tar', 'zip.phar.zip'] as $name) {
    $archive = new Phar(__DIR__ . "/$name");
    $archive['in.php'] = '<?php return (?int) "2x";';
    $archive->setStub("<?php echo (?int) '1x', require 'phar://' . __DIR__ . '/$name/in.php', ' '; __HALT_COMPILER();");
    unset($archive);
    require __DIR__ . "/$name";
}
--EXPECTF--
12 12 12

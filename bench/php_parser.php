<?php
// Parses each file named on the command line with PHP-Parser. The first argument is Composer's autoloader.

declare(strict_types=1);

require $argv[1];

$parser = (new PhpParser\ParserFactory())->createForNewestSupportedVersion();
foreach (array_slice($argv, 2) as $file) {
    $parser->parse((string) file_get_contents($file), new PhpParser\ErrorHandler\Collecting());
}

<?php

declare(strict_types=1);

// PHP-CS-Fixer needs PHP's own parser, which refuses nullable casts and `?[`. Files with those are left to phpcbf.
$isFormattable = static function (SplFileInfo $file): bool {
    $code = (string) file_get_contents($file->getPathname());
    try {
        token_get_all($code, TOKEN_PARSE);
    } catch (ParseError) {
        return false;
    }

    return !str_contains($code, 'nullsafe_index');
};

return (new PhpCsFixer\Config())
    ->setFinder(PhpCsFixer\Finder::create()->in(['bin', 'src', 'tests'])->filter($isFormattable))
    ->setUsingCache(false)
    ->setRules([
        '@PER-CS' => true,
        // It regroups `isset($a) ? $a : $b ? 1 : 2` where ternaries nest to the right.
        'ternary_to_null_coalescing' => false,
    ]);

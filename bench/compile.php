<?php
// Compiles, and does not run, the files named on standard input. Prints each one's number before it, and the
// processor seconds at the end. With --cached, a child process first puts the files into OPcache's shared memory.
declare(strict_types=1);

function seconds(): float
{
    $usage = getrusage();
    return $usage['ru_utime.tv_sec'] + $usage['ru_stime.tv_sec']
        + ($usage['ru_utime.tv_usec'] + $usage['ru_stime.tv_usec']) / 1e6;
}

/** @param list<string> $files */
function compile_all(array $files): void
{
    foreach ($files as $number => $file) {
        echo $number, "\n";
        if (!opcache_compile_file($file)) {
            exit(1);
        }
    }
}

$files = explode("\n", stream_get_contents(STDIN));
ob_start();
if (in_array('--cached', $argv, true)) {
    if (pcntl_fork() === 0) {
        compile_all($files);
        ob_end_clean();
        exit;
    }
    pcntl_wait($status);
}
$start = seconds();
compile_all($files);
echo seconds() - $start;

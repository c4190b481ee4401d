#!/usr/bin/env php
<?php
// vendor/bin/qmark: becomes the static command for this platform. It runs on PHP 7.0 and later.
//
// It is PHP because Composer includes a PHP program in its proxy, but starts any other as a child of a shell, which in
// Composer 2.5 hands on no signal.
declare(strict_types=1);

namespace Qmark\Launcher;

const STATUS_TROUBLE = 2;
const BUILD_HELP = "run `make dist` in qmark's source on this platform, and require the package that it writes";

/** @return never */
function fail(string $problem, string $help)
{
    fwrite(STDERR, "error: $problem\nhelp: $help\n");
    exit(STATUS_TROUBLE);
}

function find_platform(): string
{
    if (DIRECTORY_SEPARATOR === '\\') {
        fail('qmark does not run on Windows', 'run it under WSL, or in a Linux container');
    }
    $platforms = dirname(__DIR__) . '/platforms';
    $name = strtolower(php_uname('s')) . '-' . php_uname('m');
    if (!is_file("$platforms/$name/bin/qmark")) {
        $held = array_diff(is_dir($platforms) ? scandir($platforms) : [], ['.', '..', $name]);
        fail("this package has no qmark for $name" . ($held ? ', only for ' . implode(' and ', $held) : ''), BUILD_HELP);
    }
    return "$platforms/$name";
}

// The command is static, but the extension needs the C library that it was built with.
function require_same_c_library(string $platform)
{
    $phpHasMusl = strpos((string) @file_get_contents(PHP_BINARY, false, null, 0, 4096), '/ld-musl-') !== false;
    if ($phpHasMusl && strpos((string) @file_get_contents("$platform/lib/qmark/loader.so"), 'GLIBC_') !== false) {
        fail("this package's extension was built with glibc, and " . PHP_BINARY . ' uses musl', BUILD_HELP);
    }
}

// Composer loses the modes in an archive where it has no `unzip`.
function make_executable(string $command)
{
    if (!is_executable($command) && !(@chmod($command, 0755) && is_executable($command))) {
        fail("$command may not be executed", 'run `chmod +x` on it, and see that its file system is not mounted noexec');
    }
}

function quote(string $word): string
{
    return "'" . str_replace("'", "'\\''", $word) . "'"; // escapeshellarg() drops bytes that the locale does not know
}

/**
 * Without pcntl, PHP can only wait for the command. A second process watches a pipe from PHP, and ends the command if a
 * signal has ended PHP.
 *
 * @param list<string> $words
 */
function run_as_child(array $words): int
{
    $watch = '( (read -r _ <&3 || kill $$) >/dev/null 2>&1 & )';
    $line = "$watch; exec " . implode(' ', array_map(__NAMESPACE__ . '\quote', $words)) . ' 3<&-';
    $process = function_exists('proc_open') ? proc_open($line, [3 => ['pipe', 'r']], $pipes) : false;
    if (!$process) {
        fail('this PHP may not start programs', "enable pcntl_exec or proc_open in php.ini, or run $words[0] itself");
    }
    // proc_close() would close the pipe first, and does not tell a signal from a status.
    for ($pause = 200; ($state = proc_get_status($process))['running']; $pause = min($pause + 200, 20000)) {
        usleep($pause);
    }
    @fwrite($pipes[3], "\n");
    if ($state['signaled'] && function_exists('posix_kill')) {
        posix_kill(getmypid(), $state['termsig']);
    }
    return $state['signaled'] ? 128 + $state['termsig'] : $state['exitcode'];
}

/** @param list<string> $arguments */
function main(array $arguments): int
{
    $platform = find_platform();
    $command = "$platform/bin/qmark";
    make_executable($command);
    if (in_array($arguments[0] ?? '', ['run', 'exec'], true)) {
        require_same_c_library($platform);
    }
    if (!function_exists('pcntl_exec')) {
        return run_as_child(array_merge([$command], $arguments));
    }
    if (function_exists('pcntl_signal')) {
        pcntl_signal(SIGPIPE, SIG_DFL); // PHP ignores it, and the command would inherit that
    }
    @pcntl_exec($command, $arguments);
    fail("cannot start $command: " . pcntl_strerror(pcntl_get_last_error()), BUILD_HELP);
}

exit(main(array_slice($_SERVER['argv'], 1)));

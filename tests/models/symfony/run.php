<?php
// usage: run.php VENDOR. Prints which probes meet null, for a request with one parameter and an unattached command.
use Symfony\Component\Console\Command\Command;
use Symfony\Component\DependencyInjection\ContainerBuilder;
use Symfony\Component\HttpFoundation\Request;

require $argv[1] . '/autoload.php';
require __DIR__ . '/probes.php';

$container = new ContainerBuilder();
$container->setParameter('port', 80);

require __DIR__ . '/../run_probes.php';
run_probes(fn (string $class) => match ($class) {
    Request::class => Request::create('/?page=2'),
    Command::class => new Command('sail'),
    default => $container,
});

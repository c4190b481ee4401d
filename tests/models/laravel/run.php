<?php
// usage: run.php VENDOR. Sets up an application with an empty request from a guest, and prints which probes meet null.
use Illuminate\Foundation\Application;
use Illuminate\Http\Request;
use Illuminate\Support\Facades\Facade;
use Illuminate\Translation\{ArrayLoader, Translator};

require $argv[1] . '/autoload.php';
require __DIR__ . '/probes.php';

$application = new Application(__DIR__);
$application->instance('config', new Illuminate\Config\Repository([
    'auth' => ['defaults' => ['guard' => 'web'], 'guards' => ['web' => ['driver' => 'nobody']]],
]));
$application->instance('request', Request::create('/'));
$application->instance('translator', new Translator(new ArrayLoader(), 'en'));
$application->register(Illuminate\Auth\AuthServiceProvider::class);
$application['auth']->viaRequest('nobody', fn () => null);
Facade::setFacadeApplication($application);

require __DIR__ . '/../run_probes.php';
run_probes(fn (string $class) => $class === Request::class ? $application['request'] : new $class());

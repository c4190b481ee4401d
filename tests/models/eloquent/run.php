<?php
// usage: run.php VENDOR. Migrates an SQLite database, fills it sparsely, and prints which probes meet null.
use Illuminate\Database\Capsule\Manager;
use Illuminate\Support\Facades\Facade;

require $argv[1] . '/autoload.php';
require __DIR__ . '/app/models.php';
require __DIR__ . '/probes.php';

$manager = new Manager();
$manager->addConnection(['driver' => 'sqlite', 'database' => ':memory:', 'foreign_key_constraints' => true]);
$manager->bootEloquent();
$database = $manager->getConnection();
$manager->getContainer()->instance('db', $manager->getDatabaseManager());
$manager->getContainer()->bind('db.schema', fn () => $database->getSchemaBuilder());
Facade::setFacadeApplication($manager->getContainer());

foreach (glob(__DIR__ . '/migrations/*.php') as $file) {
    $migration = require $file;
    (is_object($migration) ? $migration : new ChangeTables())->up();
}

// One row in each table, with a value wherever SQLite demands one. A key with no constraint names no row.
$rows = ['harbours' => [], 'people' => ['deleted_at' => '2024-01-01'], 'boats' => ['yard' => 9], 'permits' => ['boat_id' => 9]];
foreach ($rows as $table => $row) {
    foreach ($database->select("PRAGMA table_info($table)") as $column) {
        if ($column->notnull) {
            $row += [$column->name => 1];
        }
    }
    $database->table($table)->insert($row);
}

$_GET = ['id' => '9', 'name' => 'Tern'];
require __DIR__ . '/../run_probes.php';
run_probes(fn (string $class) => $class::withoutGlobalScopes()->firstOrFail());

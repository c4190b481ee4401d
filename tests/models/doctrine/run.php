<?php
// usage: run.php VENDOR. Maps the entities to an SQLite database, fills it sparsely, and prints which probes meet null.
use Doctrine\DBAL\DriverManager;
use Doctrine\DBAL\Exception\NotNullConstraintViolationException;
use Doctrine\ORM\Configuration;
use Doctrine\ORM\EntityManager;
use Doctrine\ORM\EntityManagerInterface;
use Doctrine\ORM\Mapping\Driver\AttributeDriver;
use Doctrine\ORM\Tools\SchemaTool;

require $argv[1] . '/autoload.php';
require __DIR__ . '/app/entities.php';
require __DIR__ . '/probes.php';

$settings = new Configuration();
$settings->setMetadataDriverImpl(new AttributeDriver([__DIR__ . '/app']));
$settings->setProxyDir(sys_get_temp_dir());
$settings->setProxyNamespace('Proxies');
$database = DriverManager::getConnection(['driver' => 'pdo_sqlite', 'memory' => true]);
$manager = new EntityManager($database, $settings);
(new SchemaTool($manager))->createSchema($manager->getMetadataFactory()->getAllMetadata());

$manager->persist($harbour = new App\Harbour());
$manager->persist($voyage = new App\Voyage());
[$voyage->start, $voyage->title, $voyage->purpose] = [$harbour, 'South', 'trade'];
$manager->flush();
$manager->clear();

// What is null only before it is saved must be refused by the database.
foreach (['start_id', 'title', 'purpose'] as $column) {
    try {
        $database->executeStatement("UPDATE Voyage SET $column = NULL");
        exit("$column takes null");
    } catch (NotNullConstraintViolationException) {
    }
}

$_GET = ['id' => '9', 'name' => 'North'];
require __DIR__ . '/../run_probes.php';
run_probes(fn (string $class) => match ($class) {
    EntityManagerInterface::class => $manager,
    App\VoyageRepository::class => $manager->getRepository(App\Voyage::class),
    default => $manager->find($class, 1),
});

<?php
// Books a payment provider's export against a shop's orders. Run it with: qmark run examples/shop/main.php
declare(strict_types=1);

namespace Shop;

foreach (['Customer', 'Order', 'Journal', 'Import', 'Report'] as $class) {
    require __DIR__ . "/src/$class.php";
}

$orders = [
    'A-100' => new Order('A-100', new Customer('Corner Bakery')),
    'A-101' => new Order('A-101', new Customer('Harbour Cafe')),
    'A-102' => new Order('A-102', null), // a guest's
];
$rows = json_decode(file_get_contents(__DIR__ . '/payments.json'), true, flags: JSON_THROW_ON_ERROR);

$import = new Import($orders, in_array('--verbose', $argv, true) ? new Journal() : null);
foreach ($rows as $row) {
    $import->book($row);
}

echo "Read {$import->rowCount} payments.\n";
foreach ($orders as $order) {
    echo Report::line($order), "\n";
}

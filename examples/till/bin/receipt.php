<?php

declare(strict_types=1);

require __DIR__ . '/../vendor/autoload.php';

$till = new Till\Till();
$till->open();
$till->scan(['cents' => '450', 'coupon' => null]);
$till->scan(null);
$till->scan(['cents' => '1200', 'coupon' => 'SPRING']);
echo $till->receipt(), "\n";

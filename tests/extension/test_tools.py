"""Composer, PHPUnit and the coverage drivers, on a small project in the new syntax."""
import json
import shutil

import pytest

from support import ROOT

pytestmark = pytest.mark.once

CART = """<?php
namespace App;

final class Cart
{
    public ?int $total = null;

    public static function add(?self $cart, ?string $cents): ?int
    {
        $amount = (?int) $cents;
        if ($amount === -1) {
            $cart?->total = null;
        }
        return $cart?->total += $amount;
    }
}
"""
CART_TEST = """<?php
use App\\Cart;

final class CartTest extends PHPUnit\\Framework\\TestCase
{
    public function testNoCart(): void
    {
        $this->assertNull(Cart::add(null, '5'));
    }

    /** @runInSeparateProcess */
    public function testInAnotherProcess(): void
    {
        $this->assertSame(5, Cart::add(new Cart(), (?string) 5));
        $this->assertSame('b', false ? 'a' : true ? 'b' : 'c');
        $this->assertSame('right', ini_get('qmark.ternary'));
    }
}
"""


@pytest.fixture
def project(workspace):
    workspace.write("src/Cart.php", CART)
    workspace.write("tests/CartTest.php", CART_TEST)
    workspace.write("qmark.json", json.dumps({"ternary": "right"}))
    return workspace


def test_composer_runs_phpunit(project):
    project.write("composer.json", json.dumps({
        "repositories": [{"packagist.org": False}],
        "autoload": {"classmap": ["src"]},
        "scripts": {"test": "phpunit --bootstrap vendor/autoload.php tests"},
    }))
    composer = {"env": {"COMPOSER_HOME": str(project.path / ".composer"), "COMPOSER_ALLOW_SUPERUSER": "1"}}
    assert project.qmark("run", shutil.which("composer"), "install", "-n", **composer).returncode == 0
    done = project.qmark("run", shutil.which("composer"), "test", **composer)
    assert "OK (2 tests, 4 assertions)" in done.stdout, done.stdout + done.stderr


DRIVERS = {
    "xdebug": (["-d", "zend_extension=xdebug", "-d", "xdebug.mode=coverage"],
               "xdebug_start_code_coverage(XDEBUG_CC_UNUSED);", "xdebug_get_code_coverage()"),
    "pcov": (["-d", "extension=pcov", "-d", "pcov.directory=src"], "pcov\\start();", "pcov\\collect()"),
}


@pytest.mark.parametrize("driver", DRIVERS)
def test_coverage_falls_on_the_source_s_lines(project, driver):
    options, start, collect = DRIVERS[driver]
    code = f"""{start} require 'src/Cart.php'; App\\Cart::add(new App\\Cart(), '5');
               echo json_encode({collect}[realpath('src/Cart.php')]);"""
    lines = json.loads(project.qmark("run", *options, "-r", code, env={"XDEBUG_MODE": "coverage"}).stdout)
    assert {line: lines.get(str(line)) for line in range(9, 15)} == {9: None, 10: 1, 11: 1, 12: -1, 13: None, 14: 1}


def test_the_demo(workspace):
    shop = ROOT / "examples/shop"
    assert workspace.qmark("run", shop / "main.php").stdout == (
        "Read 5 payments.\n"
        "A-100  Corner Bakery  paid 127.00  coupon: SPRING  payments: 2\n"
        "A-101  Harbour Cafe   pending      coupon: -       payments: 0\n"
        "A-102  guest          free         coupon: -       payments: -\n")
    assert workspace.findings(shop) == []

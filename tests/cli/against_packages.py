"""Real code has the same findings whether its packages are read on demand or all at once.

`make test-libraries` runs this.
"""
import shutil

import pytest

from models.against_libraries import vendor_of


@pytest.mark.parametrize("library, package", [("laravel-12", "laravel/framework"), ("doctrine-3", "doctrine/orm")])
def test_the_maps_change_no_finding(workspace, library, package):
    """The library stands for the application, and what it requires for the packages."""
    vendor = shutil.copytree(vendor_of(library), workspace.path / "vendor")
    shutil.move(vendor / package / "src", workspace.path / "src")
    workspace.write("composer.json", "{}")
    on_demand = workspace.findings()
    assert any(note["file"].startswith("vendor/") for finding in on_demand for note in finding["notes"])
    assert workspace.findings("--jobs", "1") == on_demand
    (vendor / "composer/autoload_psr4.php").unlink()
    assert workspace.findings() == on_demand

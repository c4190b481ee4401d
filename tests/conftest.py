"""Fixtures that every test shares. QMARK_BUILD names another build folder than build/."""
import pytest

import php_environment
from support import Workspace


@pytest.fixture
def workspace(tmp_path):
    """An empty folder in which to write files and run qmark."""
    return Workspace(tmp_path)


@pytest.fixture(scope="session", autouse=True)
def known_php(tmp_path_factory):
    php_environment.prepare(tmp_path_factory.mktemp("php"))

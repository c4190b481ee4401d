"""Fixtures that every test shares. QMARK_BUILD names another build folder than build/."""
import pytest

from support import Workspace


@pytest.fixture
def workspace(tmp_path):
    """An empty folder in which to write files and run qmark."""
    return Workspace(tmp_path)

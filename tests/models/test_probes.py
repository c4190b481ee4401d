"""The models work from the names of a library's classes alone. against_libraries.py installs the real ones."""
import pytest

from library_probes import assert_reports_as_claimed, install


@pytest.mark.parametrize("project", ["eloquent", "doctrine"])
def test_probes(workspace, project):
    install(workspace, project)
    assert_reports_as_claimed(workspace, project)

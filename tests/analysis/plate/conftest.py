import pytest

from analysis.threads import one_thread


@pytest.fixture(autouse=True)
def _one_thread():
    """On matrices this small, more threads only slow the tests."""
    with one_thread():
        yield

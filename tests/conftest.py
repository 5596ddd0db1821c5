import pytest
from hypothesis import settings

from ballscrew.host import host

pytest.register_assert_rewrite("support.jobs", "support.solids", "support.worksheets")
settings.register_profile("seeded", derandomize=True, max_examples=60, deadline=None, database=None)
settings.load_profile("seeded")


@pytest.fixture
def plugins():
    """A host of this test's own: `plugins.register(plugin, name)` lasts until the test ends."""
    host.cache_clear()
    yield host()
    host.cache_clear()

import gc

import pytest
from hypothesis import settings

from ballscrew.host import host

# The CAD kernel makes many objects that stay, and the collector would walk them again and again.
gc.set_threshold(100_000)
pytest.register_assert_rewrite("support.jobs", "support.solids", "support.worksheets")
settings.register_profile("seeded", derandomize=True, max_examples=60, deadline=None, database=None)
settings.load_profile("seeded")


@pytest.fixture
def plugins():
    """A host of this test's own: `plugins.register(plugin, name)` lasts until the test ends."""
    host.cache_clear()
    yield host()
    host.cache_clear()

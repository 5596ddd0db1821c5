import pytest

from support.browser import serving


@pytest.fixture(scope="session")
def server_folder(tmp_path_factory):
    return tmp_path_factory.mktemp("server")


@pytest.fixture(scope="session")
def address(server_folder):
    with serving(server_folder, "--allow-host", "CAD-Server") as found:
        yield found

import pytest

from support.freecad import FreeCad


@pytest.fixture(scope="session")
def freecad(tmp_path_factory):
    return FreeCad(tmp_path_factory.mktemp("Zoë's home")).install_addin()


@pytest.fixture(scope="session")
def seen(freecad):
    return freecad.run("headless.py")


@pytest.fixture(scope="session")
def window(freecad):
    return freecad.run("gui.py", gui=True)

import ast
import doctest
import importlib
import re
import subprocess
import sys

import pytest

import ballscrew
from support.jobs import EXAMPLES, ROOT

PACKAGES = {
    "core": "ballscrew",
    **{name: f"ballscrew.{name}" for name in ("catalogs", "geometry", "plugins")},
}
SOURCES = [path.relative_to(ROOT) for folder in PACKAGES for path in sorted((ROOT / folder).rglob("*.py"))]


def test_only_the_api_values_errors_and_messages_lie_loose_in_core():
    loose = {path.stem for path in (ROOT / "core").glob("*.py")}
    assert loose == {"__init__", "__main__", "api", "errors", "messages", "values"}


def test_each_room_says_what_it_holds_and_is_in_the_manual():
    page = (ROOT / "docs" / "explanation" / "architecture.md").read_text(encoding="utf-8")
    rooms = {path.parent.name: ast.parse(path.read_bytes()) for path in ROOT.glob("core/*/__init__.py")}
    assert [
        name for name, room in rooms.items() if not ast.get_docstring(room) or f"`{name}/`" not in page
    ] == []
    assert {path.parent.name for path in ROOT.glob("tests/core/*/test_*.py")} <= rooms.keys()


def test_core_and_geometry_name_no_product_or_plm_system():
    names = re.compile(r"\b(aok|agk|tkk|lintech|mannesmann|tryton|webhook)\b", re.IGNORECASE)
    sources = [path for path in SOURCES if path.parts[0] in ("core", "geometry")]
    assert [path for path in sources if names.search((ROOT / path).read_text(encoding="utf-8"))] == []


def test_sizing_and_searching_never_load_the_cad_kernel():
    script = (
        "import sys, ballscrew, ballscrew.cli\n"
        "ballscrew.cli.build_app()\n"
        "assert 'pydantic' not in sys.modules, 'on the way to --help'\n"
        "[ballscrew.size(path) for path in sys.argv[1:]]\n"
        "ballscrew.select({'application': {'stroke': 500, 'speed': 0.3, 'mass': 20}})\n"
        "print([name for name in ('cadquery', 'OCP', 'ezdxf', 'matplotlib') if name in sys.modules])"
    )
    done = subprocess.run([sys.executable, "-c", script, *EXAMPLES], capture_output=True, text=True)
    assert (done.stdout, done.stderr) == ("[]\n", "")


def test_every_public_name_is_there():
    assert [name for name in ballscrew.__all__ if not callable(getattr(ballscrew, name))] == []


@pytest.mark.parametrize("path", [p for p in SOURCES if b" >>> " in (ROOT / p).read_bytes()], ids=str)
def test_the_examples_in_docstrings(path):
    name = ".".join((PACKAGES[path.parts[0]], *path.with_suffix("").parts[1:])).removesuffix(".__init__")
    result = doctest.testmod(importlib.import_module(name))
    assert (result.failed, result.attempted > 0) == (0, True)

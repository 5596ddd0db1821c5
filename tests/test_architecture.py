import ast
import doctest
import importlib
import re
import subprocess
import sys

import pytest

import ballscrew
from ballscrew.host import host
from support.jobs import EXAMPLES, ROOT

PACKAGES = {
    "core": "ballscrew",
    **{name: f"ballscrew.{name}" for name in ("catalogs", "geometry", "plugins")},
}
MAY_IMPORT = {"core": set(), "catalogs": {"catalogs"}, "geometry": {"geometry"}, "plugins": set(PACKAGES)}
SOURCES = [path.relative_to(ROOT) for folder in PACKAGES for path in sorted((ROOT / folder).rglob("*.py"))]


def imports(path):
    for node in ast.walk(ast.parse((ROOT / path).read_bytes())):
        if isinstance(node, ast.Import):
            yield from (alias.name for alias in node.names)
        elif isinstance(node, ast.ImportFrom):
            yield from (f"{node.module}.{alias.name}" for alias in node.names)


def test_imports_run_one_way():
    upward = [
        (path, name)
        for path in SOURCES
        for name in imports(path)
        if (layer := re.match(r"ballscrew\.(catalogs|geometry|plugins)\b", name))
        and layer[1] not in MAY_IMPORT[path.parts[0]]
    ]
    assert upward == []


def test_no_product_imports_another():
    foreign = [
        (path, name)
        for path in SOURCES
        for name in imports(path)
        for product in host().products
        if name.startswith(f"ballscrew.plugins.products.{product}.")
        and path.parts[:3] != ("plugins", "products", product)
    ]
    assert foreign == []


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

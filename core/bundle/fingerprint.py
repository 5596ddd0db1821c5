"""A digest of the code, data and libraries that decide an export's bytes."""

import hashlib
import io
import os
import sys
from collections.abc import Iterable, Iterator
from contextlib import suppress
from functools import cache
from importlib import import_module
from importlib.metadata import PackageNotFoundError, distribution
from itertools import accumulate
from pathlib import Path

from ballscrew.host import host
from ballscrew.host.exporter import Format
from ballscrew.host.loading import version_of

_LIBRARIES = ("cadquery", "cadquery-ocp", "ezdxf", "fonttools", "matplotlib", "pydantic")
# These change no byte of a default bundle, whose manifest must not differ for them: each Python has its own NumPy.
_FOR_OTHER_FORMATS = ("basyx-python-sdk", "jinja2", "numpy", "pillow", "reportlab")
_PACKAGES = ("ballscrew", "ballscrew.catalogs", "ballscrew.geometry", "ballscrew.plugins")


def code_fingerprint(exporters: Iterable[Format]) -> str:
    """A hash of the code's content. It ignores dates and paths, so machines with the same versions agree."""
    modules = {_top_module(plugin) for _, plugin in host().manager.list_name_plugin()} - {"ballscrew"}
    digests = [_module_digest(name) for name in (*_PACKAGES, *sorted(modules))]
    usual = all(exporter.default or exporter.always for exporter in exporters)
    libraries = {name: text for name, text in _versions().items() if not usual or name in _LIBRARIES}
    return hashlib.sha256(repr((digests, sorted(host().versions.items()), libraries)).encode()).hexdigest()


def _top_module(plugin: object) -> str:
    """The outermost package that holds the plugin. A namespace package has no files of its own."""
    name = str(getattr(plugin, "__module__", None) or getattr(plugin, "__name__", ""))
    outer = accumulate(name.split("."), lambda package, module: f"{package}.{module}")
    return next((each for each in outer if getattr(sys.modules.get(each), "__file__", None)), name)


@cache
def _module_digest(name: str) -> str:
    file = getattr(import_module(name) if name in _PACKAGES else sys.modules.get(name), "__file__", None)
    if file is None:
        return name
    path, digest = Path(file), hashlib.sha256()
    files = _files(str(path.parent), name) if path.stem == "__init__" else [(path.name, file)]
    for relative, whole in sorted(files):
        with suppress(OSError), io.FileIO(whole) as stream:
            digest.update(relative.encode() + stream.readall())
    return digest.hexdigest()


def _files(folder: str, package: str, prefix: str = "") -> Iterator[tuple[str, str]]:
    """Each file's path within the package, and its whole path. `Path.rglob` takes longer than reading them."""
    with suppress(OSError), os.scandir(folder) as entries:
        for entry in entries:
            relative = prefix + entry.name
            if not entry.is_dir(follow_symlinks=False):
                if "." in entry.name[1:] and not entry.name.endswith(".pyc"):
                    yield relative, entry.path
            # An installed wheel nests our other packages in the first; a checkout has them side by side.
            elif entry.name != "__pycache__" and f"{package}.{relative}" not in _PACKAGES:
                yield from _files(entry.path, package, f"{relative}/")


@cache
def _versions() -> dict[str, str]:
    versions = {}
    for library in _LIBRARIES + _FOR_OTHER_FORMATS:
        with suppress(PackageNotFoundError):
            versions[library] = version_of(distribution(library))
    return versions

"""Copy the add-in into FreeCAD's Mod folder, with a note of the Python that runs `ballscrew`."""

import json
import os
import shutil
import sys
import tempfile
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

from ballscrew.errors import InputError

_FOLDER = "Ballscrew"
_PACKAGE = "ballscrew_addin"
_LAUNCHER = "launcher.json"
# FreeCAD sets these for itself. The worker gets them back as they are now.
_SEARCH_PATHS = ("PYTHONHOME", "PYTHONPATH", "PYTHONUSERBASE", "LD_LIBRARY_PATH", "DYLD_LIBRARY_PATH")
_START_FILES = {
    "Init.py": f"import {_PACKAGE}.unit\n\n{_PACKAGE}.unit.watch_documents()\n",
    "InitGui.py": f"import {_PACKAGE}.workbench\n\n{_PACKAGE}.workbench.register()\n",
}


def mod_folders(platform: str = sys.platform) -> list[Path]:
    """Where this user's FreeCAD looks for add-ins. From 1.1 on, each version has a folder of its own."""
    if custom := os.environ.get("FREECAD_USER_DATA") or os.environ.get("FREECAD_USER_HOME"):
        data = Path(custom)
    elif platform == "win32":
        data = Path(os.environ.get("APPDATA") or Path.home() / "AppData" / "Roaming") / "FreeCAD"
    elif platform == "darwin":
        data = Path.home() / "Library" / "Application Support" / "FreeCAD"
    else:
        data = Path(os.environ.get("XDG_DATA_HOME") or Path.home() / ".local" / "share") / "FreeCAD"
    return [folder / "Mod" for folder in (data, *sorted(data.glob("v[0-9]*-[0-9]*/")))]


def install(mod: Path) -> Path:
    launcher = {
        "format_version": 1,
        "python": sys.executable,
        "environment": {name: os.environ[name] for name in _SEARCH_PATHS if name in os.environ},
    }
    with _changing(mod) as target:
        mod.mkdir(parents=True, exist_ok=True)
        with tempfile.TemporaryDirectory(dir=mod, prefix=".") as scratch:
            staged = Path(scratch, _FOLDER)
            source = Path(__file__).with_name("addin")
            shutil.copytree(source, staged / _PACKAGE, ignore=shutil.ignore_patterns("__pycache__"))
            (staged / _PACKAGE / _LAUNCHER).write_text(json.dumps(launcher, indent=2), encoding="utf-8")
            for name, text in _START_FILES.items():
                (staged / name).write_text(text, encoding="utf-8")
            if target.exists():
                target.rename(Path(scratch, "old"))
            staged.rename(target)
    return target


def uninstall(mod: Path) -> Path | None:
    """The folder that was removed, if there was one."""
    with _changing(mod) as target:
        if not target.exists():
            return None
        shutil.rmtree(target)
    return target


@contextmanager
def _changing(mod: Path) -> Iterator[Path]:
    target = mod / _FOLDER
    try:
        if target.exists() and not (target / _PACKAGE).is_dir():
            raise InputError("exists and is not this add-in. Move it away first.", file=str(target))
        yield target
    except OSError as error:
        raise InputError(
            f"cannot be changed: {error.strerror or error}. Close FreeCAD, or name a folder with --mod-dir.",
            file=str(target),
        ) from None

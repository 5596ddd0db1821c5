"""Copy the add-in into FreeCAD's Mod folder, with a note of the Python that runs `ballscrew`."""

import json
import os
import shutil
import sys
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import NamedTuple

from ballscrew.errors import InputError

_FOLDER = "Ballscrew"
_PACKAGE = "ballscrew_addin"
_LAUNCHER = "launcher.json"
# FreeCAD sets these for itself. The worker gets them back as they are now.
_SEARCH_PATHS = ("PYTHONHOME", "PYTHONPATH", "PYTHONUSERBASE", "LD_LIBRARY_PATH", "DYLD_LIBRARY_PATH")
_START_FILES = {
    "Init.py": f"import {_PACKAGE}.watching\n\n{_PACKAGE}.watching.register()\n",
    "InitGui.py": f"import {_PACKAGE}.workbench\n\n{_PACKAGE}.workbench.register()\n",
}


def mod_folders(platform: str = sys.platform) -> list[Path]:
    """Where this user's FreeCAD looks for add-ins. From 1.1 on, each version has a folder of its own."""
    if custom := os.environ.get("FREECAD_USER_DATA") or os.environ.get("FREECAD_USER_HOME"):
        found = [Path(custom)]
    elif platform == "win32":
        found = [Path(os.environ.get("APPDATA") or Path.home() / "AppData" / "Roaming") / "FreeCAD"]
    elif platform == "darwin":
        found = [Path.home() / "Library" / "Application Support" / "FreeCAD"]
    else:
        usual = Path(os.environ.get("XDG_DATA_HOME") or Path.home() / ".local" / "share") / "FreeCAD"
        found = [sandbox.data for sandbox in _sandboxes() if any(map(os.path.exists, sandbox.signs))]
        commands = filter(None, map(shutil.which, ("freecad", "FreeCAD")))
        if not found or usual.exists() or any("snap" not in Path(each).parts for each in commands):
            found.insert(0, usual)
    return [folder / "Mod" for data in found for folder in (data, *sorted(data.glob("v[0-9]*-[0-9]*/")))]


def sandbox_advice(mod: Path) -> str:
    """What the user must do so that a FreeCAD in a sandbox can start this Python."""
    return next((each.advice for each in _sandboxes() if mod.absolute().is_relative_to(each.data)), "")


class _Sandbox(NamedTuple):
    data: Path
    signs: list[Path]  # that it is installed, also before its first start
    advice: str


def _sandboxes() -> Iterator[_Sandbox]:
    home = Path.home()
    for name in ("org.freecad.FreeCAD", "org.freecadweb.FreeCAD"):
        own = home / ".var" / "app" / name
        yield _Sandbox(
            own / "data" / "FreeCAD",
            [own, home / ".local/share/flatpak/app" / name, Path("/var/lib/flatpak/app", name)],
            "As a Flatpak, FreeCAD needs permission to start programs outside its sandbox, such as ballscrew: "
            f"flatpak override --user --talk-name=org.freedesktop.Flatpak {name}",
        )
    yield _Sandbox(
        home / "snap" / "freecad" / "common",
        [home / "snap" / "freecad", Path("/snap/freecad")],
        f"As a Snap, FreeCAD may be unable to start {sys.executable}, which lies outside its sandbox. "
        "If the workbench says so, use FreeCAD's AppImage, or import the STEP file from `ballscrew export`.",
    )


def install(mod: Path) -> Path:
    launcher = {
        "format_version": 1,
        "python": sys.executable,
        "environment": {name: os.environ[name] for name in _SEARCH_PATHS if name in os.environ},
    }
    with _changing(mod) as target:
        scratch = mod / f".{os.urandom(4).hex()}"  # on Windows, `tempfile` tries a denied folder without end
        scratch.mkdir(parents=True)
        try:
            staged = Path(scratch, _FOLDER)
            source = Path(__file__).with_name("addin")
            shutil.copytree(source, staged / _PACKAGE, ignore=shutil.ignore_patterns("__pycache__"))
            (staged / _PACKAGE / _LAUNCHER).write_text(json.dumps(launcher, indent=2), encoding="utf-8")
            for name, text in _START_FILES.items():
                (staged / name).write_text(text, encoding="utf-8")
            if target.exists():
                target.rename(Path(scratch, "old"))
            staged.rename(target)
        finally:
            shutil.rmtree(scratch, ignore_errors=True)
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

import ast
import importlib
import json
import sys
from pathlib import Path

import pytest

from ballscrew.plugins.freecad import addin, worker
from ballscrew.plugins.freecad.installer import mod_folders
from support.jobs import run


@pytest.fixture
def home(tmp_path, monkeypatch):
    for name in ("XDG_DATA_HOME", "FREECAD_USER_DATA", "FREECAD_USER_HOME"):
        monkeypatch.delenv(name, raising=False)
    monkeypatch.setattr(Path, "home", lambda: tmp_path)
    monkeypatch.setenv("APPDATA", str(tmp_path / "Roaming"))
    return tmp_path


@pytest.mark.parametrize(
    ("platform", "data"),
    [("win32", "Roaming"), ("darwin", "Library/Application Support"), ("linux", ".local/share")],
)
def test_finds_the_mod_folders_of_each_system(home, platform, data):
    folder = home / data / "FreeCAD"
    assert mod_folders(platform) == [folder / "Mod"]
    (folder / "v1-1").mkdir(parents=True)
    assert mod_folders(platform) == [folder / "Mod", folder / "v1-1" / "Mod"]


@pytest.mark.skipif(sys.platform != "linux", reason="Flatpak and Snap are Linux's")
@pytest.mark.parametrize(
    ("sign", "mod", "advice"),
    [
        (".var/app/org.freecad.FreeCAD", ".var/app/org.freecad.FreeCAD/data/FreeCAD/Mod", "flatpak override"),
        (
            ".local/share/flatpak/app/org.freecad.FreeCAD",
            ".var/app/org.freecad.FreeCAD/data/FreeCAD/Mod",
            "flatpak",
        ),
        ("snap/freecad", "snap/freecad/common/Mod", "As a Snap"),
    ],
)
def test_installs_where_a_flatpak_or_a_snap_reads(home, monkeypatch, sign, mod, advice):
    monkeypatch.setenv("PATH", str(home))
    (home / sign).mkdir(parents=True)
    assert advice in run("freecad", "install").out
    assert list(home.rglob("InitGui.py")) == [home / mod / "Ballscrew" / "InitGui.py"]
    (home / ".local/share/FreeCAD").mkdir(parents=True)
    assert mod_folders() == [home / ".local/share/FreeCAD/Mod", home / mod]
    run("freecad", "uninstall")
    assert not list(home.rglob("InitGui.py"))


def test_follows_freecads_own_setting(home, monkeypatch):
    monkeypatch.setenv("FREECAD_USER_DATA", str(home / "portable"))
    assert mod_folders() == [home / "portable" / "Mod"]


def test_installs_over_an_older_copy_and_uninstalls_only_itself(home):
    (mod,) = mod_folders()
    (mod / "Fasteners").mkdir(parents=True)
    assert run("freecad", "install").status == 0
    stale = mod / "Ballscrew" / "ballscrew_addin" / "stale.py"
    stale.touch()
    assert run("freecad", "install").status == 0
    assert not stale.exists()
    assert (
        json.loads(stale.with_name("launcher.json").read_text(encoding="utf-8"))["python"] == sys.executable
    )
    assert "Removed" in run("freecad", "uninstall").out
    assert [item.name for item in mod.iterdir()] == ["Fasteners"]
    assert "not installed" in run("freecad", "uninstall").out


@pytest.mark.parametrize("command", ["install", "uninstall"])
def test_leaves_a_strangers_folder_of_the_same_name(tmp_path, command):
    theirs = tmp_path / "Ballscrew" / "Init.py"
    theirs.parent.mkdir()
    theirs.write_text("mine", encoding="utf-8")
    done = run("freecad", command, "--mod-dir", tmp_path)
    assert (done.status, theirs.read_text(encoding="utf-8")) == (2, "mine")
    assert "is not this add-in" in done.err


def test_a_mod_folder_that_cannot_be_made_is_bad_input(tmp_path):
    (tmp_path / "file").touch()
    done = run("freecad", "install", "--mod-dir", tmp_path / "file" / "Mod")
    assert done.status == 2
    assert "--mod-dir" in done.err


def test_the_addin_is_python_3_8_and_needs_nothing_that_freecad_lacks():
    imported = set()
    for file in Path(addin.__file__).parent.glob("*.py"):
        for node in ast.walk(ast.parse(file.read_text(encoding="utf-8"), feature_version=(3, 8))):
            if isinstance(node, ast.Import):
                imported |= {alias.name.partition(".")[0] for alias in node.names}
            elif isinstance(node, ast.ImportFrom) and not node.level:
                imported.add(node.module.partition(".")[0])
    assert imported - sys.stdlib_module_names == {"FreeCAD", "FreeCADGui", "Part", "PySide"}


def test_an_addin_of_another_version_is_told_to_reinstall():
    assert "ballscrew freecad install" in worker.answer({"protocol": 0, "action": "products"})["error"]


@pytest.mark.parametrize(
    ("launcher", "words"),
    [
        ({"python": "no-such-python"}, "cannot be started"),
        ({"environment": {"PYTHONHOME": "nowhere"}}, "stopped"),
    ],
)
def test_a_python_that_is_gone_or_broken_gives_advice(tmp_path, monkeypatch, launcher, words):
    run("freecad", "install", "--mod-dir", tmp_path)
    file = tmp_path / "Ballscrew" / "ballscrew_addin" / "launcher.json"
    file.write_text(json.dumps(json.loads(file.read_text(encoding="utf-8")) | launcher), encoding="utf-8")
    monkeypatch.syspath_prepend(tmp_path / "Ballscrew")
    for name in [name for name in sys.modules if name.startswith("ballscrew_addin")]:
        monkeypatch.delitem(sys.modules, name)
    line = importlib.import_module("ballscrew_addin.client")
    with pytest.raises(line.UnitError, match=rf"(?s){words}.*ballscrew freecad install"):
        line.client.ask("products")

"""A bundle is whole or absent, spares the user's files, and is rebuilt only when it must be."""

import errno
import hashlib
import importlib
import itertools
import json
import os
import shutil
import sys
from pathlib import Path

import pytest

import ballscrew
from ballscrew.bundle import fingerprint
from ballscrew.host.exporter import Exporter
from ballscrew.release import verify
from support.bundles import (
    KILLED,
    at_once,
    contents,
    disturbed,
    edit_manifest,
    exported,
    job,
    kill,
    names,
    needs_fork,
    plugin,
)
from support.jobs import ROOT, run

OWN = {"notes.txt": b"mine", "photos/site.jpg": b"\xff\xd8"}


@pytest.fixture
def builds(plugins):
    """Adds the format `note`, and lists the names of the jobs that it has written."""
    written = []

    def write(design):
        written.append(design.job.name)
        return design.sizing.designation.encode()

    plugins.register(plugin(exporters=lambda: [Exporter(name="note", suffix=".note", write=write)]), "note")
    return written


def add_own_files(bundle):
    for name, data in OWN.items():
        (bundle / name).parent.mkdir(exist_ok=True)
        (bundle / name).write_bytes(data)


def test_the_manifest_lists_every_file_with_its_checksum(tmp_path, builds):
    files = contents(exported(tmp_path, "note"))
    manifest = json.loads(files.pop("manifest.json"))
    assert files.keys() == {"axis.note", "axis.sizing.json"}
    assert {file["name"]: (file["sha256"], file["size"]) for file in manifest["files"]} == {
        name: (hashlib.sha256(data).hexdigest(), len(data)) for name, data in files.items()
    }
    assert (manifest["format_version"], manifest["tool_version"]) == (1, ballscrew.__version__)
    assert names(tmp_path) == ["axis"]


def test_a_format_that_fails_leaves_the_old_bundle(tmp_path, plugins):
    before = contents(exported(tmp_path))
    broken = Exporter(name="broken", suffix=".z", write=lambda design: 1 / 0)
    plugins.register(plugin(exporters=lambda: [broken]), "broken")
    with pytest.raises(ballscrew.RefusedError, match=r"format broken.*ZeroDivisionError"):
        exported(tmp_path, "broken", stroke=500)
    assert contents(tmp_path / "axis") == before


@needs_fork
def test_a_kill_at_any_step_leaves_the_old_bundle_the_new_one_or_none(tmp_path, builds):
    old = contents(exported(tmp_path / "old", "note"))
    new = contents(exported(tmp_path / "new", "note", stroke=500))
    add_own_files(tmp_path / "old" / "axis")
    seen = []
    for step in itertools.count():
        out = Path(shutil.copytree(tmp_path / "old", tmp_path / str(step)))
        status = disturbed(lambda out=out: exported(out, "note", stroke=500), step, kill)
        ours = {name: data for name, data in contents(out / "axis").items() if name not in OWN}
        seen.append([old, {}, new].index(ours))
        exported(out, "note", stroke=500)
        assert contents(out / "axis") == new | OWN
        assert names(out) == ["axis"]
        if status != KILLED:
            break
    assert status == 0
    assert seen == sorted(seen) and set(seen) == {0, 1, 2}


@needs_fork
def test_exports_of_one_bundle_at_once_leave_one_of_them(tmp_path, builds):
    strokes = (400, 500, 600, 700)
    wanted = [contents(exported(tmp_path / str(stroke), "note", stroke=stroke)) | OWN for stroke in strokes]
    for attempt in range(5):
        out = tmp_path / f"out{attempt}"
        add_own_files(exported(out, "note"))
        assert at_once([lambda s=s, out=out: exported(out, "note", stroke=s) for s in strokes]) == [0] * 4
        assert contents(out / "axis") in wanted


@pytest.mark.parametrize("code", [errno.ENOSPC, errno.EACCES, errno.EROFS])
def test_a_folder_that_cannot_be_written_keeps_the_old_bundle(tmp_path, monkeypatch, code):
    before = contents(exported(tmp_path))

    def fail(descriptor):
        raise OSError(code, os.strerror(code))

    monkeypatch.setattr(os, "fsync", fail)
    with pytest.raises(ballscrew.InputError, match=f"axis: cannot be written: {os.strerror(code)}"):
        exported(tmp_path, stroke=500)
    assert contents(tmp_path / "axis") == before
    assert names(tmp_path) == ["axis"]


@pytest.mark.parametrize("locked", ["axis", ".new"])
def test_a_rename_that_windows_denies_keeps_the_old_bundle(tmp_path, monkeypatch, locked):
    before, rename = contents(exported(tmp_path)), Path.rename

    def deny(self, target):
        if self.name.endswith(locked) and target.suffix != ".gone":
            raise PermissionError(errno.EACCES, "Access is denied")
        return rename(self, target)

    monkeypatch.setattr(Path, "rename", deny)
    with pytest.raises(ballscrew.InputError, match="close any program"):
        exported(tmp_path, stroke=500)
    assert contents(tmp_path / "axis") == before
    assert names(tmp_path) == ["axis"]


@pytest.mark.parametrize("folder", ["file", "file/below", "x" * 300])
def test_an_impossible_output_folder_is_bad_input(tmp_path, folder):
    (tmp_path / "file").write_bytes(b"mine")
    result = run(
        "export", ROOT / "examples/aok-handling.toml", "-o", tmp_path / folder, "--format", "sidecar"
    )
    assert result.status == 2 and "cannot be written" in result.err
    assert contents(tmp_path) == {"file": b"mine"}


def test_the_users_files_survive_and_our_stale_ones_go(tmp_path, builds):
    add_own_files(exported(tmp_path, "note"))
    files = contents(exported(tmp_path, stroke=500))
    assert files.keys() == {"axis.sizing.json", "manifest.json", *OWN}
    assert {name: files[name] for name in OWN} == OWN


@pytest.mark.skipif(os.name == "nt", reason="Windows locks the current folder")
def test_the_users_files_survive_an_export_from_inside_the_bundle(tmp_path, monkeypatch):
    add_own_files(exported(tmp_path))
    monkeypatch.chdir(tmp_path / "axis")
    exported("..", stroke=500)
    assert contents(tmp_path / "axis").items() > OWN.items() and names(tmp_path) == ["axis"]


def test_an_edited_file_of_a_dropped_format_stays(tmp_path, builds):
    (exported(tmp_path, "note") / "axis.note").write_bytes(b"with my remarks")
    assert (exported(tmp_path) / "axis.note").read_bytes() == b"with my remarks"


def test_a_users_file_with_a_formats_name_is_not_overwritten(tmp_path, builds):
    (exported(tmp_path) / "axis.note").write_bytes(b"mine")
    with pytest.raises(ballscrew.InputError, match=r"axis\.note: is not from an export"):
        exported(tmp_path, "note")
    assert (tmp_path / "axis" / "axis.note").read_bytes() == b"mine"


@pytest.mark.parametrize("name", ["thesis.docx", "manifest.json", "axis.note"])
def test_a_folder_that_is_no_bundle_is_left_alone(tmp_path, builds, name):
    (tmp_path / "axis").mkdir()
    (tmp_path / "axis" / name).write_bytes(b"{}")
    with pytest.raises(ballscrew.InputError, match="is not a bundle"):
        exported(tmp_path, "note")
    assert contents(tmp_path) == {f"axis/{name}": b"{}"}


def test_an_unchanged_bundle_is_not_rebuilt(tmp_path, builds):
    add_own_files(exported(tmp_path, "note"))
    written = (tmp_path / "axis" / "manifest.json").stat()
    exported(tmp_path, "note", stroke="1 m")
    assert builds == ["axis"]
    assert (tmp_path / "axis" / "manifest.json").stat().st_ino == written.st_ino


@pytest.mark.parametrize(
    "damage",
    [
        lambda bundle: (bundle / "axis.note").unlink(),
        lambda bundle: (bundle / "axis.note").write_bytes((bundle / "axis.note").read_bytes().lower()),
        lambda bundle: (bundle / "manifest.json").write_bytes(b"{"),
        lambda bundle: (bundle / "manifest.json").unlink(),
        lambda bundle: edit_manifest(bundle, lambda manifest: manifest.update(verdict="fail")),
        lambda bundle: edit_manifest(bundle, lambda manifest: manifest["files"].pop()),
    ],
)
def test_a_damaged_bundle_is_mended(tmp_path, builds, damage):
    bundle = exported(tmp_path, "note")
    whole = contents(bundle)
    add_own_files(bundle)
    damage(bundle)
    assert contents(exported(tmp_path, "note")) == whole | OWN


@pytest.mark.parametrize(
    "changed",
    [
        job(mass=61),
        job(unit={"position": 10}),
        job(unit={"datasheet": {"core_diameter": 27.9}}),
        job(plm={"title": "Other"}),
        job() | {"units": "in"},
        job() | {"drawing": {"sheet": "A2"}},
        job() | {"drawing": {"frame": {"name": "frame.dxf", "data": "AAAA"}}},
    ],
)
def test_any_change_of_the_job_rebuilds(tmp_path, builds, changed):
    exported(tmp_path, "note")
    ballscrew.export(changed, tmp_path, formats="note")
    assert len(builds) == 2


def test_other_formats_settings_libraries_and_plugins_rebuild(tmp_path, builds, plugins, monkeypatch):
    monkeypatch.chdir(tmp_path)
    exported(tmp_path, "note")
    changes = [
        lambda: Path("ballscrew.toml").write_bytes(b'attributes.mass = "weight"'),
        lambda: monkeypatch.setattr(fingerprint, "_versions", lambda: {"ezdxf": "99"}),
        lambda: plugins.versions.update(note="2.0"),
        lambda: plugins.register(plugin(metadata=lambda: {"author": "Design office"}), "author"),
    ]
    for count, change in enumerate(changes, 2):
        change()
        exported(tmp_path, "note")
        assert len(builds) == count
    assert verify(exported(tmp_path, "note,bom")).ok and (tmp_path / "axis" / "axis.bom.csv").exists()


@pytest.mark.parametrize("package", ["maker", "vendors.maker"])
@pytest.mark.parametrize("file", ["__init__.py", "tables/screws.csv"])
def test_an_edit_of_a_plugins_code_or_data_rebuilds(tmp_path, builds, plugins, monkeypatch, package, file):
    source = tmp_path / package.replace(".", "/")
    (source / "tables").mkdir(parents=True)
    for name in ("__init__.py", "tables/screws.csv"):
        (source / name).write_bytes(b"# 1\n")
    monkeypatch.syspath_prepend(tmp_path)
    plugins.register(importlib.import_module(package), "maker")
    for text in (b"# 1\n", b"# 2\n"):
        (source / file).write_bytes(text)
        with monkeypatch.context() as new_process:
            new_process.setattr(fingerprint, "_module_digest", fingerprint._module_digest.__wrapped__)
            exported(tmp_path / "out", "note")
    for name in {package, package.partition(".")[0]}:
        del sys.modules[name]
    assert len(builds) == 2

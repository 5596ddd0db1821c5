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
from ballscrew.bundle.exporting import pick_exporters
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


def test_an_edited_drawing_is_kept_beside_the_bundle_each_time(tmp_path, builds, caplog):
    for number in (1, 2):
        (exported(tmp_path, "note") / "axis.note").write_bytes(b"remark %d" % number)
        bundle = ballscrew.export(job(), tmp_path, formats="note")
        assert bundle.kept == (tmp_path / f"axis.kept-{number}",) and verify(bundle.path).ok
        assert f"replaces your axis.note. That is kept in {bundle.kept[0]}." in caplog.messages[-1]
    assert names(tmp_path) == ["axis", "axis.kept-1", "axis.kept-2"]
    assert contents(tmp_path / "axis.kept-1") == {"axis.note": b"remark 1"}


def test_an_edit_is_kept_also_where_the_manifest_is_gone(tmp_path, builds):
    bundle = exported(tmp_path, "note")
    (bundle / "axis.note").write_bytes(b"remark")
    (bundle / "manifest.json").unlink()
    exported(tmp_path, "note")
    assert contents(tmp_path / "axis.kept-1") == {"axis.note": b"remark"}


def test_the_bundle_of_another_part_is_kept_whole(tmp_path):
    before = contents(exported(tmp_path))
    add_own_files(tmp_path / "axis")
    (tmp_path / "job.json").write_text(json.dumps(job(plm={"part_number": "200-1"})), encoding="utf-8")
    printed = json.loads(
        run("export", tmp_path / "job.json", "-o", tmp_path, "--format", "sidecar", "--json").out
    )
    assert printed["kept"] == [str(tmp_path / "axis.kept-1")]
    assert printed["open_points"] == ballscrew.size(job()).model_dump(mode="json")["open_points"]
    assert contents(tmp_path / "axis.kept-1") == before
    assert contents(tmp_path / "axis").items() > OWN.items()


def test_another_revision_or_a_first_part_number_keeps_nothing(tmp_path):
    for plm in ({"part_number": None}, {}, {"revision": "B"}):
        exported(tmp_path, plm=plm)
    assert names(tmp_path) == ["axis"]


@needs_fork
@pytest.mark.parametrize("plm", [{}, {"part_number": "200-1"}])
def test_a_kill_at_any_step_loses_no_edit(tmp_path, builds, plm):
    (exported(tmp_path / "old", "note") / "axis.note").write_bytes(b"remark")
    for step in itertools.count():
        out = Path(shutil.copytree(tmp_path / "old", tmp_path / str(step)))
        status = disturbed(lambda out=out: exported(out, "note", plm=plm), step, kill)
        exported(out, "note", plm=plm)
        assert names(out) == ["axis", "axis.kept-1"]
        assert (out / "axis.kept-1" / "axis.note").read_bytes() == b"remark"
        if status != KILLED:
            break


@pytest.mark.parametrize("for_good", [False, True])
def test_files_that_windows_will_not_delete_strand_nothing(tmp_path, monkeypatch, for_good):
    bundle, unlink = exported(tmp_path), Path.unlink
    add_own_files(bundle)
    for file in bundle.glob("*.*"):
        file.chmod(0o444)

    def deny(self):
        if for_good or not self.stat().st_mode & 0o200:
            raise PermissionError(errno.EACCES, "Access is denied")
        unlink(self)

    monkeypatch.setattr(Path, "unlink", deny)
    assert contents(exported(tmp_path, stroke=500)).items() > OWN.items()
    assert names(tmp_path) == ["axis", "axis.kept-1"][: 1 + for_good]


def test_a_file_that_differs_from_ours_in_case_alone_is_kept(tmp_path, builds):
    (exported(tmp_path) / "AXIS.NOTE").write_bytes(b"mine")
    exported(tmp_path, "note")
    assert contents(tmp_path / "axis.kept-1") == {"AXIS.NOTE": b"mine"}


def test_a_file_of_any_size_that_we_wrote_is_read_back(tmp_path, plugins):
    large = Exporter(name="large", suffix=".bin", write=lambda design: bytes(65 * 2**20))
    plugins.register(plugin(exporters=lambda: [large]), "large")
    assert verify(exported(tmp_path, "large")).ok


def test_a_path_that_is_too_long_for_windows_programs_gets_a_warning(tmp_path, caplog):
    assert verify(exported(tmp_path / "out", name="n" * 120)).ok
    assert "many Windows programs open none beyond 259" in caplog.text


def test_a_format_that_is_unavailable(tmp_path, plugins):
    absent = Exporter(name="absent", suffix=".x", write=lambda design: b"", unavailable="needs an extra.")
    plugins.register(plugin(exporters=lambda: [absent]), "absent")
    assert absent not in pick_exporters("all")
    with pytest.raises(ballscrew.InputError, match="--format: absent needs an extra"):
        pick_exporters("absent")


def test_numpys_version_marks_no_default_bundle(monkeypatch):
    def prints():
        return [fingerprint.code_fingerprint(pick_exporters(formats)) for formats in (None, "glb")]

    before, versions = prints(), fingerprint._versions()
    monkeypatch.setattr(fingerprint, "_versions", lambda: versions | {"numpy": "99"})
    assert [old == new for old, new in zip(before, prints(), strict=True)] == [True, False]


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

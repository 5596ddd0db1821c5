"""What users stored in format version 1 still opens whole. The files in format-1/ are never written again."""

import json
import shutil
from pathlib import Path

import pytest

import ballscrew
from ballscrew.records.bundle import Bundle
from ballscrew.release.verifying import Snapshot
from support.bundles import contents, exported
from support.freecad import FreeCad
from support.jobs import assert_values, run

STORED = Path(__file__).parent / "format-1"
BUNDLES = sorted(STORED.parent.glob("format-1*/vault/*/A"))
each_bundle = pytest.mark.parametrize("bundle", BUNDLES, ids=lambda path: path.parent.name)


def stored(bundle, pattern):
    (path,) = bundle.glob(pattern)
    return json.loads(path.read_bytes())


def lost(old, new, key=""):
    """The keys of `old` that `new` lacks or reads otherwise. It may have more."""
    if isinstance(old, dict) and isinstance(new, dict):
        return [each for name in old for each in lost(old[name], new.get(name), f"{key}.{name}")]
    if isinstance(old, list) and isinstance(new, list) and len(old) == len(new):
        return [each for index, item in enumerate(old) for each in lost(item, new[index], f"{key}.{index}")]
    return [] if old == new else [key]


def is_borne_out(value, today):
    low, high = value.get("low", value["value"]), value.get("high", value["value"])
    return today == pytest.approx(min(max(today, low), high), rel=1e-6)


@pytest.fixture
def project(tmp_path, monkeypatch):
    monkeypatch.chdir(shutil.copytree(STORED, tmp_path / "project"))
    return tmp_path / "project"


@each_bundle
def test_manifest_and_sidecar_open_whole(bundle):
    assert lost(stored(bundle, "manifest.json"), json.loads(Bundle.open(bundle).manifest.to_json())) == []
    assert lost(stored(bundle, "*.sizing.json"), json.loads(Snapshot.take(bundle).sizing().to_json())) == []


@each_bundle
def test_a_sidecar_gives_the_same_unit_at_the_same_length(bundle):
    sidecar = stored(bundle, "*.sizing.json")
    today = ballscrew.size(sidecar)
    if today.product in ("hiwin", "tbi", "thk", "acme", "generic", "am"):  # these called their thread "L"
        assert f"overall {sidecar['values']['overall_length']['value']:g} mm" in today.designation
    else:
        assert today.designation == sidecar["designation"]
    assert today.values["length"].value == pytest.approx(sidecar["values"]["length"]["value"])
    assert lost(sidecar["job"], today.job) == []
    assert not [
        each for each in ballscrew.verify(bundle).results if each.name in ("length", "overall_length")
    ]


@each_bundle
def test_a_bundle_is_intact(bundle):
    """A corrected result is no break, so `results` may have entries."""
    found = ballscrew.verify(bundle)
    assert (found.changed, found.missing, found.extra, found.problems) == ((), (), (), ())


@each_bundle
def test_only_a_corrected_result_keeps_a_bundle_from_being_published(bundle, tmp_path):
    sidecar, found = stored(bundle, "*.sizing.json"), ballscrew.verify(bundle)
    today = ballscrew.size(sidecar)
    holds = today.verdict == sidecar["verdict"] and all(
        name in today.values and is_borne_out(value, today.values[name].value)
        for name, value in sidecar["values"].items()
    )
    assert found.ok == holds, found.findings
    assert set(found.open_points) >= set(today.open_points)
    assert run("publish", bundle, "--to", tmp_path, "--accept-provisional").status == (0 if holds else 1)
    complete = run("publish", bundle, "--to", tmp_path, "--accept-provisional", "--complete")
    assert complete.status == (0 if holds and not found.open_points else 1)


def test_a_released_part_stays_as_it_is_when_it_is_published_again_in_either_form(project):
    (project / "ballscrew.toml").unlink()  # this part was exported without settings
    before = contents(project / "vault")
    old = shutil.copytree("vault/100-4711/A", "old")
    assert ballscrew.verify(old).findings == []
    new = ballscrew.export(stored(Path(old), "*.sizing.json")["job"], "new", formats="sidecar").path
    assert ballscrew.diff(old, new).interchangeable
    assert [ballscrew.publish(bundle, "vault").status for bundle in (old, new)] == ["unchanged"] * 2
    assert contents(project / "vault") == before


def test_the_vault_is_audited_whole_and_left_alone(project):
    before = contents(project)
    rows = json.loads(run("audit", "released", "--json", "--datasheets", "datasheets.toml").out)["revisions"]
    assert len(rows) == 8 and contents(project) == before
    for row in rows:
        sidecar = stored(Path(row["path"]), "*.sizing.json")
        today = ballscrew.size(sidecar)
        assert (row["verdict_then"], row["verdict_now"]) == (sidecar["verdict"], today.verdict)
        opened = {finding["cause"] for finding in row["findings"] if finding["kind"] == "open point"}
        assert opened >= {point.message for point in today.open_points}


def test_the_vault_lists_its_parts_and_takes_the_next_revision(project, tmp_path):
    status, out, _ = run("vault", "released", "--json")
    assert (status, [row["intact"] for row in json.loads(out)["revisions"]]) == (0, [True] * 8)
    receipt = ballscrew.publish(exported(tmp_path / "out", stroke=900), "released")
    assert (receipt.part_number, receipt.previous_revision, receipt.revision) == ("100-4711", "A", "B")


def test_a_job_with_its_data_sheets_spectrum_and_settings(project):
    # n_m = 0.25 · 300 + 0.75 · 900; F_m = ∛((2000³ · 75 + 500³ · 675) / 750)
    assert_values(
        ballscrew.size("axis.toml"), mean_speed=750, mean_load=969.9, dynamic_rating=16000, span=800
    )
    bundle = ballscrew.export("axis.toml", "out", formats="sidecar")
    assert bundle.path.name == "200-0001_axis"
    assert bundle.manifest.plm.attributes == {
        "project": "Palletiser",
        "length_mm": "714",
    }  # 600 + 2 · 20 + 64 + the largest likely screw head, M10


def test_an_axis_list(project):
    assert run("batch", "axes.csv", "-o", "out", "--format", "sidecar", "--jobs", "1").status == 0
    assert stored(project / "out" / "200-0002_x", "*.sizing.json")["job"]["application"]["stroke"] == 1000
    assert stored(project / "out" / "200-0003_spare", "*.sizing.json")["values"]["length"]["value"] == 1205


def test_a_freecad_document_is_still_parametric(tmp_path):
    shutil.copy(STORED / "machine.FCStd", tmp_path)
    seen = FreeCad(tmp_path).install_addin().run("reopen.py")
    assert (seen["code"], seen["problem"]) == (
        "AOK-032-NN-1, 1783 mm/13/T7/1/1/3/81/31/02/12/OF01/00/00/01",
        "",
    )
    assert seen["screw"] == pytest.approx(118 + 1783 + 65)

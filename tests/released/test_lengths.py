"""A released part keeps its length, although today's rules leave room for screw heads and seals."""

import json
import shutil
from pathlib import Path

import pytest

import ballscrew
from ballscrew.views.editing.storing import opened
from support.jobs import assert_values, check, run

VAULT = Path(__file__).parent / "format-1-moves" / "vault"


def sidecar(part):
    (path,) = VAULT.glob(f"{part}/A/*.sizing.json")
    return json.loads(path.read_bytes())


def test_a_nut_that_was_ordered_without_seals_stays_so():
    kept, new = ballscrew.size(sidecar("LOADER")), ballscrew.size(sidecar("LOADER")["job"])
    assert (kept.bom[0].part_number, new.bom[0].part_number) == (
        "BLK1510-5.6+779LC7T-J1K",
        "BLK1510-5.6ZZ+786LC7T-J1K",
    )


def test_a_bundle_whose_travel_holds_is_sound_with_a_word_on_its_designation():
    found = ballscrew.verify(VAULT / "LOADER" / "A")
    assert not [each for each in found.results if each.section in ("result", "bom", "interfaces")]


def test_the_kept_length_is_said_and_stored():
    kept = ballscrew.size(sidecar("FEED"))
    assert any("stores, 320 mm. For a new design, today's rules give 326 mm." in note for note in kept.notes)
    assert ballscrew.size(kept.job).values == kept.values
    assert_values(opened(sidecar("FEED"), "feed").draft.design().sizing, rel=0, length=320)


def test_a_nut_that_was_shown_at_the_end_of_its_travel_is_shown_at_todays_end():
    stored = sidecar("FEED")
    travel = stored["job"]["unit"]["position"] = stored["values"]["max_travel"]["value"]
    assert ballscrew.size(stored).job["unit"]["position"] == travel - 6


def test_a_stroke_that_does_not_fit_the_kept_length_fails():
    stored = sidecar("STEPPER-ROUTER")
    stored["job"]["application"]["stroke"] = stored["values"]["max_travel"]["value"] - 2
    assert check(ballscrew.size(stored), "travel").status == "fail"


def test_an_audit_reports_the_short_overtravel_and_no_new_length_or_holes(tmp_path):
    rows = json.loads(run("audit", shutil.copytree(VAULT, tmp_path / "vault"), "--json").out)["revisions"]
    (feed,) = (row for row in rows if row["part_number"].upper() == "FEED")
    found = {finding["kind"]: finding for finding in feed["findings"]}
    then = sidecar("FEED")["values"]["overtravel"]["value"]
    assert found["overtravel"]["what"].endswith(f"{then:.4g} mm -> {then - 3:.4g} mm")
    assert "shorter by 6 mm at the drive end" in found["overtravel"]["cause"]
    assert "The unit is the same" in found["order code"]["cause"]
    assert "interface" not in found


@pytest.mark.parametrize(
    ("source", "fits"), [(sidecar("FEED"), True), (sidecar("FEED")["job"], False)], ids=["kept", "derived"]
)
def test_only_the_kept_length_is_interchangeable_with_the_released_part(tmp_path, source, fits):
    new = ballscrew.export(source, tmp_path, formats="sidecar").path
    assert ballscrew.diff(VAULT / "FEED" / "A", new).interchangeable == fits

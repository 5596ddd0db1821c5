"""Opening documents: those of earlier releases, and those that were changed without the add-in."""

import shutil
from pathlib import Path

import pytest

from support.freecad import FreeCad

RELEASED = Path(__file__).parents[2] / "released"
CODE = "AOK-032-NN-1, {} mm/13/T7/1/1/3/81/31/02/12/OF01/00/00/01"  # L = stroke + 283 mm


@pytest.fixture(scope="module")
def plain(seen, freecad, tmp_path_factory):
    """What a FreeCAD without the add-in saw, and its folder."""
    folder = tmp_path_factory.mktemp("colleague")
    shutil.copy(freecad.folder / "machine.FCStd", folder)
    return FreeCad(folder).run("without_addin.py") | {"folder": folder}


@pytest.fixture(scope="module")
def opened(plain, freecad):
    documents = freecad.folder / "documents"
    documents.mkdir(exist_ok=True)
    for name in ("unchanged", "changed", "misjudged"):
        shutil.copy(plain["folder"] / f"{name}.FCStd", documents)
    for stored in RELEASED.glob("*/machine.FCStd"):
        shutil.copy(stored, documents / f"{stored.parent.name}.FCStd")
    return freecad.run("opening.py")


def test_the_document_opens_without_the_addin(plain):
    assert (plain["addin"], plain["code"], plain["states"]) == (False, CODE.format(1483), ["Up-to-date"])
    assert plain["screw"] == pytest.approx(118 + 1483 + 65)
    assert "ballscrew" not in plain["output"].lower()


def test_a_copy_that_is_made_without_the_addin_keeps_its_sizes(plain):
    assert {"Ball screw 32x20 001", "Nut FEM-E-S, preload C1 001"} <= set(plain["copy"])


def test_a_change_without_the_addin_is_sized_on_opening(opened):
    unit = opened["changed"]["DriveUnit"]
    assert (unit["Label"], unit["Verdict"], unit["OrderCode"]) == (
        "Drive unit [FAIL]",
        "fail",
        CODE.format(983),
    )
    assert unit["screw"] == pytest.approx(118 + 983 + 65)
    assert opened["changed"]["Plate"] == pytest.approx([10, 20 + 983 + 35, 30 - 46])
    assert opened["output"].count("was changed after it was sized") == 1


def test_a_saved_verdict_is_not_trusted(opened):
    assert [opened[name]["DriveUnit"]["Verdict"] for name in ("unchanged", "misjudged")] == ["pass", "fail"]


@pytest.mark.parametrize("name", ["format-1", "format-1-moves", "format-1-axis", "unchanged", "changed"])
def test_a_document_opens_settled_and_with_few_properties(opened, name):
    unit = opened[name]["DriveUnit"]
    assert (unit["Problem"], opened[name]["unsettled"]) == ("", [])
    assert len(unit["shown"]) < 50


def test_parts_that_were_attached_in_an_earlier_release_stay_in_place_and_attached(opened):
    """The places are those that the document stores. Its unit is turned, so that the nut travels along Y."""
    stored = {"Inside": [10, 485, 94], "ByExpression": [10, 485, 94], "OnFace": [10, 393.5, 94]}
    stored["Outside"] = [465, 0, 64]
    slid = opened["format-1-moves changes"][0]
    way = slid["DriveUnit"]["moving_frame"][1] - 485
    assert way < -300  # half of the stroke, and the overtravel
    for name, (x, y, z) in stored.items():
        assert opened["format-1-moves"][name] == pytest.approx([x, y, z], abs=1e-6), name
        assert slid[name] == pytest.approx([x, y + way, z]), name


def test_a_saved_screw_keeps_its_length_until_the_stroke_changes(opened):
    """It was saved 826 mm long, for a stroke of 600 mm. Today's rules add room for the heads of the nut's screws."""
    states = (opened["format-1-moves"], *opened["format-1-moves changes"][1:])
    saved, lighter, longer = (state["DriveUnit001"]["screw"] for state in states)
    assert [saved, lighter] == pytest.approx([826, 826])
    assert 926 < longer < 940
    assert "keeps the length of 743 mm" in opened["output"]


def test_a_saved_lift_keeps_its_answers_its_examples_and_its_load(opened):
    saved, (slid, answered) = opened["format-1-axis"], opened["format-1-axis changes"]
    assert saved["Fork"] == pytest.approx(saved["DriveUnit"]["moving_frame"])
    assert slid["Fork"] == pytest.approx(slid["DriveUnit"]["moving_frame"])
    assert slid["Fork"][2] < saved["Fork"][2] - 300
    assert saved["DriveUnit"]["shown"]["RestAtTop"] == "2 Axis"
    assert ["Rest at the top" in state["DriveUnit"]["Examples"] for state in (saved, answered)] == [
        True,
        False,
    ]
    assert "5" in opened["moves"][0].split("; ")

"""The add-in in a real FreeCAD. The scripts in inside/ act and take notes; the judging is done here.

Expected figures are those of the AOK-032 tables: L = stroke + 283 mm for this nut, an axis height of 46 mm, and
a floating block of 70 mm whose holes lie in its middle.
"""

import json
import re

import pytest

import ballscrew
from ballscrew.host import host
from ballscrew.plugins.freecad.addin.client import worker_command
from support.jobs import run

CODE = "AOK-032-NN-1, {} mm/13/T7/1/1/3/81/31/02/12/{}/01"
BARE, BELT = "OF01/00/00", "RV04/24/90"
QUARTER_TURN = pytest.approx([10, 20, 30, 0, 0, 0.5**0.5, 0.5**0.5])


def test_inserts_named_solids_in_their_places(seen):
    unit = seen["inserted"]
    assert (unit["code"], unit["verdict"], unit["valid"]) == (CODE.format(1283, BARE), "pass", True)
    assert unit["labels"]["nut_housing"] == "Nut housing MGS"
    assert unit["boxes"]["floating_block"] == pytest.approx([1283, 1353, -72.5, 72.5, -46, 45])


def test_places_a_side_drives_motor_beside_the_screw(seen):
    x_min, _, y_min, y_max, z_min, z_max = seen["motor"]["boxes"]["motor_shaft"]
    assert [(y_min + y_max) / 2, (z_min + z_max) / 2] == pytest.approx([-162, 0], abs=1e-3)
    assert x_min < -60 < seen["motor"]["boxes"]["motor"][1]


def test_each_interface_has_a_coordinate_system_with_z_out_of_its_face(seen):
    systems = seen["inserted"]["systems"]
    assert systems["LCS_floating_block"] == pytest.approx([1283 + 35, 0, -46, 0, 0, -1])
    assert systems["LCS_drive_face"] == pytest.approx([-60, 0, 0, -1, 0, 0])
    assert systems["LCS_nut_housing"][3:] == pytest.approx([0, 0, 1])


def test_a_longer_stroke_rebuilds_in_place_and_takes_attached_parts_along(seen):
    assert seen["longer"]["code"] == CODE.format(1783, BARE)
    assert seen["longer"]["placement"] == QUARTER_TURN
    assert seen["longer"]["boxes"]["floating_block"][0] == pytest.approx(1783)
    assert seen["plate"] == pytest.approx([1783 + 35, 0, -46])
    assert seen["outside"] == pytest.approx([10, 20 + 1783 + 35, 30 - 46])


def test_a_copy_is_a_unit_of_its_own(seen):
    assert seen["twin"] == CODE.format(683, BARE)
    assert seen["copied"] == seen["changed_again"]


def test_undo_takes_back_the_shape_with_the_stroke(seen):
    assert seen["undone"] == seen["moved"]


def test_position_moves_the_nut_from_mid_travel_and_back(seen):
    middle, start = (seen[step]["boxes"]["nut"][0] for step in ("moved", "at_start"))
    assert middle - start == pytest.approx(1080 / 2)
    assert seen["at_middle"] == seen["moved"]


@pytest.mark.parametrize(
    ("step", "good", "words"),
    [
        ("beyond", "at_start", "“Position”: 5000 mm is beyond the travel"),
        ("bad", "at_middle", "“Speed”: 'fast'"),
        ("later_version", "searched", "later version"),
    ],
)
def test_an_error_is_reported_and_leaves_the_last_good_shape(seen, step, good, words):
    assert words in seen[step]["problem"]
    assert words in seen["output"]
    assert seen[step]["verdict"] == "error"
    assert (seen[step]["boxes"], seen[step]["code"]) == (seen[good]["boxes"], seen[good]["code"])


def test_a_failing_unit_is_built_and_says_what_fails(seen):
    assert (seen["too_fast"]["verdict"], seen["too_fast"]["problem"]) == ("fail", "")
    assert seen["too_fast"]["findings"].startswith("Speed:")


def test_the_tree_and_the_report_view_show_the_verdict(seen):
    assert seen["inserted"]["label"] == ["Drive unit", "Sizing: pass; open: life, motor"]
    assert [seen[step]["label"][0] for step in ("bad", "too_fast", "motor")] == [
        "Drive unit [ERROR]",
        "Drive unit [FAIL]",
        "Drive unit",
    ]
    assert re.search(r"Drive unit: fail; open: life, motor\n.*Speed: ", seen["output"])


def test_a_data_sheet_stays_with_its_screw(seen):
    assert seen["sheets"] == ["", "99 kN"]
    assert "The data sheet is set aside with aok 32x20" in seen["output"]


def test_options_add_and_remove_parts(seen):
    assert seen["motor"]["code"] == CODE.format(1283, BELT)
    assert {"motor", "floating_block"} <= seen["motor"]["boxes"].keys()
    assert not {"motor", "floating_block"} & seen["one_block"]["boxes"].keys()
    assert seen["both_blocks"] == seen["moved"]
    assert seen["strays"] == []


def test_a_coordinate_system_in_use_outlives_its_interface(seen):
    assert (seen["gone"], seen["back"]) == ("LCS Floating bearing block (gone)", "LCS Floating bearing block")


def test_one_recompute_settles_every_change(seen):
    states = {
        step: state["unsettled"]
        for step, state in seen.items()
        if isinstance(state, dict) and "boxes" in state
    }
    assert len(states) > 10
    assert not any(states.values()), states


def test_the_worker_stays_warm_and_is_replaced_when_it_dies(seen):
    assert seen["same_worker"]
    assert seen["expression"]["code"] == CODE.format(1483, BARE)


def test_a_reopened_document_is_still_parametric(seen):
    assert seen["reopened"]["boxes"] == {k: pytest.approx(v) for k, v in seen["expression"]["boxes"].items()}
    assert seen["changed_again"]["code"] == CODE.format(1083, BARE)
    assert seen["changed_again"]["placement"] == QUARTER_TURN


def test_a_screw_that_the_search_chose_is_written_down(seen):
    assert seen["chosen"] in host().product("aok").choices()["screw"]


def test_the_saved_job_is_a_job_file(seen, tmp_path):
    assert seen["record"]["format_version"] == 1
    (tmp_path / "saved.json").write_text(json.dumps(seen["record"]), encoding="utf-8")
    assert ballscrew.size(tmp_path / "saved.json").designation == CODE.format(1483, BARE)


def test_exports_a_bundle_that_verifies(seen, freecad):
    folder = freecad.folder / "out" / "Machine-Drive-unit"
    assert seen["bundle"]["path"] == str(folder)
    assert run("verify", folder).status == 0
    manifest = json.loads((folder / "manifest.json").read_text(encoding="utf-8"))
    assert manifest["designation"] == CODE.format(1483, BARE)


def test_every_product_builds_and_rebuilds(seen):
    assert seen["products"].keys() == {*host().products, "zz-slide"}
    for name, (before, after) in seen["products"].items():
        assert before["verdict"] in ("pass", "provisional"), name
        assert (after["problem"], after["valid"], after["code"]) == ("", True, before["code"]), name
        assert after["boxes"].keys() == before["boxes"].keys(), name
        assert after["boxes"] != before["boxes"], name


def test_a_third_partys_options_become_properties(seen):
    assert seen["third_party"]["code"] == "SLIDE-15-black"
    assert seen["third_party"]["boxes"]["rail"] == pytest.approx([0, 1200, -7.5, 7.5, -10, 0])
    assert not seen["left_over"]


def test_in_a_flatpak_the_worker_starts_outside_the_sandbox():
    launcher = {"python": "/opt/venv/bin/python", "environment": {"PYTHONPATH": "/opt/a b"}}
    plain, boxed = (worker_command(launcher, in_flatpak=boxed) for boxed in (False, True))
    assert boxed == ["flatpak-spawn", "--host", "--watch-bus", "--env=PYTHONPATH=/opt/a b", *plain]


def test_only_the_properties_that_the_job_uses_are_shown_in_groups(seen):
    shown = seen["shown"]
    groups = {"Verdict": "1 Result", "Mass": "2 Axis", "Stroke": "3 Motion", "Housing": "4 Unit"}
    assert groups.items() <= shown.items()
    assert len(shown) < 35
    assert not shown.keys() & {"Motor", "Life", "Problem", "DatasheetDynamicRating", "GuideBlock"}
    assert seen["shown_with_motor"]["Motor"] == seen["shown_after_undo"]["Motor"] == "5 Motor"


def test_the_parts_of_a_copy_have_true_names(seen):
    assert {"Ball screw 32x20 (2)", "Nut FEM-E-S, preload C1 (2)"} <= set(seen["twin_labels"])


def test_the_export_has_the_report_and_the_pdf(seen):
    suffixes = {name.rpartition(".")[2] for name in seen["bundle"]["files"]}
    assert suffixes >= {"step", "dxf", "json", "html", "pdf"}


def test_attached_parts_follow_the_unit_when_it_is_moved(seen):
    start, moved = seen["attached"]["start"], seen["attached"]["moved"]
    for name, (x, y, z) in start.items():
        assert moved[name] == pytest.approx([x + 10, y + 20, z + 30]), name
    assert seen["attached"]["unsettled"] == []


@pytest.mark.parametrize("step", ["other_product", "slid"])
def test_attached_parts_stay_on_the_carriage_of_another_product(seen, step):
    def on_the_carriage(places, name):
        return [part - frame for part, frame in zip(places[name], places["LCS_moving_frame"], strict=True)]

    before, after = seen["attached"]["moved"], seen["attached"][step]
    assert after["LCS_moving_frame"][2] == pytest.approx(30 + 84 - 46)  # the MGS is 84 mm above the feet
    assert after["LCS_moving_frame"][0] != before["LCS_moving_frame"][0]
    for name in ("OnFrame", "OnInterface", "OnFace"):
        assert on_the_carriage(after, name) == pytest.approx(on_the_carriage(before, name), abs=1e-6), name


def test_a_part_that_is_fused_with_the_machine_does_not_drag_it_along(seen):
    assert seen["bed"] == [0, 0, 0]
    assert "Foot is attached to Drive unit from outside" in seen["output"]


def test_a_lift_stands_upright_and_follows_its_incline_until_it_is_placed(seen):
    expected = [[0, 0, 1], [0.75**0.5, 0, 0.5], [1, 0, 0], [1, 0, 0]]
    assert seen["directions"] == [pytest.approx(direction, abs=1e-9) for direction in expected]


def test_a_unit_is_placed_along_the_middle_of_a_face(seen):
    """The bed's top is at z = 40, and reaches from 100 to 400 in X and from 0 to 2000 in Y."""
    placed = seen["on_bed"]
    (x, near, z), (other_x, far, other_z) = placed["fixed_frame"], placed["floating_block"]
    assert [x, other_x, z, other_z, (near + far) / 2] == pytest.approx([250, 250, 40, 40, 1000])
    assert placed["unit"][2] == pytest.approx(40 + 46)
    assert placed["warning"] == ""
    assert "flat face" in seen["on_cylinder"]

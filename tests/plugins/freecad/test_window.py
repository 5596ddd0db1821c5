"""The workbench in FreeCAD's window. The scripts in inside/ act and take notes; the judging is done here."""

import re

import pytest

import ballscrew
from ballscrew.host import host
from ballscrew.search.designing import design

CODE = "AOK-032-NN-1, {} mm/13/T7/1/1/3/81/31/02/12/{}/01"
BELT = "RV04/24/90"


def test_the_panel_sizes_every_product(window):
    assert window["menu"] == ["Insert drive unit", "Edit drive unit", "Place on face", "Export bundle"]
    assert window["products"].keys() == {*host().products, "zz-slide"}
    assert all(verdict.startswith(("PASS", "PROVISIONAL")) for verdict in window["products"].values())
    assert "unit.finish" in window["third_party"]


def test_the_panel_takes_an_order_code(window):
    assert "'XYZ 123' is not an order code" in window["bad_code"]
    assert window["pasted"] == ["aok", "32x20"]
    assert window["drive"].startswith("RV04: belt drive")
    assert window["checks"][window["checks"].index("Speed: 0.6 of 1 m/s") + 1] == "60 % pass"


def test_the_panel_starts_from_a_kind_of_axis_with_nothing_hidden(window):
    assert "application.duty" not in window["start"]
    assert all(verdict.startswith("PASS") for verdict in window["kinds"].values())


def test_nothing_is_cut_off_in_a_small_window(window):
    (before, meanwhile), (view_before, view_after) = window["widths"], window["view_starts"]
    assert (meanwhile > before, view_after) == (True, view_before)
    assert len(window["out_of_sight"]) == 9
    assert not any(window["out_of_sight"].values()), window["out_of_sight"]


def test_moves_are_pasted_typed_and_undone(window):
    assert window["moves"] == [["Down", "-300", "0.15"], ["Up", "300", "0,2"]]
    assert window["moves_undone"] == "0,1"


def test_candidates_are_listed_compared_and_taken(window):
    assert re.fullmatch(r"2\. .+\n.*i = .+\n.+ mm.*, .+ kg, life .+ h\npass.* \(.+%\)", window["candidate"])
    assert window["compared"] == 2
    before, after, wanted, automatic = window["taken"]
    assert automatic == before != after == wanted


def test_ok_asks_before_it_takes_a_failing_unit(window):
    assert [text.startswith("This unit fails") and "Speed: " in text for text in window["asked"]] == [
        True,
        True,
    ]
    assert window["gone_back"] == [0, "checks", "FAIL"]
    assert (window["anyway"], window["undone"]) == (["Drive unit [FAIL]", "fail"], "Drive unit")


def test_the_panel_stays_open_with_the_error_beside_its_field(window):
    message, still_open = window["bad_mass"]
    assert message.startswith("'heavy'")
    assert still_open


def test_ok_inserts_a_coloured_assembly_in_one_undo_step(window):
    assert window["inserted"] == [CODE.format(1283, BELT), "pass", False]
    assert (window["visible"], window["undo"]) == (True, ["Insert drive unit"])
    unit = design(ballscrew.read_job(CODE.format(1283, BELT)))
    assert window["colours"] == {part.name: pytest.approx(part.colour, abs=0.01) for part in unit.model.parts}


def test_typing_in_the_property_editor_rebuilds_the_unit(window):
    assert window["typed"] == [CODE.format(883, BELT).replace("T7", "T5"), []]


def test_the_window_shows_errors_and_exports_and_edits(window, freecad):
    assert len(window["message"]) == 1
    assert "“Moved mass”" in window["message"][0]
    assert (freecad.folder / "out" / "Unnamed-Drive-unit" / "Unnamed-Drive-unit.step").exists()
    assert "Verdict: pass" in window["exported"][0]
    assert window["edited"] == [CODE.format(783, BELT), 1]
    assert "Traceback" not in window["output"]


def test_each_kind_of_axis_asks_its_own_questions(window):
    assert window["questions"]["Press"] == [
        "Pressing force",
        "Pressing distance",
        "Pressing speed",
        "Hold time",
    ]
    assert window["questions"]["Lift"][0] == "Lifted mass"


def test_examples_are_marked_cell_by_cell_and_can_be_confirmed(window):
    assert window["pressing"] == {"Press": True, "-20": True, "0.01": False, "3 kN": False, "0.5": True}
    count, listed, remain = window["examples"]
    assert count == f"{listed.count('<tr>')} examples"
    assert "Required life" in listed
    assert not remain


def test_a_concern_stands_beside_a_pass(window):
    verdict, concern, is_in_view = window["concern"]
    assert re.match(r"PASS; \d concerns?", verdict)
    assert "parts to make" in concern
    assert is_in_view


def test_a_message_names_a_field_by_its_label_and_leads_to_it(window):
    message, *place = window["link"]
    assert message.startswith("Min static safety: 'high'")
    assert place == ["axis", "application.min_static_safety", True]


def test_unknown_columns_are_mapped_with_a_preview(window):
    can_be_used, preview, cells = window["mapping"]
    assert not can_be_used
    assert "Distance -120 mm, Speed 0.05 m/s" in preview
    assert cells == ["120", "0.08"]


def test_a_stepper_a_belt_and_a_guide_are_asked_for(window):
    assert {"Holding torque", "Pull-out curve"} <= set(window["stepper"]["labels"])
    assert len(window["stepper"]["labels"]) < 12
    assert "unit." not in window["stepper"]["problem"]
    assert "Pulley diameter" in window["belt"]
    assert "1 × Base plate" in window["made_parts"]


def test_ok_right_after_typing_waits_for_the_search(window):
    light, heavy = window["lift"]["codes"]
    assert (light != heavy, window["lift"]["verdict"]) == (True, "pass")


def test_an_export_lists_the_examples_first(window):
    assert "Lifting height 600 mm" in window["lift"]["examples"]
    listed, gone_back, _, confirmed = window["listed"]
    assert "Lifting height" in listed
    assert "Lifted mass" not in listed
    assert (gone_back, confirmed) == ([0, True], [1, False])  # the exports, and whether examples remain


def test_the_command_places_a_lift_on_a_column_and_warns_if_it_lies_down(window):
    (advice, _), (warning, on_top), (nothing, on_side) = window["placed"]
    assert "Select the flat face" in advice[0]
    assert "rises by 0°" in warning[0]
    assert on_top[2] == pytest.approx(1400)
    assert (nothing, on_side[:2]) == ([], pytest.approx([600, 150]))


def test_joints_hold_a_unit_through_a_new_position_and_another_product(window):
    if window["version"].startswith("0."):
        pytest.skip("The Assembly workbench came with FreeCAD 1.0.")
    # A joint on a face takes one of its corners. The bed is 200 mm square, and the table 160 mm.
    for fixed, moving, bed, table in window["joints"]:
        assert [abs(a - b) for a, b in zip(fixed, bed, strict=True)] == pytest.approx([100, 100, 0], abs=1e-6)
        assert [abs(a - b) for a, b in zip(moving, table, strict=True)] == pytest.approx(
            [80, 80, 0], abs=1e-6
        )
    assert len({round(moving[0] + moving[1]) for _, moving, _, _ in window["joints"]}) == 3
    assert window["joints"][2][1][2] == pytest.approx(320 + 84)  # the face of the nut housing MGS


def test_the_list_says_why_its_first_row_is_first(window):
    assert window["ranking"].startswith("Row 1 is ")


def test_a_document_is_sized_on_opening_and_a_pasted_unit_gets_true_names(window):
    assert window["opened"] == ["pass", "Ball screw 32x20 (2)", False, []]

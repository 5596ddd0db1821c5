"""The thread, the overall length, and what keeps the nut from the thread's ends."""

import pytest

from ballscrew.geometry.fasteners import screw_for
from support.jobs import assert_values, check, designed, refusal, run, sized
from support.solids import assert_sound

NUT = {
    **{"nut_length": 61, "nut_diameter": 40, "flange_diameter": 62, "flange_thickness": 12},
    **{"bolt_circle": 51, "hole_diameter": 6.6, "hole_count": 6},
}
GENERIC = {"product": "generic", "screw": "25x10", "datasheet": NUT}


def test_the_heads_of_the_nuts_screws_shorten_the_travel():
    # 510 - the nut's 50 - the 6 within BF12 - the 5 of an M5 head
    sizing = sized({"screw": "SFU1605", "length": 510}, stroke=450)
    assert (check(sizing, "travel").status, check(sizing, "travel").limit) == ("fail", 449)


@pytest.mark.parametrize(
    ("unit", "length"),
    [
        (GENERIC, 61 + 6),
        (GENERIC | {"datasheet": NUT | {"counterbore_diameter": 11, "counterbore_depth": 4.5}}, 61 + 2),
        (GENERIC | {"datasheet": NUT | {"counterbore_diameter": 11, "counterbore_depth": 6.5}}, 61),
        (GENERIC | {"ends": "fixed-free"}, 61 + 6 + 15),  # a stop of 10 + 25 / 5
        (GENERIC | {"product": "am"}, 61 + 6),
        (GENERIC | {"support_units": "THK BK17"}, 61 + 6 + 6),  # BF17 is 23 long about a bearing of 12
        (
            {"screw": "BTK2005", "support_units": "EK15"},
            40 + 6,
        ),  # M4 heads, and EK15 stands 5 off the shoulder
        (
            {"screw": "BLK2020-3.6", "support_units": "none"},
            45 + 2 * 3.5,
        ),  # the heads lie beside its collar of 7.5
        ({"screw": "BLK2020-3.6", "support_units": "none", "seals": False}, 45),
    ],
    ids=str,
)
def test_a_derived_thread_has_room_for_all_that_stands_out(unit, length):
    assert_values(sized(unit, stroke=300, overtravel=7), rel=0, length=314 + length, max_travel=314)


@pytest.mark.parametrize("side", ["drive", "far"])
@pytest.mark.parametrize(
    "unit",
    [
        *({"screw": screw} for screw in ("SFU1605", "SFA03210-3.8", "R40-10K4-FSCDIN", "BTK2510")),
        {"screw": "R20-05K4-FSCDIN", "housing": "GFD", "support_units": "SFA", "ends": "fixed-fixed"},
        GENERIC | {"support_units": "FK20"},
        {"product": "aok", "screw": "40x20", "nut": "FEM-E-C"},
    ],
    ids=str,
)
def test_no_head_reaches_a_block_at_either_end_of_the_travel(unit, side):
    model = designed(unit | ({} if unit.get("product") == "aok" else {"flange_side": side}), stroke=300).model
    (holes,) = next(face for face in model.interfaces if face.name == "nut_flange").holes
    head = holes.centres[0][0] - holes.direction[0] * screw_for(holes).diameter
    near, far = (part.extent.x for part in model.parts if part.name.endswith("_block"))
    assert near[1] - 1e-6 <= head + model.travel[0] and head + model.travel[1] <= far[0] + 1e-6


def test_unknown_holes_make_the_travel_an_estimate_and_the_thread_long_enough():
    sizing = sized(GENERIC | {"datasheet": {"nut_length": 61}}, stroke=300, overtravel=7)
    travel = sizing.values["max_travel"]
    assert (sizing.values["length"].origin, travel.origin, travel.low) == ("derived", "estimated", 314)
    assert "hole_diameter" in travel.settled_by


@pytest.mark.parametrize("unit", [GENERIC, GENERIC | {"product": "am"}, {"screw": "BTK2005"}], ids=str)
def test_every_bare_screw_takes_an_overall_length_and_says_which_length_is_which(unit):
    design = designed(unit | {"overall_length": "0.8 m"})
    thread, (screw, *_) = design.sizing.values["thread_length"].value, design.model.parts
    assert screw.extent.x[1] - screw.extent.x[0] == pytest.approx(800) and thread < 750
    assert "overall 800 mm" in design.sizing.designation and ", L " not in design.sizing.designation
    assert f"overall 800 mm, thread {thread:g} mm" in design.sizing.bom[0].description
    labels = {each.name: each.label for each in design.model.dimensions}
    assert (labels["length"], labels["overall_length"], design.sizing.length_of) == (
        "thread",
        "overall",
        "thread",
    )


def test_the_command_line_names_the_length():
    assert "Length (thread)" in run("size", "SFU1605-600mm").out


def test_proposed_ends_take_up_the_difference_of_two_given_lengths():
    model = designed(GENERIC | {"length": 600, "overall_length": 731.5}).model
    assert model.parts[0].extent.x[1] - model.parts[0].extent.x[0] == pytest.approx(731.5)
    assert_sound(model)
    assert "Give only one of the two lengths." in refusal(GENERIC | {"length": 600, "overall_length": 600})


@pytest.mark.parametrize(
    ("unit", "stored", "maker", "load"),
    [
        (
            {"screw": "R16-05T3-FSIDIN", "support_units": "BK12"},
            "TBI BK/BF",
            "TBI Motion BK12",
            0.45 * 679 * 9.80665,
        ),
        ({"screw": "R16-05T3-FSIDIN", "support_units": "thk bk12/bf12"}, "THK BK/BF", "THK BK12", 3250),
        ({"screw": "SFU2005 with HIWIN EK15"}, "HIWIN EK/EF", "HIWIN EK15", 2400),
        (
            {"screw": "SFU2005", "support_units": "FK15/FF15"},
            "FK/FF",
            "TBI Motion FK15",
            0.45 * 775 * 9.80665,
        ),
        (
            {"screw": "R38-10K4-FSC", "support_units": "TBI BK"},
            "TBI BK/BF",
            "TBI Motion BK30",
            0.45 * 2856 * 9.80665,
        ),
        (GENERIC | {"support_units": "THK EK20"}, "THK EK20", "THK EK20", 9500),
        (GENERIC | {"product": "am", "support_units": "THK BK17"}, "THK BK/BF", "THK BK17", 5850),
    ],
    ids=str,
)
def test_any_screw_takes_any_makers_units_with_that_makers_ratings(unit, stored, maker, load):
    sizing = sized(unit, stroke=300, speed=0.1, acceleration=2, mass=30)
    assert (sizing.job["unit"]["support_units"], check(sizing, "support_load").limit) == (
        stored,
        pytest.approx(load),
    )
    assert any(f"Fixed support unit {maker}," in line.description for line in sizing.bom)
    assert sized(sizing.job["unit"], **sizing.job["application"]).bom == sizing.bom


@pytest.mark.parametrize(
    ("unit", "message"),
    [
        (GENERIC | {"support_units": "BK12"}, "no maker has 'BK12' for 25x10"),
        (
            {"screw": "R15-05K4-FSCDIN", "support_units": "BK12"},
            "no maker has",
        ),  # 13.9 mm leaves too small a shoulder
        (GENERIC | {"product": "am", "driven": "nut", "support_units": "BK17"}, "the nut is driven"),
        (GENERIC | {"journal": "keyway"}, "unit.journal"),
        (GENERIC | {"datasheet": NUT | {"counterbore_depth": 4}}, "counterbore_diameter: is missing"),
        (
            GENERIC | {"datasheet": NUT | {"counterbore_diameter": 11, "counterbore_depth": 12}},
            "leave no flange",
        ),
    ],
)
def test_refusals(unit, message):
    assert message in refusal(unit, stroke=300)

import pytest

import ballscrew
from support.jobs import assert_values, check, refusal, sized
from support.rexroth import to_confirm

HANDLING = {"stroke": "1000 mm", "speed": "0.6 m/s", "mass": "60 kg", "guide_friction": "200 N"}
AOK = {"product": "aok", "screw": "32x20"}
BELT = AOK | {"nut": "FEM-E-S", "housing": "MGS", "drive": "RV01", "ratio": 2, "motor": "MSK 060C"}
OLD = AOK | {"edition": "2007"}


def test_the_catalogs_example_with_the_right_nut_length():
    sizing = sized(BELT, **HANDLING)
    assert sizing.verdict == "pass"
    assert_values(sizing, length=1283, max_travel=1080, overall_length=1471, mounting_length=1328, mass=14.71)
    assert_values(sizing, friction_torque=1.173, load_inertia=681.2e-6, motor_speed=3600, max_speed=1.0)
    assert_values(sizing, max_drive_torque=12.3, inertia_ratio=0.8515, static_torque_ratio=0.1467)
    assert "Limit the motor's torque to 12.3 N·m in the drive controller." in sizing.notes


def test_the_catalogs_example_as_printed():
    sizing = sized(BELT | {"length": "1322 mm"}, **HANDLING)
    assert sizing.verdict == "pass"
    assert_values(sizing, length=1322, friction_torque=1.175, load_inertia=688.15e-6, inertia_ratio=0.86)


def test_the_printed_nut_length_gives_the_printed_length():
    assert_values(sized(BELT | {"datasheet": {"nut_length": 114}}, **HANDLING), length=1322, max_travel=1080)


def test_the_search_agrees_with_the_catalogs_example():
    assert (
        ballscrew.size({"application": HANDLING, "unit": {"product": "aok", "size": 32}}).job["unit"]["screw"]
        == "32x20"
    )


@pytest.mark.parametrize(
    ("stroke", "ends", "length", "overall"),
    [(1650, "fixed-floating", 1928, 2116), (700, "fixed-free", 914, 1032)],
)
def test_the_2007_length_examples(stroke, ends, length, overall):
    assert_values(sized(OLD | {"ends": ends}, stroke=stroke), rel=0, length=length, overall_length=overall)


def test_the_2007_unusable_length_holds_the_overtravel():
    within = sized(OLD, stroke=1000, speed=0.6, acceleration=5)  # brakes in 36 of 64 mm
    beyond = sized(OLD, stroke=1000, speed=1, acceleration=5)  # brakes in 100 mm
    assert_values(within, rel=0, length=1000 + 150 + 128, overtravel=64)
    assert_values(beyond, rel=0, length=1000 + 2 * 36 + 150 + 128, overtravel=100)


def test_a_free_end_bends_over_its_whole_length():
    sizing = sized(AOK | {"ends": "fixed-free", "length": 1000})
    assert_values(sizing, max_screw_speed=0.8 * 4.3 * 27.9 * 10, buckling_load=2.6 * 27.9**4 / 200)
    assert_values(sizing, rel=0, max_travel=1000 - 150 - 74, overall_length=1000 + 58 + 60)
    assert "mounting_length" not in sizing.values


@pytest.mark.parametrize(
    ("options", "fixed"),
    [
        ({}, 4.14),
        ({"blocks": "steel"}, 9.65),
        ({"ends": "fixed-free"}, 2.48),
        ({"ends": "fixed-free", "blocks": "steel"}, 4.91),
    ],
)
def test_mass(options, fixed):
    assert_values(sized(AOK | {"length": 1000} | options), rel=1e-9, mass=fixed + 5.6 + 3.36)


@pytest.mark.parametrize(("preload", "friction"), [("C1", 0.71), ("c2", 1.04), ("C3", 1.04)])
def test_preload_sets_the_friction(preload, friction):
    assert_values(sized(AOK | {"length": 1000, "preload": preload}), friction_torque=friction)


@pytest.mark.parametrize(
    ("grade", "travel", "micrometres"),
    [("T5", 900, 69), ("T7", 900, 156), ("T5", 200, 20), ("T7", 100, 44), ("T7", 315, 52)],
)
def test_travel_deviation(grade, travel, micrometres):
    assert_values(sized(AOK | {"grade": grade, "max_travel": travel}), travel_deviation=micrometres / 1000)


def test_the_fixed_bearing_limits_the_life_of_a_stronger_nut():
    phases = [{"force": 2900, "speed": "1000 rpm", "share": 1}]
    assert_values(sized(AOK | {"screw": "40x10", "length": 1000}, phases=phases), life_revolutions=1e9)


@pytest.mark.parametrize(
    ("options", "length", "status"),
    [
        ({}, 4000, "pass"),
        ({}, 4001, "fail"),
        ({"ends": "fixed-free"}, 1501, "fail"),
        ({"edition": "2007"}, 4500, "provisional"),
        ({"edition": "2007", "screw": "40x5"}, 5001, "fail"),
        ({"edition": "2007", "ends": "fixed-free"}, 960, "pass"),
        ({"edition": "2007", "ends": "fixed-free"}, 1001, "fail"),
    ],
)
def test_the_longest_length_is_a_check(options, length, status):
    assert check(sized(AOK | options | {"length": length}), "length").status == status


def test_a_short_stroke_gets_the_least_travel():
    assert_values(sized(AOK, stroke=20), rel=0, max_travel=150)


def test_a_lube_unit_takes_its_length_from_the_travel():
    unit = AOK | {"nut": "FEM-E-C", "lube_unit": "left", "length": 1000}
    assert_values(
        sized(unit | {"datasheet": {"lube_unit_length": 30}}), rel=0, max_travel=1000 - 84 - 30 - 128
    )
    assert any("300 million" in note for note in sized(unit).notes)
    overloaded = sized(unit, phases=[{"force": 8000, "speed": "100 rpm", "share": 1}])
    assert not any("300 million" in note for note in overloaded.notes)


def test_a_lube_unit_of_unknown_length_may_take_travel_but_leaves_the_length():
    unit, motion = AOK | {"nut": "FEM-E-C"}, {"stroke": 500, "speed": 0.5, "acceleration": 4}
    without, fitted = (sized(unit | {"lube_unit": side}, **motion) for side in ("none", "left"))
    travel = fitted.values["max_travel"]
    assert fitted.values["length"] == without.values["length"]
    assert (travel.low, travel.high, travel.settled_by) == (580 - 64, 580, ("lube_unit_length",))
    assert [check(sizing, "overtravel").status for sizing in (without, fitted)] == ["pass", "provisional"]


def test_20x40_takes_the_preloads_of_its_ordering_table_with_an_estimated_friction():
    sizing = sized(AOK | {"screw": "20x40", "preload": "C3"}, stroke=500)
    assert "/03/T7/1/1/2/81/" in sizing.designation
    assert 0.27 < sizing.values["drag_torque"].low < 0.27 * 0.51 / 0.34 < sizing.values["drag_torque"].high


@pytest.mark.parametrize(
    ("housing", "length", "mass"), [("none", 65, 0.69), ("MGS", 19 + 12 + 60, 0.69 + 2.5)]
)
def test_a_flanged_nut_of_2007_has_its_own_rating_length_and_mass(housing, length, mass):
    sizing = sized(OLD | {"nut": "FSZ-E-S", "housing": housing}, stroke=1000, mass=10)
    inertia = 164.9833 + 0.6668 * (1128 + length) + 10.132 * (10 + mass - 2.97)
    assert_values(sizing, rel=0, length=1000 + length + 128, dynamic_rating=13500, static_rating=21800)
    assert_values(sizing, rel=1e-4, nut_mass=mass, load_inertia=inertia * 1e-6)
    assert "R1502 370 41" in [item.part_number for item in sizing.bom]
    assert ballscrew.size(sizing.designation).job["unit"] == sizing.job["unit"] | {"length": 1128 + length}


@pytest.mark.parametrize(
    ("options", "nut", "housing"),
    [
        ({}, "ZEM-E", "MGA"),
        ({"housing": "MGD"}, "FEM-E-C", "MGD"),
        ({"housing": "MGS", "screw": "20x40"}, "FEP-E-S", "MGS"),
        ({"housing": "none"}, "FEM-E-S", "none"),
        ({"nut": "FEM-E-C"}, "FEM-E-C", "none"),
    ],
)
def test_nut_and_housing_follow_from_each_other(options, nut, housing):
    unit = sized(AOK | options, stroke=500).job["unit"]
    assert (unit["nut"], unit["housing"]) == (nut, housing)


def test_an_option_number_that_was_not_readable_is_flagged():
    notes = to_confirm(sized(AOK | {"screw": "40x40", "nut": "FEM-E-S"}, stroke=500))
    assert any(note.startswith("Confirm the ball screw option 14") for note in notes)


@pytest.mark.parametrize(
    ("options", "field", "advice"),
    [
        ({"screw": "32x25"}, "screw", "AOK-032 has no lead 25. Choose 32x5, 32x10, 32x20 or 32x32."),
        ({"size": 25}, "size", "Choose 20, 32 or 40."),
        ({"size": 20}, "screw", "Choose 20x5, 20x10, 20x20 or 20x40."),
        ({"nut": "FEP-E-S"}, "nut", "Choose FEM-E-S, FEM-E-C or ZEM-E."),
        ({"nut": "ZEM-E", "housing": "none"}, "housing", "Choose MGA."),
        ({"nut": "FEM-E-S", "housing": "MGD"}, "housing", "Choose none or MGS."),
        ({"screw": "20x40", "housing": "MGD"}, "housing", "Choose MGS or MGA."),
        ({"preload": "2 %"}, "preload", "Choose C1, C2 or C3."),
        ({"grade": "T9"}, "grade", "Choose T5 or T7."),
        ({"seal": "none"}, "seal", "Choose standard."),
        ({"greased": False}, "greased", "Choose true."),
        ({"documentation": "torque"}, "documentation", "Choose standard or lead."),
        ({"lube_unit": "left"}, "lube_unit", "Choose none."),
        ({"screw": "20x10", "nut": "FEM-E-S", "lube_unit": "left"}, "lube_unit", "Choose none."),
        ({"nut": "FEM-E-S", "ends": "fixed-free", "lube_unit": "right"}, "lube_unit", "Choose none or left."),
        ({"datasheet": {"lube_unit_length": 30}}, "datasheet.lube_unit_length", "Choose unit.lube_unit"),
        ({"edition": 2007, "screw": "20x10"}, "screw", "Choose 20x5, 20x20 or 20x40, or the edition NN-1."),
        ({"edition": 2007, "nut": "FEM-E-S"}, "nut", "Choose ZEM-E or FSZ-E-S."),
        ({"edition": 2007, "housing": "MGD"}, "housing", "Choose MGA or MGS."),
        ({"edition": 2007, "screw": "32x32", "nut": "FEP-E-S", "preload": "3%"}, "preload", "or 2%."),
        ({"nut": "FSZ-E-S"}, "nut", "Choose FEM-E-S, FEM-E-C or ZEM-E."),
        ({"edition": 2007, "blocks": "steel"}, "blocks", "Choose aluminium."),
        ({"edition": 2007, "lube_unit": "left"}, "lube_unit", "Choose none."),
        ({"edition": 2007, "preload": "C1"}, "preload", "2%, 3% or 5%."),
        ({"edition": 2007, "screw": "20x40", "preload": "3%"}, "preload", "reduced-backlash or 2%."),
        ({"edition": 2007, "screw": "20x20", "seal": "low-friction"}, "seal", "Choose standard or none."),
        (
            {"edition": 2007, "screw": "40x40", "seal": "reinforced"},
            "seal",
            "standard, low-friction or none.",
        ),
    ],
)
def test_what_the_catalog_does_not_offer_is_refused_with_what_it_does(options, field, advice):
    message = refusal(AOK | options, stroke=500)
    assert message.startswith(f"unit.{field}: ")
    assert advice in message

import math

import pytest
from hypothesis import given
from hypothesis import strategies as st

import ballscrew
from support.jobs import assert_values, check, refusal, sized
from support.rexroth import to_confirm

TKK = {"product": "tkk", "size": "30-325 Al", "screw": "32x20"}
EXAMPLE = TKK | {
    "carriage": "320 mm",
    "preload": "2%",
    "bellows": True,
    "drive": "MF01",
    "motor": "MSK 060C",
    "brake": True,
}
HANDLING = {"stroke": "500 mm", "speed": "0.66 m/s", "mass": "150 kg", "use": "handling"}
BARE = {"product": "tkk", "size": "20-225 Al", "drive": "none"}


def test_the_catalogs_example():
    sizing = sized(EXAMPLE, **HANDLING)
    assert_values(
        sizing,
        rel=0.002,
        length=1020,
        max_travel=582,
        friction_torque=1.21,
        load_inertia=2665e-6,
        inertia_ratio=3.4,
        motor_speed=1980,
        max_drive_torque=36.5,
    )
    assert (sizing.verdict, check(sizing, "speed").status, check(sizing, "inertia_ratio").status) == (
        "pass",
    ) * 3
    assert sizing.values["max_travel"].origin == "catalog"
    assert sizing.designation == (
        "TKK 30-325 Al, L 1020 mm, carriage 320 mm, preload 2%, bellows, 32x20, MF01, MSK 060C with brake"
    )


def test_the_examples_first_estimate_with_32x32():
    sizing = sized(EXAMPLE | {"screw": "32x32"}, **HANDLING)
    assert (sizing.values["length"].value, sizing.values["max_travel"].origin) == (1100, "estimated")


@pytest.mark.parametrize(
    "held", [{"size": "30-325 Al"}, {"size": "TKK 30-325"}, {"size": "30-325", "carriage": 320}]
)
def test_the_search_finds_the_examples_two_screws_and_prefers_the_lower_lead(held):
    unit = {"product": "tkk"} | held
    found = ballscrew.select({"application": HANDLING, "unit": unit})
    assert [item.screw for item in found.candidates] == ["32x20", "32x32"]


def test_the_search_takes_the_long_carriage_where_the_short_one_fails():
    # The short carriage of 15-155 is rated for 1140 N·m.
    unit = {"product": "tkk", "size": "15-155", "moment_y": 1300}
    first = ballscrew.select(
        {"application": {"stroke": 300, "speed": 0.2, "mass": 10}, "unit": unit}
    ).candidates[0]
    assert first.unit["carriage"] == 220


def test_the_search_chooses_the_size_of_a_table_without_a_drive():
    unit = {"product": "tkk", "drive": "none", "force_y": "25 kN"}
    assert sized(unit, stroke=300).job["unit"]["size"] == "30-325 Al"


@pytest.mark.parametrize(
    ("typed", "size"),
    [("tkk 20-225 st", "20-225 St"), ("30–325", "30-325 Al"), ("30 325 Steel", "30-325 St")],
)
def test_sizes_in_any_spelling(typed, size):
    assert sized(BARE | {"size": typed}, stroke=100).job["unit"]["size"] == size


@pytest.mark.parametrize(
    ("unit", "size"),
    [
        ({"screw": "20x5"}, "15-155 Al"),
        ({"screw": "20x5", "base": "high"}, "20-225 Al"),
        ({"screw": "40x5"}, "35-455 Al"),
    ],
)
def test_a_screw_alone_takes_the_smallest_table(unit, size):
    assert sized({"product": "tkk"} | unit, stroke=100).job["unit"]["size"] == size


@pytest.mark.parametrize(
    ("unit", "carriage", "mass"),
    [
        ({"size": "15-155", "screw": "16x10"}, 2.3, 0.0124 * 1900 + 2),
        ({"size": "15-155", "drive": "none", "carriage": 220}, 3.0, 0.01 * 1900 - 0.3),
        ({"size": "20-225", "screw": "25x25", "base": "high"}, 7, 0.029 * 1900 + 3),
        ({"size": "20-225 St", "screw": "20x5", "carriage": 320}, 18, 0.043 * 1900 + 3),
        ({"size": "30-325", "drive": "none", "base": "high", "carriage": 450}, 23, 0.048 * 1900 - 1),
        ({"size": "30-325 St", "screw": "32x5"}, 33.5, 0.076 * 1900 + 5),
        ({"size": "35-455", "screw": "40x5"}, 41, 0.066 * 1900 + 12),
    ],
)
def test_masses(unit, carriage, mass):
    assert_values(
        sized({"product": "tkk", "length": 1900} | unit),
        rel=1e-9,
        carriage_mass=carriage,
        mass=mass + carriage,
    )


@pytest.mark.parametrize(("size", "longest"), [("30-325 Al", 2860), ("30-325 St", 2380)])
def test_longest_lengths(size, longest):
    found = [
        check(sized(TKK | {"size": size, "length": longest + more}), "length").status for more in (0, 80)
    ]
    assert found == ["pass", "fail"]


def test_a_length_between_the_steps_is_pointed_out():
    assert any("The next are 1020 and 1100 mm" in note for note in to_confirm(sized(TKK | {"length": 1050})))


def test_the_data_sheet_settles_the_travel():
    unit = TKK | {"length": 1100}
    doubtful = check(sized(unit, stroke=620), "travel")
    assert (doubtful.status, doubtful.settled_by) == ("provisional", ("max_travel",))
    settled = [
        check(sized(unit | {"datasheet": {"max_travel": t}}, stroke=620), "travel").status for t in (650, 600)
    ]
    assert settled == ["pass", "fail"]


@pytest.mark.parametrize(("bellows", "limit", "status"), [(True, 1.66, "fail"), (False, 5, "pass")])
def test_speed_without_a_drive(bellows, limit, status):
    for motion in ({"speed": 2}, {"phases": [{"force": 0, "speed": "2 m/s", "time": 1}]}):
        speed = check(sized(BARE | {"bellows": bellows}, stroke=1000, **motion), "speed")
        assert (speed.limit, speed.status) == (limit, status)


def test_speed_with_a_screw():
    critical = 0.8 * 27.4 * 27.9 / (2860 - 160) ** 2 * 1e7
    assert_values(sized(TKK | {"length": 2860}), max_screw_speed=critical)
    fastest = {"length": 1020, "screw": "32x32", "datasheet": {"speed_factor": 150_000}}
    assert_values(sized(TKK | fastest), max_speed=1.6)


@pytest.mark.parametrize(
    ("unit", "torque"),
    [
        ({"size": "15-155", "screw": "20x5", "length": 1060, "keyway": True}, 3.9),
        ({"length": 1100}, 36.5),
        ({"length": 1100, "keyway": True}, 18),
        ({"length": 1100, "keyway": True, "datasheet": {"max_torque": 40}}, 18),
        ({"length": 1100, "kit": "MSK 060C", "datasheet": {"max_torque": 70}}, 50),
    ],
)
def test_permissible_torque(unit, torque):
    value = sized(TKK | unit).values["max_drive_torque"]
    assert (value.value, value.low) == (torque, None)


def test_an_unprinted_torque_is_an_estimate_that_names_its_field():
    value = sized(TKK | {"screw": "32x32", "length": 1100}).values["max_drive_torque"]
    assert (value.high, value.settled_by) == (pytest.approx(36.5), ("max_torque",))
    assert value.low == pytest.approx(18 * 3.9 / 4.5)


@pytest.mark.parametrize(
    ("unit", "ratio", "constants", "friction", "belt", "limit"),
    [
        (
            {"size": "15-155", "screw": "16x16", "motor": "MSM 040B"},
            1.5,
            (19.6, 0.039, 6.48),
            (0.58, 0.4),
            91,
            6.4,
        ),
        (
            {"size": "20-225 St", "screw": "25x5", "motor": "MSK 050C"},
            2,
            (39.2, 0.256, 0.63),
            (0.82, 0.45),
            230,
            7,
        ),
        (
            {"carriage": 450, "preload": "8%", "motor": "MSK 060C"},
            1,
            (326.1, 0.667, 10.13),
            (1.27, 0.5),
            1440,
            19,
        ),
        (
            {"size": "35-455", "screw": "40x10", "motor": "MSK 076C"},
            2,
            (368.2, 1.607, 2.53),
            (2.32, 0.6),
            1280,
            26,
        ),
    ],
)
def test_side_drives(unit, ratio, constants, friction, belt, limit):
    fixed, per_length, per_mass = constants
    assert_values(
        sized(TKK | unit | {"drive": "RV06", "ratio": ratio, "length": 1180}, mass=50),
        rel=0.002,
        load_inertia=((fixed + per_length * 1180 + per_mass * 50) / ratio**2 + belt) * 1e-6,
        friction_torque=friction[0] / ratio + friction[1],
        max_drive_torque=limit,
    )


def test_the_belts_torque_beyond_its_printed_length_is_estimated():
    unit = TKK | {"size": "15-155", "screw": "16x10", "drive": "RV01", "motor": "MSK 040C", "length": 2360}
    value = sized(unit).values["max_drive_torque"]
    assert (value.value, value.high, value.settled_by) == (2.4, 9.6, ("attachment_torque",))
    assert_values(sized(unit | {"datasheet": {"attachment_torque": 3}}), max_drive_torque=3)


@pytest.mark.parametrize(("speed", "status"), [(0.66, "pass"), (0.67, "provisional"), (1.01, "fail")])
def test_the_example_proves_its_own_speed_and_the_bearing_bounds_it(speed, status):
    assert check(sized(TKK, stroke=500, speed=speed), "speed").status == status


@pytest.mark.parametrize(("need", "status"), [(0.004, "fail"), (0.005, "provisional"), (0.02, "pass")])
def test_repeatability(need, status):
    assert check(sized(TKK, stroke=500, repeatability=need), "repeatability").status == status


def test_a_longer_table_than_the_charts_reading_still_carries_its_belts_torque():
    value = sized(TKK | {"length": 2060}).values["max_drive_torque"]
    assert (value.low, value.high, value.settled_by) == (19, 36.5, ("max_torque",))


@pytest.mark.parametrize(
    ("screw", "size", "core", "static"), [("16x10", "15-155", 12.9, 12300), ("25x25", "20-225", 21.4, 23300)]
)
def test_core_and_static_rating_are_those_of_the_ball_screw_catalog(screw, size, core, static):
    values = sized(TKK | {"screw": screw, "size": size}, stroke=300).values
    assert [(values[name].value, values[name].low) for name in ("core_diameter", "static_rating")] == [
        (core, None),
        (static, None),
    ]


def test_accessories_are_in_the_designation_and_the_parts_list():
    unit = {"switches": "Proximity, proximity, mechanical", "switch_place": "internal", "socket": True}
    sizing = sized(TKK | unit | {"cable_duct": True, "glass_scale": True}, stroke=500)
    assert "OF01, 2 × internal proximity switch, internal mechanical switch," in sizing.designation
    assert sizing.designation.endswith("internal switches, cable duct, glass scale")
    assert {item.description: item.quantity for item in sizing.bom if not item.parts} == {
        "Internal proximity switch": 2,
        "Internal mechanical switch": 1,
        "Switching cam": 1,
        "Socket and plug for internal switches": 1,
        "Cable duct": 1,
        "Glass scale": 1,
    }


@pytest.mark.parametrize(
    ("need", "bare", "scaled"),
    [(0.009, "fail", "fail"), (0.02, "fail", "provisional"), (0.052, "pass", "pass")],
)
def test_a_glass_scale_may_better_the_lead_error(need, bare, scaled):
    found = [sized(TKK | {"glass_scale": scale}, stroke=500, max_lead_error=need) for scale in (False, True)]
    assert [check(sizing, "lead_error").status for sizing in found] == [bare, scaled]


def test_a_stepping_motor_is_ordered_by_name_and_sized_once_it_is_described():
    unit, motion = TKK | {"size": "20-225", "screw": "20x5"}, {"stroke": 300, "speed": 0.1, "mass": 10}
    named = sized(unit | {"motor": "vrdm3910"}, **motion)
    described = sized(unit | {"motor": {"name": "VRDM 3910", "type": "stepper", "max_speed": 1000}}, **motion)
    for sizing in (named, described):
        assert sizing.designation.endswith(", MF01, VRDM 3910")
        assert "Stepping motor VRDM 3910" in [item.description for item in sizing.bom]
        assert ballscrew.size(sizing.job).designation == sizing.designation
    assert [check(sizing, "motor_speed").status for sizing in (named, described)] == ["provisional", "fail"]


def test_a_heavier_carriage_adds_inertia():
    sizing = sized(EXAMPLE | {"datasheet": {"nut_mass": 27}}, **HANDLING)
    assert_values(sizing, load_inertia=2665e-6 + 10 * (0.02 / 2 / math.pi) ** 2, mass=0.035 * 1020 + 27 + 5)


@pytest.mark.parametrize(
    ("unit", "message"),
    [
        ({"size": "15-155 St"}, "unit.size: TKK has no size '15-155 St'. Choose 15-155 Al, 20-225 Al"),
        ({"size": "20-225 St", "screw": "25x25"}, "has no screw 25x25. Choose 20x5, 20x20, 25x5 or 25x10"),
        ({"size": "30-325 St", "base": "high"}, "unit.base"),
        ({"carriage": 220}, "Choose 320 or 450 mm"),
        ({"preload": "5%"}, "Choose 2% or 8%"),
        ({"length": 400}, "Give 540 mm or more"),
        ({"motor": "MSK 040C"}, "TKK 30-325 takes no 'MSK 040C'. Choose MSK 060C"),
        ({"ratio": 1.5}, "Choose 1 or 2"),
        ({"ratio": 2, "drive": "MF01"}, "unit.ratio"),
        ({"drive": "RV01", "keyway": True}, "unit.keyway"),
        ({"drive": "OF01", "motor": "MSK 060C"}, "unit.drive"),
        ({"brake": True}, "unit.brake"),
        ({"motor": "VRDM 397", "brake": True}, "unit.brake"),
        ({"motor": "VRDM 39"}, "unit.motor"),
        ({"switches": "reed"}, "List each switch as mechanical or proximity"),
        ({"switch_place": "internal"}, "unit.switch_place"),
        ({"size": "20-225", "screw": "20x5", "drive": "MF01"}, "unit.kit: is missing"),
        ({"drive": "none"}, "unit.screw: contradicts drive = none"),
        ({"load_offset_x": 10}, "application.mass"),
        ({"datasheet": {"nut_length": 300}}, "unit.carriage"),
        ({"datasheet": {"flange_length": 100}}, "belongs to MF01"),
        ({"datasheet": {"max_travel": 5000}}, "does not fit a table of 1020 mm"),
        ({"datasheet": {"axis_height": 85}}, "unit.datasheet.axis_height: does not fit"),
    ],
)
def test_refusals(unit, message):
    assert message in refusal(TKK | unit, stroke=500)


@pytest.mark.parametrize(
    ("unit", "application", "field"),
    [
        ({"motor": "MSK 040C"}, {}, "unit.motor"),
        ({"datasheet": {"drag_torque": 1}}, {}, "unit.datasheet.drag_torque"),
        ({}, {"life": "1e9 rev"}, "application.life"),
        ({}, {"phases": [{"force": 0, "speed": "100 rpm", "time": 1}]}, "application.phases"),
    ],
)
def test_what_needs_a_screw_is_refused_without_one(unit, application, field):
    assert f"{field}:" in refusal(BARE | unit, stroke=500, **application)


@given(
    stroke=st.floats(1, 3000),
    bellows=st.booleans(),
    table=st.sampled_from([("15-155", "16x16", 60), ("20-225 St", "25x5", 60), ("30-325", "32x20", 80)]),
)
def test_the_length_is_a_standard_one_that_holds_the_stroke(stroke, bellows, table):
    size, screw, step = table
    sizing = sized(TKK | {"size": size, "screw": screw, "bellows": bellows}, stroke=stroke)
    length, travel = sizing.values["length"].value, sizing.values["max_travel"].value
    wanted = stroke + 4 * int(screw[3:])
    assert (2860 - length) % step == 0
    assert wanted - 1e-5 <= travel < max(wanted + step + 1, 3 * step)
    assert ballscrew.size(sizing.job).values == sizing.values

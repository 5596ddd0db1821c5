import math

import pytest
from hypothesis import given
from hypothesis import strategies as st

import ballscrew
from support.jobs import assert_values, check, refusal, sized

FAR = {"product": "far", "screw": "40x40"}
EXAMPLE = FAR | {
    "ends": "fixed-fixed",
    "preload": "2%",
    "drive": "RV",
    "ratio": 1,
    "motor": "MSK 076C",
    "brake": True,
}
SPECTRUM = [(17_000, 20, 10), (7000, 100, 22), (3000, 500, 47), (2000, 2700, 21)]
HANDLING = {
    "stroke": "2500 mm",
    "speed": "108 m/min",
    "mass": "200 kg",
    "life": "40000 h",
    "duty": "60 %",
    "phases": [{"force": f, "speed": f"{n} rpm", "share": f"{q} %"} for f, n, q in SPECTRUM],
}
LIGHT = {"stroke": 1000, "speed": 0.4, "acceleration": 3, "dwell": 1, "mass": 100, "life": 20_000}
AREA = math.pi / 4 * 36.9**2  # of 40x40: d_N = (40 + 33.8) / 2


def test_the_catalogs_example():
    sizing = sized(EXAMPLE, **HANDLING)
    assert_values(
        sizing,
        rel=0.002,
        thread_length=3063,
        overall_length=3297,
        mean_speed=826,
        mean_load=3246,
        required_rating=34388,
        life_hours=29883,
        buckling_load=28241,
        max_speed=1.867,
        friction_torque=2.5,
        peak_torque=122.7,
        max_drive_torque=60,
        load_inertia=228.8e-4,
        inertia_ratio=5.405,
        motor_speed=2700,
        nut_mass=32.2,
    )
    assert {check(sizing, id).status for id in ("life", "speed", "buckling", "screw_end_torque")} == {"pass"}


def test_the_catalogs_example_fails_on_belt_and_motor_and_says_why():
    sizing = sized(EXAMPLE, **HANDLING)
    belt, motor = check(sizing, "drive_torque"), check(sizing, "motor_peak_torque")
    assert (sizing.verdict, belt.status, motor.status) == ("fail", "fail", "fail")
    assert (belt.limit, motor.limit, check(sizing, "screw_end_torque").limit) == (60, 43.5, 150)
    assert "The belt cannot carry" in belt.message
    assert "motor is too weak" in motor.message


def test_the_screw_end_governs_where_the_belt_is_stronger():
    push = [{"force": 7000, "speed": "100 rpm", "share": 1}]
    sizing = sized(FAR | {"screw": "32x32", "drive": "RV"}, stroke=500, phases=push)
    end = check(sizing, "screw_end_torque")
    assert (end.status, end.limit, sizing.values["max_drive_torque"].value) == ("fail", 40, 40)
    assert end.demand == pytest.approx(7000 * 32 / (2000 * math.pi * 0.9) + 1.0 + 0.12 + 0.25)


@pytest.mark.parametrize(
    ("unit", "thread"),
    [
        ({"drive": "RV"}, 1000 + 403 + 160),
        ({"drive": "RV", "contour": 600}, 1000 + 600 + 160),
        ({"drive": "RV", "contour": 220}, 1000 + 90 + 142 - 12 + 160),
        ({}, 1000 + 142 + 160),
        ({"screw": "63x20", "contour": 500}, 1000 + 500 + 252),
    ],
)
def test_the_thread_holds_stroke_contour_and_excess_travel(unit, thread):
    assert_values(sized(FAR | unit, **LIGHT), rel=0, thread_length=thread, length=thread, max_travel=1000)


def test_a_braking_distance_beyond_the_excess_travel_lengthens_the_thread():
    sizing = sized(EXAMPLE, stroke=1000, speed=1.5, acceleration=5, mass=50)
    assert_values(sizing, rel=0, overtravel=225, length=1000 + 2 * (225 - 80) + 403 + 160)


@pytest.mark.parametrize("length", [{"length": 3063}, {"overall_length": 3297}, {"max_travel": 2500}])
def test_any_one_length_defines_the_unit(length):
    sizing = sized(EXAMPLE | length)
    assert_values(sizing, rel=0, thread_length=3063, overall_length=3297, max_travel=2500)
    assert ballscrew.size(sizing.job) == sizing  # with the same origins


@pytest.mark.parametrize(
    ("ends", "speed", "factor", "rigidity"),
    [
        ("fixed-fixed", 2800, 40.6, 4 * 211 / 1.1),
        ("fixed-floating", 2800, 20.4, 211 / 1.1),
        ("fixed-free", 0.8 * 4.3 * 33.8 / 1100**2 * 1e7, 2.6, 211 / 1.1),
    ],
)
def test_end_fixity(ends, speed, factor, rigidity):
    assert_values(
        sized(FAR | {"ends": ends, "length": 1100}),
        rel=1e-6,
        max_screw_speed=speed,
        buckling_load=factor * 33.8**4 / 1100**2 * 1e4 / 2,
        rigidity=1 / (1 / rigidity + 1 / 266),
        axial_rigidity=1 / (1 / rigidity + 1 / 266),
    )


@pytest.mark.parametrize(
    ("screw", "longest"), [("32x10", 1000), ("40x10", 1200), ("50x10", 1400), ("63x10", 1600)]
)
def test_a_free_end_limits_the_length(screw, longest):
    unit = FAR | {"screw": screw, "ends": "fixed-free"}
    assert [check(sized(unit | {"length": longest + more}), "length").status for more in (0, 1)] == [
        "pass",
        "fail",
    ]


@pytest.mark.parametrize(
    ("unit", "torque"),
    [
        ({"seal": "none"}, 1.2 + 0.3),
        ({"seal": "reinforced", "screw": "40x20"}, 1.2 + 0.3 + 0.54),
        ({"preload": "3 %"}, 1.2 + 0.67 + 0.4),
        ({"preload": 5, "grade": "T5"}, 1.2 + 0.93 + 0.4),
        ({"preload": 0.05}, 1.2 + 0.96 + 0.4),
        ({"ratio": 1.25}, 1.9 / 1.25 + 0.6),
        ({"ratio": 2}, 1.9 / 2 + 0.6),
    ],
)
def test_friction_of_bearing_preload_seals_and_belt(unit, torque):
    assert_values(sized(FAR | unit, **LIGHT), rel=1e-9, friction_torque=torque)


@pytest.mark.parametrize(("ratio", "mass", "belt", "limit"), [(1.25, 8.1, 45, 48), (2, 7.6, 15, 28)])
def test_the_drive_travels_with_the_nut(ratio, mass, belt, limit):
    moved = 8.4 + mass + 14 + 1.1
    inertia = ((50.7 + (moved + 100) * (40 / 20 / math.pi) ** 2) / ratio**2 + belt) * 1e-4
    sizing = sized(FAR | {"ratio": ratio}, **LIGHT)
    assert_values(
        sizing, rel=1e-6, load_inertia=inertia, max_drive_torque=limit, peak_force=(100 + moved) * 3
    )


def test_a_customers_own_belt_and_motor():
    belt = {
        "attachment_inertia": 0.003,
        "attachment_friction": 0.8,
        "attachment_torque": 25,
        "attachment_mass": 6,
    }
    unit = FAR | {"screw": "50x20", "ratio": 3, "motor": {"inertia": 0.01, "mass": 20}}
    assert_values(
        sized(unit | {"datasheet": belt}, **LIGHT),
        rel=1e-6,
        motor_speed=3600,
        friction_torque=0.8 + (1.4 + 0.76 + 0.6) / 3,
        max_drive_torque=25,
        load_inertia=0.003 + (76 + 135.1 * (1 / math.pi) ** 2) * 1e-4 / 9,
    )


def test_a_belt_that_the_job_does_not_describe_may_be_like_rexroths():
    """Rexroth's belt has 84 kg·cm², 0.6 N·m and 8.7 kg, and with it the like motor fails."""
    motor = {"inertia": "43 kg*cm^2", "max_speed": 5000, "rated_torque": 12, "max_torque": 43.5, "mass": 15.1}
    application = LIGHT | {"use": "machining", "mass": 60}
    own, listed = (
        sized(FAR | {"screw": "40x20"} | drive, **application) for drive in ({"motor": motor}, {"ratio": 1})
    )
    for name in ("load_inertia", "friction_torque", "nut_mass"):
        assert own.values[name].low < listed.values[name].value < own.values[name].high
    assert [check(sizing, "inertia_ratio").status for sizing in (own, listed)] == ["provisional", "fail"]
    assert "unit.transmission.max_torque" in check(own, "drive_torque").message


def test_the_mass_has_the_side_drive_but_not_its_motor():
    bare, driven = (
        sized(FAR | {"length": 1500, "drive": drive}).values["mass"].value for drive in ("OF01", "RV")
    )
    assert driven - bare == pytest.approx(8.7)


@pytest.mark.parametrize(
    ("rpm", "share", "status"), [(2800, 25, "pass"), (2800, 26, "provisional"), (700, 99, "pass")]
)
def test_the_top_speed_holds_at_a_quarter_of_the_time(rpm, share, status):
    phases = [
        {"force": 500, "speed": f"{n} rpm", "share": f"{q} %"} for n, q in ((rpm, share), (0, 100 - share))
    ]
    assert check(sized(FAR, stroke=1000, phases=phases), "speed").status == status


@pytest.mark.parametrize(("seconds", "status"), [(10, "pass"), (8, "provisional")])
def test_a_shift_patterns_rests_count_against_the_duty(seconds, status):
    """There and back over 2 m is 100 turns, and a quarter of 2800 rpm makes those in 8.6 s."""
    shifts = {"cycle_time": seconds, "hours_per_day": 8, "years": 1}
    assert (
        check(sized(FAR, stroke=2000, speed=1.8, acceleration=5, mass=50, shifts=shifts), "speed").status
        == status
    )


def test_the_temperature_rise_may_be_the_applications():
    sizing = sized(FAR | {"stretched": True, "length": 2000}, temperature_rise=4)
    assert_values(sizing, stretching_force=9.66 * AREA)
    assert "contradicts application" in refusal(FAR | {"temperature_rise": 5}, stroke=500, temperature_rise=4)


def test_stretching_takes_up_the_thermal_growth():
    sizing = sized(EXAMPLE | {"temperature_rise": "4 K", "stretched": True}, **HANDLING)
    assert_values(
        sizing,
        rel=1e-4,
        thermal_growth=0.140898,
        elongation=0.140898,
        max_elongation=0.15315,
        thermal_stress=9.66,
        tensile_stress=9.66,
        stretching_force=9.66 * AREA,
        buckling_load=28241,
    )
    assert check(sizing, "elongation").status == "pass"


@pytest.mark.parametrize(
    ("unit", "gain"),
    [
        ({"stretching_force": 10_000}, 10_000),
        ({"stretching_force": 10_000, "temperature_rise": 2}, 10_000 - 4.83 * AREA),
        ({"temperature_rise": 2}, -4.83 * AREA),
        ({"temperature_rise": 50}, -28240.4),
        ({"stretching_force": 500, "datasheet": {"buckling_load": 20_000}}, 20_500 - 28240.4),
    ],
)
def test_the_buckling_load_is_that_of_the_warm_screw(unit, gain):
    load = sized(EXAMPLE | unit, **HANDLING).values["buckling_load"].value
    assert load == pytest.approx(28240.4 + gain, abs=1)


def test_a_floating_end_lets_the_screw_grow_freely():
    cold, warm = (
        sized(EXAMPLE | {"ends": "fixed-floating"} | more, **HANDLING)
        for more in ({}, {"temperature_rise": 8})
    )
    assert warm.values["buckling_load"] == cold.values["buckling_load"]
    assert_values(warm, thermal_growth=3063 * 11.5e-6 * 8)


@pytest.mark.parametrize(
    ("unit", "failed"),
    [
        ({"screw": "40x40", "temperature_rise": 5, "stretched": True}, {"elongation"}),
        ({"temperature_rise": 12, "stretched": True}, {"temperature_rise"}),
        ({"temperature_rise": 12}, {"temperature_rise"}),
        ({"temperature_rise": 12, "stretched": True, "left_end": "cooling", "right_end": "cooling"}, set()),
        ({"stretching_force": 76_000}, {"tensile_stress", "elongation"}),
    ],
)
def test_limits_of_stretching(unit, failed):
    sizing = sized(FAR | {"screw": "40x10"} | unit, **LIGHT)
    assert {item.id for item in sizing.checks if item.status == "fail"} == failed


def test_the_rigidity_at_3_percent_is_estimated_between_the_printed_ones():
    unit = FAR | {"length": 1000, "preload": "3%"}
    value = sized(unit).values["nut_rigidity"]
    assert (value.origin, value.low, value.high, value.settled_by) == (
        "estimated",
        266,
        323,
        ("nut_rigidity",),
    )
    assert_values(sized(unit | {"datasheet": {"nut_rigidity": 300}}), rigidity=1 / (1 / 300 + 1 / 844))


@pytest.mark.parametrize(
    ("screw", "grams", "km"), [("32x32", 5.6, 1600), ("40x10", 7.7, 500), ("63x40", 26.4, 400)]
)
def test_relubrication(screw, grams, km):
    assert_values(sized(FAR | {"screw": screw}, **LIGHT), grease_mass=grams, grease_interval=km)


def test_the_data_sheet_replaces_span_and_speed_factor():
    sheet = {"span": 1000, "speed_factor": 80_000}
    sizing = sized(EXAMPLE | {"datasheet": sheet}, **HANDLING)
    assert_values(sizing, max_screw_speed=2000, buckling_load=28241 * 3.063**2)


@pytest.mark.parametrize(
    ("unit", "message"),
    [
        ({"screw": "40x5"}, "unit.screw: FAR-040 has no lead 5. Choose 40x10, 40x20 or 40x40"),
        ({"size": 32}, "unit.screw"),
        ({"screw": "50x20", "drive": "RV"}, "unit.drive: FAR 50 has no side drive"),
        ({"screw": "63x20", "motor": "MSK 076C"}, "unit.motor: FAR 63 has no side drive"),
        ({"ratio": 1.5}, "unit.ratio: RV has no ratio 1.5. Choose 1, 1.25 or 2"),
        ({"motor": "MSK 060C", "drive": "RV"}, "RV comes with the MSK 076C only"),
        ({"drive": "RV", "brake": False}, "unit.brake"),
        ({"brake": True, "drive": "OF01"}, "unit.brake"),
        ({"drive": "RV", "motor": {"inertia": 0.01}}, "Choose OF01 for your own motor"),
        ({"drive": "OF01", "motor": "MSK 076C"}, "unit.drive"),
        ({"seal": "reinforced"}, "unit.seal: 40x40 has no reinforced seal. Choose standard or none"),
        ({"drive": "RV", "drive_efficiency": 0.9}, "unit.drive_efficiency"),
        ({"preload": "4%"}, "Choose 2%, 3% or 5%"),
        ({"ends": "fixed-floating", "stretching_force": 1000}, "cannot be stretched"),
        ({"stretched": True}, "needs temperature_rise or stretching_force"),
        ({"stretched": False, "stretching_force": 1000}, "contradicts stretched"),
        ({"drive": "RV", "contour": 200}, "Give 220 mm or more"),
        ({"drive": "RV", "length": 563}, "unit.length: leaves no travel. Give more than 563 mm"),
        ({"overall_length": 400}, "unit.overall_length: leaves no travel. Give more than 536 mm"),
        ({"length": 2000, "overall_length": 2000}, "contradicts unit.length"),
        ({"datasheet": {"nut_length": 50}}, "Give 79 mm or more"),
        ({"datasheet": {"pulley_holes": 6}}, "pulley_hole_depth: is missing"),
        ({"datasheet": {"pulley_holes": 6, "pulley_hole_depth": 90}}, "too deep"),
    ],
)
def test_refusals(unit, message):
    assert message in refusal(FAR | unit, **LIGHT)


def test_the_search_takes_the_smallest_screw_that_is_fast_enough():
    first = ballscrew.select(
        {"application": LIGHT | {"speed": 0.8, "duty": 0.5}, "unit": {"product": "far"}}, "size"
    ).candidates[0]
    assert (first.screw, first.motor, first.verdict) == ("32x20", "MSK 076C", "pass")


def test_the_search_leaves_the_side_drive_for_the_catalogs_example():
    found = ballscrew.select({"application": HANDLING, "unit": {"product": "far"}})
    assert [(item.screw, item.unit["drive"]) for item in found.candidates] == [
        ("40x40", "OF01"),
        ("50x40", "OF01"),
    ]


@given(
    stroke=st.floats(1, 9000),
    screw=st.sampled_from(["32x10", "32x32", "40x20", "50x40", "63x10"]),
    rise=st.floats(0.1, 30),
)
def test_a_complete_job_gives_the_same_result_and_holds_its_stroke(stroke, screw, rise):
    sizing = sized(
        FAR | {"screw": screw, "temperature_rise": rise, "stretched": True}, **LIGHT | {"stroke": stroke}
    )
    assert stroke - 1e-5 <= sizing.values["max_travel"].value < stroke + 1
    assert sizing.values["elongation"].value == pytest.approx(sizing.values["thermal_growth"].value)
    assert ballscrew.size(sizing.job).values == sizing.values


def test_too_little_stretching_is_no_worse_than_none():
    warm = FAR | {"screw": "40x10", "temperature_rise": 5}
    assert check(sized(warm, **LIGHT), "thermal_stress").status == "provisional"
    found = check(sized(warm | {"pretension": 12_000}, **LIGHT), "thermal_stress")
    assert (found.status, found.demand) == ("provisional", pytest.approx(210_000 * 11.5e-6 * 5))
    assert check(sized(warm | {"pretension": 14_000}, **LIGHT), "thermal_stress").status == "pass"


def test_the_rigidity_of_the_bearing_replaces_the_printed_one():
    """The catalog has R_G = 266 and R_aL = 950 N/µm for 40x40, and 211 N/µm for one metre of screw."""
    whole = 1 / (1 / 266 - 1 / 950 + 1 / 200)
    sizing = sized(FAR | {"length": 1000, "datasheet": {"bearing_rigidity": 200}})
    assert_values(sizing, nut_rigidity=whole, axial_rigidity=1 / (1 / whole + 1 / (4 * 211)))

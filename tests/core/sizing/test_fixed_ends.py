"""Warming and pretension between two fixed ends, and the bearings that nobody has checked."""

import math

import pytest

from support.jobs import assert_values, check, designed, refusal, sized
from support.motion import SCREW, with_sheet

WORK = {"stroke": 900, "phases": [{"force": 600, "speed": "800 rpm", "share": 1}]}
BEARINGS = {"bearing_rating": 12_000, "bearing_static_rating": 22_000, "bearing_rigidity": 180}
HELD = with_sheet(**BEARINGS) | {"ends": "fixed-fixed"}
SCREW_RIGIDITY = 210 * math.pi / 4 * 23**2 / 1400  # 62.3 N/µm
THERMAL = 1400 * 11.5e-3 * 3 / (1 / SCREW_RIGIDITY + 2 / 180)  # 48.3 µm of 3 K give 1779 N
BETWEEN_BEARINGS = [
    {"product": "generic", "screw": "25x10", "ends": "fixed-fixed"},
    {"product": "am", "screw": "40x10", "ends": "fixed-fixed"},
    {"product": "hiwin", "screw": "25x10", "ends": "fixed-fixed"},
    {"product": "lintech", "screw": "RS100050", "ends": "S5"},
]
FAR = {"product": "far", "screw": "40x10"}


def topics(sizing):
    return {point.topic for point in sizing.open_points}


def bearing_life(force):
    return (12_000 / force) ** 3 * 1e6


def test_the_bearings_give_way_to_the_warm_screw():
    sizing = sized(HELD, **WORK, temperature_rise=3)
    assert_values(
        sizing,
        rel=1e-6,
        thermal_growth=0.0483,
        thermal_force=THERMAL,
        warm_elongation=2 * THERMAL / 180_000,
        life_revolutions=bearing_life(600 + THERMAL),
    )
    for id in ("buckling", "bearing_static_load"):
        assert check(sizing, id).demand == pytest.approx(600 + THERMAL)


def test_unknown_bearings_give_the_thermal_force_a_range():
    force = sized(SCREW | {"ends": "fixed-fixed"}, **WORK, temperature_rise=3).values["thermal_force"]
    ends = [48.3 / (1 / SCREW_RIGIDITY + 2 / (k * 25)) for k in (4, 36)]
    assert ([force.low, force.high], force.settled_by) == (pytest.approx(ends), ("bearing_rigidity",))


@pytest.mark.parametrize(
    ("pretension", "highest", "least", "compression"),
    [
        (2500, 2500, 2500 - THERMAL, 0),
        (1200, 1200, THERMAL - 1200, THERMAL - 600),
        (500, THERMAL - 500, 500, THERMAL + 100),
    ],
)
def test_the_stretched_screw_loads_its_bearings_cold_and_warm(pretension, highest, least, compression):
    sizing = sized(HELD | {"pretension": pretension}, **WORK, temperature_rise=3)
    life = sizing.values["life_revolutions"]
    assert [life.low, life.high] == pytest.approx(
        [bearing_life(600 + highest), bearing_life(max(600, least))]
    )
    assert check(sizing, "bearing_static_load").demand == pytest.approx(600 + highest)
    assert check(sizing, "buckling").demand == pytest.approx(compression)
    assert_values(sizing, rel=1e-6, elongation=pretension / SCREW_RIGIDITY / 1000)


@pytest.mark.parametrize(
    ("life", "status"), [(5e7, "pass"), (2e8, "provisional"), (8e8, "provisional"), (5e9, "fail")]
)
def test_the_life_is_firm_only_if_it_holds_cold_and_warm(life, status):
    # The bearing lasts 58e6 revolutions cold with all of the work, and 4600e6 warm with none of it.
    found = check(sized(HELD | {"pretension": 2500}, **WORK, temperature_rise=3, life=f"{life} rev"), "life")
    assert (found.status, "unit.pretension" in found.message) == (status, status == "provisional")


def test_pretension_is_not_sure_to_prevent_buckling_while_the_warming_is_unknown():
    unit = with_sheet(HELD, buckling_load=500) | {"pretension": 2500}
    assert check(sized(unit, **WORK), "buckling").status == "provisional"
    assert check(sized(unit, **WORK, temperature_rise=0), "buckling").status == "pass"


def test_pretension_and_warming_add_to_the_lead_error():
    unit, need = with_sheet(HELD, lead_error=0.02), WORK | {"max_lead_error": 0.025}
    # 5 µm in 300 mm are 23.3 µm in all. 3 K give 19.8 µm, and 1500 N give 24.1 µm.
    assert check(sized(unit, **need, temperature_rise=3), "lead_error").status == "pass"
    assert check(sized(unit, **need, temperature_rise=4), "lead_error").status == "provisional"
    assert check(sized(unit | {"pretension": 1500}, **need), "lead_error").status == "provisional"


@pytest.mark.parametrize("unit", BETWEEN_BEARINGS, ids=lambda unit: unit["product"])
def test_every_product_with_two_thrust_bearings_takes_pretension(unit):
    unit = unit | {"datasheet": {"bearing_rating": 12_000, "bearing_static_rating": 22_000}}
    slack, stretched = (sized(unit | {"pretension": force}, **WORK) for force in (0, 11_500))
    assert check(slack, "bearing_static_load").status == "pass"
    assert check(stretched, "bearing_static_load").demand == pytest.approx(12_100)
    assert (
        stretched.values["life_revolutions"].value
        < bearing_life(11_500)
        < slack.values["life_revolutions"].value
    )


def test_the_drawing_tells_the_fitter_how_far_to_stretch():
    notes = designed(HELD | {"pretension": 2500}, **WORK).model.notes
    assert any("2500 N" in note and "0.040 mm" in note for note in notes)


def test_pretension_is_the_stretching_force_of_a_far():
    assert_values(sized(FAR | {"pretension": "9 kN"}, **WORK), stretching_force=9000)
    assert "means the same" in refusal(FAR | {"pretension": 9000, "stretching_force": 8000}, **WORK)


def test_the_bearing_of_a_driven_nut_carries_no_pretension():
    unit = {"product": "am", "screw": "40x10", "driven": "nut", "ends": "fixed-fixed", "pretension": 9000}
    sizing = sized(unit | {"datasheet": BEARINGS | {"bearing_rating": 2000}}, **WORK, temperature_rise=3)
    assert check(sizing, "bearing_static_load").demand == 600
    assert_values(sizing, life_revolutions=(2000 / 600) ** 3 * 1e6)


@pytest.mark.parametrize(
    "unit",
    [
        SCREW,
        FAR | {"ends": "fixed-floating"},
        {"product": "lintech", "screw": "RS100050"},
        {"product": "aok", "screw": "32x10"},
        {"product": "tkk", "size": "30-325 Al", "screw": "32x20"},
    ],
)
def test_a_floating_end_takes_no_pretension_and_leaves_no_warming_open(unit):
    assert "unit.pretension" in (message := refusal(unit | {"pretension": 2000}, **WORK))
    assert "stretched" in message
    assert "warming" not in topics(sized(unit, **WORK))


@pytest.mark.parametrize("unit", [*BETWEEN_BEARINGS, FAR], ids=lambda unit: unit["product"])
def test_unknown_warming_between_fixed_ends_is_an_open_point(unit):
    assert "warming" in topics(sized(unit, **WORK))
    assert "warming" not in topics(sized(unit, **WORK, temperature_rise=0))


@pytest.mark.parametrize(
    ("unit", "is_open"),
    [
        (SCREW, True),
        (with_sheet(bearing_static_rating=22_000), True),  # its life is asked for
        (with_sheet(bearing_rating=12_000), False),
        ({"product": "am", "screw": "40x10", "driven": "nut"}, True),
        ({"product": "hiwin", "screw": "25x10", "support_units": "none"}, True),
        ({"product": "hiwin", "screw": "25x10"}, False),
        ({"product": "aok", "screw": "32x10"}, False),
        (FAR, False),
    ],
)
def test_a_thrust_bearing_that_is_not_checked_is_an_open_point(unit, is_open):
    assert ("bearing" in topics(sized(unit, **WORK, life=1000))) == is_open

"""Buckling, stress, sag, warming and rigidity of the screw in support/worksheets.py."""

from math import pi, sqrt

import pytest
from pytest import approx

from ballscrew.mechanics.vibration import Springs, natural_frequency
from support.worksheets import (
    LEVEL,
    LIFT,
    PEAK,
    PUSHING,
    RADIUS,
    assert_check,
    assert_figures,
    between,
    ends,
    notes_with,
    printed,
    rated,
    statuses,
    topics,
)

# The 1100 mm of screw have 80 N/µm. 12 K lengthen them by 151.8 µm.
SPRINGS = {"screw_rigidity": printed(88, "N/um"), "bearing_rigidity": printed(160, "N/um")}
HELD = SPRINGS | {"thrust_at_both_ends": True}
WARM = PUSHING | {"temperature_rise": 12}
THERMAL = 151.8 / (1 / 80 + 2 / 160)  # 6072 N


def stress(force, driven=PEAK):
    pull, shear = force / (pi * 10.5**2), driven * RADIUS / 0.88 * 1000 / (pi * 21**3 / 16)
    return sqrt(pull**2 + 3 * shear**2)


def test_the_peak_force_meets_the_core_and_the_bearing():
    found = rated(PUSHING | {"min_static_safety": 3}, bearing_rating=printed(9000))
    assert_check(found, "buckling", "pass", PEAK, 20_000)
    assert_check(found, "core_stress", "pass", stress(PEAK), 147)
    assert_figures(
        found, core_stress=(stress(PEAK), "N/mm^2"), bearing_static_rating=(6750, 13_500, 25_200, "N")
    )
    assert found.values["bearing_static_rating"].settled_by == ("bearing_static_rating",)
    assert_check(found, "bearing_static_load", "pass", PEAK, 4500)
    assert statuses(found, "sag", "temperature") == [None, None]


def test_a_warm_screw_presses_on_its_fixed_ends():
    found = rated(WARM, **HELD, bearing_static_rating=printed(13_000), bearing_rating=printed(9000))
    assert_figures(found, thermal_growth=(0.1518, "mm"), thermal_force=(THERMAL, "N"))
    assert_figures(found, warm_elongation=(2 * THERMAL / 160_000, "mm"))
    assert_check(found, "buckling", "pass", PEAK + THERMAL, 20_000)
    assert_check(found, "core_stress", "pass", stress(PEAK + THERMAL), 147)
    assert_check(found, "bearing_static_load", "fail", PEAK + THERMAL, 6500)
    assert notes_with(found, "is compressed")[0].concern
    assert "warming" not in topics(found)
    assert "warming" in topics(rated(PUSHING, **HELD))


def test_warming_alone_loads_the_core_and_asks_for_the_bearings():
    found = rated({"temperature_rise": 12}, **HELD)
    assert_check(found, "core_stress", "pass", stress(THERMAL, 0), 147)
    assert_check(found, "buckling", "pass", THERMAL, 20_000)
    assert (
        "warm screw loads its bearings with 6072 N"
        in assert_check(found, "bearing_static_load", "provisional").message
    )
    assert "thermal_force" not in rated(WARM, **SPRINGS).values
    assert "thermal_force" not in rated(WARM | {"temperature_rise": 0}, **HELD).values


def test_a_standing_screw_is_clamped_without_bearings_and_the_nuts_bearing_has_the_work_alone():
    found = rated(WARM, **HELD, driven_nut=True, bearing_static_rating=printed(13_000))
    assert_figures(found, thermal_force=(151.8 * 80, "N"), warm_elongation=(0, "mm"))
    assert_check(found, "bearing_static_load", "pass", PEAK, 6500)
    assert found.bearing_end_force is None
    assert statuses(rated(WARM, **HELD, driven_nut=True), "bearing_static_load") == [None]


@pytest.mark.parametrize(
    ("pull", "push", "highest", "least"),
    [(2000, PEAK + 4072, 4072, 2000), (4400, PEAK + 1672, 4400, 1672), (7500, 0, 7500, 1428)],
)
def test_a_stretched_screw_cold_and_warm(pull, push, highest, least):
    found = rated(WARM, **HELD, pretension=printed(pull), bearing_static_rating=printed(30_000))
    assert_figures(found, pretension=(pull, "N"), elongation=(pull / 80_000, "mm"))
    assert_figures(found, warm_elongation=(pull / 80_000 + 2 * THERMAL / 160_000, "mm"))
    assert_check(found, "buckling", "pass", push, 20_000)
    assert_check(found, "bearing_static_load", "pass", PEAK + highest, 15_000)
    assert (*ends(found.bearing_end_force), found.bearing_end_force.origin) == approx(
        (least, highest, highest, "estimated")
    )
    assert len(notes_with(found, "about 6072 N")) == (pull < THERMAL)
    (note,) = notes_with(found, f"cold screw with {pull} N")
    assert note.audience == "shop" and f"{pull / 80_000:.3f} mm" in note


def test_unknown_warming_may_take_all_of_the_pretension():
    found = rated(PUSHING, **HELD, pretension=printed(500))
    check = assert_check(found, "buckling", "pass", PEAK, 20_000)
    assert check.demand_range == approx((PEAK - 500, PEAK))
    assert found.compared["buckling"][0].settled_by == ("application.temperature_rise",)
    assert "stretched screw loads its bearings with 500 N" in found.find("bearing_static_load").message


@pytest.mark.parametrize(
    ("life", "status"), [("5e6 rev", "pass"), ("5e7 rev", "provisional"), ("5e8 rev", "fail")]
)
def test_the_stretched_screws_bearings_may_limit_the_life(life, status):
    # With 512 N of work and 1672 to 4400 N from the ends, they last 15 to 166 million revolutions.
    found = rated(WARM | {"life": life}, **HELD, pretension=printed(4400), bearing_rating=printed(12_000))
    said = ["up to 4400 N" in found.find("life").message, bool(notes_with(found, "up to 4400 N"))]
    assert [*statuses(found, "life"), *said] == [status, status == "provisional", status == "fail"]


@pytest.mark.parametrize(("warming", "growth"), [({}, 25), ({"temperature_rise": 12}, 25 + 75.9)])
def test_the_stretching_adds_to_the_lead_error(warming, growth):
    whole, screw = 0.023 + growth / 1000 * 300 / 1100, HELD | {"pretension": printed(2000)}
    for share, status in ((0.9995, "provisional"), (1.0005, "pass")):
        found = rated(
            PUSHING | warming | {"max_lead_error": whole * share}, **screw, lead_error=printed(0.023, "mm")
        )
        assert statuses(found, "lead_error") == [status]
        assert ("The stretched screw" in found.find("lead_error").message) == (status != "pass")


@pytest.mark.parametrize(("rise", "status"), [(40, None), (41, "provisional"), (81, "fail")])
def test_a_hot_screw(rise, status):
    check = rated(LEVEL | {"temperature_rise": rise}).find("temperature")
    assert (check and (check.status, check.demand, "80 °C" in check.message)) == (
        status and (status, rise, True)
    )


@pytest.mark.parametrize(
    ("job", "push"),
    [
        (LIFT | {"deceleration": 15}, 900 - 588.6 - 50),
        (PUSHING, 290),
        (LIFT | {"deceleration": 15, "acceleration": 16}, 960 - 588.6 + 50),
    ],
)
def test_a_screw_in_tension_must_not_be_pushed_to_half_of_its_buckling_load(job, push):
    span = sqrt(20.4 * 21**4 * 1e4 / (2 * push))
    for share, status in ((0.999, "skipped"), (1.001, "provisional")):
        assert_check(rated(job, buckling_load=None, span=printed(span * share, "mm")), "buckling", status)


def test_a_load_that_only_hangs_cannot_buckle_the_screw():
    long = {"buckling_load": None, "span": printed(900_000, "mm")}
    assert statuses(rated(LIFT, **long), "buckling") == statuses(rated({}, **long), "buckling") == ["skipped"]


def test_the_makers_slenderness_holds_unless_the_screw_is_vertical():
    limit = {"max_slenderness": printed(50, "1")}
    assert_check(rated(LEVEL, **limit), "sag", "pass", 44, 50)
    assert_check(rated(LEVEL, **limit, options={"datasheet": {"span": 1400}}), "sag", "fail", 56, 50)
    upright = rated(LIFT, **limit, span=printed(700, "mm"))
    assert_check(upright, "sag", "skipped")
    assert_figures(upright, slenderness=(28, "1"))


def sag(factor, span):
    return factor * 7850 * 9.81 * pi * 0.0115**2 * (span / 1000) ** 4 / (210e9 * pi * 0.021**4 / 64) * 1000


def test_the_sag_shows_from_half_of_its_lowest_limit():
    # 0.0861 mm at one metre, and the limit's low end is 1 / 450 of the span: half of it is reached at 2346 mm.
    assert statuses(rated(LEVEL, span=printed(2340, "mm")), "sag") == [None]
    assert_check(rated(LEVEL, span=printed(2350, "mm")), "sag", "pass", sag(1 / 185, 2350), 2350 / 300)
    free = rated(LEVEL | {"orientation": 60}, span=printed(1800, "mm"), ends="fixed-free")
    assert_check(free, "sag", "pass", sag(1 / 8, 1800) / 2, 18)
    assert_figures(free, sag=(sag(1 / 8, 1800) / 2, "mm"))
    assert statuses(rated(LEVEL, span=printed(1150, "mm"), ends="fixed-free"), "sag") == [None]


@pytest.mark.parametrize(("job", "pull", "tension"), [(LEVEL, 900, 900), (WARM, 7000, 928), (WARM, 5000, 0)])
def test_the_tension_that_warming_leaves_straightens_the_screw(job, pull, tension):
    found = rated(job, **HELD, pretension=printed(pull), span=printed(3000, "mm"))
    assert_figures(found, sag=(sag(1 / 185, 3000) / (1 + tension / (20.4 * 21**4 / 900)), "mm"))


def test_a_products_own_stretching_force_counts_as_a_pretension():
    own = {"values": {"stretching_force": printed(900)}}
    found = rated(PUSHING, span=printed(3000, "mm"), unit=own)
    assert_figures(found, sag=(sag(1 / 185, 3000) / (1 + 900 / (20.4 * 21**4 / 900)), "mm"))
    assert_figures(found, core_stress=(stress(PEAK + 900), "N/mm^2"))


STIFF = SPRINGS | {"nut_rigidity": printed(400, "N/um")}


@pytest.mark.parametrize(
    ("both", "driven", "screw", "bearings"),
    [(False, False, 80, 160), (True, False, 320, 320), (True, True, 320, 160)],
)
def test_rigidity_and_natural_frequency(both, driven, screw, bearings):
    job = LIFT | {"counterweight": 25, "min_rigidity": 40, "min_natural_frequency": 35}
    link = {"transmission": {"type": "gearbox", "ratio": 2, "torsional_rigidity": 700}}
    found = rated(job, **STIFF, thrust_at_both_ends=both, driven_nut=driven, options=link)
    assert_check(found, "axial_rigidity", "pass", 40, 1 / (1 / 400 + 1 / screw + 1 / bearings))
    twist = 210e9 / 2.6 * pi * 0.021**4 / 32 / 1.1
    springs = Springs(400, 80, 160, twist / RADIUS**2 / 1e6, 700 / RADIUS**2 / 1e6, both, driven)
    frequency = natural_frequency(springs, 85, 3e-4 / RADIUS**2, 7850 * pi * 0.0115**2 * 1.1)
    assert_check(found, "natural_frequency", "pass", 35, frequency)
    assert_figures(found, natural_frequency=(frequency, "Hz"))


def test_rigidities_that_nobody_gives_are_estimated():
    screw = 210_000 * pi * 11.5**2 / 1100 / 1000
    expected = [
        1 / (1 / (nut * 180) + 1 / screw + 1 / (bearing * 25))
        for nut, bearing in ((0.7, 4), (1.8, 12), (3.6, 36))
    ]
    found = rated(LEVEL)
    assert_figures(found, axial_rigidity=(*expected, "N/um"))
    frequency = found.values["natural_frequency"]
    assert frequency.settled_by == (
        "nut_rigidity",
        "bearing_rigidity",
        "unit.transmission.torsional_rigidity",
    )
    assert ends(dict(frequency.inputs)["R_link"]) == approx((625, 7812.5, 156_250))
    makers = rated(LEVEL, unit={"values": {"axial_rigidity": printed(70, "N/um")}})
    assert_figures(makers, axial_rigidity=(70, "N/um"), axial_rigidity_with_bearings=(*expected, "N/um"))


def test_a_soft_axis_is_a_concern_and_a_frequency_needs_a_mass():
    # About 45 N/µm carry 3000 kg at 19 Hz.
    assert notes_with(rated(LEVEL | {"mass": 3000}, **STIFF), "19 Hz")[0].concern
    assert not notes_with(rated(LEVEL, **STIFF), " Hz")
    assert_check(rated({"min_natural_frequency": 35}), "natural_frequency", "provisional")
    assert_check(
        rated({"min_rigidity": 60}, **STIFF), "axial_rigidity", "fail", 60, 1 / (1 / 400 + 1 / 80 + 1 / 160)
    )


def test_the_worst_efficiency_twists_the_core():
    found = rated(PUSHING, efficiency=between(0.88, 0.9, 0.95, "1"))
    assert_figures(found, core_stress=(stress(PEAK), "N/mm^2"))

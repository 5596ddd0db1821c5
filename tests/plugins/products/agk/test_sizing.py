import pytest
from hypothesis import given
from hypothesis import strategies as st

import ballscrew
from support.jobs import assert_values, check, refusal, sized
from support.rexroth import SCREWS

HANDLING = {"stroke": "1500 mm", "speed": "0.3 m/s", "mass": "30 kg", "guide_friction": "100 N"}
SPECTRUM = {
    "stroke": "1650 mm",
    "speed": "60 m/min",
    "mass": "100 kg",
    "life": "40000 h",
    "duty": "50 %",
    "phases": [
        {"force": force, "speed": f"{speed} rpm", "share": f"{share} %"}
        for force, speed, share in ((2000, 200, 15), (2000, 500, 30), (1800, 1500, 30), (800, 3000, 25))
    ],
}
AGK = {"product": "agk", "screw": "32x20"}
OLD = AGK | {"edition": "2007", "drive": "MF01", "motor": "MSK 060C", "brake": True}


def test_the_catalogs_example():
    sizing = sized(AGK | {"screw": "20x20", "supports": 0, "drive": "MF01", "motor": "MSK 040C"}, **HANDLING)
    assert sizing.verdict == "pass"
    assert_values(sizing, length=1870, max_travel=1580, friction_torque=0.92, load_inertia=589.41e-6)
    assert_values(
        sizing, motor_speed=900, max_drive_torque=11.5, inertia_ratio=4.21, static_torque_ratio=0.34
    )
    assert_values(sizing, rel=0.05, max_speed=0.4)  # read from a chart
    assert_values(sizing, mass=3.5 + 0.0062 * 1870 + 2.5)


def test_the_search_agrees_with_the_catalogs_example():
    job = {"application": HANDLING, "unit": {"product": "agk", "size": 20, "supports": 0}}
    assert ballscrew.size(job).job["unit"]["screw"] == "20x20"


def test_the_2007_example():
    sizing = sized(OLD | {"supports": 2}, **SPECTRUM)
    # It takes 89 % of the standstill torque at a mean of 1380 rpm, so the motor's own curve has to decide.
    unsettled = {check.id for check in sizing.checks if check.status not in ("pass", "skipped")}
    assert (sizing.verdict, unsettled - {"motor_overload"}) == ("provisional", {"motor_rms_torque"})
    assert_values(sizing, length=2308, overall_length=2496, mean_speed=1380, mean_load=1477, max_speed=1.0)
    assert_values(sizing, required_rating=17474, life_hours=28659, friction_torque=1.1, peak_torque=8.17)
    assert_values(sizing, load_inertia=2917e-6, inertia_ratio=3.72, motor_speed=3000)


def test_the_2007_example_needs_its_two_supports():
    assert_values(sized(OLD, **SPECTRUM), rel=0, supports=2, length=2308)
    assert_values(sized(OLD | {"supports": 0, "length": 2308}), rel=0.02, max_speed=25 / 60)


@pytest.mark.parametrize(
    ("supports", "allowance", "friction"), [(0, 86, 1.1), (1, 201, 1.2), (2, 326, 1.3), (3, 451, 1.5)]
)
def test_supports_cost_length_and_friction_and_do_not_stiffen_against_buckling(supports, allowance, friction):
    sizing = sized(AGK | {"screw": "32x20", "supports": supports, "length": 3000})
    assert_values(sizing, max_travel=3000 - 204 - allowance, friction_torque=friction)
    assert sizing.values["buckling_load"] == sized(AGK | {"length": 3000}).values["buckling_load"]


def test_the_speed_between_supports_is_an_estimate():
    unit = AGK | {"supports": 1, "length": 4102}  # two spans of 2000 mm
    speed = sized(unit).values["max_screw_speed"]
    assert (speed.low, speed.high) == pytest.approx([0.8 * f_n * 27.9e7 / 2000**2 for f_n in (12.1, 18.9)])
    assert check(sized(unit, speed=0.3), "speed").settled_by == ("max_screw_speed",)
    assert check(sized(unit | {"datasheet": {"max_screw_speed": 950}}, speed=0.3), "speed").status == "pass"


@given(
    st.sampled_from([screw for screw in SCREWS["NN-1"] if screw != "20x20"]),
    st.integers(200, 2000),
    st.integers(200, 2200),
)
def test_the_chosen_supports_are_the_fewest_that_pass(screw, stroke, rpm):
    application = {"stroke": stroke, "speed": rpm * int(screw.partition("x")[2]) / 60000}
    passing = [
        count
        for count in range(4)
        if check(sized(AGK | {"screw": screw, "supports": count}, **application), "speed").status == "pass"
    ]
    assert sized(AGK | {"screw": screw}, **application).job["unit"]["supports"] == min(passing, default=3)


@pytest.mark.parametrize(
    ("options", "application", "supports"),
    [
        ({}, {"stroke": 3000}, 0),
        ({}, {"stroke": 3000, "speed": 1, "orientation": "vertical"}, 0),
        ({}, {"stroke": 3000, "speed": 1, "orientation": "10 deg"}, 0),
        ({}, {"stroke": 500, "speed": 2}, 0),  # beyond the top of the chart, where no support helps
        ({}, {"stroke": 3000, "speed": 1}, 3),
        ({}, {"stroke": 4500, "speed": 1}, 1),  # a second would pass L_max
        ({"length": 3450}, {"stroke": 3000, "speed": 1}, 1),  # a second would take from the stroke
        ({"length": 500, "datasheet": {"span": 9000}}, {"speed": 1}, 1),
    ],
)
def test_supports_are_added_only_where_they_help_and_fit(options, application, supports):
    assert sized(AGK | options, **application).job["unit"]["supports"] == supports


def test_a_failed_speed_advises_supports_only_where_there_can_be_more():
    fast = {"stroke": 3000, "speed": 1}
    assert "supports" in check(sized(AGK | {"supports": 0}, **fast), "speed").message
    assert "supports" not in check(sized(AGK, orientation="vertical", **fast), "speed").message


@pytest.mark.parametrize(("edition", "status", "limit"), [("NN-1", "pass", 5000), ("2007", "fail", 3500)])
def test_only_the_steel_strip_of_2007_ends_at_3500_mm(edition, status, limit):
    unit = AGK | {"edition": edition}
    assert [sized(unit | {"length": length}).job["unit"]["strip"] for length in (3500, 3501)] == [
        "steel",
        "PU",
    ]
    length = check(sized(unit | {"length": 3501, "strip": "steel"}), "length")
    assert (length.status, length.limit) == (status, limit)


@pytest.mark.parametrize(("rpm", "supports"), [(1595, 0), (1605, 1)])
def test_the_count_of_supports_keeps_to_the_core_that_the_balls_give(rpm, supports):
    """0.8 · 27.4 · 16.4 / 1498² · 10⁷ = 1602 rpm. The printed core of 16.7 would shorten stored jobs."""
    assert_values(sized(AGK | {"screw": "20x20"}, stroke=1230, speed=rpm / 3000), rel=0, supports=supports)


@pytest.mark.parametrize(("screw", "longest"), [("20x5", 3000), ("32x5", 5000), ("40x5", 5600)])
def test_the_longest_length(screw, longest):
    statuses = [
        check(sized(AGK | {"screw": screw, "length": longest + more}), "length").status for more in (0, 1)
    ]
    assert statuses == ["pass", "fail"]


def test_the_carriage_weighs_on_a_vertical_axis():
    sizing = sized(AGK | {"motor": "MSK 060C"}, stroke=500, mass=50, orientation="vertical")
    assert_values(sizing, holding_torque=20 * (50 + 3.5) * 9.81 / 6283.2)
    assert check(sizing, "brake").status == "fail"


def test_switches_may_be_approached_at_2_m_per_s():
    unit = AGK | {"screw": "20x40", "switches": "hall"}
    assert [check(sized(unit, stroke=300, speed=v), "switch_speed").status for v in (2, 2.1)] == [
        "pass",
        "fail",
    ]


@pytest.mark.parametrize(
    ("options", "field", "advice"),
    [
        ({"supports": 1}, "supports", "horizontal axes only. Choose 0."),
        ({"supports": 4}, "supports", "Choose 0, 1, 2 or 3."),
        ({"screw": "32x40"}, "screw", "Choose 32x5, 32x10, 32x20 or 32x32."),
        ({"preload": "C2"}, "preload", "Choose C1."),
        ({"grade": "T9"}, "grade", "Choose T5 or T7."),
        ({"documentation": "lead-and-torque"}, "documentation", "Choose standard, torque or lead."),
        ({"switches": ["reed"] * 4}, "switches", "up to 3 of reed and hall"),
        ({"switches": "inductive"}, "switches", "up to 3 of reed and hall"),
        ({"edition": "2007", "switches": ["reed"]}, "switches", "edition NN-1"),
        ({"edition": "2007", "socket": True}, "socket", "edition NN-1"),
        ({"edition": "2007", "preload": "5%"}, "preload", "2% or 3%."),
        ({"edition": "2007", "seal": "reinforced"}, "seal", "Choose standard, low-friction or none."),
    ],
)
def test_what_the_catalog_does_not_offer_is_refused_with_what_it_does(options, field, advice):
    message = refusal(AGK | options, stroke=500, orientation="vertical")
    assert message.startswith(f"unit.{field}: ")
    assert advice in message


def test_the_lengths_beyond_the_open_units_need_supports_against_sag():
    sag = check(sized(AGK | {"length": 5000, "supports": 0}), "sag")
    assert (sag.status, "Add screw supports" in sag.message) == ("provisional", True)

"""Expected figures are the catalog's, or worked in its own units from its equations."""

import math
import tomllib

import pytest
from hypothesis import given
from hypothesis import strategies as st

import ballscrew
from ballscrew.plugins.products.lintech.sizes import sizes
from support.jobs import ROOT, assert_values, check, designed, refusal, run, sized

IN, LBF = 25.4, 4.44822
OZ_IN = LBF / 16 * 0.0254
OZ_IN2 = 0.0283495 * 0.0254**2

DRILL = {"product": "lintech", "screw": "RS075020", "ends": "S4", "nut": "preloaded", "length": "40 in"}
DRILLING = {
    "stroke": "32 in",
    "speed": "5 in/s",
    "mass": "200 lb",
    "orientation": "vertical",
    "load_factor": 2,
    "life": "34.56e6 in",
    "phases": [{"force": "300 lbf", "speed": "5 in/s", "share": "100 %"}],
}
MOVE = {"stroke": "20 in", "speed": "4 in/s", "acceleration": "40 in/s^2", "mass": "200 lb"}


def lintech(screw, **options):
    return {"product": "lintech", "screw": screw, **options}


def test_the_catalogs_example():
    sizing = sized(DRILL | {"loading": "tension"}, **DRILLING)
    assert_values(
        sizing,
        thread_length=1016,
        max_travel=861.6,
        mean_speed=1500,
        max_screw_speed=2410,
        mean_load=1334.5,
        life_travel=1016,
        required_rating_per_million_inches=600 * 34.56 ** (1 / 3) * LBF,
    )
    assert check(sizing, "speed").status == check(sizing, "life").status == "pass"
    # The catalog's method leaves out the preload, and does not print it.
    assert [(item.id, item.settled_by) for item in sizing.checks if item.status == "provisional"] == [
        ("preloaded_life", ("preload",))
    ]
    light = DRILL | {"loading": "tension", "datasheet": {"preload": "100 lbf"}}
    assert sized(light, **DRILLING).verdict == "pass"
    assert check(sizing, "buckling").status == "skipped"


def test_the_examples_shift_pattern_asks_for_34_56_million_inches():
    sizing = ballscrew.size(ROOT / "examples" / "lintech-drill.toml")
    assert_values(sizing, rel=1e-6, required_life=34.56 * IN)
    assert check(sizing, "life").status == "pass"


def test_250_ounce_inches_push_442_pounds_and_the_housing_lasts_70_million_inches():
    # 300 lbf take 169.8 oz-in, so this breakaway torque makes the example's 250 with a servo's factor.
    sizing = sized(DRILL | {"datasheet": {"drag_torque": "38.57 oz-in"}}, **DRILLING)
    assert_values(sizing, peak_torque=250 * OZ_IN, housing_thrust=442 * LBF, housing_life=70 * IN)


def test_the_load_factor_leaves_the_housing_alone_and_the_weaker_of_both_governs():
    unit = DRILL | {"datasheet": {"drag_torque": "38.57 oz-in"}}
    assert_values(sized(unit, **DRILLING | {"load_factor": 1}), nut_life=320 * IN, life_travel=70 * IN)


@pytest.mark.parametrize(
    ("ends", "rpm", "euler"),
    [("S1", 1640, 1), ("S2", 1640, 1), ("S3", 1640, 1), ("S4", 2410, 2), ("S5", 3657, 4)],
)
def test_speed_and_compression_follow_the_supports(ends, rpm, euler):
    sizing = sized(DRILL | {"ends": ends, "datasheet": {"speed_factor": 100_000}})
    assert_values(sizing, max_screw_speed=rpm, buckling_load=euler * 11_240_000 * 0.628**4 / 40**2 * LBF)


def test_a_short_screw_is_limited_by_its_nut_which_is_an_estimate():
    unit, fast = DRILL | {"length": "12 in"}, {"speed": "12 in/s"}  # 3600 rpm
    assert check(sized(unit, **fast), "speed").settled_by == ("speed_factor",)
    assert check(sized(unit | {"datasheet": {"speed_factor": 60_000}}, **fast), "speed").status == "fail"


@pytest.mark.parametrize(("motor", "factor"), [("stepper", 1.6), ("servo", 1.2)])
@pytest.mark.parametrize(("nut", "efficiency"), [("non-preloaded", 0.9), ("turcite", 0.6)])
def test_the_torque_equations(motor, factor, nut, efficiency):
    sheet = {"drag_torque": "20 oz-in", "nut_mass": "2 lb", "journal_length": "1 in"}
    sheet |= {"drive_housing_length": "2 in", "far_housing_length": "1 in"}
    unit = lintech(
        "RS100050", nut=nut, length="36 in", motor={"type": motor, "inertia": "4 oz-in^2"}, datasheet=sheet
    )
    sizing = sized(unit, **MOVE, orientation="30 deg", friction_coefficient=0.05)
    load = 0.5**2 * 202 / (2 * math.pi) ** 2 * 16
    screw = math.pi * 4.48 * 40 * 0.5**4 / 2
    accelerating = (load / efficiency + screw + 4) / 386 * (2 * math.pi * 4 / 0.5) / 0.1
    per_pound = 0.5 / (2 * math.pi * efficiency) * 16
    steady = 20 + per_pound * 202 * (0.05 * math.cos(math.radians(30)) + 0.5)
    assert_values(
        sizing,
        rel=0.002,
        peak_torque=(accelerating + steady) * factor * OZ_IN,
        constant_speed_torque=steady * factor * OZ_IN,
        load_inertia=(load + screw) * OZ_IN2,
    )


def test_the_job_can_set_the_torques_safety_factor():
    unit = DRILL | {"torque_safety": 1.1, "datasheet": {"drag_torque": 0}}
    assert_values(sized(unit, **DRILLING), peak_torque=169.77 * 1.1 * OZ_IN)


def test_a_horizontal_axis_without_friction_takes_the_catalogs_coefficient():
    unit, move = DRILL | {"datasheet": {"nut_mass": 0}}, {"speed": "4 in/s", "mass": "200 lb"}
    assert_values(sized(unit, **move), mean_load=2 * LBF)
    assert_values(sized(unit, **move, guide_friction="5 lbf"), mean_load=5 * LBF)


@pytest.mark.parametrize("screw", ["RS100025", "RS150200", "PS16M05M"])
def test_a_data_sheets_rating_is_per_million_inches_whatever_the_lead(screw):
    unit = lintech(screw, datasheet={"dynamic_rating": "1800 lbf"})
    assert_values(sized(unit, **DRILLING), nut_life=(1800 / 600) ** 3 * IN)


@pytest.mark.parametrize(
    ("speed", "acceleration", "impacts", "least"),
    [
        ("4.9 in/s", "0.24 g", "none", 1),
        ("5 in/s", "0.1 g", "none", 2),
        ("1 in/s", "0.25 g", "none", 2),
        ("10 in/s", "0.1 g", "none", 3),
        ("20 in/s", "0.99 g", "small", 3),
        ("20.1 in/s", "0.1 g", "none", 4),
        ("1 in/s", "1.1 g", "none", 4),
        ("1 in/s", "0.1 g", "medium", 3),
    ],
)
def test_the_dynamic_safety_table(speed, acceleration, impacts, least):
    move = MOVE | {"speed": speed, "acceleration": acceleration}
    assert_values(sized(lintech("RS100100", impacts=impacts), **move), min_dynamic_safety=least)


def test_the_safety_factor_is_checked_even_if_the_job_sets_no_load_factor():
    longer = DRILLING | {"load_factor": 1, "life": "50e6 in"}
    found = check(sized(DRILL, **longer), "dynamic_safety")
    assert (found.status, found.limit) == ("fail", pytest.approx(2052 / 300 / 50 ** (1 / 3)))
    assert check(sized(DRILL | {"min_dynamic_safety": 1.5}, **longer), "dynamic_safety").status == "pass"


def test_impacts_ask_for_a_static_safety_of_two():
    unit, relaxed = (
        DRILL | {"datasheet": {"static_rating": "450 lbf", "preload": 0}},
        DRILLING | {"min_static_safety": 1.2},
    )
    assert sized(unit, **relaxed).verdict == "pass"
    assert check(sized(unit | {"impacts": "small"}, **relaxed), "static_safety").status == "fail"


def test_tension_spares_a_long_screw_from_buckling_unless_the_load_reverses():
    unit = lintech("RS075020", length="70 in", ends="S3", datasheet={"nut_mass": 0})  # takes 357 lbf
    hanging, lift = unit | {"loading": "tension"}, MOVE | {"mass": "400 lb", "orientation": "vertical"}
    assert check(sized(unit, **lift), "buckling").status == "fail"
    assert check(sized(hanging, **lift), "buckling").status == "skipped"
    pushed = check(sized(hanging, **lift | {"acceleration": "2 g"}), "buckling")
    assert (pushed.status, pushed.demand) == ("fail", pytest.approx(400 * LBF, rel=0.002))
    both_ways = [{"force": f"{force} lbf", "speed": "1 in/s", "time": 1} for force in (400, -400)]
    assert check(sized(hanging, phases=both_ways), "buckling").status == "fail"


def test_the_pull_is_limited_by_the_nuts_rating():
    pull = [{"force": "2100 lbf", "speed": "1 in/s", "time": 1}]
    assert check(sized(DRILL | {"loading": "tension"}, phases=pull), "tension").status == "fail"


@pytest.mark.parametrize(
    ("screw", "travel", "lead_error", "backlash", "repeatability"),
    [
        ("RS062100", 67, 0.003, 0.008, 0.0002),
        ("RS100025", 137, 0.009, 0.009, 0.0002),
        ("RS150200", 134, 0.009, 0.013, 0.0002),
        ("PS16M10M", 73, 0.002, 0.003, 0.0002),
        ("PS075020", 112, 0.002, 0.003, 0.0002),
        ("GS062020", 40, 0.0005, 0, 0.0001),
        ("GS20M20M", 59, 0.0005, 0, 0.0001),
    ],
)
def test_each_series_limits_meet_equal_needs_and_miss_tighter_ones(
    screw, travel, lead_error, backlash, repeatability
):
    unit = lintech(screw, nut="non-preloaded" if backlash else "preloaded", datasheet={"nut_length": "3 in"})
    for scale, status in ((1, "pass"), (0.93, "fail")):
        sizing = sized(
            unit,
            stroke=travel * IN / scale,
            overtravel=0,
            max_lead_error=lead_error * IN * scale,
            max_backlash=backlash * IN * scale,
            repeatability=(repeatability + backlash) * IN * scale,
        )
        ids = ["length", "lead_error", "repeatability"] + ["backlash"] * bool(backlash)
        assert {id: check(sizing, id).status for id in ids} == dict.fromkeys(ids, status)


def test_gravity_closes_the_backlash_only_while_the_load_keeps_its_direction():
    unit, lift = (
        lintech("RS075020", nut="non-preloaded"),
        MOVE | {"orientation": "vertical", "max_backlash": 0},
    )
    assert check(sized(unit, **lift), "backlash").status == "pass"
    for change in ({"acceleration": "1.1 g"}, {"guide_friction": "250 lbf"}, {"orientation": "horizontal"}):
        assert check(sized(unit, **lift | change), "backlash").status == "fail"
    assert check(sized(unit, **DRILLING, repeatability="0.001 in"), "repeatability").status == "fail"


def test_simple_supports_add_end_play():
    found = check(sized(DRILL | {"ends": "S1"}, max_backlash=0.1), "backlash")
    assert (found.status, found.settled_by) == ("provisional", ("backlash",))


@pytest.mark.parametrize(
    ("rest", "share"),
    [
        ({}, 1),
        ({"dwell": "15 s"}, 0.25),
        ({"duty": "40 %"}, 0.4),
        ({"shifts": {"cycle_time": "100 s", "hours_per_day": 8, "years": 1}}, 0.1),
    ],
)
def test_a_turcite_nut_may_move_half_of_the_time(rest, share):
    found = check(sized(lintech("RS075020", nut="turcite"), stroke="20 in", speed="4 in/s", **rest), "duty")
    assert (found.demand, found.status) == (pytest.approx(share), "pass" if share < 0.5 else "fail")


@pytest.mark.parametrize(
    ("motor", "change", "advised"),
    [
        ("stepper", {"speed": "2 in/s"}, "C, H or G"),
        ("stepper", {"speed": "2 in/s", "orientation": "vertical"}, "H or G"),
        ("stepper", {"speed": "2 in/s", "acceleration": "0.5 g"}, "H or G"),
        ("stepper", {"speed": "25 in/s"}, "H or G"),
        ("servo", {"speed": "2 in/s"}, "H or G"),
        ("servo", {"speed": "20 in/s"}, "G"),
        ("servo", {"acceleration": "1 g"}, "G"),
    ],
)
def test_coupling_advice(motor, change, advised):
    sizing = sized(lintech("RS100100", motor={"type": motor}, motor_mount="NEMA 34"), **MOVE | change)
    assert any(note.endswith(f"type {advised}.") for note in sizing.notes)
    assert sizing.job["unit"]["coupling"] == advised[0]


def test_a_coupling_against_the_advice_is_pointed_out_and_its_rating_checked():
    sizing = sized(DRILL | {"coupling": "C", "datasheet": {"coupling_torque": "100 oz-in"}}, **DRILLING)
    assert any(note.endswith("H or G, not C.") for note in sizing.notes)
    assert check(sizing, "drive_torque").status == "fail"


def test_the_power_off_brake_holds_the_weight():
    lift, unit = MOVE | {"orientation": "vertical"}, DRILL | {"motor": {"type": "stepper"}}
    assert check(sized(unit, **lift), "brake").status == "fail"
    unit |= {"power_off_brake": "24 VDC"}
    assert "brake_torque" in check(sized(unit, **lift), "brake").settled_by
    for torque, status in (("102 oz-in", "pass"), ("101 oz-in", "fail")):  # 200 · 0.2 · 16 / 2π = 101.9
        sheet = {"brake_torque": torque, "nut_mass": 0}
        assert check(sized(unit | {"datasheet": sheet}, **lift), "brake").status == status
    strong = unit | {"motor": {"brake_torque": 5}, "datasheet": {"brake_torque": 0.1}}
    assert check(sized(strong, **lift), "brake").status == "pass"


def test_the_encoder_divides_the_lead():
    assert_values(sized(DRILL | {"encoder": 1270}), travel_per_encoder_line=0.004)


@given(
    screw=st.sampled_from(list(sizes())),
    stroke=st.floats(1, 900),
    wipers=st.booleans(),
    preloaded=st.booleans(),
)
def test_a_derived_length_holds_the_stroke_with_the_longest_nut(screw, stroke, wipers, preloaded):
    nut = "preloaded" if preloaded or screw[0] == "G" else "non-preloaded"
    sizing = sized(lintech(screw, nut=nut, wipers=wipers and screw[0] == "R"), stroke=stroke, overtravel=5)
    nut_length = sizing.values["nut_length"]
    spare = sizing.values["length"].value - (nut_length.high or nut_length.value) - stroke - 10
    assert -1e-4 < spare < 0.0255


def test_only_the_examples_screw_has_firm_ratings():
    for screw in sizes():
        values = sized(lintech(screw), stroke=300).values
        origins = {
            values[name].origin
            for name in ("dynamic_rating", "core_diameter", "bearing_rating", "max_travel")
        }
        assert origins == ({"derived"} if screw == "RS075020" else {"estimated"})


def test_the_estimates_for_the_examples_twin_hold_the_examples_figures():
    values = sized(lintech("PS075020"), stroke=300).values
    known = {"core_diameter": 0.628 * IN, "rating_per_million_inches": 2052 * LBF, "nut_length": 6.08 * IN}
    for name, figure in known.items():
        assert values[name].low < figure < values[name].high


def test_a_data_sheet_makes_the_same_job_firm():
    job = tomllib.loads((ROOT / "examples" / "lintech-datasheet.toml").read_text(encoding="utf-8"))
    sheet = job["unit"]["datasheet"]
    sheet |= {"preload": "100 lbf", "nut_rigidity": 300, "bearing_rigidity": 300}
    sheet.setdefault("bearing_static_rating", "6000 lbf")
    firm = ballscrew.size(job)
    assert firm.verdict == "pass"
    estimated = {name for name, value in firm.values.items() if value.origin == "estimated"}
    assert estimated <= {
        "brake_stop_distance",
        "natural_frequency",
    }  # of the brake's delay and the coupling's twist
    drawn = [item for face in firm.interfaces for item in (*face.dimensions, *face.holes)]
    assert [item.name for item in drawn if item.origin == "estimated"] == []

    figures = job["unit"].pop("datasheet")
    bare = ballscrew.size(job)
    assert bare.verdict == "provisional"
    assert "dynamic_rating" in check(bare, "life").settled_by
    named = {field for item in bare.checks for field in item.settled_by}
    job["unit"]["datasheet"] = {field: figures[field] for field in named}
    assert ballscrew.size(job).verdict == "pass"


def test_figures_for_absent_parts_are_named():
    notes = sized(DRILL | {"datasheet": {"brake_torque": 2, "flange_diameter": 70, "nut_mass": 1}}).notes
    assert any(note.endswith("does not have: brake_torque, flange_diameter.") for note in notes)


@pytest.mark.parametrize(
    ("options", "message"),
    [
        ({"screw": "RS075025"}, "unit.screw: 'RS075025' is not a LinTech screw. Choose RS050020,"),
        ({"screw": "20x7"}, "is not a LinTech screw"),
        ({"series": "GS"}, "unit.series: contradicts the screw RS075020"),
        (
            {"screw": "RS150025", "nut": "turcite"},
            "unit.nut: RS150025 has no turcite nut. Choose preloaded or non-",
        ),
        ({"screw": "PS075020", "nut": "turcite"}, "unit.nut"),
        ({"screw": "GS075020", "nut": "non-preloaded"}, "Choose preloaded."),
        ({"screw": "PS075020", "wipers": True}, "unit.wipers"),
        ({"nut": "turcite", "wipers": True}, "unit.wipers"),
        ({"ends": "S1", "motor_mount": "NEMA 23"}, "unit.motor_mount: a Simple housing takes no motor mount"),
        ({"ends": "S1", "loading": "tension"}, "unit.loading"),
        ({"motor": "XYZ 9"}, "is not offered with this unit"),
        ({"order_digit": 1}, "unit.order_digit"),
        ({"wipers": True, "wiper_code": "W0"}, "unit.wiper_code"),
        ({"flange": "F2", "flange_code": "F0"}, "unit.flange_code"),
        ({"mount_code": "M123"}, "unit.mount_code: 'M123' is not Mxx"),
        ({"torque_safety": 0.8}, "unit.torque_safety"),
        ({"length": "6 in"}, "unit.length"),
        ({"datasheet": {"core_diameter": "0.75 in"}}, "unit.datasheet.core_diameter"),
    ],
)
def test_refusals(options, message):
    assert message in refusal(DRILL | options)


@pytest.mark.parametrize(
    "spelling", ["rs075020", "RS 075 020", "RS-075-020", "RS 0.75x0.2", 'RS .750" × .200"']
)
def test_spellings_of_a_screw(spelling):
    assert sized(DRILL | {"screw": spelling}).job["unit"]["screw"] == "RS075020"


def test_inch_screws_show_inches():
    assert [designed(lintech(screw, length=600)).units for screw in ("PS075020", "PS20M05M")] == ["in", "mm"]
    assert "33.92 in" in run("size", ROOT / "examples" / "lintech-drill.toml").out


def test_the_search_keeps_the_users_choices_and_meets_the_needs():
    unit = sized({"product": "lintech", "ends": "S3"}, **MOVE, max_lead_error="0.001 in").job["unit"]
    assert (unit["screw"][:2], unit["ends"]) == ("GS", "S3")
    unit = sized({"product": "lintech", "series": "RS", "nut": "turcite"}, **MOVE, dwell=20).job["unit"]
    assert (unit["screw"][:2], unit["nut"]) == ("RS", "turcite")
    lift = sized({"product": "lintech", "motor": {"type": "stepper"}}, **MOVE, orientation="vertical")
    assert lift.job["unit"]["power_off_brake"] == "24 VDC"


def test_a_company_data_sheet_names_its_screw_in_any_spelling():
    company = {"lintech": {"rs 100 025": {"dynamic_rating": "1800 lbf"}}}
    job = {"application": DRILLING, "unit": lintech("RS100025"), "datasheets": company}
    assert_values(ballscrew.size(job), nut_life=27 * IN)

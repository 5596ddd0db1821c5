import math

import pytest

import ballscrew
from support.jobs import assert_values, check, designed, refusal, run, sized
from support.solids import assert_sound, bounds

# The horizontal example of THK's general catalog. The nut's length and the motor's limits are not from it.
AXIS = {
    "stroke": 1000,
    "speed": 1,
    "acceleration": 6.667,
    "dwell": 2.6,
    "mass": 80,
    "guide_friction": 17.35,
    "load_factor": 1.5,
    "life": "30000 h",
}
SHEET = {
    "core_diameter": 17.5,
    "dynamic_rating": 5400,
    "static_rating": 13600,
    "nut_length": 41.5,
    "hole_diameter": 5.5,
    "nut_mass": 0,
    "drag_torque": 0,
    "span": 1100,
}
MOTOR = {"inertia": 1e-3, "max_speed": 3000, "rated_torque": 2, "max_torque": 6}
MOTOR["peak_curve"] = [[0, 6], [3000, 6]]
THK = {"product": "generic", "screw": "20x40", "length": 1200, "datasheet": SHEET, "motor": MOTOR}


def test_thks_example():
    sizing = sized(THK, **AXIS)
    assert_values(sizing, mean_speed=400, mean_load=283.5, max_screw_speed=2180, motor_speed=1500)
    assert_values(sizing, rel=0.02, load_inertia=3.39e-3)
    # THK applies no efficiency to the accelerated mass.
    assert_values(sizing, rel=0.1, peak_torque=4.73, rms_torque=1.305)
    assert sizing.verdict == "pass"


def test_screw_heads_on_an_unknown_flange_cause_no_firm_fail():
    """1200 - 50 - 1000 leaves the 2 · 75 mm that braking takes, but only if the heads are sunk in."""
    unknown = {key: figure for key, figure in SHEET.items() if key != "hole_diameter"} | {"nut_length": 50}
    for datasheet, status in ((unknown, "provisional"), (unknown | {"hole_diameter": 5.5}, "fail")):
        checks = sized(THK | {"datasheet": datasheet}, **AXIS).checks
        assert [check.status for check in checks if check.id == "overtravel"] == [status]


def test_without_its_data_sheet_the_estimates_hold_thks_figures():
    sizing = sized(THK | {"datasheet": {}}, **AXIS)
    for name in ("core_diameter", "dynamic_rating", "static_rating", "nut_length"):
        value = sizing.values[name]
        assert (value.origin, value.settled_by) == ("estimated", (name,))
        assert value.low <= SHEET[name] <= value.high


@pytest.mark.parametrize(
    ("ends", "eigenvalue", "length_factor"),
    [
        ("fixed-fixed", 4.730, 0.5),
        ("fixed-floating", 3.927, 0.699),
        ("floating-floating", math.pi, 1),
        ("fixed-free", 1.875, 2),
    ],
)
def test_all_four_fixities_follow_beam_theory(ends, eigenvalue, length_factor):
    design = designed(THK | {"ends": ends, "datasheet": SHEET | {"speed_factor": 1e6}})
    resonance = (eigenvalue / 1.1) ** 2 * 0.0175 / 4 * math.sqrt(210e9 / 7850) * 60 / math.tau
    euler = math.pi**2 * 210e3 * (math.pi * 17.5**4 / 64) / (length_factor * 1100) ** 2
    assert_values(design.sizing, rel=0.025, max_screw_speed=0.8 * resonance, buckling_load=euler / 2)
    assert_sound(design.model)
    held = [f"{word.capitalize()} bearing" for word in ends.split("-") if word != "free"]
    assert [marker.text for marker in design.model.markers] == held


def test_an_unknown_speed_factor_makes_a_fast_screw_provisional():
    unit = {"product": "generic", "screw": "20x5", "length": 400}
    speed = check(sized(unit, speed=0.3), "speed")  # 3600 rpm: d0 · n = 72 000
    assert (speed.status, speed.settled_by) == ("provisional", ("speed_factor",))
    assert check(sized(unit | {"datasheet": {"speed_factor": 70_000}}, speed=0.3), "speed").status == "fail"


def test_a_belt_and_its_inertia_reach_the_motor():
    sizing = sized(THK | {"ratio": 2, "drive_inertia": 2e-4}, **AXIS)
    assert_values(sizing, motor_speed=3000, load_inertia=2e-4 + 3.39e-3 / 4)


def test_a_catalog_motor_is_rated_and_drawn_in_line():
    design = designed(THK | {"motor": "msk060c", "brake": True}, **AXIS | {"orientation": "vertical"})
    assert (check(design.sizing, "brake").status, check(design.sizing, "brake").limit) == ("pass", 10)
    assert_sound(design.model)
    assert bounds(design.model, "motor_shaft").expected[1] < bounds(design.model, "screw").expected[0]


def test_a_motor_whose_place_is_unknown_is_only_listed():
    model = designed(THK | {"motor": "MSK 060C", "ratio": 2}).model
    assert [part.name for part in model.parts] == ["screw", "nut"]
    assert model.bom[-1].description == "Motor MSK 060C, Rexroth"


@pytest.mark.parametrize("screw", ["4x1", "8x2", "12x5", "15.875x5.08", "28x6", "250x40"])
def test_any_size_builds(screw):
    design = designed(
        {"product": "generic", "screw": screw, "designation": "X-1", "hand": "left"}, stroke=100
    )
    assert_sound(design.model)
    assert design.sizing.designation.startswith(f"X-1, {screw} LH, overall ")


@pytest.mark.parametrize(
    ("options", "message"),
    [
        ({"screw": "2x1"}, "unit.screw: a diameter of 2 mm is out of range."),
        ({"screw": "5x32"}, "unit.screw: a lead of 32 mm is out of range."),
        ({"screw": None}, "unit.screw: is missing. A datasheet describes one screw"),
        ({"motor": "X9"}, "unit.motor: 'X9' is not offered with this unit."),
        ({"brake": True}, "unit.brake: is for a named motor."),
        ({"ratio": 5000}, "unit.ratio: 5000 is not a plausible ratio."),
        ({"position": 1154}, "unit.position: 1154 mm is beyond the travel."),
    ],
)
def test_refusals(options, message):
    assert message in refusal(THK | options)


def test_it_is_searched_only_when_named():
    job = {"application": {"stroke": 500, "speed": 0.2, "mass": 30, "guide_friction": 50, "life": 10_000}}
    named = ballscrew.select(job | {"unit": {"product": "generic"}})
    assert {entry.product for entry in named.candidates} == {"generic"}
    unnamed = ballscrew.select(job)
    assert "generic" not in {entry.product for entry in (*unnamed.candidates, *unnamed.rejected)}


def test_the_template_works(tmp_path):
    template = run("init", "generic").out.replace("# motor =", "motor =")
    (tmp_path / "job.toml").write_text(template, encoding="utf-8")
    assert run("size", tmp_path / "job.toml").status == 0

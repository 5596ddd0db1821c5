"""Designs that would break, each beside a sound one like it."""

import pytest

from ballscrew.host import host
from ballscrew.views.forms import example_job
from support.jobs import ROOT, check, run, sized
from support.motion import PER_NEWTON, SCREW, with_sheet

AXIS = {"stroke": 500, "speed": 0.1, "acceleration": 1, "mass": 40, "life": 1000}
STEPPER = {"type": "stepper", "inertia": 7e-5, "peak_curve": [[0, 2.5], [300, 2.4], [2400, 0.3]]}


def status(id, unit=SCREW, **application):
    return {item.id: item.status for item in sized(unit, **application).checks}.get(id)


def phases(*rows):
    return [{"force": force, "speed": speed, "time": time} for force, speed, time in rows]


@pytest.mark.parametrize("name", sorted(host().products))
def test_no_screw_runs_at_120_degrees(name):
    unit = example_job(host().product(name))["unit"]
    assert status("temperature", unit, **AXIS, temperature_rise=100) == "fail"
    assert status("temperature", unit, **AXIS, temperature_rise=55) == "provisional"
    assert status("temperature", unit, **AXIS, temperature_rise=10) in (None, "pass")


def test_a_warm_screw_between_bearings_without_a_rating_is_not_known_to_hold():
    warm = AXIS | {"temperature_rise": 10}  # 210,000 · 11.5e-6 · 10 · 415 mm² = 10 kN
    ends = {"ends": "fixed-fixed"}
    assert status("bearing_static_load", SCREW | ends, **warm) == "provisional"
    assert status("bearing_static_load", with_sheet(bearing_static_rating=30_000) | ends, **warm) == "pass"


@pytest.mark.parametrize(("rise", "expected"), [(8, "pass"), (9, "provisional")])
def test_warming_adds_to_the_lead_error(rise, expected):
    unit = with_sheet(lead_error=0.023)  # 3.45 µm for each kelvin, and 29 µm in hand
    assert status("lead_error", unit, **AXIS, max_lead_error=0.052, temperature_rise=rise) == expected


@pytest.mark.parametrize(("counterweight", "expected"), [(570, "pass"), (580, "fail")])
def test_the_brake_holds_a_counterweight_on_a_level_axis_too(counterweight, expected):
    assert status("brake", **AXIS, counterweight=counterweight) == expected  # 9 N·m hold 576 kg


@pytest.mark.parametrize(("speed", "expected"), [(0.1, "pass"), (0.35, "fail")])
def test_a_motor_must_reach_a_stated_speed_that_the_spectrum_leaves_out(speed, expected):
    work = {"stroke": 500, "speed": speed, "phases": phases((500, 0.01, 5))}  # 1.08 N·m; 0.6 at 2100 rpm
    assert status("motor_peak_torque", SCREW | {"motor": STEPPER}, **work) == expected


@pytest.mark.parametrize(
    ("stated", "expected"),
    [
        ({"process_force": 3000}, "provisional"),
        ({"guide_friction": 800}, "provisional"),
        ({"mass": 100, "acceleration": 1, "deceleration": 15}, "provisional"),
        ({"process_force": 450, "guide_friction": 50}, None),
        ({"mass": 100, "acceleration": 1, "deceleration": 7, "guide_friction": 200}, None),
    ],
)
def test_a_spectrum_must_hold_the_forces_that_the_job_states(stated, expected):
    assert status("load_cycle", stroke=500, phases=phases((500, 0.1, 5)), **stated) == expected


@pytest.mark.parametrize(("time", "expected"), [(0.1, "provisional"), (4, "pass")])
def test_a_spectrum_that_turns_round_tells_its_stroke(time, expected):
    there_and_back = phases((900, 0.05, time), (900, -0.05, time))  # 5 or 200 mm
    assert status("life", stroke=500, life=1000, phases=there_and_back) == expected


@pytest.mark.parametrize(("force", "expected"), [(2000, "provisional"), (0, "pass")])
def test_short_strokes_count_by_their_wear(force, expected):
    moves = [{"distance": way, "force": force} for way in (2, -2) * 10]
    moves += [{"distance": 400}, {"distance": -400}]
    assert status("life", **AXIS, guide_friction=50, moves=moves) == expected


def test_a_lift_is_not_doubted_while_its_braking_ramp_leaves_the_room():
    # The quickest brake takes 0.4 m/s · 20 ms = 8 mm, and then 5 mm. Ahead lie 10 mm and a ramp of 10 mm.
    lift = {"stroke": 500, "speed": 0.4, "acceleration": 8, "mass": 20, "orientation": 90, "overtravel": 10}
    unit = {key: value for key, value in SCREW.items() if key != "length"}
    assert status("brake_stop", unit, **lift) is None


def test_the_overtravel_that_an_estimated_travel_asks_for_is_enough():
    unit, axis = (
        {"product": "tkk", "size": "20-225 Al", "screw": "25x10", "bellows": False},
        AXIS | {"speed": 0.2},
    )
    doubted = check(sized(unit, **axis), "overtravel")
    enough = float(doubted.message.partition("overtravel of ")[2].split()[0])
    assert (doubted.status, status("overtravel", unit, **axis, overtravel=enough)) == ("provisional", "pass")


@pytest.mark.parametrize("name", sorted(host().products))
def test_a_margin_reaches_every_load_speed_and_torque_and_nothing_else(name):
    unit = example_job(host().product(name))["unit"]
    axis = AXIS | {"min_rigidity": 10, "max_static_torque_ratio": 0.6, "orientation": 30}
    full, half = (sized(unit, **axis, max_utilisation=share).checks for share in (1, 0.5))
    limits = {item.id: item.limit for item in half}
    shares = {item.id: round(limits[item.id] / item.limit, 6) for item in full if item.limit}
    words = (
        "load",
        "force",
        "thrust",
        "torque",
        "speed",
        "stress",
        "safety",
        "buckling",
        "brake",
        "lift_off",
    )
    spared = ("preload", "preloaded_life")
    assert shares == {
        id: 0.5 if any(word in id for word in words) and id not in spared else 1 for id in shares
    }


def test_a_margin_leaves_the_stretching_of_a_warm_screw_alone():
    unit = {"product": "far", "screw": "40x20", "stretching_force": 15_000}  # 5 K take 13.1 kN
    assert status("thermal_stress", unit, **AXIS, temperature_rise=5, max_utilisation=0.5) == "pass"


@pytest.mark.parametrize(("share", "expected"), [(1, None), (0.5, "fail")])
def test_a_margin_holds_for_a_torque_that_lasts(share, expected):
    held = {"distance": 100, "dwell": 900, "hold_force": 4.5 / PER_NEWTON}  # 75 % of the motor's 6 N·m
    moves = [held, {"distance": -100, "dwell": 9000}]
    assert status("motor_overload", **AXIS, moves=moves, max_utilisation=share) == expected


def test_a_margin_holds_for_a_steady_torque_without_ramps():
    axis = AXIS | {"acceleration": None, "process_force": 8000}  # 14.4 of 20 N·m
    assert status("motor_peak_torque", **axis, max_utilisation=0.5) == "fail"


def test_a_motor_without_a_brake_is_stored_with_no_brake_inertia():
    motor = SCREW["motor"] | {"brake_torque": None}
    assert sized(SCREW | {"motor": motor}, **AXIS).job["unit"]["motor"]["brake_inertia"] == 0
    assert "brake_inertia" not in sized(SCREW, **AXIS).job["unit"]["motor"]


def test_the_table_keeps_general_notes_until_they_are_asked_for():
    short, long = (run("size", ROOT / "examples/press.toml", *more).out for more in ((), ("--values",)))
    assert (short.count("Note: "), "Limit the motor's torque" in short) == (1, True)
    assert ("Relubricate" in short, "Relubricate" in long) == (False, True)

import json
import math
import subprocess
import sys

import numpy as np
import pytest

import ballscrew
from ballscrew.job.jobfile import parse_job
from support.jobs import ROOT, assert_values, check, sized
from support.motion import (
    FINE_STEP,
    PER_NEWTON,
    RESULTS,
    SCREW,
    SPIN_UP,
    as_logged,
    fine_round_trip,
    random_log,
    random_moves,
    recording,
    saved,
    stepped,
)

TRIP = [{"distance": way, "speed": 0.4, "acceleration": 5, "dwell": 0.2} for way in (150, -150)]
TIME, POSITION, SPEED, _, FORCE = COLUMNS = recording(TRIP, 0.001, 60, friction=50)


@pytest.fixture
def traced(tmp_path):
    def size(columns, unit=SCREW, **application):
        application |= {"phases": saved(tmp_path / "trace.csv", **columns)}
        return ballscrew.size(parse_job({"application": {"mass": 60} | application, "unit": unit}, tmp_path))

    return size


def doubts(sizing):
    return " ".join(item.message for item in sizing.checks if item.status == "provisional")


@pytest.mark.parametrize("seed", range(9))
def test_a_random_cycle_gives_the_same_as_moves_and_as_a_trace(traced, seed):
    moves, orientation = random_moves(seed), (0, 30, 90)[seed % 3]
    axis = {"orientation": orientation, "guide_friction": 50}
    planned = sized(SCREW, moves=moves, mass=60, **axis)
    expected = {name: planned.values[name].value for name in (*RESULTS, "cycle_time")}
    slope = math.sin(math.radians(orientation))
    time, position, speed, _, force = recording(
        moves, 0.001, 60, slope=slope, friction=50, jitter=seed % 4 / 4
    )
    for columns in (
        {"speed": speed, "force": force},
        {"speed [rpm]": speed * 6000},
        {"position": position + 500, "force": force},
        {"position": position.round(3)},
    ):
        sizing = traced({"t": time + 1000} | columns, **axis)
        assert_values(sizing, rel=0.02, **expected)
        assert "trace" not in doubts(sizing)


@pytest.mark.parametrize("seed", range(3))
def test_noise_is_not_taken_for_acceleration(traced, seed):
    noise = np.random.default_rng(seed).normal(0, 1, len(TIME))
    for columns in ({"speed": SPEED + 0.004 * noise}, {"position": POSITION + 0.005 * noise}):
        sizing = traced({"t": TIME} | columns, guide_friction=50)
        assert_values(sizing, rel=0.03, **stepped(COLUMNS))


def test_a_noisy_trace_cannot_vouch_for_a_motor_near_its_peak(traced):
    known = {"peak_curve": [[0, 2.6], [5000, 2.6]], "rated_torque": 2, "brake_inertia": 0}
    unit = SCREW | {"motor": SCREW["motor"] | known}  # it needs 2.39 N·m
    noise = np.random.default_rng(0).normal(0, 0.004, len(TIME))
    sizings = (traced({"t": TIME, "speed": SPEED + added}, unit, guide_friction=50) for added in (0, noise))
    assert [check(sizing, "motor_peak_torque").status for sizing in sizings] == ["pass", "provisional"]


@pytest.mark.parametrize(
    ("speed", "force"), [(abs(SPEED), FORCE), (SPEED, abs(FORCE)), (abs(SPEED), abs(FORCE)), (SPEED, -FORCE)]
)
def test_other_signs_never_give_less_torque(traced, speed, force):
    sizing, true = traced({"t": TIME, "speed": speed, "force": force}, stroke=150), stepped(COLUMNS)
    assert_values(sizing, peak_torque=true["peak_torque"], mean_load=true["mean_load"])
    assert true["rms_torque"] <= sizing.values["rms_torque"].value <= 1.15 * true["rms_torque"]
    assert any("signs" in note for note in sizing.notes)


def test_a_stated_acceleration_beyond_the_traces_counts_in_the_peak(traced):
    sizing = traced({"t": TIME, "speed": SPEED}, guide_friction=50, acceleration=9)
    assert_values(sizing, peak_torque=590 * PER_NEWTON / 0.9 + 0.2 + 9 * SPIN_UP)
    assert_values(sizing, rel=0.01, rms_torque=stepped(COLUMNS)["rms_torque"])


def test_the_corners_of_a_profile_are_enough(traced):
    corners = {"t": [0, 0.1, 1, 1.2, 2.1, 2.2], "speed": [0, 0.5, 0.5, -0.5, -0.5, 0]}
    trip = sized(SCREW, stroke=500, speed=0.5, acceleration=5, mass=60, guide_friction=50)
    expected = {name: trip.values[name].value for name in (*RESULTS, "braking_distance", "overtravel")}
    assert_values(traced(corners, guide_friction=50), rel=1e-3, **expected)


def test_what_a_trace_cannot_tell_is_provisional(traced):
    coarse = recording(TRIP * 5, 0.1, 60)
    assert "too coarse" in doubts(traced({"t": coarse[0], "speed": coarse[2]}))
    assert "ranges over 150 mm" in doubts(traced({"t": TIME, "position": POSITION}, stroke=100))
    assert "cannot carry" in doubts(traced({"t": TIME, "speed": SPEED, "force": FORCE}, mass=200))
    shaking = {"t": TIME, "position": 2 * np.sin(TIME * 40)}
    assert "Short stroke" in doubts(traced(shaking, stroke=500, life=100))


def test_a_table_of_forces_keeps_the_length_that_the_stroke_gives(traced):
    unit = {"product": "aok", "screw": "32x5"}
    sizing = traced({"t": TIME, "speed": SPEED, "force": FORCE}, unit, stroke=150)
    assert sizing.values["length"] == sized(unit, stroke=150).values["length"]
    assert check(sizing, "overtravel").status == "provisional"  # it brakes over 16 mm, and has 10


@pytest.mark.parametrize("timing", ["timestamp", "duration"])
def test_a_long_table_leaves_a_small_sidecar_that_gives_the_same_again(traced, timing):
    random, rows = np.random.default_rng(0), 30_000
    speed, force = np.resize(SPEED, rows), np.resize(FORCE, rows) + random.normal(0, 100, rows)
    force[12_345] = -9000
    times = np.arange(rows) / 1000 if timing == "timestamp" else np.full(rows, 0.001)
    sizing = traced({timing: times, "speed": speed, "force": force}, stroke=150)
    mean = np.cbrt(np.average(abs(force) ** 3, weights=abs(speed)))
    assert_values(sizing, peak_force=9000, mean_load=mean, mean_speed=abs(speed).mean() * 6000)
    assert len(sizing.to_json()) < 500_000
    assert ballscrew.size(json.loads(sizing.to_json())) == sizing


def test_a_clock_that_sticks_is_not_read_as_durations(traced):
    with pytest.raises(ballscrew.InputError, match=r"row 12\.time: must be later"):
        traced({"time": np.insert(TIME[:-1], 10, TIME[9]) + 1, "speed": SPEED, "force": FORCE})


def test_a_trace_never_gives_less_than_its_motion_without_saying_so(traced):
    """At 0.1 to 20 ms, with held and rounded values. The torque falls with the speed, so corners count."""
    unit = SCREW | {"motor": SCREW["motor"] | {"peak_curve": [[0, 20], [5000, 8]]}}
    sound = 0
    for seed in range(40):
        (_, _, speed), columns, _ = random_log(seed)
        rate = np.diff(speed, append=0) / FINE_STEP
        true = stepped((None, None, speed, rate, 60 * rate + 50 * np.sign(speed)))
        driving = (np.abs(rate) * (60 * PER_NEWTON / 0.9 + SPIN_UP) + 50 * PER_NEWTON / 0.9 + 0.2) * (
            rate * speed > 0
        )
        true["use"] = np.max(driving / (20 - 12 * np.abs(speed) * 6000 / 5000))
        sizing = traced(columns, unit, guide_friction=50, stroke=700)
        if "too coarse" not in doubts(sizing):
            sound += 1
            found = {name: sizing.values[name].value for name in RESULTS}
            found["use"] = check(sizing, "motor_peak_torque").utilisation
            assert all(0.96 * true[name] <= found[name] for name in found), seed
            assert all(found[name] <= 1.25 * true[name] for name in RESULTS), seed
    assert sound >= 25


@pytest.mark.parametrize(("period", "update"), [(1, 10), (1, 2), (0.3, 2), (0.125, 1)])
@pytest.mark.parametrize("column", ["position", "speed"])
def test_held_values_are_no_steps_and_keep_the_peak_of_a_faster_force(traced, column, period, update):
    times, positions, speeds = fine_round_trip(0.2, (0.1, 0.1), 0.3)
    clock, held = as_logged(
        times, positions if column == "position" else speeds, period / 1000, update / 1000
    )
    sizing = traced({"t": clock, column: held})
    assert_values(sizing, rel=0.02, motor_speed=1200, peak_force=60 * 2)
    assert "trace" not in doubts(sizing)
    force = np.full(len(clock), 300.0)
    force[403:406] = 7000
    assert_values(traced({"t": clock, column: held, "force": force}), peak_force=7000)


def test_a_clock_that_is_rounded_to_milliseconds_is_evened_out(traced):
    times, positions, _ = fine_round_trip(0.2, (0.1, 0.1), 0.3)
    for period in (0.00025, 0.0025):
        clock, logged = as_logged(times, positions, period)
        assert_values(
            traced({"time": clock.round(3), "position": logged}), rel=0.02, motor_speed=1200, peak_force=120
        )


def test_a_load_that_shows_in_one_sample_only_is_too_coarse(traced):
    force = FORCE.copy()
    force[200] = 9000
    assert "too coarse" in doubts(traced({"t": TIME, "speed": SPEED, "force": force}))


def test_an_ordinary_job_loads_no_numpy():
    script = "import sys, ballscrew; ballscrew.size(sys.argv[1]); sys.exit('numpy' in sys.modules)"
    assert (
        subprocess.run([sys.executable, "-c", script, ROOT / "examples/press.toml"], check=False).returncode
        == 0
    )


PHASES = [{"force": 400, "speed": 0.5, "time": 0.8}, {"force": 0, "speed": 0, "time": 1.2}]


def test_a_spectrum_has_ramps_in_its_rms_torque_or_leaves_them_open():
    steady = 400 * PER_NEWTON / 0.9 + 0.2
    plain, ramped = (
        sized(SCREW, stroke=400, phases=PHASES),
        sized(SCREW, stroke=400, phases=PHASES, acceleration=5),
    )
    squares = (steady + 5 * SPIN_UP) ** 2 * 0.2 + steady**2 * 0.6 + 0.2**2 * 1.2
    assert_values(ramped, rms_torque=math.sqrt(squares / 2), peak_torque=steady + 5 * SPIN_UP, mean_load=400)
    assert ["ramps" in sizing.outcome for sizing in (plain, ramped)] == [True, False]
    shares = [phase | {"time": None, "share": phase["time"] / 2} for phase in PHASES]
    # As shares it is taken as a round trip, with the same ramps in each of its two strokes.
    assert_values(sized(SCREW, stroke=400, phases=shares, acceleration=5), rms_torque=math.sqrt(squares / 2))


@pytest.mark.parametrize(
    ("axis", "doubted"),
    [
        ({"mass": 80, "acceleration": 5}, False),
        ({"mass": 100, "acceleration": 5}, True),
        ({"mass": 40, "orientation": "vertical"}, False),
        ({"mass": 60, "orientation": "vertical"}, True),
        ({"mass": 60, "orientation": "vertical", "counterweight": 30}, False),
    ],
)
def test_a_spectrum_must_carry_the_jobs_mass(axis, doubted):
    assert ("cannot carry" in doubts(sized(SCREW, stroke=400, phases=PHASES, **axis))) == doubted


def test_shifts_are_held_against_the_cycles_own_time_and_travel():
    def shifts(seconds):
        return {"cycle_time": seconds, "hours_per_day": 10, "years": 4}  # 10,000 h

    steps = [{"distance": 100, "repeat": 3}, {"distance": -300}, {"distance": 50}, {"distance": -50}]
    assert_values(
        sized(SCREW, moves=steps, speed=0.1, mass=9, guide_friction=9, shifts=shifts(10)), required_life=2520
    )
    assert check(sized(SCREW, moves=steps, speed=0.1, shifts=shifts(6)), "cycle_time").status == "fail"
    shares = [phase | {"time": None, "share": phase["time"] / 2} for phase in PHASES]
    for phases in (PHASES, shares):
        assert_values(sized(SCREW, stroke=100, phases=phases, shifts=shifts(2)), required_life=7200)
    assert_values(sized(SCREW, stroke=100, phases=PHASES, shifts=shifts(20)), required_life=720)
    assert "takes 2 s" in doubts(sized(SCREW, stroke=100, phases=PHASES, shifts=shifts(1)))

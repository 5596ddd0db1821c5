"""A gear's loss and viscous friction, against moves that Ruckig plans and that are stepped through time."""

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import ballscrew
from ballscrew.job.application import Application
from ballscrew.job.jobfile import parse_job
from ballscrew.mechanics.cycle import Cycle, Drivetrain, Segment
from support.jobs import assert_values, check, refusal, sized
from support.motion import PER_NEWTON, SCREW, random_moves, recording, saved

GEARED = SCREW | {"ratio": 1.6, "drive_efficiency": 0.7, "drive_inertia": 0.4e-4}
STEP = 2e-4
TRIP = {"stroke": 250, "speed": 0.125, "mass": 95, "guide_friction": 20}


def stepped(columns, viscous=0):
    """The results for GEARED. Each loss is taken from the power, sample by sample."""
    _, _, speed, acceleration, force = columns
    force, turning = force + viscous * speed, speed / PER_NEWTON
    at_nut = force * speed
    at_screw = np.where(at_nut > 0, at_nut / 0.9, at_nut * 0.9) + 0.2 * np.abs(turning)
    at_screw += 3e-4 * acceleration / PER_NEWTON * turning
    at_motor = np.where(at_screw > 0, at_screw / 0.7, at_screw * 0.7)
    at_motor += 2.4e-4 * 1.6**2 * acceleration / PER_NEWTON * turning
    torque = np.divide(at_motor, 1.6 * turning, out=force * PER_NEWTON / 1.6, where=speed != 0)
    return {
        "mean_load": np.cbrt(np.average(np.abs(force) ** 3, weights=np.abs(speed))),
        "peak_force": np.abs(force).max(),
        "peak_torque": np.abs(torque).max(),
        "rms_torque": np.sqrt(np.mean(torque**2)),
        "regenerated_energy": -at_motor[at_motor < 0].sum() * STEP,
        "peak_braking_power": -at_motor.min(),
    }


@pytest.mark.parametrize(
    ("seed", "slope", "viscous"), [(0, 0, 0), (1, 1, 0), (2, 1, 900), (3, 0, 900), (4, 0, 900)]
)
def test_moves_through_a_gear_with_losses(seed, slope, viscous):
    moves = random_moves(seed)
    job = {"mass": 120, "guide_friction": 45, "orientation": 90 * slope, "viscous_friction": viscous}
    expected = stepped(recording(moves, STEP, 120, slope=slope, friction=45), viscous)
    assert_values(sized(GEARED, moves=moves, **job), rel=0.02, **expected)


def test_a_lift_returns_what_screw_and_gear_leave_of_its_work():
    sizing = sized(GEARED, stroke=900, speed=0.4, mass=300, orientation="vertical")
    force = (300 * 9.81 * 0.9 - 0.2 / PER_NEWTON) * 0.7
    assert_values(sizing, rel=1e-6, regenerated_energy=force * 0.9, peak_braking_power=force * 0.4)


@settings(max_examples=60, derandomize=True)
@given(
    st.lists(st.tuples(st.floats(-3000, 3000), st.floats(-9, 9)), min_size=1, max_size=12), st.floats(0.4, 1)
)
def test_peak_and_rms_torque_hold_where_the_power_in_the_gear_turns_round(loads, gear):
    cycle = Cycle(tuple(Segment(0.3, 0.2, 0.2, force, rate) for force, rate in loads), 10)
    train = Drivetrain(10, 1.6, 0.9 * gear, 0.3, 4e-4, gear, 0.2, 3e-4)
    torques = np.array([train.torque(segment) for segment in cycle.segments])
    assert cycle.peak_torque(train) == pytest.approx(np.abs(torques).max())
    assert cycle.rms_torque(train) == pytest.approx(np.sqrt(np.mean(torques**2)), abs=1e-6)


def test_viscous_friction_counts_at_the_full_speed():
    sizing = sized(SCREW, **TRIP, viscous_friction="200 N*s/m")
    friction = 0.2 + 45 * PER_NEWTON
    assert_values(sizing, rel=1e-6, peak_force=45, friction_torque=friction, static_torque_ratio=friction / 6)


def test_viscous_friction_peaks_at_the_end_of_a_start_and_does_not_help_the_end_of_a_stop():
    starting, stopping = (
        sized(SCREW, **TRIP, viscous_friction=200, acceleration=2, deceleration=rate) for rate in (2, 5)
    )
    assert_values(starting, rel=1e-6, peak_force=20 + 25 + 95 * 2)
    assert_values(stopping, rel=1e-6, peak_force=95 * 5 - 20)


@pytest.mark.parametrize("written", ["0.2 N*s/mm", "200 Ns/m", "200 N/(m/s)", "200 kg/s", "1.14203 lbf*s/in"])
def test_viscous_friction_in_its_usual_units(written):
    assert Application.read({"viscous_friction": written}).viscous_friction == pytest.approx(200, rel=1e-5)


def test_a_force_is_no_viscous_friction():
    assert "Use N*s/m" in refusal(SCREW, **TRIP, viscous_friction="200 N")


def traced(folder, time, speed):
    job = {"mass": 120, "guide_friction": 45, "viscous_friction": 900}
    job["phases"] = saved(folder / "trace.csv", time=time, speed=speed)
    return ballscrew.size(parse_job({"application": job, "unit": GEARED}, folder))


@pytest.mark.parametrize("seed", [2, 3])
def test_a_trace_without_forces_gets_its_viscous_friction(tmp_path, seed):
    columns = recording(random_moves(seed), STEP, 120, friction=45)
    sizing = traced(tmp_path, columns[0][::5], columns[2][::5])
    expected = stepped(columns, 900)
    assert_values(sizing, rel=0.03, **{name: expected[name] for name in list(expected)[:4]})


def test_the_corners_of_a_trace_are_enough_for_the_end_of_a_stop(tmp_path):
    sizing = traced(tmp_path, [0, 0.4, 1, 1.05, 2, 2.4, 3, 3.4], [0, 0.4, 0.4, 0, 0, -0.4, -0.4, 0])
    assert_values(sizing, peak_force=120 * 8 - 45)


@pytest.mark.parametrize(("rapid", "doubted"), [(150, True), (420, False)])
def test_a_spectrum_must_hold_the_viscous_friction_that_the_job_states(rapid, doubted):
    phases = [{"force": 3000, "speed": 0.01, "share": 0.6}, {"force": rapid, "speed": 0.5, "share": 0.4}]
    sizing = sized(SCREW, stroke=500, phases=phases, viscous_friction=800)  # 400 N at 0.5 m/s
    assert_values(sizing, peak_force=3000)
    assert any("viscous_friction is not added" in note for note in sizing.notes)
    assert any(item.id == "load_cycle" for item in sizing.checks) == doubted
    assert not doubted or "400 N" in check(sizing, "load_cycle").message

import math

import pytest
from hypothesis import given
from hypothesis import strategies as st

from ballscrew.job.application import Application
from ballscrew.mechanics import shaft
from ballscrew.mechanics.cycle import Drivetrain

trips = st.fixed_dictionaries(
    {
        "stroke": st.floats(5, 5000),
        "speed": st.floats(0.01, 3),
        "acceleration": st.none() | st.floats(0.1, 50),
        "dwell": st.just(0) | st.floats(0.001, 10),
        "mass": st.floats(1, 2000),
        "orientation": st.integers(0, 90),
        "guide_friction": st.integers(0, 1000),
        "process_force": st.integers(0, 10_000),
    }
)


def round_trip(trip):
    return Application.read(trip).motion.cycle(20, 0, trip["stroke"])


@given(trips)
def test_a_round_trip_covers_the_stroke_twice_and_never_speeds(trip):
    cycle = round_trip(trip)
    assert cycle.travel == pytest.approx(2 * trip["stroke"] / 1000)
    assert cycle.top_speed <= trip["speed"]
    assert cycle.mean_load <= cycle.peak_force * (1 + 1e-9)


@given(trips)
def test_the_work_of_a_round_trip_is_friction_and_process_force_alone(trip):
    work = sum(segment.force * segment.speed * segment.time for segment in round_trip(trip).segments)
    assert work == pytest.approx(
        (2 * trip["guide_friction"] + trip["process_force"]) * trip["stroke"] / 1000, abs=1e-3
    )


@given(trips, st.sampled_from([1, 2]))
def test_peak_and_rms_torque_equal_those_summed_segment_by_segment(trip, ratio):
    cycle, train = round_trip(trip), Drivetrain(20, ratio, 0.9, 0.7, 2e-3)
    torques = [(train.torque(segment), segment.time) for segment in cycle.segments]
    assert cycle.peak_torque(train) == pytest.approx(max(abs(torque) for torque, _ in torques))
    rms = math.sqrt(sum(torque**2 * time for torque, time in torques) / cycle.time)
    assert cycle.rms_torque(train) == pytest.approx(rms, abs=1e-6)


@pytest.mark.parametrize(
    ("ends", "wave_number", "column_length"),
    [
        ("fixed-fixed", 4.730, 0.5),
        ("fixed-floating", 3.927, 0.699),
        ("floating-floating", math.pi, 1),
        ("fixed-free", 1.875, 2),
    ],
)
def test_the_end_factors_agree_with_beam_theory(ends, wave_number, column_length):
    d, length, modulus, density = 0.03, 2.0, 210e9, 7850
    inertia, area = math.pi * d**4 / 64, math.pi * d**2 / 4
    rpm = wave_number**2 / length**2 * math.sqrt(modulus * inertia / (density * area)) * 30 / math.pi
    euler = math.pi**2 * modulus * inertia / (column_length * length) ** 2
    assert shaft.critical_speed(shaft.SPEED_FACTORS[ends], 30, 2000) == pytest.approx(rpm, rel=0.025)
    assert shaft.euler_load(shaft.BUCKLING_FACTORS[ends], 30, 2000) == pytest.approx(euler, rel=0.025)

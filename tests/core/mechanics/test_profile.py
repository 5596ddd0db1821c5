import re

import pytest
from hypothesis import given
from hypothesis import strategies as st

from ballscrew.mechanics.profile import UnreachableError, plan
from support.motion import trajectory

distances, speeds, rates = st.floats(1, 3000), st.floats(0.02, 3), st.floats(0.2, 40)
jerks = st.none() | st.floats(2, 3000)


def duration(profile):
    return sum(piece.time for piece in profile.pieces())


@given(distances, speeds, rates, rates, jerks)
def test_a_move_agrees_with_ruckig(distance, speed, acceleration, deceleration, jerk):
    ours = plan(distance, speed=speed, acceleration=acceleration, deceleration=deceleration, jerk=jerk)
    theirs, clock = trajectory(distance, speed, acceleration, deceleration, jerk), 0
    assert duration(ours) == pytest.approx(theirs.duration, rel=1e-6)
    for time, start, end, rate in ours.pieces():
        assert theirs.at_time(clock)[1] == pytest.approx([start], abs=1e-5)
        if time > 1e-6 or jerk:
            assert theirs.at_time(clock + time / 2)[2] == pytest.approx([rate], abs=1e-3)
        clock += time
        assert theirs.at_time(clock)[1] == pytest.approx([end], abs=1e-5)
    assert sum(time * (start + end) * 500 for time, start, end, _ in ours.pieces()) == pytest.approx(distance)


@given(distances, speeds, rates, rates, jerks)
def test_a_move_by_its_time_is_the_move_that_takes_that_time(
    distance, speed, acceleration, deceleration, jerk
):
    ramps = {"acceleration": acceleration, "deceleration": deceleration, "jerk": jerk}
    time = trajectory(distance, speed, **ramps).duration * 1.01
    timed = plan(distance, time=time, **ramps)
    assert trajectory(distance, timed.speed, **ramps).duration == pytest.approx(time, rel=1e-6)


@pytest.mark.parametrize(
    ("asked", "speed", "acceleration"),
    [
        ({"time": 3}, 0.3, 0.3),
        ({"time": 1.2, "ramp": 0.2}, 0.6, 3),
        ({"time": 1.2, "ramp": 0.6}, 1, 1 / 0.6),
        ({"speed": 0.5, "ramp": 0.1}, 0.5, 5),
        ({"speed": 0.5, "ramp": 0.15, "jerk": 100}, 0.5, 5),
        ({"time": 1.3, "ramp": 0.2, "deceleration": 1.5}, 0.6, 3),  # 0.1 + 1 + 0.2 s
    ],
)
def test_times_give_speed_and_acceleration(asked, speed, acceleration):
    assert plan(600, **asked)[1:3] == pytest.approx((speed, acceleration))


@pytest.mark.parametrize(
    ("asked", "key"),
    [
        ({"time": 0.5, "acceleration": 5}, "time"),
        ({"time": 0.7, "acceleration": 5, "jerk": 30}, "time"),
        ({"time": 0.5, "ramp": 0.3}, "time"),
        ({"time": 1, "jerk": 10}, "jerk"),
        ({"speed": 0.5, "ramp": 0.1, "jerk": 100}, "jerk"),
    ],
)
def test_what_cannot_be_met_is_refused_with_the_least_figure_that_works(asked, key):
    with pytest.raises(UnreachableError) as caught:
        plan(600, **asked)
    figure = float(re.search(r"([\d.]+) \S+ or more", str(caught.value))[1])
    assert caught.value.key == key
    plan(600, **asked | {key: figure})
    with pytest.raises(UnreachableError):
        plan(600, **asked | {key: figure * 0.995})

"""Moves whose times and speeds are worked out by hand."""

import pytest
from pytest import approx

from ballscrew.mechanics.profile import UnreachableError, plan


def test_a_trapezoid_and_a_triangle():
    up, steady, down = (approx(piece) for piece in [(0.2, 0, 0.6, 3), (0.5, 0.6, 0.6, 0), (0.15, 0.6, 0, -4)])
    move = plan(405, speed=0.6, acceleration=3, deceleration=4)  # the ramps take 60 and 45 mm
    assert move.pieces() == [up, steady, down]
    assert move.braking_distance == approx(45)
    assert plan(105, speed=2, acceleration=3, deceleration=4).pieces() == [up, down]
    assert plan(405, time=0.85, acceleration=3, deceleration=4) == approx(move)
    assert plan(405, time=0.85, ramp=0.2, deceleration=4) == approx(move)
    assert plan(105, time=0.35, ramp=0.2, deceleration=4).speed == approx(0.6)
    assert plan(105, time=0.35, acceleration=3, deceleration=4).speed == approx(0.6)
    assert plan(300, speed=0.6).pieces() == [steady]


def test_an_s_curve():
    # The acceleration rises for 0.08 s, in which the axis gains 0.16 m/s. A ramp takes 0.23 s and 69 mm.
    move = plan(438, speed=0.6, acceleration=4, jerk=50)
    pieces = move.pieces()
    assert pieces[0] == approx((0.01, 0, 0.0025, 0.25))
    assert pieces[8] == approx((0.07, 0.16, 0.44, 4))
    assert pieces[16] == approx((0.01, 0.5975, 0.6, 0.25))
    assert pieces[17] == approx((0.5, 0.6, 0.6, 0))
    assert move.braking_distance == approx(69)
    assert plan(438, speed=0.6, ramp=0.23, jerk=50) == approx(move)
    assert plan(438, time=0.96, ramp=0.23, deceleration=4, jerk=50) == approx(move)
    assert plan(138, speed=2, acceleration=4, jerk=50).speed == approx(0.6)
    # 0.18 m/s are reached in 0.12 s, with a peak of 3 m/s² that is only touched.
    assert plan(438, speed=0.18, acceleration=4, jerk=50).pieces()[8] == approx((0, 0.09, 0.09, 3))
    assert plan(438, speed=0.18, ramp=0.12, jerk=50).acceleration == approx(3)


@pytest.mark.parametrize(
    ("asked", "key", "figures"),
    [
        ({"time": 0.3, "acceleration": 3, "deceleration": 4}, "time", ["0.3 s", " 0.35 s"]),
        ({"time": 0.3, "ramp": 0.2, "deceleration": 4}, "time", ["0.3 s", " 0.35 s"]),
        ({"time": 0.3, "acceleration": 2}, "time", [" 0.4583 s"]),  # 2 · √0.0525 = 0.45826
        ({"speed": 0.18, "ramp": 0.11, "jerk": 50}, "jerk", [" 59.51 m/s^3", "ramp_time of 0.12 s"]),
        ({"time": 0.7, "ramp": 0.1, "jerk": 50}, "jerk", [" 70 m/s^3", "longer time"]),  # 4 · 0.175 / 0.01
        ({"speed": 0.6, "jerk": 50}, "jerk", ["acceleration"]),
        ({"speed": 0.6, "deceleration": 4}, "deceleration", ["acceleration"]),
    ],
)
def test_a_refusal_has_the_figure_that_works(asked, key, figures):
    with pytest.raises(UnreachableError) as caught:
        plan(105, **asked)
    assert caught.value.key == key
    assert [figure for figure in figures if figure not in str(caught.value)] == []


def test_a_time_alone_is_split_in_thirds():
    assert plan(800, time=2.4)[1:3] == approx((0.5, 0.625))

"""Torque curves, and the bands that stand in for them, point by point."""

from math import log

import pytest
from pytest import approx

from ballscrew.mechanics import curves
from ballscrew.mechanics.curves import Band

DIP = ((200, 6), (600, 2), (1000, 5), (1400, 3))


def assert_curve(curve, *points):
    assert [figure for point in curve for figure in point] == approx([f for point in points for f in point])


def test_a_curve_is_straight_between_its_points_and_level_beyond_them():
    assert [curves.torque_at(DIP, speed) for speed in (50, 300, 600, 900, 1300, 2000)] == [
        6,
        5,
        2,
        4.25,
        3.5,
        3,
    ]


@pytest.mark.parametrize(
    ("slow", "fast", "point"),
    [(0, 500, (500, 3)), (0, 1200, (600, 2)), (700, 1200, (700, 2.75)), (900, 1800, (1800, 3))],
)
def test_the_weakest_point_between_two_speeds(slow, fast, point):
    assert curves.weakest(DIP, slow, fast) == point


def test_merged_curves_meet_where_they_cross():
    falling, level = Band(*[((100, 0.8), (500, 0.4))] * 3), Band(*[((0, 0.5),)] * 3)
    assert_curve(curves.merged(min, falling, level).low, (0, 0.5), (100, 0.5), (400, 0.5), (500, 0.4))
    assert_curve(curves.merged(max, falling, level).high, (0, 0.8), (100, 0.8), (400, 0.5), (500, 0.5))
    assert curves.merged(max, falling, falling) == falling
    below = Band(*[((0, 0.3),)] * 3)
    assert_curve(curves.merged(min, falling, below).low, (0, 0.3), (100, 0.3), (500, 0.3))


def test_a_curve_is_cut_at_a_speed():
    assert curves.up_to(DIP, 1400) == curves.up_to(DIP, 1500) == DIP
    assert curves.up_to(DIP, 600) == DIP[:2]
    assert curves.up_to(((0, 4), (300, 3)), 100) == ((0, 4), (100, 3.666667))
    cut = curves.ending_at(DIP, 600)
    assert_curve(cut, (200, 6), (600, 2), (600, 2), (600, 0))
    assert [curves.torque_at(cut, speed) for speed in (600 + 1e-8, 600.001)] == [2, 0]


def test_beyond_a_printed_curve_anything_from_its_last_torque_to_none_is_possible():
    assert [curves.torque_at(curve, 900) for curve in curves.printed(DIP)] == [4.25] * 3
    # The usual curve falls to nothing within a further quarter: 1540 rpm is 0.4 of that way.
    assert [curves.torque_at(curve, 1540) for curve in curves.printed(DIP)] == approx([0, 1.8, 3])


def test_the_continuous_band_of_a_servo():
    low, usual, high = curves.servo_continuous(4, None, 5000)
    assert_curve(low, (0, 3.88), (1000, 3.36), (2000, 2.52), (2750, 1.52), (3300, 0))
    assert_curve(usual, (0, 4), (1000, 3.92), (2500, 3.4), (5000, 1.2))
    assert_curve(high, (0, 4))
    low, usual, high = curves.servo_continuous(4, (3000, 3), 5000)
    assert_curve(low, (0, 3.88), (3000, 2.91), (3000 + 0.7 * 2000 * 0.75**2, 0))
    assert_curve(usual, (0, 4), (3000, 3), (5000, 1.05))
    assert_curve(high, (0, 4), (2100, 4), (3000, 3))
    rated_at_the_top = curves.servo_continuous(4, (3000, 3), 3000).low
    assert [curves.torque_at(rated_at_the_top, speed) for speed in (3000, 3000.1)] == approx([2.91, 0])
    assert rated_at_the_top[1][0] < rated_at_the_top[2][0]


def test_the_peak_band_of_a_servo():
    low, usual, high = curves.servo_peak(12, 3000, 5000, 3)
    assert_curve(low, (0, 12), (1800, 12), (3000, 6.6), (5000, 0.99))  # 2.2 times the rated torque
    assert_curve(usual, (0, 12), (2700, 12), (5000, 4.2))
    assert_curve(high, (0, 12))
    assert_curve(curves.servo_peak(12, None, 5000, None).low, (0, 12), (1500, 12), (2500, 7.8), (5000, 1.17))
    low, usual, _ = curves.servo_peak(12, 3000, 3000, 4)
    assert_curve(low, (0, 12), (1800, 12), (3000, 7.8))
    assert_curve(usual, (0, 12), (2700, 12), (3000, 9.6))
    assert curves.servo_peak(12, 3000, 3200, 4).usual[-1] == approx((3200, 9.6))


def test_a_curve_at_another_supply():
    band = Band(*[((0, 4), (800, 2))] * 3)
    assert [curve[1][0] for curve in curves.at_other_supply(band, 0.5, 1.2)] == approx(
        [200, 800 / 2**1.35, 400]
    )
    assert [curve[1][0] for curve in curves.at_other_supply(band, 1.5, 1)] == approx(
        [800, 800 * 1.5**1.35, 1800]
    )
    low, usual, high = curves.at_other_supply(band, 0.5, 0.75)
    assert_curve(low, (0, 3), (100, 3), (200, 2))
    assert usual[0] == (0, 3)
    assert_curve(high, (0, 4), (400, 2))


def test_a_cold_winding_takes_more_for_a_while():
    # After this time it has a quarter of its final warming, so it takes four times the heat and twice the torque.
    assert curves.short_time_factor(30 * log(4 / 3), 30) == approx(2)

"""The small formulas against calculations in SI units, to six digits."""

from math import hypot, pi, sqrt

import pytest
from pytest import approx

from ballscrew.mechanics import drives, life, motion, rounding, shaft, steppers, torque, vibration
from ballscrew.values import exact


def ends(value):
    return value.low, value.value, value.high


def test_the_screw_is_a_lever_of_the_lead_over_two_pi():
    radius = 0.016 / (2 * pi)
    assert torque.force_torque(700, 16, 0.8) == approx(700 * radius / 0.8)
    assert torque.force_torque(700, 16) == approx(700 * radius)
    assert torque.mass_inertia(45, 16) == approx(45 * radius**2)
    assert torque.angular_acceleration(7, 16) == approx(7 / radius)
    assert motion.rotary_speed(0.4, 16) == approx(0.4 / 0.016 * 60)
    assert motion.linear_speed(1500, 16) == approx(25 * 0.016)
    assert motion.braking_distance(0.6, 4) == approx(45)  # 0.15 s at a mean of 0.3 m/s


def test_lengths_lose_their_noise():
    assert rounding.tidy(2.3456784) == 2.345678
    assert str(rounding.tidy(-1e-9)) == "0.0"
    assert [rounding.whole_millimetres(length) for length in (24.2, 25, 25 + 1e-9, 25.001)] == [
        25,
        25,
        25,
        26,
    ]


def test_life_follows_the_cube_of_the_load():
    assert life.nominal_life(15_000, 3000) == approx(125e6, rel=1e-9)
    assert life.required_rating(3000, 125e6) == approx(15_000, rel=1e-9)
    assert life.hours(126e6, 700) == approx(3000)
    assert life.fitted_dynamic_rating(25, 3.5, 4) == approx(223 * 25**0.46 * 3.5**1.35 * 4**0.93)
    assert life.fitted_static_rating(25, 3.5, 4) == approx(28.5 * pi * 350)


def test_a_preload_counts_until_the_idle_balls_lift_off():
    # 400 N of preload lift off at 1132 N. 498.08 N are 0.44 of that, and 1.44^1.5 is 1.728.
    assert life.effective_load(498.08, 400) == approx(691.2)
    assert life.effective_load(1140, 400) == 1140
    mean = life.preloaded_mean_load([(-498.08, 0.7), (1500, 0.3)], 400)
    assert mean**3 == approx(0.7 * 691.2**3 + 0.3 * 1500**3)


def test_the_screw_as_a_steel_bar():
    mass = 7850 * pi * 0.015**2 * 1.3
    assert shaft.shaft_mass(30, 1300) == approx(mass)
    assert shaft.shaft_inertia(30, 1300) == approx(mass * 0.015**2 / 2)
    assert shaft.critical_speed(18.9, 20, 1500) == approx(1680, rel=1e-9)  # 378 / 2.25 · 10
    assert shaft.euler_load(20.4, 20, 1600) == approx(12_750)  # 20.4 · 160,000 / 256
    assert shaft.core_diameter(25, 3.5) == 21.4  # 21.395
    pull, shear = 9000 / (pi * 0.01**2), 35 / (pi * 0.02**3 / 16)
    assert shaft.core_stress(9000, 35, 20) == approx(sqrt(pull**2 + 3 * shear**2) / 1e6)


@pytest.mark.parametrize(
    ("held", "factor", "buckling"), [("floating-floating", 5 / 384, 10.2), ("fixed-free", 1 / 8, 2.6)]
)
def test_the_sag_of_a_beam_under_its_weight(held, factor, buckling):
    weight, bending = 7850 * 9.81 * pi * 0.0115**2, 210e9 * pi * 0.021**4 / 64
    slack = factor * weight * 1.8**4 / bending * 1000
    assert shaft.sag(held, 25, 21, 1800) == approx(slack)
    assert shaft.sag(held, 25, 21, 1800, 3 * buckling * 21**4 / 1800**2 * 1e4) == approx(slack / 4)


def test_springs_in_series():
    # 1.6 m of screw have 125 N/µm. Between two ends, each half has 250 N/µm and a bearing of its own.
    assert 1 / shaft.axial_rigidity(400, 200, 700, 1600, 1) == approx(1 / 400 + 1 / 125 + 1 / 700)
    assert 1 / shaft.axial_rigidity(400, 200, 700, 1600, 2) == approx(1 / 400 + 1 / 500 + 1 / 1400)
    assert shaft.thermal_force(0.06, 1600, 200, 500) == approx(60 / (1 / 125 + 2 / 500))
    assert shaft.thermal_force(0.06, 1600, 200) == approx(60 * 125)
    assert vibration.torsional_rigidity(21, 1600) == approx(210e9 / 2.6 * pi * 0.021**4 / 32 / 1.6)
    assert vibration.along_the_axis(900, 16) == approx(900 / (0.016 / (2 * pi)) ** 2 / 1e6)


HUB = 2700 * 0.02**5  # kg·m², for a screw of 20 mm


def test_the_estimate_of_a_coupling_grows_with_the_rotor_up_to_a_limit():
    assert ends(drives.coupling_inertia(20)) == approx((0.2 * HUB, HUB, 6 * HUB))
    assert drives.coupling_inertia(20, 1e-4).high == approx(6 * HUB + 0.7e-4)
    assert drives.coupling_inertia(20, 3e-3).high == approx(25 * HUB)
    assert ends(drives.coupling_allowance(20, None)) == approx((0, 0, 6 * HUB))
    assert drives.coupling_allowance(20, exact(1e-4, "kg*m^2", "user", "")).high == approx(6 * HUB + 0.7e-4)


def test_the_estimates_of_a_gear():
    inertia, friction = drives.gear_inertia(20, 5), drives.friction_allowance(20, 5)
    assert ends(inertia) == approx((0.07 * HUB, 0.9 * HUB, 8.8 * HUB))  # 0.3 + 15 / 25 in the middle
    assert ends(friction) == approx((0, 0, 0.4 / 5))
    assert drives.friction_allowance(20, 0.5).high == approx(0.4)
    assert ends(drives.gear_efficiency(10)) == (0.85, 0.95, 0.98)
    assert ends(drives.gear_efficiency(10.5)) == (0.4, 0.85, 0.97)
    values = (
        inertia,
        drives.coupling_inertia(20),
        friction,
        drives.gear_efficiency(4),
        drives.gear_efficiency(40),
    )
    assert [value.unit for value in values] == ["kg*m^2", "kg*m^2", "N*m", "1", "1"]


def corner(holding, amperes, henries, volts):
    """The supply meets the voltages across the inductance and from the magnets, which stand at right angles."""
    return volts / hypot(50 * henries * amperes, holding / (sqrt(2) * amperes)) * 60 / (2 * pi)


def test_the_usual_winding_of_a_stepper():
    assert steppers.usual_current(2.25) == approx((0.9, 3.3, 12))
    assert steppers.usual_inductance(2.25, 3) == approx((1.75, 5, 12.5))  # 2.25 / (50 · 9) is 5 mH
    assert steppers.corner_speed(2.25, 3, 4, 48) == approx(corner(2.25, 3, 0.004, 48))
    assert [steppers.safe_speed(holding) for holding in (0.25, 6.25)] == [1000, 400]
    assert [steppers.Span(2, 3, 5).holds(number) for number in (1.9, 2, 5, 5.1)] == [False, True, True, False]


@pytest.mark.parametrize(("volts", "reached"), [(16, 0.5), (32, 0.55), (72, 0.65)])
def test_a_steppers_torque_is_level_and_then_falls_at_constant_power(volts, reached):
    band, speed = steppers.pull_out(2.25, 3, 4, volts), corner(2.25, 3, 0.004, volts)
    for curve, level, start, loss in zip(
        band, (0.55, 0.75, 1), (reached * speed, speed, 2 * speed), (0.06, 0, 0), strict=True
    ):
        assert [*curve[0], *curve[1]] == approx([0, level * 2.25, start, level * 2.25])
        rpm, left = curve[4]
        assert start < curve[2][0] <= 1.2 * start
        assert (left + loss * 2.25) * rpm == approx((level + loss) * 2.25 * start)
    assert band.low[-1][1] == 0 < band.low[-2][1]


def test_a_stepper_without_its_winding_takes_the_ends_of_the_usual_ones():
    low, usual, high = (curve[1][0] for curve in steppers.pull_out(2.25, None, 4, None))
    assert low == approx(0.5 * corner(2.25, 0.9, 2.5 * 0.045 / 0.9**2, 12))
    assert usual == approx(corner(2.25, 3.3, 0.045 / 3.3**2, 36))
    assert high == approx(2 * corner(2.25, 12, 0.35 * 0.045 / 12**2, 100))

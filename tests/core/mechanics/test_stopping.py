"""The run-on after a power cut against the equations of motion, solved by hand."""

from math import exp, inf, log

from pytest import approx

from ballscrew.mechanics.stopping import stop_distance


def test_the_load_gains_speed_until_the_brake_takes_hold():
    # 0.6 m/s become 0.84 m/s in 0.08 s, over 57.6 mm. Braking takes 0.84² / 14 = 50.4 mm.
    assert stop_distance(0.6, 0.08, lambda v: 3, lambda v: -7) == approx(108)
    assert stop_distance(0.6, 0, lambda v: 3, lambda v: -0.9) == approx(200)


def test_friction_may_stop_the_load_before_the_brake_does():
    assert stop_distance(0.6, 0.2, lambda v: -4, lambda v: -9) == approx(45)
    assert stop_distance(0.6, 0.1, lambda v: -4, lambda v: -8) == approx(40 + 2.5)  # down to 0.2 m/s


def test_a_brake_that_only_balances_the_load_never_stops_it():
    assert stop_distance(0.6, 0.08, lambda v: 3, lambda v: 0) == inf
    assert stop_distance(0.6, 0.08, lambda v: 3 - 5 * v, lambda v: 0.2 - 5 * v) == inf


def braked(speed, rate, damping):
    """∫ v / (rate + damping · v) dv."""
    return speed / damping - rate / damping**2 * log(1 + damping * speed / rate)


def test_a_damper_draws_the_speed_towards_that_at_which_it_carries_the_load():
    # v = 0.25 + 0.35 · e^(-12 t)
    reached, coasted = 0.25 + 0.35 * exp(-0.96), 0.25 * 0.08 + 0.35 / 12 * (1 - exp(-0.96))
    found = stop_distance(0.6, 0.08, lambda v: 3 - 12 * v, lambda v: -7 - 12 * v)
    assert found == approx(1000 * (coasted + braked(reached, 7, 12)), rel=2e-4)


def test_a_damper_and_friction_stop_the_load_within_the_delay():
    found = stop_distance(0.6, 0.12, lambda v: -4 - 12 * v, lambda v: -9 - 12 * v)
    assert found == approx(1000 * braked(0.6, 4, 12), rel=1e-3)

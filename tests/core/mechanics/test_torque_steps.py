"""A logged torque that steps a little before or after the acceleration is moved back into step."""

import numpy as np
import pytest

from ballscrew.mechanics.reduction import steps
from ballscrew.mechanics.torque_steps import in_step


def aligned(rates, torques, step=0.002, blur=1):
    count = len(rates)
    samples = steps(np.full(count, step), np.full(count, 0.3), np.array(torques, float))
    found = in_step(
        samples._replace(acceleration=np.array(rates, float), peak_force=2 * samples.force, blur=blur)
    )
    assert list(found.peak_force) == list(2 * found.force)
    return list(found.acceleration), list(found.force)


def pulse(high, low, start=8, end=16):
    return [low] * start + [high] * (end - start) + [low] * (24 - end)


@pytest.mark.parametrize("shift", [-2, -1, 0, 1, 2])
@pytest.mark.parametrize(("rate", "torque"), [(4, 9), (-4, -5)])
def test_a_shift_of_up_to_four_milliseconds_is_undone(shift, rate, torque):
    assert aligned(pulse(rate, 0), pulse(torque, 2, 8 + shift, 16 + shift)) == (
        pulse(rate, 0),
        pulse(torque, 2),
    )


@pytest.mark.parametrize(
    ("shift", "step", "blur"), [(3, 0.002, 1), (-3, 0.002, 1), (2, 0.02, 1), (1, 0.002, 0)]
)
def test_a_larger_shift_and_a_table_without_samples_are_kept(shift, step, blur):
    torques = pulse(9, 2, 8 + shift, 16 + shift)
    assert aligned(pulse(4, 0), torques, step, blur)[1] == torques


def test_a_slow_log_may_still_be_one_sample_late():
    assert aligned(pulse(4, 0), pulse(9, 2, 9, 17), 0.02)[1] == pulse(9, 2)


def test_a_torque_beyond_both_sides_is_kept():
    torques, expected = pulse(9, 2), pulse(9, 2)
    torques[16], expected[16] = 12, 2 + 3
    assert aligned(pulse(4, 0), torques)[1] == expected


@pytest.mark.parametrize(("corner", "steep"), [([1.5], 1), ([2.8, 1.9, 1], 3), ([0.54], 0), ([0.6], 1)])
def test_the_samples_within_a_corner_count_as_the_steeper_ramp(corner, steep):
    rates = [4] * 6 + corner + [0.5] * 6
    flat = len(rates) - 6 - steep
    expected = [4] * (6 + steep) + [0.5] * flat, [9] * (6 + steep) + [2] * flat
    assert aligned(rates, [9] * 6 + [2] * (len(rates) - 6)) == expected


@pytest.mark.parametrize("rates", [[4, 4, 4, 3.2, 2.4, 1.6, 0.8, 0, 0, 0], [4] * 6 + [3.5] * 4])
def test_a_slow_or_small_change_is_no_corner(rates):
    assert aligned(rates, [9] * 5 + [2] * 5) == (rates, [9] * 5 + [2] * 5)


def test_corners_that_lie_close_share_the_samples_between_them():
    assert aligned(pulse(4, 0, 8, 12), pulse(9, 2, 9, 13), 0.001) == (pulse(4, 0, 8, 12), pulse(9, 2, 8, 12))


def test_a_corner_between_two_ramps_is_judged_by_their_difference():
    # 0.1 m/s² are 2.5 % of the step from -1 to 3 m/s², and 0.06 m/s² are 1.5 %.
    for rate, steep in ((-0.9, 7), (-0.94, 6)):
        found, _ = aligned([3] * 6 + [rate] + [-1] * 6, [9] * 6 + [2] * 7)
        assert found == [3] * steep + [-1] * (13 - steep)

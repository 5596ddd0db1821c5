"""Signals are spoilt here as a recorder spoils them, and must come back as they were."""

import numpy as np
import pytest
from pytest import approx

from ballscrew.mechanics import sampling


def clock(rows, step=0.002, start=3.0):
    return start + step * np.arange(rows)


@pytest.mark.parametrize(("step", "digits"), [(0.00025, 3), (0.0016, 3), (0.004, 2), (0.00125, 4)])
def test_a_rounded_clock_is_evened_out(step, digits):
    true = clock(200, step) + step / 1000
    assert sampling.even_clock(list(true.round(digits))) == approx(true, abs=10**-digits / 20)


@pytest.mark.parametrize(
    "stamps",
    [
        clock(200),
        clock(19, 0.0016).round(3),  # too few
        clock(30, 0.00025).round(3),  # too short
        clock(200, 0.16).round(1),  # a table that somebody typed
        np.cumsum([0.002, 0.005] * 100),  # its gaps differ by no power of ten
        np.cumsum([0.002] * 100 + [0.003] * 100),  # it changes its pace
        np.cumsum([0.002] * 100 + [0.003] + [0.002] * 100),  # one late sample
        np.cumsum([0.003] * 100 + [0.002] + [0.003] * 100),
        clock(200, 0.0016).round(3)[::-1],
    ],
)
def test_any_other_clock_is_left_alone(stamps):
    assert sampling.even_clock(stamps) is None


RAMP = np.concatenate([np.full(3, 0.2), 0.2 + 0.07 * np.arange(1, 13), np.full(3, 1.04)])
CURVE = np.concatenate([np.full(3, 0.2), 0.2 + 0.003 * np.arange(1, 13) ** 2, np.full(3, 0.632)])


@pytest.mark.parametrize(("values", "is_position"), [(CURVE, True), (CURVE, False), (-CURVE, False)])
def test_a_value_that_is_recorded_four_times_counts_once(values, is_position):
    times, found = sampling.updates(clock(72), np.repeat(values, 4), is_position=is_position)
    assert (list(times), list(found)) == (approx(clock(18, 0.008)), approx(values))


@pytest.mark.parametrize("is_position", [True, False])
def test_updates_that_fall_between_the_samples_get_their_own_beat(is_position):
    # An update every 4.6 ms shows in the next sample, which is up to 2 ms late.
    numbers = np.floor(np.arange(200) * 2 / 4.6 + 1e-9)
    times, found = sampling.updates(clock(200), 0.1 * numbers**2, is_position=is_position)
    assert found[-87:] == approx(0.1 * np.arange(87) ** 2)
    assert np.diff(times) == approx(0.0046, rel=0.01)
    assert times[-87] == approx(3.001, abs=3e-4)


@pytest.mark.parametrize(
    ("values", "step", "is_position"),
    [
        (np.arange(40.0) ** 2, 0.002, False),  # it changes in every sample
        (np.append(np.arange(40.0) ** 2, [1521] * 9), 0.002, False),
        (np.repeat(CURVE[2:9], 4), 0.002, False),  # six changes are too few
        (np.repeat([0.2, 0.5] * 9, 4), 0.002, False),  # no two changes go the same way
        (np.repeat(CURVE, 4), 0.07, False),  # the steps of a table
        (np.repeat(RAMP, 4), 0.002, True),  # a position that climbs by its last digit
    ],
)
def test_other_signals_stay_as_they_are(values, step, is_position):
    times = clock(len(values), step)
    found = sampling.updates(times, values, is_position=is_position)
    assert found[0] is times and found[1] is values


def test_a_finely_rounded_speed_is_thinned_to_eight_digits_in_each_sample():
    values = np.repeat(np.arange(150) * 0.25, 3)
    times, found = sampling.updates(clock(450), values, is_position=False)
    assert (list(times), list(found)) == (approx(clock(19, 0.048)), approx(2.0 * np.arange(19)))


def test_a_speed_that_climbs_digit_by_digit_has_not_stood_still():
    # After a steep ramp it gains one digit in every three updates.
    values = np.concatenate([2.5 * np.arange(10), 22.5 + 0.25 * np.repeat(np.arange(1, 5), 3), [26, 26]])
    _, found = sampling.updates(clock(96), np.repeat(values, 4), is_position=False)
    assert found[:10] == approx(values[:10])
    assert found[10:20] == approx(22.75 + np.arange(10) / 12)
    assert found[20:] == approx([23.5, 23.5, 26, 26])


@pytest.mark.parametrize(
    ("rows", "step", "jitter", "stride"),
    [
        (900, 0.0005, 0.7e-6, 3),
        (900, 0.0005, 2.2e-5, 9),
        (2000, 0.001, 1e-4, 5),
        (250, 0.001, 1e-4, 2),
        (900, 0.003, 1e-4, 1),
        (900, 0.0005, 0, 1),
    ],
)
def test_positions_are_thinned_until_their_noise_is_small_beside_the_speed(rows, step, jitter, stride):
    # Positions that jump to and fro by ±j have a third difference of 8 j. A quarter of it over the step is the
    # noise of the speed: 2.8 mm/s in the first case, against the 1 mm/s that is wanted at 0.5 m/s.
    times = clock(rows, step)
    positions = 0.5 * times + jitter * (-1.0) ** np.arange(rows)
    found = sampling.thinned(times, positions)
    assert np.array_equal(found, (times[::stride], positions[::stride]))
    assert len(sampling.thinned(times, np.full(rows, 0.4))[0]) == rows


def move(start, cruise=6, stop=None):
    return [*start, *[0] * cruise, *(stop or [-4] * 5)]


@pytest.mark.parametrize(
    ("rates", "hidden"),
    [
        (move([4] * 5), False),
        (move([3.85, 4, 4, 3]), False),
        (move([3.7, 4, 4, 3]), True),
        (move([4, 4]), True),
        (move([4] * 5, stop=[-4, -4, 4, 4, 4]), True),
        (move([4] * 9 + [0, 1.9]), False),  # a small and short ramp does not matter
        (move([4] * 9 + [0, 2]), True),
        (move([4] * 4 + [0, 1.9]), True),  # it adds more than a tenth to the speed
        (move([3] * 20 + [4] + [3] * 19), False),  # forty samples resolve a sharp peak
        (move([3] * 19 + [4] + [3] * 19), True),
        (move([4] * 5, cruise=0), True),  # the speed has a sharp peak
        (move([4] * 26, cruise=0, stop=[-4] * 26), False),
        ([0] * 9, False),
    ],
)
def test_a_peak_must_last_for_three_samples(rates, hidden):
    rates = np.array(rates, float)
    speeds = np.append(0, np.cumsum(rates * 0.02))
    assert sampling.hides_a_peak(clock(len(speeds), 0.02), speeds, rates) is hidden


@pytest.mark.parametrize(
    ("loads", "lone"),
    [
        ([30, 400, 190, 30], True),
        ([30, -400, -200, 30], False),
        ([200, 400, 30], False),
        ([400, 30, 350, 350], True),
        ([400, 30, 200, 360], False),
    ],
)
def test_a_load_that_shows_in_one_sample(loads, lone):
    assert sampling.has_lone_peak(np.array(loads, float)) == lone


def test_a_held_ramp_with_few_steps_is_not_taken_for_fine_rounding():
    times, found = sampling.updates(clock(72), np.repeat(RAMP, 4), is_position=False)
    assert times == approx(clock(18, 0.008))
    assert found[3:] == approx(RAMP[3:])

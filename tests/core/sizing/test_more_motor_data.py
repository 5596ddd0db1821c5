"""More figures of a motor never make a verdict worse, if they lie within what was assumed without them."""

from hypothesis import given, settings
from hypothesis import strategies as st

from ballscrew.job.motor import MotorTable
from ballscrew.mechanics import steppers
from ballscrew.sizing.motor import described_motor
from support.jobs import sized
from support.motors import lossless, phases

SPEEDS = (0, 3, 10, 30, 60, 150, 400, 700, 1000, 1400, 2000, 3000, 4500, 6000)
shares = st.integers(1, 99).map(lambda percent: percent / 100)


def within(span, share):
    return span.low * (span.high / span.low) ** share


@st.composite
def stepper_figures(draw):
    """The figures that a job must give, and those that it may add."""
    holding = draw(st.sampled_from([0.4, 1.26, 3, 8.5]))
    current = within(steppers.usual_current(holding), draw(shares))
    return {"type": "stepper", "max_torque": holding, "inertia": 1e-4}, {
        "current": current,
        "inductance": within(steppers.usual_inductance(holding, current), draw(shares)),
        "voltage": within(steppers.SUPPLY_VOLTAGE, draw(shares)),
        "max_speed": draw(st.integers(1000, 6000)),
        "closed_loop": draw(st.booleans()),
    }


@st.composite
def servo_figures(draw):
    rated = draw(st.sampled_from([0.64, 2.4, 9.5]))
    needed = {"rated_torque": rated, "max_torque": rated * draw(st.sampled_from([2.5, 4.2])), "inertia": 1e-4}
    return needed | {"max_speed": 6000}, {
        "rated_speed": draw(st.integers(1000, 6000)),
        "standstill_torque": rated * (1 + draw(shares)),
    }


@st.composite
def less_and_more(draw):
    needed, optional = draw(stepper_figures() | servo_figures())
    keys = draw(st.permutations(list(optional)))
    fewer = draw(st.integers(0, len(keys) - 1))
    more = draw(st.integers(fewer + 1, len(keys)))
    return tuple(needed | {key: optional[key] for key in keys[:count]} for count in (fewer, more))


def rated(figures):
    return described_motor(MotorTable.read(figures))


def verdicts(motors, load, speed):
    steps = (load * rated(motors[0]).standstill.value, speed, 2), (0, 0, 1)
    return [sized(lossless(motor), **phases(*steps)).verdict for motor in motors]


@settings(max_examples=200)
@given(less_and_more())
def test_more_figures_never_lower_a_band_nor_raise_a_steppers(motors):
    less, more = map(rated, motors)
    for wide, narrow in ((less.peak, more.peak), (less.continuous, more.continuous)):
        for speed in SPEEDS:
            assert narrow.at(speed).low >= wide.at(speed).low - 1e-9
            assert less.type == "servo" or narrow.at(speed).high <= wide.at(speed).high + 1e-9


@settings(max_examples=80)
@given(less_and_more(), shares, st.sampled_from(SPEEDS[1:9]))
def test_more_figures_keep_a_pass(motors, load, speed):
    before, after = verdicts(motors, load**2, speed)
    assert before != "pass" or after == "pass"


@settings(max_examples=80)
@given(less_and_more(), shares, shares, st.sampled_from(SPEEDS[1:12]))
def test_a_curve_within_the_band_keeps_a_pass_and_a_failure(motors, place, load, speed):
    motor = motors[1]
    band, top = rated(motor).peak, motor.get("max_speed", 6000)
    speeds = sorted({0, top, speed, *(n for n, _ in band.band.low)})
    curve = [[n, band.at(n).low + place * (band.at(n).high - band.at(n).low)] for n in speeds if n <= top]
    before, after = verdicts((motor, motor | {"peak_curve": curve}), 2 * load**2, speed)
    assert before in (after, "provisional")

"""Check long stretches of torque above the continuous curve, which the RMS torque of a long cycle hides."""

import math
from collections.abc import Iterator
from dataclasses import replace
from itertools import pairwise
from typing import NamedTuple

from ballscrew.job.timeline import Moment
from ballscrew.mechanics.condensing import MANY_STATES
from ballscrew.mechanics.curves import short_time_factor, torque_at, weakest
from ballscrew.mechanics.cycle import Cycle, Drivetrain
from ballscrew.mechanics.motion import rotary_speed
from ballscrew.mechanics.timeline import State
from ballscrew.sizing.motor_path import safety_factor
from ballscrew.sizing.motor_ratings import Rating
from ballscrew.sizing.traits import common_check
from ballscrew.sizing.worksheet import Worksheet
from ballscrew.values import Value, estimate, exact

MOTOR_OVERLOAD = common_check("motor_overload", "N*m", "motor", measures="torque")
FEW_SECONDS = 3.0  # for which a servo gives its peak torque
BURST = 30.0  # s: over this long, short rests between the peaks count only by the RMS
_WINDING = 30.0, 300.0  # s: thermal time constants, usual and of a large motor
_UNKNOWN_REST = 60.0  # s


class _Stretch(NamedTuple):
    time: float
    speed: float  # the mean, in rpm
    torques: tuple[float, float, float]  # low, usual and high


class _Order(NamedTuple):
    """The states of the cycle in the order of time. It does not depend on the unit."""

    moments: list[Moment]
    gaps: list[float]  # to the next one
    times: list[float]
    is_exact: bool  # False for a trace's extremes and for shares, whose times are the longest possible
    lasting: tuple[State, ...]  # those that keep one speed for more than a few seconds
    cycles: dict[float, Cycle]  # by the unit's own mass
    is_long_and_whole: bool = False  # it has many planned states, and no repeat of a move is left out

    def part(self, places: list[int]) -> "_Order":
        times = [self.times[place] for place in places]
        return _Order([self.moments[place] for place in places], times, times, self.is_exact, (), {})


def rate_overload(worksheet: Worksheet, peak: Value, rating: Rating) -> None:
    motor, motion = worksheet.unit.motor, worksheet.motion
    least = weakest(rating.band.low, 0, worksheet.values["motor_speed"].value)[1] * worksheet.margin
    if motor is None or peak.high <= least:
        return
    if motion.timed and worksheet.cycle().time <= FEW_SECONDS:
        return
    if motor.has_one_curve:
        return  # it has no overload range, so the check of the peak torque is enough
    order = _order(worksheet)
    if order.is_long_and_whole:
        spans = list(_spans_of_many_moves(worksheet, rating, least))
    else:
        stretches = _stretches(worksheet, order, least)
        spans = [*_runs(stretches, rating, worksheet.margin), *(_bursts(stretches) if order.is_exact else ())]
    found = [(span, _limit(worksheet, span, rating)) for span in spans if span.time > FEW_SECONDS]
    found = [(span, limit) for span, limit in found if span.torques[2] > limit.low * worksheet.margin]
    if not found:
        return
    span, limit = max(
        found,
        key=lambda one: (
            one[0].torques[0] > one[1].high * worksheet.margin,
            one[0].torques[1] / (one[1].value or 1e-12),
        ),
    )
    _check_stretch(worksheet, span, limit, peak, rating)


def _spans_of_many_moves(worksheet: Worksheet, rating: Rating, least: float) -> Iterator[_Stretch]:
    """The same runs and burst as of a short cycle. NumPy finds where they are, so that only those parts are read."""
    from ballscrew.mechanics.lasting import OrderedLoads  # a short cycle never loads NumPy

    order, motion = _order(worksheet), worksheet.motion
    key = ("ordered loads", id(order))  # the cache also keeps the order
    loads = motion.cached(key, lambda: OrderedLoads([moment.state for moment in order.moments], motion.axis))
    drives = [*worksheet.drive_ends, (worksheet.screw.nut_mass.value, worksheet.drivetrain)]
    highest = loads.highest_torques(drives) * safety_factor(worksheet)
    per_speed = rotary_speed(1, worksheet.lead) * worksheet.unit.transmission.ratio.value
    for places in loads.long_runs(highest / worksheet.margin, rating.band.low, per_speed, FEW_SECONDS):
        yield from _runs(_stretches(worksheet, order.part(places), least), rating, worksheet.margin)
    if worksheet.cycle().time >= 2 * BURST:
        torque, places = loads.hardest_time(highest, BURST)
        if torque > least:
            *first, last = _stretches(worksheet, order.part(places), least)
            yield _mean([*first, last._replace(time=BURST - sum(each.time for each in first))])


def _check_stretch(worksheet: Worksheet, span: _Stretch, limit: Value, peak: Value, rating: Rating) -> None:
    motion, is_exact = worksheet.motion, _order(worksheet).is_exact
    low, usual, high = span.torques
    lasting = f"{span.time:.3g} s" if motion.timed else "a time that shares do not tell"
    source = f"the RMS torque of a stretch that lasts {lasting}"
    demand = exact(usual, "N*m", "derived", source)
    if low < high or not is_exact:
        demand = estimate(usual, low if is_exact else 0, high, "N*m", source, *peak.settled_by)
    concern = f"The torque lies above the motor's continuous curve for {lasting}."
    check = worksheet.check(
        MOTOR_OVERLOAD, demand, limit, f"{concern} Choose a larger motor, a smaller lead, or a shorter load."
    )
    if check.status == "provisional" and high > rating.at(span.speed).high:
        ask = "Compare it with the drive's overload curve" if motion.timed else "Give the phases' times"
        worksheet.checks[-1] = replace(check, message=f"{concern} {ask}, or choose a larger motor.")


def lasting_loads(worksheet: Worksheet) -> set[tuple[float, float]]:
    """The speed and highest torque of each long stretch at one speed. The rotor's inertia plays no part."""
    order, motion = _order(worksheet), worksheet.motion
    per_speed = rotary_speed(1, worksheet.lead) * worksheet.unit.transmission.ratio.value
    cycles = {own: motion.cycle_of(order.lasting, worksheet.lead, own) for own in dict(worksheet.drive_ends)}
    ends = (train.torques(cycles[own].segments) for own, train in worksheet.drive_ends)
    factor = safety_factor(worksheet)
    return {
        (state.speed * per_speed, max(map(abs, each)) * factor)
        for state, *each in zip(order.lasting, *ends, strict=True)
    }


def _limit(worksheet: Worksheet, span: _Stretch, rating: Rating) -> Value:
    """A warm motor gives its continuous torque, and a cold one more for a while."""
    lasting, most = rating.at(span.speed), worksheet.unit.motor and worksheet.unit.motor.peak
    cap = most.at(span.speed).high if most else math.inf
    usual, high = (
        max(min(torque * short_time_factor(span.time, constant), cap), torque)
        for torque, constant in zip((lasting.value, lasting.high), _WINDING, strict=True)
    )
    rule = f"the continuous torque at {span.speed:.0f} rpm, or more until the winding is warm"
    return estimate(usual, lasting.low, high, "N*m", rule, *lasting.settled_by)


def _order(worksheet: Worksheet) -> _Order:
    motion, lead, travel = worksheet.motion, worksheet.lead, worksheet.unit.max_travel.value
    key = ("in order", lead if motion.in_rpm else 0, 0 if motion.stroke else travel)
    return motion.cached(key, lambda: _new_order(worksheet, list(motion.moments(lead, travel))))


def _new_order(worksheet: Worksheet, moments: list[Moment]) -> _Order:
    motion = worksheet.motion
    gaps = [*(after.start - before.start for before, after in pairwise(moments)), moments[-1].state.time]
    is_exact = motion.timed and any(moment.state.time for moment in moments)
    times = [
        moment.state.time if is_exact else _longest(worksheet, moment.state, gap)
        for moment, gap in zip(moments, gaps, strict=True)
    ]
    long = (moment.state for moment, time in zip(moments, times, strict=True) if time > FEW_SECONDS)
    lasting = tuple(state for state in long if not state.acceleration)
    is_long = is_exact and len(moments) >= MANY_STATES and not motion.gives_force
    is_whole = not any(map(_hides_repeats, gaps, times))
    return _Order(moments, gaps, times, is_exact, lasting, {}, is_long and is_whole)


def _hides_repeats(gap: float, time: float) -> bool:
    """Whether repeats of a move are left out between a state and the next."""
    return gap > time * (1 + 1e-6) + 1e-6


def _longest(worksheet: Worksheet, state: State, gap: float) -> float:
    """How long a state can last at most, until the next one, the top speed or the end of the stroke."""
    if worksheet.motion.timed:
        return min(gap, worksheet.cycle().top_speed / abs(state.acceleration)) if state.acceleration else gap
    stroke = worksheet.motion.stroke or worksheet.unit.max_travel.value
    return stroke / 1000 / state.speed if state.speed else _UNKNOWN_REST


def _torques(worksheet: Worksheet, order: _Order, own_mass: float, train: Drivetrain) -> list[float]:
    key = 0 if worksheet.motion.gives_force else own_mass
    if key not in order.cycles:
        states = tuple(moment.state for moment in order.moments)
        order.cycles[key] = worksheet.motion.cycle_of(states, worksheet.lead, own_mass)
    return train.torques(order.cycles[key].segments)


def _may_last(order: _Order, ends: list[list[float]], limit: float) -> bool:
    """Whether the samples of a trace stay above this torque for long. This quick test rules out most traces."""
    time = 0.0
    for each, duration in [*zip(zip(*ends, strict=True), order.times, strict=True)] * 2:
        if max(each) > limit or min(each) < -limit:
            time += duration
            if time > FEW_SECONDS:
                return True
        elif duration:
            time = 0
    return False


def _stretches(worksheet: Worksheet, order: _Order, above: float) -> list[_Stretch]:
    """The cycle's stretches in their order. There are none if the torque is never `above` this for long."""
    factor = safety_factor(worksheet)
    ends = [_torques(worksheet, order, *end) for end in worksheet.drive_ends]
    if not order.is_exact and not _may_last(order, ends, above / factor):
        return []
    usual = _torques(worksheet, order, worksheet.screw.nut_mass.value, worksheet.drivetrain)
    per_speed = rotary_speed(1, worksheet.lead) * worksheet.unit.transmission.ratio.value
    found: list[_Stretch] = []
    block = 0  # where the repeat began that is being read
    for moment, gap, time, *each in zip(order.moments, order.gaps, order.times, usual, *ends, strict=True):
        state, low, high = moment.state, min(each), max(each)
        sizes = max(low, -high, 0) * factor, abs(each[0]) * factor, max(-low, high) * factor
        block = len(found) if moment.name else block
        found.append(_Stretch(time, state.speed * per_speed, sizes))
        if order.is_exact and _hides_repeats(gap, time):
            found.append(_mean(found[block:])._replace(time=gap - time))
            block = len(found)
    return found


def _mean(stretches: list[_Stretch]) -> _Stretch:
    time = sum(each.time for each in stretches) or 1e-12
    low, usual, high = (
        math.sqrt(sum(each.torques[end] ** 2 * each.time for each in stretches) / time) for end in range(3)
    )
    return _Stretch(time, sum(each.speed * each.time for each in stretches) / time, (low, usual, high))


def _runs(stretches: list[_Stretch], rating: Rating, share: float) -> Iterator[_Stretch]:
    """Each stretch above the curve, and those that follow each other. The cycle's end runs on into its start."""
    above = [each.torques[2] > share * torque_at(rating.band.low, each.speed) for each in stretches]
    start = above.index(False) if False in above else 0
    run: list[_Stretch] = []
    for place in (*range(start, len(stretches)), *range(start), None):
        if place is not None and above[place]:
            run.append(stretches[place])
        elif run and (place is None or stretches[place].time):
            yield from (_mean(run), *run)
            run = []


def _bursts(stretches: list[_Stretch]) -> Iterator[_Stretch]:
    """The hardest `BURST` seconds of a cycle that is much longer."""
    if sum(each.time for each in stretches) < 2 * BURST:
        return
    twice, end, time, heat = stretches * 2, 0, 0.0, 0.0
    best = 0.0, 0, 0, 0.0
    for start, first in enumerate(stretches):
        while time < BURST:
            time, heat, end = (
                time + twice[end].time,
                heat + twice[end].torques[2] ** 2 * twice[end].time,
                end + 1,
            )
        best = max(best, (heat - twice[end - 1].torques[2] ** 2 * (time - BURST), start, end, time - BURST))
        time, heat = time - first.time, heat - first.torques[2] ** 2 * first.time
    _, start, end, beyond = best
    last = twice[end - 1]
    yield _mean([*twice[start : end - 1], last._replace(time=last.time - beyond)])

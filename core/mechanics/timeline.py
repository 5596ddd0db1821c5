"""The work of an axis as states in time, and the force on the nut in each."""

import math
from collections.abc import Iterable, Iterator, Sequence
from itertools import accumulate, groupby, pairwise
from typing import NamedTuple

from ballscrew.mechanics.cycle import Segment
from ballscrew.mechanics.motion import GRAVITY

_SLICES = 12  # of a ramp to the full speed, where the friction depends on the speed
_CREEP = 1e-12  # m/s: next to rest, but it has a direction


class State(NamedTuple):
    """A stretch of time with one acceleration and one load. It holds for any unit."""

    time: float  # s, or a share of the cycle. A peak that is only touched has none.
    start_speed: float  # m/s; negative on the way back
    end_speed: float
    acceleration: float  # along the motion
    direction: int  # 1 forward, -1 back, 0 at rest
    mass: float  # external
    force: float  # positive where the nut pushes forward: the process force, or the whole force of a table

    @property
    def speed(self) -> float:
        return abs(self.start_speed + self.end_speed) / 2

    def touched(self, speed: float) -> "State":
        """The instant at which the state passes through this speed."""
        speed = speed or self.direction * _CREEP
        return self._replace(time=0, start_speed=speed, end_speed=speed)


class Axis(NamedTuple):
    """The forces on the slide besides the process force. Each `mass` includes the unit's own."""

    slope: float  # the share of the weight that acts along the axis
    guide_friction: float = 0.0
    friction_coefficient: float = 0.0
    normal_force: float = 0.0
    counterweight: float = 0.0  # it hangs freely, whatever the slope
    counterforce: float = 0.0
    viscous_friction: float = 0.0  # N·s/m

    def weight(self, mass: float) -> float:
        """m·g·sin φ - m_c·g - F_c: what the nut holds at rest.

        >>> round(Axis(1, counterweight=270).weight(300), 1)
        294.3
        """
        return mass * GRAVITY * self.slope - self.counterweight * GRAVITY - self.counterforce

    def friction(self, mass: float, speed: float = 0.0) -> float:
        """F_guide + μ·(m·g·cos φ + F_N) + c·v.

        >>> round(Axis(0, 28, 0.02, viscous_friction=200).friction(100, 0.4), 2)
        127.62
        """
        across = mass * GRAVITY * math.sqrt(1 - self.slope**2) + self.normal_force
        return self.guide_friction + self.friction_coefficient * across + self.viscous_friction * speed

    def sliced(self, states: Sequence[State]) -> Iterator[State]:
        """The states of one move. Under viscous friction each ramp is cut into steps, and its ends are touched."""
        top = max((abs(state.end_speed) for state in states), default=0)
        for state in states:
            start, change = state.start_speed, state.end_speed - state.start_speed
            if not (self.viscous_friction and state.time and change):
                yield state
                continue
            count = math.ceil(_SLICES * abs(change) / top)
            speeds = [*(start + change * step / count for step in range(count)), state.end_speed]
            yield state.touched(start)
            for before, after in pairwise(speeds):
                yield state._replace(time=state.time / count, start_speed=before, end_speed=after)
            yield state.touched(state.end_speed)

    def segments(self, states: Iterable[State], own_mass: float) -> tuple[Segment, ...]:
        """The states with the forces that weight, friction and inertia add to those of the process."""
        found, loads, viscous = [], {}, self.viscous_friction / 2
        for time, start, end, acceleration, direction, mass, process in states:
            if mass not in loads:
                moved = mass + own_mass
                loads[mass] = self.weight(moved), self.friction(moved), moved + self.counterweight
            weight, friction, inertia = loads[mass]
            force = weight + process
            if direction:
                force = direction * force + friction + viscous * abs(start + end) + inertia * acceleration
            found.append(Segment(time, start, end, force, acceleration, direction))
        return tuple(found)


def usual_run(moves: Sequence[tuple[float, float]]) -> float:
    """The typical run: half of the travel or of the wear is made in runs of one direction this long or shorter.

    Each move is its signed distance and its wear. Moves that never turn round do not tell.

    >>> usual_run([(300, 1), (-300, 1), (2, 0), (-2, 0)]), usual_run([(300, 1), (-300, 1), (2, 9), (-2, 9)])
    (300, 2)
    """
    runs = [list(run) for _, run in groupby(moves, lambda move: move[0] > 0)]
    if len(runs) < 2:
        return math.inf
    if runs[0][0][0] * runs[-1][0][0] > 0:  # the cycle's end runs on into its start
        runs[0] += runs.pop()
    ordered = sorted((sum(abs(way) for way, _ in run), sum(wear for _, wear in run)) for run in runs)
    lengths, wears = [run[0] for run in ordered], [run[1] for run in ordered]
    return min(lengths[_middle(weights)] for weights in (lengths, wears) if any(weights))


def _middle(weights: Sequence[float]) -> int:
    half = sum(weights) / 2
    return next(place for place, done in enumerate(accumulate(weights)) if done >= half)


def as_given(states: Iterable[State]) -> tuple[Segment, ...]:
    """The segments of states that already hold the whole force."""
    return tuple(
        Segment(time, start, end, force * (direction or 1), acceleration, direction)
        for time, start, end, acceleration, direction, _, force in states
    )

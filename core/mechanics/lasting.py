"""Where a high torque lasts, in a cycle with too many states to look at one by one for each unit."""

from collections.abc import Iterable, Iterator, Sequence

import numpy as np
from numpy.typing import NDArray

from ballscrew.mechanics.curves import Curve
from ballscrew.mechanics.drivetrain import Drivetrain
from ballscrew.mechanics.timeline import Axis, State

Floats = NDArray[np.float64]

_ROUNDING = 1e-6


class OrderedLoads:
    """The states of a cycle in their order. Its end runs on into its start."""

    def __init__(self, states: Sequence[State], axis: Axis) -> None:
        self._time = np.array([state.time for state in states])
        self._speed = np.array([state.speed for state in states])
        self._rate = np.array([state.acceleration for state in states])
        self._resting = np.array([not state.direction for state in states])
        self._force, with_one_kg = (
            np.array([each.force for each in axis.segments(states, kg)]) for kg in (0, 1)
        )
        self._force_per_kg = with_one_kg - self._force
        self._clock = np.concatenate([[0], np.cumsum(np.tile(self._time, 2))])

    def highest_torques(self, drives: Iterable[tuple[float, Drivetrain]]) -> Floats:
        """The highest torque in each state, over all of these own masses and drives."""
        highest = np.zeros(len(self._time))
        for own_mass, train in drives:
            force = self._force + own_mass * self._force_per_kg
            driving, braking = (
                np.maximum.reduce(
                    [f * force + (a * self._rate + c) for f, a, c in set(train.planes(False, drives))]
                )
                for drives in (True, False)
            )
            held = train.terms(resting=True, driving=True)[0] * force
            highest = np.maximum(
                highest, np.abs(np.where(self._resting, held, np.where(force >= 0, driving, braking)))
            )
        return highest

    def long_runs(
        self, torques: Floats, curve: Curve, per_speed: float, duration: float
    ) -> Iterator[list[int]]:
        """The places of each run that may lie above the curve for longer than this, and of the state that ends it."""
        speeds, limits = zip(*curve, strict=True)
        least = np.interp(self._speed * per_speed * (1 + _ROUNDING), speeds, np.minimum.accumulate(limits))
        count = len(torques)
        below = np.flatnonzero(np.tile((torques < least * (1 - _ROUNDING)) & (self._time > 0), 2))
        if not len(below):
            yield list(range(count))
        starts, ends = below[:-1] + 1, below[1:]
        lasting = (self._clock[ends] - self._clock[starts] > duration * (1 - _ROUNDING)) & (starts <= count)
        for start, end in zip(starts[lasting], ends[lasting], strict=True):
            yield [place % count for place in range(start, end + 1)]

    def hardest_time(self, torques: Floats, duration: float) -> tuple[float, list[int]]:
        """The highest RMS torque over this time, and the places of its states. The last may reach beyond it."""
        heat, count = np.concatenate([[0], np.cumsum(np.tile(torques**2 * self._time, 2))]), len(torques)
        gained = np.interp(self._clock[:count] + duration, self._clock, heat) - heat[:count]
        start = int(gained.argmax())
        end = int(np.searchsorted(self._clock, self._clock[start] + duration))
        return float(np.sqrt(gained[start] / duration)), [place % count for place in range(start, end)]

"""Whether a torque lasts, in a cycle with too many states to look at one by one for each unit."""

from collections.abc import Iterable, Sequence

import numpy as np
from numpy.typing import NDArray

from ballscrew.mechanics.drivetrain import Drivetrain
from ballscrew.mechanics.timeline import Axis, State

Floats = NDArray[np.float64]


class OrderedLoads:
    """The states of a cycle in their order. After a state comes a gap, if repeats of a move are left out."""

    def __init__(self, states: Sequence[State], gaps: Sequence[float], axis: Axis) -> None:
        self._time = np.maximum(gaps, [state.time for state in states])
        self._before_gap = self._time > np.array([state.time for state in states]) * (1 + 1e-6) + 1e-6
        self._rate = np.array([state.acceleration for state in states])
        self._resting = np.array([not state.direction for state in states])
        self._force, with_one_kg = (
            np.array([each.force for each in axis.segments(states, kg)]) for kg in (0, 1)
        )
        self._force_per_kg = with_one_kg - self._force
        self._clock = np.concatenate(
            [[0], np.cumsum(np.tile(self._time, 2))]
        )  # the end runs on into the start

    def highest_torques(self, drives: Iterable[tuple[float, Drivetrain]]) -> Floats:
        """For each state, the most that any of these own masses and drives takes. A gap counts at the peak."""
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
        return np.where(self._before_gap, highest.max(), highest)

    def longest_time_above(self, torques: Floats, limit: float) -> float:
        below = np.flatnonzero(np.tile((torques <= limit) & (self._time > 0), 2))
        return float((self._clock[below[1:]] - self._clock[below[:-1] + 1]).max()) if len(below) else np.inf

    def highest_rms(self, torques: Floats, duration: float) -> float:
        """Over this time, which begins with a state and is no longer than the cycle."""
        heat, count = np.concatenate([[0], np.cumsum(np.tile(torques**2 * self._time, 2))]), len(torques)
        gained = np.interp(self._clock[:count] + duration, self._clock, heat) - heat[:count]
        return float(np.sqrt(gained.max() / duration))

"""A duty cycle as the nut sees it, and the means and torques that follow from it."""

import math
from collections import defaultdict
from copy import copy
from dataclasses import dataclass
from functools import cached_property

from ballscrew.mechanics.drivetrain import Drivetrain, Regime, Segment
from ballscrew.mechanics.motion import rotary_speed

__all__ = ["Cycle", "Drivetrain", "Segment"]

_LEVELS = 100  # steps of force in each direction, for a cycle with more forces than that


@dataclass(frozen=True)
class Cycle:
    segments: tuple[Segment, ...]
    lead: float

    def with_lead(self, lead: float) -> "Cycle":
        """This cycle with another lead. It keeps the calculated sums, since none of them depends on the lead."""
        other = copy(self)
        other.__dict__["lead"] = lead
        return other

    @cached_property
    def time(self) -> float:
        return math.fsum([segment.time for segment in self.segments])

    @cached_property
    def _distances(self) -> list[float]:
        return [abs(start + end) / 2 * time for time, start, end, _, _, _ in self.segments]

    @cached_property
    def travel(self) -> float:
        """The travel in m, in both directions together."""
        return math.fsum(self._distances)

    @cached_property
    def top_speed(self) -> float:
        return max(max(abs(segment.start_speed), abs(segment.end_speed)) for segment in self.segments)

    @cached_property
    def moving_share(self) -> float:
        return math.fsum(segment.time for segment in self.segments if segment.speed) / self.time

    @property
    def mean_speed(self) -> float:
        """Σ |n_i| · t_i / Σ t_i, in rpm."""
        return rotary_speed(self.travel / self.time, self.lead)

    @cached_property
    def mean_load(self) -> float:
        """∛(Σ |F_i|³ · n_i · t_i / Σ n_i · t_i)."""
        damage = math.fsum(
            [abs(s.force) ** 3 * way for s, way in zip(self.segments, self._distances, strict=True)]
        )
        return math.cbrt(damage / self.travel)

    @cached_property
    def thrust_range(self) -> tuple[float, float]:
        thrusts = [force * (direction or 1) for _, _, _, force, _, direction in self.segments]
        return min(thrusts), max(thrusts)

    @property
    def peak_force(self) -> float:
        return max(-self.thrust_range[0], self.thrust_range[1])

    @cached_property
    def loads(self) -> list[tuple[float, float]]:
        """Each thrust with its share of the travel. If there are many, nearly equal ones count at their cubic mean."""
        found: dict[float, float] = defaultdict(float)
        for (_, _, _, force, _, direction), way in zip(self.segments, self._distances, strict=True):
            if way:
                found[force * direction] += way / self.travel
        if len(found) <= 2 * _LEVELS:
            return list(found.items())
        levels: dict[int, list[float]] = defaultdict(lambda: [0.0, 0.0])
        step = self.peak_force / _LEVELS
        for thrust, share in found.items():
            level = levels[math.floor(thrust / step)]
            level[0] += thrust**3 * share
            level[1] += share
        return [(math.cbrt(cubes / share), share) for cubes, share in levels.values()]

    def peak_torque(self, train: Drivetrain) -> float:
        peak = 0.0
        for regime in self._regimes:
            peak = regime.peak(train, peak)
        return peak

    def rms_torque(self, train: Drivetrain) -> float:
        squares = sum(regime.squares(train) for regime in self._for_heat._regimes)
        return math.sqrt(max(squares, 0) / self.time)

    def regenerated_energy(self, train: Drivetrain) -> float:
        """The work done on the motor while it brakes, in J."""
        torques = zip(train.torques(self._in_full.segments), self._in_full._distances, strict=True)
        return math.fsum([-torque * way for torque, way in torques if torque < 0]) * self._radians(train)

    def peak_braking_power(self, train: Drivetrain) -> float:
        """The highest power that the load puts into the motor, in W."""
        torques = zip(train.torques(self.segments), self.segments, strict=True)
        powers = [-torque * max(abs(s.start_speed), abs(s.end_speed)) for torque, s in torques if torque < 0]
        return max(powers, default=0) * self._radians(train)

    @property
    def _for_heat(self) -> "Cycle":
        """A condensed cycle has other segments for its RMS torque."""
        return self

    @property
    def _in_full(self) -> "Cycle":
        """A condensed cycle stands for one with many more segments."""
        return self

    def _radians(self, train: Drivetrain) -> float:
        """The angle by which the motor turns for one metre of travel."""
        return 2000 * math.pi / self.lead * train.ratio

    @cached_property
    def _regimes(self) -> list[Regime]:
        groups: dict[tuple[bool, bool], dict[tuple[float, float], float]] = defaultdict(
            lambda: defaultdict(float)
        )
        for time, _, _, force, rate, direction in self.segments:
            groups[not direction, force >= 0][force, rate] += time
        return [Regime.of(resting, driving, times) for (resting, driving), times in groups.items()]

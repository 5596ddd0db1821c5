"""A duty cycle as the nut sees it, and the means and torques that follow from it."""

import math
from collections import defaultdict
from collections.abc import Iterator
from copy import copy
from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple

from ballscrew.mechanics.motion import rotary_speed
from ballscrew.mechanics.torque import angular_acceleration, force_torque

_LEVELS = 100  # steps of force in each direction, for a cycle with more forces than that


class Segment(NamedTuple):
    time: float  # s, or a share of the cycle. A peak that is only touched has none.
    start_speed: float  # m/s; negative on the way back
    end_speed: float
    force: float  # on the nut; positive where it resists the motion
    acceleration: float = 0.0  # along the motion
    direction: int = 1  # 1 forward, -1 back, 0 where the motor only holds the load

    @property
    def speed(self) -> float:
        return abs(self.start_speed + self.end_speed) / 2

    @property
    def resting(self) -> bool:
        return not self.direction

    @property
    def thrust(self) -> float:
        """The force, positive where the nut pushes forward."""
        return self.force * (self.direction or 1)


class MotorStep(NamedTuple):
    """A stretch of the motor's path: its speed changes evenly, under one torque."""

    start_speed: float  # rpm, without a sign
    end_speed: float
    torque: float  # positive where it drives, negative where it brakes
    time: float


class Drivetrain(NamedTuple):
    lead: float
    ratio: float
    efficiency: float  # from the motor to the nut
    friction: float  # at the motor shaft
    rotating_inertia: float  # at the motor shaft, without the travelling masses

    def terms(self, resting: bool, driving: bool) -> tuple[float, float, float]:
        """The motor's torque per newton, per m/s², and what is constant."""
        lossless = force_torque(1, self.lead) / self.ratio
        if resting:
            return lossless, 0.0, 0.0
        spin_up = self.rotating_inertia * angular_acceleration(1, self.lead) * self.ratio
        return lossless / self.efficiency if driving else lossless * self.efficiency, spin_up, self.friction

    def torque(self, segment: Segment) -> float:
        per_force, per_rate, constant = self.terms(segment.resting, segment.force >= 0)
        return per_force * segment.force + per_rate * segment.acceleration + constant


class _Regime(NamedTuple):
    """Segments whose torque is one plane over force and acceleration, so that a few figures stand for them."""

    resting: bool
    driving: bool
    corners: list[tuple[float, float]]
    sums: tuple[float, ...]  # over time, of F², a², 1, F·a, F and a


@dataclass(frozen=True)
class Cycle:
    segments: tuple[Segment, ...]
    lead: float

    def with_lead(self, lead: float) -> "Cycle":
        """It takes over the sums that are worked out, since none depends on the lead."""
        other = copy(self)
        other.__dict__["lead"] = lead
        return other

    @cached_property
    def time(self) -> float:
        return math.fsum([segment.time for segment in self.segments])

    @cached_property
    def _ways(self) -> list[float]:
        return [abs(start + end) / 2 * time for time, start, end, _, _, _ in self.segments]

    @cached_property
    def travel(self) -> float:
        """In m, both directions together."""
        return math.fsum(self._ways)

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
            [abs(s.force) ** 3 * way for s, way in zip(self.segments, self._ways, strict=True)]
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
        """Each thrust with its share of the travel. Of many, nearly equal ones count at their cubic mean."""
        found: dict[float, float] = defaultdict(float)
        for (_, _, _, force, _, direction), way in zip(self.segments, self._ways, strict=True):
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
        for resting, driving, corners, _ in self._regimes:
            per_force, per_rate, constant = train.terms(resting, driving)
            peak = max(
                peak, *[abs(per_force * force + per_rate * rate + constant) for force, rate in corners]
            )
        return peak

    def rms_torque(self, train: Drivetrain) -> float:
        total = 0.0
        for resting, driving, _, (forces, rates, time, both, force, rate) in self._regimes:
            f, a, c = train.terms(resting, driving)
            total += (
                f * f * forces
                + a * a * rates
                + c * c * time
                + 2 * (f * a * both + f * c * force + a * c * rate)
            )
        return math.sqrt(max(total, 0) / self.time)

    def path(self, train: Drivetrain) -> Iterator[MotorStep]:
        """Speed and torque at the motor shaft. Steps are not in order, and equal ones may be joined."""
        per_speed = rotary_speed(1, self.lead) * train.ratio
        for segment in self.segments:
            start, end = abs(segment.start_speed) * per_speed, abs(segment.end_speed) * per_speed
            yield MotorStep(start, end, train.torque(segment), segment.time)

    def regenerated_energy(self, train: Drivetrain) -> float:
        """The work done on the motor while it brakes, in J."""
        return math.fsum(
            max(-torque, 0) * (start + end) * math.pi / 60 * time
            for start, end, torque, time in self.path(train)
        )

    @cached_property
    def _regimes(self) -> list[_Regime]:
        groups = defaultdict(list)
        for time, _, _, force, rate, direction in self.segments:
            groups[not direction, force >= 0].append((force, rate, time))
        regimes = []
        for (resting, driving), group in groups.items():
            terms = [(f * f * t, a * a * t, t, f * a * t, f * t, a * t) for f, a, t in group if t]
            sums = tuple(map(sum, zip(*terms, strict=True))) or (0.0,) * 6
            regimes.append(_Regime(resting, driving, _hull({(f, a) for f, a, _ in group}), sums))
        return regimes


def _hull(points: set[tuple[float, float]]) -> list[tuple[float, float]]:
    """The corners of the convex hull, where every plane over the points has its extremes.

    >>> sorted(_hull({(0, 0), (2, 0), (1, 1), (1, 0), (2, 2), (0, 2)}))
    [(0, 0), (0, 2), (2, 0), (2, 2)]
    """
    ordered = sorted(points)
    if len(ordered) <= 4:
        return ordered
    corners = []
    for side in (ordered, ordered[::-1]):
        chain: list[tuple[float, float]] = []
        for x, y in side:
            while len(chain) > 1:
                (x0, y0), (x1, y1) = chain[-2:]
                if (x1 - x0) * (y - y0) > (y1 - y0) * (x - x0):
                    break
                chain.pop()
            chain.append((x, y))
        corners += chain[:-1]
    return corners

"""A duty cycle as a list of segments, and the means and torques that follow from it."""

import math
from collections import defaultdict
from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple

from ballscrew.mechanics.motion import braking_distance, reached_speed, rotary_speed
from ballscrew.mechanics.torque import angular_acceleration, force_torque


class Segment(NamedTuple):
    time: float  # s, or a share of the cycle
    start_speed: float  # m/s; negative on the way back
    end_speed: float
    force: float  # on the nut; positive where it resists the motion
    acceleration: float = 0.0  # along the motion
    resting: bool = False  # the motor only holds the load

    @property
    def speed(self) -> float:
        return abs(self.start_speed + self.end_speed) / 2


class Drivetrain(NamedTuple):
    lead: float
    ratio: float
    efficiency: float
    friction: float  # at the motor shaft
    rotating_inertia: float  # at the motor shaft, without the travelling masses

    def line(self, segment: Segment) -> tuple[float, float]:
        """The motor's torque in this segment as (per newton of its force, constant part)."""
        lossless = force_torque(1, self.lead) / self.ratio
        if segment.resting:
            return lossless, 0.0
        spin_up = self.rotating_inertia * angular_acceleration(segment.acceleration, self.lead) * self.ratio
        losses = 1 / self.efficiency if segment.force >= 0 else self.efficiency
        return lossless * losses, self.friction + spin_up

    def torque(self, segment: Segment) -> float:
        slope, constant = self.line(segment)
        return slope * segment.force + constant


class _Regime(NamedTuple):
    """Segments in which the torque is the same line of the force, so that sums can stand for them."""

    lightest: Segment
    heaviest: Segment
    time: float
    force_time: float
    square_time: float


@dataclass(frozen=True)
class Cycle:
    segments: tuple[Segment, ...]
    lead: float

    @cached_property
    def time(self) -> float:
        return math.fsum(segment.time for segment in self.segments)

    @cached_property
    def travel(self) -> float:
        return math.fsum(segment.speed * segment.time for segment in self.segments)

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
        damage = math.fsum(abs(s.force) ** 3 * s.speed * s.time for s in self.segments)
        return math.cbrt(damage / self.travel)

    @cached_property
    def peak_force(self) -> float:
        return max(abs(segment.force) for segment in self.segments)

    def peak_torque(self, train: Drivetrain) -> float:
        return max(abs(train.torque(end)) for regime in self._regimes for end in regime[:2])

    def rms_torque(self, train: Drivetrain) -> float:
        total = 0.0
        for regime in self._regimes:
            slope, constant = train.line(regime.heaviest)
            total += slope**2 * regime.square_time + 2 * slope * constant * regime.force_time
            total += constant**2 * regime.time
        return math.sqrt(max(total, 0) / self.time)

    @cached_property
    def _regimes(self) -> list[_Regime]:
        groups = defaultdict(list)
        for segment in self.segments:
            groups[segment.resting, segment.acceleration, segment.force >= 0].append(segment)
        return [
            _Regime(
                min(group, key=lambda segment: segment.force),
                max(group, key=lambda segment: segment.force),
                *(math.fsum(s.force**power * s.time for s in group) for power in range(3)),
            )
            for group in groups.values()
        ]


def round_trip(
    *,
    stroke: float,
    speed: float,
    acceleration: float | None,
    dwell: float,
    mass: float,
    weight: float,
    friction: float,
    process_force: float,
) -> tuple[Segment, ...]:
    """Forward (up), rest, back, rest. `weight` is its part along the axis; without acceleration, no ramps."""
    top = speed if acceleration is None else reached_speed(stroke, speed, acceleration)
    ramps = 0.0 if acceleration is None else 2 * braking_distance(top, acceleration)
    segments = []
    for velocity, force in ((top, friction + weight + process_force), (-top, friction - weight)):
        move = [Segment((stroke - ramps) / 1000 / top, velocity, velocity, force)]
        if acceleration is not None:
            time, inertial = top / acceleration, mass * acceleration
            move.insert(0, Segment(time, 0, velocity, force + inertial, acceleration))
            move.append(Segment(time, velocity, 0, force - inertial, -acceleration))
        segments += [*move, Segment(dwell, 0, 0, weight, resting=True)]
    shortest = 1e-9 * stroke / 1000 / top
    return tuple(segment for segment in segments if segment.time > shortest)

"""From the force on the nut to the torque of the motor, through the losses of screw and gear."""

from collections.abc import Iterable
from typing import NamedTuple

from ballscrew.mechanics.torque import angular_acceleration, force_torque

Plane = tuple[float, float, float]  # a torque for each newton, for each m/s², and what is constant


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


class Drivetrain(NamedTuple):
    """Screw and gear. The friction and the inertia are those at the motor shaft while the motor drives the gear."""

    lead: float
    ratio: float
    efficiency: float  # from the motor to the nut
    friction: float
    rotating_inertia: float  # without the travelling masses
    gear: float = 1.0  # the gear's part of the efficiency
    screw_friction: float = 0.0  # the part of the friction that lies beyond the gear
    screw_inertia: float = 0.0  # the part of the inertia that lies beyond the gear

    def terms(self, resting: bool, driving: bool, geared_back: bool = False) -> Plane:
        """The motor's torque. `driving`: the screw drives the nut. `geared_back`: the screw drives the gear.

        Each loss is taken from the power that flows through it, so it follows the direction of that power.
        """
        lossless = force_torque(1, self.lead) / self.ratio
        if resting:
            return lossless, 0.0, 0.0
        per_force = lossless / self.efficiency if driving else lossless * self.efficiency / self.gear**2
        lost = 1 - self.gear**2 if geared_back else 0
        inertia = self.rotating_inertia - lost * self.screw_inertia
        spin_up = inertia * angular_acceleration(1, self.lead) * self.ratio
        return per_force * (1 - lost), spin_up, self.friction - lost * self.screw_friction

    def planes(self, resting: bool, driving: bool) -> tuple[Plane, Plane]:
        """The torque for each direction of the power in the gear. A loss always resists, so the higher one is true."""
        forward = self.terms(resting, driving)
        return forward, forward if self.gear == 1 else self.terms(resting, driving, geared_back=True)

    def torques(self, segments: Iterable[Segment]) -> list[float]:
        """The motor's torque in each segment: positive where it drives, negative where it brakes."""
        planes = [[self.planes(resting, driving) for driving in (False, True)] for resting in (False, True)]
        found = []
        for _, _, _, force, rate, direction in segments:
            (f, a, c), (f_back, a_back, c_back) = planes[not direction][force >= 0]
            forward, back = f * force + a * rate + c, f_back * force + a_back * rate + c_back
            found.append(forward if forward > back else back)
        return found

    def torque(self, segment: Segment) -> float:
        planes = self.planes(segment.resting, segment.force >= 0)
        return max(f * segment.force + a * segment.acceleration + c for f, a, c in planes)

    def acceleration(self, torque: float, force: float, mass: float) -> float:
        """The acceleration in m/s² of a moving mass that this force resists, under this torque at the motor shaft."""
        planes = (*self.planes(False, False), *self.planes(False, True))
        return min((torque - f * force - c) / (f * mass + a) for f, a, c in planes)


class Regime(NamedTuple):
    """Segments whose torque is a plane over force and acceleration, so that a few figures stand for them.

    A gear with losses folds the plane where its power turns round.
    """

    resting: bool
    driving: bool
    corners: list[tuple[float, float]]
    sums: tuple[float, ...]  # over time, of F², a², 1, F·a, F and a
    times: dict[tuple[float, float], float]  # of each force and acceleration

    @classmethod
    def of(cls, resting: bool, driving: bool, times: dict[tuple[float, float], float]) -> "Regime":
        terms = [(f * f * t, a * a * t, t, f * a * t, f * t, a * t) for (f, a), t in times.items()]
        return cls(resting, driving, _hull(set(times)), tuple(map(sum, zip(*terms, strict=True))), times)

    def peak(self, train: Drivetrain, so_far: float) -> float:
        """The highest torque without its sign, or `so_far` if that is higher."""
        (f, a, c), (f_back, a_back, c_back) = train.planes(self.resting, self.driving)
        forward = [f * force + a * rate + c for force, rate in self.corners]
        if train.gear == 1:
            return max(so_far, *map(abs, forward))
        back = [f_back * force + a_back * rate + c_back for force, rate in self.corners]
        peak = max(so_far, *forward, *back)
        if peak >= min(-min(forward), -min(back)):
            return peak
        # The hardest braking may lie on the fold, and not in a corner.
        return max(
            peak, -min(max(f * x + a * y + c, f_back * x + a_back * y + c_back) for x, y in self.times)
        )

    def squares(self, train: Drivetrain) -> float:
        """Σ M² · t."""
        (f, a, c), (f_back, a_back, c_back) = train.planes(self.resting, self.driving)
        forces, rates, time, both, force, rate = self.sums
        total = (
            f * f * forces + a * a * rates + c * c * time + 2 * (f * a * both + f * c * force + a * c * rate)
        )
        f_gain, a_gain, c_gain = f_back - f, a_back - a, c_back - c
        if train.gear == 1 or all(f_gain * x + a_gain * y + c_gain <= 0 for x, y in self.corners):
            return total
        return total + sum(
            [
                gain * (gain + 2 * (f * x + a * y + c)) * lasting
                for (x, y), lasting in self.times.items()
                if (gain := f_gain * x + a_gain * y + c_gain) > 0
            ]
        )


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

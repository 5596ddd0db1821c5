"""The forces and moments on a carriage over the timeline, and their shares on the blocks of two rails."""

import math
from collections import defaultdict
from collections.abc import Callable, Iterable, Iterator, Sequence
from typing import NamedTuple, Protocol

from ballscrew.mechanics.condensing import MANY_STATES
from ballscrew.mechanics.motion import GRAVITY
from ballscrew.mechanics.timeline import Axis, State

Point = tuple[float, float, float]

_DOWN = {"upright": (0, -1), "wall": (-1, 0), "overhead": (0, 1)}  # (y, z) of gravity across the axis
_NARROWINGS = 14  # of the search for the best place of the process force, each to two thirds


class Load(NamedTuple):
    """What the guide bears, about its own middle, in N and N·m."""

    force_y: float
    force_z: float
    moment_x: float
    moment_y: float
    moment_z: float

    def plus(self, *others: "Load") -> "Load":
        return Load(*map(sum, zip(self, *others, strict=True)))


def load_of(force: Point, at: Point) -> Load:
    """A force that acts at a point, in mm from the middle of the guide. The nut takes its X part.

    >>> load_of((0, 0, -1000), (200, 50, 0))
    Load(force_y=0, force_z=-1000, moment_x=-50.0, moment_y=200.0, moment_z=0.0)
    """
    (fx, fy, fz), (x, y, z) = force, at
    return Load(fy, fz, (y * fz - z * fy) / 1000, (z * fx - x * fz) / 1000, (x * fy - y * fx) / 1000)


class Case(NamedTuple):
    """All states of the timeline that load the carriage alike."""

    way: float  # the travel that is made in them
    mass: float  # external
    # The forward acceleration and the process force. There are several where their signs are not known.
    readings: tuple[tuple[float, float], ...]


class Work(Protocol):
    """What is needed of the job's motion."""

    axis: Axis
    gives_force: bool
    signed: bool
    mass: float | None
    acceleration: float | None


def cases_of(
    work: Work, states: Sequence[State] | None, process_force: float, own_mass: float
) -> tuple[Case, ...]:
    """The load cases. Without `states`, the job gives no speed, and one stroke out and back is assumed."""
    if states is None:
        steady = [State(1, way, way, 0, way, work.mass or 0, process_force * (way > 0)) for way in (1, -1)]
        rates = (work.acceleration, -work.acceleration) if work.acceleration else ()
        states = [*steady, *(state._replace(time=0, acceleration=rate) for state in steady for rate in rates)]
    ways: dict[tuple[float, tuple[tuple[float, float], ...]], float] = defaultdict(float)
    for state in states:
        ways[state.mass, _readings(work, state, own_mass)] += state.speed * state.time
    cases = tuple(Case(way, *alike) for alike, way in ways.items())
    return cases if len(cases) < MANY_STATES or work.gives_force else tuple(_with_fewer_ramps(cases))


def _with_fewer_ramps(cases: Sequence[Case]) -> Iterator[Case]:
    """A ramp's many accelerations count by their cubic mean, and by their peak without travel."""
    ramps: dict[tuple[float, float, int], list[tuple[float, float]]] = defaultdict(list)
    for way, mass, ((rate, force),) in cases:
        ramps[mass, force, (rate > 0) - (rate < 0)].append((way, abs(rate)))
    for (mass, force, sign), steps in ramps.items():
        way, peak = sum(way for way, _ in steps), max(rate for _, rate in steps)
        usual = math.cbrt(sum(way * rate**3 for way, rate in steps) / way) if way else peak
        yield Case(way, mass, ((sign * usual, force),))
        if usual < peak:
            yield Case(0, mass, ((sign * peak, force),))


def _readings(work: Work, state: State, own_mass: float) -> tuple[tuple[float, float], ...]:
    rate, force = state.acceleration * state.direction, state.force
    if not work.gives_force:
        return ((rate, force),)
    # What the table's force has beyond weight, friction and inertia comes from the process.
    unloaded = state._replace(force=0, direction=state.direction if state.speed else 0)
    if work.signed:
        return ((rate, force - work.axis.segments([unloaded], own_mass)[0].thrust),)
    explained = work.axis.segments([unloaded._replace(direction=abs(unloaded.direction))], own_mass)[0]
    process = max(abs(force) - abs(explained.force), 0)
    return tuple({(a, push): None for a in (rate, -rate) for push in (process, -process)})


class Placing(NamedTuple):
    """Where the job's loads act, in mm from the middle of the carriage's face."""

    mounting: str
    centre: Point  # of gravity
    force_y: float | None  # None: anywhere between the face's middle and the centre of gravity
    force_z: float | None

    def tool(self, share: float) -> Point:
        """The point of the process force. What the job leaves open lies this share of the way to the centre."""
        _, y, z = self.centre
        return (
            0,
            share * y if self.force_y is None else self.force_y,
            share * z if self.force_z is None else self.force_z,
        )

    def open_keys(self, cases: Iterable[Case]) -> tuple[str, ...]:
        """The keys that would tell where the process force acts, if that matters."""
        if not any(force for case in cases for _, force in case.readings):
            return ()
        moved = (near != far for near, far in zip(self.tool(0), self.tool(1), strict=True))
        return tuple(
            f"application.force_offset_{a}" for a, is_open in zip("xyz", moved, strict=True) if is_open
        )


class Carriage(NamedTuple):
    """The carriage as a rigid body. Each depth is in mm below its face."""

    mass: float
    centre_depth: float  # of its own centre of gravity
    guide_depth: float  # of the raceways
    screw_depth: float

    def load(
        self, axis: Axis, placing: Placing, mass: float, reading: tuple[float, float], share: float
    ) -> Load:
        """Weight, inertia and process force, with the nut pushing on the screw's axis."""
        acceleration, process_force = reading
        across, (down_y, down_z) = GRAVITY * math.sqrt(1 - axis.slope**2), _DOWN[placing.mounting]
        along, sideways, up = -GRAVITY * axis.slope - acceleration, across * down_y, across * down_z
        balance = axis.counterforce + axis.counterweight * (GRAVITY - acceleration)
        thrust = process_force - balance - (mass + self.mass) * along
        forces: tuple[tuple[Point, Point], ...] = (
            ((mass * along, mass * sideways, mass * up), placing.centre),
            ((self.mass * along, self.mass * sideways, self.mass * up), (0, 0, -self.centre_depth)),
            ((-process_force, 0, 0), placing.tool(share)),
            ((balance, 0, -axis.normal_force), (0, 0, 0)),
            ((thrust, 0, 0), (0, 0, -self.screw_depth)),
        )
        return Load.plus(*(load_of(force, (x, y, z + self.guide_depth)) for force, (x, y, z) in forces))


def block_loads(load: Load, rail_spacing: float, block_spacing: float) -> list[float]:
    """|P_radial| + |P_lateral| on each of the four blocks of a rigid carriage.

    >>> block_loads(Load(0, -4000, 0, 100, 0), 200, 100)
    [1500.0, 1500.0, 500.0, 500.0]
    """
    roll, pitch = 500 * load.moment_x / rail_spacing, 500 * load.moment_y / block_spacing
    yaw = 500 * load.moment_z / block_spacing
    return [
        abs(load.force_z / 4 + side * roll - end * pitch) + abs(load.force_y / 4 + end * yaw)
        for end in (1, -1)
        for side in (1, -1)
    ]


def cubic_mean(loads: Iterable[float], cases: Sequence[Case]) -> float:
    """∛(Σ P_i³ · s_i / Σ s_i), with one load for each case."""
    damage = math.fsum(load**3 * case.way for load, case in zip(loads, cases, strict=True))
    return math.cbrt(damage / math.fsum(case.way for case in cases))


def least_and_most(figure: Callable[[float], float]) -> tuple[float, float]:
    """The range of a load over the shares from 0 to 1. It is convex in a force's place, so it peaks at an end.

    >>> [round(end, 2) for end in least_and_most(lambda share: abs(share - 0.3))]
    [0.0, 0.7]
    """
    ends, step = (figure(0), figure(1)), 1e-3
    if figure(step) >= ends[0] or figure(1 - step) >= ends[1]:
        return min(ends), max(ends)
    low, high = 0.0, 1.0
    for _ in range(_NARROWINGS):
        first, second = (2 * low + high) / 3, (low + 2 * high) / 3
        low, high = (low, second) if figure(first) < figure(second) else (first, high)
    return min(figure((low + high) / 2), *ends), max(ends)


def guide_life(rating: float, load: float, rated_travel: float) -> float:
    """The travel that 90 % of ball guides survive: (C / P)³ times the travel that C is rated for.

    >>> round(guide_life(38_740, 2 * 2290, 50))
    30259
    """
    return (rating / load) ** 3 * rated_travel

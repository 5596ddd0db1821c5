"""The many states of a long list of moves, reduced once to a few for each figure that sizing asks for."""

import math
from collections import defaultdict
from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import TypeVar

from ballscrew.mechanics.cycle import Cycle, Segment
from ballscrew.mechanics.timeline import Axis, State

MANY_STATES = 300  # fewer are sized as they are
# The width of a class, as a share of the RMS value. Classes of larger values are wider in proportion.
_WEAR_CLASS, _HEAT_CLASS = 0.4, 1.2
_TRIANGLE = [
    (math.sqrt(2) * math.cos(turn), math.sqrt(2) * math.sin(turn))
    for turn in (0, math.tau / 3, -math.tau / 3)
]

Item = TypeVar("Item")
Loaded = tuple[State, Segment]


class Condensed:
    """Three short lists of states: for the peaks, for the wear of the nut, and for the heat of the motor."""

    def __init__(self, states: Sequence[State], axis: Axis) -> None:
        self.states, self.axis = states, axis
        segments = axis.segments(states, 0)
        lasting = [segment for segment in segments if segment.time]
        moving = [segment for segment in lasting if segment.speed]
        self.extremes = [
            state._replace(time=0) for state in _extremes(list(zip(states, segments, strict=True)))
        ]
        self.wear = [self._state(_equal_wear(alike)) for alike in _classes(moving, _WEAR_CLASS)]
        self.heat = [
            self._state(each) for alike in _classes(lasting, _HEAT_CLASS) for each in _equal_heat(alike)
        ]

    def cycle(self, lead: float, own_mass: float) -> Cycle:
        def part(states: Sequence[State]) -> Cycle:
            return Cycle(self.axis.segments(states, own_mass), lead)

        return _CondensedCycle(
            part(self.extremes).segments, lead, part(self.wear), part(self.heat), lambda: part(self.states)
        )

    def _state(self, segment: Segment) -> State:
        """A state without a mass. Its `force` holds all that the axis does not add by itself."""
        time, start, end, force, rate, direction = segment
        empty = State(time, start, end, rate, direction, 0, 0)
        return empty._replace(force=(force - self.axis.segments([empty], 0)[0].force) * (direction or 1))


@dataclass(frozen=True)
class _CondensedCycle(Cycle):
    """A cycle of many states, reduced to a few. Its `segments` are the extremes, so every peak is exact."""

    wear: Cycle
    heat: Cycle
    whole: Callable[[], Cycle]

    @cached_property
    def time(self) -> float:
        return self.heat.time

    @cached_property
    def travel(self) -> float:
        return self.wear.travel

    @cached_property
    def moving_share(self) -> float:
        return self.heat.moving_share

    @cached_property
    def mean_load(self) -> float:
        return self.wear.mean_load

    @cached_property
    def loads(self) -> list[tuple[float, float]]:
        return self.wear.loads

    @property
    def _for_heat(self) -> Cycle:
        return self.heat

    @cached_property
    def _in_full(self) -> Cycle:
        return self.whole()


def undominated(items: Iterable[tuple[float, float, float, Item]]) -> Iterator[Item]:
    """Leave out each item for which another item is at least as high in all three figures.

    >>> list(undominated([(1, 1, 1, "a"), (2, 1, 3, "b"), (1, 2, 1, "c"), (1, 2, 1, "d")]))
    ['b', 'c']
    """
    kept: list[tuple[float, float]] = []
    for _, second, third, item in sorted(items, key=lambda each: each[:3], reverse=True):
        if not any(second <= other and third <= another for other, another in kept):
            kept = [(second, third), *(pair for pair in kept if pair[0] > second or pair[1] > third)]
            yield item


def _extremes(loaded: list[Loaded]) -> list[State]:
    """Force and torque rise with the load and with the acceleration, and a motor is weakest at its highest speed.

    So only a state that no other exceeds in all three can hold a peak, whatever the unit. The same holds for braking.
    """
    found: dict[State, None] = {}
    for direction in (1, -1, 0):
        alike = [each for each in loaded if each[0].direction == direction]
        for sign in (1, -1):
            figures = (
                (max(abs(start), abs(end)), sign * force, sign * rate, state)
                for state, (_, start, end, force, rate, _) in alike
            )
            found |= dict.fromkeys(undominated(figures))
    return list(found)


def _classes(segments: list[Segment], width: float) -> Iterable[list[Segment]]:
    """Segments of one direction, with similar forces and accelerations of one sign."""
    times = [each.time for each in segments]
    usual_force = math.sqrt(_mean([each.force**2 for each in segments], times)) or 1
    usual_rate = math.sqrt(_mean([each.acceleration**2 for each in segments], times)) or 1

    def step(relative: float, width: float) -> float:
        return math.copysign(math.ceil(math.asinh(abs(relative)) / width), relative)

    classes: dict[tuple[float, ...], list[Segment]] = defaultdict(list)
    for each in segments:
        rate = step(each.acceleration / usual_rate, _HEAT_CLASS)
        classes[each.direction, step(each.force / usual_force, width), rate].append(each)
    return classes.values()


def _mean(values: list[float], weights: list[float]) -> float:
    return sum([value * weight for value, weight in zip(values, weights, strict=True)]) / sum(weights)


def _equal_wear(alike: list[Segment]) -> Segment:
    """One segment with their travel, and with the cubic mean of their forces."""
    ways, time = [each.speed * each.time for each in alike], sum(each.time for each in alike)
    speed, direction = sum(ways) / time * alike[0].direction, alike[0].direction
    force = math.cbrt(_mean([each.force**3 for each in alike], ways))
    return Segment(time, speed, speed, force, _mean([each.acceleration for each in alike], ways), direction)


def _equal_heat(alike: list[Segment]) -> list[Segment]:
    """Three segments with the same means, variances and covariance of force and acceleration.

    The torque is linear in those two, so its RMS is the same as well.
    """
    times, direction = [each.time for each in alike], alike[0].direction
    force, rate = (
        _mean([each.force for each in alike], times),
        _mean([each.acceleration for each in alike], times),
    )
    offsets = [(each.force - force, each.acceleration - rate) for each in alike]
    force_spread = math.sqrt(_mean([x * x for x, _ in offsets], times))
    shared = _mean([x * y for x, y in offsets], times) / force_spread if force_spread else 0
    own = math.sqrt(max(_mean([y * y for _, y in offsets], times) - shared**2, 0))
    speed = _mean([each.speed for each in alike], times) * direction
    return [
        Segment(
            sum(times) / 3, speed, speed, force + force_spread * x, rate + shared * x + own * y, direction
        )
        for x, y in _TRIANGLE
    ]

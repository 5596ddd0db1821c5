"""What every form of the work has in common: one timeline, and the figures that a unit is chosen by."""

from abc import ABC, abstractmethod
from collections.abc import Callable, Iterator
from functools import cached_property
from typing import Any, NamedTuple, TypeVar

from ballscrew.mechanics.cycle import Cycle
from ballscrew.mechanics.motion import braking_distance
from ballscrew.mechanics.timeline import Axis, State, as_given
from ballscrew.values import Value, derive, given

T = TypeVar("T")


class Frame(NamedTuple):
    """The figures of `[application]` that hold beside the moves or phases."""

    axis: Axis
    mass: float | None
    stroke: float | None
    speed: float | None
    acceleration: float | None
    deceleration: float | None
    process_force: float


class Moment(NamedTuple):
    """A state at its place in the cycle, for plots."""

    start: float
    position: float | None  # mm, at the start
    state: State
    name: str = ""  # of the move that begins here


class LiveLoad(NamedTuple):
    """A force that helps a move. It goes on acting when the power is off, as a spring or a weight does."""

    mass: float  # external
    force: float  # with which the nut has to push forward against it, besides the weight
    speed: float | None = None  # the highest at which it acts. None: the top speed.
    both_ways: bool = False  # it also resists the way back, so it cannot be a force of the process


class Motion(ABC):
    """The work of the axis. A `lead` turns rpm into travel, and a `travel` stands in for a missing stroke."""

    form: str  # the name of this form of the work, for messages
    gives_force = False  # the job has the whole force on the nut, so none is added
    signed = True  # it is known which forces and accelerations help the motor
    timed = True  # times are seconds, not shares
    in_rpm = False
    hidden_peak = 0.0  # the share by which the true acceleration may be higher

    def __init__(self, frame: Frame) -> None:
        self.frame = frame
        self.axis = frame.axis
        self.mass = frame.mass  # the heaviest
        self.stroke = frame.stroke
        self.acceleration = frame.acceleration  # the highest, braking included. None: there are no ramps.
        self.cache: dict[tuple[object, ...], Any] = {}

    def cached(self, key: tuple[object, ...], calculate: Callable[[], T]) -> T:
        """The result for this key, calculated only once. A search asks for the same results many times."""
        if key not in self.cache:
            self.cache[key] = calculate()
        found: T = self.cache[key]
        return found

    @abstractmethod
    def top_speed(self, lead: float | None) -> Value | None:
        """The highest travel speed. Without a lead, speeds in rpm cannot count."""

    @abstractmethod
    def _states(self, lead: float, travel: float) -> tuple[State, ...]: ...

    @abstractmethod
    def moments(self, lead: float, travel: float) -> Iterator[Moment]:
        """The cycle in its order. A very long one has gaps, which hold no peak."""

    def _key(self, lead: float, travel: float) -> tuple[float, float]:
        """The lead and the travel, each replaced by zero if the states do not depend on it."""
        return lead if self.in_rpm else 0, 0 if self.stroke else travel

    def states(self, lead: float, travel: float) -> tuple[State, ...]:
        """The states of the cycle in any order. A repeated state has the time of all its repeats."""
        return self.cached(("states", *self._key(lead, travel)), lambda: self._states(lead, travel))

    def _new_cycle(self, lead: float, own_mass: float, travel: float) -> Cycle:
        return self.cycle_of(self.states(lead, travel), lead, own_mass)

    def cycle(self, lead: float, own_mass: float, travel: float) -> Cycle:
        mass, (turning, stroke) = 0 if self.gives_force else own_mass, self._key(lead, travel)
        key, alike = (lead, mass, stroke), ("any lead", mass, turning, stroke)
        if key not in self.cache:
            if alike not in self.cache:
                self.cache[alike] = self._new_cycle(lead, own_mass, travel)
            first = self.cache[alike]
            self.cache[key] = first if first.lead == lead else first.with_lead(lead)
        found: Cycle = self.cache[key]
        return found

    def cycle_of(self, states: tuple[State, ...], lead: float, own_mass: float) -> Cycle:
        return Cycle(as_given(states) if self.gives_force else self.axis.segments(states, own_mass), lead)

    @property
    def missing(self) -> str:
        """The reason why the forces are unknown. It is empty when they are known."""
        known = self.gives_force or self.mass is not None or self.frame.process_force
        return "" if known else "Needs `application.mass`."

    @property
    def lacks_mass(self) -> bool:
        """Whether forces are worked out for a mass that the job does not give."""
        return not self.gives_force and self.mass is None

    def highest_acceleration(self, lead: float) -> float | None:
        return self.acceleration

    @property
    def has_ramps(self) -> bool:
        return self.highest_acceleration(1) is not None

    def stopping_distance(self, lead: float | None) -> Value | None:
        """The distance in which the axis stops from its highest speed, with its normal braking ramp."""
        speed, frame = self.top_speed(lead), self.frame
        key, rate = (
            ("deceleration", frame.deceleration)
            if frame.deceleration
            else ("acceleration", frame.acceleration)
        )
        if speed is None or rate is None:
            return None
        braking = given(rate, "m/s^2", f"application.{key}")
        return derive("v² / (2 · a)", "mm", braking_distance, v=speed, a=braking)

    def spare_travel(self, lead: float | None) -> Value | None:
        """The stopping distance that a derived length allows for."""
        return self.stopping_distance(lead)

    def usual_run(self, lead: float, travel: float) -> float:
        """The typical run in mm: half of all travel or wear is made in runs that are this long or shorter."""
        return self.stroke or travel

    @property
    def masses(self) -> set[float]:
        """The lightest and the heaviest external mass that is moved. Empty if the job gives none."""
        return set() if self.mass is None else {self.mass}

    @cached_property
    def live_loads(self) -> set[LiveLoad]:
        return set()

    @property
    def loads_without_power(self) -> set[LiveLoad]:
        """Each mass by itself, and with each force that goes on acting when the power is off."""
        return {LiveLoad(mass, 0) for mass in self.masses or (0,)} | self.live_loads

    @cached_property
    def is_pushed(self) -> bool:
        """Whether a counterforce or a force that helps a move overcomes the guide's friction."""
        loads = self.loads_without_power
        return any(
            abs(self.axis.weight(mass) + force) > self.axis.friction(mass) for mass, force, *_ in loads
        )

    def holding_force(self, own_mass: float) -> float | None:
        """The largest force at rest, or wherever the power may fail. None: the job does not tell."""
        if self.mass is None and self.axis.slope:
            return None
        return abs(self.axis.weight((self.mass or 0) + own_mass))

    def friction(self, own_mass: float, lead: float) -> float:
        """The guide's friction with the heaviest mass, at the top speed."""
        speed = self.top_speed(lead) if self.axis.viscous_friction else None
        return self.axis.friction((self.mass or 0) + own_mass, speed.value if speed else 0)

    def steady_force(self, own_mass: float, lead: float) -> float:
        """The largest force at a constant speed."""
        weight = self.axis.weight((self.mass or 0) + own_mass)
        return max(abs(weight + self.frame.process_force), abs(weight)) + self.friction(own_mass, lead)

    def notes(self, lead: float) -> Iterator[str]:
        yield from ()

    def contradictions(self, lead: float, travel: float) -> Iterator[str]:
        """A sentence for each place where the job's figures disagree or fall short, with what would settle it."""
        yield from ()

"""Work that is planned: a list of moves, or the round trip that stands for two."""

from abc import abstractmethod
from collections import defaultdict
from collections.abc import Iterator, Sequence
from functools import cached_property
from itertools import accumulate, pairwise

from ballscrew.inputs.fields import field_error
from ballscrew.job.moves import Leg, Move, Pace, plan_leg
from ballscrew.job.timeline import Frame, LiveLoad, Moment, Motion
from ballscrew.mechanics.condensing import MANY_STATES, Condensed, undominated
from ballscrew.mechanics.cycle import Cycle
from ballscrew.mechanics.profile import UnreachableError, plan
from ballscrew.mechanics.timeline import State, usual_run
from ballscrew.messages import Message
from ballscrew.values import Value, exact, given

_REPEATS_SHOWN = 60
_TOUCHING = 1e-6  # mm


class Planned(Motion):
    """Work that is made of legs."""

    @abstractmethod
    def legs(self, travel: float) -> Sequence[Leg]: ...

    def _states(self, lead: float, travel: float) -> tuple[State, ...]:
        times: dict[State, float] = defaultdict(float)
        for leg in self.legs(travel):
            for state in leg.states:
                times[state._replace(time=0)] += state.time * leg.repeat
        return tuple(state._replace(time=time) for state, time in times.items())

    def moments(self, lead: float, travel: float) -> Iterator[Moment]:
        clock = place = 0.0
        for leg in self.legs(travel):
            time, shown = sum(state.time for state in leg.states), min(leg.repeat, _REPEATS_SHOWN)
            name = leg.name if leg.repeat == 1 else f"{leg.name} × {leg.repeat}"
            for index in range(shown):
                done = round(index * (leg.repeat - 1) / max(shown - 1, 1))
                start, position = clock + done * time, place + done * leg.distance
                for state in leg.states:
                    yield Moment(start, position, state, name)
                    start, name = start + state.time, ""
                    position += state.direction * state.speed * state.time * 1000
            clock, place = clock + leg.repeat * time, place + leg.repeat * leg.distance


def _planned_leg(move: Move, number: int, frame: Frame, pace: Pace) -> Leg:
    try:
        return plan_leg(move, number, frame, pace)
    except UnreachableError as error:
        raise field_error(f"moves[{number}].{error.key}", str(error)) from None


def _range_of_closed_cycle(places: list[float]) -> float:
    """The distance between the outermost places. The moves must end where they began."""
    extent = round(max(places) - min(places), 6)
    if not extent:
        raise field_error("moves", "none has a distance. Give at least one forward and one back.")
    if abs(gap := places[-1]) > 1e-3 * extent:
        raise field_error(
            "moves",
            f"they end {abs(gap):g} mm {'ahead of' if gap > 0 else 'behind'} where they began. "
            f"Add a move of {-gap:g} mm to close the cycle.",
        )
    return extent


class Moves(Planned):
    form = "moves"

    def __init__(self, frame: Frame, pace: Pace, moves: Sequence[Move]) -> None:
        super().__init__(frame)
        self._legs = [_planned_leg(move, number, frame, pace) for number, move in enumerate(moves, 1)]
        self._profiles = [leg.profile for leg in self._legs if leg.profile]
        places = [0.0, *accumulate(leg.distance * leg.repeat for leg in self._legs)]
        self._spans = [sorted(ends) for ends in pairwise(places)]
        self.range = _range_of_closed_cycle(places)
        self.stroke = max(self.range, frame.stroke or 0)
        self.mass = max((leg.mass for leg in self._legs if leg.mass), default=None)
        rates = [abs(state.acceleration) for leg in self._legs for state in leg.states]
        self.acceleration = max(rates) or None
        # A search asks for these with every candidate, so the moves are read only once.
        self._longest_stop = max(profile.braking_distance for profile in self._profiles)
        self._has_forces = any(leg.force or leg.hold_force for leg in self._legs)
        self._lacks_mass = any(leg.mass is None for leg in self._legs)
        self._has_ramps = all(profile.acceleration for profile in self._profiles)
        self._lightest = min((leg.mass for leg in self._legs if leg.mass), default=None)

    def legs(self, travel: float) -> Sequence[Leg]:
        return self._legs

    def _new_cycle(self, lead: float, own_mass: float, travel: float) -> Cycle:
        if len(self.states(lead, travel)) < MANY_STATES:
            return super()._new_cycle(lead, own_mass, travel)
        return self._condensed.cycle(lead, own_mass)

    @cached_property
    def _condensed(self) -> Condensed:
        return Condensed(self.states(0, 0), self.axis)

    @cached_property
    def _fastest(self) -> Value:
        return exact(
            max(p.speed for p in self._profiles), "m/s", "derived", "the fastest of application.moves"
        )

    def top_speed(self, lead: float | None) -> Value | None:
        return self._fastest

    def stopping_distance(self, lead: float | None) -> Value | None:
        longest = self._longest_stop
        return exact(longest, "mm", "derived", "the longest braking ramp of the moves") if longest else None

    @property
    def missing(self) -> str:
        return "" if self._has_forces else super().missing

    @property
    def lacks_mass(self) -> bool:
        return self._lacks_mass

    @property
    def has_ramps(self) -> bool:
        return self._has_ramps

    def usual_run(self, lead: float, travel: float) -> float:
        return self._usual_run

    @cached_property
    def _usual_run(self) -> float:
        return usual_run([(leg.distance * leg.repeat, self._wear(leg)) for leg in self._legs if leg.distance])

    def _wear(self, leg: Leg) -> float:
        return leg.repeat * sum(
            abs(s.force) ** 3 * s.speed * s.time for s in self.axis.segments(leg.states, 0)
        )

    @property
    def masses(self) -> set[float]:
        return {mass for mass in (self._lightest, self.mass) if mass}

    @cached_property
    def live_loads(self) -> set[LiveLoad]:
        """A force that helps one move is also met by the moves that go against it in the same place."""
        forces = {
            (leg.mass or 0, leg.force, leg.profile.speed, leg.force * leg.distance < 0, *span)
            for leg, span in zip(self._legs, self._spans, strict=True)
            if leg.force and leg.profile
        }
        found = set()
        for mass, force, speed, _, start, end in (each for each in forces if each[3]):
            found.add(LiveLoad(mass, force, speed))
            found |= {
                LiveLoad(other_mass, min(force, against, key=abs), other_speed, both_ways=True)
                for other_mass, against, other_speed, helps, low, high in forces
                if not helps and against * force > 0 and min(end, high) - max(start, low) > _TOUCHING
            }
        return _hardest(found)

    def holding_force(self, own_mass: float) -> float | None:
        if super().holding_force(own_mass) is None and not self._is_forced_at_rest:
            return None
        return max(abs(self.axis.weight(mass + own_mass) + force) for mass, force in self._extremes_at_rest)

    @cached_property
    def _is_forced_at_rest(self) -> bool:
        return bool(self.live_loads) or any(leg.hold_force for leg in self._legs)

    @cached_property
    def _extremes_at_rest(self) -> list[tuple[float, float]]:
        """The mass and the force of the lowest and the highest load. A unit's own mass adds alike to all loads."""
        loads = {(leg.mass or 0, hold) for leg in self._legs for hold in (0, leg.hold_force)}
        loads |= {(load.mass, load.force) for load in self.live_loads}
        return [find(loads, key=lambda load: self.axis.weight(load[0]) + load[1]) for find in (min, max)]

    def steady_force(self, own_mass: float, lead: float) -> float:
        return max(abs(self._steady_force(leg, own_mass)) for leg in self._extremes_in_motion)

    def _steady_force(self, leg: Leg, own_mass: float = 0) -> float:
        mass, way = (leg.mass or 0) + own_mass, 1 if leg.distance > 0 else -1
        friction = self.axis.friction(mass, leg.profile.speed if leg.profile else 0)
        return way * (self.axis.weight(mass) + leg.force) + friction

    @cached_property
    def _extremes_in_motion(self) -> list[Leg]:
        """In each direction, the moves with the lowest and the highest force at a constant speed."""
        ways = ([leg for leg in self._legs if leg.distance * way > 0] for way in (1, -1))
        return [find(legs, key=self._steady_force) for legs in ways if legs for find in (min, max)]

    def notes(self, lead: float) -> Iterator[str]:
        if self.frame.stroke and self.frame.stroke < self.range - 1e-6:
            yield f"The moves range over {self.range:g} mm, more than `application.stroke`, so that is the stroke."


def _hardest(loads: set[LiveLoad]) -> set[LiveLoad]:
    """Leave out each load that another exceeds in force and speed, both with more mass and with less."""
    kinds = {(load.force > 0, load.both_ways) for load in loads}
    return {
        hard
        for kind in kinds
        for sign in (1, -1)
        for hard in undominated(
            (abs(load.force), load.speed or 0, sign * load.mass, load)
            for load in loads
            if (load.force > 0, load.both_ways) == kind
        )
    }


class RoundTrip(Planned):
    """Forward (up), rest, back, rest."""

    form = "round trip"

    def __init__(self, frame: Frame, pace: Pace, dwell: float) -> None:
        super().__init__(frame)
        self._pace, self._dwell, self._profile = pace, dwell, None
        if pace.time and not frame.stroke:
            raise field_error("stroke", "is missing, and `application:move_time` needs it.")
        if pace.speed or pace.time:
            try:
                self._profile = plan(frame.stroke or 1e9, **pace._asdict())
            except UnreachableError as error:
                raise field_error(error.key.replace("time", "move_time"), str(error)) from None
            self.acceleration = max(abs(piece.acceleration) for piece in self._profile.pieces()) or None

    def legs(self, travel: float) -> Sequence[Leg]:
        stroke = self.stroke or travel
        moves = (
            Move.model_construct(distance=way * stroke, dwell=self._dwell, name=name)
            for way, name in ((1, "Forward"), (-1, "Back"))
        )
        return [plan_leg(move, 0, self.frame, self._pace) for move in moves]

    def top_speed(self, lead: float | None) -> Value | None:
        return self._fastest

    @cached_property
    def _fastest(self) -> Value | None:
        if self._profile is None:
            return None
        reached = self._profile.speed
        if reached == self._pace.speed:
            return given(reached, "m/s", "application.speed")
        why = (
            "the stroke is too short to reach more" if self._pace.speed else "to make the stroke in move_time"
        )
        return exact(reached, "m/s", "derived", f"the top of the move: {why}")

    def stopping_distance(self, lead: float | None) -> Value | None:
        profile = self._profile
        if profile and profile.deceleration and (profile.jerk or not self.frame.acceleration):
            return exact(profile.braking_distance, "mm", "derived", "the braking ramp of the move")
        return super().stopping_distance(lead)

    @property
    def missing(self) -> str:
        keys = ["`application.speed`"] * (self._profile is None) + ["`application.mass`"] * bool(
            super().missing
        )
        return Message(f"Needs {' and '.join(keys)}, or a load spectrum.") if keys else ""

    def notes(self, lead: float) -> Iterator[str]:
        if self._profile and self._profile.speed < (self._pace.speed or 0):
            yield f"The stroke is too short for the full speed: it reaches {self._profile.speed:.3g} m/s."

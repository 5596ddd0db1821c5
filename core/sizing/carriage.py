"""The loads on a carriage in one sizing, and the life of its guide. Every guide shares these, whatever its method."""

from collections.abc import Callable, Hashable
from copy import copy
from functools import cached_property

from ballscrew.mechanics.carriage import Case, Placing, cases_of, guide_life, least_and_most
from ballscrew.messages import Message
from ballscrew.sizing.traits import common_check
from ballscrew.sizing.worksheet import Worksheet, load_factor
from ballscrew.values import Value, derive, estimate, exact

GUIDEWAY_LIFE = common_check("guideway_life", "", "guide", needs=("life", "shifts"))

_PLACING_KEYS = (
    *("load_offset_x", "load_offset_y", "load_offset_z"),
    *("mounting", "force_offset_y", "force_offset_z"),
)
_NO_LOAD = 1e-6  # N
_ROUNDED = 0.1  # the share of the weight by which a table's rounded forces may miss it


class CarriageLoads:
    """The loads on a carriage of this mass over the timeline. They act at `placing`, or else where the job says."""

    def __init__(self, worksheet: Worksheet, own_mass: float, placing: Placing | None = None) -> None:
        self._worksheet, motion = worksheet, worksheet.motion
        self.placing = placing or worksheet.application.placing
        self._own_mass = own_mass if motion.gives_force else 0
        travel = 0 if motion.stroke else worksheet.unit.max_travel.value
        lead = worksheet.lead if motion.in_rpm else 0
        self.key: tuple[Hashable, ...] = ("carriage", lead, travel, self._own_mass, self.placing)

    @cached_property
    def cases(self) -> tuple[Case, ...]:
        return self._worksheet.motion.cached(self.key, self._find_cases)

    def _find_cases(self) -> tuple[Case, ...]:
        worksheet, motion = self._worksheet, self._worksheet.motion
        states = worksheet.top_speed and motion.states(worksheet.lead, worksheet.unit.max_travel.value)
        return cases_of(motion, states, worksheet.application.process_force, self._own_mass)

    def _opposed(self) -> "CarriageLoads | None":
        """A table without signs does not tell whether the nut carries the weight or pushes against the work.

        These are the loads of both readings, in each state whose force the weight and the ramps do not explain.
        """
        worksheet, motion = self._worksheet, self._worksheet.motion
        if (
            motion.signed
            or motion.mass is None
            or not (worksheet.top_speed and motion.axis.weight(motion.mass))
        ):
            return None
        axis, mass = motion.axis, motion.mass + self._own_mass
        weight, rate = axis.weight(mass), motion.highest_acceleration(worksheet.lead) or 0
        explained = axis.friction(mass, worksheet.top_speed.value) + (mass + axis.counterweight) * rate
        cases: list[Case] = []
        for state in motion.states(worksheet.lead, worksheet.unit.max_travel.value):
            (case,) = cases_of(motion, [state], 0, self._own_mass)
            if abs(abs(state.force) - abs(weight)) > explained + _ROUNDED * abs(weight):
                pushes = (state.force - weight, -state.force - weight)
                case = case._replace(readings=tuple({(a, push) for a, _ in case.readings for push in pushes}))
            cases.append(case)
        other = copy(self)
        other.key, other.cases = (*self.key, "opposed"), tuple(cases)
        return other

    def in_any_direction(self, find: "Callable[[CarriageLoads], Value]") -> Value:
        """A load whose range allows for a nut that pushes against the work, where the job does not tell."""
        usual, opposed = (
            find(self),
            self._worksheet.motion.cached((*self.key, "any direction"), self._opposed),
        )
        if opposed is None or (high := find(opposed).high) <= usual.high + _NO_LOAD:
            return usual
        source = f"{usual.source}; the process force may also act against the weight"
        keys = (*usual.settled_by, "application.moves")
        return usual._replace(origin="estimated", source=source, high=high, settled_by=keys)

    def value(self, source: str, figure: Callable[[float], float], depends_on: Hashable) -> Value:
        """A load in N, with its range over the places where the process force may act.

        `figure` takes the share of the way from the middle of the carriage's face to the centre of gravity.
        """
        key = (*self.key, source, depends_on)
        return self._worksheet.motion.cached(key, lambda: self._with_range(source, figure))

    def _with_range(self, source: str, figure: Callable[[float], float]) -> Value:
        usual, keys = figure(0), self.placing.open_keys(self.cases)
        low, high = least_and_most(figure) if keys else (usual, usual)
        if high - low <= _NO_LOAD:
            return exact(usual, "N", "derived", source)
        source += "; the process force may act anywhere between the face and the centre of gravity"
        return estimate(usual, low, high, "N", source, *keys)

    def skip_life(self, reason: str) -> None:
        self._worksheet.skip(GUIDEWAY_LIFE, reason)

    def check_life(self, rating: Value, rated_km: float, mean: Value, remedy: str) -> dict[str, Value]:
        """Record the life, and check it in the unit that the job uses. Returns it in each unit that is known."""
        worksheet, screw = self._worksheet, self._worksheet.unit.screw
        if mean.high < _NO_LOAD:
            worksheet.skip(GUIDEWAY_LIFE, "The job puts no load on the guideway.")
            return {}
        travel = derive(
            f"(C / (f_w · F_m))³ · {rated_km:g} km",
            "km",
            lambda c, factor, load: guide_life(c, factor * max(load, _NO_LOAD), rated_km),
            C=rating,
            f_w=load_factor(worksheet.application),
            F_m=mean,
        )
        travel = worksheet.reliable(travel)
        reached = {"km": worksheet.record("guideway_life_travel", travel)}
        if worksheet.top_speed is not None:
            cycle = worksheet.cycle()
            speed = exact(cycle.travel / cycle.time, "m/s", "derived", "Σ |v_i| · t_i / Σ t_i over the cycle")
            hours = derive("L / (3.6 · v_m)", "h", lambda km, v: km / (3.6 * v), L=travel, v_m=speed)
            reached["h"] = worksheet.record("guideway_life_hours", hours)
        if screw:
            reached["rev"] = derive("L · 10⁶ / P", "rev", lambda km, p: km * 1e6 / p, L=travel, P=screw.lead)
        wanted = worksheet.required_life
        if wanted is None:
            worksheet.skip(GUIDEWAY_LIFE, "Needs `application.life`.")
        elif wanted.unit in reached:
            worksheet.check(GUIDEWAY_LIFE, wanted, reached[wanted.unit], remedy)
        else:
            worksheet.skip(GUIDEWAY_LIFE, "Needs `application.speed`.")
        return reached


def unused_placing(worksheet: Worksheet) -> list[str]:
    """A note for a unit without a guide, if the job says where its loads act."""
    keys = [key for key in _PLACING_KEYS if getattr(worksheet.application, key)]
    if not keys or any(worksheet.judging("guide")):
        return []
    return [
        f"Only a guide is sized from {Message.marked('application', keys)}. Add `[unit.guide]` to have one."
    ]

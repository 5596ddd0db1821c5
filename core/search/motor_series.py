"""The smallest motor of a series that drives a screw, and the smallest that does so with a margin."""

import math
from collections.abc import Callable, Iterator
from functools import cached_property, lru_cache
from typing import Any, NamedTuple

from ballscrew.errors import InputError
from ballscrew.host import host
from ballscrew.host.motors import Library
from ballscrew.inputs.text import fold
from ballscrew.job.application import Application
from ballscrew.job.motor import MotorTable
from ballscrew.job.options import Options
from ballscrew.records.design import Choice
from ballscrew.search.fit import STEPPER_SPEED, margin_used
from ballscrew.search.motor_bounds import Bounds
from ballscrew.search.motors import own_motors
from ballscrew.search.torque_needs import MARGIN, motor_torque
from ballscrew.sizing.checks import Check, stopping
from ballscrew.sizing.motor import Motor, described_motor
from ballscrew.sizing.product import AnyProduct
from ballscrew.sizing.steps import motor as steps


class SeriesMotor(NamedTuple):
    name: str  # as a job names it
    ratings: Motor
    shaft: float
    folded: str
    complete: bool  # it has every figure that a firm result needs


def chooses_motor(options: Options) -> bool:
    return options.motor_series is not None and options.motor is None


def motors_for(options: Options, application: Application) -> tuple[SeriesMotor, ...]:
    """The motors to try. They have a brake if the job asks for one, or if the load would fall and one is offered."""
    asked = getattr(options, "brake", None) if "brake" in options.model_fields_set else None
    library, series = host().motors, str(options.motor_series)
    falls = application.needs_brake
    braked = _series_motors(library, series, True) if asked or (asked is None and falls) else ()
    if asked and not braked:
        raise InputError("the library has no brake for these motors. Choose another series.", "unit.brake")
    return braked or _series_motors(library, series, False)


@lru_cache(32)
def _series_motors(library: Library, series: str, brake: bool) -> tuple[SeriesMotor, ...]:
    """The smallest first: by continuous torque, then by mass."""
    found = [
        motor for motor in library.of_series(series, "unit.motor_series") if motor.has_brake or not brake
    ]
    entries = []
    for motor in sorted(found, key=lambda motor: (motor.strength, motor.mass or 0)):
        table = MotorTable.model_construct(**motor.figures(brake))
        name = f"{motor.name} with brake" if brake else motor.name
        ratings = described_motor(table)
        complete = all((ratings.inertia, ratings.peak, ratings.continuous, steps.top_speed(ratings)))
        entries.append(SeriesMotor(name, ratings, table.shaft_diameter or 0, fold(motor.name), complete))
    return tuple(entries)


def drives(ways: list[dict[str, Any]]) -> list[dict[str, Any]]:
    """A product's ways to drive one screw, without the motors that it would choose itself."""
    bare = [{key: found[key] for key in found if key not in ("motor", "brake", "kit")} for found in ways]
    return [found for place, found in enumerate(bare) if found not in bare[:place]]


class MotorSearch:
    """The motors of a series on one screw with one drive. `size` gives the unit, or the product's refusal."""

    def __init__(
        self,
        product: AnyProduct,
        motors: tuple[SeriesMotor, ...],
        size: Callable[[str], Choice | InputError],
        *,
        prune: bool,
    ) -> None:
        self._own, self._motors, self._size, self._prune = own_motors(product), motors, size, prune
        self._sized: dict[str, Choice | None] = {}
        self._takes_others = True

    @cached_property
    def first(self) -> Choice | None:
        """The unit with the smallest motor that the product accepts."""
        found = next(filter(None, map(self._choice, self._motors)), None)
        return found if found and found.unit.screw and found.unit.motor else None

    @cached_property
    def _bounds(self) -> Bounds:
        assert self.first is not None
        return Bounds(self.first.worksheet)

    def least_passing_torque(self) -> float:
        """No motor with less continuous torque passes. Infinite if none can."""
        able = next(self._able(firm=True), None) if self.first else None
        return (motor_torque(able.ratings) or 0) if able else math.inf

    def choices(self) -> list[Choice]:
        """The smallest motor whose own checks pass, or else hold at the middle of their estimates.

        If that motor has little margin, the smallest that has enough follows. If none holds, it is the nearest.
        """
        if self.first is None:
            return []
        for firm in (True, False):
            able = self._able(firm=firm)
            if found := self._smallest(able, firm):
                # `able` goes on with the motors that are larger than the one that was found.
                return [found, *self._with_margin(found, able, firm)]
        nearest = self._bounds.nearest([motor.ratings for motor in self._motors])
        return [next(filter(None, (self._choice(self._motors[place]) for place in nearest)))]

    def _able(self, *, firm: bool) -> Iterator[SeriesMotor]:
        known = (motor for motor in self._motors if not firm or motor.complete)
        return (motor for motor in known if not self._prune or self._bounds.may_hold(motor.ratings, firm))

    def _with_margin(self, smallest: Choice, larger: Iterator[SeriesMotor], firm: bool) -> Iterator[Choice]:
        """The next motor that has a margin, if the smallest has none and the unit is otherwise sound."""
        if _has_margin(smallest) or stopping(smallest.worksheet.checks):
            return
        too_fast = _is_too_fast_for_a_stepper(smallest)
        for motor in larger:
            if too_fast and motor.ratings.type == "stepper":
                continue
            may_do = not self._prune or self._bounds.may_keep(motor.ratings, MARGIN)
            choice = self._choice(motor) if may_do else None
            if choice and _holds(choice, firm) and _has_margin(choice):
                yield choice
                return

    def _smallest(self, motors: Iterator[SeriesMotor], firm: bool) -> Choice | None:
        holding: list[Choice] = []
        shaft = -1.0
        for motor in motors:
            choice = self._choice(motor) if motor.shaft > shaft else None
            if choice is None or not _holds(choice, firm):
                continue
            holding.append(choice)
            if not _wants_thicker_shaft(choice):
                break
            shaft = motor.shaft
        return min(
            holding,
            key=lambda one: (bool(stopping(one.worksheet.checks)), one.verdict != "pass"),
            default=None,
        )

    def _choice(self, motor: SeriesMotor) -> Choice | None:
        own = motor.folded in self._own
        if motor.name not in self._sized and (own or self._takes_others):
            found = self._size(motor.name)
            self._sized[motor.name] = None if isinstance(found, InputError) else found
            if isinstance(found, InputError):
                # A refusal of another key holds for every motor.
                self._takes_others &= own or found.problems[0].field.startswith("unit.motor")
        return self._sized.get(motor.name)


def _holds(choice: Choice, firm: bool) -> bool:
    """A doubt about the job's own figures is the same with every motor, so it does not count."""
    own = choice.worksheet.judging("motor", "brake")
    if not firm:
        return not stopping(own)
    return not any(check.status == "fail" or _may_exceed(check) for check in own)


def _has_margin(choice: Choice) -> bool:
    worksheet, motor = choice.worksheet, choice.unit.motor
    if motor and motor.type == "stepper" and _is_too_fast_for_a_stepper(choice):
        return False
    return margin_used(worksheet, worksheet.judging("motor", "brake")) <= MARGIN


def _is_too_fast_for_a_stepper(choice: Choice) -> bool:
    speed = choice.worksheet.values.get("motor_speed")
    return speed is not None and speed.value > STEPPER_SPEED


def _may_exceed(check: Check) -> bool:
    demand, limit = check.demand_range or (0, check.demand or 0), check.limit_range or (check.limit or 0, 0)
    return check.status == "provisional" and demand[1] > limit[0]


def _wants_thicker_shaft(choice: Choice) -> bool:
    """A kit grips a thicker shaft better."""
    link, checks = choice.unit.transmission.max_torque, choice.worksheet.checks
    doubts = {
        check.traits.component
        for check in stopping(checks) or checks
        if check.status in ("fail", "provisional")
    }
    return bool(link and link.estimated and doubts == {"transmission"})

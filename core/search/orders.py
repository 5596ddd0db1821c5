"""The orders of `--sort`: which unit stands for a screw, and which screw comes first."""

import math
from abc import ABC, abstractmethod
from collections.abc import Iterator
from typing import NamedTuple

from ballscrew.errors import InputError, either, quoted
from ballscrew.host import host
from ballscrew.inputs.text import match
from ballscrew.job.transmission_table import with_company_row
from ballscrew.records.design import Choice
from ballscrew.search import fit
from ballscrew.search.torque_needs import least_duty, motor_torque, needed_torque
from ballscrew.search.trying import ProductSearch, ScrewSize, UnitTable, Variant, screw_fails
from ballscrew.sizing.checks import stopping

Rank = tuple[float, ...]  # the lower comes first. Its first figure is the unit's `certainty`.

PASSES, PROVISIONAL, LIKELY_TO_FAIL, FAILS = range(4)
_READY, _LACKS_MOTOR, _CANNOT_BE_ORDERED = range(3)


class Ranked(NamedTuple):
    rank: Rank
    choice: Choice
    screw: ScrewSize


def certainty(choice: Choice) -> int:
    """The verdict as a number. A provisional unit is likely to fail if it does at the middle of its estimates."""
    if (verdict := choice.verdict) != "provisional":
        return PASSES if verdict == "pass" else FAILS
    return LIKELY_TO_FAIL if stopping(choice.worksheet.checks) else PROVISIONAL


class Order(ABC):
    """An order serves one search, and remembers what it has ranked."""

    def __init__(self) -> None:
        self._best: dict[ScrewSize, Ranked | None] = {}

    def best(self, screw: ScrewSize) -> Ranked | None:
        """The unit that stands for this screw. None if all of its units fail."""
        if screw not in self._best:
            self._best[screw] = self._find_best(screw)
        return self._best[screw]

    @abstractmethod
    def _find_best(self, screw: ScrewSize) -> Ranked | None: ...

    @abstractmethod
    def bound(self, screw: ScrewSize) -> Rank:
        """A rank that no unit of this screw can come before."""


class ByFigure(Order):
    """Complete units first, and then by one figure of the sizing, or by the screw's size."""

    def __init__(self, superlative: str, figure: str = "", direction: int = 1) -> None:
        super().__init__()
        self.superlative, self._figure, self._direction = superlative, figure, direction

    def bound(self, screw: ScrewSize) -> Rank:
        search = screw.search
        readiness = _READY if search.may_have_order_code else _CANNOT_BE_ORDERED
        size = () if self._figure else (math.inf, *(screw.size or ()))
        return PASSES, readiness, not search.may_be_surely_made, *size

    def _find_best(self, screw: ScrewSize) -> Ranked | None:
        """A bare shaft stands for its screw only where no motor, or no kit for the motor, does as well."""

        def merit(choice: Choice) -> Rank:
            unit = choice.unit
            return certainty(choice), unit.motor is None, unit.motor_is_loose, not unit.surely_made

        holding = [choice for choice in _units(screw) if choice.verdict != "fail"]
        if not holding:
            return None
        highest = min(map(merit, holding))
        equals = sorted((choice for choice in holding if merit(choice) == highest), key=self._figures)
        ready = next(filter(_can_be_ordered, equals), None)
        choice = ready or equals[0]
        readiness = _CANNOT_BE_ORDERED if ready is None else _READY if choice.unit.motor else _LACKS_MOTOR
        rank = certainty(choice), readiness, not choice.unit.surely_made, *self._figures(choice)
        return Ranked(rank, choice, screw)

    def _figures(self, choice: Choice) -> Rank:
        value = choice.worksheet.values.get(self._figure)
        return self._direction * value.value if value else math.inf, *plain_size(choice)


class _Option(NamedTuple):
    """A table that the search could size, with the least size that its unit counts as."""

    least_size: float
    variant: Variant
    table: UnitTable


class ByFit(Order):
    """The smallest drive first, where each drawback of `fit` makes it count as larger."""

    def __init__(self) -> None:
        super().__init__()
        self._options: dict[ScrewSize, list[_Option]] = {}
        self._kit_motors: dict[tuple[ProductSearch, str], float] = {}

    def bound(self, screw: ScrewSize) -> Rank:
        return PASSES, self._options_of(screw)[0].least_size

    def _find_best(self, screw: ScrewSize) -> Ranked | None:
        """Where there are several drives, a bare shaft or a loose motor stands only if no kit does as well."""
        prune, has_drives = screw.search.prune, any(len(variant.tables) > 1 for variant in screw.variants)
        best: tuple[Rank, Choice] | None = None
        failed: set[Variant] = set()
        for least_size, variant, table in self._options_of(screw):
            if prune and best and best[0] <= (PASSES, False, least_size):
                break
            if prune and (variant in failed or variant.is_hopeless):
                continue
            for choice in screw.search.sized(table):
                failed |= {variant} if screw_fails(choice) else set()
                kind = certainty(choice), has_drives and (not choice.unit.motor or choice.unit.motor_is_loose)
                if kind[0] != FAILS and (best is None or kind <= best[0][:2]):
                    merit = *kind, max(counted_size(choice, screw.search), least_size)
                    best = (merit, choice) if best is None or merit < best[0] else best
        if best is None:
            return None
        (sureness, _, size), choice = best
        mass = choice.worksheet.values.get("mass")
        return Ranked(
            (sureness, size, needed_torque(choice.worksheet), mass.value if mass else 0), choice, screw
        )

    def _options_of(self, screw: ScrewSize) -> list[_Option]:
        """The most promising first. A bare shaft counts with twice the largest motor that it could have had."""
        if screw not in self._options:
            options, by_ratio = [], dict[float, float]()
            for variant in screw.variants:
                motors = [self._kit_motor(screw.search, table) for table in variant.tables]
                for table, motor in zip(variant.tables, motors, strict=True):
                    ratio = _ratio(screw.search, table)
                    if ratio not in by_ratio:
                        by_ratio[ratio] = _least_torque(screw, ratio)
                    torque = motor or max(by_ratio[ratio], 2 * max(motors))
                    options.append(_Option(_least_size(screw, torque), variant, table))
            self._options[screw] = sorted(options, key=lambda option: option.least_size)
        return self._options[screw]

    def _kit_motor(self, search: ProductSearch, table: UnitTable) -> float:
        """The torque of the motor that the product chose for this table. 0 if it chose none."""
        name = table.get("motor")
        if search.options.motor is not None or not isinstance(name, str):
            return 0
        if not self._kit_motors.get((search, name)):
            torques = (motor_torque(choice.unit.motor) for choice in search.sized(table))
            self._kit_motors[search, name] = next(torques, None) or 0
        return self._kit_motors[search, name]


def order_named(sort: str) -> Order:
    orders = {
        "fit": ByFit(),
        "size": ByFigure("smallest"),
        "mass": ByFigure("lightest", "mass"),
        "length": ByFigure("shortest", "length"),
        "life": ByFigure("longest-lived", "life_travel", -1),
    }
    if (known := match(sort, orders)) is None:
        raise InputError(f"{quoted(sort)} is not an order. Choose {either(orders)}.", "--sort")
    return orders[known]


def highest_certainty(screw: ScrewSize) -> int:
    """Of all its units. This needs no model of them, so it takes less time than their ranks."""
    return min(map(certainty, _units(screw)), default=FAILS)


def plain_size(choice: Choice) -> Rank:
    """Diameter, lead and the motor's torque."""
    screw = choice.unit.screw
    size = (screw.diameter, screw.lead.value) if screw else (0, 0)
    return *size, motor_torque(choice.unit.motor) or math.inf


def counted_size(choice: Choice, search: ProductSearch) -> float:
    """The size of screw and motor, with all drawbacks. A guideway without a screw counts by its mass."""
    if screw := choice.unit.screw:
        torque = fit.counted_torque(choice, motor_is_given=search.options.motor is not None)
        size = fit.drive_size(screw.diameter, torque)
    else:
        size = math.log2(1 + mass.value) if (mass := choice.worksheet.values.get("mass")) else 0
    return round(size + sum(each.sizes for each in fit.drawbacks(choice, search.job)), 6)


def _least_size(screw: ScrewSize, torque: float) -> float:
    if screw.size is None:
        return 0
    search, (diameter, lead) = screw.search, screw.size
    known = [*fit.size_drawbacks(search.job.application, diameter, lead)]
    known += [] if search.may_have_order_code else [fit.NO_ORDER_CODE]
    known += [] if search.may_be_surely_made else [fit.MAY_NOT_BE_MADE]
    return round(fit.drive_size(diameter, torque) + sum(each.sizes for each in known), 6)


def _least_torque(screw: ScrewSize, ratio: float) -> float:
    if screw.size is None:
        return 0
    search, application = screw.search, screw.search.job.application
    duty = least_duty(application, *screw.size, ratio)
    if search.motors:
        return duty.least_motor_torque((motor.ratings for motor in search.motors), application)
    return duty.servo_torque(application)


def _ratio(search: ProductSearch, table: UnitTable) -> float:
    """The motor's turns for one turn of the screw: as the job gives them, or else as the product chose."""
    own = search.options.transmission
    stated = with_company_row(own, host().settings).ratio if own else None
    if "ratio" in search.options.model_fields_set:
        stated = stated or getattr(search.options, "ratio", None)
    return float(stated or table.get("ratio") or 1)


def _units(screw: ScrewSize) -> Iterator[Choice]:
    """All that may hold."""
    for variant in screw.variants:
        if not screw.search.prune or not (
            variant.is_hopeless or (variant.first and screw_fails(variant.first))
        ):
            yield from variant.every_unit()


def _can_be_ordered(choice: Choice) -> bool:
    """And drilled for, as it stands."""
    if choice.unit.to_confirm or choice.unit.motor_is_loose or not choice.has_order_code:
        return False  # without building its model
    return not any(point.topic in ("order_code", "holes") for point in choice.open_points)

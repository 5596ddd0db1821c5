"""What an order of `--sort` decides, and the orders by one figure. search/by_fit.py has the default order."""

import math
from abc import ABC, abstractmethod
from collections.abc import Iterator
from typing import NamedTuple

from ballscrew.records.design import Choice
from ballscrew.search.certainty import FAILS, PASSES, certainty
from ballscrew.search.torque_needs import motor_torque
from ballscrew.search.trying import ScrewSize

Rank = tuple[float, ...]  # the lower comes first. Its first figure is the unit's `certainty`.

_READY, _LACKS_MOTOR, _CANNOT_BE_ORDERED = range(3)


class Ranked(NamedTuple):
    rank: Rank
    choice: Choice
    screw: ScrewSize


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


def plain_size(choice: Choice) -> Rank:
    """Diameter, lead and the motor's torque."""
    screw = choice.unit.screw
    size = (screw.diameter, screw.lead.value) if screw else (0, 0)
    return *size, motor_torque(choice.unit.motor) or math.inf


def _units(screw: ScrewSize) -> Iterator[Choice]:
    """All units of this screw that may hold."""
    for variant in screw.variants:
        if not (screw.search.prune and (variant.is_hopeless or variant.best_possible == FAILS)):
            yield from variant.every_unit()


def _can_be_ordered(choice: Choice) -> bool:
    """Whether the unit can be ordered as it stands, and its mounting holes are known."""
    if choice.unit.to_confirm or choice.unit.motor_is_loose or not choice.has_order_code:
        return False  # without building its model
    return not any(point.topic in ("order_code", "holes") for point in choice.open_points)

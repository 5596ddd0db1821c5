"""What a product plugin provides."""

import re
from abc import ABC, abstractmethod
from collections.abc import Iterator, Mapping, Sequence
from typing import Any, Generic, TypeVar

from ballscrew.job.application import Application
from ballscrew.job.options import Options
from ballscrew.model.parts import Model
from ballscrew.sizing.guide import Surroundings
from ballscrew.sizing.steps import rate
from ballscrew.sizing.unit import Unit
from ballscrew.sizing.worksheet import Worksheet

OptionsT = TypeVar("OptionsT", bound=Options)
UnitT = TypeVar("UnitT", bound=Unit)


class Product(ABC, Generic[OptionsT, UnitT]):
    """One family of drives. No method may load the CAD kernel: a model only describes its solids."""

    name: str  # as in `product = "..."`
    title: str
    maker: str = ""
    options: type[OptionsT]
    example: str  # the commented keys of a `[unit]` table that works with `example_application`
    named_only: bool = False  # the search takes it only when the job names it
    _LISTS_SIZES = True  # False if nothing but a data sheet makes a unit `surely_made`
    example_application: str = (
        'stroke = "1000 mm"\nspeed = "0.5 m/s"\nacceleration = "5 m/s^2"\ndwell = "1 s"\nmass = "60 kg"\n'
        'orientation = "horizontal"\nguide_friction = "200 N"\nlife = "20000 h"\nduty = "50 %"'
    )

    def choices(self) -> Mapping[str, Sequence[str]]:
        """The values of options that the options model cannot list, such as `screw` and `motor`."""
        return {}

    def meanings(self) -> Mapping[str, Mapping[str, str]]:
        """What the coded values of each option stand for, as in `{"drive": {"RV03": "belt, motor left"}}`."""
        return {}

    def offered(self, options: OptionsT) -> Mapping[str, Sequence[str]]:
        """For a unit's complete options: the values of each choice that fit it. Keys where all fit are left out."""
        return {}

    def knows_screw(self, name: str) -> bool:
        """Whether this is a name that only this maker uses, so that a job needs no `product` beside it."""
        return False

    def read_code(self, code: str) -> dict[str, Any] | None:
        """The options that an order code stands for, or None if the code is not this product's."""
        return None

    @property
    def has_order_code(self) -> bool:
        return type(self).read_code is not Product.read_code

    def _may_fill_order_code(self, options: OptionsT) -> bool:
        """False if every unit that the search could find for these options has a blank in its code."""
        return self.has_order_code

    def is_open(self, options: OptionsT) -> bool:
        """Whether the search has to choose before there is a unit."""
        return options.screw is None

    def candidates(self, options: OptionsT, application: Application) -> Iterator[list[dict[str, Any]]]:
        """Ways to fill in what `options` leaves open, the preferred ones first.

        Each list holds options that differ in drive, motor and brake only, so the search can drop the list
        when the screw itself fails. Keys in `options.model_fields_set` are the user's and must be kept.
        A combination that `configure` refuses is passed over.
        """
        for screw in [options.screw] if options.screw else self.choices().get("screw", ()):
            yield [{"screw": screw}]

    def screw_size(self, name: str) -> tuple[float, float] | None:
        """Diameter and lead in mm, by which the search takes small screws first. With None, it sizes them all."""
        size = re.fullmatch(r"([0-9.]+)x([0-9.]+)", name)
        return (float(size[1]), float(size[2])) if size else None

    def cannot_pass(self, filling: Mapping[str, Any], application: Application) -> bool:
        """A cheap bound by which the search skips a whole list of `candidates`, given its first and the job's keys.

        It may be true only if sizing would fail for each of them.
        """
        return False

    @abstractmethod
    def configure(self, options: OptionsT, application: Application) -> UnitT:
        """Look the unit up and derive its length. Raise `InputError` for what the maker does not offer."""

    def size(self, unit: UnitT, application: Application) -> Worksheet:
        """The values and checks. Override it to add the product's own, or to replace a step of `rate`."""
        return rate(unit, application)

    @abstractmethod
    def model(self, unit: UnitT) -> Model:
        """The parts and mounting interfaces."""

    def _surroundings(self, unit: UnitT) -> Surroundings:
        """What a guide and a motor bracket add. A product whose faces are known has `geometry.axis` build it."""
        return Surroundings(unit, self.model(unit))


AnyProduct = Product[Any, Any]

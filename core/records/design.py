"""A job's unit with its sizing and model: all that an exporter needs."""

from collections.abc import Callable
from dataclasses import dataclass, field, replace
from functools import cached_property
from typing import Any, Literal

from ballscrew.job.job import Job, Plm
from ballscrew.messages import Message
from ballscrew.model.making import numbered
from ballscrew.model.parts import BomItem, Model
from ballscrew.sizing.checks import OpenPoint, Verdict, verdict
from ballscrew.sizing.product import AnyProduct
from ballscrew.sizing.sidecar import Sizing
from ballscrew.sizing.unit import Unit
from ballscrew.sizing.verdicts import open_holes
from ballscrew.sizing.worksheet import Worksheet


@dataclass(frozen=True)
class Choice:
    """One configured unit with its sizing."""

    product: AnyProduct
    unit: Unit
    worksheet: Worksheet
    as_named: dict[str, Any] = field(default_factory=dict)  # the keys that name a library motor
    build: Callable[[], Model] | None = None  # makes the model, where that is more than the product's

    @property
    def sheet(self) -> Worksheet:
        """The name under which plugins of earlier releases read the worksheet."""
        return self.worksheet

    @property
    def verdict(self) -> Verdict:
        return verdict(self.worksheet.checks)

    @cached_property
    def model(self) -> Model:
        """The product's, with the user's own transmission in its parts list."""
        model = self.build() if self.build else self.product.model(self.unit)
        title = self.unit.transmission.title
        if title and all(part.name != "coupling" for part in model.parts):
            return replace(model, loose=(BomItem(description=title), *model.loose))
        return model

    @cached_property
    def open_points(self) -> tuple[OpenPoint, ...]:
        order = [OpenPoint("order_code", message) for message in self.unit.to_confirm]
        if not self.product.has_order_code:
            order.append(OpenPoint("order_code", "There is no order code: order by the description."))
        return tuple(
            dict.fromkeys((*self.worksheet.open_points, *order, *open_holes(self.model, self.unit.length)))
        )

    @property
    def table(self) -> dict[str, Any]:
        """A `[unit]` table that gives this unit."""
        options = {key: value for key, value in self.unit.options.plain().items() if value != {}}
        return {"product": self.product.name, **options, **self.as_named}


@dataclass(frozen=True)
class Design:
    job: Job  # complete: no open choices, codes or company files are left in it
    choice: Choice
    model: Model
    sizing: Sizing
    searched: bool = False  # the job left choices open, and this is the best

    @property
    def units(self) -> Literal["mm", "in"]:
        """What tables and drawings show."""
        return self.job.units or self.choice.unit.units

    @property
    def notes(self) -> tuple[Message, ...]:
        """The sidecar's notes, each with its keys and its audience."""
        own = (note if isinstance(note, Message) else Message(note) for note in self.choice.worksheet.notes)
        drawn = (Message(note, audience="shop") for note in self.model.notes)
        return tuple({note: note for note in (*own, *drawn)}.values())

    @property
    def general_notes(self) -> set[str]:
        """Those of the sizing's notes that are about service and the drawing, not about whether the unit holds."""
        return {note for note in self.notes if note.audience != "designer"}

    def with_plm(self, plm: Plm) -> "Design":
        job, model = self.job.model_copy(update={"plm": plm}), numbered(self.model, plm.part_number)
        listed = {} if model is self.model else {"bom": model.bom}
        sizing = self.sizing.model_copy(update={"job": job.plain(), **listed})
        return replace(self, job=job, model=model, sizing=sizing)

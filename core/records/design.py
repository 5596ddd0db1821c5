"""A job's unit with its sizing and model: all that an exporter needs."""

from collections.abc import Callable
from dataclasses import dataclass, field, replace
from functools import cached_property
from typing import Any, Literal

from ballscrew.job.job import Job, Plm
from ballscrew.job.motor import MotorTable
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

    @property
    def has_order_code(self) -> bool:
        return self.product.has_order_code and not self.unit.lacks_order_code

    @property
    def designation_title(self) -> str:
        """The heading that the designation gets: an order code, or only a description."""
        return "Order code" if self.has_order_code else "Designation"

    @cached_property
    def model(self) -> Model:
        """The unit's model. Its parts list has the user's motor and transmission even if they are not drawn."""
        model = self.build() if self.build else self.product.model(self.unit)
        title, motor = self.unit.transmission.title, self.unit.options.motor
        drawn = {part.name for part in model.parts}
        lines = [BomItem(description=title)] if title and "coupling" not in drawn else []
        lines += model.loose
        listed = {line.description for line in lines}
        if isinstance(motor, MotorTable) and "motor" not in drawn and motor.title not in listed:
            lines.append(BomItem(description=motor.title, part_number=motor.part_number or ""))
        return replace(model, loose=tuple(lines)) if len(lines) > len(model.loose) else model

    @cached_property
    def open_points(self) -> tuple[OpenPoint, ...]:
        order = [OpenPoint("order_code", message) for message in self.unit.to_confirm]
        if not self.has_order_code:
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
        """The units that tables and drawings show."""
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

"""A job's unit with its sizing and model: all that an exporter needs."""

from dataclasses import dataclass, replace
from typing import Any, Literal

from ballscrew.job.job import Job, Plm
from ballscrew.model.parts import Model
from ballscrew.sizing.checks import Verdict, verdict
from ballscrew.sizing.product import AnyProduct
from ballscrew.sizing.sidecar import Sizing
from ballscrew.sizing.unit import Unit
from ballscrew.sizing.worksheet import Worksheet


@dataclass(frozen=True)
class Choice:
    """One configured unit with its sizing."""

    product: AnyProduct
    unit: Unit
    sheet: Worksheet

    @property
    def verdict(self) -> Verdict:
        return verdict(self.sheet.checks)

    @property
    def table(self) -> dict[str, Any]:
        """A `[unit]` table that gives this unit."""
        options = {key: value for key, value in self.unit.options.plain().items() if value != {}}
        return {"product": self.product.name, **options}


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

    def with_plm(self, plm: Plm) -> "Design":
        job = self.job.model_copy(update={"plm": plm})
        return replace(self, job=job, sizing=self.sizing.model_copy(update={"job": job.plain()}))

"""A job taken through sizing: all that an exporter needs."""

from dataclasses import dataclass, replace
from typing import Literal

from ballscrew.choice import Choice, check_company_datasheets, choose, expand_code, read_options
from ballscrew.errors import naming
from ballscrew.host import host
from ballscrew.job import Job, Plm
from ballscrew.model import Model
from ballscrew.options import Options
from ballscrew.product import AnyProduct
from ballscrew.selection import best
from ballscrew.sizing import SizedValue, Sizing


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


def design(job: Job) -> Design:
    with naming(job.file):
        check_company_datasheets(job)
        chosen = named_unit(job)
        if chosen is None:
            return replace(_complete(job, best(job)), searched=True)
        return _complete(job, choose(job, *chosen))


def named_unit(job: Job) -> tuple[AnyProduct, Options] | None:
    """The job's product and options, or None where it leaves the choice to the search."""
    table = expand_code(job.unit)
    if "product" not in table:
        return None
    product = host().product(table["product"])
    options = read_options(product, table)
    return None if product.is_open(options) else (product, options)


def _complete(job: Job, choice: Choice) -> Design:
    job = job.model_copy(update={"unit": choice.table, "datasheets": None})
    model = choice.product.model(choice.unit)
    sizing = Sizing(
        name=job.name,
        product=choice.product.name,
        designation=choice.unit.designation,
        verdict=choice.verdict,
        job=job.plain(),
        values={name: SizedValue.of(value) for name, value in choice.sheet.values.items()},
        checks=tuple(choice.sheet.checks),
        interfaces=model.interfaces,
        bom=model.bom,
        notes=tuple(dict.fromkeys((*choice.sheet.notes, *model.notes))),
    )
    return Design(job, choice, model, sizing)

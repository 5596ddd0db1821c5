"""From a job to its design."""

from dataclasses import replace

from ballscrew.errors import naming
from ballscrew.host import host
from ballscrew.job.job import Job
from ballscrew.job.options import Options
from ballscrew.messages import Message
from ballscrew.model.making import numbered
from ballscrew.model.outlines import overhang_notes
from ballscrew.records.design import Choice, Design
from ballscrew.search.choosing import choose, read_options
from ballscrew.search.citing import cite
from ballscrew.search.codes import unit_table
from ballscrew.search.motor_series import chooses_motor
from ballscrew.search.stored import choose_stored
from ballscrew.sizing.product import AnyProduct
from ballscrew.sizing.sidecar import SizedValue, Sizing


def design(job: Job) -> Design:
    with naming(job.file):
        chosen = named_unit(job)
        if chosen is None:
            from ballscrew.search.ranking import best  # a job that names its unit never loads it

            choice = best(job)
            return replace(_complete(in_own_units(job, choice.unit.units), choice), searched=True)
        if job._stored_length is not None:
            return _complete(job._stored_at(None), choose_stored(job, *chosen, job._stored_length))
        return _complete(job, choose(job, *chosen))


def in_own_units(job: Job, screws: str) -> Job:
    """The job with the units in which it was typed, whichever screw the search finds for it."""
    return job if job.units or job.typed_in == screws else job.model_copy(update={"units": job.typed_in})


def named_unit(job: Job) -> tuple[AnyProduct, Options] | None:
    """The job's product and options, or None where it leaves the choice to the search."""
    table = unit_table(job)
    if "product" not in table:
        return None
    product = host().product(table["product"])
    options = read_options(product, table)
    return None if product.is_open(options) or chooses_motor(options) else (product, options)


def _complete(job: Job, choice: Choice) -> Design:
    choice.worksheet.complete()
    job = job.model_copy(update={"unit": choice.table, "datasheets": None})
    model = numbered(cite(choice.worksheet, choice.model), job.plm.part_number)
    for_the_shop = [note for note in choice.worksheet.notes if getattr(note, "audience", "") == "shop"]
    model = replace(model, notes=(*model.notes, *overhang_notes(model), *for_the_shop))
    sizing = Sizing(
        name=job.name,
        product=choice.product.name,
        designation=choice.unit.designation,
        length_of=choice.unit.length_of or None,
        verdict=choice.verdict,
        open_points=choice.open_points,
        job=job.plain(),
        values={name: SizedValue.of(value) for name, value in choice.worksheet.values.items()},
        checks=tuple(choice.worksheet.checks),
        interfaces=model.interfaces,
        bom=model.bom,
        notes=tuple(dict.fromkeys(map(Message, (*choice.worksheet.notes, *model.notes)))),
    )
    return Design(job, choice, model, sizing)

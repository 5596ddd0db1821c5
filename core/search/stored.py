"""A released part keeps its length: sizing a sidecar as the unit that it stores."""

import math

from ballscrew.job.job import Job
from ballscrew.job.options import Options
from ballscrew.records.design import Choice
from ballscrew.search.choosing import choose
from ballscrew.sizing.product import AnyProduct

_MEASURED_LENGTHS = {"length", "overall_length"}  # these keys give the length directly, without a rule


def choose_stored(job: Job, product: AnyProduct, options: Options, length: float) -> Choice:
    """Size the unit at its stored `length`. If today's rules give that length anyway, the job stays as it is."""
    options = options._as_stored()
    choice = choose(job, product, options)
    derived = choice.unit.length.value
    is_kept = _MEASURED_LENGTHS.isdisjoint(options.stated_lengths) and not math.isclose(
        derived, length, abs_tol=1e-4
    )
    if is_kept:
        options = options._at_length(length)
        choice = choose(job, product, options)
    travel = choice.unit.max_travel.value
    if options.position is not None and options.position > travel:
        # The model showed the nut at the end of a travel that is shorter today.
        choice = choose(job, product, options.model_copy(update={"position": travel}))
    if is_kept:
        choice.worksheet.notes.append(
            f"The unit keeps the length that its sidecar stores, {length:g} mm. "
            f"For a new design, today's rules give {derived:g} mm."
        )
    return choice

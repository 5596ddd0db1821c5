"""The check that a job's numbers were read as they were meant."""

import math

from ballscrew.errors import InputError, quoted
from ballscrew.inputs.numbers import both_readings
from ballscrew.job.job import Job
from ballscrew.sizing.traits import common_check
from ballscrew.sizing.worksheet import Worksheet

NUMBERS = common_check("numbers", "", "job", title="Numbers that read two ways")

_MOST_NAMED = 10
_IN_A_CURVE = "may group thousands with its points. Leave those out"


def rate_typed_figures(job: Job, worksheet: Worksheet) -> None:
    if job._converted_with:
        found = worksheet.lead, worksheet.unit.transmission.ratio.value
        if not all(map(math.isclose, job._converted_with, found)):
            raise InputError(
                "has a rate of turning, which was converted with a lead of {:g} mm and a ratio of {:g}. But this "
                "unit has {:g} mm and {:g}. Write the figure as that of the nut, in m and s.".format(
                    *job._converted_with, *found
                ),
                "application",
            )
    doubts = [
        f"`{each.field}` = {quoted(each.text)} {_IN_A_CURVE if ':' in each.text else both_readings(each.text)}."
        for each in job._unclear[:_MOST_NAMED]
    ]
    if doubts:
        advice = "The smaller reading is used. To confirm it, write the number with four decimal places."
        worksheet.unsettled(NUMBERS, " ".join((*doubts, advice)))

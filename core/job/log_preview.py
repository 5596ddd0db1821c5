"""A look at a log before it is read, for a front end in which the user maps its columns."""

from itertools import islice
from pathlib import Path
from typing import NamedTuple

from ballscrew.errors import Problem, naming
from ballscrew.inputs.columns import CHUNK_ROWS
from ballscrew.inputs.tables import holds_figures
from ballscrew.job.log import Log
from ballscrew.job.log_columns import Plan, as_error, open_table
from ballscrew.job.trace import LogColumn

_PREVIEW_ROWS = 8


class Preview(NamedTuple):
    """The columns and the problems that reading a log would find."""

    layout: str  # "table", "TwinCAT Scope" or "halscope"
    columns: tuple[LogColumn, ...]
    rows: list[list[str]]  # the first ones, with a cell for each column
    passed_over: list[str]  # a sentence for each thing other than a column that is not read
    problems: list[Problem]  # each would refuse the log


def preview_log(path: Path, log: Log | None = None) -> Preview:
    """Look at the first few thousand rows of a log. Only a file that holds no table at all raises an error."""
    with naming(str(path)):
        plan = Plan(open_table(path, log or Log()), log or Log())
        table = plan.source.table
        rows = [cells for _, cells in islice(table.rows, CHUNK_ROWS) if not str(cells[0]).startswith("# ")]
    refused = {
        place
        for place in plan.possible_loads()
        if holds_figures([cells[place] for cells in rows], table.headings[place].unit)
    }
    plan.check_completeness()
    plan.refuse(refused)
    shown = [[str(cell) for cell in cells[: len(table.headings)]] for cells in rows[:_PREVIEW_ROWS]]
    problems = list(as_error(plan.problems).problems) if plan.problems else []
    return Preview(plan.source.layout, plan.columns(refused), shown, table.passed_over, problems)

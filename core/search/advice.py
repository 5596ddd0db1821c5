"""When nothing passes: the single changes to the job that would let a unit pass."""

import math
from collections.abc import Callable, Iterator
from typing import NamedTuple

from ballscrew.errors import InputError
from ballscrew.job.application import Application
from ballscrew.job.job import Job
from ballscrew.job.moves import Move
from ballscrew.job.phases import Amount, Phase
from ballscrew.records.design import Choice
from ballscrew.search.choosing import choose, read_options
from ballscrew.sizing.checks import Verdict, stopping
from ballscrew.sizing.sidecar import Record

_FURTHEST = 20  # a figure that would have to change by a larger factor is no advice
_HALVINGS = 12
_MOST_ROWS = 200  # each trial reads the whole table again
_Trial = Callable[[str, object], Verdict | None]  # the verdict with one key changed, unless a check stops it


class Advice(Record):
    row: int
    """The number of the unit among the rejected ones, from 1."""
    key: str
    """The key of `[application]` to change. For a column such as `moves.speed`, the value is in % of each row's."""
    value: float | bool
    unit: str = ""
    verdict: Verdict
    """The verdict of that unit after the change."""


class _Adjustable(NamedTuple):
    key: str
    unit: str
    direction: int  # in which the figure eases the job
    most: float = math.inf
    least: float = 0


_ADJUSTABLE = (
    _Adjustable("speed", "m/s", -1),
    _Adjustable("acceleration", "m/s^2", -1),
    _Adjustable("mass", "kg", -1),
    _Adjustable("process_force", "N", -1),
    _Adjustable("stroke", "mm", -1),
    _Adjustable("life", "", -1),
    _Adjustable("dwell", "s", 1),
    _Adjustable("ramp_time", "s", 1),
    _Adjustable("deceleration", "m/s^2", -1),
    _Adjustable("temperature_rise", "K", -1),
    _Adjustable("load_factor", "", -1, least=1),
    _Adjustable("move_time", "s", 1),
    _Adjustable("max_inertia_ratio", "", 1),
    _Adjustable("max_static_torque_ratio", "", 1, most=1),
    _Adjustable("max_utilisation", "", 1, most=1),
    _Adjustable("max_lead_error", "mm", 1),
    _Adjustable("max_backlash", "mm", 1),
    _Adjustable("repeatability", "mm", 1),
    _Adjustable("min_rigidity", "N/um", -1),
    _Adjustable("min_natural_frequency", "Hz", -1),
)

# Each figure of a row that a change scales, with its power: a move by time slows as its time grows.
_COLUMNS = {
    "moves.speed": {"speed": 1, "time": -1},
    "moves.acceleration": {"acceleration": 1, "deceleration": 1, "ramp_time": -1},
    "moves.force": {"force": 1, "hold_force": 1},
    "moves.mass": {"mass": 1},
    "moves.dwell": {"dwell": 1},
    "phases.speed": {"speed": 1},
    "phases.force": {"force": 1},
}


def single_changes(job: Job, misses: list[Choice]) -> tuple[Advice, ...]:
    """The changes for the nearest of these units that one change can make pass. Each change has been sized."""
    for row, miss in enumerate(misses, 1):
        if found := tuple(_changes(job, miss, row)):
            return found
    return ()


def _changes(job: Job, miss: Choice, row: int) -> Iterator[Advice]:
    options = read_options(miss.product, miss.table)

    def verdict_with(key: str, value: object) -> Verdict | None:
        stated = {name: getattr(job.application, name) for name in job.application.model_fields_set}
        try:
            changed = job.model_copy(update={"application": Application.read(stated | {key: value})})
            choice = choose(changed, miss.product, options)
        except InputError:
            return None
        return None if stopping(choice.worksheet.checks) else choice.verdict

    if verdict := verdict_with("external_brake", True):
        yield Advice(row=row, key="external_brake", value=True, verdict=verdict)
    yield from _figure_changes(job, miss, row, verdict_with)
    yield from _column_changes(job, row, verdict_with)


def _figure_changes(job: Job, miss: Choice, row: int, verdict_with: _Trial) -> Iterator[Advice]:
    advised = {key: c.limit for c in miss.worksheet.checks if c.traits.advisory for key in c.traits.needs}
    for adjusted in _ADJUSTABLE:
        now = getattr(job.application, adjusted.key, None)
        start = now.number if isinstance(now, Amount) else now or advised.get(adjusted.key)
        unit = now.unit if isinstance(now, Amount) else adjusted.unit

        def holds(number: float, key: str = adjusted.key, unit: str = unit) -> Verdict | None:
            return verdict_with(key, Amount(number, unit) if key == "life" else number)

        if start and (number := _nearest(start, adjusted, holds)) and (verdict := holds(number)):
            yield Advice(row=row, key=adjusted.key, value=number, unit=unit, verdict=verdict)


def _column_changes(job: Job, row: int, verdict_with: _Trial) -> Iterator[Advice]:
    for key, powers in _COLUMNS.items():
        table = key.partition(".")[0]
        rows = getattr(job.application, table) or ()
        if len(rows) > _MOST_ROWS or not any(getattr(each, name) for each in rows for name in powers):
            continue

        def scaled(percent: float, table: str = table, powers: dict[str, int] = powers) -> Verdict | None:
            return verdict_with(
                table, [_scaled(each, powers, percent / 100) for each in getattr(job.application, table)]
            )

        adjusted = _Adjustable(key, "%", 1 if "dwell" in powers else -1)
        if (number := _nearest(100, adjusted, scaled)) and (verdict := scaled(number)):
            yield Advice(row=row, key=key, value=number, unit="%", verdict=verdict)


def _scaled(row: Move | Phase, powers: dict[str, int], factor: float) -> Move | Phase:
    update: dict[str, Amount | float] = {}
    for name, power in powers.items():
        if isinstance(figure := getattr(row, name), Amount):
            update[name] = figure._replace(number=figure.number * factor**power)
        elif figure:
            update[name] = figure * factor**power
    return row.model_copy(update=update)


def _nearest(start: float, adjusted: _Adjustable, holds: Callable[[float], object]) -> float | None:
    """The figure nearest to `start` that holds, to three digits."""
    failing = start
    # A step too far may break something else, as a stroke can become too short.
    steps = (
        max(min(start * f**adjusted.direction, adjusted.most), adjusted.least) for f in (1.5, 4, _FURTHEST)
    )
    holding = next((step for step in steps if step != start and holds(step)), None)
    if holding is None:
        return None
    for _ in range(_HALVINGS):
        middle = math.sqrt(failing * holding)
        failing, holding = (failing, middle) if holds(middle) else (middle, holding)
    digit = 10.0 ** (math.floor(math.log10(holding)) - 2)
    nearer = round(holding / digit)
    rounded = (float(f"{count * digit:.3g}") for count in (nearer, nearer + adjusted.direction))
    return next(filter(holds, rounded), None)

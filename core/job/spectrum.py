"""A load spectrum or a drive's log, from a table."""

import math
from collections.abc import Sequence
from itertools import compress, count, islice, pairwise
from operator import ge
from pathlib import Path

from ballscrew.errors import InputError, either, naming, quoted
from ballscrew.inputs.columns import Numbers, Wanted, read_numbers
from ballscrew.inputs.tables import warn
from ballscrew.inputs.visible import listed
from ballscrew.job.log import Log
from ballscrew.job.log_columns import LOADS, TIMES, Plan, as_error, open_table
from ballscrew.job.log_headings import KINDS
from ballscrew.job.phases import Amount, Phase, shares_problem
from ballscrew.job.trace import CORNER_ROWS, Timing, Trace

_MOST_PHASES_KEPT = 2000
_SLOWEST_LOG = 0.11  # s between two rows. A log without a unit that seems slower may count milliseconds.


def read_spectrum(
    path: Path, log: Log | None = None, pulses_per_revolution: float | None = None
) -> list[Phase] | Trace:
    """A short table of forces and speeds gives its phases, and any other a trace. What is not read is named."""
    with naming(str(path)):
        plan = Plan(open_table(path, log or Log()), log or Log(), pulses_per_revolution)
        table = _numbers(plan)
        found = _phases_or_trace(path.name, plan, table)
    unread = [
        quoted(each.heading) if each.heading else f"number {each.number}"
        for each in plan.columns(set())
        if each.use != "read"
    ]
    warn(
        path,
        [*plan.source.table.passed_over, *[f"columns are passed over: {listed(unread)}."] * bool(unread)],
    )
    return found


def _numbers(plan: Plan) -> Numbers:
    plan.check_completeness()
    if plan.problems:
        raise as_error(plan.problems)
    source = plan.source
    wanted = dict(plan.wanted)
    for key, each in plan.wanted.items():
        if source.clocks and each.place in source.clocks and "time" not in plan.wanted:
            wanted[f"{key} time"] = Wanted(source.clocks[each.place], KINDS["time"], "ms")
    table = read_numbers(source.table, wanted, plan.possible_loads())
    plan.refuse(table.with_figures)
    if plan.problems:
        raise as_error(plan.problems)
    for key in () if source.clocks else plan.wanted:  # there, slower channels end early
        if math.isnan(sum(values := table.columns[key].values)):
            empty = sum(map(math.isnan, values))
            source.table.passed_over.append(f"empty cells are passed over: {empty} of the {key}.")
    return table


def _phases_or_trace(name: str, plan: Plan, table: Numbers) -> list[Phase] | Trace:
    timing, times = _timing(plan, table)
    if timing == "timestamp" and _are_steps(table):
        steps = [later - earlier for earlier, later in pairwise(times)]
        timing, times = "duration", [*steps, steps[-1]]
    if timing != "timestamp":
        _check_steps(table, timing, times)
        is_plain = not (
            plan.assumed or "torque" in table.columns or (_speeds_are_at_motor(plan) and _is_rotary(table))
        )
        if is_plain and (len(times) <= _MOST_PHASES_KEPT or len(set(table.columns["speed"].kinds)) > 1):
            return _phases(table, "share" if timing == "share" else "time", times)
        if timing == "share" and (problem := shares_problem(math.fsum(times))):
            raise InputError(problem)

    from ballscrew.job.recording import reduced  # it loads NumPy

    figures = reduced(table, timing, times)
    figures["at_motor"] = figures["speed_unit"] == "rpm" and _speeds_are_at_motor(plan)
    return Trace.read(
        {"file": name, "columns": plan.columns(set()), "passed_over": plan.source.table.passed_over[:50]}
        | figures
    )


def _is_rotary(table: Numbers) -> bool:
    return set(table.columns["speed"].kinds) == {1}


def _speeds_are_at_motor(plan: Plan) -> bool:
    """Rotary speeds are the screw's in a plain table, and the motor's in a drive's log."""
    log, place = plan.log, plan.wanted["speed" if "speed" in plan.wanted else "position"].place
    signal = plan.signals[place]
    is_plain = signal is not None and signal.is_our_name and signal.key == "speed"
    return bool("torque" in plan.wanted or log.speed or log.lead or log.ratio or not is_plain)


def _timing(plan: Plan, table: Numbers) -> tuple[Timing, Sequence[float]]:
    """The meaning of the table's times, and the times. A `time` column holds durations, unless it runs like a clock."""
    key = next((key for key in TIMES if key in table.columns), None)
    if key is None:  # the preamble gives the period, or each channel has its own clock
        return "timestamp", [row * (plan.source.period or 0) for row in range(len(table.rows))]
    times = table.columns[key].values
    _refuse_empty_cells(table, key)
    if key in ("share", "duration"):
        return "share" if key == "share" else "duration", times
    return _clock_or_durations(plan, table, key)


def _clock_or_durations(plan: Plan, table: Numbers, key: str) -> tuple[Timing, Sequence[float]]:
    times, stall = _evened(table.columns[key].values)
    is_long = len(times) >= CORNER_ROWS
    if stall is None:
        if key == "time" and times[0] > 0 and not is_long and not plan.log.time:
            raise InputError(
                "rises from row to row, so it could be either. Name it duration or timestamp.", "time"
            )
        if is_long and not plan.wanted[key].unit and (times[-1] - times[0]) / (len(times) - 1) > _SLOWEST_LOG:
            plan.assumed.add(key)
        return "timestamp", times
    # A clock that sticks or jumps back now and then is still a clock.
    is_clock = is_long and sum(b < a for a, b in pairwise(times)) < 0.1 * len(times) and len(set(times)) > 10
    if key == "timestamp" or is_clock:
        raise InputError("must be later than in the row before.", f"row {table.rows[stall]}.{key}")
    return "duration", times


def _evened(times: Sequence[float]) -> tuple[Sequence[float], int | None]:
    """The times without a recorder's rounding, and the index of the first one that does not rise."""
    stall = next(compress(count(1), map(ge, times, islice(times, 1, None))), None if len(times) > 1 else 0)
    if stall is not None and len(times) >= CORNER_ROWS and times[-1] > times[0]:
        from ballscrew.mechanics.sampling import even_clock

        if (even := even_clock(times)) is not None:
            return even.tolist(), None
    return times, stall


def _refuse_empty_cells(table: Numbers, key: str) -> None:
    values = table.columns[key].values
    if math.isnan(sum(values)):
        row = next(row for row, value in zip(table.rows, values, strict=True) if math.isnan(value))
        raise InputError("is empty. Give a number, or remove the row.", f"row {row}.{key}")


def _are_steps(table: Numbers) -> bool:
    """Whether the rows are the steps of a spectrum. A few rows are a recording only if they lead from rest to rest."""
    keys = table.columns.keys()
    if (
        len(table.rows) >= CORNER_ROWS
        or "speed" not in keys
        or not keys & set(LOADS)
        or not keys & set(TIMES)
    ):
        return False
    speeds = table.columns["speed"].values
    return bool(speeds[0] or speeds[-1])


def _check_steps(table: Numbers, timing: Timing, times: Sequence[float]) -> None:
    if "speed" not in table.columns or not table.columns.keys() & set(LOADS):
        raise InputError(
            f"has the columns {', '.join(table.columns)}. Without timestamps it needs speed, and {either(LOADS)}."
        )
    for key in table.columns:
        _refuse_empty_cells(table, key)
    if min(times) <= 0:
        raise InputError("must be more than zero.", f"row {table.rows[times.index(min(times))]}.{timing}")


def _phases(table: Numbers, key: str, times: Sequence[float]) -> list[Phase]:
    speeds = table.columns["speed"]
    rows = zip(table.rows, table.columns["force"].values, speeds.values, speeds.kinds, times, strict=True)
    return [
        Phase.read(
            {"force": force, "speed": Amount(speed + 0.0, KINDS["speed"][kind].unit), key: time}, f"row {row}"
        )
        for row, force, speed, kind, time in rows
    ]

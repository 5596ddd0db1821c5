"""A load spectrum or a drive's trace, from a table."""

import math
import re
from collections.abc import Sequence
from itertools import pairwise
from pathlib import Path
from typing import Literal

from ballscrew.errors import InputError, naming, quoted
from ballscrew.inputs import quantities as kinds
from ballscrew.inputs.columns import Numbers, read_numbers
from ballscrew.inputs.tables import open_table
from ballscrew.inputs.text import key_name
from ballscrew.job.phases import MAX_PHASES, Amount, Phase, shares_problem
from ballscrew.job.trace import Trace

_COLUMNS = {"force": "force", "axial_force": "force", "load": "force", "speed": "speed", "velocity": "speed"}
_COLUMNS |= {key: key for key in ("share", "time", "duration", "timestamp")} | {"t": "timestamp"}
_KINDS: dict[str, tuple[kinds.Kind, ...]] = {
    "force": (kinds.FORCE,),
    "speed": (kinds.SPEED, kinds.ROTARY_SPEED),
    "position": (kinds.LENGTH,),
    "share": (kinds.FRACTION,),
    **dict.fromkeys(("time", "duration", "timestamp"), (kinds.TIME._replace(largest=1e10),)),
}
_EXPECTED = "force, speed, and one of share, duration or timestamp"
_FEW_ROWS = 20
_MOST_PHASES_KEPT = 2000

Timing = Literal["timestamp", "duration", "share"]


def read_spectrum(path: Path) -> list[Phase] | Trace:
    """Other columns, such as a trace's current, are passed over."""
    table = _read(path)
    with naming(str(path)):
        timing, times = _timing(table)
        columns = table.columns
        if timing == "timestamp" and _are_steps(table):
            steps = [later - earlier for earlier, later in pairwise(times)]
            timing, times = "duration", [*steps, steps[-1]]
        if timing != "timestamp" and not {"force", "speed"} <= columns.keys():
            raise InputError(
                f"has the columns {', '.join(columns)}. Without timestamps it needs force and speed."
            )
        several_units = "speed" in columns and len(set(columns["speed"].kinds)) > 1
        if timing != "timestamp" and (len(times) <= _MOST_PHASES_KEPT or several_units):
            return _phases(table, "share" if timing == "share" else "time", times)
        if several_units:
            raise InputError("has both rpm and linear speeds. Use one of the two throughout.", "speed")
        if timing != "timestamp" and min(times) <= 0:
            raise InputError("must be more than zero.", f"row {table.rows[times.index(min(times))]}.{timing}")
        if timing == "share" and (problem := shares_problem(math.fsum(times))):
            raise InputError(problem)
        if "force" not in columns:
            _refuse_stray_force(path)
        return _reduced(path.name, table, timing, times)


def _read(path: Path) -> Numbers:
    try:
        return read_numbers(path, _COLUMNS | {"position": "position"}, _KINDS, _EXPECTED, MAX_PHASES)
    except InputError as error:
        if "position" not in error.problems[0].field.lower():
            raise
        # Beside a speed the position is not needed, and may be in any unit.
        table = read_numbers(path, _COLUMNS, _KINDS, _EXPECTED, MAX_PHASES)
        if "speed" not in table.columns:
            raise
        return table


def _refuse_stray_force(path: Path) -> None:
    """A force under another name must not be passed over, since a trace can do without one."""
    table = open_table(path, lambda name: key_name(name) in {*_COLUMNS, "position"}, _EXPECTED, MAX_PHASES)
    for text, name, unit in table.headings:
        is_force = re.search("force|thrust|kraft", name.lower()) or (
            unit and kinds.unit_factor(unit, kinds.FORCE)
        )
        if is_force and not name.startswith("#"):
            raise InputError(
                "looks like a force. Name it force if it is the whole force on the nut, or start it with #.",
                f"column {quoted(text)}",
            )


def _timing(table: Numbers) -> tuple[Timing, Sequence[float]]:
    """A `time` column holds durations, as in a job, unless it runs like a clock."""
    found = table.columns.keys() - {"force", "speed", "position"}
    if len(found) != 1 or not table.columns.keys() & {"speed", "position"}:
        raise InputError(
            f"has the columns {', '.join(table.columns)}. It needs {_EXPECTED}. "
            "With timestamps, the force may be left out, and position may stand for speed."
        )
    (key,) = found
    times = table.columns[key].values
    if key in ("share", "duration"):
        return "share" if key == "share" else "duration", times
    stall = next(
        (row for row, (a, b) in enumerate(pairwise(times), 1) if b <= a), None if len(times) > 1 else 0
    )
    if stall is None:
        if key == "time" and times[0] > 0 and len(times) < _FEW_ROWS:
            raise InputError(
                "rises from row to row, so it could be either. Name it duration or timestamp.", "time"
            )
        return "timestamp", times
    # A clock that sticks or jumps back once is still a clock.
    is_clock = len(times) >= _FEW_ROWS and sum(b > a for a, b in pairwise(times)) > 0.9 * len(times)
    if key == "timestamp" or is_clock:
        raise InputError("must be later than in the row before.", f"row {table.rows[stall]}.{key}")
    return "duration", times


def _are_steps(table: Numbers) -> bool:
    """A few rows of force and speed are no recording, unless they lead from rest to rest."""
    if len(table.rows) >= _FEW_ROWS or not {"force", "speed"} <= table.columns.keys():
        return False
    speeds = table.columns["speed"].values
    return bool(speeds[0] or speeds[-1])


def _phases(table: Numbers, key: str, times: Sequence[float]) -> list[Phase]:
    speeds = table.columns["speed"]
    rows = zip(table.rows, table.columns["force"].values, speeds.values, speeds.kinds, times, strict=True)
    return [
        Phase.read(
            {"force": force, "speed": Amount(speed, _KINDS["speed"][kind].unit), key: time}, f"row {row}"
        )
        for row, force, speed, kind, time in rows
    ]


def _reduced(name: str, table: Numbers, timing: Timing, times: Sequence[float]) -> Trace:
    import numpy as np

    from ballscrew.mechanics import reduction

    columns = {key: np.asarray(column.values) for key, column in table.columns.items()}
    clock, forces = np.asarray(times), columns.get("force", np.zeros(len(times)))
    recorded, by_position = timing == "timestamp", "speed" not in columns
    if not recorded:
        samples = reduction.steps(clock, columns["speed"], forces)
    elif not by_position:
        samples = reduction.from_speeds(clock, columns["speed"], forces)
    elif len(times) >= _FEW_ROWS:
        samples = reduction.from_positions(clock, columns["position"] / 1000, forces)
    else:
        raise InputError("has too few positions to show a ramp. Record more, or describe the work as moves.")
    if not np.any(samples.speed * samples.time):
        raise InputError("never moves. Check its speeds.")
    figures: dict[str, object] = {}
    if recorded:
        figures = {"noise": samples.noise, "stop": reduction.longest_stop(samples)}
        figures["coarse"] = len(times) >= _FEW_ROWS and reduction.is_coarse(samples)
        places = columns["position"] / 1000 if by_position else reduction.positions(samples)
        # Speeds may be magnitudes, and their sum drifts: only a trace that comes back tells its range.
        if by_position or abs(places[-1]) < 0.05 * np.ptp(places):
            figures["range"] = np.ptp(places)
        if by_position or samples.speed.min() * samples.speed.max() < 0:
            runs = reduction.runs(samples)
            figures["usual_run"] = runs[np.searchsorted(np.cumsum(runs), runs.sum() / 2)]
    in_rpm = not by_position and table.columns["speed"].kinds[0]
    return Trace.read(
        {
            "file": name,
            "rows": len(times),
            "timing": timing,
            "speed_unit": "rpm" if in_rpm else "m/s",
            "has_force": "force" in columns,
            "signed": recorded and reduction.signs_agree(samples),
            "states": [list(map(_short, row)) for row in reduction.states(samples).tolist()],
            "outline": [list(map(_short, row)) for row in reduction.outline(samples).tolist()],
            **{key: _short(value) if isinstance(value, float) else value for key, value in figures.items()},
        }
    )


def _short(number: float) -> float:
    return float(f"{number:.7g}") + 0.0

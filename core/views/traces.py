"""What was read from a recording, for the user to compare with what they know of the machine."""

from collections.abc import Iterator

from ballscrew.job.trace import LogColumn, Trace
from ballscrew.views.display import Units, quantity

_ROLES = {"timestamp": "time", "torque": "motor's torque", "force": "force on the nut"}


def trace_facts(trace: Trace, units: Units) -> list[tuple[str, str]]:
    """Each fact with its name: the size of the recording, its extremes, and what became of each column."""
    read = [_use(column) for column in trace.columns or () if column.use == "read"]
    unread = [
        column.heading or f"column {column.number}" for column in trace.columns or () if column.use != "read"
    ]
    return [
        ("File", f"{trace.file}, {trace.rows} rows"),
        *read,
        *[("Not read", ", ".join(unread))] * bool(unread),
        *_extremes(trace, units),
        *(("Passed over", sentence[:1].upper() + sentence[1:]) for sentence in trace.passed_over or ()),
    ]


def _use(column: LogColumn) -> tuple[str, str]:
    role = _ROLES.get(column.read_as or "", column.read_as)
    unit = f", in {column.unit.replace('*', '·')}" if column.unit else ""
    doubt = ". The file does not state this unit, so check it" * column.unit_is_assumed
    return f"Column “{column.heading or column.number}”", f"Read as the {role}{unit}{doubt}"


def _extremes(trace: Trace, units: Units) -> Iterator[tuple[str, str]]:
    if trace.timing != "share":
        yield "Duration", quantity(sum(state[0] for state in trace.states), "s")
    whose = "" if trace.speed_unit == "m/s" else " at the motor" if trace.at_motor else " at the screw"
    yield (
        "Highest speed",
        quantity(max(abs(state[1]) for state in trace.states), trace.speed_unit, units) + whose,
    )
    if trace.range is not None and trace.speed_unit == "m/s":
        yield "Travel", quantity(trace.range * 1000, "mm", units)
    if trace.has_force and not trace.load_is_torque:
        yield "Highest force", quantity(max(abs(state[3]) for state in trace.states), "N", units)
    for name, torque in (("Peak torque", trace.peak_torque), ("RMS torque", trace.rms_torque)):
        if torque is not None:
            yield (
                name,
                quantity(torque * 100, "%") if trace.torque_is_share else quantity(torque, "N*m", units),
            )

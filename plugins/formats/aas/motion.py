"""The timeline as the table that the sizing submodel refers to."""

from itertools import pairwise

from ballscrew.plugins.formats.aas.elements import rounded
from ballscrew.records.design import Design
from ballscrew.sizing.worksheet import Worksheet


def columns(worksheet: Worksheet) -> dict[str, str]:
    """The table's headings, each with what it holds."""
    force = (
        "N, the whole force of the slide on the nut as the job gives it, with weight, friction and inertia"
        if worksheet.motion.gives_force
        else "N, from the process; positive forward (up)"
    )
    return {
        "Time": "s. A step has two rows of one time.",
        "Position": "m, positive forward (up)",
        "LinearVelocity": "m/s",
        "LinearAcceleration": "m/s²",
        "LoadSideForce": force,
    }


def motion_table(design: Design) -> bytes | None:
    """The cycle as CSV, or None unless all of it is known in seconds. A cell is empty if the job does not give it."""
    worksheet = design.choice.worksheet
    motion = worksheet.motion
    if worksheet.top_speed is None or not motion.timed or (motion.in_rpm and worksheet.unit.screw is None):
        return None
    moments = list(motion.moments(worksheet.lead, worksheet.unit.max_travel.value))
    if any(a.state.time and b.start > (a.start + a.state.time) * (1 + 1e-6) for a, b in pairwise(moments)):
        return None  # repeats are left out, and a reader would take the gaps for rests
    rows = []
    for start, position, state, _ in moments:
        rate = state.acceleration * state.direction if motion.signed and motion.has_ramps else None
        place = None if position is None else position / 1000
        rows.append((start, place, state.start_speed, rate, -state.force))
        if state.time:
            way = (state.start_speed + state.end_speed) / 2 * state.time
            end = None if place is None else place + way
            rows.append((start + state.time, end, state.end_speed, rate, -state.force))
    lines = [",".join(columns(worksheet)), *(",".join(map(_cell, row)) for row in rows)]
    return "".join(f"{line}\r\n" for line in lines).encode()


def _cell(number: float | None) -> str:
    return "" if number is None else repr(rounded(round(number, 9)))

"""Speed, force and torque over the duty cycle."""

import math
from collections.abc import Iterable, Sequence
from itertools import accumulate, groupby

from ballscrew.mechanics.cycle import Drivetrain, Segment
from ballscrew.mechanics.motion import rotary_speed
from ballscrew.model.shapes import Point2
from ballscrew.plugins.formats.report.plot import Plot, Scale, Series, level, plot
from ballscrew.records.design import Design
from ballscrew.sizing.steps.drive import drivetrain, drivetrain_inputs
from ballscrew.sizing.worksheet import Worksheet
from ballscrew.views.display import quantity

_COLUMNS = 250


def cycle_plots(design: Design) -> list[Plot]:
    sheet = design.choice.sheet
    if sheet.unit.screw is None or sheet.top_speed is None:
        return []
    cycle = _Cycle(design)
    if sheet.missing_load:
        return [cycle.speed()]
    return [cycle.speed(), cycle.force(), *([cycle.torque()] if "peak_torque" in sheet.values else [])]


def segment_rows(design: Design) -> list[tuple[str, ...]]:
    """The round trip's parts: name, time, mean speed, acceleration, force and torque."""
    sheet = design.choice.sheet
    if sheet.unit.screw is None or sheet.missing_load or sheet.application.phases:
        return []
    train = _drivetrain(sheet)
    return [
        (
            _name(segment),
            quantity(segment.time, "s"),
            quantity(rotary_speed(segment.speed, train.lead), "rpm"),
            quantity(segment.acceleration, "m/s^2"),
            quantity(segment.force, "N"),
            quantity(train.torque(segment), "N*m"),
        )
        for segment in sheet.cycle().segments
    ]


def _name(segment: Segment) -> str:
    if segment.resting:
        return "Dwell"
    way = "Forward" if segment.start_speed + segment.end_speed > 0 else "Back"
    pace = "speeding up" if segment.acceleration > 0 else "braking" if segment.acceleration else "steady"
    return f"{way}, {pace}"


def _drivetrain(sheet: Worksheet) -> Drivetrain:
    return drivetrain(sheet, *(value.value for value in drivetrain_inputs(sheet).values()))


class _Cycle:
    def __init__(self, design: Design) -> None:
        self._sheet, self._units = design.choice.sheet, design.units
        self._segments = self._sheet.cycle().segments
        self._phases = phases = design.job.application.phases
        in_shares = phases is not None and phases[0].share is not None
        self._scale = Scale("Share of the cycle", "%") if in_shares else Scale("Time", "s")
        self._times = [0.0, *accumulate(item.time * (100 if in_shares else 1) for item in self._segments)]
        # Sizing counts along the motion; a drive's trace counts towards the far end.
        self._signs = [
            -1 if item.start_speed + item.end_speed < 0 and not phases else 1 for item in self._segments
        ]

    def speed(self) -> Plot:
        trace = self._trace("Speed", ((item.start_speed, item.end_speed) for item in self._segments))
        note = ""
        if len(self._segments) > 2 * _COLUMNS:
            note = f"The lowest and highest of the {len(self._segments)} phases at each point in the cycle."
        return plot("Motion", self._scale, Scale("Speed", "m/s"), [trace], self._units, note)

    def force(self) -> Plot:
        series = [self._steps("Axial force", (item.force for item in self._segments))]
        if mean := self._sheet.values.get("mean_load"):
            series.append(self._level("Mean load", mean.value))
        note = (
            "Sizing takes the magnitudes of a spectrum's forces."
            if self._phases
            else "Positive pushes the load forward (up)."
        )
        return plot("Force on the nut", self._scale, Scale("Force", "N"), series, self._units, note)

    def torque(self) -> Plot:
        sheet, peak = self._sheet, self._sheet.values["peak_torque"]
        trace = self._steps("Torque", map(_drivetrain(sheet).torque, self._segments))
        time, highest = max(trace.points, key=lambda point: abs(point[1]))
        series = [trace, Series("Peak for sizing", "point", ((time, math.copysign(peak.value, highest)),))]
        if rms := sheet.values.get("rms_torque"):
            series.append(self._level("RMS", rms.value))
        note = ""
        if not math.isclose(abs(highest), peak.value, rel_tol=1e-3):
            reached, sized = (quantity(torque, "N*m", self._units) for torque in (abs(highest), peak.value))
            note = f"The curve reaches {reached}. The peak for sizing is {sized}, by its formula below."
            if factor := sheet.values.get("torque_safety_factor"):
                note += f" Peak and RMS include the maker's safety factor of {factor.value:g}."
            if self._phases and sheet.application.acceleration:
                note += " A spectrum has no ramps, so its highest force is taken to meet one."
        return plot("Torque at the motor", self._scale, Scale("Torque", "N*m"), series, self._units, note)

    def _level(self, name: str, value: float) -> Series:
        return level(name, value, 0, self._times[-1])

    def _steps(self, name: str, values: Iterable[float]) -> Series:
        signed = [value * sign for value, sign in zip(values, self._signs, strict=True)]
        return self._trace(name, zip(signed, signed, strict=True))

    def _trace(self, name: str, ends: Iterable[Point2]) -> Series:
        points = [
            point
            for start, end, (first, last) in zip(self._times, self._times[1:], ends, strict=False)
            for point in ((start, first), (end, last))
        ]
        return Series(name, "line", tuple(points if len(points) <= 4 * _COLUMNS else _thinned(points)))


def _thinned(points: Sequence[Point2]) -> list[Point2]:
    """In each narrow column its first, lowest, highest and last point, so that no peak is lost."""
    kept, width = [], points[-1][0] / _COLUMNS
    for _, group in groupby(points, lambda point: point[0] // width):
        column = list(group)
        values = [value for _, value in column]
        indices = {0, values.index(min(values)), values.index(max(values)), len(column) - 1}
        kept += [column[index] for index in sorted(indices)]
    return kept

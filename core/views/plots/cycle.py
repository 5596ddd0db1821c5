"""Position, speed, force and torque over the duty cycle."""

import math
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import replace
from itertools import groupby, pairwise

from ballscrew.model.shapes import Point2
from ballscrew.records.design import Design
from ballscrew.views.display import quantity
from ballscrew.views.plots.data import Plot, Scale, Series, level, plot
from ballscrew.views.plots.timeline import Sample, samples

_COLUMNS = 250
_MOST_NAMES = 40


def cycle_plots(design: Design) -> list[Plot]:
    found = samples(design.choice.worksheet)
    if not found:
        return []
    cycle = _Cycle(design, found)
    plots = [cycle.position()] if found[0].position is not None else []
    plots.append(cycle.speed())
    if found[0].force is not None:
        plots.append(cycle.force())
        if "peak_torque" in design.choice.worksheet.values:
            plots.append(cycle.torque())
    return plots


class _Cycle:
    def __init__(self, design: Design, found: list[Sample]) -> None:
        self._worksheet, self._units = design.choice.worksheet, design.units
        timed = self._worksheet.motion.timed
        self._scale = Scale("Time", "s") if timed else Scale("Share of the cycle", "%")
        self._samples = found if timed else [item._replace(time=item.time * 100) for item in found]

    def position(self) -> Plot:
        points = list(self._positions())
        lowest = min(place for _, place in points)
        line = _line("Position", ((time, place - lowest) for time, place in points))
        return self._plot("Position", Scale("Position", "mm"), [line])

    def _positions(self) -> Iterator[Point2]:
        """The points of the position's curve. A long ramp gets several, because it is a parabola."""
        whole, planned = self._samples[-1].time, self._worksheet.application.trace is None
        for item, following in pairwise([*self._samples, self._samples[-1]]):
            time = following.time - item.time
            parts = 6 if planned and item.acceleration and time > whole / 100 else 1
            for after in (time * part / parts for part in range(parts)):
                yield (
                    item.time + after,
                    (item.position or 0) + (item.speed + item.acceleration * after / 2) * after * 1000,
                )

    def speed(self) -> Plot:
        trace, note = self._worksheet.application.trace, ""
        if (rows := trace.rows if trace else len(self._worksheet.application.phases or ())) > 2 * _COLUMNS:
            note = f"The lowest and highest of the {rows} {'rows' if trace else 'phases'} at each point in the cycle."
        line = _line("Speed", ((item.time, item.speed) for item in self._samples))
        return self._plot("Motion", Scale("Speed", "m/s"), [line], note)

    def force(self) -> Plot:
        series = [_line("Axial force", ((item.time, item.force or 0) for item in self._samples))]
        if mean := self._worksheet.values.get("mean_load"):
            series.append(self._level("Mean load", mean.value))
        note = "Positive pushes the load forward (up)."
        if not self._worksheet.motion.signed:
            note = f"Sizing takes every force of the {self._worksheet.motion.form} to resist the motor."
        return self._plot("Force on the nut", Scale("Force", "N"), series, note)

    def torque(self) -> Plot:
        worksheet, peak = self._worksheet, self._worksheet.values["peak_torque"]
        line = _line("Torque", ((item.time, item.torque or 0) for item in self._samples))
        time, highest = max(line.points, key=lambda point: abs(point[1]))
        series = [line, Series("Peak for sizing", "point", ((time, math.copysign(peak.value, highest)),))]
        if rms := worksheet.values.get("rms_torque"):
            series.append(self._level("RMS", rms.value))
        note = ""
        if not math.isclose(abs(highest), peak.value, rel_tol=1e-3):
            reached, sized = (quantity(torque, "N*m", self._units) for torque in (abs(highest), peak.value))
            note = f"The curve reaches {reached}. The peak for sizing is {sized}, by its formula below."
            if factor := worksheet.values.get("torque_safety_factor"):
                note += f" Peak and RMS include the maker's safety factor of {factor.value:g}."
            if worksheet.application.phases and worksheet.motion.has_ramps:
                note += " A spectrum has no ramps to plot; peak and RMS include them."
        return self._plot("Torque at the motor", Scale("Torque", "N*m"), series, note)

    def _level(self, name: str, value: float) -> Series:
        return level(name, value, 0, self._samples[-1].time)

    def _plot(self, title: str, scale: Scale, series: list[Series], note: str = "") -> Plot:
        moves = tuple((item.time, item.name) for item in self._samples if item.name)
        return replace(plot(title, self._scale, scale, series, self._units, note), moves=moves[:_MOST_NAMES])


def _line(name: str, points: Iterable[Point2]) -> Series:
    kept = list(points)
    return Series(name, "line", tuple(kept if len(kept) <= 4 * _COLUMNS else _thinned(kept)))


def _thinned(points: Sequence[Point2]) -> list[Point2]:
    """Keep the first, lowest, highest and last point of each narrow column, so that no peak is lost."""
    kept, width = [], points[-1][0] / _COLUMNS
    for _, group in groupby(points, lambda point: point[0] // width):
        column = list(group)
        values = [value for _, value in column]
        indices = {0, values.index(min(values)), values.index(max(values)), len(column) - 1}
        kept += [column[index] for index in sorted(indices)]
    return kept

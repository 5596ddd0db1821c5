"""What the unit would allow at other lengths, with the job's operating point."""

from contextlib import suppress
from itertools import dropwhile
from typing import NamedTuple

from ballscrew.errors import InputError
from ballscrew.mechanics.motion import linear_speed
from ballscrew.records.design import Design
from ballscrew.sizing.transmission import with_transmission
from ballscrew.values import Value
from ballscrew.views.plots.data import Plot, Scale, Series, level, plot

_STEPS = 48
_HEADROOM = 4  # a limit further above the one at this length would flatten the rest of the plot

Sweep = dict[float, dict[str, Value]]


class _Limit(NamedTuple):
    title: str
    scale: Scale
    value: str
    check: str


_SPEED = _Limit("Speed over length", Scale("Speed", "m/s"), "max_speed", "speed")
_TORQUE = _Limit("Drive torque over length", Scale("Torque", "N*m"), "max_drive_torque", "drive_torque")
_BUCKLING = _Limit("Buckling load over length", Scale("Force", "N"), "buckling_load", "buckling")


def limit_plots(design: Design) -> list[Plot]:
    limits = [
        limit for limit in (_SPEED, _TORQUE, _BUCKLING) if limit.value in design.choice.worksheet.values
    ]
    sweep = _sweep(design) if limits else {}
    return [_plot(design, limit, sweep) for limit in limits]


def _sweep(design: Design) -> Sweep:
    """The values at each length that the product offers, without data-sheet figures for this length alone."""
    product, unit, application = design.choice.product, design.choice.unit, design.job.application
    datasheet = unit.options.datasheet.model_copy(update=dict.fromkeys(unit.options.datasheet.for_one_length))
    longest = unit.max_length.value if unit.max_length else 2 * unit.length.value
    lengths = {longest * step / _STEPS for step in range(1, _STEPS)} | {longest, unit.length.value}
    sweep = {}
    for length in sorted(length for length in lengths if length <= longest):
        options = unit.options._at_length(length).model_copy(
            update={"position": None, "datasheet": datasheet}
        )
        with suppress(InputError):
            other = with_transmission(product.configure(options, application))
            sweep[other.length.value] = product.size(other, application).values
    return sweep


def _plot(design: Design, limit: _Limit, sweep: Sweep) -> Plot:
    unit, own = design.choice.unit, design.choice.worksheet.values[limit.value]
    length = unit.length.value
    demand = next((check.demand for check in design.sizing.checks if check.id == limit.check), None)
    curve = _curve(limit, sweep, length, _HEADROOM * max(own.value, demand or 0))
    series, note = _band(curve), ""
    series.append(Series("Permissible", "line", tuple((at, value.value) for at, value in curve)))
    if limit is _SPEED and curve and (motor := _motor_speed(design)) < 1.5 * curve[0][1].high:
        series.append(level("Motor's limit", motor, curve[0][0], curve[-1][0]))
    if demand is not None:
        series.append(Series("Operating point", "point", ((length, demand),)))
    on_curve = sweep.get(length, {}).get(limit.value)
    if demand is None or on_curve is None or on_curve.value != own.value:
        series.append(Series("Limit at this length", "point", ((length, own.value),)))
    if on_curve is not None and on_curve.value != own.value:
        note = "The job's data-sheet figures hold at this length only, so the curve leaves them out."
    if unit.max_length and length > unit.max_length.value:
        note = "The unit is longer than the maker offers."
    along = Scale("Thread length" if unit.length_of == "thread" else "Length", "mm")
    return plot(limit.title, along, limit.scale, series, design.units, note)


def _curve(limit: _Limit, sweep: Sweep, length: float, ceiling: float) -> list[tuple[float, Value]]:
    curve = [(at, values[limit.value]) for at, values in sorted(sweep.items()) if limit.value in values]
    if len(curve) > 1 and curve[0][1].value > curve[1][1].value * 1.01:  # it has no flat top
        return list(dropwhile(lambda point: point[1].value > ceiling and point[0] < length, curve))
    return curve


def _band(curve: list[tuple[float, Value]]) -> list[Series]:
    if not any(value.low < value.high for _, value in curve):
        return []
    outline = [(at, value.high) for at, value in curve] + [(at, value.low) for at, value in curve[::-1]]
    return [Series("Range of the estimate", "band", tuple(outline))]


def _motor_speed(design: Design) -> float:
    """The travel speed at the motor's highest speed."""
    unit = design.choice.unit
    if unit.screw is None or unit.motor is None or unit.motor.max_speed is None:
        return float("inf")
    return linear_speed(unit.motor.max_speed.value / unit.transmission.ratio.value, unit.screw.lead.value)

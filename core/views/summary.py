"""A sizing as rows of text, so that every front end shows the same figures in the same words."""

from dataclasses import dataclass

from ballscrew.sizing.checks import Check, Status
from ballscrew.sizing.sidecar import Sizing
from ballscrew.views.display import Units, figures, label, quantity, reading_unit

HEADLINE_VALUES = (
    "length",
    "max_travel",
    "overall_length",
    "mass",
    "mean_load",
    "life_hours",
    "life_travel",
    "friction_torque",
    "peak_torque",
    "rms_torque",
    "load_inertia",
    "thermal_growth",
)


@dataclass(frozen=True)
class CheckRow:
    name: str
    demand: str
    limit: str
    unit: str
    utilisation: str
    status: Status
    governs: bool
    message: str


@dataclass(frozen=True)
class ValueRow:
    name: str
    amount: str
    origin: str  # with the range of an estimate
    source: str


def percent(check: Check) -> str:
    return "-" if check.utilisation is None else f"{check.utilisation * 100:.0f} %"


def check_rows(sizing: Sizing, units: Units) -> list[CheckRow]:
    """A row for each check, in their order."""
    worst = sizing.governing
    return [
        CheckRow(
            name=value_label(sizing, "length") if check.id == "length" else check.traits.title,
            demand=_amount(check.demand, check.demand_range, check.unit, units),
            limit=_amount(check.limit, check.limit_range, check.unit, units),
            unit=reading_unit(check.unit or check.traits.unit, units),
            utilisation=percent(check),
            status=check.status,
            governs=check is worst,
            message=check.message,
        )
        for check in sizing.checks
    ]


def value_label(sizing: Sizing, name: str) -> str:
    """The label of a value. A unit has several lengths, so the label of `length` says what it measures."""
    return f"Length ({sizing.length_of})" if name == "length" and sizing.length_of else label(name)


def value_rows(sizing: Sizing, units: Units, *, everything: bool = False) -> list[ValueRow]:
    rows = []
    for name in sizing.values if everything else HEADLINE_VALUES:
        if (value := sizing.values.get(name)) is not None:
            origin: str = value.origin
            if value.low is not None and value.high is not None and value.low < value.high:
                origin += f", {_amount(value.value, (value.low, value.high), value.unit, units)}"
            rows.append(
                ValueRow(
                    value_label(sizing, name), quantity(value.value, value.unit, units), origin, value.source
                )
            )
    return rows


def governed_by(sizing: Sizing) -> str:
    """What follows the verdict, as in "governed by speed at 60 %". Empty if no check ran."""
    worst = sizing.governing
    if worst is None:
        return ""
    title = worst.traits.title.lower().replace("rms", "RMS")
    return f"governed by {title} at {percent(worst)}".removesuffix(" at -")


def _amount(number: float | None, ends: tuple[float, float] | None, unit: str, units: Units) -> str:
    if number is None:
        return "-"
    return figures(ends or (number,), unit, units)

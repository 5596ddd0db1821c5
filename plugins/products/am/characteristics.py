"""The table that A.Mannesmann asks for on a customer's drawing."""

from ballscrew.plugins.products.am.unit import AmUnit
from ballscrew.sdk import Value, Worksheet, quantity

_NOT_GIVEN = "not given"


def characteristics(worksheet: Worksheet, unit: AmUnit) -> tuple[tuple[str, str], ...]:
    """The drawing's table, in the maker's order and units. Estimates are marked as on the dimensions."""
    values, options, incline = worksheet.values, unit.options, worksheet.application.orientation
    return (
        ("Nominal diameter d0", _shown(unit.layout.thread.diameter, "mm")),
        ("Nominal lead P", _shown(unit.layout.thread.lead, "mm")),
        ("Direction of lead", f"{options.hand} hand"),
        ("ISO precision class", f"{options.grade}, type {options.lead_type}"),
        ("Lead tolerance ±ep over lu", _shown(values["travel_deviation"], "µm", 1e3)),
        *([("Lead compensation c over lu", f"{1000 * c:+g} µm")] if (c := options.lead_compensation) else []),
        ("Variation v300p", _shown(values["lead_variation"], "µm", 1e3)),
        ("Nut system", unit.nut_type),
        ("Nut rigidity Rnu", _shown(values["nut_rigidity"], "kN/µm", 1e-3)),
        ("No-load torque Tpr0, no wipers", _shown(values["no_load_torque"], "N·m")),
        ("Preload Fpr", _shown(values["preload"], "kN", 1e-3)),
        ("Mean load Fm, without preload", _shown(values.get("mean_axial_load"), "kN", 1e-3)),
        ("Mean speed nm", _shown(values.get("mean_speed"), "rpm")),
        ("Highest speed nmax", _shown(values.get("screw_speed"), "rpm")),
        ("Acceleration a", _shown(worksheet.asked("acceleration", "m/s^2"), "m/s²")),
        ("Moved mass m", _shown(worksheet.asked("mass", "kg"), "kg")),
        ("Lubrication", options.lubricant),
        ("Mounting position", {0.0: "horizontal", 90.0: "vertical"}.get(incline, f"inclined {incline:g}°")),
        ("Driven element", options.driven),
    )


def _shown(value: Value | None, unit: str, scale: float = 1) -> str:
    if value is None:
        return _NOT_GIVEN
    if value.estimated:
        return f"est. {float(f'{value.value * scale:.3g}'):g} {unit}"
    return f"{quantity(value.value * scale, '')} {unit}"

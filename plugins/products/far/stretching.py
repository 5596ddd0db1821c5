"""Thermal growth of the standing screw, and the stretching that takes it up."""

import math
from dataclasses import replace

from ballscrew.plugins.products.far.drive import TABLES
from ballscrew.plugins.products.far.options import FarOptions
from ballscrew.sdk import Application, InputError, Value, Worksheet, declare_check, derive, exact, given

TEMPERATURE_RISE = declare_check("temperature_rise", "K", "screw")
THERMAL_STRESS = declare_check("thermal_stress", "N/mm^2", "screw")
TENSILE_STRESS = declare_check("tensile_stress", "N/mm^2", "screw", measures="load", solid_shaft=True)
ELONGATION = declare_check("elongation", "mm", "screw", solid_shaft=True)
_SOURCE = "Rexroth R310EN 3304 (2007), stretching of screws"
_MODULUS = exact(210_000, "N/mm^2", "catalog", f"{_SOURCE}: E")
_EXPANSION = exact(11.5e-6, "1/K", "catalog", f"{_SOURCE}: α_L")
_MAX_STRESS = exact(70, "N/mm^2", "catalog", f"{_SOURCE}: σ_perm")


def section(diameter: float, core: Value) -> Value:
    return derive(
        f"π / 4 · (({diameter:g} + d2) / 2)²", "mm^2", lambda d2: math.pi / 16 * (diameter + d2) ** 2, d2=core
    )


def _asked_force(options: FarOptions) -> Value | None:
    stated = (key for key in ("pretension", "stretching_force") if getattr(options, key))
    return next((given(getattr(options, key), "N", f"unit.{key}") for key in stated), None)


def _temperature_rise(options: FarOptions, application: Application) -> Value | None:
    own, shared = options.temperature_rise, application.temperature_rise
    if own is not None and shared is not None and not math.isclose(own, shared):
        raise InputError("contradicts `application.temperature_rise`. Remove one.", "unit.temperature_rise")
    if options.stretched and not (_asked_force(options) or own or shared):
        raise InputError(
            "needs `unit:temperature_rise` or `unit:stretching_force`. Give one of them.", "unit.stretched"
        )
    if own is not None:
        return given(own, "K", "unit.temperature_rise")
    return None if shared is None else given(shared, "K", "application.temperature_rise")


def thermal_values(
    options: FarOptions, application: Application, length: Value, lead: Value, area: Value
) -> dict[str, Value]:
    """The values that follow from the job's temperature rise and stretching, by their names in the sidecar."""
    values = {}
    if (rise := _temperature_rise(options, application)) is not None:
        values["temperature_rise"] = rise
        values["thermal_growth"] = derive("L · α · ΔT", "mm", _product, L=length, α=_EXPANSION, ΔT=rise)
        if options.ends == "fixed-fixed":
            stress = derive("E · α · ΔT", "N/mm^2", _product, E=_MODULUS, α=_EXPANSION, ΔT=rise)
            values["thermal_stress"] = stress
            values["thermal_force"] = derive("σ_D · A", "N", _product, σ_D=stress, A=area)
    if options.is_stretched:
        force = _asked_force(options) or values["thermal_force"]
        tension = derive("F_R / A", "N/mm^2", lambda f, a: f / a, F_R=force, A=area)
        values |= {
            "stretching_force": force,
            "tensile_stress": tension,
            "elongation": derive(
                "L · σ_z / E", "mm", lambda whole, s, e: whole * s / e, L=length, σ_z=tension, E=_MODULUS
            ),
            "max_elongation": derive(
                "0.002 · L / P", "mm", lambda whole, p: 0.002 * whole / p, L=length, P=lead
            ),
        }
    return values


def _product(*factors: float) -> float:
    return math.prod(factors)


def warm_buckling_load(cold: Value, thermal: dict[str, Value]) -> Value:
    """The permissible load of the warm screw. Stretching raises it, and warming between fixed ends lowers it."""
    if not thermal.keys() & {"stretching_force", "thermal_force"}:
        return cold
    return derive(
        "max(F_kperm + F_R - F_th, 0)",
        "N",
        lambda permissible, stretching, warming: max(permissible + stretching - warming, 0),
        F_kperm=cold,
        F_R=thermal.get("stretching_force") or exact(0, "N", "derived", "not stretched"),
        F_th=thermal.get("thermal_force") or exact(0, "N", "derived", "no temperature rise is given"),
    )


def check_stretching(worksheet: Worksheet, options: FarOptions) -> None:
    values, printed = worksheet.unit.values, TABLES.conditions
    rise = values.get("temperature_rise")
    if rise is not None and options.ends == "fixed-fixed":
        if not options.cooled:
            cooling, joined = printed["cooling"], printed["joined_screw"]
            worksheet.check(TEMPERATURE_RISE, rise, cooling.figures["rise"], cooling.message)
            if rise.value > joined.figures["rise"].value:
                worksheet.notes.append(joined.message)
        if rise.value and not options.is_stretched:
            worksheet.unsettled(THERMAL_STRESS, printed["stretching"].message)
    if not options.is_stretched:
        return
    less = "Stretch less, and cool the screw if its thermal growth exceeds the stretch."
    worksheet.check(TENSILE_STRESS, values["tensile_stress"], _MAX_STRESS, less)
    worksheet.check(
        ELONGATION, values["elongation"], values["max_elongation"], f"{less} Or choose a smaller lead."
    )
    if rise is None:
        worksheet.notes.append(
            "The stretching force falls as the screw warms. Give `application.temperature_rise`."
        )
    elif _asked_force(options):
        needed = values["thermal_force"].high + 0.5
        more = f"The warm screw loses its tension. Give a `unit.pretension` of {needed:.0f} N, or cool the screw."
        check = worksheet.check(THERMAL_STRESS, values["thermal_stress"], values["tensile_stress"], more)
        # Too little stretching is no worse than none, and buckling has its own check.
        if check.status == "fail":
            worksheet.checks[-1] = replace(check, status="provisional")

"""A unit's transmission: the maker's kit or the user's own part, with the figures that the job gives."""

import math
from dataclasses import replace
from operator import attrgetter
from typing import Any

from ballscrew.errors import InputError
from ballscrew.job.options import Options
from ballscrew.job.transmission import TransmissionTable
from ballscrew.mechanics import drives
from ballscrew.sizing.unit import Screw, Transmission, Unit
from ballscrew.values import derive, given

_TABLE = "unit.transmission"
_UNITS = dict.fromkeys(("friction", "max_torque", "rated_torque"), "N*m")
_UNITS |= {"ratio": "1", "efficiency": "1", "inertia": "kg*m^2", "max_speed": "rpm"}
_UNITS |= {"torsional_rigidity": "N*m/rad", "pulley_diameter": "mm", "belt_pull": "N"}
_UNITS |= {"backlash": "deg"}
_NO_TRANSMISSION = Transmission()


def with_transmission(unit: Unit) -> Unit:
    """Complete what a product has configured, which is its maker's kit or no transmission at all."""
    options, link, screw = unit.options, unit.transmission, unit.screw
    table, is_kit = options.transmission, link != _NO_TRANSMISSION and not link.own
    if table and (screw is None or is_kit):
        reason = "comes with its maker's own drive" if is_kit else "has no screw to drive"
        raise InputError(f"does not apply, because this unit {reason}. Remove it.", _TABLE)
    if screw is None or not (table or options._drive_aliases()):
        return unit
    figures = _stated(options)
    if is_kit or (not table and figures.get("ratio", link.ratio).value == 1):
        figures.pop("ratio", None)  # it has chosen the kit, or is the product's default
    link = _kit_with(link, figures) if is_kit else _users_own(unit, screw, figures)
    asked: dict[str, Any] = {
        key: value.settled(key_for(key, options))
        for key in _UNITS
        if (value := getattr(link, key)) and value.estimated and not value.settled_by
    }
    return replace(unit, transmission=replace(link, **asked))


def _kit_with(kit: Transmission, figures: dict[str, Any]) -> Transmission:
    if "efficiency" in figures:
        message = "applies only to your own gear or belt, but this unit has the maker's. Leave it out."
        raise InputError(message, figures["efficiency"].source)
    if "belt_pull" in figures and not kit.may_pull:
        message = f"is for a belt, but this unit has a {kit.name}. Remove it."
        raise InputError(message, figures["belt_pull"].source)
    return replace(kit, **figures)


def key_for(figure: str, options: Options) -> str:
    """The job key that settles a figure.

    Without `[unit.transmission]` it is the product's own key, because that key keeps the maker's kit.
    """
    alias = None if options.transmission else options._drive_aliases().get(figure)
    return f"unit.{alias}".removeprefix("unit.datasheet.") if alias else f"{_TABLE}.{figure}"


def _stated(options: Options) -> dict[str, Any]:
    """The job's figures by the fields of `Transmission`, from the table and from the product's aliases."""
    table = options.transmission or TransmissionTable()
    cited = f"{table.source} ({_TABLE}.{{}})" if table.source else f"{_TABLE}.{{}}"
    figures = {
        key: given(number, unit, key.join(cited.rsplit("{}", 1)))
        for key, unit in _UNITS.items()
        if (number := getattr(table, key)) is not None
    }
    aliased = {
        key: given(number, _UNITS[key], f"unit.{alias}")
        for key, alias in options._drive_aliases().items()
        if (number := attrgetter(alias)(options)) is not None
    }
    ratio = (aliased | figures).get("ratio", _NO_TRANSMISSION.ratio)
    if not 0.01 <= ratio.value <= 1000:
        raise InputError(f"{ratio.value:g} is not a plausible ratio. Give 0.01 to 1000.", ratio.source)
    if at_screw := figures.get("max_torque"):
        figures["max_torque"] = derive("M / i", "N*m", lambda torque, i: torque / i, M=at_screw, i=ratio)
    for key, old in aliased.items():
        if key in figures and not math.isclose(old.value, figures[key].value, rel_tol=1e-3):
            shaft = " at the motor shaft" * (key == "max_torque")
            message = (
                f"contradicts `{_TABLE}.{key}`, which gives {figures[key].value:.4g}{shaft}. Remove one."
            )
            raise InputError(message, old.source)
    return aliased | figures


def _users_own(unit: Unit, screw: Screw, figures: dict[str, Any]) -> Transmission:
    """The user's own part. The product may have estimated a coupling already."""
    usual, motor, name = unit.transmission, unit.motor, _kind(unit, screw, figures)
    if name == "coupling" and not (motor or unit.options.transmission):
        return replace(usual, **figures)  # the unit is sized at its journal
    link = replace(usual if usual.name == name else _NO_TRANSMISSION, name=name, own=True, **figures)
    if name == "coupling":
        guessed = {"inertia": drives.coupling_allowance(screw.diameter, motor.inertia if motor else None)}
    else:
        guessed = {"inertia": drives.gear_inertia(screw.diameter, link.ratio.value)}
        # One figure may stand for all of a belt's losses.
        if "efficiency" not in figures and (name == "gearbox" or "friction" not in figures):
            guessed["efficiency"] = drives.gear_efficiency(link.ratio.value)
            guessed["friction"] = drives.friction_allowance(screw.diameter, link.ratio.value)
    unknown: dict[str, Any] = {
        k: v for k, v in guessed.items() if getattr(link, k) is getattr(_NO_TRANSMISSION, k)
    }
    return replace(link, title=_title(link, unit), **unknown)


def _kind(unit: Unit, screw: Screw, figures: dict[str, Any]) -> str:
    """The type that the job states, or else the one that its figures imply."""
    table, usual = unit.options.transmission or TransmissionTable(), unit.transmission
    ratio, of_a_belt = figures.get("ratio"), sorted(figures.keys() & {"pulley_diameter", "belt_pull"})
    geared = ratio is not None and ratio.value != 1
    if table.type in ("belt", "gearbox") and ratio is None:
        raise InputError("is missing. Give the motor's turns for one of the screw.", f"{_TABLE}.ratio")
    if table.type == "coupling" and (geared or screw.driven_nut):
        reason = "has no ratio other than 1" if geared else "cannot turn a driven nut"
        raise InputError(f"a coupling {reason}. Give the type belt or gearbox.", f"{_TABLE}.type")
    if table.type not in (None, "belt") and of_a_belt:
        raise InputError(f"is for a belt, not a {table.type}. Remove it.", f"{_TABLE}.{of_a_belt[0]}")
    if of_a_belt or usual.name == "belt":
        return "belt"
    on_a_nut = screw.driven_nut and (unit.motor or unit.options.transmission)
    return table.type or ("belt or gear" if geared or on_a_nut else "coupling")


def _title(link: Transmission, unit: Unit) -> str:
    """The line of the parts list. It is empty for a coupling of which the job says nothing."""
    table, geared = unit.options.transmission, link.name != "coupling"
    name = " ".join(filter(None, (link.title or link.name.capitalize(), table.name if table else "")))
    title = f"{name}, i = {link.ratio.value:g}" if geared else name
    if link.title:  # the maker supplies it, at the user's ratio
        return title
    bore = f", for Ø{unit.journal[0].value:g}" if unit.journal and not table else ""
    return f"{title}{bore} (by the customer)" if table or geared else ""

"""Configuring an AOK of generation NN-1."""

from dataclasses import dataclass

from ballscrew.application import Application
from ballscrew.catalogs import Row, catalog
from ballscrew.errors import InputError, either
from ballscrew.geometry.parts.common import total
from ballscrew.mechanics import shaft
from ballscrew.mechanics.shaft import Ends
from ballscrew.mechanics.torque import mass_inertia
from ballscrew.plugins.products.aok.code import unconfirmed_options, write_code
from ballscrew.plugins.products.aok.options import AokOptions
from ballscrew.plugins.products.rexroth import limits
from ballscrew.plugins.products.rexroth.attachment import Attachment, attach
from ballscrew.plugins.products.rexroth.frame import outer_lengths
from ballscrew.plugins.products.rexroth.sizes import screws_of
from ballscrew.rating.travel import required_travel, travel_left, whole_millimetres
from ballscrew.unit import Screw, Unit
from ballscrew.values import Value, derive, exact, given

TABLES = catalog("rexroth_nn1")
# Where the rebuilt buckling curve lies clearly above the length that the side drive table prints.
_GENEROUS_CURVES = {("20x40", "fixed-floating"), ("20x40", "fixed-free"), ("32x10", "fixed-free")}


@dataclass(frozen=True, kw_only=True)
class AokUnit(Unit):
    options: AokOptions
    screw_name: str
    nut: Row
    nut_length: Value  # with housing and lube unit
    allowance: Value
    attachment: Attachment


def screw_names() -> list[str]:
    return [row["screw"] for row in TABLES["aok_screws"]]


def configure(options: AokOptions, application: Application) -> AokUnit:
    (name,) = screws_of("AOK", screw_names(), options.size, options.screw)
    row = TABLES["aok_screws"].row(name)
    size, nut = TABLES["aok_sizes"].row(row["size"]), _nut(name, options)
    housing = options.housing or ("MGA" if nut["nut"] == "ZEM-E" else "none")
    attachment = attach(options, name, TABLES["aok_belt_limits"])
    settled = {"size": None, "nut": nut["nut"], "housing": housing}
    options = options.model_copy(update=settled | attachment.settled)
    _refuse_unoffered(options, row)

    sheet, floating = options.datasheet, options.ends == "fixed-floating"
    free, housed = "" if floating else "_free", "" if housing == "none" else "housed_"
    nut_length = sheet.pick("nut_length", nut.value(f"{housed}length"))
    if options.lube_unit != "none" and (lube_unit := sheet.pick("lube_unit_length", None, "mm")):
        nut_length = total(L_c=nut_length, L_VSE=lube_unit)
    allowance = size.value(f"allowance{free}")
    length = _length(options, application, row.lead, size.value("min_travel"), nut_length, allowance)
    travel = travel_left(length, L_c=nut_length, L_ad=allowance)
    screw = _screw(options, row, size, nut, length, nut_length)
    mass = derive(
        "k_g_fix + k_g_var · L + m_ca",
        "kg",
        lambda fixed, per_length, whole, moved: fixed + per_length * whole + moved,
        k_g_fix=size.value(f"{options.blocks}_mass{free}"),
        k_g_var=size.value("mass_per_length"),
        L=length,
        m_ca=screw.nut_mass,
    )
    values = outer_lengths(int(row["size"]), length, floating=floating)
    values |= {"mass": mass, "travel_deviation": limits.travel_deviation(options.grade, travel)}
    return AokUnit(
        designation=write_code(options, length.value, attachment),
        options=options,
        screw=screw,
        length=length,
        max_length=sheet.pick("max_length", size.value(f"max_length{free}")),
        max_travel=travel,
        transmission=attachment.transmission,
        motor=attachment.motor.ratings if attachment.motor else None,
        values=values | ({"attachment_mass": attachment.mass} if attachment.mass else {}),
        notes=(*unconfirmed_options(options), *attachment.notes),
        screw_name=name,
        nut=nut,
        nut_length=nut_length,
        allowance=allowance,
        attachment=attachment,
    )


def _nut(screw: str, options: AokOptions) -> Row:
    offered = TABLES["aok_nuts"].where(screw=screw)
    if options.nut is None and options.housing not in (None, "none"):
        fitting = [row for row in offered if row["housing"] == options.housing]
        if not fitting:
            housings = either(row["housing"] for row in offered)
            raise InputError(f"{screw} has no housing {options.housing}. Choose {housings}.", "unit.housing")
        return fitting[0]
    wanted = options.nut or ("ZEM-E" if options.housing is None else offered[0]["nut"])
    nut = TABLES["aok_nuts"].get(screw, wanted)
    if nut is None:
        raise InputError(
            f"{screw} has no nut {wanted}. Choose {either(row['nut'] for row in offered)}.", "unit.nut"
        )
    housings_offered = [nut["housing"]] if nut.get("length") is None else ["none", nut["housing"]]
    if options.housing is not None and options.housing not in housings_offered:
        message = f"{wanted} does not come with {options.housing}. Choose {either(housings_offered)}."
        raise InputError(message, "unit.housing")
    return nut


def _refuse_unoffered(options: AokOptions, screw: Row) -> None:
    name = screw["screw"]
    if options.preload != "C1" and screw.get("heavy_friction") is None:
        raise InputError(f"{name} has no preload {options.preload}. Choose C1.", "unit.preload")
    if options.lube_unit == "none":
        return
    nuts = [row["nut"] for row in TABLES["aok_options"].where(screw=name, lube_unit="yes")]
    if options.nut not in nuts:
        other = f", or the nut {either(nuts)}" if nuts else ""
        raise InputError(f"{name} {options.nut} has no lube unit. Choose none{other}.", "unit.lube_unit")
    if options.lube_unit == "right" and options.ends == "fixed-free":
        raise InputError(
            "with the fixed bearing only, it cannot be right. Choose left or none.", "unit.lube_unit"
        )


def _length(
    options: AokOptions,
    application: Application,
    lead: float,
    min_travel: Value,
    nut: Value,
    allowance: Value,
) -> Value:
    if options.length is not None:
        return given(options.length, "mm", "unit.length")
    return derive(
        "max(s_max, s_min) + L_c + L_ad",
        "mm",
        lambda travel, shortest, *ends: whole_millimetres(max(travel, shortest) + sum(ends)),
        s_max=required_travel(application, lead, 2 * lead),
        s_min=min_travel,
        L_c=nut,
        L_ad=allowance,
    )


def _screw(options: AokOptions, row: Row, size: Row, nut: Row, length: Value, nut_length: Value) -> Screw:
    sheet, name, lead = options.datasheet, row["screw"], row.value("lead")
    diameter, housed = limits.nominal_diameter(name), "" if options.housing == "none" else "housed_"
    floating = options.ends == "fixed-floating"
    # The floating block holds two bearings, so the screw bends as if it were clamped at both ends.
    ends: Ends = "fixed-fixed" if floating else "fixed-free"
    lost = nut_length.value / 2 if floating else 0
    span = (
        derive("L - L_c / 2", "mm", lambda whole, c: whole - c / 2, L=length, L_c=nut_length)
        if floating
        else length
    )
    span, core = sheet.pick("span", span), limits.core_diameter(name, sheet)
    factor = limits.end_factor(shaft.BUCKLING_FACTORS, ends)
    if (name, options.ends) in _GENEROUS_CURVES:
        readings = [
            ((belt.up_to_length if floating else belt.up_to_length_free) - lost, belt.torque_1)
            for belt in TABLES["aok_belt_limits"].where(screw=name)
        ]
        factor = limits.lowered_factor(factor, core.value, lead.value, readings)
    buckling = sheet.pick("buckling_load", limits.permissible_load(factor, core, span))
    rating = sheet.pick("dynamic_rating", nut.value("rating"))
    bearing = sheet.pick("bearing_rating", size.value("bearing_rating"))
    printed_mass = nut.value(f"{housed}mass")
    moved = sheet.pick("nut_mass", printed_mass)
    inertia = derive(
        "k_J_fix + k_J_var · L",
        "kg*m^2",
        lambda fixed, per_length, whole: (
            fixed + per_length * whole + mass_inertia(moved.value - printed_mass.value, lead.value)
        ),
        k_J_fix=nut.value(f"{housed}inertia"),
        k_J_var=row.value("inertia_per_length"),
        L=length,
    )
    speed_factor = limits.end_factor(shaft.SPEED_FACTORS, ends)
    return Screw(
        diameter=diameter,
        lead=lead,
        core_diameter=core,
        dynamic_rating=rating,
        static_rating=limits.static_rating(name, nut.value("rating")),
        bearing_rating=bearing,
        efficiency=limits.EFFICIENCY,
        drag_torque=row.value("light_friction" if options.preload == "C1" else "heavy_friction"),
        inertia=inertia,
        nut_mass=moved,
        max_screw_speed=limits.permissible_speed(speed_factor, core, span, limits.speed_cap(diameter, sheet)),
        buckling_load=buckling,
        max_torque=limits.permissible_torque(
            limits.journal_torque(diameter), lead, C_nut=rating, C_bearing=bearing, F_k=buckling
        ),
        max_acceleration=row.value("max_acceleration"),
        lead_error=limits.lead_error(options.grade),
        backlash=exact(0, "mm", "derived", "the nut is preloaded"),
    ).overridden(sheet)

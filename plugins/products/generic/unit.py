"""Configuring a screw of any make."""

from ballscrew.mechanics import shaft
from ballscrew.plugins.products.bare_screw import estimates
from ballscrew.plugins.products.bare_screw.options import BareOptions
from ballscrew.plugins.products.bare_screw.unit import BareUnit, Layout, lay_out, unit_fields
from ballscrew.sdk import Application, InputError, Screw, Value, derive, estimate, exact
from ballscrew.sdk import fields as f

_SMALLEST, _LARGEST = 4, 250
_TURNS = estimate(3, 1.5, 6, "1", "the loaded turns of usual nuts")
_EFFICIENCY = estimate(0.9, 0.85, 0.95, "1", "usual for ball screws")
_SPEED_FACTOR = estimate(70_000, 50_000, 160_000, "mm*rpm", "from rolled screws to high-speed nuts")


class GenericOptions(BareOptions):
    designation: f.Text | None = None
    """The maker's type, for the parts list and the title block."""


def configure(options: GenericOptions, application: Application) -> BareUnit:
    sheet, thread = options.datasheet, estimates.thread(str(options.screw), _TURNS)
    _refuse_unlikely(thread.diameter.value, thread.lead.value)
    core = derive("d0 - 1.03 · D_w", "mm", shaft.core_diameter, d0=thread.diameter, D_w=thread.ball)
    layout = lay_out(options, application, thread, estimates.core_diameter(thread, core, sheet))
    hand = " LH" if options.hand == "left" else ""
    named = f"{options.designation}, " if options.designation else "Ball screw "
    return BareUnit(
        designation=f"{named}{options.screw}{hand}, L {layout.length.value:g} mm",
        screw=_screw(options, layout),
        max_length=sheet.pick("max_length", None, "mm"),
        **unit_fields(options, layout),
    )


def _refuse_unlikely(diameter: float, lead: float) -> None:
    if not _SMALLEST <= diameter <= _LARGEST:
        message = f"a diameter of {diameter:g} mm is out of range. Give {_SMALLEST} to {_LARGEST} mm."
        raise InputError(message, "unit.screw")
    if not 0.5 <= lead <= 4 * diameter:
        message = (
            f"a lead of {lead:g} mm is out of range. Give 0.5 to {4 * diameter:g} mm, after the diameter."
        )
        raise InputError(message, "unit.screw")


def _screw(options: GenericOptions, layout: Layout) -> Screw:
    sheet, thread = options.datasheet, layout.thread
    dynamic, static = estimates.ratings(thread, sheet)
    drag = thread.diameter.value**2 / 1000
    return Screw(
        diameter=thread.diameter.value,
        lead=thread.lead,
        core_diameter=layout.core,
        dynamic_rating=dynamic,
        static_rating=static,
        efficiency=_EFFICIENCY,
        drag_torque=estimate(drag, drag / 4, 2 * drag, "N*m", "d0² / 1000, from a quarter to double"),
        inertia=layout.inertia(),
        nut_mass=layout.nut_mass,
        max_screw_speed=_permissible_speed(options, layout),
        buckling_load=None if options.tension_only else _permissible_load(options, layout),
    ).overridden(sheet)


def _permissible_speed(options: GenericOptions, layout: Layout) -> Value:
    return derive(
        "min(0.8 · f_n · d2 / l² · 10⁷, d0n / d0)",
        "rpm",
        lambda f_n, core, span, limit, diameter: min(
            0.8 * shaft.critical_speed(f_n, core, span), limit / diameter
        ),
        f_n=exact(shaft.SPEED_FACTORS[options.ends], "1", "derived", f"beam theory, {options.ends}"),
        d2=layout.core,
        l=layout.span,
        d0n=options.datasheet.pick("speed_factor", _SPEED_FACTOR),
        d0=layout.thread.diameter,
    )


def _permissible_load(options: GenericOptions, layout: Layout) -> Value:
    return derive(
        "f_F · d2⁴ / l² · 10⁴ / 2",
        "N",
        lambda f_f, core, span: shaft.euler_load(f_f, core, span) / 2,
        f_F=exact(shaft.BUCKLING_FACTORS[options.ends], "1", "derived", f"beam theory, {options.ends}"),
        d2=layout.core,
        l=layout.span,
    )

"""Configuring an AM screw. The catalog gives the method, but the nut's figures are only on separate datasheets."""

from dataclasses import dataclass

from ballscrew.catalogs import Row, catalog
from ballscrew.mechanics import shaft
from ballscrew.mechanics.motion import rotary_speed
from ballscrew.mechanics.torque import force_torque
from ballscrew.plugins.products.am import formulas
from ballscrew.plugins.products.am.accuracy import lead_tolerances
from ballscrew.plugins.products.am.options import AmOptions
from ballscrew.plugins.products.am.rigidity import rigidities
from ballscrew.plugins.products.bare_screw import estimates
from ballscrew.plugins.products.bare_screw.ordering import designation_tail
from ballscrew.plugins.products.bare_screw.ratings import mounting, share_of, supported
from ballscrew.plugins.products.bare_screw.unit import BareUnit, Layout, lay_out, unit_fields
from ballscrew.sdk import Application, InputError, Screw, Value, derive, either, estimate, exact, given

TABLES = catalog("mannesmann")


def printed(number: float, unit: str, where: str) -> Value:
    return exact(number, unit, "catalog", f"{TABLES.document}, {where}")


STANDARD_PRELOAD = printed(0.07, "1", "preload: the standard share of C_am")
_TURNS = estimate(4.5, 3, 6, "1", "the loaded turns of each half of the nut")
_MAX_LENGTH = printed(10_000, "mm", "lengths: the longest continuous thread")
SPEED_FACTOR = printed(200_000, "mm*rpm", "nut design: n · d0")
_MAX_SPEED = printed(2.5, "m/s", "nut design: 150 m/min")
_MAX_ACCELERATION = printed(20, "m/s^2", "nut design: acceleration")
_SLENDERNESS = estimate(
    50, 40, 50, "1", "above 50 the screw needs a support; above 40 the maker wants to be asked"
)
_FRICTION_ANGLE = printed(0.2, "deg", "efficiency: ρ")


@dataclass(frozen=True, kw_only=True)
class AmUnit(BareUnit):
    options: AmOptions
    application: Application  # the drawing's table of characteristics states it
    preload_share: Value | None  # None: the job gives the force

    @property
    def nut_type(self) -> str:
        return nut_type(self.options)

    @property
    def description(self) -> str:
        """The text for the parts list, without the choices that every bare screw has."""
        options = self.options
        words = (
            f"Ball screw A.Mannesmann {options.screw} {options.grade}/{options.lead_type}",
            f"lead compensation {options.lead_compensation:+g} mm" if options.lead_compensation else "",
            f"preloaded double nut {self.nut_type} fitted, with wipers, for {options.lubricant}",
        )
        return ", ".join(filter(None, words))


def nut_type(options: AmOptions) -> str:
    return "AM 2.52" if options.driven == "nut" else "AM 2.51"


def configure(options: AmOptions, application: Application) -> AmUnit:
    datasheet, thread = options.datasheet, estimates.thread(str(options.screw), _TURNS)
    size = _size(thread, has_datasheet=datasheet.dynamic_rating is not None)
    core = derive(
        "d0 - D_w - 0.5",
        "mm",
        lambda d0, ball: round(d0 - ball - 0.5, 1),
        d0=thread.diameter,
        D_w=thread.ball,
    )
    core = estimates.core_diameter(thread, core, datasheet)
    layout = lay_out(options, application, thread, core, double_nut=True, driven_nut=options.driven == "nut")
    core = layout.core
    rating, static = estimates.ratings(thread, datasheet)
    share, preload = _preload(options, rating)
    own = {"preload": preload, **_friction(options, layout, preload), **_speed_limits(options, layout)}
    own |= lead_tolerances(options, layout.length) | rigidities(options, size, layout)
    screw = Screw(
        diameter=thread.diameter.value,
        lead=thread.lead,
        core_diameter=core,
        dynamic_rating=rating,
        static_rating=static,
        efficiency=own.pop("efficiency"),
        drag_torque=own.pop("drag_torque"),
        inertia=layout.inertia(),
        nut_mass=layout.nut_mass,
        max_screw_speed=own.pop("max_screw_speed"),
        buckling_load=None if options.tension_only else _permissible_load(options, layout, static),
        max_acceleration=_MAX_ACCELERATION,
        lead_error=own.pop("lead_error"),
        backlash=exact(0, "mm", "derived", "the nut is preloaded"),
        preload=preload,
        preload_in_life=True,
        max_slenderness=_SLENDERNESS,
        nut_rigidity=own["nut_rigidity"],
        screw_rigidity=own["screw_rigidity"],
        **mounting(options, layout),
    )
    fields = unit_fields(options, layout)
    fields["values"] |= own
    hand = "LH" if options.hand == "left" else "RH"
    compensation = f", c {options.lead_compensation:+g} mm" if options.lead_compensation else ""
    return AmUnit(
        designation=f"{nut_type(options)} {options.screw} {hand} {options.grade}/{options.lead_type}, "
        f"{designation_tail(layout)}{compensation}",
        screw=supported(screw, layout).overridden(datasheet),
        max_length=datasheet.pick("max_length", _MAX_LENGTH),
        notes=() if datasheet.dynamic_rating else (f"Ask A.Mannesmann whether it makes {options.screw}.",),
        surely_made=datasheet.dynamic_rating is not None,
        application=application,
        preload_share=share,
        **fields,
    )


def _size(thread: estimates.Thread, *, has_datasheet: bool) -> Row:
    diameter, lead = thread.diameter.value, thread.lead.value
    size = TABLES["sizes"].get(diameter)
    if size is None:
        diameters = either(row.diameter for row in TABLES["sizes"])
        raise InputError(f"AM has no diameter {diameter:g}. Choose {diameters}.", "unit.screw")
    on_request = has_datasheet and 2 <= lead <= 2 * diameter
    if TABLES["leads"].get(lead) is None and not on_request:
        raise InputError(
            f"AM lists no lead {lead:g}. Choose {either(row.lead for row in TABLES['leads'])}. For a lead of 2 "
            f"to {2 * diameter:g} mm made on request, give its `unit.datasheet.dynamic_rating`.",
            "unit.screw",
        )
    return size


def _preload(options: AmOptions, rating: Value) -> tuple[Value | None, Value]:
    """The preload as a share of the rating, if the job gives it so, and as a force."""
    asked = options.preload and given(*options.preload, "unit.preload")
    if asked and asked.unit == "N":
        return None, asked
    share = asked or STANDARD_PRELOAD
    return share, share_of(k_pr=share, C_am=rating)


def _friction(options: AmOptions, layout: Layout, preload: Value) -> dict[str, Value]:
    datasheet, helix = options.datasheet, {"d0": layout.thread.diameter, "P": layout.thread.lead}
    forward = derive("tan φ / tan(φ + ρ)", "1", formulas.efficiency, **helix, ρ=_FRICTION_ANGLE)
    forward = datasheet.pick("efficiency", forward)
    back = derive("tan(φ - ρ) / tan φ", "1", formulas.back_efficiency, **helix, η=forward)
    no_load = derive(
        "k · F_pr · P / 2000π · (1 / η - η'): one half of the nut drives the other",
        "N*m",
        lambda k, force, lead, there, home: k * force_torque(force, lead) * (1 / there - home),
        k=estimate(1.5, 1, 2.5, "1", "for the ball returns and the lubricant"),
        F_pr=preload,
        P=layout.thread.lead,
        η=forward,
        η_back=back,
    )
    no_load = datasheet.pick("no_load_torque", no_load.settled("no_load_torque"))
    drag = share_of(k=estimate(1.5, 1, 2, "1", "for wipers and bearings"), T_pr0=no_load)
    return {
        "efficiency": forward,
        "back_efficiency": back,
        "no_load_torque": no_load,
        "drag_torque": drag.settled("drag_torque"),
    }


def _speed_limits(options: AmOptions, layout: Layout) -> dict[str, Value]:
    source = f"0.4 · f_n of beam theory, {options.ends}"
    bending = derive(
        "k_L · (d0 + d_k) / L_n² · 10⁷",
        "rpm",
        formulas.permissible_speed,
        k_L=exact(0.4 * shaft.SPEED_FACTORS[options.ends], "1", "derived", source),
        d0=layout.thread.diameter,
        d_k=layout.core,
        L_n=layout.span,
    )
    factor = options.datasheet.pick("speed_factor", SPEED_FACTOR)
    fastest = derive(
        "min(n_perm, d0n / d0, v_max · 60000 / P)",
        "rpm",
        lambda n_perm, limit, diameter, speed, lead: min(n_perm, limit / diameter, rotary_speed(speed, lead)),
        n_perm=bending,
        d0n=factor,
        d0=layout.thread.diameter,
        v_max=_MAX_SPEED,
        P=layout.thread.lead,
    )
    return {"bending_speed": bending, "speed_factor": factor, "max_screw_speed": fastest}


def _permissible_load(options: AmOptions, layout: Layout, static_rating: Value) -> Value:
    return derive(
        "min(f_F · d_k⁴ / L_n² · 10⁴ / 3, C0_am)",
        "N",
        lambda f_f, core, span, static: min(shaft.euler_load(f_f, core, span) / 3, static),
        f_F=exact(shaft.BUCKLING_FACTORS[options.ends], "1", "derived", f"beam theory, {options.ends}"),
        d_k=layout.core,
        L_n=layout.span,
        C0_am=static_rating,
    )

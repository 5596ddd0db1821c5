"""Rexroth's method for the ball rail guideway: one combined load for the whole carriage."""

from functools import cache, partial

from ballscrew.mechanics.carriage import Carriage, Load, Placing, cubic_mean, load_of
from ballscrew.plugins.products.tkk.options import OFFSETS, TkkOptions
from ballscrew.plugins.products.tkk.unit import TkkUnit
from ballscrew.sdk import (
    Application,
    CarriageLoads,
    InputError,
    Value,
    Worksheet,
    declare_check,
    derive,
    exact,
)

GUIDEWAY_LOAD = declare_check("guideway_load", "N", "guide", measures="load")
GUIDEWAY_SIDE_FORCE = declare_check("guideway_side_force", "N", "guide", measures="load")
GUIDEWAY_DOWN_FORCE = declare_check("guideway_down_force", "N", "guide", measures="load")
GUIDEWAY_LIFT_FORCE = declare_check("guideway_lift_force", "N", "guide", measures="load")
_GIVEN_LOADS = ("force_y", "force_z", "moment_x", "moment_y", "moment_z")
_NO_LOAD = "Needs `application.mass`, or forces and moments in `[unit]`."
_COMBINED = "|F_y| + |F_z| + C · |M_x| / M_t + C · |M_y| / M_L + C · |M_z| / M_L"
_REMEDY = "Choose the long carriage or a larger size, or bring the load nearer to the carriage's middle."
_RATED_TRAVEL = 100  # km
_ANY_LEAD = 1.0  # a table without a screw has linear speeds only, so its cycle needs no true lead


def combined_load(load: Load, rating: float, roll_rating: float, moment_rating: float) -> float:
    """|F_y| + |F_z| + C · |M_x| / M_t + C · |M_y| / M_L + C · |M_z| / M_L.

    >>> combined_load(Load(100, -1000, 133, 0, -114), 25_300, 1330, 1140)
    6160.0
    """
    force_y, force_z, moment_x, moment_y, moment_z = map(abs, load)
    return (
        force_y + force_z + rating * moment_x / roll_rating + rating * (moment_y + moment_z) / moment_rating
    )


def _placing(options: TkkOptions, application: Application) -> Placing:
    """Where the load sits, from `[unit]` or `[application]`. A stored job has the default mounting in `[unit]`."""
    stated = {key: getattr(options, key) for key in OFFSETS}
    stated["mounting"] = None if options.mounting == "upright" else options.mounting
    for key, own in stated.items():
        shared = getattr(application, key)
        if None not in (own, shared) and own != shared:
            raise InputError(f"contradicts `application.{key}`. Remove one.", f"unit.{key}")
        stated[key] = shared if own is None else own
    x, y, z = (stated[key] or 0 for key in OFFSETS)
    return application.placing._replace(mounting=stated["mounting"] or "upright", centre=(x, y, z))


def has_own_moments(options: TkkOptions, application: Application) -> bool:
    """Whether the job gives anything that pitches or yaws the carriage."""
    placing = _placing(options, application)
    return any((*placing.centre, placing.force_y, placing.force_z, options.moment_y, options.moment_z))


def top_speed(unit: TkkUnit, application: Application) -> Value | None:
    return application.motion.top_speed(unit.screw.lead.value if unit.screw else _ANY_LEAD)


def _worst_peak_and_mean(
    worksheet: Worksheet, unit: TkkUnit, loads: CarriageLoads, ratings: tuple[float, ...]
) -> tuple[Load, Value, Value]:
    """The load where the combined load is highest, that combined load, and its cubic mean over the travel."""
    options, face, axis = unit.options, unit.table.guideway.depth, worksheet.motion.axis
    carriage = Carriage(unit.carriage_mass.value, face, face, face)
    force_y, force_z, *moments = (getattr(options, key) or 0 for key in _GIVEN_LOADS)
    stated = load_of((0, force_y, force_z), (0, 0, face)).plus(Load(0, 0, *moments))
    key = (*loads.key, carriage, stated, ratings)
    if key in worksheet.application.cycles:
        found: tuple[Load, Value, Value] = worksheet.application.cycles[key]
        return found

    def combined(load: Load) -> float:
        return combined_load(load, *ratings)

    @cache
    def in_each_case(share: float) -> list[Load]:
        return [
            max(
                (carriage.load(axis, loads.placing, mass, one, share).plus(stated) for one in readings),
                key=combined,
            )
            for _, mass, readings in loads.cases
        ]

    found = worksheet.application.cycles[key] = (
        max(in_each_case(0), key=combined),
        loads.value(_COMBINED, lambda share: max(map(combined, in_each_case(share))), key),
        loads.value(
            "∛(Σ F_comb³ · s_i / Σ s_i) over the cycle",
            lambda share: cubic_mean(map(combined, in_each_case(share)), loads.cases),
            key,
        ),
    )
    return found


def rate_guideway(worksheet: Worksheet, unit: TkkUnit) -> None:
    row = unit.table.guideway
    loads = CarriageLoads(worksheet, unit.carriage_mass.value, _placing(unit.options, worksheet.application))
    has_lever = loads.placing.force_y or loads.placing.force_z
    is_loaded = any(getattr(unit.options, key) for key in _GIVEN_LOADS) or (
        has_lever and not worksheet.missing_load
    )
    if worksheet.motion.mass is None and not is_loaded:
        worksheet.skip(GUIDEWAY_LOAD, _NO_LOAD)
        loads.skip_life(_NO_LOAD)
        return
    ratings = {"C": row.value("rating"), "M_t": row.value("roll_rating"), "M_L": unit.table.moment_rating}
    found = partial(_worst_peak_and_mean, worksheet, unit, ratings=tuple(r.value for r in ratings.values()))
    worst = found(loads)[0]
    ranged = loads.in_any_direction(lambda each: found(each)[1])
    mean = loads.in_any_direction(lambda each: found(each)[2])
    parts = {
        symbol: worksheet.record(
            f"guideway_{name}",
            exact(
                getattr(worst, name) + 0.0,
                "N" if symbol[0] == "F" else "N*m",
                "derived",
                "weight, inertia and the job's own loads, where their combined load is highest",
            ),
        )
        for symbol, name in zip(("F_y", "F_z", "M_x", "M_y", "M_z"), Load._fields, strict=True)
    }
    peak = derive(
        _COMBINED, "N", lambda *inputs: combined_load(Load(*inputs[:5]), *inputs[5:]), **parts, **ratings
    )
    if ranged.estimated:
        peak = ranged._replace(inputs=peak.inputs)
    worksheet.check(GUIDEWAY_LOAD, worksheet.record("guideway_load", peak), ratings["C"], _REMEDY)
    for id, force, source, limit in (
        (GUIDEWAY_SIDE_FORCE, abs(worst.force_y), "|F_y|", "max_side_force"),
        (GUIDEWAY_DOWN_FORCE, -worst.force_z, "-F_z", "max_down_force"),
        (GUIDEWAY_LIFT_FORCE, worst.force_z, "F_z", "max_lift_force"),
    ):
        if force > 1e-6:
            demand = exact(force, "N", "derived", source)
            worksheet.check(id, demand, row.value(limit), "Choose a larger size, or lower this force.")
    reached = loads.check_life(
        ratings["C"], _RATED_TRAVEL, worksheet.record("guideway_mean_load", mean), _REMEDY
    )
    if unit.screw is None:
        names = {"life_travel": "km", "life_hours": "h"}
        worksheet.values |= {name: reached[key] for name, key in names.items() if key in reached}

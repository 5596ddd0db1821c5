"""Loads on the ball rail guideway, its life, and the checks of both."""

import math
from typing import NamedTuple

from ballscrew.mechanics.life import nominal_life
from ballscrew.mechanics.motion import GRAVITY
from ballscrew.mechanics.timeline import State
from ballscrew.plugins.products.tkk.options import OFFSETS, TkkOptions
from ballscrew.plugins.products.tkk.unit import TkkUnit
from ballscrew.sdk import Application, Point, Value, Worksheet, declare_check, derive, exact, given

GUIDEWAY_LOAD = declare_check("guideway_load", "N", "guide", measures="load")
GUIDEWAY_LIFE = declare_check("guideway_life", "", "guide", needs=("life", "shifts"))
GUIDEWAY_SIDE_FORCE = declare_check("guideway_side_force", "N", "guide", measures="load")
GUIDEWAY_DOWN_FORCE = declare_check("guideway_down_force", "N", "guide", measures="load")
GUIDEWAY_LIFT_FORCE = declare_check("guideway_lift_force", "N", "guide", measures="load")
_DOWN = {"upright": (0, -1), "wall": (-1, 0), "overhead": (0, 1)}  # (y, z) of gravity across the axis
_GIVEN_LOADS = ("force_y", "force_z", "moment_x", "moment_y", "moment_z")
_NO_LOAD = "Needs `application.mass`, or forces and moments in `[unit]`."
_RATED_TRAVEL = 100  # km
_ANY_LEAD = 1.0  # a table without a screw has linear speeds only, so its cycle needs no true lead


class Load(NamedTuple):
    """About the middle of the guideway, in N and N·m."""

    force_y: float
    force_z: float
    moment_x: float
    moment_y: float
    moment_z: float


def load_of(force: Point, at: Point) -> Load:
    """A force that acts at a point, in mm from the middle of the guideway. The nut takes its X part.

    >>> load_of((0, 0, -1000), (200, 50, 0))
    Load(force_y=0, force_z=-1000, moment_x=-50.0, moment_y=200.0, moment_z=0.0)
    """
    (fx, fy, fz), (x, y, z) = force, at
    return Load(fy, fz, (y * fz - z * fy) / 1000, (z * fx - x * fz) / 1000, (x * fy - y * fx) / 1000)


def combined_load(load: Load, rating: float, roll_rating: float, moment_rating: float) -> float:
    """|F_y| + |F_z| + C · |M_x| / M_t + C · |M_y| / M_L + C · |M_z| / M_L.

    >>> combined_load(Load(100, -1000, 133, 0, -114), 25_300, 1330, 1140)
    6160.0
    """
    force_y, force_z, moment_x, moment_y, moment_z = map(abs, load)
    return (
        force_y + force_z + rating * moment_x / roll_rating + rating * (moment_y + moment_z) / moment_rating
    )


def _load(
    unit: TkkUnit, application: Application, mass: float, acceleration: float, process_force: float
) -> Load:
    options, face = unit.options, unit.table.guideway.depth
    across = GRAVITY * math.sqrt(1 - application.slope**2)
    down_y, down_z = _DOWN[options.mounting]
    per_kg = (-GRAVITY * application.slope - acceleration, across * down_y, across * down_z)

    def of_mass(kg: float, at: Point) -> Load:
        return load_of((kg * per_kg[0], kg * per_kg[1], kg * per_kg[2]), at)

    centre = (options.load_offset_x or 0, options.load_offset_y or 0, face + (options.load_offset_z or 0))
    balance = (application.counterforce or 0) + (application.counterweight or 0) * (GRAVITY - acceleration)
    parts = (
        of_mass(mass, centre),
        of_mass(unit.carriage_mass.value, (0, 0, 0)),
        load_of((balance - process_force, options.force_y or 0, options.force_z or 0), (0, 0, face)),
        Load(0, 0, options.moment_x or 0, options.moment_y or 0, options.moment_z or 0),
    )
    return Load(*(sum(shares) for shares in zip(*parts, strict=True)))


def _cases(worksheet: Worksheet, unit: TkkUnit, state: State) -> list[tuple[float, float]]:
    """The state's forward acceleration and process force; each way round where their signs are not known."""
    motion = worksheet.motion
    rate, force = state.acceleration * state.direction, state.force
    if not motion.gives_force:
        return [(rate, force)]
    # What the table's force has beyond weight, friction and inertia comes from the process.
    unloaded = state._replace(force=0, direction=state.direction if state.speed else 0)
    if motion.signed:
        return [(rate, force - motion.axis.segments([unloaded], unit.carriage_mass.value)[0].thrust)]
    (explained,) = motion.axis.segments(
        [unloaded._replace(direction=abs(unloaded.direction))], unit.carriage_mass.value
    )
    process = max(abs(force) - abs(explained.force), 0)
    return [(a, push) for a in {rate, -rate} for push in {process, -process}]


def _worst_and_mean(worksheet: Worksheet, unit: TkkUnit, ratings: list[float]) -> tuple[Load, float]:
    """The load where the combined load is highest, and the combined load's cubic mean over the travel."""
    application, motion = worksheet.application, worksheet.motion
    if worksheet.top_speed is None:
        states = tuple(
            State(1, way, way, 0, way, motion.mass or 0, application.process_force * (way > 0))
            for way in (1, -1)
        )
        if motion.acceleration:
            states += tuple(
                state._replace(time=0, acceleration=way * motion.acceleration)
                for state in states
                for way in (1, -1)
            )
    else:
        states = motion.states(worksheet.lead, unit.max_travel.value)
    own = (getattr(unit.options, key) for key in ("mounting", *OFFSETS, *_GIVEN_LOADS))
    key = ("guideway", states, unit.carriage_mass.value, unit.table.guideway.depth, *ratings, *own)
    if key not in application.cycles:
        loads = [
            max(
                (_load(unit, application, state.mass, *case) for case in _cases(worksheet, unit, state)),
                key=lambda load: combined_load(load, *ratings),
            )
            for state in states
        ]
        combined, ways = [combined_load(load, *ratings) for load in loads], [s.speed * s.time for s in states]
        mean = math.cbrt(sum(way * load**3 for way, load in zip(ways, combined, strict=True)) / sum(ways))
        application.cycles[key] = loads[combined.index(max(combined))], mean
    found: tuple[Load, float] = application.cycles[key]
    return found


def has_own_moments(options: TkkOptions) -> bool:
    """Whether the job gives anything that pitches or yaws the carriage."""
    return any(getattr(options, key) for key in (*OFFSETS, "moment_y", "moment_z"))


def top_speed(unit: TkkUnit, application: Application) -> Value | None:
    return application.motion.top_speed(unit.screw.lead.value if unit.screw else _ANY_LEAD)


def rate_guideway(worksheet: Worksheet, unit: TkkUnit) -> None:
    row = unit.table.guideway
    if worksheet.motion.mass is None and not any(getattr(unit.options, key) for key in _GIVEN_LOADS):
        for id in (GUIDEWAY_LOAD, GUIDEWAY_LIFE):
            worksheet.skip(id, _NO_LOAD)
        return
    ratings = {"C": row.value("rating"), "M_t": row.value("roll_rating"), "M_L": unit.table.moment_rating}
    worst, mean = _worst_and_mean(worksheet, unit, [rating.value for rating in ratings.values()])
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
        "|F_y| + |F_z| + C · |M_x| / M_t + C · |M_y| / M_L + C · |M_z| / M_L",
        "N",
        lambda *inputs: combined_load(Load(*inputs[:5]), *inputs[5:]),
        **parts,
        **ratings,
    )
    remedy = "Choose the long carriage or a larger size, or bring the load nearer to the carriage's middle."
    worksheet.check(GUIDEWAY_LOAD, worksheet.record("guideway_load", peak), ratings["C"], remedy)
    for id, force, source, limit in (
        (GUIDEWAY_SIDE_FORCE, abs(worst.force_y), "|F_y|", "max_side_force"),
        (GUIDEWAY_DOWN_FORCE, -worst.force_z, "-F_z", "max_down_force"),
        (GUIDEWAY_LIFT_FORCE, worst.force_z, "F_z", "max_lift_force"),
    ):
        if force > 1e-6:
            demand = exact(force, "N", "derived", source)
            worksheet.check(id, demand, row.value(limit), "Choose a larger size, or lower this force.")
    source = "∛(Σ F_comb³ · s_i / Σ s_i) over the cycle"
    _rate_life(
        worksheet, unit, worksheet.record("guideway_mean_load", exact(mean, "N", "derived", source)), remedy
    )


def _rate_life(worksheet: Worksheet, unit: TkkUnit, mean: Value, remedy: str) -> None:
    application = worksheet.application
    if mean.value < 1e-6:
        worksheet.skip(GUIDEWAY_LIFE, "The job puts no load on the guideway.")
        return
    travel = derive(
        "(C / (f_w · F_m))³ · 100 km",
        "km",
        lambda rating, factor, load: nominal_life(rating, factor * load) / 1e6 * _RATED_TRAVEL,
        C=unit.table.guideway.value("rating"),
        f_w=given(application.load_factor, "1", "application.load_factor"),
        F_m=mean,
    )
    travel = worksheet.reliable(travel)
    reached = {"km": worksheet.record("guideway_life_travel", travel)}
    if worksheet.top_speed is not None:
        cycle = worksheet.cycle()
        speed = exact(cycle.travel / cycle.time, "m/s", "derived", "Σ |v_i| · t_i / Σ t_i over the cycle")
        hours = derive("L / (3.6 · v_m)", "h", lambda km, v: km / (3.6 * v), L=travel, v_m=speed)
        reached["h"] = worksheet.record("guideway_life_hours", hours)
    if unit.screw:
        reached["rev"] = derive("L · 10⁶ / P", "rev", lambda km, p: km * 1e6 / p, L=travel, P=unit.screw.lead)
    else:
        worksheet.values |= {
            f"life_{name}": reached[key] for name, key in (("travel", "km"), ("hours", "h")) if key in reached
        }
    wanted = worksheet.required_life
    if wanted is None:
        worksheet.skip(GUIDEWAY_LIFE, "Needs `application.life`.")
    else:
        worksheet.check_or_skip(
            GUIDEWAY_LIFE, wanted, reached.get(wanted.unit, "Needs `application.speed`."), remedy
        )

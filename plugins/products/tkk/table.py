"""The table without its drive: which one it is, and its lengths, travel and masses."""

import math
from dataclasses import dataclass
from functools import cache
from itertools import pairwise

from ballscrew.catalogs import Row
from ballscrew.plugins.products.rexroth.limits import nominal_diameter
from ballscrew.plugins.products.tkk.options import TABLES, TkkOptions, frame_of, size_names
from ballscrew.sdk import (
    Application,
    InputError,
    Value,
    derive,
    either,
    estimate,
    exact,
    given,
    required_travel,
)

# Every printed length lies a whole number of these steps below L_max. For 35-455 none is printed.
_STEPS = {"15-155": 60, "20-225": 60, "30-325": 80, "35-455": 80}
_ASSUMED_STEP = "35-455"
_OVERTRAVEL_WITHOUT_SCREW = 20.0
_BELLOWS_SPREAD = 0.1


@dataclass(frozen=True)
class RailTable:
    base: Row
    guideway: Row
    carriage: str  # "short" or "long"

    @property
    def size(self) -> str:
        return self.base["size"]

    @property
    def frame(self) -> str:
        return self.guideway["frame"]

    @property
    def carriage_length(self) -> Value:
        return self.guideway.value(f"{self.carriage}_carriage")

    @property
    def moment_rating(self) -> Value:
        return self.guideway.value(f"{self.carriage}_moment_rating")

    @property
    def carriage_mass(self) -> Value:
        return _carriage_mass(self.size, self.carriage)

    @property
    def step(self) -> int:
        return _STEPS[self.frame]

    def standard_length(self, at_least: float) -> float:
        """The next standard length.

        The steps go on beyond L_max, so that the check can say by how much it is missed.
        """
        return self.base.max_length - self.step * math.floor(
            (self.base.max_length - at_least) / self.step + 1e-9
        )

    @property
    def shortest(self) -> float:
        """The least length, which the catalog does not print: a standard length two steps longer than the carriage."""
        return self.standard_length(self.carriage_length.value + 2 * self.step)


@cache
def _carriage_mass(size: str, carriage: str) -> Value:
    """The carriage's mass. Between two leads of a screw, k_J fix differs by that mass times the difference in k_J m."""
    first, second = next(
        (a, b)
        for a, b in pairwise(TABLES["screws"].where(size=size))
        if a.inertia_per_length == b.inertia_per_length
    )
    column = f"{carriage}_inertia"
    mass = (getattr(second, column) - getattr(first, column)) / (
        second.inertia_per_mass - first.inertia_per_mass
    )
    return exact(
        round(mass, 1), "kg", "derived", f"Δk_J fix / Δk_J m of {first['screw']} and {second['screw']}"
    )


def screw_names(size: str | None = None) -> list[str]:
    rows = TABLES["screws"].where(size=size) if size else TABLES["screws"]
    return sorted({row["screw"] for row in rows}, key=lambda name: (nominal_diameter(name), int(name[3:])))


def carriages(size: str) -> dict[float, str]:
    row = TABLES["guideways"].row(frame_of(size))
    return {length.value: name for name in ("short", "long") if (length := row.get(f"{name}_carriage"))}


def sizes_for(options: TkkOptions) -> list[str]:
    """The job's size, or else the aluminium sizes that take its screw. A steel table only weighs more."""
    offered = screw_names(options.size)
    if options.screw and options.screw not in offered:
        name = f"TKK {options.size}" if options.size else "TKK"
        raise InputError(f"{name} has no screw {options.screw}. Choose {either(offered)}.", "unit.screw")
    if options.size:
        return [options.size]
    aluminium = [size for size in size_names() if size.endswith("Al")]
    return [size for size in aluminium if options.screw is None or options.screw in screw_names(size)]


def find_table(options: TkkOptions) -> RailTable:
    sizes = sizes_for(options)
    fitting = (
        size
        for size in sizes
        if TABLES["bases"].get(size, options.base) and options.carriage in (None, *carriages(size))
    )
    size = next(fitting, sizes[0])
    base, offered = TABLES["bases"].get(size, options.base), carriages(size)
    if base is None:
        raise InputError(f"TKK {size} has no high base plate. Choose low.", "unit.base")
    carriage = offered.get(round(options.carriage)) if options.carriage else "short"
    if carriage is None:
        message = f"TKK {size} has no carriage of {options.carriage:g} mm. Choose {either(offered)} mm."
        raise InputError(message, "unit.carriage")
    return RailTable(base, TABLES["guideways"].row(frame_of(size)), carriage)


def travel_at(table: RailTable, length: float, *, bellows: bool) -> Value:
    """The travel at this length. The catalog prints only one travel, and all others are estimated from it."""
    (reading,) = TABLES["travel_readings"]
    free, printed_free = length - table.carriage_length.value, reading.length - reading.carriage
    if not bellows:
        most = printed_free - reading.travel
        rule = f"L - L_ca, less up to the {most:g} mm that the bellows take at the one printed point"
        return estimate(free - round(most / 2, -1), free - most, free, "mm", rule, "max_travel")
    printed = TABLES["travel_readings"].get(table.size, table.carriage_length.value, length)
    if printed:
        return printed.value("travel")
    share = reading.travel / printed_free
    travel, rule = round(share * free), f"{share:.4f} · (L - L_ca) ± 10 %, from the one printed point"
    return estimate(
        travel, travel * (1 - _BELLOWS_SPREAD), travel * (1 + _BELLOWS_SPREAD), "mm", rule, "max_travel"
    )


def find_length(table: RailTable, options: TkkOptions, application: Application, lead: float | None) -> Value:
    if options.length is not None:
        if options.length < table.shortest:
            message = (
                f"{options.length:g} mm is too short for this carriage. Give {table.shortest:g} mm or more."
            )
            raise InputError(message, "unit.length")
        return given(options.length, "mm", "unit.length")
    wanted = required_travel(application, lead, 2 * lead if lead else _OVERTRAVEL_WITHOUT_SCREW)

    def shortest_with(travel: float) -> float:
        length = max(table.shortest, table.standard_length(travel + table.carriage_length.value))
        while travel_at(table, length, bellows=options.bellows).value < travel - 1e-6:
            length += table.step
        return length

    rule = f"the shortest length, in steps of {table.step} mm down from L_max, with the travel s_max"
    length = derive(rule, "mm", shortest_with, s_max=wanted)
    if table.frame == _ASSUMED_STEP:
        return estimate(length.value, length.value, length.value, "mm", f"{rule}; the step is assumed")
    return length


def find_travel(table: RailTable, options: TkkOptions, length: Value) -> Value:
    travel = options.datasheet.pick("max_travel", travel_at(table, length.value, bellows=options.bellows))
    most = (length.value - table.carriage_length.value) * (0.99 if options.bellows else 1)
    if travel.value > most:
        message = (
            f"does not fit a table of {length.value:g} mm. Give {most:g} mm or less, or its `unit.length`."
        )
        raise InputError(message, "unit.datasheet.max_travel")
    return travel


def length_doubts(table: RailTable, length: float) -> list[str]:
    doubts, longer = [], table.standard_length(length)
    if not math.isclose(longer, length) and longer <= table.base.max_length:
        doubts.append(
            f"{length:g} mm is not a standard length. The next are {longer - table.step:g} and {longer:g} mm."
        )
    if table.frame == _ASSUMED_STEP:
        doubts.append(f"Confirm the length with Rexroth: steps of {table.step} mm are assumed for this size.")
    return doubts


def length_notes(options: TkkOptions, length: float) -> tuple[str, ...]:
    note = f"The datasheet's max_travel is taken to apply to L = {length:g} mm. Give `unit.length` to confirm it."
    return (note,) if options.datasheet.max_travel and options.length is None else ()


def mass(table: RailTable, length: Value, carriage: Value, *, driven: bool) -> Value:
    version = "driven" if driven else "bare"
    return derive(
        "k · L + m_ca + m_0",
        "kg",
        lambda per_length, whole, moved, fixed: per_length * whole + moved + fixed,
        k=table.base.value(f"{version}_mass_per_length"),
        L=length,
        m_ca=carriage,
        m_0=table.base.value(f"{version}_mass"),
    )

"""What the 2007 AOK and AGK have in common, where they differ from NN-1."""

from dataclasses import replace

from ballscrew.catalogs import Row
from ballscrew.geometry.parts.common import difference
from ballscrew.plugins.products.rexroth.editions import TABLES_2007, TABLES_NN1
from ballscrew.plugins.products.rexroth.figures import Figures
from ballscrew.plugins.products.rexroth.options import DrivenOptions
from ballscrew.plugins.products.rexroth.order_code import Entry
from ballscrew.sdk import InputError, Value, derive, either, estimate

_SEALS = {"standard": "01", "reinforced": "02", "low-friction": "03", "none": "00"}
_PRELOADS = {"standard-backlash": "00", "reduced-backlash": "01", "2%": "03", "3%": "06", "5%": "02"}
GRADE = Entry("grade", "tolerance grade", {"T5": "T5", "T7": "T7", "T9": "T9"})
LUBRICATION = Entry("greased", "lubrication", {True: "01", False: "00"})
DOCUMENTATION = Entry(
    "documentation",
    "documentation",
    {"standard": "000", "lead": "001", "torque": "002", "lead-and-torque": "003"},
)


def nut_fields(screw: str, *, lacking: tuple[str, ...]) -> tuple[Entry, Entry]:
    """Seal and preload, without those that the family or the drag table does not have for this screw."""
    drag = TABLES_2007["drag"].row(screw)
    lacking += ("reinforced",) * (drag.get("reinforced_seal") is None)
    lacking += ("3%", "5%") * (drag.get("preload_3") is None)
    seals, preloads = (
        {name: number for name, number in numbers.items() if name not in lacking}
        for numbers in (_SEALS, _PRELOADS)
    )
    return Entry("seal", "seal", seals), Entry("preload", "preload", preloads)


def refuse_missing_screw(family: str, screw: str | None) -> None:
    """Refuse a screw that only NN-1 has, with a message that says so."""
    if screw and TABLES_NN1["aok_screws"].get(screw) and not TABLES_2007["screws"].get(screw):
        others = either(row["screw"] for row in TABLES_2007["screws"].where(size=screw.partition("x")[0]))
        raise InputError(
            f"the 2007 {family} has no {screw}. Choose {others}, or the edition NN-1.", "unit.screw"
        )


def figures_of_2007(today: Figures, options: DrivenOptions) -> Figures:
    """The figures of the 2007 edition. Those of `today` (NN-1) are used where it prints a chart or nothing.

    The family still has to replace the lengths and the nut's mass.
    """
    row, drag = TABLES_2007["screws"].row(today.screw), TABLES_2007["drag"].row(today.screw)
    journal = today.journal_torque.value
    longest = max(size.max_length for size in TABLES_NN1["agk_sizes"])
    unready = options.seal == "low-friction" and drag["low_friction_seal"] != "available"
    doubts = [TABLES_2007.conditions["low_friction_seal"].message] if unready else []
    # Only the FAR's table shows all four reports; the AOK's example adds the lead report.
    if options.documentation == "lead-and-torque" or (options.documentation, today.family) == ("lead", "AGK"):
        doubts.append(borrowed("documentation", DOCUMENTATION.numbers[options.documentation]))
    return replace(
        today,
        lead=row.value("lead"),
        rating=row.value("dynamic_rating"),
        static_rating=row.value("static_rating"),
        journal_torque=estimate(
            0.75 * journal,
            journal / 2,
            journal,
            "N*m",
            "half to all of the NN-1 journal's limit",
            "max_torque",
        ),
        belt_limits=TABLES_2007["belt_limits"],
        friction=_friction(row.value(f"friction_{today.supports}"), drag, options),
        max_acceleration=None,
        max_length=estimate(
            today.max_length.value,
            today.max_length.value,
            longest,
            "mm",
            "L_max of NN-1; at most that of its longest unit",
        ),
        fixed_inertia=row.value("inertia"),
        inertia_per_length=row.value("inertia_per_length"),
        fixed_mass=_estimated_from_nn1(today.fixed_mass),
        mass_per_length=_estimated_from_nn1(today.mass_per_length),
        to_confirm=tuple(doubts),
    )


def borrowed(what: str, number: str) -> str:
    return f"The {what} is written as {number}. {TABLES_2007.conditions['borrowed_number'].message}"


def _estimated_from_nn1(today: Value) -> Value:
    return estimate(
        today.value, 0.9 * today.value, 1.1 * today.value, today.unit, "as in NN-1 ± 10 %", "mass"
    )


def _friction(printed: Value, drag: Row, options: DrivenOptions) -> Value:
    """The friction torque. The printed one includes the standard seals, but the catalog does not name its preload."""
    friction = printed
    if options.seal == "reinforced":
        friction = derive(
            "M_RS - T_RD + T_RD_reinforced",
            "N*m",
            lambda whole, standard, reinforced: whole - standard + reinforced,
            M_RS=printed,
            T_RD=drag.value("seal"),
            T_RD_reinforced=drag.value("reinforced_seal"),
        )
    elif options.seal != "standard":
        friction = difference(M_RS=printed, T_RD=drag.value("seal"))
    if options.preload not in ("3%", "5%"):
        return friction
    column = (
        "preload_3" if options.preload == "3%" else "preload_5_t5" if options.grade == "T5" else "preload_5"
    )
    most = drag.value(column).value - drag.preload_2
    more = estimate(
        most / 2, 0, most, "N*m", "up to the drag of this preload less that of 2 %", "drag_torque"
    )
    return derive("M_RS + ΔT_pr0", "N*m", lambda base, added: base + added, M_RS=friction, ΔT_pr0=more)
